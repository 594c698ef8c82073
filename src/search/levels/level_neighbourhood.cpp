#include "search/levels/level_neighbourhood.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "kernels/rows.hpp"

namespace orbweave::search {

void LevelNeighbourhood::move_near(Vertex v) {
  budget_.spend(8);
  const Vertex near = draw_neighbour(v);
  const std::uint64_t kind = draw(8);
  if (!graph_.holds(v, all_[v])) return;
  if (kind < 2) {
    trade_places(v, near);
  } else if (kind < 4 && all_[v].children > 0) {
    clear_below(v);
  } else if (kind < 6 && !graph_.holds(near, all_[near])) {
    insert_near(v, near);
  } else {
    shift_level(v, near);
  }
}

// Most moves within a key path do what those at its ends do, and each costs a search.
void LevelNeighbourhood::visit(Vertex v) {
  constexpr std::uint64_t kOddsWithinPath = 16;
  constexpr Vertex kMostInsertions = 8;
  budget_.spend(4);
  const bool is_key = all_[v].children > 1 || graph_.required[v] != 0;
  if (!is_key && (all_[v].children == 0 || draw(kOddsWithinPath) != 0)) return;
  // Insertions are cheap, and there are more to try where rows are long.
  const Vertex insertions = std::clamp(kernels::degree(graph_.rows, v) / 3, 1U, kMostInsertions);
  for (Vertex tried = 0; tried < insertions; ++tried) {
    const Vertex near = draw_neighbour(v);
    if (!graph_.holds(near, all_[near]) && insert_near(v, near)) return;
  }
  const Vertex near = draw_neighbour(v);
  const std::uint64_t kind = draw(16);
  if (kind == 0) {
    if (!graph_.is_hub(near)) trade_places(v, near);
  } else if (kind < 6) {
    shift_level(v, near);
  } else if (kind < 12 && all_[v].children > 0) {
    clear_below(v);
  }
}

void LevelNeighbourhood::visit(Vertex v, const GainEstimates& estimates) {
  budget_.spend(8);
  if (all_[v].children > 0 ? estimates.may_close(v) && close(v) : open(v, estimates)) return;
  if (estimates.has_cheaper_parent(v)) relevel(v, level_of(v));
}

// The nearer ones are the likelier. A vertex with none gets itself.
Vertex LevelNeighbourhood::draw_neighbour(Vertex v) {
  constexpr ArcIndex kNear = 8;
  const ArcIndex first = graph_.rows.offsets[v];
  const ArcIndex degree = graph_.rows.offsets[v + 1] - first;
  if (degree == 0) return v;
  const ArcIndex choice = draw(8) == 0 ? 8 * kNear : kNear;
  return graph_.rows.heads[first + draw(std::min(degree, choice))];
}

Hops LevelNeighbourhood::level_of(Vertex v) const {
  if (all_[v].children > 0) return all_[v].level;
  return all_[v].parent == kNoVertex ? graph_.height : all_[all_[v].parent].level + 1;
}

// The weight of the edge between two vertices, or infinity.
Weight LevelNeighbourhood::edge_between(Vertex u, Vertex v) {
  const Csr& rows = graph_.rows;
  for (ArcIndex arc = rows.offsets[u]; arc < rows.offsets[u + 1]; ++arc) {
    budget_.spend(1);
    if (rows.heads[arc] == v) return rows.edge_weights[arc];
  }
  return std::numeric_limits<Weight>::infinity();
}

bool LevelNeighbourhood::finish(Counter kind, Vertex shunned) {
  const Weight change = edits_.finish(annealing_.draw_allowance(), shunned);
  change_ += change;
  budget_.count(change != 0 ? kind : Counter::kIdleLevelMoves);
  return change != 0;
}

// A level that has wrapped around is past the height too.
bool LevelNeighbourhood::relevel(Vertex v, Hops level) {
  if (all_[v].is_root) return false;
  edits_.cut(v);
  if (level > 0 && level < graph_.height) {
    if (level > all_[v].level) edits_.cut_children(v, level);
    edits_.settle(v, level);
  }
  return finish(Counter::kLevelChanges);
}

// To about its own level, or its neighbour's.
bool LevelNeighbourhood::shift_level(Vertex v, Vertex near) {
  const Hops anchor = level_of(draw(2) == 0 || !graph_.holds(near, all_[near]) ? v : near);
  return relevel(v, anchor + static_cast<Hops>(draw(3)) - 1);
}

// Perhaps a step farther out, and just above or below `v`.
bool LevelNeighbourhood::insert_near(Vertex v, Vertex near) {
  const Vertex far = draw(2) == 0 ? near : draw_neighbour(near);
  return relevel(far, level_of(v) + static_cast<Hops>(draw(4)) - 2);
}

// As a leaf, it may take any parent.
bool LevelNeighbourhood::close(Vertex v) {
  edits_.dissolve(v, 1);
  edits_.cut(v);
  return finish(Counter::kChildRemovals, v);
}

// The leaf goes above all neighbours that bid for it, and the parents close that they bid to be rid
// of. If that fails, it opens where it is.
bool LevelNeighbourhood::open(Vertex leaf, const GainEstimates& estimates) {
  const Csr& rows = graph_.rows;
  const Hops own_level = level_of(leaf);
  if (own_level >= graph_.height) return false;
  Hops level = own_level;
  Vertex closed = kNoVertex;
  for (ArcIndex arc = rows.offsets[leaf]; arc < rows.offsets[leaf + 1]; ++arc) {
    budget_.spend(1);
    const Vertex u = rows.heads[arc];
    if (!estimates.bids_for(u, rows.edge_weights[arc])) continue;
    const LevelNode& node = all_[u];
    if (node.children > 0 && node.level <= level) {
      if (node.level < 2 || u == all_[leaf].parent) continue;
      level = node.level - 1;
    }
    if (!estimates.bids_for(u, node.edge) || all_[node.parent].is_root) continue;
    closed = node.parent;
    edits_.dissolve(closed, 1);
    edits_.cut(closed);
  }
  edits_.cut(leaf);
  edits_.settle(leaf, level);
  edits_.hold(leaf);
  if (finish(closed == kNoVertex ? Counter::kLevelChanges : Counter::kLevelSwaps, closed))
    return true;
  return (closed != kNoVertex || level != own_level) && relevel(leaf, own_level);
}

bool LevelNeighbourhood::clear_below(Vertex v) {
  edits_.dissolve(v, draw(4) == 0 ? 3 : 1);
  return finish(Counter::kChildRemovals, edits_.node(v).children > 0 ? kNoVertex : v);
}

bool LevelNeighbourhood::trade_places(Vertex v, Vertex other) {
  if (all_[v].children == 0 || other == v || all_[other].is_root) return false;
  if (all_[v].is_root) return moves_roots_ && move_root(v, other);
  const Hops level = all_[v].level;
  const Hops other_level = all_[other].children > 0 ? all_[other].level : graph_.height;
  if (other_level == level) return false;
  edits_.cut(v);
  edits_.cut(other);
  edits_.cut_children(v, other_level);
  edits_.cut_children(other, level);
  edits_.settle(other, level);
  edits_.hold(other);
  if (other_level < graph_.height) edits_.settle(v, other_level);
  return finish(Counter::kLevelSwaps);
}

bool LevelNeighbourhood::move_root(Vertex old_root, Vertex root) {
  std::vector<Vertex> roots = roots_;
  std::ranges::replace(roots, old_root, root);
  const Weight old_edge = roots.size() == 2 ? all_[roots_[1]].edge : 0;
  const Weight edge = roots.size() == 2 ? edge_between(root, roots[root == roots[0] ? 1 : 0]) : 0;
  if (std::isinf(edge)) return false;

  const Hops level = all_[root].children > 0 ? all_[root].level : graph_.height;
  const Hops old_level = draw(2) == 0 ? level : 1;
  const std::span<const Weight> prices = graph_.rows.vertex_weights;
  edits_.cut(root);
  edits_.cut_children(old_root, old_level);
  LevelNode& old = edits_.edit(old_root, all_[old_root].children == 1 ? -prices[old_root] : 0);
  old = {.level = old_level, .children = old.children - 1};
  edits_.cut(old_root);
  LevelNode& fresh = edits_.edit(root, all_[root].children == 0 ? prices[root] : 0);
  fresh = {.children = fresh.children + 1, .is_root = true};
  edits_.edit(roots.back(), edge - old_edge).edge = edge;
  edits_.settle(root, 0);
  const bool has_changed = finish(Counter::kRootMoves);
  if (all_[root].is_root) roots_ = std::move(roots);
  return has_changed;
}

}  // namespace orbweave::search
