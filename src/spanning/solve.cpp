// The driver of spanning trees: construct, span again, bound, and state what is proven.
#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "orbweave/spanning.hpp"
#include "solve/claims.hpp"
#include "solve/components.hpp"
#include "solve/points.hpp"
#include "solve/portfolio.hpp"
#include "solve/start.hpp"
#include "spanning/algorithms.hpp"
#include "spanning/bounds.hpp"
#include "spanning/search/improve.hpp"
#include "spanning/trees.hpp"

namespace orbweave {
namespace spanning {
namespace {

// Up to two vertices, there is only one tree.
Construction construct(const Algorithm& algorithm, const Problem& problem) {
  if (problem.vertex_count() > 2) return algorithm.run(problem);
  return {.edges = minimum_tree(problem), .guarantee = 1};
}

void improve_and_bound(const Problem& problem, Construction& tree,
                       const search::ResultOf<Construction>& result_of) {
  const bool improves = problem.options.preset != Preset::kPlain;
  const auto goes_on = [&](std::string_view phase) {
    problem.monitor.set_progress(phase, 0);
    if (!tree.stop) tree.stop = problem.monitor.poll();
    return !tree.stop;
  };
  if (improves && goes_on("improving the tree")) {
    tree.edges = tree_through(problem, inner_vertices(problem, tree.edges));
  }
  if ((improves || is_small(problem)) && goes_on("bounding the optimum")) {
    tree.bound = std::max(tree.bound, tree_and_backbone_bound(problem));
  } else if (problem.graph() != nullptr) {
    tree.bound = std::max(tree.bound, cheapest_edges_bound(problem));
  }
  if (improves && goes_on("improving the tree")) improve(problem, tree, result_of);
}

Result result_of(const Problem& problem, std::string_view algorithm, Construction tree) {
  Result result{.algorithm = std::string(algorithm),
                .guarantee = tree.guarantee,
                .vertices = std::vector<Vertex>(problem.vertex_count()),
                .edges = std::move(tree.edges)};
  std::iota(result.vertices.begin(), result.vertices.end(), Vertex{0});
  result.inner_vertices = inner_vertices(problem, result.edges);
  result.cost = weight_of(problem, result.edges) + weight_of(problem, result.inner_vertices);
  solve::conclude(result, tree.bound, problem.most_terms(), problem.whole, tree.stop);
  return result;
}

Result solve(const Problem& problem, const Result* start) {
  std::string_view algorithm = solve::kStartName;
  Construction tree;
  const bool is_built = solve::construct(start, problem.monitor, [&] {
    std::tie(algorithm, tree) = solve::cheapest_of(
        choose_algorithms(problem), problem.monitor,
        [&](const Algorithm& row) { return construct(row, problem); },
        [&](const Construction& other) { return cost_of(problem, other.edges); });
  });
  if (!is_built) tree.stop = problem.monitor.stop_reason();
  tree.bound = firm_bound(problem, tree.bound);
  if (start != nullptr) {
    std::vector<Edge> earlier = solve::edges_of(*start, problem);
    if (!is_built || cost_of(problem, earlier) < cost_of(problem, tree.edges)) {
      tree.edges = std::move(earlier);
    }
  }

  const auto concluded = [&](Construction answer) {
    return result_of(problem, algorithm, std::move(answer));
  };
  if (tree.guarantee != 1 && problem.vertex_count() > 2 &&
      !problem.monitor.finishes([&] { improve_and_bound(problem, tree, concluded); })) {
    tree.stop = problem.monitor.stop_reason();
  }
  return concluded(std::move(tree));
}

template <typename GraphOrPoints>
void check_start(const GraphOrPoints& network, const Options& options) {
  solve::check_start(options, [&](const Result& start, const VerifyOptions& how) {
    return verify_spanning_tree(network, start, how);
  });
}

}  // namespace
}  // namespace spanning

Result spanning_tree(const Graph& graph, const Options& options) {
  spanning::check_start(graph, options);
  return solve::solve_components(graph, {}, options, [&](const solve::Part& part) {
    return spanning::solve({{spanning::GraphRows{part.graph}},
                            part.graph.csr().vertex_weights,
                            options,
                            part.team,
                            part.monitor,
                            part.graph.has_integer_weights()},
                           part.start);
  });
}

Result spanning_tree(const PointSet& points, const Options& options) {
  spanning::check_start(points, options);
  return solve::solve_points(points, options, [&](const solve::PointPart& part) {
    return spanning::solve({{spanning::PointRows{part.plane}},
                            part.weights,
                            options,
                            part.team,
                            part.monitor,
                            part.whole},
                           options.start);
  });
}

}  // namespace orbweave
