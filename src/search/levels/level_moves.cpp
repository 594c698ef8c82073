#include "search/levels/level_moves.hpp"

#include <algorithm>
#include <limits>

namespace orbweave::search {
namespace {

constexpr Hops kNoLevel = std::numeric_limits<Hops>::max() / 2;
constexpr Weight kAnyWeight = std::numeric_limits<Weight>::infinity();

// A scan of a row branches on each neighbour's node, so on its own it would wait for one after
// another. This keeps the fetches some arcs ahead of it.
class Lookahead {
 public:
  Lookahead(const Csr& rows, Vertex v)
      : rows_(rows), next_(rows.offsets[v]), end_(rows.offsets[v + 1]) {}

  // For a scan that is at `arc`, and will take no edge of weight `reach` or more.
  template <typename Fetch>
  void advance(ArcIndex arc, Weight reach, const Fetch& fetch) noexcept {
    constexpr ArcIndex kLead = 16;
    const ArcIndex end = std::min(end_, arc + kLead);
    for (; next_ < end && rows_.edge_weights[next_] < reach; ++next_) fetch(rows_.heads[next_]);
  }

 private:
  const Csr& rows_;
  ArcIndex next_;
  ArcIndex end_;
};

}  // namespace

LevelNode& LevelMoves::edit(Vertex v, Weight change_in_cost) {
  budget_.spend(2);
  change_ += change_in_cost;
  return tree_.edit(v);
}

Hops LevelMoves::latest_level(const LevelNode& node) const noexcept {
  return node.children > 0 ? node.level : graph_.height;
}

Hops LevelMoves::level_as_parent(const LevelNode& node) const noexcept {
  if (node.children > 0) return node.level;
  return node.parent == kNoVertex ? kNoLevel : tree_[node.parent].level + 1;
}

void LevelMoves::cut(Vertex v) {
  orphans_.push_back(v);
  while (tree_[v].parent != kNoVertex) {
    const Vertex parent = std::exchange(edit(v, -tree_[v].edge).parent, kNoVertex);
    if (--edit(parent).children > 0) return;
    change_ -= price(parent);
    if (graph_.required[parent] != 0) return;
    v = parent;
  }
}

Weight LevelMoves::saving_of_cut(Vertex v, Vertex new_parent) const noexcept {
  constexpr int kLongestPath = 64;
  Weight saving = 0;
  const LevelNode* node = &tree_[v];
  for (int hops = 0; hops < kLongestPath && node->parent != kNoVertex; ++hops) {
    saving += node->edge;
    v = node->parent;
    node = &tree_[v];
    if (node->children > 1 || v == new_parent) break;
    saving += price(v);
    if (graph_.required[v] != 0) break;
  }
  return saving;
}

void LevelMoves::link(Vertex child, Vertex parent, Weight edge) {
  LevelNode& node = edit(child, edge);
  node.parent = parent;
  node.edge = edge;
  if (edit(parent).children++ == 0) change_ += price(parent);
}

void LevelMoves::cut_children(Vertex v, Hops level) {
  const Csr& rows = graph_.rows;
  Vertex left = tree_[v].children - (tree_[v].is_root ? 1 : 0);
  Lookahead ahead(rows, v);
  for (ArcIndex arc = rows.offsets[v]; left > 0 && arc < rows.offsets[v + 1]; ++arc) {
    ahead.advance(arc, kAnyWeight, [&](Vertex u) { tree_.prefetch(u); });
    budget_.spend(1);
    const Vertex child = rows.heads[arc];
    if (tree_[child].parent != v) continue;
    --left;
    if (latest_level(tree_[child]) <= level) cut(child);
  }
}

void LevelMoves::dissolve(Vertex v, Vertex fan) {
  constexpr std::size_t kMostOrphans = 256;
  std::size_t next = orphans_.size();
  cut_children(v, kNoLevel);
  for (; next < std::min(orphans_.size(), kMostOrphans); ++next) {
    const Vertex child = orphans_[next];
    if (graph_.required[child] != 0 || tree_[child].children > fan) continue;
    if (tree_[child].children > 1) fan = 1;
    cut_children(child, kNoLevel);
  }
}

void LevelMoves::settle(Vertex v, Hops level) {
  edit(v).level = level;
  attract(v);
}

void LevelMoves::hold(Vertex v) {
  held_ = v;
  if (edit(v).children++ == 0) change_ += price(v);
}

void LevelMoves::attract(Vertex v) {
  constexpr ArcIndex kAlwaysTried = 16;
  const Csr& rows = graph_.rows;
  const Hops level = tree_[v].level;
  Lookahead ahead(rows, v);
  for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
    const Weight edge = rows.edge_weights[arc];
    if (edge >= reach_ && arc >= rows.offsets[v] + kAlwaysTried) break;
    ahead.advance(arc, kAnyWeight, [&](Vertex u) { tree_.prefetch(u); });
    budget_.spend(2);
    const Vertex u = rows.heads[arc];
    const LevelNode& node = tree_[u];
    if (node.parent == v || latest_level(node) <= level || edge >= saving_of_cut(u, v)) continue;
    // It may have been the only reason for `v` to be in the tree, so that gets its child first.
    if (edit(v).children++ == 0) change_ += price(v);
    cut(u);
    orphans_.pop_back();
    link(u, v, edge);
    --tree_.edit(v).children;
  }
}

