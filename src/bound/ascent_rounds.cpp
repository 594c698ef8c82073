#include "bound/ascent_rounds.hpp"

#include <algorithm>
#include <limits>
#include <ranges>
#include <utility>

#include "kernels/prefetch.hpp"

namespace orbweave::bound {
namespace {

using runtime::Steps;

constexpr std::uint32_t kUnclaimed = std::numeric_limits<std::uint32_t>::max();
constexpr double kMostTasksInRound = 256;

constexpr Steps kStepsPerTask = 4096;
// A round holds all its charges in memory. It is planned by what each terminal's last turn took,
// but many small sets may reach one hub at once. So a turn or a task that far outgrows its plan is
// cut short, and the next wave knows better.
constexpr Steps kMostStepsInRound = 2'000'000;
constexpr Steps kMostOverrun = 8;

std::uint32_t capped(std::size_t count) {
  return static_cast<std::uint32_t>(std::min<std::size_t>(count, kUnclaimed));
}

// A heavy hub is cheap to leave and dear to enter, so nobody owns it and every set reads its row. A
// wave that has had an eighth of the steps, and would need sixteen times all of them, is given up.
bool is_out_of_reach(Steps steps_of_wave, std::size_t rounds_done, std::size_t rounds,
                     Steps steps) {
  return steps_of_wave > steps / 8 && rounds_done < rounds / 128;
}

}  // namespace

AscentRounds::AscentRounds(const kernels::Team& team, const AscentState& state,
                           std::span<const Vertex> terminals, Vertex root)
    : terminals_(terminals),
      active_(kernels::tabulate<Active>(team, terminals.size(),
                                        [&](std::size_t index) {
                                          return terminals[index] == root
                                                     ? Active{kNoVertex, 0, 0}
                                                     : activated(state, terminals[index]);
                                        })),
      claims_(kernels::filled(team, state.arcs.vertex_count(), kUnclaimed)),
      width_(kMostTasksInRound) {}

AscentRounds::Active AscentRounds::activated(const AscentState& state, Vertex terminal) {
  return {terminal, 0, capped(2 * state.arcs.row(terminal).size() + 8)};
}

// The places of the terminals whose turn it is. Those that have stopped are dropped first.
kernels::PageVector<Vertex> AscentRounds::next_wave(const kernels::Team& team,
                                                    const AscentState& state) {
  // Slower than the sets grow, so that the small ones catch up. That gives a higher bound.
  constexpr double kGrowth = 1.1;
  active_ = kernels::collect<Active, kernels::PageVector<Active>>(
      team, active_.size(), [&](std::size_t place, std::vector<Active>& out) {
        if (active_[place].terminal != kNoVertex) out.push_back(active_[place]);
      });
  for (const Vertex terminal : std::exchange(woken_, {}))
    active_.push_back(activated(state, terminal));
  const std::uint32_t least = kernels::reduce(
      team, active_.size(), kUnclaimed, [&](std::size_t place) { return active_[place].entering; },
      std::ranges::min);
  most_entering_ = kGrowth * std::max<double>(most_entering_, least);
  return kernels::indices_where<Vertex, kernels::PageVector<Vertex>>(
      team, active_.size(),
      [&](Vertex place) { return active_[place].entering <= most_entering_; });
}

void AscentRounds::Tally::add(const Tally& other) {
  steps += other.steps;
  lost_steps += other.lost_steps;
  open_turns += other.open_turns;
  open_prices += other.open_prices;
}

// The last sets are few and large, so they take the most time and leave the team idle. Each wave
// of them gains about half of what the one before did. But a wide gap to the known answer may mean
// that a costly cut is still to come, and a narrow one may close and prove that answer optimal.
bool AscentRounds::is_spent(const AscentState& state, std::size_t wave_size, const Tally& wave,
                            Preset preset) const {
  // With prizes, much of the bound is made by the first waves, and the last ones are narrower.
  const double least_gain = preset == Preset::kStrong ? 5e-5 : state.has_prizes ? 1.5e-3 : 2e-4;
  constexpr double kNarrowGap = 0.005;
  constexpr double kWideGap = 0.2;
  if (wave.open_turns == 0 || 4 * wave_size < active_.size()) return false;
  const auto bound = static_cast<double>(state.bound);
  const double gap =
      1 - bound / static_cast<double>(state.ceiling - state.entry_count * state.entry_cost);
  const double mean_price = wave.open_prices / static_cast<double>(wave.open_turns);
  return mean_price * static_cast<double>(active_.size()) < least_gain * bound &&
         gap > kNarrowGap && gap < kWideGap;
}

void AscentRounds::adapt_width(double tasks_in_round, const Tally& wave) {
  constexpr double kMostLoss = 0.2;
  const double loss = static_cast<double>(wave.lost_steps) / static_cast<double>(wave.steps + 1);
  // A short wave says little about a long one, so it cannot narrow the rounds at a stroke.
  const double used = std::max(tasks_in_round, width_ / 2);
  width_ = loss > kMostLoss ? used * std::max(kMostLoss / loss, 0.5) : 1.5 * width_;
  width_ = std::clamp(width_, 1.0, kMostTasksInRound);
}

bool AscentRounds::run(AscentState& state, WaitingTerminals& waiting, Steps steps,
                       runtime::WorkBudget& budget, Aim aim) {
  const kernels::Team& team = budget.team();
  const Steps start = budget.spent();
  Takers takers(team);

  std::vector<Share> shares(static_cast<std::size_t>(kMostTasksInRound));
  while (state.bound < state.ceiling) {
    const kernels::PageVector<Vertex> wave = next_wave(team, state);
    if (wave.empty()) break;
    if (state.is_entry_open && active_.size() == 1) {
      // The last set may grow over all of the graph, to gain one entry cost at most.
      constexpr Units kLeastShare = 500;  // One part in so many.
      state.settle_entry_cost(team, terminals_);
      if (aim == Aim::kBound && state.entry_cost < state.bound / kLeastShare) break;
    }
    const Steps expected = kernels::reduce(team, wave.size(), Steps{0}, [&](std::size_t index) {
      return Steps{active_[wave[index]].steps};
    });
    // A task takes terminals that are listed together, for the cache. A round takes tasks from all
    // over the list, since sets that are close are the ones that clash.
    const std::size_t tasks = std::clamp<std::size_t>(expected / kStepsPerTask, 1, wave.size());
    const std::size_t rounds =
        1 + std::max((tasks - 1) / static_cast<std::size_t>(width_),
                     std::min<std::size_t>(tasks - 1, expected / kMostStepsInRound));
    Tally total;
    for (std::size_t round = 0; round < rounds && state.bound < state.ceiling; ++round) {
      if (budget.spent() - start >= steps || budget.stopped()) return false;
      if (aim == Aim::kBound && is_out_of_reach(total.steps, round, rounds, steps)) return false;
      std::size_t count = 0;
      for (std::size_t task = round; task < tasks; task += rounds) {
        const std::size_t first = wave.size() * task / tasks;
        shares[count++].places =
            std::span(wave).subspan(first, wave.size() * (task + 1) / tasks - first);
      }
      run_round(state, waiting, std::span(shares).first(count), takers, budget);
      for (const Share& share : std::span(shares).first(count)) total.add(share.tally);
    }
    adapt_width(static_cast<double>(tasks) / static_cast<double>(rounds), total);
    if (aim == Aim::kBound && is_spent(state, wave.size(), total, budget.context().preset)) break;
  }

  return true;
}

void AscentRounds::run_round(AscentState& state, WaitingTerminals& waiting, std::span<Share> shares,
                             Takers& takers, runtime::WorkBudget& budget) {
  const auto salt = static_cast<Rank>(budget.random().next());
  budget.team().for_each_in_order(shares.size(), [&](std::size_t index, std::size_t lane) {
    propose(state, shares[index], takers.get(lane, state, Stride::kLengthening), salt);
  });
  budget.team().for_each_in_order(shares.size(), [&](std::size_t index, std::size_t /*lane*/) {
    commit(state, shares[index]);
  });
  for (const Share& share : shares) {
    state.bound = std::min(state.ceiling, state.bound + share.tally.gain);
    budget.spend(share.tally.steps);
    retire(state, waiting, share);
  }
}

// Most turns of an early wave read little but their terminal's row and its tails.
void AscentRounds::fetch_ahead(const AscentState& state, std::span<const Vertex> places) const {
  constexpr std::size_t kMostTails = 8;
  if (places.size() > 4) kernels::prefetch(&state.arcs.offsets[active_[places[4]].terminal]);
  if (places.size() > 2) state.prefetch_row(active_[places[2]].terminal);
  if (places.size() <= 1) return;
  for (const Vertex tail :
       state.arcs.row(active_[places[1]].terminal) | std::views::take(kMostTails))
    state.prefetch_vertex(tail);
}

void AscentRounds::propose(AscentState& state, Share& share, TurnTaker& taker, Rank salt) {
  share.proposals.clear();
  share.charged.clear();
  share.paths.clear();
  Steps steps = 0;
  for (std::size_t index = 0; index < share.places.size(); ++index) {
    if (steps > kMostOverrun * kStepsPerTask) break;
    const Vertex place = share.places[index];
    fetch_ahead(state, share.places.subspan(index));
    // Ranks are distinct, below kUnclaimed, and in no order that neighbours would share.
    constexpr Rank kOdd = 0x9e3779b1;
    const Rank rank = ((place + salt) * kOdd) & (kUnclaimed / 2);
    const std::size_t first = share.charged.size();
    const Active& active = active_[place];
    const Turn turn = taker.take(state, active.terminal, share.charged, share.paths,
                                 std::max(kStepsPerTask, kMostOverrun * active.steps));
    steps += turn.steps;
    share.proposals.push_back({turn, rank, share.charged.size(), share.paths.size()});
    Vertex claimed = kNoVertex;
    for (const Charge& arc : std::span(share.charged).subspan(first)) {
      if (std::exchange(claimed, arc.head) != arc.head) kernels::write_min(claims_[arc.head], rank);
    }
  }
}

// Gives up the turn's claims as it reads them. To the others it is all one whether a claim is
// this turn's or nobody's.
Units AscentRounds::held_price(const Proposal& proposal, std::span<const Charge> charged) {
  Units price = proposal.turn.price;
  Vertex seen = kNoVertex;
  for (const Charge& arc : charged) {
    if (std::exchange(seen, arc.head) == arc.head) continue;
    if (kernels::load_relaxed(claims_[arc.head]) == proposal.rank) {
      kernels::store_relaxed(claims_[arc.head], kUnclaimed);
    } else {
      price = std::min(price, arc.since);
    }
  }
  return price;
}

void AscentRounds::commit(AscentState& state, Share& share) {
  Tally& tally = share.tally = {};
  share.meetings.clear();
  std::size_t charges_begin = 0;
  std::size_t path_begin = 0;
  for (std::size_t index = 0; index < share.proposals.size(); ++index) {
    const Proposal& proposal = share.proposals[index];
    Active& active = active_[share.places[index]];
    const std::span<const Charge> charged(share.charged.data() + charges_begin,
                                          share.charged.data() + proposal.charges_end);
    const std::span<const Vertex> path(share.paths.data() + path_begin,
                                       share.paths.data() + proposal.path_end);
    charges_begin = proposal.charges_end;
    path_begin = proposal.path_end;

    const Units price = held_price(proposal, charged);
    for (const Charge& arc : charged) {
      if (arc.since < price) state.reduced[arc.arc] -= arc.amount_at(price);
    }
    tally.gain = std::min(state.ceiling, tally.gain + price);
    tally.steps += proposal.turn.steps;
    active.steps = capped(proposal.turn.next_steps);
    if (price < proposal.turn.price) {
      tally.lost_steps += proposal.turn.steps;
      continue;
    }
    if (proposal.turn.met != kNoVertex || proposal.turn.is_spent) {
      share.meetings.push_back({share.places[index], active.terminal, proposal.turn.met});
    } else if (price > 0) {
      ++tally.open_turns;
      tally.open_prices += static_cast<double>(price);
    }
    active.entering = capped(proposal.turn.entering);
    for (const Vertex v : path)
      kernels::write_min(state.owners[v], state.token_of(active.terminal));
  }
}

// Terminals may have met each other in a cycle, and then the last of them stays active.
void AscentRounds::retire(AscentState& state, WaitingTerminals& waiting, const Share& share) {
  kernels::for_each_prefetched(
      share.meetings,
      [&](const Meeting& meeting) {
        if (meeting.met != kNoVertex) kernels::prefetch(&state.owners[meeting.met]);
        kernels::prefetch(&state.owners[meeting.terminal]);
        kernels::prefetch(&active_[meeting.place]);
      },
      [&](const Meeting& meeting) {
        if (meeting.met == kNoVertex) {
          waiting.give_up(state, meeting.terminal, woken_);
        } else {
          const Vertex owner = state.active_owner(meeting.met);
          if (owner == state.token_of(meeting.terminal) || owner == state.nobody()) return;
          waiting.stop_behind(state, meeting.terminal, owner);
        }
        active_[meeting.place].terminal = kNoVertex;
      });
}

}  // namespace orbweave::bound
