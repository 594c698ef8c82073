// The writers of graph files. Each takes an instance that has been checked, and writes text that
// reads back to the same values, bit for bit. Edges come in the order of the rows, which lets the
// reader build its graph with no sorting.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>

#include "io/bytes/output.hpp"
#include "orbweave/instance.hpp"

namespace orbweave::io {

void write_stp(Output& out, const Instance& instance);
void write_metis(Output& out, const Instance& instance);
void write_dimacs(Output& out, const Instance& instance);
void write_matrix_market(Output& out, const Instance& instance);
/// With blanks, a comment names the columns. With any other delimiter, a header does.
void write_edge_list(Output& out, const Instance& instance, char delimiter);
/// The same goes for points, whose header may name weights too.
void write_points(Output& out, const Instance& instance, char delimiter);
void write_tsplib(Output& out, const Instance& instance);

/// Calls `visit(u, v, weight)` for each edge, with u < v.
template <typename Visit>
void for_each_edge(const Graph& graph, const Visit& visit) {
  const Csr& csr = graph.csr();
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (ArcIndex arc = csr.offsets[u]; arc < csr.offsets[u + 1]; ++arc) {
      if (u < csr.heads[arc]) visit(u, csr.heads[arc], csr.edge_weights[arc]);
    }
  }
}

/// If not, a format may leave the weights out.
[[nodiscard]] inline bool has_edge_weights(const Graph& graph) {
  return std::ranges::any_of(graph.csr().edge_weights, [](Weight weight) { return weight != 1; });
}

[[nodiscard]] std::size_t count_isolated(const Graph& graph);

/// Whether a reader would doubt the number of vertices unless loops name the isolated ones.
[[nodiscard]] bool needs_loops(const Graph& graph);

}  // namespace orbweave::io
