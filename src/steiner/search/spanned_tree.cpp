#include "steiner/search/spanned_tree.hpp"

#include <algorithm>
#include <ranges>

#include "kernels/disjoint_sets.hpp"
#include "kernels/ratio_scan.hpp"

namespace orbweave::steiner {

bool SpannedTree::span(const SteinerView& graph, std::span<const Vertex> vertices,
                       WorkBudget& budget) {
  for (const Entry& entry : entries_) node_of_[entry.vertex] = kNoNode;
  entries_.clear();
  members_.clear();
  order_.clear();
  cost_ = kernels::kInfinity;

  // While the tree grows, `node_of_` holds the members that it has yet to reach.
  for (const Vertex v : vertices) {
    if (node_of_[v] != kNoNode) continue;
    node_of_[v] = static_cast<Node>(members_.size());
    members_.push_back({.vertex = v, .edge = kernels::kInfinity});
  }
  if (const Node root = node_of_[graph.any_terminal(budget)]; root != kNoNode) {
    run_prim(graph, root, budget);
  }
  for (const Member& member : members_) node_of_[member.vertex] = kNoNode;

  const auto reached = std::ranges::count_if(
      order_, [&](std::uint32_t index) { return graph.is_terminal(members_[index].vertex); });
  if (static_cast<std::size_t>(reached) < graph.terminals.size()) return false;
  number_in_preorder(graph);
  return true;
}

void SpannedTree::run_prim(const SteinerView& graph, std::uint32_t root, WorkBudget& budget) {
  members_[root].edge = 0;
  members_[root].parent = root;
  heap_.push(0, root);
  while (!heap_.empty()) {
    const std::uint32_t index = heap_.pop().item;
    const Vertex v = members_[index].vertex;
    if (node_of_[v] == kNoNode) continue;
    node_of_[v] = kNoNode;
    order_.push_back(index);
    budget.spend(graph.degree(v) + kHeapSteps);
    graph.for_each_arc(v, [&](Vertex u, Weight edge) {
      const Node other = node_of_[u];
      if (other == kNoNode || edge >= members_[other].edge) return;
      members_[other].edge = edge;
      members_[other].parent = index;
      heap_.push(edge, other);
    });
  }
}

// A member joined after its parent. So one scan back sizes the subtrees, with 0 for those that
// hold no terminal, and one scan forth places them.
void SpannedTree::number_in_preorder(const SteinerView& graph) {
  for (const std::uint32_t index : order_ | std::views::reverse) {
    Member& member = members_[index];
    if (member.size == 0 && !graph.is_terminal(member.vertex)) continue;
    ++member.size;
    if (member.parent != index) members_[member.parent].size += member.size;
  }
  entries_.resize(members_[order_.front()].size);
  cost_ = 0;
  for (const std::uint32_t index : order_) {
    Member& member = members_[index];
    if (member.size == 0) continue;
    Member& parent = members_[member.parent];
    const Node node = parent.next_child;
    parent.next_child += member.size;
    member.next_child = node + 1;
    node_of_[member.vertex] = node;
    entries_[node] = {member.vertex, node_of_[parent.vertex], node + member.size, member.edge};
    cost_ += member.edge + graph.weight(member.vertex);
  }
}

Solution SpannedTree::solution() const {
  Solution solution{.cost = cost_};
  solution.items.reserve(entries_.size());
  for (const Entry& entry : entries_) solution.items.push_back(entry.vertex);
  std::ranges::sort(solution.items);
  return solution;
}

Solution evaluate(const SteinerView& graph, std::span<const Vertex> vertices, WorkBudget& budget) {
  SpannedTree tree(graph.vertex_count());
  tree.span(graph, vertices, budget);
  return tree.solution();
}

bool joins_terminals(const SteinerView& graph, std::span<const Vertex> vertices) {
  kernels::DisjointSets components(graph.vertex_count());
  for (const Vertex v : vertices) {
    graph.for_each_arc(v, [&](Vertex u, Weight /*edge*/) {
      if (u < v && std::ranges::binary_search(vertices, u)) components.unite(u, v);
    });
  }
  return std::ranges::all_of(graph.terminals, [&](Vertex terminal) {
    return components.find(terminal) == components.find(graph.terminals.front());
  });
}

}  // namespace orbweave::steiner
