#include "steiner/construct/kept_trees.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

namespace orbweave::steiner {
namespace {

std::size_t items_at(const GraphView& graph, Vertex v) {
  return 1 + graph.neighbours(v).size();
}

}  // namespace

bool KeptTrees::end_round(const kernels::Voronoi& diagram, Activity& activity,
                          std::vector<Vertex>& cells) {
  spent_ += static_cast<double>(std::exchange(merges_, 0)) / static_cast<double>(active_count_);
  active_count_ = activity.count();
  const std::size_t items =
      kernels::reduce(problem_.context.team, cells.size(), std::size_t{0},
                      [&](std::size_t at) { return items_at(problem_.graph, cells[at]); });
  regrown_ += items;
  // A graph that is smaller than this regrows quickly enough.
  const std::size_t size = std::max(problem_.graph.size(), std::size_t{1} << 15);
  if (regrown_ > problem_.context.tuning.forest.regrowth_per_item * size)
    keep_large(diagram, activity, cells, items);

  const auto active = static_cast<double>(active_count_);
  const double in_hand = std::log(static_cast<double>(problem_.terminals.size()) / active) - spent_;
  return activity.idle_count() == 0 ||
         static_cast<double>(activity.idle_count()) / active <= in_hand;
}

// A cell that is released has O(m / p) items, which adds up to O(m log k).
void KeptTrees::keep_large(const kernels::Voronoi& diagram, Activity& activity,
                           std::vector<Vertex>& cells, std::size_t all_items) {
  const GraphView& graph = problem_.graph;
  const std::size_t least_items =
      problem_.context.tuning.forest.least_shares_of_kept_cell * graph.size() / active_count_;
  const auto tree_of = [&](Vertex v) { return diagram.tree_of(diagram[v].site); };
  if (all_items < least_items) return;

  std::map<Activity::Tree, std::size_t> items;
  for (const Vertex v : cells) items[tree_of(v)] += items_at(graph, v);
  for (const auto& [tree, count] : items) {
    if (count < least_items) continue;
    activity.keep(tree);
    problem_.context.recorder.count(runtime::Counter::kKeptTrees);
  }
  std::erase_if(cells, [&](Vertex v) { return activity.is_kept(tree_of(v)); });
}

}  // namespace orbweave::steiner
