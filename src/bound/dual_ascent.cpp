#include "bound/dual_ascent.hpp"

#include <utility>

#include "kernels/prefetch.hpp"
#include "runtime/assert.hpp"

namespace orbweave::bound {

DualAscent::DualAscent(Arcs arcs, Vertex root, std::span<const Vertex> terminals, Weight ceiling,
                       const Prizes& prizes)
    : root_(root),
      terminals_(terminals),
      prizes_(prizes),
      most_entry_cost_(std::min(prizes.entry_cost.value_or(ceiling), ceiling)),
      scale_(ceiling + prizes.entries * most_entry_cost_),
      state_{.arcs = arcs,
             .ceiling = scale_.ceiling(),
             .reduced = kernels::PageVector<Units>(
                 prize_slot(arcs.offsets.back(), static_cast<Vertex>(prizes.amounts.size()))),
             .has_prizes = !prizes.amounts.empty(),
             .entry_count = prizes.entries} {}

void DualAscent::open_entries() {
  state_.entry_cost = scale_.to_units(most_entry_cost_);
  state_.is_entry_open = prizes_.entries > 0 && !prizes_.entry_cost;
}

void DualAscent::fill_prizes(const kernels::Team& team) {
  open_entries();
  kernels::for_indices(team, prizes_.amounts.size(), [&](std::size_t index) {
    const auto v = static_cast<Vertex>(index);
    state_.reduced[state_.prize_slot(v)] = scale_.to_units(prizes_.amounts[v]);
    state_.reduced[state_.entry_slot(v)] = kNoEntry;
  });
  if (prizes_.entries == 0) return;
  kernels::for_indices(team, terminals_.size(), [&](std::size_t index) {
    state_.reduced[state_.entry_slot(terminals_[index])] = state_.entry_cost;
  });
}

void DualAscent::ease_prizes(const kernels::Team& team) {
  const Units settled = state_.entry_cost;
  open_entries();
  kernels::for_indices(team, terminals_.size(), [&](std::size_t index) {
    const Vertex v = terminals_[index];
    Units& prize = state_.reduced[state_.prize_slot(v)];
    prize += (scale_.to_units(prizes_.amounts[v]) - prize) / 4;
    Units& entry = state_.reduced[state_.entry_slot(v)];
    if (entry != kNoEntry) entry += (settled - entry) / 4 + (state_.entry_cost - settled);
  });
}

void DualAscent::wake(const kernels::Team& team) {
  queue_.reset();
  rounds_.reset();
  waiting_.start(team, state_, terminals_, root_);
}

bool DualAscent::ascend(Steps steps, WorkBudget& budget, Aim aim) {
  if (!queue_ && !rounds_) {
    if (budget.tasks_for(state_.reduced.size()) > 1) {
      rounds_.emplace(budget.team(), state_, terminals_, root_);
    } else {
      const Stride stride = aim == Aim::kQuickPaths ? Stride::kLengthening : Stride::kEven;
      queue_.emplace(Queue{.taker = {state_, stride}});
      for (const Vertex terminal : terminals_) {
        if (terminal != root_) queue_->active.push(0, terminal);
      }
    }
  }
  const bool is_finished =
      rounds_ ? rounds_->run(state_, waiting_, steps, budget, aim) : ascend_in_turn(steps, budget);
  state_.settle_entry_cost(budget.team(), terminals_);
  if (!is_finished) return false;
  ORBWEAVE_HEAVY_ASSERT(std::ranges::none_of(state_.reduced, [](Units cost) { return cost < 0; }),
                        "the prices charge no arc more than it costs");
  budget.count(runtime::Counter::kDualAscents);
  return true;
}

bool DualAscent::ascend_in_turn(Steps steps, WorkBudget& budget) {
  constexpr std::size_t kListedPerArc = 64;
  const std::size_t most_listed = kListedPerArc * state_.reduced.size();
  const Steps start = budget.spent();
  kernels::MinHeap<double>& active = queue_->active;
  std::vector<Charge> charged;
  std::vector<Vertex> path;
  std::vector<Vertex> woken;
  for (; !active.empty() && state_.bound < state_.ceiling; charged.clear(), path.clear()) {
    if (budget.spent() - start >= steps || budget.stopped()) return false;
    const Vertex terminal = active.pop().item;
    // The last set would raise the entry cost by as much as its own price.
    if (state_.is_entry_open && active.empty()) state_.settle_entry_cost(budget.team(), terminals_);
    const Turn turn = queue_->taker.take(state_, terminal, charged, path);
    ORBWEAVE_ASSERT(turn.price >= 0, "a price only rises");
    budget.spend(turn.steps);
    state_.bound += turn.price;
    if (priced_sets_ != nullptr && priced_sets_->member_count() < most_listed)
      queue_->taker.list_sets(turn.price, *priced_sets_);
    for (const Charge& arc : charged) state_.reduced[arc.arc] -= arc.amount_at(turn.price);
    if (turn.met != kNoVertex) {
      waiting_.stop_behind(state_, terminal, turn.met);
      for (const Vertex v : path) state_.owners[v] = turn.met;
      continue;
    }
    woken.clear();
    turn.is_spent ? waiting_.give_up(state_, terminal, woken) : woken.push_back(terminal);
    for (const Vertex next : woken)
      active.push(static_cast<double>(turn.entering) + budget.random().fraction(), next);
  }
  return true;
}

}  // namespace orbweave::bound
