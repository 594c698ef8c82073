#include "bound/race.hpp"

#include <utility>

namespace orbweave::bound {

bool Race::run(Standing& standing, double most_bytes, Plant plant,
               kernels::FunctionRef<bool()> cuts_may_pay, runtime::WorkBudget& budget) {
  do {
    const bool uses_cuts = credit_of_cuts_ > 0 && cuts_may_pay();
    Runner& runner = uses_cuts ? with_cuts_ : with_ascents_;
    if (!runner.tree) {
      std::unique_ptr<Node> first = plant(uses_cuts);
      if (!first) break;
      runner.tree = std::make_unique<BranchAndBound>(std::move(first));
    }
    const runtime::Steps before = budget.spent();
    runner.tree->run_round(standing, most_bytes, budget);
    runner.spent += budget.spent() - before;
    if (with_ascents_.spent >= rules_.trial_steps && cuts_may_pay())
      charge(runner, budget.spent() - before);
  } while (leader().open_count() > 0 && !budget.exhausted());
  return with_ascents_.tree != nullptr;
}

bool Race::is_wide() const {
  constexpr std::size_t kManyNodes = 8;
  return leader().open_count() >= kManyNodes;
}

void Race::charge(const Runner& runner, runtime::Steps steps) {
  const bool is_ahead = with_cuts_.spent >= rules_.trial_steps && &runner == &leading();
  const double charged = static_cast<double>(steps) / (is_ahead ? rules_.rate_of_leader : 1);
  credit_of_cuts_ += &runner == &with_cuts_ ? -charged / rules_.rate_of_cuts : charged;
}

const Race::Runner& Race::leading() const {
  const bool cuts_lead = with_cuts_.tree && with_cuts_.tree->bound() > with_ascents_.tree->bound();
  return cuts_lead ? with_cuts_ : with_ascents_;
}

}  // namespace orbweave::bound
