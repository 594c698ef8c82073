#include "domination/stages.hpp"

#include <algorithm>
#include <utility>

#include "domination/algorithms.hpp"
#include "domination/backbone.hpp"
#include "domination/bound/packing.hpp"
#include "domination/search/improve.hpp"
#include "domination/search/improve_cover.hpp"
#include "domination/search/prune.hpp"
#include "kernels/flags.hpp"
#include "solve/start.hpp"
#include "solve/vertices.hpp"

namespace orbweave::domination {
namespace {

// Takes linear time, where a sort of a third of the graph would cost as much as finding it did.
void put_in_order(const Problem& problem, Set& set) {
  if (std::ranges::is_sorted(set)) return;
  const kernels::Team& team = problem.context.team;
  set = kernels::flagged(team, kernels::flags_of(team, problem.graph.vertex_count(), set));
}

}  // namespace

SetStages::SetStages(const solve::Part& part, Goal goal, std::string_view algorithm)
    : goal_(goal),
      algorithm_(algorithm),
      prices_(part.graph, part.call.context.team),
      problem_{part.graph, prices_.weights(),
               goal == kDominateTargets ? part.required : std::span<const Vertex>(),
               part.call.context} {}

std::string_view SetStages::activity() const {
  return kImprovingSet;
}

solve::NamedConstruction<Set> SetStages::construct() {
  const auto run = [&](const Algorithm& algorithm) {
    Construction built = algorithm.run(problem_);
    put_in_order(problem_, built.answer);
    built.bound = tolerance().safe_bound(built.bound);
    if (!algorithm.reads_weights && !prices_.uniform()) {
      built.guarantee.reset();
      built.bound = 0;
    }
    return built;
  };
  const auto run_all = [&](std::string_view name) {
    return solve::cheapest_of(choose_algorithms(name, goal_, problem_, prices_.uniform()),
                              problem_.context.monitor, run,
                              [&](const Set& set) { return cost_of(set); });
  };
  if (!chooses_serial_spiders(algorithm_, goal_, problem_, prices_.uniform()))
    return run_all(algorithm_);
  solve::NamedConstruction<Set> named;
  const bool has_finished = solve::finishes_in_linear_work(problem_.context, problem_.graph.size(),
                                                           [&] { named = run_all(algorithm_); });
  return has_finished ? std::move(named) : run_all("piece-rounds");
}

Set SetStages::answer_of(const Result& start) const {
  return solve::without_repeats(start.vertices);
}

void SetStages::prune(Incumbent& incumbent) {
  domination::prune(problem_, goal_, incumbent);
}

void SetStages::bound(Incumbent& incumbent, bool thorough) {
  if (thorough) {
    cuts_ = find_cuts(problem_);  // The reductions need them too.
    problem_.cuts = cuts_;
  }
  Weight found = 0;
  if (goal_ == kCoverEdges) {
    found = edge_packing_bound(problem_, thorough);
  } else {
    found = thorough ? packing_bound(problem_) : counting_bound(problem_);
  }
  incumbent.raise_bound(tolerance().safe_bound(found));
  // A stop makes a thorough bound skip its later steps.
  if (thorough) incumbent.stop_for(problem_.context.monitor.poll());
}

void SetStages::search(Incumbent& incumbent) {
  if (goal_ == kCoverEdges) return improve_cover(problem_, incumbent);
  improve(problem_, goal_, incumbent);
}

Result SetStages::result_of(Set set) const {
  return {.cost = price_of(set), .vertices = std::move(set)};
}

Set MaxLeafStages::answer_of(const Result& start) const {
  if (start.inner_vertices.empty()) return {0};  // The tree has one vertex or two.
  return solve::without_repeats(start.inner_vertices);
}

Result MaxLeafStages::result_of(Set set) const {
  Result tree = tree_along(problem().graph, set);
  tree.cost = price_of(tree.inner_vertices);
  return tree;
}

solve::Claims MaxLeafStages::claims_on(const Result& tree, const solve::Claims& on_set) const {
  solve::Claims claims = on_set;
  claims.cost = cost_of(tree.inner_vertices);
  return claims;
}

}  // namespace orbweave::domination
