#include "prize/limits/limited_stages.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <string>
#include <utility>

#include "graph/checks.hpp"
#include "graph/weights.hpp"
#include "prize/algorithms.hpp"
#include "prize/limits/model.hpp"
#include "prize/netted_graph.hpp"
#include "prize/search/improve.hpp"
#include "solve/vertices.hpp"
#include "steiner/search/improve_forest.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::prize {
namespace {

constexpr std::string_view kLimitedAlgorithm = "goemans-williamson";

// Integers cannot use a fraction of the budget. Other weights get room for rounding, so that 0.3
// pays for 0.1 and 0.2, but never up to the next integer.
Weight allowance_of(Weight budget, bool has_integer_weights) {
  const Weight whole = std::floor(std::min(budget, kMaxTotalWeight));
  if (has_integer_weights || whole == kMaxTotalWeight) return whole;
  return std::min(budget * (1 + 0x1p-43), std::nextafter(whole + 1, whole));
}

Tolerance tolerance_within(const Problem& problem, bool has_budget) {
  if (!has_budget) return problem.tolerance();
  return {graph::add_up(problem.context.team, problem.prizes, 1).integers, problem.prizes.size()};
}

}  // namespace

LimitedStages::LimitedStages(const Problem& problem, const PrizeConstraints& constraints,
                             std::string_view algorithm, const Result* start)
    : problem_(problem),
      budget_(constraints.budget),
      start_(start),
      prizes_(kernels::tabulate<Weight>(problem.context.team, problem.prizes.size(),
                                        [&](std::size_t v) { return problem.prizes[v]; })),
      limited_{.trees = constraints.trees,
               .tolerance = tolerance_within(problem, budget_.has_value())} {
  for (const Vertex v : problem.required) prizes_[v] = kRequired;
  terminals_ = kernels::indices_where<Vertex>(problem.context.team, prizes_.size(),
                                              [&](Vertex v) { return prizes_[v] > 0; });
  limited_.graph = {problem.rows, prizes_, terminals_};
  if (budget_) limited_.allowance = allowance_of(*budget_, problem.graph.has_integer_weights());

  const std::string_view chosen =
      choose_algorithms(algorithm, limited_.graph, problem.context.tuning).front()->info.name;
  if (chosen == algorithm && chosen != kLimitedAlgorithm) {
    throw InputError("the algorithm " + std::string(chosen) +
                     " builds one tree without a budget; use " + std::string(kLimitedAlgorithm));
  }
}

std::string_view LimitedStages::activity() const {
  return limited_.trees > 1 ? steiner::kImprovingForest : steiner::kImprovingTree;
}

solve::NamedConstruction<Solution> LimitedStages::construct() {
  check_lightest_vertex();
  WorkBudget budget = problem_.whole_team();
  FirstForest first = construct_within_limits(limited_, budget);
  const std::optional<Status> stop = problem_.context.monitor.poll();
  if (!first.solution.exists()) {
    if (stop) problem_.context.monitor.give_up(*stop);
    first.solution =
        filled_up(limited_, start_ != nullptr ? answer_of(*start_) : join_required(), budget);
  }
  search_.emplace(limited_, first, problem_.context);

  // The knapsack may be coarser than strong pruning, so the factor is claimed only where it is
  // seen.
  const auto is_weighted = [&](Vertex v) { return limited_.graph.weight(v) > prizes_[v]; };
  const bool has_factor =
      !budget_ && limited_.tolerance.meets(2 * first.bound, first.solution.cost) &&
      std::ranges::none_of(std::views::iota(Vertex{0}, limited_.graph.vertex_count()), is_weighted);
  // With one prize at most, the best lone vertex is optimal.
  const Weight bound =
      terminals_.size() <= 1 ? first.solution.cost : limited_.tolerance.safe_bound(first.bound);
  return {kLimitedAlgorithm,
          {std::move(first.solution), bound, has_factor ? std::optional(2.0) : std::nullopt, stop}};
}

void LimitedStages::check_lightest_vertex() const {
  const std::span<const Weight> weights = problem_.rows.vertex_weights;
  if (std::ranges::any_of(weights, [&](Weight weight) { return limited_.affords(weight); })) return;
  const auto lightest = std::ranges::min_element(weights);
  throw InfeasibleError("the budget pays for no vertex; raise it to " +
                            graph::shortest_text(*lightest) +
                            ", which is what the lightest, vertex {}, weighs",
                        {static_cast<Vertex>(lightest - weights.begin())});
}

