#include "tests/support/literal_spiders.hpp"

#include <algorithm>
#include <optional>

#include "tests/support/infinity.hpp"

namespace orbweave::testing {
namespace {

// Bellman and Ford's algorithm. Edges within a tree are free.
std::vector<Weight> legs_from(Vertex root, const GraphView& graph,
                              const std::vector<Weight>& unpaid,
                              const std::vector<Vertex>& tree_of) {
  std::vector<Weight> legs(graph.vertex_count(), kInfinity);
  legs[root] = 0;
  for (bool changed = true; changed;) {
    changed = false;
    for (Vertex u = 0; u < graph.vertex_count(); ++u) {
      for (std::size_t i = 0; i < graph.neighbours(u).size(); ++i) {
        const Vertex v = graph.neighbours(u)[i];
        const bool paid = tree_of[u] != kNoVertex && tree_of[u] == tree_of[v];
        const Weight through = legs[u] + unpaid[u] + (paid ? 0 : graph.edge_weights(u)[i]);
        changed |= through < legs[v];
        legs[v] = std::min(legs[v], through);
      }
    }
  }
  return legs;
}

bool is_active(Vertex tree, const std::vector<Vertex>& tree_of, const ProperFunction& demands) {
  const ProperFunction::Merge merge = demands.start();
  std::optional<std::size_t> first;
  bool active = false;
  for (std::size_t index = 0; index < demands.terminals.size(); ++index) {
    if (tree_of[demands.terminals[index]] != tree) continue;
    active = !first || merge(*first, index);
    first = first.value_or(index);
  }
  return active;
}

}  // namespace

LiteralSpiders::LiteralSpiders(const GraphView& graph, std::span<const Vertex> vertices,
                               std::span<const Edge> edges, const ProperFunction* demands)
    : unpaid_(graph.csr().vertex_weights.begin(), graph.csr().vertex_weights.end()) {
  std::vector<Vertex> tree_of(graph.vertex_count(), kNoVertex);
  for (const Vertex v : vertices) {
    tree_of[v] = v;
    unpaid_[v] = 0;
  }
  for (const Edge& edge : edges) {
    std::replace(tree_of.begin(), tree_of.end(), Vertex{tree_of[edge.u]}, Vertex{tree_of[edge.v]});
  }
  for (const Vertex v : vertices) {
    if (tree_of[v] != v || (demands != nullptr && !is_active(v, tree_of, *demands))) continue;
    roots_.push_back(v);
    legs_.push_back(legs_from(v, graph, unpaid_, tree_of));
  }
}

Weight LiteralSpiders::least_ratio(std::size_t least_legs) const {
  Weight least = kInfinity;
  for (std::size_t centre = 0; centre < unpaid_.size(); ++centre) {
    std::vector<Weight> legs;
    legs.reserve(legs_.size());
    for (const std::vector<Weight>& from_tree : legs_) legs.push_back(from_tree[centre]);
    std::sort(legs.begin(), legs.end());
    Weight total = unpaid_[centre];
    for (std::size_t count = 1; count <= legs.size(); ++count) {
      total += legs[count - 1];
      if (count >= least_legs) least = std::min(least, total / static_cast<double>(count));
    }
  }
  return least;
}

}  // namespace orbweave::testing
