#include "shallow/search/cheapest_parents.hpp"

#include <algorithm>
#include <atomic>
#include <bit>
#include <ranges>
#include <vector>

#include "kernels/least_keys.hpp"
#include "kernels/parallel.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {
namespace {

enum class Levelling : std::uint8_t { kLatest, kEarliest, kRandom };

void draw_levels(const Problem& problem, Tree& tree, std::span<const Vertex> parents,
                 Levelling levelling, kernels::Random& random) {
  const std::vector<Vertex> order = top_down(parents);
  std::vector<Hops> latest(tree.size(), problem.height);
  for (const Vertex place : order | std::views::reverse) {
    if (tree[place].level == 0) continue;
    latest[parents[place]] = std::min(latest[parents[place]], latest[place] - 1);
  }
  for (const Vertex place : order) {
    if (tree[place].level == 0) continue;
    const Hops earliest = tree[parents[place]].level + 1;
    Hops& level = tree[place].level;
    level = levelling == Levelling::kLatest ? latest[place] : earliest;
    if (levelling == Levelling::kRandom && earliest < latest[place]) {
      level += static_cast<Hops>(random.below(2));
    }
  }
}

// Returns how many nodes have found a cheaper parent. `places` has each vertex's node, if any.
// The levels stay as they are, so the nodes choose independently.
template <typename Rows>
std::size_t lower_each_edge(const Problem& problem, const Rows& rows, Tree& tree,
                            std::span<const Vertex> places, std::span<Vertex> parents,
                            const kernels::Team& team) {
  const std::size_t nodes_per_look = std::bit_ceil((std::size_t{1} << 16) / rows.scan_cost());
  std::atomic<std::size_t> gains = 0;
  std::atomic<bool> is_stopped = false;
  const auto level_of = [&](Vertex v) {
    return places[v] == kNoVertex ? problem.height : tree[places[v]].level;
  };
  const kernels::LeastKeys levels(team, problem.plane(), level_of);
  kernels::for_indices<kernels::kShortBlockSize>(team, tree.size(), [&](std::size_t place) {
    if ((place & (nodes_per_look - 1)) == 0 && problem.context.monitor.stop_reason())
      is_stopped = true;
    Node& node = tree[place];
    if (node.level == 0 || is_stopped) return;
    const auto [parent, weight] = rows.nearest(
        node.vertex, {node.parent, rows.weight(node.vertex, node.parent)},
        [&](Vertex u) { return level_of(u) < node.level; },
        [&](kernels::KdTree::Node at, Weight /*distance*/) { return levels[at] < node.level; });
    if (parent == node.parent) return;
    node.parent = parent;
    node.cost = weight + problem.prices[node.vertex];
    parents[place] = places[parent];
    gains.fetch_add(1, std::memory_order_relaxed);
  });
  return gains;
}

}  // namespace

void take_cheapest_parents(const Problem& problem, Tree& tree, kernels::Random random,
                           const kernels::Team& team) {
  constexpr int kMostPasses = 12;
  constexpr int kMostIdlePasses = 3;
  kernels::PageVector<Vertex> places = kernels::filled(team, problem.vertex_count(), kNoVertex);
  kernels::for_indices(team, tree.size(), [&](std::size_t place) {
    places[tree[place].vertex] = static_cast<Vertex>(place);
  });
  std::vector<Vertex> parents = parent_places(tree, team);
  for (int pass = 0, idle = 0; pass < kMostPasses && idle < kMostIdlePasses; ++pass) {
    draw_levels(problem, tree, parents, static_cast<Levelling>(pass % 3), random);
    const std::size_t gains = std::visit(
        [&](const auto& rows) {
          return lower_each_edge(problem, rows, tree, places, parents, team);
        },
        problem.rows);
    problem.context.recorder.count(runtime::Counter::kCheaperParents, gains);
    idle = gains > 0 ? 0 : idle + 1;
  }
  prune(problem, tree, team);
}

}  // namespace orbweave::shallow
