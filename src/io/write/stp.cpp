#include "io/write/writers.hpp"

namespace orbweave::io {
namespace {

void write_stp_graph(Output& out, const Graph& graph) {
  const bool has_loops = needs_loops(graph) && !graph.has_vertex_weights();
  out.put("SECTION Graph\nNodes ", graph.vertex_count(), "\nEdges ",
          graph.edge_count() + (has_loops ? count_isolated(graph) : 0), '\n');
  for_each_edge(graph, [&](Vertex u, Vertex v, Weight weight) {
    out.put("E ", u + 1, ' ', v + 1, ' ', weight, '\n');
  });
  for (Vertex v = 0; has_loops && v < graph.vertex_count(); ++v) {
    if (graph.neighbours(v).empty()) out.put("E ", v + 1, ' ', v + 1, " 0\n");
  }
  out.write("END\n\n");
}

void write_stp_terminals(Output& out, const Instance& instance) {
  out.write("SECTION Terminals\n");
  if (instance.pairs.empty()) {
    out.put("Terminals ", instance.terminals.size(), '\n');
    for (const Vertex terminal : instance.terminals) out.put("T ", terminal + 1, '\n');
  } else {
    out.put("Terminals ", 2 * instance.pairs.size(), '\n');
    for (const auto& [u, v] : instance.pairs) out.put("TP ", u + 1, ' ', v + 1, '\n');
  }
  out.write("END\n\n");
}

}  // namespace

void write_stp(Output& out, const Instance& instance) {
  out.write("33D32945 STP File, STP Format Version 1.0\n\n");
  write_stp_graph(out, instance.graph);
  write_stp_terminals(out, instance);
  if (instance.graph.has_vertex_weights()) {
    out.write("SECTION NodeWeights\n");
    for (const Weight weight : instance.graph.csr().vertex_weights) out.put("NW ", weight, '\n');
    out.write("END\n\n");
  }
  if (!instance.coordinates.empty()) {
    out.write("SECTION Coordinates\n");
    std::size_t number = 0;
    for (const auto [x, y] : instance.coordinates) out.put("DD ", ++number, ' ', x, ' ', y, '\n');
    out.write("END\n\n");
  }
  if (instance.fixed_cost != 0) {
    out.put("SECTION Presolve\nFixed ", instance.fixed_cost, "\nEND\n\n");
  }
  out.write("EOF\n");
}

}  // namespace orbweave::io
