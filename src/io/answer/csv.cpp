// The answer as a table: a set's vertices, or else an edge list in which a vertex that no edge
// touches has a row with one end alone.
#include "io/answer/formats.hpp"
#include "io/answer/in_blocks.hpp"
#include "io/answer/views.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {

void write_csv(Output& out, const Instance& instance, const Answer& answer,
               const kernels::Team& team) {
  const Graph& graph = instance.graph;
  const auto label = [&instance](Vertex v) { return table_field(instance.labels.name(v)); };
  if (answer.shape == AnswerShape::kVertexSet) {
    out.write("vertex,weight\n");
    write_in_blocks(out, team, answer.result.vertices, [&](Output& block, Vertex v) {
      block.print("{},{}\n", label(v), listed_weight(instance, answer, v));
    });
    return;
  }
  out.write("source,target,weight\n");
  const bool has_weights = pays_for_edges(graph, answer);
  write_in_blocks(out, team, listed_edges(graph, answer), [&](Output& block, const Edge& edge) {
    block.put(label(edge.u), ',', label(edge.v), ',');
    if (has_weights) block.put(edge.weight);
    block.write("\n");
  });
  for (const Vertex v : lone_vertices(graph, answer.result)) out.print("{},,\n", label(v));
}

}  // namespace orbweave::io
