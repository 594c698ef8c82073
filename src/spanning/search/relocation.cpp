#include "spanning/search/relocation.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

#include "kernels/distinct.hpp"
#include "kernels/flags.hpp"
#include "kernels/groups.hpp"
#include "kernels/ratio_scan.hpp"
#include "spanning/trees.hpp"

namespace orbweave::spanning {
namespace {

// An inner vertex, and the edges at it.
class Hub {
 public:
  // `ends` are numbered as 2 i and 2 i + 1 for edge i of the tree.
  Hub(const Problem& problem, const Tree& tree, Vertex vertex, std::span<const Vertex> ends)
      : problem_(problem), plane_(*problem.plane()), tree_(tree), vertex_(vertex), ends_(ends) {}

  // Itself or one of its leaves. Only the few that look best from the median are priced.
  [[nodiscard]] Vertex best_place(std::span<const std::uint8_t> is_inner) const {
    const auto [median, pull] = approach_median();
    std::array<std::pair<Weight, Vertex>, 3> likely;
    likely.fill({kernels::kInfinity, kNoVertex});
    for_each_neighbour([&](Vertex v) {
      if (is_inner[v] != 0) return;
      const double off = gap(v, median);
      std::pair rival(problem_.weights[v] + pull * off * off / 4, v);
      for (auto& entry : likely) {
        if (rival < entry) std::swap(rival, entry);
      }
    });
    std::pair best(cost_at(vertex_), vertex_);
    for (const auto& [estimate, v] : likely) {
      if (v == kNoVertex) continue;
      if (const Weight cost = cost_at(v); cost < best.first) best = {cost, v};
    }
    return best.second;
  }

 private:
  template <typename Visit>
  void for_each_neighbour(const Visit& visit) const {
    for (const Vertex end : ends_) visit(end % 2 == 0 ? tree_[end / 2].v : tree_[end / 2].u);
  }

  [[nodiscard]] double gap(Vertex v, Point to) const {
    const auto [x, y] = plane_.point(v);
    return std::sqrt((x - to.x) * (x - to.x) + (y - to.y) * (y - to.y));
  }

  [[nodiscard]] Weight cost_at(Vertex place) const {
    Weight cost = problem_.weights[place] + plane_.distance(place, vertex_);
    for_each_neighbour([&](Vertex v) { cost += plane_.distance(place, v); });
    return cost;
  }

  // A few steps of Weiszfeld's method. It also returns the sum of the inverse distances, which is
  // twice the mean curvature of their sum. No point may pull so hard that it holds the median fast.
  [[nodiscard]] std::pair<Point, double> approach_median() const {
    constexpr int kSteps = 3;
    Point median = plane_.point(vertex_);
    const double least_gap =
        (cost_at(vertex_) - problem_.weights[vertex_]) / 4 / static_cast<double>(ends_.size());
    double pull = 0;
    for (int step = 0; step < kSteps && least_gap > 0; ++step) {
      Point shift{0, 0};
      pull = 0;
      const auto add = [&](Vertex v) {
        const double own = 1 / std::max(gap(v, median), least_gap);
        shift = {shift.x + own * (plane_.point(v).x - median.x),
                 shift.y + own * (plane_.point(v).y - median.y)};
        pull += own;
      };
      add(vertex_);
      for_each_neighbour(add);
      median = {median.x + shift.x / pull, median.y + shift.y / pull};
    }
    return {median, pull};
  }

  const Problem& problem_;
  const kernels::Plane& plane_;
  const Tree& tree_;
  Vertex vertex_;
  std::span<const Vertex> ends_;
};

// In ascending order. No two hubs have a leaf in common, so the places are distinct.
std::vector<Vertex> relocated(const Problem& problem, const Tree& tree) {
  const kernels::Team& team = problem.context.team;
  std::vector<Vertex> hubs = inner_vertices(problem, tree);
  const kernels::Flags is_inner = kernels::flags_of(team, problem.vertex_count(), hubs);
  kernels::Groups ends;
  ends.assign(team, 2 * tree.size(), problem.vertex_count(), [&](Vertex end) {
    const Vertex v = end % 2 == 0 ? tree[end / 2].u : tree[end / 2].v;
    return is_inner[v] != 0 ? v : kNoVertex;
  });
  kernels::for_indices<16>(team, hubs.size(), [&](std::size_t index) {
    const Vertex hub = hubs[index];
    hubs[index] = Hub(problem, tree, hub, ends[hub]).best_place(is_inner);
  });
  return kernels::flagged(team, kernels::flags_of(team, problem.vertex_count(), hubs));
}

}  // namespace

void relocate_inner_vertices(const Problem& problem, Incumbent& incumbent) {
  constexpr int kMostRounds = 32;
  runtime::Context& context = problem.context;
  const double least_gain = context.tuning.points.least_gain_of_relocation;
  if (2 * incumbent.answer().size() >= kNoVertex) return;
  for (int round = 0; round < kMostRounds && !incumbent.is_optimal(); ++round) {
    if (incumbent.stop_for(context.monitor.for_search().stop_reason())) return;
    incumbent.report(context.monitor, "moving inner vertices", 1.0 * round / kMostRounds);
    incumbent.publish();
    context.recorder.count(runtime::Counter::kRelocations);
    const Weight before = incumbent.cost();
    incumbent.offer(tree_through(problem, relocated(problem, incumbent.answer())));
    if (before - incumbent.cost() <= least_gain * before) return;
  }
}

}  // namespace orbweave::spanning
