#include "spanning/construct/treestar.hpp"

#include <utility>
#include <vector>

#include "kernels/ratio_queue.hpp"
#include "spanning/construct/star_forest.hpp"

namespace orbweave::spanning {
namespace {

template <typename Rows>
class ExactGreedy : public kernels::Rater {
 public:
  ExactGreedy(const Problem& problem, const Rows& rows)
      : problem_(problem),
        rows_(rows),
        forest_(problem, rows),
        queue_(problem.context.team, problem.vertex_count(), *this) {}

  Construction run(const TreestarTrace* trace) && {
    const Vertex vertex_count = problem_.vertex_count();
    for (Vertex v = 0; v < vertex_count; ++v) queue_.lower(v, 0);
    Weight bound = 0;
    for (Vertex trees = vertex_count; trees > 1; trees -= static_cast<Vertex>(spokes_.size())) {
      problem_.context.monitor.set_progress("joining trees",
                                            1 - static_cast<double>(trees) / vertex_count);
      const Treestar star = forest_.best_treestar(queue_.pop_least().vertex, scan_);
      spokes_.clear();
      forest_.add_spokes(scan_, spokes_);
      if (trace != nullptr) trace->on_treestar(star, spokes_);
      bound = std::max(bound, star.ratio * trees);
      contract(star);
    }
    return {std::move(forest_).take_edges(), bound, treestar_factor(vertex_count)};
  }

  void rate(std::span<const Vertex> holders, std::span<Weight> ratios) const override {
    problem_.checkpoint_among_points();
    // Most calls rate one vertex, and no two of those run at once.
    StarScan own;
    StarScan& scan = holders.size() == 1 ? scan_ : own;
    rows_.for_each_row(
        holders, [&](Vertex v) { forest_.prefetch(v); },
        [&](std::size_t index) {
          ratios[index] = forest_.best_treestar(holders[index], scan).ratio;
        });
  }
  [[nodiscard]] std::size_t steps_for_each() const override { return rows_.scan_cost(); }
  [[nodiscard]] std::size_t steps_for(Vertex v) const override { return rows_.degree(v); }
  void on_work(std::size_t steps) override { problem_.context.monitor.work_or_throw(steps); }

 private:
  void contract(const Treestar& star) {
    paid_.clear();
    forest_.contract(star, spokes_, paid_);
    queue_.lower(star.holder, star.next_bound);
    for (const Vertex paid : paid_) {
      forest_.announce(
          paid, [&](Vertex v) { return queue_.bound(v); },
          [&](Vertex v, const auto& change) { queue_.lower(v, change(queue_.bound(v))); });
    }
  }

  const Problem& problem_;
  const Rows& rows_;
  StarForest<Rows> forest_;
  kernels::RatioQueue queue_;
  mutable StarScan scan_;
  std::vector<Spoke> spokes_;
  std::vector<Vertex> paid_;
};

}  // namespace

Construction treestar(const Problem& problem, const TreestarTrace* trace) {
  return std::visit([&](const auto& rows) { return ExactGreedy(problem, rows).run(trace); },
                    problem.rows);
}

}  // namespace orbweave::spanning
