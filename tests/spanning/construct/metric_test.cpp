#include "spanning/construct/metric.hpp"

#include <cmath>

#include "kernels/random.hpp"
#include "tests/spanning/support.hpp"

namespace orbweave::spanning {
namespace {

// Jain, Mahdian and Saberi's algorithm, event by event, and then greedy augmentation.
class LiteralLocation {
 public:
  explicit LiteralLocation(const Graph& graph)
      : graph_(graph), facility_of_(graph.vertex_count(), kNoVertex) {}

  void raise_budgets(double scale) {
    while (std::ranges::count(facility_of_, kNoVertex) > 0) {
      Weight soonest = kNever;
      std::pair<Vertex, Vertex> event;  // A facility, and a client if the facility is open.
      const auto expect = [&](Weight time, Vertex facility, Vertex client) {
        if (time < soonest) event = {facility, client};
        soonest = std::min(soonest, time);
      };
      for (Vertex i = 0; i < graph_.vertex_count(); ++i) {
        std::vector<Weight> unconnected;
        for (Vertex j = 0; j < graph_.vertex_count(); ++j) {
          if (facility_of_[j] != kNoVertex) continue;
          unconnected.push_back(distance(i, j));
          if (is_open(i)) expect(distance(i, j), i, j);
        }
        const Weight wanted = scale * graph_.vertex_weight(i) - savings(i);
        if (!is_open(i)) expect(least_share(wanted, unconnected, 0), i, kNoVertex);
      }
      if (event.second == kNoVertex) {
        open(event.first, soonest);
      } else {
        facility_of_[event.second] = event.first;
      }
    }
  }

  void augment() {
    const auto worth = [&](Vertex i) { return savings(i) / graph_.vertex_weight(i); };
    while (true) {
      Vertex best = 0;
      for (Vertex i = 1; i < graph_.vertex_count(); ++i) best = worth(i) > worth(best) ? i : best;
      if (worth(best) < 1) return;
      open(best, 0);
    }
  }

  std::vector<Vertex> facilities;

 private:
  static constexpr Weight kNever = std::numeric_limits<Weight>::infinity();

  [[nodiscard]] Weight distance(Vertex i, Vertex j) const {
    return graph_.edge_weight(i, j).value_or(0);
  }
  [[nodiscard]] bool is_open(Vertex i) const { return std::ranges::count(facilities, i) > 0; }

  [[nodiscard]] Weight savings(Vertex i) const {
    Weight sum = 0;
    for (Vertex j = 0; j < graph_.vertex_count(); ++j) {
      if (facility_of_[j] != kNoVertex)
        sum += std::max(0.0, distance(facility_of_[j], j) - distance(i, j));
    }
    return sum;
  }

  void open(Vertex i, Weight time) {
    facilities.push_back(i);
    for (Vertex j = 0; j < graph_.vertex_count(); ++j) {
      const Weight budget = facility_of_[j] == kNoVertex ? time : distance(facility_of_[j], j);
      if (distance(i, j) < budget) facility_of_[j] = i;
    }
  }

  const Graph& graph_;
  std::vector<Vertex> facility_of_;
};

TEST(MetricFacilities, OpensWhatTheLiteralAlgorithmDoesInItsOrder) {
  const Options options;
  runtime::RootContext context(options);
  int augmented = 0;
  for (std::uint64_t seed = 0; seed < 150; ++seed) {
    SCOPED_TRACE(seed);
    // With real numbers there are no ties.
    kernels::Random random(seed);
    std::vector<Point> points(3 + random.below(seed % 10 == 0 ? 80 : 30));
    std::vector<Weight> weights;
    for (Point& point : points) {
      point = {random.fraction(), random.fraction()};
      weights.push_back(std::ldexp(0.5 + random.fraction(), -static_cast<int>(seed % 7)));
    }
    const Graph graph = testing::complete_graph({points, weights});
    const kernels::Plane plane(points, Distance::kExact);
    const double scale = seed % 2 == 0 ? 1.504 : 7.359;

    LiteralLocation literal(graph);
    literal.raise_budgets(scale);
    const std::size_t before = literal.facilities.size();
    literal.augment();
    augmented += literal.facilities.size() > before ? 1 : 0;
    ASSERT_EQ(metric_facilities({{PointRows{plane}}, weights, context}, scale), literal.facilities);
    ASSERT_EQ(metric_facilities({{GraphRows{graph}}, weights, context}, scale), literal.facilities);
  }
  EXPECT_GT(augmented, 30);
}

}  // namespace
}  // namespace orbweave::spanning
