#include "search/levels/level_draws.hpp"

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <vector>

#include "kernels/parallel.hpp"
#include "kernels/rooted_tree.hpp"

namespace orbweave::search {
namespace {

using kernels::RootedNode;

// Between the levels of a spanning tree, for the vertices that moves put there.
constexpr Hops kLevelSpacing = 4;

// In one draw, vertices take slack with the same odds.
class SlackDealer {
 public:
  explicit SlackDealer(kernels::Random& random) : random_(random), odds_(random.below(4)) {}

  [[nodiscard]] Hops level_between(Hops earliest, Hops latest) {
    constexpr Hops kWidestGap = 8;
    if (random_.below(4) > odds_) return earliest;
    return earliest + static_cast<Hops>(random_.below(std::min(latest - earliest, kWidestGap) + 1));
  }

 private:
  kernels::Random& random_;
  std::uint64_t odds_;
};

// The edges between vertices that have children, each from the child.
kernels::PageVector<Edge> inner_edges(const kernels::Team& team, const LevelTree& tree,
                                      std::span<const Vertex> members) {
  return kernels::collect<Edge, kernels::PageVector<Edge>>(
      team, members.size(), [&](std::size_t index, auto& out) {
        const Vertex v = members[index];
        const LevelNode& node = tree.vertices[v];
        if (node.children == 0 || v == tree.roots.front()) return;
        out.push_back({v, node.is_root ? tree.roots.front() : node.parent, node.edge});
      });
}

// In preorder, both scans read one small array nearly in sequence.
void deal_slack(const LevelGraph& graph, LevelTree& tree, std::span<const RootedNode> order,
                WorkBudget& budget) {
  std::vector<Hops> levels(order.size(), graph.height - 1);  // At first, the latest.
  for (std::size_t at = order.size() - 1; at > 0; --at) {
    levels[order[at].parent] = std::min(levels[order[at].parent], levels[at] - 1);
  }
  SlackDealer dealer(budget.random());
  for (std::size_t at = 0; at < order.size(); ++at) {
    const bool is_root = at == 0 || order[at].vertex == tree.roots.back();
    levels[at] = is_root ? 0 : dealer.level_between(levels[order[at].parent] + 1, levels[at]);
  }
  kernels::for_indices(budget.team(), order.size(),
                       [&](std::size_t at) { tree.vertices[order[at].vertex].level = levels[at]; });
}

void hang_in_order(LevelTree& tree, std::span<const Edge> edges, std::span<const RootedNode> order,
                   std::size_t pass, WorkBudget& budget) {
  // Degrees stay as they are. A root has no parent among its neighbours, and counts itself.
  LevelNode& old_root = tree.vertices[tree.roots.front()];
  old_root.children -= 2;
  old_root.is_root = false;
  tree.roots.front() = order.front().vertex;
  LevelNode& root = tree.vertices[tree.roots.front()];
  root = {.children = root.children + 2, .is_root = true};

  const auto count = static_cast<Vertex>(order.size());
  const kernels::Random ties(budget.random().next());
  const auto level_at = [&](Vertex at) -> Hops {
    const RootedNode& place = order[at];
    if (pass % 3 == 1) return kLevelSpacing * at;
    if (pass % 3 == 2) return kLevelSpacing * (count - place.end + place.depth);
    return kLevelSpacing * (count - (place.end - at)) +
           static_cast<Hops>(ties.fork(at).below(kLevelSpacing - 1));
  };
  kernels::for_indices(budget.team(), count, [&](std::size_t at) {
    if (at == 0) return;
    LevelNode& node = tree.vertices[order[at].vertex];
    node.parent = order[order[at].parent].vertex;
    node.edge = edges[order[at].edge].weight;
    node.level = level_at(static_cast<Vertex>(at));
  });
}

}  // namespace

void draw_levels(const LevelGraph& graph, LevelTree& tree, WorkBudget& budget) {
  const std::span<LevelNode> all = tree.vertices;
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
    if (node.parent == kNoVertex) continue;
    latest[node.parent] = std::min(latest[node.parent], latest[order[next]] - 1);
    if (--waiting[node.parent] == 0) order.push_back(node.parent);
  }

  SlackDealer dealer(budget.random());
  for (const Vertex v : order | std::views::reverse) {
    if (all[v].is_root) continue;
    all[v].level = dealer.level_between(all[all[v].parent].level + 1, latest[v]);
  }
  budget.spend(2 * all.size() + 8 * order.size());
}

void draw_levels(const LevelGraph& graph, LevelTree& tree, std::span<const Vertex> members,
                 std::size_t pass, WorkBudget& budget) {
  const kernels::PageVector<Edge> edges = inner_edges(budget.team(), tree, members);
  const bool is_free =
      graph.is_spanning && !edges.empty() && edges.size() + 1 < graph.height / kLevelSpacing;
  const Vertex root = is_free ? edges[budget.random().below(edges.size())].u : tree.roots.front();
  const auto order = kernels::root_tree(budget.team(), graph.vertex_count(), edges, root);
  if (is_free) {
    hang_in_order(tree, edges, order, pass, budget);
  } else {
    deal_slack(graph, tree, order, budget);
  }
  budget.spend(graph.vertex_count() + 8 * order.size());
}

}  // namespace orbweave::search
