#include <algorithm>

#include "io/write/writers.hpp"

namespace orbweave::io {
namespace {

void write_stp_graph(Output& out, const Instance& instance) {
  const Graph& graph = instance.graph;
  // Other programs that read signed weights expect no value after an edge.
  const bool has_values =
      instance.signed_weights.empty() ||
      std::ranges::any_of(graph.csr().edge_weights, [](Weight weight) { return weight != 1; });
  const bool has_loops =
      needs_loops(graph) && !graph.has_vertex_weights() && instance.signed_weights.empty();
  out.put("SECTION Graph\nNodes ", graph.vertex_count(), "\nEdges ",
          graph.edge_count() + (has_loops ? count_isolated(graph) : 0), '\n');
  for_each_edge(graph, [&](Vertex u, Vertex v, Weight weight) {
    out.put("E ", u + 1, ' ', v + 1);
    if (has_values) out.put(' ', weight);
    out.put('\n');
  });
  for (Vertex v = 0; has_loops && v < graph.vertex_count(); ++v) {
    if (graph.neighbours(v).empty()) out.put("E ", v + 1, ' ', v + 1, " 0\n");
  }
  out.write("END\n\n");
}

void write_stp_prizes(Output& out, const Instance& instance) {
  const std::vector<Weight>& prizes = instance.prizes;
  std::vector<Vertex> listed;
  for (Vertex v = 0; v < prizes.size(); ++v) {
    if (prizes[v] > 0) listed.push_back(v);
  }
  if (listed.empty()) listed.push_back(0);  // With no TP line, it would state another problem.
  out.put("Terminals ", listed.size() + instance.terminals.size() + (instance.root ? 1 : 0), '\n');
  if (instance.root) out.put("RootP ", *instance.root + 1, '\n');
  for (const Vertex v : listed) out.put("TP ", v + 1, ' ', prizes[v], '\n');
}

void write_stp_groups(Output& out, std::span<const std::vector<Vertex>> groups) {
  out.put("Groups ", groups.size(), '\n');
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (const Vertex v : groups[group]) out.put("TG ", v + 1, ' ', group + 1, '\n');
  }
}

void write_stp_terminals(Output& out, const Instance& instance) {
  out.write("SECTION Terminals\n");
  if (!instance.pairs.empty()) {
    out.put("Terminals ", 2 * instance.pairs.size(), '\n');
    for (const auto& [u, v] : instance.pairs) out.put("TP ", u + 1, ' ', v + 1, '\n');
  } else if (!instance.signed_weights.empty()) {
    out.put("Terminals ", instance.signed_weights.size(), '\n');
    std::size_t number = 0;
    for (const Weight weight : instance.signed_weights) out.put("T ", ++number, ' ', weight, '\n');
  } else {
    if (!instance.prizes.empty()) {
      write_stp_prizes(out, instance);
    } else if (!instance.groups.members.empty()) {
      write_stp_groups(out, instance.groups.members);
    } else {
      out.put("Terminals ", instance.terminals.size(), '\n');
    }
    for (const Vertex terminal : instance.terminals) out.put("T ", terminal + 1, '\n');
  }
  out.write("END\n\n");
}

}  // namespace

void write_stp(Output& out, const Instance& instance) {
  out.write("33D32945 STP File, STP Format Version 1.0\n\n");
  write_stp_graph(out, instance);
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
