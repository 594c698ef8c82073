#include "job/fixed_cost.hpp"

#include <fmt/format.h>

#include <utility>
#include <vector>

namespace orbweave::job {
namespace {

/// Adds the fixed cost to the weight of a vertex that the answer pays for. Taking it off the stated
/// cost instead would not undo the rounding of the sum.
Input charged_to(Vertex carrier, Input input) {
  Instance& instance = input.instance;
  const auto own = instance.graph.csr().vertex_weights;
  std::vector<Weight> weights(own.begin(), own.end());
  weights[carrier] += std::exchange(instance.fixed_cost, 0);
  instance.graph = instance.graph.with_vertex_weights(std::move(weights));
  return input;
}

/// An empty answer has no vertex to carry the fixed cost, but no sum to round either.
Verdict verify_empty(const Problem& problem, const Input& input, Result result,
                     VerifyOptions options) {
  const Weight fixed_cost = input.instance.fixed_cost;
  const Weight stated = result.cost;
  add_fixed_cost(result, -fixed_cost);
  options.check_claims = stated == fixed_cost;
  Verdict verdict = problem.verify(input, result, options);
  if (verdict.ok() && stated != fixed_cost) {
    verdict.fault =
        fmt::format("the stated cost is {}, but the answer costs {}", stated, fixed_cost);
  }
  return verdict;
}

}  // namespace

void add_fixed_cost(Result& result, Weight fixed_cost) {
  result.cost += fixed_cost;
  result.lower_bound += fixed_cost;
  if (result.spent) *result.spent += fixed_cost;
  result.statistics.construction_cost += fixed_cost;
  for (TracePoint& point : result.statistics.trace) {
    point.cost += fixed_cost;
    point.lower_bound += fixed_cost;
  }
}

void add_fixed_cost(Progress& progress, Weight fixed_cost) {
  if (progress.cost) *progress.cost += fixed_cost;
  if (progress.lower_bound) *progress.lower_bound += fixed_cost;
}

Verdict verify_with_fixed_cost(const Problem& problem, const Input& input, const Result& result,
                               int threads) {
  const VerifyOptions options = {
      .components = input.parameters.components, .name = namer(input.instance), .threads = threads};
  if (input.instance.fixed_cost == 0) return problem.verify(input, result, options);
  if (result.vertices.empty()) return verify_empty(problem, input, result, options);
  return problem.verify(charged_to(result.vertices.front(), input), result, options);
}

}  // namespace orbweave::job
