#include "steiner/stages.hpp"

#include <utility>

#include "solve/start.hpp"
#include "solve/vertices.hpp"
#include "steiner/bound/bound_forest.hpp"
#include "steiner/mst_prune.hpp"
#include "steiner/search/improve_forest.hpp"
#include "steiner/search/improve_tree.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::steiner {

SteinerStages::SteinerStages(const Problem& problem, std::string_view algorithm)
    : problem_(problem),
      // The exact solver starts from what `auto` builds: the table alone, if that is quick.
      algorithm_(algorithm == runtime::kExactName ? "auto" : algorithm),
      first_choice_(choose_algorithm(algorithm_, problem).info.name),
      terminals_cost_(weight_of(problem, problem.terminals)) {}

solve::NamedConstruction<Subgraph> SteinerStages::construct() {
  if (problem_.terminals.empty()) return {first_choice_, {.guarantee = 1}};
  auto [name, built] = steiner::construct(algorithm_, problem_);
  // With integers the sums are exact, so only a ratio and its product have been rounded.
  const runtime::Tolerance of_ratio(problem_.graph.has_integer_weights(), /*terms=*/0);
  if (built.bound != cost_of(built.answer)) built.bound = of_ratio.safe_bound(built.bound);
  return {name, std::move(built)};
}

Subgraph SteinerStages::answer_of(const Result& start) const {
  return {solve::without_repeats(start.vertices),
          solve::edges_of(start, {graph::GraphRows{problem_.graph}})};
}

void SteinerStages::prune(Incumbent& incumbent) {
  const std::size_t before = incumbent.answer().vertices.size();
  incumbent.replace(mst_prune(problem_, incumbent.answer()));
  problem_.context.recorder.count(runtime::Counter::kDroppedVertices,
                                  before - incumbent.answer().vertices.size());
}

Result SteinerStages::result_of(Subgraph tree) const {
  const Weight edges = kernels::reduce(problem_.context.team, tree.edges.size(), Weight{0},
                                       [&](std::size_t i) { return tree.edges[i].weight; });
  return {.cost = weight_of(problem_, tree.vertices) + edges,
          .vertices = std::move(tree.vertices),
          .edges = std::move(tree.edges)};
}

std::string_view TreeStages::activity() const {
  return kImprovingTree;
}

void TreeStages::search(Incumbent& incumbent) {
  improve_tree(problem(), incumbent);
}

std::string_view ForestStages::activity() const {
  return kImprovingForest;
}

const ForestProblem& ForestStages::forest() {
  return forest_ ? *forest_ : forest_.emplace(problem(), demands_);
}

void ForestStages::bound(Incumbent& incumbent, bool thorough) {
  if (thorough && !incumbent.is_optimal()) bound_forest(forest(), incumbent);
}

void ForestStages::search(Incumbent& incumbent) {
  improve_forest(forest(), incumbent);
}

}  // namespace orbweave::steiner
