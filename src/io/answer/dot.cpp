// The answer for Graphviz. Marked vertices are boxes, and weights are shown as labels: the
// attribute `weight` would steer the layout. A walk's steps are numbered arrows.
#include <algorithm>
#include <cstddef>

#include "io/answer/formats.hpp"
#include "io/answer/views.hpp"
#include "io/escape.hpp"

namespace orbweave::io {

void write_dot(Output& out, const Instance& instance, const Answer& answer) {
  const Graph& graph = instance.graph;
  const auto label = [&instance](Vertex v) { return dot_string(instance.labels.name(v)); };
  out.print("graph {} {{\n  label=\"cost {}\";\n", dot_string(answer.problem), answer.result.cost);
  const std::vector<Vertex> marked = marked_vertices(instance, answer);
  for (const Vertex v : answer.result.vertices) {
    const Weight weight = graph.vertex_weight(v);
    out.print("  {} [shape={}", label(v),
              std::ranges::binary_search(marked, v) ? "box" : "ellipse");
    if (weight > 0) out.print(", xlabel=\"{}\"", weight);
    out.write("];\n");
  }

  std::size_t step = 0;
  const bool is_walk = answer.shape == AnswerShape::kWalks;
  for (const Edge& edge : is_walk ? listed_edges(graph, answer) : drawn_edges(graph, answer)) {
    out.print("  {} -- {}", label(edge.u), label(edge.v));
    if (is_walk) {
      out.print(" [dir=forward, label=\"step {}\"]", ++step);
    } else if (pays_for_edges(graph, answer)) {
      out.print(" [label=\"{}\"]", edge.weight);
    }
    out.write(";\n");
  }
  out.write("}\n");
}

}  // namespace orbweave::io
