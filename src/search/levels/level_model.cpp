#include "search/levels/level_model.hpp"

#include <algorithm>
#include <utility>

namespace orbweave::search {
namespace {

// A vertex of a dense graph seldom looks past its nearest neighbours.
Steps size_of(const LevelGraph& graph) {
  constexpr Steps kMostArcsPerVertex = 16;
  const Steps count = graph.vertex_count();
  return count + std::min(graph.rows.heads.size(), kMostArcsPerVertex * count);
}

// A task holds a tree or two, and as much again while it draws levels or finishes.
LevelTree decode_for_task(const LevelGraph& graph, const Solution& solution, WorkBudget& budget) {
  budget.expect_allocation(3 * sizeof(LevelNode) * graph.vertex_count());
  return decode(graph, solution);
}

// A short trajectory has no time to undo what heat does.
double heat_for(Steps steps_per_item) {
  constexpr double kHeat = 0.2;
  constexpr double kLong = 1000;
  const auto length = static_cast<double>(steps_per_item);
  return kHeat * length / (length + kLong);
}

// The tree's edges between regions stay, and so do the levels at their ends.
class LevelSweep final : public Sweep {
 public:
  LevelSweep(const LevelModel& model, const LevelGraph& graph, LevelTree tree,
             const Regions& regions)
      : model_(model), graph_(graph), tree_(std::move(tree)), regions_(regions) {}

  void improve(std::size_t region, WorkBudget& budget) override {
    const std::span<const Vertex> members = regions_[region];
    if (members.empty()) return;
    const Csr& rows = graph_.rows;
    graph::OwnedCsr inside;
    std::vector<std::uint8_t> required;
    LevelTree part;
    for (const Vertex v : members) {
      for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
        if (regions_.region_of(rows.heads[arc]) != region) continue;
        inside.add_arc(regions_.position_of(rows.heads[arc]), rows.edge_weights[arc]);
      }
      inside.end_row(rows.vertex_weights[v]);
      required.push_back(graph_.required[v]);
      part.vertices.push_back(tree_.vertices[v]);
      Vertex& parent = part.vertices.back().parent;
      if (parent == kNoVertex) continue;
      parent = regions_.region_of(parent) == region ? regions_.position_of(parent) : kNoVertex;
    }
    const LevelGraph local{inside.view(), required, graph_.height};
    anneal(local, part, {.heat = heat_for(budget.left() / size_of(local))}, budget);
    for (Vertex position = 0; position < members.size(); ++position) {
      LevelNode& node = tree_.vertices[members[position]];
      LevelNode found = part.vertices[position];
      if (found.parent != kNoVertex) found.parent = members[found.parent];
      if (found.is_fixed) found.parent = node.parent;
      node = found;
    }
  }

  [[nodiscard]] Solution merge(WorkBudget& budget) override {
    for (LevelNode& node : tree_.vertices) node.children = 0;
    for (const Vertex root : tree_.roots) tree_.vertices[root].children = 1;
    for (const LevelNode& node : tree_.vertices) {
      if (node.parent != kNoVertex) ++tree_.vertices[node.parent].children;
    }
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) prune_from(v);
    return model_.finish(tree_, budget);
  }

 private:
  void prune_from(Vertex v) {
    std::vector<LevelNode>& all = tree_.vertices;
    while (all[v].children == 0 && graph_.required[v] == 0 && all[v].parent != kNoVertex) {
      v = std::exchange(all[v].parent, kNoVertex);
      --all[v].children;
    }
  }

  const LevelModel& model_;
  const LevelGraph& graph_;
  LevelTree tree_;
  const Regions& regions_;
};

}  // namespace

Plan LevelModel::plan(const runtime::Pace& pace, WorkBudget& budget) const {
  return {.activity = "improving the tree",
          .rows = graph_.rows,
          .size = size_of(graph_),
          .pace = pace,
          .region_size = region_size_for(graph_.rows, budget.tuning().levels.region_size, budget)};
}

std::unique_ptr<Sweep> LevelModel::start_sweep(const Solution& solution, const Regions& regions,
                                               WorkBudget& budget) const {
  LevelTree tree = decode_for_task(graph_, solution, budget);
  draw_levels(graph_, tree, budget);
  std::vector<LevelNode>& all = tree.vertices;
  for (Vertex v = 0; v < all.size(); ++v) {
    const Vertex parent = all[v].parent;
    if (parent == kNoVertex || regions.region_of(parent) == regions.region_of(v)) continue;
    all[parent].is_pinned = true;
    all[v].is_fixed = true;
    if (graph_.required[v] == 0) ++all[v].children;  // It stays until the merge.
  }
  return std::make_unique<LevelSweep>(*this, graph_, std::move(tree), regions);
}

Solution LevelModel::anneal_from(LevelTree tree, double heat, WorkBudget& budget) const {
  draw_levels(graph_, tree, budget);
  anneal(graph_, tree, {heat * heat_for(budget.left() / size_of(graph_)), moves_roots_}, budget);
  return finish(tree, budget);
}

Solution LevelModel::anneal_afresh(LevelTree tree, WorkBudget& budget) const {
  return anneal_from(std::move(tree), 1 + 2 * budget.random().fraction(), budget);
}

Solution LevelModel::restart(const Solution& feasible, WorkBudget& budget) const {
  return anneal_afresh(decode_for_task(graph_, feasible, budget), budget);
}

Solution LevelModel::refine(const Solution& start, WorkBudget& budget) const {
  return anneal_from(decode_for_task(graph_, start, budget), 0.25 + budget.random().fraction(),
                     budget);
}

Solution LevelModel::finish(const LevelTree& tree, WorkBudget& budget) const {
  budget.spend(size_of(graph_));
  return encode(graph_, tree);
}

}  // namespace orbweave::search
