#include "shallow/tree.hpp"

#include <algorithm>
#include <ranges>
#include <tuple>

#include "graph/build.hpp"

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

void merge(Tree& nodes) {
  std::ranges::sort(nodes, {}, [](const Node& node) {
    return std::tie(node.vertex, node.level, node.cost, node.parent);
  });
  nodes.erase(std::ranges::unique(nodes, {}, &Node::vertex).begin(), nodes.end());
}

std::vector<Vertex> parent_places(const Tree& tree) {
  std::vector<Vertex> parents(tree.size());
  std::ranges::transform(tree, parents.begin(), [&](const Node& node) {
    if (node.parent == kNoVertex) return kNoVertex;
    return static_cast<Vertex>(std::ranges::lower_bound(tree, node.parent, {}, &Node::vertex) -
                               tree.begin());
  });
  return parents;
}

std::vector<Vertex> top_down(std::span<const Vertex> parents) {
  std::vector<Vertex> order;
  order.reserve(parents.size());
  std::vector<bool> is_listed(parents.size());
  for (Vertex start = 0; start < parents.size(); ++start) {
    const auto first = static_cast<std::ptrdiff_t>(order.size());
    for (Vertex place = start; place != kNoVertex && !is_listed[place]; place = parents[place]) {
      is_listed[place] = true;
      order.push_back(place);
    }
    std::reverse(order.begin() + first, order.end());
  }
  return order;
}

void prune(const Problem& problem, Tree& tree) {
  const std::vector<Vertex> parents = parent_places(tree);
  const std::vector<Vertex> order = top_down(parents);
  std::vector<std::size_t> below(tree.size());  // The terminals at and under each node.
  for (const Vertex place : order | std::views::reverse) {
    below[place] += std::ranges::binary_search(problem.terminals, tree[place].vertex) ? 1U : 0U;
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
Middle middle_of(const Tree& tree) {
  const std::vector<Vertex> parents = parent_places(tree);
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
  const graph::OwnedCsr rows =
      graph::build_rows(kernels::kOneThread, problem.vertex_count(), edges);
  const GraphView links(rows.view());
  Tree tree = paid_seed_of(problem, root);
  for (std::size_t index = 0; index < tree.size(); ++index) {
    const Node node = tree[index];
    for (std::size_t place = 0; const Vertex v : links.neighbours(node.vertex)) {
      const Weight cost = links.edge_weights(node.vertex)[place++] + problem.prices[v];
      if (v != node.parent && !root.holds(v))
        tree.push_back({v, node.vertex, node.level + 1, cost});
    }
  }
  merge(tree);
  return tree;
}

Tree hang_from_centre(const Problem& problem, std::span<const Edge> edges) {
  if (problem.fixed_root) return hang(problem, edges, *problem.fixed_root);
  const Root centre = middle_of(hang(problem, edges, problem.terminals.front())).centre;
  return hang(problem, edges, problem.is_odd ? centre : centre.vertices[0]);
}

}  // namespace orbweave::shallow
