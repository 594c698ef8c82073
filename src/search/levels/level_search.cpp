#include "search/levels/level_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <ranges>
#include <utility>

#include "search/levels/annealing.hpp"
#include "search/levels/level_moves.hpp"

namespace orbweave::search {
namespace {

constexpr double kLastShareOfHeat = 0.05;

// The median of what the tree's vertices cost, of those that cost anything.
Weight typical_cost(const LevelGraph& graph, const LevelTree& tree) {
  std::vector<Weight> costs;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const LevelNode& node = tree.vertices[v];
    const Weight cost = (node.parent != kNoVertex ? node.edge : 0) +
                        (node.children > 0 ? graph.rows.vertex_weights[v] : 0);
    if (cost > 0) costs.push_back(cost);
  }
  if (costs.empty()) return 0;
  const auto median = costs.begin() + std::ssize(costs) / 2;
  std::ranges::nth_element(costs, median);
  return *median;
}

class LevelSearch {
 public:
  LevelSearch(const LevelGraph& graph, LevelTree tree, Schedule schedule, Weight unit,
              WorkBudget& budget)
      : graph_(graph),
        tree_(std::move(tree)),
        all_(tree_.vertices),
        moves_roots_(schedule.moves_roots),
        budget_(budget),
        annealing_(schedule.heat * unit, kLastShareOfHeat * schedule.heat * unit, budget),
        edits_(graph, all_, budget) {}

  void run(LevelTree& best) {
    // Moves pass slack along a path one level at a time, and a draw does it at once.
    constexpr std::size_t kPassesPerDraw = 2;
    Weight least = 0;
    for (std::size_t pass = 1; !budget_.exhausted(); ++pass) {
      if (pass % kPassesPerDraw == 0) draw_levels(graph_, tree_, budget_);
      annealing_.cool();
      // A small tree in a large graph is visited several times, to pay for the scans of the graph.
      list_members();
      for (std::size_t moves = 0; 8 * moves < all_.size(); moves += members_.size()) {
        for (std::size_t index = 0; index < members_.size() && !budget_.exhausted(); ++index) {
          move_near(members_[index]);
        }
      }
      if (cost_ > least) continue;
      least = cost_;
      best = tree_;
    }
  }

 private:
  [[nodiscard]] std::uint64_t draw(std::uint64_t bound) { return budget_.random().below(bound); }

  void list_members() {
    members_.clear();
    Weight reach = 0;
    for (Vertex v = 0; v < all_.size(); ++v) {
      if (edits_.is_in_tree(v)) members_.push_back(v);
      if (all_[v].parent != kNoVertex) reach = std::max(reach, all_[v].edge);
    }
    edits_.set_reach(reach);
    budget_.spend(all_.size());
  }

  // The nearer ones are the likelier. In a region a vertex may have none, and gets itself.
  [[nodiscard]] Vertex draw_neighbour(Vertex v) {
    constexpr ArcIndex kNear = 8;
    const ArcIndex first = graph_.rows.offsets[v];
    const ArcIndex degree = graph_.rows.offsets[v + 1] - first;
    if (degree == 0) return v;
    const ArcIndex choice = draw(8) == 0 ? 8 * kNear : kNear;
    return graph_.rows.heads[first + draw(std::min(degree, choice))];
  }

  [[nodiscard]] Hops level_of(Vertex v) const {
    if (all_[v].children > 0) return all_[v].level;
    return all_[v].parent == kNoVertex ? graph_.height : all_[all_[v].parent].level + 1;
  }

  [[nodiscard]] bool is_free(Vertex v) const { return !all_[v].is_fixed && !all_[v].is_pinned; }

  void finish(Counter kind, Vertex shunned = kNoVertex) {
    const Weight change = edits_.finish(annealing_.draw_allowance(), shunned);
    cost_ += change;
    budget_.count(change != 0 ? kind : Counter::kIdleLevelMoves);
  }

  void move_near(Vertex v) {
    budget_.spend(8);
    const Vertex near = draw_neighbour(v);
    const std::uint64_t kind = draw(8);
    if (!edits_.is_in_tree(v)) return;
    if (kind < 2) {
      trade_places(v, near);
    } else if (kind < 4 && all_[v].children > 0) {
      clear_below(v);
    } else if (kind < 6 && !edits_.is_in_tree(near)) {
      // Perhaps a step farther out, and just above or below `v`.
      const Vertex far = draw(2) == 0 ? near : draw_neighbour(near);
      relevel(far, level_of(v) + static_cast<Hops>(draw(4)) - 2);
    } else {
      const Hops anchor = level_of(draw(2) == 0 || !edits_.is_in_tree(near) ? v : near);
      relevel(v, anchor + static_cast<Hops>(draw(3)) - 1);
    }
  }

  // A level that has wrapped around is past the height too.
  void relevel(Vertex v, Hops level) {
    if (all_[v].is_fixed) return;
    if (all_[v].is_pinned) level = all_[v].level;
    edits_.cut(v);
    if (level > 0 && level < graph_.height) {
      if (level > all_[v].level) edits_.cut_children(v, level);
      edits_.settle(v, level);
    }
    finish(Counter::kLevelChanges);
  }

