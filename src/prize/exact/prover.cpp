#include "prize/exact/prover.hpp"

#include <algorithm>

#include "prize/pruning.hpp"
#include "solve/size_limit.hpp"

namespace orbweave::prize {

// Half of the memory is left for the graphs, the search and the allocator's waste.
Prover::Prover(const PrizeView& graph, Tolerance tolerance, WorkBudget& budget)
    : graph_(graph),
      tolerance_(tolerance),
      most_bytes_(solve::byte_limit(budget.context()) / 4),
      race_({.trial_steps = budget.tuning().prizes.trial_steps,
             .rate_of_cuts = budget.tuning().prizes.rate_of_cuts}) {}

search::BoundResult Prover::advance(Weight best, WorkBudget& budget) {
  bound::Standing standing{best, tolerance_, {}};
  race_.run(
      standing, most_bytes_,
      [&](bool uses_cuts) { return first_node({graph_, budget}, uses_cuts, outlook_); },
      [&] { return outlook_.may_pay(); }, budget);
  search::BoundResult result{.found = evaluate(graph_, standing.best.items, budget)};
  result.bound = tolerance_.tighten(race_.leader().bound(), std::min(best, result.found.cost));
  result.is_final = race_.leader().open_count() == 0;
  result.is_wide = race_.is_wide();
  // Within so narrow a gap, a search has little to find, and the reduced costs delete much.
  constexpr double kNarrowGap = 1e-3;
  result.is_promising = result.bound > (1 - kNarrowGap) * best;
  return result;
}

}  // namespace orbweave::prize
