#include "steiner/construct/unit_stars.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"
#include "steiner/construct/mehlhorn.hpp"
#include "steiner/construct/star_queue.hpp"

namespace orbweave::steiner {
namespace {

constexpr double kEdgeFactor = 2;                // The paper's c, which is Mehlhorn's factor.
constexpr double kLambda = 2 * kEdgeFactor + 1;  // The paper's lambda.

// The range of some weights. That of none is uniform, and starts above any real weight.
struct Spread {
  Weight least = std::numeric_limits<Weight>::max();
  Weight most = 0;

  [[nodiscard]] bool is_uniform() const { return least >= most; }
  friend Spread operator+(Spread a, Spread b) {
    return {std::min(a.least, b.least), std::max(a.most, b.most)};
  }
};

Spread edge_spread(const Problem& problem) {
  const std::span<const Weight> weights = problem.graph.csr().edge_weights;
  return kernels::reduce(problem.context.team, weights.size(), Spread{},
                         [&](std::size_t arc) { return Spread{weights[arc], weights[arc]}; });
}

Spread non_terminal_spread(const Problem& problem) {
  const std::span<const Weight> weights = problem.graph.csr().vertex_weights;
  std::vector<bool> is_terminal(weights.size());
  for (const Vertex terminal : problem.terminals) is_terminal[terminal] = true;
  return kernels::reduce(problem.context.team, weights.size(), Spread{}, [&](std::size_t v) {
    return is_terminal[v] ? Spread{} : Spread{weights[v], weights[v]};
  });
}

double log_terminals(const Problem& problem) {
  return std::log(static_cast<double>(problem.terminals.size()));
}

// The conditions of Theorem 5.1.
bool earns_log_factor(const Problem& problem, double least_non_terminals) {
  return log_terminals(problem) > kLambda && least_non_terminals > kEdgeFactor * std::exp(kLambda);
}

// Theorem 5.2.
double degree_factor(const Problem& problem) {
  const Vertex largest_degree = kernels::largest_degree(problem.context.team, problem.graph.csr());
  return std::log(std::max(1U, largest_degree)) + kLambda;
}

Construction unit_stars(const Problem& problem, bool is_algorithm_a) {
  const Spread edges = edge_spread(problem);
  const Spread vertices = non_terminal_spread(problem);
  const bool uniform = edges.is_uniform() && vertices.is_uniform();

  Construction result = join_by_stars(problem, is_algorithm_a && uniform);
  const double least_non_terminals = result.bound;
  const double least_edges =
      least_non_terminals + static_cast<double>(problem.terminals.size() - 1);
  result.bound = least_non_terminals * vertices.least + least_edges * edges.least;
  if (!uniform) result.guarantee.reset();
  return result;
}

}  // namespace

// Going on past A's stop, while its conditions are not yet proven, keeps its factor. After r stars
// that leave a components, the tree has fewer than r + a + 2 OPT non-terminals, and no further star
// raises r + a.
Stars merge_stars(const Problem& problem, bool may_stop_early) {
  const auto terminals = static_cast<double>(problem.terminals.size());
  const double slope = 1 / (log_terminals(problem) - kLambda);
  Stars stars;
  for (StarQueue queue(problem); queue.component_count() > 1;) {
    const std::size_t components = queue.component_count();
    problem.context.monitor.set_progress("merging stars",
                                         1 - static_cast<double>(components) / terminals);
    // Each component is adjacent to a non-terminal of any tree, which is a star.
    const std::size_t largest = queue.find_largest();
    stars.least_non_terminals = std::max(stars.least_non_terminals, (components - 1) / largest + 1);
    if (largest == 1) break;
    if (may_stop_early &&
        earns_log_factor(problem, static_cast<double>(stars.least_non_terminals)) &&
        static_cast<double>(components) <
            static_cast<double>(stars.centres.size()) * slope + std::exp(kLambda)) {
      break;
    }
    stars.centres.push_back(queue.take_largest());
  }
  return stars;
}

Construction join_by_stars(const Problem& problem, bool may_stop_early) {
  Stars stars = merge_stars(problem, may_stop_early);
  std::vector<Vertex> required = std::move(stars.centres);
  required.insert(required.end(), problem.terminals.begin(), problem.terminals.end());
  // The components need no contracting: their own edges are the shortest links that there are.
  Construction joined = join_by_fewest_edges(problem, required);

  // Any tree, with the centres hung on it, joins the required vertices. So the bound on the edges
  // that this takes is one on its non-terminals.
  const double least_non_terminals =
      std::max(static_cast<double>(stars.least_non_terminals),
               std::ceil(joined.bound) + 1 - static_cast<double>(required.size()));
  return {.answer = std::move(joined.answer),
          .bound = least_non_terminals,
          .guarantee = may_stop_early && earns_log_factor(problem, least_non_terminals)
                           ? log_terminals(problem)
                           : degree_factor(problem)};
}

Construction unit_stars_a(const Problem& problem) {
  return unit_stars(problem, true);
}

Construction unit_stars_b(const Problem& problem) {
  return unit_stars(problem, false);
}

}  // namespace orbweave::steiner