  void clear_below(Vertex v) {
    edits_.dissolve(v, draw(4) == 0 ? 3 : 1);
    finish(Counter::kChildRemovals, all_[v].children > 0 ? kNoVertex : v);
  }

  void trade_places(Vertex v, Vertex other) {
    if (all_[v].children == 0 || other == v || !is_free(other)) return;
    if (all_[v].is_fixed && moves_roots_) return move_root(v, other);
    const Hops level = all_[v].level;
    const Hops other_level = all_[other].children > 0 ? all_[other].level : graph_.height;
    if (!is_free(v) || other_level == level) return;
    edits_.cut(v);
    edits_.cut(other);
    edits_.cut_children(v, other_level);
    edits_.cut_children(other, level);
    edits_.settle(other, level);
    edits_.hold(other);
    if (other_level < graph_.height) edits_.settle(v, other_level);
    finish(Counter::kLevelSwaps);
  }

  // The weight of the edge between two vertices, or infinity.
  [[nodiscard]] Weight edge_between(Vertex u, Vertex v) {
    const Csr& rows = graph_.rows;
    for (ArcIndex arc = rows.offsets[u]; arc < rows.offsets[u + 1]; ++arc) {
      budget_.spend(1);
      if (rows.heads[arc] == v) return rows.edge_weights[arc];
    }
    return std::numeric_limits<Weight>::infinity();
  }

  void move_root(Vertex old_root, Vertex root) {
    std::vector<Vertex> roots = tree_.roots;
    std::ranges::replace(roots, old_root, root);
    const Weight old_edge = roots.size() == 2 ? all_[tree_.roots[1]].edge : 0;
    const Weight edge = roots.size() == 2 ? edge_between(root, roots[root == roots[0] ? 1 : 0]) : 0;
    if (std::isinf(edge)) return;

    const Hops level = all_[root].children > 0 ? all_[root].level : graph_.height;
    const Hops old_level = draw(2) == 0 ? level : 1;
    const std::span<const Weight> prices = graph_.rows.vertex_weights;
    edits_.cut(root);
    edits_.cut_children(old_root, old_level);
    LevelNode& old = edits_.edit(old_root, all_[old_root].children == 1 ? -prices[old_root] : 0);
    old = {.level = old_level, .children = old.children - 1};
    edits_.cut(old_root);
    LevelNode& fresh = edits_.edit(root, all_[root].children == 0 ? prices[root] : 0);
    fresh = {.children = fresh.children + 1, .is_fixed = true};
    edits_.edit(roots.back(), edge - old_edge).edge = edge;
    edits_.settle(root, 0);
    finish(Counter::kRootMoves);
    if (all_[root].is_fixed) tree_.roots = std::move(roots);
  }

  const LevelGraph& graph_;
  LevelTree tree_;
  std::vector<LevelNode>& all_;
  bool moves_roots_;
  WorkBudget& budget_;
  Annealing annealing_;
  LevelMoves edits_;
  std::vector<Vertex> members_;
  Weight cost_ = 0;  // Against the start.
};

}  // namespace

void draw_levels(const LevelGraph& graph, LevelTree& tree, WorkBudget& budget) {
  std::vector<LevelNode>& all = tree.vertices;
  // The vertices with children, each after all of its own.
  std::vector<Vertex> order;
  std::vector<Vertex> waiting(all.size());
  for (const LevelNode& node : all) {
    if (node.children > 0 && node.parent != kNoVertex) ++waiting[node.parent];
  }
  for (Vertex v = 0; v < all.size(); ++v) {
    if (all[v].children > 0 && waiting[v] == 0) order.push_back(v);
  }
  std::vector<Hops> latest(all.size(), graph.height - 1);
  for (std::size_t next = 0; next < order.size(); ++next) {
    const LevelNode& node = all[order[next]];
    if (node.is_pinned) latest[order[next]] = node.level;
    if (node.parent == kNoVertex) continue;
    latest[node.parent] = std::min(latest[node.parent], latest[order[next]] - 1);
    if (--waiting[node.parent] == 0) order.push_back(node.parent);
  }

  constexpr Hops kWidestGap = 8;
  const std::uint64_t odds = budget.random().below(4);
  for (const Vertex v : order | std::views::reverse) {
    if (all[v].is_fixed || all[v].is_pinned) continue;
    const Hops earliest = all[all[v].parent].level + 1;
    const Hops slack = std::min(latest[v] - earliest, kWidestGap);
    const bool takes_slack = budget.random().below(4) <= odds;
    all[v].level =
        earliest + (takes_slack ? static_cast<Hops>(budget.random().below(slack + 1)) : 0);
  }
  budget.spend(2 * all.size() + 8 * order.size());
}

void anneal(const LevelGraph& graph, LevelTree& tree, Schedule schedule, WorkBudget& budget) {
  const Weight unit = typical_cost(graph, tree);
  if (unit > 0) LevelSearch(graph, tree, schedule, unit, budget).run(tree);
}

}  // namespace orbweave::search
