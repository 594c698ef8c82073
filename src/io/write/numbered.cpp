// METIS, DIMACS and Matrix Market, which hold a graph on the vertices 1 to n and little else.
#include <cmath>

#include "io/graph/records.hpp"
#include "io/write/writers.hpp"

namespace orbweave::io {
namespace {

/// A line for each edge with its higher end first, and for each isolated vertex if `has_loops`.
void write_edge_lines(Output& out, const Graph& graph, std::string_view keyword, bool has_loops) {
  const bool has_weights = has_edge_weights(graph);
  const auto write_line = [&](Vertex low, Vertex high, Weight weight) {
    out.put(keyword, high + 1, ' ', low + 1);
    if (has_weights) out.put(' ', weight);
    out.put('\n');
  };
  for_each_edge(graph, write_line);
  for (Vertex v = 0; has_loops && v < graph.vertex_count(); ++v) {
    if (graph.neighbours(v).empty()) write_line(v, v, 0);
  }
}

}  // namespace

std::size_t count_isolated(const Graph& graph) {
  std::size_t count = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) count += graph.neighbours(v).empty() ? 1 : 0;
  return count;
}

bool needs_loops(const Graph& graph) {
  return graph.vertex_count() > 2 * graph.edge_count() + kMostUnnamedVertices;
}

void write_metis(Output& out, const Instance& instance) {
  const Graph& graph = instance.graph;
  const bool has_weights = has_edge_weights(graph);
  out.put(graph.vertex_count(), ' ', graph.edge_count());
  if (graph.has_vertex_weights() || has_weights) {
    out.put(" 0", graph.has_vertex_weights() ? '1' : '0', has_weights ? '1' : '0');
  }
  out.put('\n');
  const Csr& csr = graph.csr();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.has_vertex_weights()) out.put(graph.vertex_weight(v));
    for (ArcIndex arc = csr.offsets[v]; arc < csr.offsets[v + 1]; ++arc) {
      if (graph.has_vertex_weights() || arc > csr.offsets[v]) out.put(' ');
      out.put(csr.heads[arc] + 1);
      if (has_weights) out.put(' ', csr.edge_weights[arc]);
    }
    out.put('\n');
  }
}

void write_dimacs(Output& out, const Instance& instance) {
  const Graph& graph = instance.graph;
  const bool has_loops = needs_loops(graph) && !graph.has_vertex_weights();
  out.put("p edge ", graph.vertex_count(), ' ',
          graph.edge_count() + (has_loops ? count_isolated(graph) : 0), '\n');
  for (Vertex v = 0; graph.has_vertex_weights() && v < graph.vertex_count(); ++v) {
    out.put("n ", v + 1, ' ', graph.vertex_weight(v), '\n');
  }
  write_edge_lines(out, graph, "e ", has_loops);
}

void write_matrix_market(Output& out, const Instance& instance) {
  const Graph& graph = instance.graph;
  const auto is_integral = [](Weight weight) { return weight == std::floor(weight); };
  std::string_view field = "pattern";
  if (has_edge_weights(graph)) {
    field = std::ranges::all_of(graph.csr().edge_weights, is_integral) ? "integer" : "real";
  }
  const bool has_loops = needs_loops(graph);
  out.put("%%MatrixMarket matrix coordinate ", field, " symmetric\n", graph.vertex_count(), ' ',
          graph.vertex_count(), ' ', graph.edge_count() + (has_loops ? count_isolated(graph) : 0),
          '\n');
  write_edge_lines(out, graph, "", has_loops);
}

}  // namespace orbweave::io
