#include "shallow/tree.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

#include "kernels/parallel.hpp"
#include "kernels/rooted_tree.hpp"

namespace orbweave::shallow {

Tree seed_of(const Root& root) {
  Tree seed;
  for (const Vertex end : root.ends()) seed.push_back({end, kNoVertex, 0, 0});
  return seed;
}

Tree paid_seed_of(const Problem& problem, const Root& root) {
  const auto [first, second] = root.vertices;
  Tree seed{{first, kNoVertex, 0, problem.prices[first]}};
  if (second != kNoVertex) {
    seed.push_back({second, first, 0, problem.weight(first, second) + problem.prices[second]});
  }
  return seed;
}

void append_branch(Tree& nodes, const Tree& branch, Hops levels) {
  for (const Node& node : branch) {
    if (node.level > 0) nodes.push_back({node.vertex, node.parent, node.level + levels, node.cost});
  }
}

void merge(Tree& nodes, const kernels::Team& team) {
  const auto precedes = [](const Node& a, const Node& b) {
    return std::tie(a.vertex, a.level, a.cost, a.parent) <
           std::tie(b.vertex, b.level, b.cost, b.parent);
  };
  // The recursions merge many tiny trees, for which a stable sort's buffer would cost too much.
  if (team.size() == 1) {
    std::ranges::sort(nodes, precedes);
  } else {
    kernels::sort(team, std::span(nodes), precedes);
  }
  nodes.erase(std::ranges::unique(nodes, {}, &Node::vertex).begin(), nodes.end());
}

std::vector<Vertex> parent_places(const Tree& tree, const kernels::Team& team) {
  std::vector<Vertex> parents(tree.size(), kNoVertex);
  kernels::for_indices<kernels::kShortBlockSize>(team, tree.size(), [&](std::size_t place) {
    if (tree[place].parent == kNoVertex) return;
    const auto parent = std::ranges::lower_bound(tree, tree[place].parent, {}, &Node::vertex);
    parents[place] = static_cast<Vertex>(parent - tree.begin());
  });
  return parents;
}

std::vector<Vertex> top_down(std::span<const Vertex> parents) {
  std::vector<Vertex> order;
  order.reserve(parents.size());
  std::vector<std::uint8_t> is_listed(parents.size());
  for (Vertex start = 0; start < parents.size(); ++start) {
    const auto first = static_cast<std::ptrdiff_t>(order.size());
    for (Vertex place = start; place != kNoVertex && is_listed[place] == 0;
         place = parents[place]) {
      is_listed[place] = 1;
      order.push_back(place);
    }
    std::reverse(order.begin() + first, order.end());
  }
  return order;
}

void prune(const Problem& problem, Tree& tree, const kernels::Team& team) {
  const std::vector<Vertex> parents = parent_places(tree, team);
  const std::vector<Vertex> order = top_down(parents);
  std::vector<std::size_t> below(tree.size());  // The terminals at and under each node.
  kernels::for_indices<kernels::kShortBlockSize>(team, tree.size(), [&](std::size_t place) {
    below[place] = std::ranges::binary_search(problem.terminals, tree[place].vertex) ? 1 : 0;
  });
  for (const Vertex place : order | std::views::reverse) {
    if (parents[place] != kNoVertex) below[parents[place]] += below[place];
  }
  // The lowest node that is above all terminals is the new top.
  Vertex top = order.front();
  for (const Vertex place : order) {
    if (place == top || below[place] < problem.terminals.size()) continue;
    below[top] = 0;
    top = place;
  }
  tree[top] = {tree[top].vertex, kNoVertex, 0, problem.prices[tree[top].vertex]};
  std::size_t kept = 0;
  for (std::size_t place = 0; place < tree.size(); ++place) {
    if (below[place] > 0) tree[kept++] = tree[place];
  }
  tree.resize(kept);
}

Weight cost_of(const Tree& tree) {
  Weight cost = 0;
  for (const Node& node : tree) cost += node.cost;
  return cost;
}

// A longest path bends at one node, and its middle lies on the longer of its two arms.
Middle middle_of(const Tree& tree, const kernels::Team& team) {
  const std::vector<Vertex> parents = parent_places(tree, team);
  const std::vector<Vertex> order = top_down(parents);
  std::vector<Hops> heights(tree.size());
  std::vector<Vertex> tallest_child(tree.size(), kNoVertex);
  Hops diameter = 0;
  Vertex bend = order.front();
  for (const Vertex place : order | std::views::drop(1) | std::views::reverse) {
    const Vertex parent = parents[place];
    const Hops arm = heights[place] + 1;
    if (heights[parent] + arm > diameter) {
      diameter = heights[parent] + arm;
      bend = parent;
    }
    if (arm > heights[parent]) {
      heights[parent] = arm;
      tallest_child[parent] = place;
    }
  }
  Vertex middle = bend;
  while (heights[middle] > (diameter + 1) / 2) middle = tallest_child[middle];
  if (diameter % 2 == 0) return {diameter, tree[middle].vertex};
  const auto [first, second] = std::minmax(tree[middle].vertex, tree[tallest_child[middle]].vertex);
  return {diameter, {first, second}};
}

Tree hang(const Problem& problem, std::span<const Edge> edges, const Root& root) {
  const kernels::Team& team = problem.context.team;
  const auto nodes = kernels::root_tree(team, problem.vertex_count(), edges, root.vertices[0]);
  // The root's second end is at level 0 too, and takes its subtree along.
  const auto second = std::ranges::find(nodes, root.vertices[1], &kernels::RootedNode::vertex);
  const auto raised_begin = static_cast<std::size_t>(second - nodes.begin());
  const std::size_t raised_end = second != nodes.end() ? second->end : 0;
  Tree tree(nodes.size());
  tree[0] = paid_seed_of(problem, root).front();
  kernels::for_indices<kernels::kShortBlockSize>(team, nodes.size(), [&](std::size_t place) {
    if (place == 0) return;
    const kernels::RootedNode& node = nodes[place];
    const bool is_raised = raised_begin <= place && place < raised_end;
    tree[place] = {node.vertex, nodes[node.parent].vertex, node.depth - (is_raised ? 1 : 0),
                   edges[node.edge].weight + problem.prices[node.vertex]};
  });
  merge(tree, team);
  return tree;
}

Tree hang_from_centre(const Problem& problem, std::span<const Edge> edges) {
  if (problem.fixed_root) return hang(problem, edges, *problem.fixed_root);
  const Root centre =
      middle_of(hang(problem, edges, problem.terminals.front()), problem.context.team).centre;
  return hang(problem, edges, problem.is_odd ? centre : centre.vertices[0]);
}

std::optional<Tree> hang_if_shallow(const Problem& problem, std::span<const Edge> edges) {
  Tree tree = hang_from_centre(problem, edges);
  if (std::ranges::max(tree, {}, &Node::level).level > problem.height) return std::nullopt;
  return tree;
}

}  // namespace orbweave::shallow
