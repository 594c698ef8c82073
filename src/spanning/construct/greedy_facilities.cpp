#include "spanning/construct/greedy_facilities.hpp"

#include <algorithm>
#include <cstdint>

#include "kernels/least_keys.hpp"
#include "kernels/parallel.hpp"
#include "kernels/ratio_queue.hpp"
#include "spanning/construct/star_scan.hpp"

namespace orbweave::spanning {
namespace {

// An open facility is best taken with one client, so that client rates the pair. A vertex waits
// under the lower of that and its own star.
template <typename Rows>
class FacilityGreedy : public kernels::Rater {
 public:
  FacilityGreedy(const Problem& problem, const Rows& rows)
      : problem_(problem),
        rows_(rows),
        states_(problem.vertex_count(), State::kWaiting),
        offers_(problem.vertex_count(), Offer{kInfinity, kNoVertex}),
        needs_(problem.context.team, problem.plane(), [&](Vertex v) { return -need_of(v); }),
        queue_(problem.context.team, problem.vertex_count(), *this) {}

  Facilities run(const FacilityTrace& trace) && {
    const Vertex vertex_count = problem_.vertex_count();
    for (Vertex v = 0; v < vertex_count; ++v) queue_.lower(v, 0);
    Weight bound = 0;
    for (Vertex left = vertex_count; left > 0; left -= static_cast<Vertex>(clients_.size())) {
      problem_.context.monitor.set_progress("opening facilities",
                                            1 - static_cast<double>(left) / vertex_count);
      const auto [ratio, v] = queue_.pop_least();
      bound = std::max(bound, ratio * left);
      const Vertex facility = ratio == cheapest_offer(v) ? join(v) : open(v);
      if (trace) trace(ratio, facility, clients_);
    }
    const auto if_open = [&](std::size_t v, auto& out) {
      if (states_[v] == State::kOpen) out.push_back(static_cast<Vertex>(v));
    };
    return {kernels::collect<Vertex>(problem_.context.team, vertex_count, if_open), bound};
  }

  void rate(std::span<const Vertex> vertices, std::span<Weight> ratios) const override {
    problem_.checkpoint_among_points();
    // Most calls rate one vertex, and no two of those run at once.
    StarScan own;
    StarScan& scan = vertices.size() == 1 ? scan_ : own;
    rows_.for_each_row(
        vertices, [&](Vertex v) { kernels::prefetch(&states_[v]); },
        [&](std::size_t index) {
          const Vertex v = vertices[index];
          ratios[index] = std::min(cheapest_offer(v), best_star(v, scan));
        });
  }
  [[nodiscard]] std::size_t steps_for_each() const override { return rows_.scan_cost(); }
  [[nodiscard]] std::size_t steps_for(Vertex v) const override { return rows_.degree(v); }
  void on_work(std::size_t steps) override { problem_.context.monitor.work_or_throw(steps); }

 private:
  enum class State : std::uint8_t { kWaiting, kServed, kOpen };

  // A client's cheapest edge to an open facility.
  struct Offer {
    Weight cost;
    Vertex facility;
  };

  [[nodiscard]] Weight cheapest_offer(Vertex v) const {
    return states_[v] == State::kWaiting ? offers_[v].cost : kInfinity;
  }

  // No costlier offer matters to a client, which could also open itself. Negative once it is
  // served.
  [[nodiscard]] Weight need_of(Vertex v) const {
    return states_[v] == State::kWaiting ? std::min(offers_[v].cost, problem_.weights[v]) : -1;
  }

  [[nodiscard]] bool has_need(kernels::KdTree::Node node, Weight least_need) const {
    return needs_.admits(
        node, [&](Weight least) { return -least >= least_need; },
        [&](Vertex v) { return -need_of(v); });
  }

  Weight best_star(Vertex v, StarScan& scan) const {
    scan.start(problem_.weights[v], 1);
    if (states_[v] == State::kWaiting) scan.offer({0, v, v});
    rows_.for_each_edge(
        v, scan.reach(),
        [&](Vertex u, Weight weight) {
          if (states_[u] == State::kWaiting) scan.offer({weight, u, u});
        },
        [&](kernels::KdTree::Node node, Weight /*distance*/) { return has_need(node, 0); });
    return scan.finish();
  }

  Vertex join(Vertex client) {
    clients_ = {client};
    states_[client] = State::kServed;
    queue_.lower(client, best_star(client, scan_));
    return offers_[client].facility;
  }

  Vertex open(Vertex facility) {
    best_star(facility, scan_);
    clients_.clear();
    for (const Leg& leg : scan_.legs()) {
      clients_.push_back(leg.via);
      states_[leg.via] = State::kServed;
    }
    states_[facility] = State::kOpen;
    rows_.for_each_edge(
        facility, kInfinity,
        [&](Vertex v, Weight weight) {
          if (weight > need_of(v) || weight == offers_[v].cost) return;
          offers_[v] = {weight, facility};
          queue_.lower(v, weight);
        },
        [&](kernels::KdTree::Node node, Weight distance) { return has_need(node, distance); });
    return facility;
  }

  const Problem& problem_;
  const Rows& rows_;
  std::vector<State> states_;
  std::vector<Offer> offers_;
  kernels::LeastKeys needs_;  // Negated.
  kernels::RatioQueue queue_;
  mutable StarScan scan_;
  std::vector<Vertex> clients_;
};

}  // namespace

Facilities greedy_facilities(const Problem& problem, const FacilityTrace& trace) {
  return std::visit([&](const auto& rows) { return FacilityGreedy(problem, rows).run(trace); },
                    problem.rows);
}

}  // namespace orbweave::spanning
