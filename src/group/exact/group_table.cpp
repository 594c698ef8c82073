#include "group/exact/group_table.hpp"

#include <optional>

#include "group/trimmer.hpp"
#include "search/prove.hpp"
#include "solve/size_limit.hpp"
#include "steiner/exact/dreyfus_wagner.hpp"

namespace orbweave::group {

void prove_by_table(const Instance& instance, Steps most_steps, search::Incumbent& incumbent,
                    runtime::Context& context) {
  using State = steiner::DreyfusWagner::State;
  std::optional<steiner::DreyfusWagner> table;
  const auto turn = [&](WorkBudget& budget) {
    if (!table) {
      budget.count(Counter::kExactTables);
      table.emplace(steiner::TableGraph(instance.graph().csr(), {.groups = instance.groups()},
                                        incumbent.cost(), instance.tolerance(), nullptr, budget));
    }
    const State state = table->fill(budget, solve::byte_limit(context) / 2);
    if (state == State::kTooLarge) incumbent.stop_for(Status::kMemoryLimit);
    if (state == State::kFull) {
      if (const auto& tree = table->best())
        incumbent.offer(Trimmer(instance, budget.team()).trim(tree->vertices, budget));
      incumbent.raise_bound(incumbent.cost());
    }
    return state == State::kOpen;
  };
  search::take_turns(instance.graph().size(), most_steps, incumbent, context, turn);
}

}  // namespace orbweave::group
