#include "steiner/solve.hpp"

#include <cmath>
#include <functional>
#include <string>
#include <utility>

#include "kernels/parallel.hpp"
#include "orbweave/steiner.hpp"
#include "solve/components.hpp"
#include "solve/start.hpp"
#include "steiner/algorithms.hpp"
#include "steiner/search/improve.hpp"

namespace orbweave {
namespace steiner {
namespace {

Weight cost_of(const Problem& problem, const Subgraph& tree) {
  return weight_of(problem, tree.vertices) +
         kernels::reduce(problem.team, tree.edges.size(), Weight{0},
                         [&](std::size_t i) { return tree.edges[i].weight; });
}

// The bound on the whole cost, with the rounding of `connection_bound` taken off.
Weight lower_bound(const Problem& problem, Weight connection_bound, const Subgraph& tree,
                   Weight cost) {
  const Weight terminals = weight_of(problem, problem.terminals);
  if (problem.graph.has_integer_weights()) {
    // Sums are exact, so only a division and a product have rounded; and the optimum is whole.
    if (connection_bound == connection_cost(problem, tree)) return cost;
    return terminals + std::ceil(connection_bound * (1 - 0x1p-51));
  }
  // The cost is a rounded sum too, so a bound within rounding of it has met it. The terminals stay
  // out of that test, since heavy ones would drown any difference.
  constexpr Weight kWithinRounding = 1 - 1e-12;
  if (connection_bound >= connection_cost(problem, tree) * kWithinRounding) return cost;
  return (terminals + connection_bound) * kWithinRounding;
}

Result result_of(const Problem& problem, std::string_view algorithm, Construction built) {
  auto& [tree, connection_bound, guarantee, stop] = built;
  const Weight cost = cost_of(problem, tree);
  const Weight bound = guarantee == 1 ? cost : lower_bound(problem, connection_bound, tree, cost);
  return {.algorithm = std::string(algorithm),
          .status = bound == cost ? Status::kOptimal : stop.value_or(Status::kFeasible),
          .cost = cost,
          .lower_bound = bound,
          .guarantee = guarantee,
          .vertices = std::move(tree.vertices),
          .edges = std::move(tree.edges)};
}

}  // namespace

Result solve(const Problem& problem, const Options& options, const Result* start) {
  const Algorithm& algorithm = choose_algorithm(options.algorithm, problem);
  Construction built{.guarantee = 1};
  const bool is_built = problem.terminals.empty() || solve::construct(start, problem.monitor, [&] {
                          built = algorithm.run(problem);
                        });
  if (!is_built) built = {.stop = problem.monitor.stop_reason()};
  if (start != nullptr) {
    Subgraph earlier{solve::without_repeats(start->vertices),
                     solve::edges_of(*start, {graph::GraphRows{problem.graph}})};
    if (!is_built || cost_of(problem, earlier) < cost_of(problem, built.tree)) {
      built.tree = std::move(earlier);
    }
  }

  const auto concluded = [&](Construction answer) {
    return result_of(problem, is_built ? algorithm.info.name : solve::kStartName,
                     std::move(answer));
  };
  if (options.preset != Preset::kPlain && !built.stop) {
    built = improve(problem, options, std::move(built), concluded);
  }
  return concluded(std::move(built));
}

}  // namespace steiner

Result steiner_tree(const Graph& graph, std::span<const Vertex> terminals, const Options& options) {
  const auto solve_part = [&](const solve::Part& part) {
    return steiner::solve({part.graph, part.required, options.epsilon, part.team, part.monitor,
                           /*demands=*/nullptr, options.memory_limit},
                          options, part.start);
  };
  const std::vector<Vertex> distinct = solve::distinct_vertices(graph, terminals, "terminal");
  solve::check_start(options, std::bind_front(verify_steiner_tree, graph, terminals));
  return solve::solve_components(graph, distinct, options, solve_part, solve::Strays::kHarmless);
}

}  // namespace orbweave
