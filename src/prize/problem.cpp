#include "prize/problem.hpp"

#include <utility>

#include "kernels/flags.hpp"

namespace orbweave::prize {

Result result_of_forest(const Problem& problem, std::vector<Vertex> vertices,
                        std::vector<Edge> edges) {
  const kernels::Team& team = problem.context.team;
  const auto sum = [&](std::size_t count, const auto& term) {
    return kernels::reduce(team, count, Weight{0}, term);
  };
  const auto sum_at_vertices = [&](std::span<const Weight> values) {
    return sum(vertices.size(), [&](std::size_t index) { return values[vertices[index]]; });
  };
  const kernels::Flags is_held = kernels::flags_of(team, problem.prizes.size(), vertices);
  Result result;
  result.collected = sum_at_vertices(problem.prizes);
  result.spent = sum_at_vertices(problem.rows.vertex_weights) +
                 sum(edges.size(), [&](std::size_t index) { return edges[index].weight; });
  result.cost = *result.spent + sum(is_held.size(), [&](std::size_t v) {
    return is_held[v] != 0 ? 0 : problem.prizes[v];
  });
  result.vertices = std::move(vertices);
  result.edges = std::move(edges);
  return result;
}

}  // namespace orbweave::prize
