#include "prize/pruning.hpp"

#include <algorithm>
#include <numeric>
#include <ranges>
#include <utility>

#include "kernels/flags.hpp"
#include "kernels/spanning_forest.hpp"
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
// enough once one is left.
class StrongPruning {
 public:
  StrongPruning(const PrizeView& graph, std::span<const Vertex> vertices,
                std::span<const Edge> edges, const kernels::Team& team)
      : edges_(edges), nodes_(kernels::tabulate<Node>(team, vertices.size(), [&](std::size_t at) {
          return Node{graph.prizes[vertices[at]] - graph.weight(vertices[at]), 0, 0};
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
    // A required vertex must be the top, so it is never taken for a leaf.
    const auto required = std::ranges::find(nodes_, kRequired, &Node::worth);
    if (required != nodes_.end()) required->degree += 2;
    peel();
    const auto top =
        required != nodes_.end() ? required : std::ranges::max_element(nodes_, {}, &Node::worth);
    is_kept[static_cast<std::size_t>(top - nodes_.begin())] = 1;
    Weight total = 0;
    for (const auto& [child, parent] : paying_ | std::views::reverse) {
      if (is_kept[parent] == 0) continue;
      is_kept[child] = 1;
      total += edges_[nodes_[child].edge].weight;
    }
    return total;
  }

 private:
  struct Node {
    Weight worth;  // Of the best subtree with this top, among the nodes that have been peeled.
    Vertex degree;
    Vertex edge;
  };

  void peel() {
    for (Vertex first = 0; first < nodes_.size(); ++first) {
      for (Vertex leaf = first; nodes_[leaf].degree == 1;) {
        Node& node = nodes_[leaf];
        const Edge& edge = edges_[node.edge];
        const Vertex parent = edge.u ^ edge.v ^ leaf;
        node.degree = 0;
        --nodes_[parent].degree;
        nodes_[parent].edge ^= node.edge;
        if (node.worth > edge.weight) {
          nodes_[parent].worth += node.worth - edge.weight;
          paying_.emplace_back(leaf, parent);
        }
        leaf = parent;
      }
    }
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
