// Edge lists and point sets.
#include <string>

#include "io/tables/row_scanner.hpp"
#include "io/text/escape.hpp"
#include "io/text/label_text.hpp"
#include "io/write/writers.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

bool reads_back(std::string_view label) {
  const auto is_blank = [](char c) { return kBlanks.find(c) != std::string_view::npos; };
  return !label.empty() && !is_blank(label.front()) && !is_blank(label.back()) &&
         label.find('\n') == std::string_view::npos && is_utf8(label) &&
         without_invisible_ends(label) == label && !is_formula_error(label);
}

}  // namespace

void write_edge_list(Output& out, const Instance& instance, char delimiter) {
  const Graph& graph = instance.graph;
  if (graph.vertex_count() == 0) throw InputError("an edge list cannot hold an empty graph");
  const auto field = [&](Vertex v) {
    std::string name = instance.labels.name(v);
    if (instance.labels.all_integers()) return name;
    if (reads_back(name)) return table_field(name);
    throw InputError("an edge list cannot hold the label " + quote(name));
  };
  // Numbers below its last word tell a header from an edge between "source" and "target".
  const bool has_weights = delimiter != ' ' || has_edge_weights(graph);
  out.put(delimiter == ' ' ? "# " : "", "source", delimiter, "target");
  if (has_weights) out.put(delimiter, "weight");
  out.put('\n');

  const auto write_row = [&](Vertex u, Vertex v, Weight weight) {
    out.put(field(u), delimiter, field(v));
    if (has_weights) out.put(delimiter, weight);
    out.put('\n');
  };
  for_each_edge(graph, write_row);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    if (graph.neighbours(v).empty()) write_row(v, v, 0);
  }
}

void write_points(Output& out, const Instance& instance, char delimiter) {
  const Graph& graph = instance.graph;
  const bool has_weights = graph.has_vertex_weights();
  if (has_weights) {
    out.put('x', delimiter, 'y', delimiter, "weight\n");
  } else if (delimiter != ' ') {
    out.put('x', delimiter, "y\n");
  }
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    out.put(instance.coordinates[v].x, delimiter, instance.coordinates[v].y);
    if (has_weights) out.put(delimiter, graph.vertex_weight(v));
    out.put('\n');
  }
}

void write_tsplib(Output& out, const Instance& instance) {
  out.put("NAME : points\nTYPE : TSP\nDIMENSION : ", instance.coordinates.size(),
          "\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n");
  std::size_t number = 0;
  for (const auto [x, y] : instance.coordinates) out.put(++number, ' ', x, ' ', y, '\n');
  out.write("EOF\n");
}

}  // namespace orbweave::io
