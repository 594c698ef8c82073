#include "prize/solve.hpp"

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>

#include "graph/components.hpp"
#include "graph/weights.hpp"
#include "kernels/parallel.hpp"
#include "prize/limits/limited_stages.hpp"
#include "prize/stages.hpp"
#include "solve/pipeline.hpp"
#include "solve/run.hpp"
#include "solve/vertices.hpp"

namespace orbweave {
namespace prize {
namespace {

void check_request(const Graph& graph, std::size_t values, const std::string& noun,
                   const Options& options) {
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  if (values != graph.vertex_count()) {
    throw InputError("there are " + std::to_string(values) + " " + noun + " for " +
                     std::to_string(graph.vertex_count()) + " vertices");
  }
  if (options.components != Components::kOne) {
    throw InputError("this problem takes no choice of components: the best answer may lie in any");
  }
}

// Returns whether all are integers. `rule` says what a valid one is.
bool check_amounts(const kernels::Team& team, std::span<const Weight> amounts, Weight besides,
                   const std::string& noun, const std::string& rule) {
  const std::vector<Vertex> bad = kernels::indices_where<Vertex>(
      team, amounts.size(), [&](Vertex v) { return !graph::is_valid(amounts[v]); });
  if (!bad.empty())
    throw InputError("the " + noun + " of vertex " + std::to_string(bad[0]) + " must be " + rule);
  const graph::WeightTotal total = graph::add_up(team, amounts, 1);
  if (total.sum > kMaxTotalWeight - besides)
    throw InputError("the weights and prizes add up to more than 2^53; scale them down");
  return total.integers;
}

std::vector<Vertex> required_by(const PrizeConstraints& constraints, const Graph& graph) {
  std::vector<Vertex> required = constraints.terminals;
  solve::check_vertices(graph.vertex_count(), required, "terminal");
  if (constraints.root) {
    solve::check_vertices(graph.vertex_count(), {&*constraints.root, 1}, "root");
    required.push_back(*constraints.root);
  }
  if (constraints.trees == 0) throw InputError("the number of trees must be 1 or more");
  if (constraints.budget && !(std::isfinite(*constraints.budget) && *constraints.budget >= 0))
    throw InputError("the budget must be a finite number, and not negative");
  return solve::without_repeats(required);
}

void check_connected(const Problem& problem, std::uint32_t trees) {
  if (problem.required.size() <= trees) return;
  const graph::ComponentMap components(problem.context.team, problem.graph);
  std::vector<Vertex> apart;  // The first of each component.
  std::vector<bool> is_met(components.count());
  for (const Vertex v : problem.required) {
    if (!is_met[components[v]]) apart.push_back(v);
    is_met[components[v]] = true;
  }
  if (apart.size() <= trees) return;
  const std::string count = std::to_string(apart.size());
  throw InfeasibleError("no path joins {} and {}: the required vertices lie in " + count +
                            " components; allow " + count + " trees, or require less",
                        {apart[0], apart[1]});
}

// A maximum-weight subgraph is a prize-collecting tree whose edges are free.
class SubgraphStages final : public PrizeStages {
 public:
  using PrizeStages::PrizeStages;

  [[nodiscard]] Result result_of(Solution set) const override {
    Result result = result_of_forest(problem(), std::move(set.items), {});
    result.weight =
        std::exchange(result.collected, {}).value() - std::exchange(result.spent, {}).value();
    return result;
  }

  void complete(Result& result) const noexcept override {
    result.upper_bound = result.weight.value_or(0) + (result.cost - result.lower_bound);
  }
};

}  // namespace

Result solve_tree(const Graph& graph, std::span<const Weight> prizes,
                  const PrizeConstraints& constraints, const Options& options,
                  const runtime::Tuning& tuning) {
  check_request(graph, prizes.size(), "prizes", options);
  const std::vector<Vertex> required = required_by(constraints, graph);
  const solve::Request request{
      options, tuning, [&](const Result& answer, const VerifyOptions& how) {
        return verify_prize_collecting_tree(graph, prizes, constraints, answer, how);
      }};
  return solve::run(request, [&](const solve::Invocation& call) {
    const kernels::Team& team = call.context.team;
    const Weight of_graph = graph::add_up(team, graph.csr().edge_weights, 2).sum +
                            graph::add_up(team, graph.csr().vertex_weights, 1).sum;
    const bool are_integers =
        check_amounts(team, prizes, of_graph, "prize", "0, or from 1e-280 to 2^53");
    request.check_start();
    const Problem problem{
        graph,       graph.csr(), prizes, required, are_integers && graph.has_integer_weights(),
        call.context};
    check_connected(problem, constraints.trees);
    if (constraints.trees > 1 || constraints.budget) {
      LimitedStages stages(problem, constraints, options.algorithm, call.start);
      return solve::run_pipeline(stages, call);
    }
    PrizeStages stages(problem, options.algorithm);
    return solve::run_pipeline(stages, call);
  });
}

Result solve_subgraph(const Graph& graph, std::span<const Weight> weights, const Options& options,
                      const runtime::Tuning& tuning) {
  check_request(graph, weights.size(), "weights", options);
  const solve::Request request{options, tuning,
                               [&](const Result& answer, const VerifyOptions& how) {
                                 return verify_max_weight_subgraph(graph, weights, answer, how);
                               }};
  return solve::run(request, [&](const solve::Invocation& call) {
    const kernels::Team& team = call.context.team;
    const auto by_vertex = [&](const auto& part_of) {
      return kernels::tabulate<Weight>(team, weights.size(),
                                       [&](std::size_t v) { return part_of(weights[v]); });
    };
    const bool are_integers =
        check_amounts(team, by_vertex([](Weight weight) { return std::abs(weight); }), 0, "weight",
                      "0, or from 1e-280 to 2^53 in size");
    request.check_start();
    const auto prizes = by_vertex([](Weight weight) { return weight > 0 ? weight : 0; });
    const auto costs = by_vertex([](Weight weight) { return weight < 0 ? -weight : 0; });
    const Csr& rows = graph.csr();
    const auto free_edges = kernels::filled(team, rows.heads.size(), Weight{0});
    const Problem problem{graph,        {rows.offsets, rows.heads, free_edges, costs},
                          prizes,       {},
                          are_integers, call.context};
    SubgraphStages stages(problem, options.algorithm);
    return solve::run_pipeline(stages, call);
  });
}

}  // namespace prize

Result prize_collecting_tree(const Graph& graph, std::span<const Weight> prizes,
                             const PrizeConstraints& constraints, const Options& options) {
  return prize::solve_tree(graph, prizes, constraints, options, runtime::kDefaultTuning);
}

Result max_weight_subgraph(const Graph& graph, std::span<const Weight> weights,
                           const Options& options) {
  return prize::solve_subgraph(graph, weights, options, runtime::kDefaultTuning);
}

}  // namespace orbweave
