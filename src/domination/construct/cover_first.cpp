#include "domination/construct/cover_first.hpp"

#include <algorithm>
#include <cmath>
#include <iterator>
#include <utility>
#include <vector>

#include "domination/construct/greedy_cover.hpp"
#include "domination/construct/piece_spiders.hpp"
#include "kernels/harmonic.hpp"
#include "solve/vertices.hpp"
#include "steiner/algorithms.hpp"
#include "steiner/construct/mehlhorn.hpp"
#include "steiner/construct/unit_stars.hpp"

namespace orbweave::domination {
namespace {

using kernels::harmonic;
using solve::without_repeats;

constexpr double kTreeFactor = 2;  // The paper's c.

std::vector<Vertex> union_of(std::vector<Vertex> some, std::span<const Vertex> more) {
  some.insert(some.end(), more.begin(), more.end());
  return without_repeats(some);
}

steiner::Problem steiner_problem(const Problem& problem, const GraphView& graph,
                                 std::span<const Vertex> terminals) {
  return {graph, terminals, problem.context};
}

// A target adjacent to each vertex of a cover, or that vertex itself. The optimum reaches the
// targets, though it may pass far from the cover.
std::vector<Vertex> representatives(const Problem& problem, std::span<const Vertex> cover) {
  std::vector<bool> is_target(problem.graph.vertex_count());
  for (const Vertex target : problem.targets) is_target[target] = true;
  std::vector<Vertex> targets;
  targets.reserve(cover.size());
  for (const Vertex v : cover) {
    targets.push_back(is_target[v] ? v
                                   : *std::ranges::find_if(problem.graph.neighbours(v),
                                                           [&](Vertex u) { return is_target[u]; }));
  }
  return without_repeats(targets);
}

// Between the targets lie vertices that touch no piece, so this takes the general greedy.
std::vector<Vertex> join_by_cheapest_vertices(const Problem& problem,
                                              std::span<const Vertex> cover) {
  const Csr& csr = problem.graph.csr();
  const std::vector<Weight> zeros(csr.heads.size());
  const GraphView free_edges({csr.offsets, csr.heads, zeros, problem.weights});
  const std::vector<Vertex> terminals = without_repeats(cover);
  return steiner::construct_greedily(steiner_problem(problem, free_edges, terminals))
      .built.answer.vertices;
}

}  // namespace

// The optimum is connected, so each of its vertices need cover no more than its degree, and the
// cover has the factor H(widest - 1).
Construction dominate_connect(const Problem& problem) {
  const Cover cover = cover_by_yield(problem);
  const std::vector<Vertex> sites = without_repeats(cover.vertices);
  steiner::Construction joined =
      steiner::join_by_fewest_edges(steiner_problem(problem, problem.graph, sites), sites);
  return {.answer = std::move(joined.answer.vertices),
          .guarantee = kTreeFactor * (1 + harmonic(cover.widest - 1))};
}

Construction cover_connect(const Problem& problem) {
  const Cover cover = cover_by_ratio(problem);
  if (!problem.targets.empty()) {
    return {.answer = join_by_cheapest_vertices(problem, cover.vertices)};
  }
  // No white piece is left, so the spiders on pieces are Klein and Ravi's own.
  Construction joined = join_pieces(problem, cover.vertices);
  joined.guarantee = harmonic(cover.widest) + joined.guarantee.value();
  return joined;
}

Construction subset_a(const Problem& problem) {
  const Cover cover = cover_by_yield(problem);
  const std::vector<Vertex> terminals = representatives(problem, cover.vertices);
  steiner::Construction joined =
      steiner::join_by_stars(steiner_problem(problem, problem.graph, terminals), true);
  // The greedy takes at most OPT (1 + ln (k / OPT)) vertices, which is below OPT ln k from 3 up.
  double cover_factor = harmonic(cover.widest);
  if (joined.bound >= 3) {
    cover_factor = std::min(cover_factor, std::log(static_cast<double>(problem.targets.size())));
  }
  return {.answer = union_of(std::move(joined.answer.vertices), cover.vertices),
          .bound = joined.bound,
          .guarantee = 2 * cover_factor + joined.guarantee.value()};
}

// The proof bounds the cover by (H(widest) - 1) OPT, which it may pass by half a vertex for each
// optimal one whose targets it covers in full. But that one leaves no single target, which would
// have cost more, so the factor holds.
Construction subset_b(const Problem& problem) {
  const Cover cover = cover_by_yield(problem, 2);
  const std::vector<Vertex> sites =
      union_of(representatives(problem, cover.vertices), cover.uncovered);
  steiner::Construction joined =
      steiner::join_by_fewest_edges(steiner_problem(problem, problem.graph, sites), sites);
  return {.answer = union_of(std::move(joined.answer.vertices), cover.vertices),
          .guarantee = (kTreeFactor + 1) * harmonic(cover.widest) + kTreeFactor - 1};
}

}  // namespace orbweave::domination
