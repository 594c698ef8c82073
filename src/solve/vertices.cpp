#include "solve/vertices.hpp"

#include <string>

#include "kernels/distinct.hpp"
#include "orbweave/error.hpp"

namespace orbweave::solve {

void check_vertices(Vertex vertex_count, std::span<const Vertex> vertices, std::string_view noun) {
  for (const Vertex v : vertices) {
    if (v < vertex_count) continue;
    throw InputError("the " + std::string(noun) + " " + std::to_string(v) +
                     " is no vertex: the graph has " + std::to_string(vertex_count) +
                     ", numbered from 0");
  }
}

std::vector<Vertex> without_repeats(std::span<const Vertex> vertices) {
  std::vector<Vertex> distinct(vertices.begin(), vertices.end());
  kernels::keep_distinct(distinct);
  return distinct;
}

std::vector<Vertex> distinct_vertices(const Graph& graph, std::span<const Vertex> vertices,
                                      std::string_view noun) {
  if (vertices.empty()) throw InputError("there are no " + std::string(noun) + "s");
  check_vertices(graph.vertex_count(), vertices, noun);
  return without_repeats(vertices);
}

}  // namespace orbweave::solve
