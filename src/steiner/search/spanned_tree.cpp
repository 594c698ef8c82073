#include "steiner/search/spanned_tree.hpp"

#include <algorithm>
#include <ranges>

#include "kernels/disjoint_sets.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/rooted_tree.hpp"
#include "kernels/shared_sets.hpp"
#include "kernels/spanning_forest.hpp"
#include "runtime/slices.hpp"

namespace orbweave::steiner {

// Rows ascend, so only the part before the vertex itself is read.
std::vector<Edge> induced_edges(const Csr& rows, std::span<const Vertex> vertices,
                                std::span<const Vertex> positions, WorkBudget& budget) {
  const auto list = [&](const runtime::Slice& slice, WorkBudget& own, std::vector<Edge>& out) {
    for (Vertex member = slice.begin; member < slice.end; ++member) {
      const Vertex v = vertices[member];
      if (positions[v] != member) continue;
      own.spend(kernels::degree(rows, v) + kHeapSteps);
      for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1] && rows.heads[arc] < v;
           ++arc) {
        const Vertex other = positions[rows.heads[arc]];
        if (other != kNoVertex) out.push_back({other, member, rows.edge_weights[arc]});
      }
    }
  };
  return runtime::Slices(budget, vertices.size(), kHeapSteps * vertices.size())
      .collect<Edge>(budget, list);
}

bool SpannedTree::span(const SteinerView& graph, std::span<const Vertex> vertices,
                       WorkBudget& budget) {
  constexpr std::size_t kItemsPerVertex = 4;
  kernels::for_indices(budget.team(), entries_.size(),
                       [&](std::size_t node) { node_of_[entries_[node].vertex] = kNoNode; });
  entries_.clear();
  cost_ = kernels::kInfinity;
  return budget.tasks_for(kItemsPerVertex * vertices.size()) > 1
             ? span_on_team(graph, vertices, budget)
             : span_serially(graph, vertices, budget);
}

bool SpannedTree::span_serially(const SteinerView& graph, std::span<const Vertex> vertices,
                                WorkBudget& budget) {
  members_.clear();
  order_.clear();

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

// The minimum spanning tree of the root's component, between positions in `vertices`.
std::vector<Edge> SpannedTree::spanning_edges(const SteinerView& graph,
                                              std::span<const Vertex> vertices, Vertex root,
                                              WorkBudget& budget) {
  const kernels::Team& team = budget.team();
  const auto count = static_cast<Vertex>(vertices.size());
  const std::vector<Edge> induced = induced_edges(graph.rows, vertices, node_of_, budget);
  std::vector<Edge> forest = kernels::minimum_spanning_forest(team, count, induced);
  if (forest.size() + 1 == count) return forest;
  kernels::SharedSets trees(team, count);
  kernels::for_indices(team, forest.size(),
                       [&](std::size_t edge) { trees.unite(forest[edge].u, forest[edge].v); });
  return kernels::collect<Edge>(team, forest.size(), [&](std::size_t edge, std::vector<Edge>& out) {
    if (trees.find(forest[edge].u) == trees.find(root)) out.push_back(forest[edge]);
  });
}

bool SpannedTree::span_on_team(const SteinerView& graph, std::span<const Vertex> vertices,
                               WorkBudget& budget) {
  const kernels::Team& team = budget.team();
  kernels::for_indices(team, vertices.size(), [&](std::size_t member) {
    kernels::write_min(node_of_[vertices[member]], static_cast<Node>(member));
  });
  const Vertex root = node_of_[graph.any_terminal(budget)];
  const std::vector<Edge> edges =
      root != kNoNode ? spanning_edges(graph, vertices, root, budget) : std::vector<Edge>();
  kernels::for_indices(team, vertices.size(), [&](std::size_t member) {
    kernels::store_relaxed(node_of_[vertices[member]], kNoNode);
  });
  if (root == kNoNode) return false;
  const kernels::PageVector<kernels::RootedNode> whole =
      kernels::root_tree(team, static_cast<Vertex>(vertices.size()), edges, root);

  // A node stays if there is a terminal in its subtree.
  const auto count_before = [&](const auto& holds) {
    kernels::PageVector<Node> counts = kernels::tabulate<Node>(
        team, whole.size() + 1,
        [&](std::size_t place) { return place < whole.size() && holds(place); });
    kernels::exclusive_scan(team, std::span(counts));
    return counts;
  };
  const kernels::PageVector<Node> terminals = count_before(
      [&](std::size_t place) { return graph.is_terminal(vertices[whole[place].vertex]); });
  if (terminals.back() < graph.terminals.size()) return false;
  const auto stays = [&](std::size_t place) {
    return terminals[whole[place].end] > terminals[place];
  };
  const kernels::PageVector<Node> nodes = count_before(stays);
  entries_.resize(nodes.back());
  cost_ = kernels::reduce(team, whole.size(), Weight{0}, [&](std::size_t place) -> Weight {
    if (!stays(place)) return 0;
    const kernels::RootedNode& rooted = whole[place];
    const Vertex v = vertices[rooted.vertex];
    const Weight edge = place == 0 ? 0 : edges[rooted.edge].weight;
    node_of_[v] = nodes[place];
    entries_[nodes[place]] = {v, nodes[rooted.parent], nodes[rooted.end], edge};
    return edge + graph.weight(v);
  });
  return true;
}

Solution SpannedTree::solution(const kernels::Team& team) const {
  Solution solution{.cost = cost_};
  solution.items.reserve(entries_.size());
  for (const Entry& entry : entries_) solution.items.push_back(entry.vertex);
  kernels::sort(team, std::span(solution.items));
  return solution;
}

Solution evaluate(const SteinerView& graph, std::span<const Vertex> vertices, WorkBudget& budget) {
  SpannedTree tree(graph.vertex_count(), budget.team());
  tree.span(graph, vertices, budget);
  return tree.solution(budget.team());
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
