#include "group/search/improve.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "group/bound/group_ascent.hpp"
#include "group/construct/shortest_paths.hpp"
#include "group/reduce/reductions.hpp"
#include "group/search/group_model.hpp"
#include "search/prove.hpp"
#include "steiner/search/improve_tree.hpp"

namespace orbweave::group {
namespace {

using runtime::Phase;

WorkBudget search_budget(const runtime::Context& context, Steps quota = 0) {
  return WorkBudget::for_team(context.under(context.monitor.for_search()),
                              kernels::Random(context.seed), quota);
}

bool is_over(search::Incumbent& incumbent, const runtime::Context& context) {
  return incumbent.is_optimal() || incumbent.stop_for(context.monitor.for_search().stop_reason());
}

// Few groups are local only if they are small beside the tree, since the table suits them better.
bool are_local(std::span<const Weight> tolls, Weight cost) {
  constexpr double kMostTrees = 8;
  constexpr double kMostShareOfTree = 0.25;
  const Weight sum = std::accumulate(tolls.begin(), tolls.end(), Weight{0});
  return sum <= cost * std::min(kMostTrees, kMostShareOfTree * static_cast<double>(tolls.size()));
}

std::vector<Weight> tolls_for(const Instance& instance, Weight cost, runtime::Context& context) {
  const runtime::PhaseScope phase(context, Phase::kReduce);
  WorkBudget budget = search_budget(context);
  return low_tolls(instance, cost, budget);
}

void choose_search(const Instance& instance, std::span<const Weight> tolls,
                   search::Incumbent& incumbent, runtime::Context& context) {
  if (is_over(incumbent, context)) return;
  if (are_local(tolls, incumbent.cost())) {
    WorkBudget budget = search_budget(context);
    const PendantGraph pendants(instance, instance.graph().csr(), tolls, budget);
    if (pendants.has_exact_sums(incumbent.cost()))
      return search_local_groups(pendants, incumbent, context);
  }
  search_scattered_groups(instance, incumbent, context);
}

void search_part(const Subinstance& part, search::Incumbent& incumbent, runtime::Context& context) {
  const Instance& instance = part.instance();
  const solve::Reduction<Solution, Solution> reduction{
      .lift = [&](const Solution& found) { return part.lift(found); }};
  incumbent.search_reduced(
      context, part.project(incumbent.answer()), reduction, [&](search::Incumbent& inner) {
        if (instance.groups().size() > 1)
          return choose_search(instance, tolls_for(instance, inner.cost(), context), inner,
                               context);
        inner.offer(instance.lightest_root());
        inner.raise_bound(inner.cost());
      });
}

void raise_bound_by_ascent(const Instance& instance, search::Incumbent& incumbent,
                           runtime::Context& context) {
  const runtime::PhaseScope phase(context, Phase::kBound);
  const runtime::Tuning::Steiner& tuning = context.tuning.steiner;
  const Steps per_item = context.preset == Preset::kStrong ? tuning.strong_ascent_steps_per_item
                                                           : tuning.ascent_steps_per_item;
  WorkBudget budget = search_budget(
      context, context.tuning.loop.most_extra_steps + per_item * instance.graph().size());
  incumbent.raise_bound(ascent_bound(instance, incumbent.cost(), budget));
  budget.count(Counter::kBoundSteps, budget.spent());
}

}  // namespace

void search_local_groups(const PendantGraph& pendants, search::Incumbent& incumbent,
                         runtime::Context& context) {
  const solve::Reduction<Solution, Solution> reduction{
      .lift =
          [&](const Solution& found) {
            WorkBudget budget = WorkBudget::for_team(context, kernels::Random(context.seed));
            return pendants.lift(found, budget);
          },
      .fixed_cost = pendants.fixed_cost(),
      .bound_error = pendants.bound_error(incumbent.cost())};
  bool is_closed = false;
  incumbent.search_reduced(context, pendants.attach(incumbent.answer()), reduction,
                           [&](search::Incumbent& inner) {
                             inner.raise_bound(0);
                             steiner::search_and_prove(pendants.view(), inner, context);
                             is_closed = inner.is_optimal();
                           });
  if (is_closed && pendants.proves_optimal(incumbent.cost()))
    incumbent.raise_bound(incumbent.cost());
}

void search_scattered_groups(const Instance& instance, search::Incumbent& incumbent,
                             runtime::Context& context) {
  raise_bound_by_ascent(instance, incumbent, context);
  if (is_over(incumbent, context)) return;
  const std::size_t size = instance.graph().size();
  Prover prover(instance);
  const bool proves_beside_search =
      context.preset == Preset::kStrong &&
      (prover.has_few_groups(context.tuning) || size <= context.tuning.steiner.most_copied_size);
  GroupModel model(instance, proves_beside_search ? &prover : nullptr);
  search::improve(model, model.plan(incumbent.answer(), context), incumbent, context);
  search::prove(
      size, search::steps_for_proof(size, context), incumbent, context,
      [&](const Solution& best, WorkBudget& budget) { return prover.advance(best, budget); });
}

void improve(const Instance& instance, std::span<const Vertex> untried_roots,
             search::Incumbent& incumbent, runtime::Context& context) {
  const std::vector<Weight> tolls = tolls_for(instance, incumbent.cost(), context);
  if (is_over(incumbent, context)) return;
  // Among scattered groups the place of the tree matters most, and no local search moves it far.
  if (!untried_roots.empty() && !are_local(tolls, incumbent.cost()))
    incumbent.offer(shortest_paths(instance, untried_roots, context).answer);
  if (is_over(incumbent, context)) return;

  std::optional<Subinstance> part;
  runtime::in_phase(context, Phase::kReduce, [&] {
    std::vector<Vertex> kept = vertices_within_reach(instance, incumbent.answer(), context);
    // The copy is serial, and so must be much smaller to pay.
    const std::size_t count = instance.graph().vertex_count();
    if (2 * kept.size() > count) return;
    context.recorder.count(Counter::kVerticesRemoved, count - kept.size());
    part.emplace(instance, std::move(kept), context.team);
  });
  if (part) return search_part(*part, incumbent, context);
  choose_search(instance, tolls, incumbent, context);
}

}  // namespace orbweave::group
