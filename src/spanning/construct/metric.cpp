// In Jain, Mahdian and Saberi's algorithm a budget rises with time for each client, until it
// reaches an open facility. A client offers each closed facility what it would save there, and one
// opens when its offers meet its cost. So at time t, a client whose nearest open facility is r away
// offers min(t, r) less its distance, whether it is connected or not. That only falls as facilities
// open, so they wait in a lazy queue under their opening times, and the clients need no events.
// A client's own facility has opened by the time of its cost, so r starts at that, and an opening
// has to tell only the clients nearby.
#include "spanning/construct/metric.hpp"

#include <algorithm>
#include <utility>

#include "kernels/least_keys.hpp"
#include "kernels/ratio_queue.hpp"
#include "spanning/construct/metric_check.hpp"
#include "spanning/trees.hpp"

namespace orbweave::spanning {
namespace {

using kernels::kInfinity;

// A time at which the slope of the offers changes by one.
struct Kink {
  Weight time;
  Weight slope;
};

// When the offers first reach `cost`. Halving by selection takes linear time.
Weight time_to_collect(Weight cost, std::span<Kink> kinks) {
  Weight now = 0;  // The offers fall short then, and all kinks up to then are counted.
  Weight offers = 0;
  Weight slope = 0;
  Weight latest = kInfinity;
  while (!kinks.empty()) {
    const std::size_t half = kinks.size() / 2;
    std::ranges::nth_element(kinks, kinks.begin() + static_cast<std::ptrdiff_t>(half), {},
                             &Kink::time);
    const Weight then = kinks[half].time;
    Weight later_offers = offers + slope * (then - now);
    Weight later_slope = slope;
    for (const Kink& kink : kinks.first(half + 1)) {
      later_offers += kink.slope * (then - kink.time);
      later_slope += kink.slope;
    }
    if (later_offers >= cost) {
      latest = then;
      kinks = kinks.first(half);
    } else {
      now = then;
      offers = later_offers;
      slope = later_slope;
      kinks = kinks.subspan(half + 1);
    }
  }
  return slope > 0 ? std::min(latest, now + (cost - offers) / slope) : latest;
}

template <typename Rows>
class MetricLocation : public kernels::Rater {
 public:
  MetricLocation(const Problem& problem, const Rows& rows, double scale)
      : problem_(problem),
        rows_(rows),
        scale_(scale),
        nearest_(
            kernels::tabulate<Weight>(problem.context.team, problem.vertex_count(),
                                      [&](std::size_t v) { return scale * problem.weights[v]; })),
        reaches_(problem.context.team, problem.plane(), [&](Vertex v) { return -nearest_[v]; }),
        is_open_(problem.vertex_count()) {}

  std::vector<Vertex> run() && {
    problem_.context.monitor.set_progress("opening facilities", 0);
    open_in_turn();
    augments_ = true;
    open_in_turn();
    return std::move(open_);
  }

  void rate(std::span<const Vertex> facilities, std::span<Weight> ratios) const override {
    problem_.checkpoint_among_points();
    std::vector<Kink> kinks;
    std::ranges::transform(facilities, ratios.begin(), [&](Vertex v) {
      return augments_ ? cost_for_each_saving(v) : opening_time(v, kinks);
    });
  }
  [[nodiscard]] std::size_t steps_for_each() const override { return rows_.scan_cost(); }
  void on_work(std::size_t steps) override { problem_.context.monitor.work_or_throw(steps); }

 private:
  // Calls `visit(client, distance, nearest)` for each client within `limit` that would save at `v`.
  template <typename Visit>
  void for_each_saver(Vertex v, const Weight& limit, const Visit& visit) const {
    const auto consider = [&](Vertex client, Weight distance) {
      if (distance < nearest_[client]) visit(client, distance, nearest_[client]);
    };
    consider(v, 0);
    rows_.for_each_edge(v, limit, consider, [&](kernels::KdTree::Node node, Weight distance) {
      return reaches_.admits(
          node, [&](Weight least) { return distance < -least; },
          [&](Vertex client) { return -nearest_[client]; });
    });
  }

  // Some of the clients open it no sooner than all do, so their time turns later ones away.
  Weight opening_time(Vertex v, std::vector<Kink>& kinks) const {
    const Weight cost = scale_ * problem_.weights[v];
    if (cost == 0) return 0;
    kinks.clear();
    Weight time = nearest_[v] >= cost ? cost : kInfinity;
    Weight limit = time;
    Weight most = 0;
    std::size_t room = 32;
    const auto settle = [&] {
      if (most < cost) return;
      time = std::min(time, time_to_collect(cost, kinks));
      limit = std::min(limit, time);
      std::erase_if(kinks, [&](const Kink& kink) { return kink.time > time; });
      room = std::max(room, 2 * kinks.size());
    };
    for_each_saver(v, limit, [&](Vertex /*client*/, Weight distance, Weight nearest) {
      kinks.push_back({distance, 1});
      if (nearest < time) kinks.push_back({nearest, -1});
      most += nearest - distance;
      if (kinks.size() >= room) settle();
    });
    settle();
    return time;
  }

  [[nodiscard]] Weight cost_for_each_saving(Vertex v) const {
    Weight savings = 0;
    for_each_saver(v, kInfinity, [&](Vertex /*client*/, Weight distance, Weight nearest) {
      savings += nearest - distance;
    });
    return savings > 0 && savings >= problem_.weights[v] ? problem_.weights[v] / savings
                                                         : kInfinity;
  }

  void open_in_turn() {
    kernels::RatioQueue queue(problem_.context.team, problem_.vertex_count(), *this);
    for (Vertex v = 0; v < problem_.vertex_count(); ++v) {
      if (!is_open_[v]) queue.lower(v, 0);
    }
    for (Vertex v = queue.pop_least().vertex; v != kNoVertex; v = queue.pop_least().vertex) {
      open_.push_back(v);
      is_open_[v] = true;
      for_each_saver(v, kInfinity, [&](Vertex client, Weight distance, Weight /*nearest*/) {
        nearest_[client] = distance;
      });
    }
  }

  const Problem& problem_;
  const Rows& rows_;
  double scale_;
  bool augments_ = false;
  kernels::PageVector<Weight> nearest_;  // For each client, r.
  kernels::LeastKeys reaches_;           // Of those, negated.
  std::vector<bool> is_open_;
  std::vector<Vertex> open_;
};

Construction join_facilities(const Problem& problem, double scale, double factor) {
  if (problem.graph() != nullptr) check_metric(problem);
  std::vector<Vertex> facilities = metric_facilities(problem, scale);
  std::ranges::sort(facilities);
  const bool is_metric = problem.plane() == nullptr || problem.plane()->rule() == Distance::kExact;
  return {.answer = tree_through(problem, facilities),
          .guarantee = is_metric ? std::optional(factor) : std::nullopt};
}

}  // namespace

std::vector<Vertex> metric_facilities(const Problem& problem, double scale) {
  return std::visit([&](const auto& rows) { return MetricLocation(problem, rows, scale).run(); },
                    problem.rows);
}

// A scale s gives the factors 1.11 + ln s on the vertices, and 3 + 0.78 / s on the edges.

Construction metric_facility(const Problem& problem) {
  return join_facilities(problem, 1.504, 3.52);
}

// The paper rounds the scale to 7.36, which would earn only 3.1061.
Construction metric_scaled(const Problem& problem) {
  return join_facilities(problem, 7.359, 3.106);
}

}  // namespace orbweave::spanning