// Offers the tree's vertices adjacent to a step as ends, and queues the others.
void LevelMoves::extend(std::uint32_t from, Weight cost, Hops deadline, Vertex shunned) {
  const Csr& rows = graph_.rows;
  const Vertex v = steps_[from].vertex;
  const Hops hops = steps_[from].hops + 1;
  Lookahead ahead(rows, v);
  for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
    const Weight edge = rows.edge_weights[arc];
    if (cost + edge >= best_cost_) break;
    ahead.advance(arc, best_cost_ - cost, [&](Vertex u) {
      tree_.prefetch(u);
      kernels::prefetch(&rows.vertex_weights[u]);
    });
    budget_.spend(1);
    const Vertex u = rows.heads[arc];
    const LevelNode& node = tree_[u];
    const Weight total = cost + edge + (node.children > 0 ? 0 : price(u));
    if (total >= best_cost_ || u == shunned) continue;
    if (graph_.holds(u, node)) {
      if (level_as_parent(node) + hops > deadline) continue;
      best_cost_ = total;
      best_end_ = {u, from, hops, edge};
    } else if (hops < deadline) {
      const Hops* fewest = fewest_hops_.find(u);
      if (fewest != nullptr && hops >= *fewest) continue;
      budget_.spend(4);
      kernels::prefetch(&rows.offsets[u]);
      heap_.push(total, static_cast<std::uint32_t>(steps_.size()));
      steps_.push_back({u, from, hops, edge});
    }
  }
}

bool LevelMoves::reconnect(Vertex orphan, Weight most_cost, Vertex shunned) {
  constexpr std::size_t kMostSteps = 4096;
  const Hops deadline = latest_level(tree_[orphan]);
  best_cost_ = most_cost;
  steps_.assign(1, {orphan, 0, 0, 0});
  extend(0, 0, deadline, shunned);
  while (!heap_.empty() && heap_.top().key < best_cost_ && steps_.size() < kMostSteps) {
    const auto [cost, index] = heap_.pop();
    Hops& fewest = fewest_hops_.find_or_insert(steps_[index].vertex, kNoLevel);
    if (steps_[index].hops >= fewest) continue;
    fewest = steps_[index].hops;
    budget_.spend(4);
    extend(index, cost, deadline, shunned);
  }
  heap_.clear();
  fewest_hops_.clear();
  if (best_cost_ >= most_cost) return false;
  build_path(deadline);
  return true;
}

// The path's vertices get levels that leave all of the slack above them, or all below.
void LevelMoves::build_path(Hops deadline) {
  Hops level = level_as_parent(tree_[best_end_.vertex]);
  edit(best_end_.vertex).level = level;
  if (best_end_.hops > 1 && budget_.random().below(2) == 0) level = deadline - best_end_.hops;
  path_.clear();
  for (Step step = best_end_;; step = steps_[step.below]) {
    const Vertex child = steps_[step.below].vertex;
    link(child, step.vertex, step.edge);
    if (step.below == 0) break;
    tree_.edit(child).level = ++level;
    path_.push_back(child);
  }
  for (const Vertex v : path_) {
    if (tree_[v].children > 0) attract(v);
  }
}

Weight LevelMoves::finish(Weight allowance, Vertex shunned) {
  bool holds = true;
  if (orphans_.size() > 1)
    std::swap(orphans_.back(), orphans_[budget_.random().below(orphans_.size())]);
  for (; holds && !orphans_.empty(); orphans_.pop_back()) {
    const Vertex v = orphans_.back();
    const LevelNode& node = tree_[v];
    if (node.parent != kNoVertex || node.is_root || !graph_.holds(v, node)) continue;
    holds = reconnect(v, allowance - change_, shunned);
  }
  const Vertex held = std::exchange(held_, kNoVertex);
  if (holds && held != kNoVertex && --edit(held).children == 0) {
    change_ -= price(held);
    if (graph_.required[held] == 0) cut(held);
  }
  if (holds && change_ < allowance) {
    tree_.keep(change_);
  } else {
    tree_.take_back();
    change_ = 0;
  }
  orphans_.clear();
  return std::exchange(change_, 0);
}

}  // namespace orbweave::search
