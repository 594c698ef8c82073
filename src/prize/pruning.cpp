#include "prize/pruning.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

#include "kernels/flags.hpp"
#include "kernels/spanning_forest.hpp"
#include "prize/steiner_problem.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::prize {
namespace {

kernels::PageVector<Vertex> positions_of(const PrizeView& graph, std::span<const Vertex> vertices,
                                         WorkBudget& budget) {
  budget.spend(graph.vertex_count() / 8);
  auto positions = kernels::filled(budget.team(), graph.vertex_count(), kNoVertex);
  kernels::for_indices(budget.team(), vertices.size(), [&](std::size_t position) {
    positions[vertices[position]] = static_cast<Vertex>(position);
  });
  return positions;
}

// Takes a forest apart leaf by leaf. A node knows its edges only by their exclusive or, which is
// enough once one is left. It adds costs and never subtracts, so a large prize that is collected
// cannot drown a small one.
class StrongPruning {
 public:
  StrongPruning(const PrizeView& graph, std::span<const Vertex> vertices,
                std::span<const Edge> edges, const kernels::Team& team)
      : edges_(edges), nodes_(kernels::tabulate<Node>(team, vertices.size(), [&](std::size_t at) {
          const Vertex v = vertices[at];
          return Node{graph.prizes[v], graph.weight(v), kRequired, kNoVertex, 0, 0};
        })) {
    for (Vertex id = 0; id < edges.size(); ++id) {
      for (const Vertex end : {edges[id].u, edges[id].v}) {
        ++nodes_[end].degree;
        nodes_[end].edge ^= id;
      }
    }
  }

  // Flags the best subtree, and returns the weight of its edges.
  Weight run(kernels::Flags& is_kept) {
    Node forest{0, kRequired, kRequired, 0, 0, 0};
    for (Vertex first = 0; first < nodes_.size(); ++first) {
      Vertex next = first;
      while (nodes_[next].degree == 1) next = peel(next);
      if (nodes_[next].degree == 0) take_in(forest, next);
    }
    is_kept[forest.top] = 1;
    Weight total = 0;
    for (const auto& [child, parent] : paying_ | std::views::reverse) {
      if (is_kept[parent] == 0) continue;
      is_kept[child] = 1;
      total += edges_[nodes_[child].edge].weight;
    }
    return total;
  }

 private:
  static constexpr Vertex kTaken = kNoVertex;

  // What the node and those that it has taken in cost, by where the tree is.
  struct Node {
    Weight if_elsewhere;
    Weight if_held;
    Weight if_below;
    Vertex top;  // Of the tree below.
    Vertex degree;
    Vertex edge;
  };

  void take_in(Node& parent, Vertex position) {
    Node& child = nodes_[position];
    child.degree = kTaken;
    const bool is_top = child.if_held < child.if_below;
    const Weight if_there = parent.if_elsewhere + (is_top ? child.if_held : child.if_below);
    parent.if_below += child.if_elsewhere;
    parent.if_elsewhere += child.if_elsewhere;
    if (if_there >= parent.if_below) return;
    parent.if_below = if_there;
    parent.top = is_top ? position : child.top;
  }

  // Returns the parent.
  Vertex peel(Vertex leaf) {
    const Node& node = nodes_[leaf];
    const Edge& edge = edges_[node.edge];
    const Vertex position = edge.u ^ edge.v ^ leaf;
    Node& parent = nodes_[position];
    --parent.degree;
    parent.edge ^= node.edge;
    const Weight if_joined = node.if_held + edge.weight;
    parent.if_held += std::min(if_joined, node.if_elsewhere);
    if (if_joined < node.if_elsewhere) paying_.emplace_back(leaf, position);
    take_in(parent, leaf);
    return position;
  }

  std::span<const Edge> edges_;
  kernels::PageVector<Node> nodes_;
  std::vector<std::pair<Vertex, Vertex>> paying_;  // Children with their parents, from below.
};

}  // namespace

