// Runs the turns of a dual ascent (see dual_ascent.hpp) on a team, with the same outcome on any.
//
// A wave gives a turn to each terminal whose set is among the smallest, in rounds. The turns of a
// round all grow their sets against the same reduced costs, and each claims the vertices whose
// arcs it would charge. The claim with the least rank holds. A turn then raises its price up to
// the point where its set took in a vertex that another holds, so no arc is charged by two. Rounds
// narrow when much work is lost in that way, and widen when little is.
// Source: Blelloch, Fineman, Gibbons and Shun, "Internally deterministic parallel algorithms can be
// fast", 2012.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "bound/ascent_state.hpp"
#include "bound/turn.hpp"
#include "bound/waiting_terminals.hpp"
#include "kernels/parallel.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::bound {

class AscentRounds {
 public:
  /// All of `terminals` are active, but for `root`. They must outlive it.
  AscentRounds(const kernels::Team& team, const AscentState& state,
               std::span<const Vertex> terminals, Vertex root);

  /// Runs waves until `steps` are spent or prove far too few, or the budget is stopped, and then
  /// says false. Otherwise it has reached its aim.
  bool run(AscentState& state, WaitingTerminals& waiting, runtime::Steps steps,
           runtime::WorkBudget& budget, Aim aim);

 private:
  using Rank = std::uint32_t;

  struct Active {
    Vertex terminal;         // kNoVertex once it has stopped.
    std::uint32_t entering;  // As of its last turn.
    std::uint32_t steps;
  };
  struct Proposal {
    Turn turn;
    Rank rank;
    std::size_t charges_end;
    std::size_t path_end;
  };
  struct Meeting {
    Vertex place;
    Vertex terminal;
    Vertex met;  // kNoVertex if its prize is spent.
  };
  struct Tally {
    Units gain = 0;
    runtime::Steps steps = 0;
    runtime::Steps lost_steps = 0;
    // The turns that were taken in full, and met no owner.
    std::size_t open_turns = 0;
    double open_prices = 0;

    void add(const Tally& other);
  };
  // The turns of one task in a round.
  struct alignas(64) Share {
    std::span<const Vertex> places;  // In `active_`.
    std::vector<Proposal> proposals;
    std::vector<Charge> charged;
    std::vector<Vertex> paths;
    std::vector<Meeting> meetings;  // Of the turns that were taken in full.
    Tally tally;
  };
  using Takers = kernels::PerLane<TurnTaker>;

  [[nodiscard]] kernels::PageVector<Vertex> next_wave(const kernels::Team& team,
                                                      const AscentState& state);
  [[nodiscard]] bool is_spent(const AscentState& state, std::size_t wave_size, const Tally& wave,
                              Preset preset) const;
  void adapt_width(double tasks_in_round, const Tally& wave);
  void run_round(AscentState& state, WaitingTerminals& waiting, std::span<Share> shares,
                 Takers& takers, runtime::WorkBudget& budget);
  void fetch_ahead(const AscentState& state, std::span<const Vertex> places) const;
  void propose(AscentState& state, Share& share, TurnTaker& taker, Rank salt);
  void commit(AscentState& state, Share& share);
  [[nodiscard]] Units held_price(const Proposal& proposal, std::span<const Charge> charged);
  void retire(AscentState& state, WaitingTerminals& waiting, const Share& share);
  [[nodiscard]] static Active activated(const AscentState& state, Vertex terminal);

  std::span<const Vertex> terminals_;
  std::vector<Vertex> woken_;  // They are active from the next wave on.
  kernels::PageVector<Active> active_;
  kernels::PageVector<Rank> claims_;  // By vertex.
  double most_entering_ = 0;          // Of the sets in the wave.
  double width_;                      // The tasks in a round.
};

}  // namespace orbweave::bound
