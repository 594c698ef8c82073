#include "solve/renumbered.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include "solve/merge.hpp"

namespace orbweave::solve {
namespace {

// It allocates nothing, since a failure would lose the answer.
void put_in_order(Result& answer) {
  for (std::vector<Vertex>* list : {&answer.vertices, &answer.inner_vertices, &answer.centre}) {
    if (list->empty()) continue;
    if (std::ranges::max(*list) == list->size() - 1) {
      std::iota(list->begin(), list->end(), Vertex{0});
    } else {
      std::ranges::sort(*list);
    }
  }
  for (Edge& edge : answer.edges) {
    if (edge.u > edge.v) std::swap(edge.u, edge.v);
  }
}

}  // namespace

Result solve_renumbered(std::span<const Vertex> originals,
                        kernels::FunctionRef<Vertex(Vertex)> number_of, const Invocation& call,
                        kernels::FunctionRef<Result(const Invocation&)> job) {
  Result start;
  if (call.start != nullptr) {
    for (const Vertex v : call.start->vertices) start.vertices.push_back(number_of(v));
    for (const auto& [u, v, weight] : call.start->edges)
      start.edges.push_back({number_of(u), number_of(v), weight});
  }
  const auto lift = [&](Result& answer) {
    renumber(answer, originals);
    put_in_order(answer);
  };
  std::optional<AmendingReporter> reporter;
  if (call.reporter != nullptr) reporter.emplace(*call.reporter, lift);
  Result result = job(
      {call.context, call.start != nullptr ? &start : nullptr, reporter ? &*reporter : nullptr});
  lift(result);
  return result;
}

}  // namespace orbweave::solve