std::vector<Edge> spanning_forest(const PrizeView& graph, std::span<const Vertex> vertices,
                                  WorkBudget& budget) {
  const kernels::PageVector<Vertex> positions = positions_of(graph, vertices, budget);
  const auto count = static_cast<Vertex>(vertices.size());
  const std::vector<Edge> induced = steiner::induced_edges(graph.rows, vertices, positions, budget);
  // Of equal edges the earlier one wins.
  std::vector<std::vector<Edge>> by_weighted_ends(3);
  for (std::size_t ends = 0; ends < by_weighted_ends.size(); ++ends) {
    by_weighted_ends[ends] = kernels::collect<Edge>(
        budget.team(), induced.size(), [&](std::size_t id, std::vector<Edge>& out) {
          const auto is_weighted = [&](Vertex at) { return graph.weight(vertices[at]) > 0; };
          if (std::size_t{is_weighted(induced[id].u)} + is_weighted(induced[id].v) == ends)
            out.push_back(induced[id]);
        });
    if (by_weighted_ends[ends].size() == induced.size()) break;
  }
  budget.spend(4 * induced.size());
  return kernels::minimum_spanning_forest(
      budget.team(), count,
      kernels::concatenate<std::vector<Edge>>(budget.team(), std::move(by_weighted_ends)));
}

Solution prune(const PrizeView& graph, std::span<const Vertex> vertices,
               std::span<const Edge> edges, WorkBudget& budget) {
  if (vertices.empty()) return {};
  const kernels::Team& team = budget.team();
  budget.spend(4 * vertices.size() + graph.terminals.size() / 2);
  kernels::Flags is_kept = kernels::filled<std::uint8_t>(team, vertices.size(), 0);
  const Weight of_edges = StrongPruning(graph, vertices, edges, team).run(is_kept);
  std::vector<Vertex> kept = kernels::flagged(team, is_kept);
  const Weight of_vertices = kernels::reduce(team, kept.size(), Weight{0}, [&](std::size_t index) {
    return graph.weight(kept[index] = vertices[kept[index]]);
  });
  const Weight cost = of_edges + of_vertices + prizes_left_out(graph, kept, team);
  return {std::move(kept), cost};
}

Solution evaluate(const PrizeView& graph, std::span<const Vertex> vertices, WorkBudget& budget) {
  return prune(graph, vertices, spanning_forest(graph, vertices, budget), budget);
}

Solution best_subtree(const PrizeView& graph, std::span<const Edge> forest, WorkBudget& budget) {
  const kernels::Team& team = budget.team();
  kernels::Flags is_member = kernels::flags_of(team, graph.vertex_count(), graph.terminals);
  kernels::for_indices(team, forest.size(), [&](std::size_t id) {
    for (const Vertex end : {forest[id].u, forest[id].v}) kernels::store_relaxed(is_member[end], 1);
  });
  const std::vector<Vertex> vertices = kernels::flagged(team, is_member);
  const kernels::PageVector<Vertex> positions = positions_of(graph, vertices, budget);
  const auto edges = kernels::tabulate<Edge>(team, forest.size(), [&](std::size_t id) {
    return Edge{positions[forest[id].u], positions[forest[id].v], forest[id].weight};
  });
  return evaluate(graph, prune(graph, vertices, edges, budget).items, budget);
}

Vertex best_single_vertex(const PrizeView& graph, const kernels::Team& team) {
  using Rated = std::pair<Weight, Vertex>;
  const auto rate = [&](std::size_t index) {
    const auto v = static_cast<Vertex>(index);
    return Rated{graph.weight(v) - graph.prizes[v], v};
  };
  return kernels::reduce(team, graph.vertex_count(), rate(0), rate, std::ranges::min).second;
}

std::vector<Vertex> possible_leaves(const PrizeView& graph, const kernels::Team& team) {
  const Vertex single = best_single_vertex(graph, team);
  return terminals_where(graph, team, [&](Vertex v) {
    const auto edges = graph.rows.edge_weights.subspan(graph.rows.offsets[v], graph.degree(v));
    return v == single || graph.is_required(v) ||
           std::ranges::any_of(edges, [&](Weight edge) { return edge < graph.prizes[v]; });
  });
}

Weight prizes_left_out(const PrizeView& graph, std::span<const Vertex> vertices,
                       const kernels::Team& team) {
  const std::span<const Vertex> terminals = graph.terminals;
  std::vector<Weight> sums(kernels::block_count(terminals.size()));
  kernels::for_blocks(team, terminals.size(), [&](std::size_t begin, std::size_t end) {
    Weight sum = 0;
    auto held = std::ranges::lower_bound(vertices, terminals[begin]);
    for (const Vertex terminal : terminals.subspan(begin, end - begin)) {
      while (held != vertices.end() && *held < terminal) ++held;
      if (held == vertices.end() || *held != terminal) sum += graph.prizes[terminal];
    }
    sums[begin / kernels::kBlockSize] = sum;
  });
  return std::accumulate(sums.begin(), sums.end(), Weight{0});
}

}  // namespace orbweave::prize
