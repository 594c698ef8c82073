#include "orbweave/graph.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <utility>

#include "graph/build.hpp"
#include "graph/checks.hpp"
#include "graph/weights.hpp"
#include "kernels/graph_view.hpp"
#include "kernels/parallel.hpp"
#include "runtime/threads.hpp"

namespace orbweave {
namespace {

using kernels::Team;

constexpr ArcIndex kOnlyOffset = 0;

/// An array of weights, and its owner unless the caller is that.
struct StoredWeights {
  std::span<const Weight> values;
  std::shared_ptr<const void> storage;
  bool given;  ///< Or else they are zeros in place of none.
};

/// An empty `weights` stands for `count` times `otherwise`.
StoredWeights copy_weights(const Team& team, std::span<const Weight> weights, std::size_t count,
                           Weight otherwise = 0) {
  auto copy =
      std::make_shared<kernels::PageVector<Weight>>(graph::interleaved_array<Weight>(count));
  const std::span<Weight> values = *copy;
  kernels::for_indices(team, count, [&](std::size_t index) {
    values[index] = weights.empty() ? otherwise : graph::without_negative_zero(weights[index]);
  });
  return {values, std::move(copy), !weights.empty()};
}

/// The caller's array cannot be changed, so one that holds -0.0 is copied after all.
StoredWeights borrow_weights(const Team& team, std::span<const Weight> weights, std::size_t count,
                             std::shared_ptr<const void> owner) {
  const bool has_negative_zero = kernels::reduce(
      team, weights.size(), false, [&](std::size_t index) { return std::signbit(weights[index]); },
      std::bit_or<>());
  if (has_negative_zero || weights.size() != count) return copy_weights(team, weights, count);
  return {weights, std::move(owner), !weights.empty()};
}

std::shared_ptr<const void> owner_of_both(std::shared_ptr<const void> one,
                                          std::shared_ptr<const void> other) {
  return std::make_shared<const std::array<std::shared_ptr<const void>, 2>>(
      std::array{std::move(one), std::move(other)});
}

}  // namespace

/// The steps that all ways of making a graph share. They take arrays that are already checked.
struct Graph::Assembly {
  static void set_edges(Graph& graph, const Team& team, const Csr& rows,
                        std::shared_ptr<const void> storage) {
    const graph::WeightTotal total = graph::add_up(team, rows.edge_weights, 2);
    graph.csr_ = rows;
    graph.edge_storage_ = std::move(storage);
    graph.total_edge_weight_ = total.sum;
    graph.integer_edge_weights_ = total.integers;
  }

  static void set_vertex_weights(Graph& graph, const Team& team, StoredWeights weights) {
    const graph::WeightTotal total = graph::add_up(team, weights.values, 1);
    graph::check_total_weight(graph.total_edge_weight_, total.sum);
    graph.csr_.vertex_weights = weights.values;
    graph.vertex_storage_ = std::move(weights.storage);
    graph.has_vertex_weights_ = weights.given;
    graph.integer_vertex_weights_ = total.integers;
  }
};

Graph::Graph() : csr_{.offsets = {&kOnlyOffset, 1}} {}

Graph Graph::from_edges(Vertex vertex_count, std::span<const Edge> edges,
                        std::span<const Weight> vertex_weights, int threads) {
  Graph result;
  runtime::with_team(threads, /*pin=*/false, [&](const Team& team) {
    graph::check_vertex_weights(team, vertex_count, vertex_weights);
    const auto rows =
        std::make_shared<graph::OwnedCsr>(graph::build_rows(team, vertex_count, edges));
    Assembly::set_edges(result, team, rows->view(), rows);
    Assembly::set_vertex_weights(result, team, copy_weights(team, vertex_weights, vertex_count));
  });
  return result;
}

Graph Graph::borrow(const Csr& csr, int threads, std::shared_ptr<const void> owner) {
  Graph result;
  runtime::with_team(threads, /*pin=*/false, [&](const Team& team) {
    const std::size_t arcs = csr.heads.size();
    StoredWeights edge_weights = csr.edge_weights.empty() ? copy_weights(team, {}, arcs, 1)
                                                          : StoredWeights{csr.edge_weights};
    graph::check_rows(team, {csr.offsets, csr.heads, edge_weights.values});
    const auto vertex_count = static_cast<Vertex>(csr.offsets.size() - 1);
    graph::check_vertex_weights(team, vertex_count, csr.vertex_weights);
    if (!csr.edge_weights.empty()) edge_weights = borrow_weights(team, csr.edge_weights, arcs, {});
    Assembly::set_edges(result, team, {csr.offsets, csr.heads, edge_weights.values},
                        owner_of_both(owner, edge_weights.storage));
    Assembly::set_vertex_weights(
        result, team, borrow_weights(team, csr.vertex_weights, vertex_count, std::move(owner)));
  });
  return result;
}

Graph Graph::without_edge_weights() const {
  const StoredWeights ones = copy_weights(Team(), {}, csr_.heads.size(), 1);
  Graph result = *this;
  result.csr_.edge_weights = ones.values;
  result.edge_storage_ = owner_of_both(edge_storage_, ones.storage);
  result.total_edge_weight_ = static_cast<Weight>(edge_count());
  result.integer_edge_weights_ = true;
  return result;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): a caller that moves it in has it freed.
Graph Graph::with_vertex_weights(std::vector<Weight> vertex_weights) const {
  const Team alone;
  graph::check_vertex_weights(alone, vertex_count(), vertex_weights);
  Graph result = *this;
  Assembly::set_vertex_weights(result, alone, copy_weights(alone, vertex_weights, vertex_count()));
  return result;
}

std::optional<Weight> Graph::edge_weight(Vertex u, Vertex v) const {
  if (u >= vertex_count()) return std::nullopt;
  return GraphView(*this).edge_weight(u, v);
}

}  // namespace orbweave