// Whether the budget can join the required vertices is a Steiner problem. It gets the default
// search under any preset, and then what more the caller has allowed.
Solution LimitedStages::join_required() const {
  const auto none = kernels::filled(problem_.context.team, prizes_.size(), Weight{0});
  const NettedGraph netted(problem_.context.team, problem_.rows, none, problem_.required);
  const LimitedProblem joining{
      .graph = netted.view(),
      .trees = limited_.trees,
      .tolerance = {problem_.graph.has_integer_weights(), 3 * prizes_.size()}};
  WorkBudget budget = problem_.whole_team();
  const FirstForest first = construct_within_limits(joining, budget);
  problem_.context.monitor.poll_or_throw();
  Incumbent lightest({first.solution, joining.tolerance.safe_bound(first.bound)}, &Solution::cost,
                     joining.tolerance);

  const Weight fixed = netted.fixed_cost();
  const auto least = [&] { return joining.tolerance.reportable(fixed + lightest.bound()); };
  const auto is_open = [&] {
    return !limited_.affords(fixed + lightest.cost()) && limited_.affords(least()) &&
           !lightest.is_optimal() && !lightest.stop();
  };
  const auto improve = [&](runtime::Context context) {
    if (joining.trees == 1) return search_and_prove(joining.graph, lightest, context);
    LimitedSearch(joining, first, context).search(lightest);
  };
  const runtime::Context& asked = problem_.context;
  runtime::Context quick = asked.under(asked.monitor);
  quick.preset = Preset::kDefault;
  quick.completes_proof = false;
  if (is_open()) improve(quick);
  if (is_open() && (asked.completes_proof || asked.preset == Preset::kStrong))
    improve(asked.under(asked.monitor));

  Solution found = limited_.solution_of(lightest.answer().items, budget);
  if (found.exists()) return found;
  const std::string enough = graph::shortest_text(fixed + lightest.cost());
  const std::string advice = "raise the budget to " + enough + ", allow more trees or require less";
  if (lightest.is_optimal())
    throw InfeasibleError("the required vertices cost " + enough + " to hold and join; " + advice,
                          {});
  if (!limited_.affords(least())) {
    throw InfeasibleError("the required vertices cost at least " + graph::shortest_text(least()) +
                              " to hold and join; " + advice,
                          {});
  }
  problem_.context.monitor.poll_or_throw();
  throw LimitError(
      "no way to join the required vertices within the budget was found, though one may "
      "exist; use the algorithm exact, or " +
      advice);
}

// The verifier has found it within the budget, perhaps by a wider margin for rounding.
Solution LimitedStages::answer_of(const Result& start) const {
  LimitedProblem lenient = limited_;
  if (budget_) lenient.allowance = kRequired;
  WorkBudget budget = problem_.whole_team();
  return lenient.solution_of(solve::without_repeats(start.vertices), budget);
}

// Under a budget the cost says nothing of what is spent, so the search has no reason to save.
void LimitedStages::save_spending(Incumbent& incumbent) const {
  if (!budget_ || incumbent.stop()) return;
  WorkBudget budget = problem_.whole_team(runtime::kNoLimit);
  Solution shorter = rerouted(limited_, incumbent.answer(), budget);
  if (shorter.cost <= incumbent.cost()) incumbent.replace(std::move(shorter));
}

void LimitedStages::prune(Incumbent& incumbent) {
  if (!incumbent.is_optimal()) search_->descend(incumbent);
  if (incumbent.is_optimal()) save_spending(incumbent);
}

void LimitedStages::bound(Incumbent& incumbent, bool thorough) {
  if (!thorough || incumbent.is_optimal()) return;
  search_->bound(incumbent);
  if (incumbent.is_optimal()) save_spending(incumbent);
}

void LimitedStages::search(Incumbent& incumbent) {
  search_->search(incumbent);
  save_spending(incumbent);
}

Result LimitedStages::result_of(Solution solution) const {
  WorkBudget budget = problem_.whole_team();
  Forest forest = limited_.forest_of(std::move(solution.items), budget);
  if (budget_) forest = limited_.trimmed(std::move(forest));
  for (Edge& edge : forest.edges) {
    const auto [u, v] = std::minmax(forest.vertices[edge.u], forest.vertices[edge.v]);
    edge = {u, v, edge.weight};
  }
  Result result = result_of_forest(problem_, std::move(forest.vertices), std::move(forest.edges));
  result.cost = solution.cost;
  return result;
}

}  // namespace orbweave::prize
