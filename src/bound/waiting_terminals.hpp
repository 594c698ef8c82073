// In a dual ascent with prizes (see dual_ascent.hpp), a terminal that has met another only waits.
// If the other runs out of prize before the root reaches it, the first must go on by itself.
#pragma once

#include <span>
#include <vector>

#include "bound/ascent_state.hpp"

namespace orbweave::bound {

/// Without prizes it keeps nothing, and a terminal that has met another has stopped for good.
class WaitingTerminals {
 public:
  /// Makes the terminals active, but for `root`, and takes all owners from the other vertices.
  void start(const kernels::Team& team, AscentState& state, std::span<const Vertex> terminals,
             Vertex root);

  /// `owner` is the root, or the token of another active terminal.
  void stop_behind(AscentState& state, Vertex terminal, Vertex owner);
  /// For a terminal whose prize is spent. Appends those that become active in its place.
  void give_up(AscentState& state, Vertex terminal, std::vector<Vertex>& woken);

 private:
  // The terminals form a forest, in which each waits for its parent.
  struct Links {
    Vertex first_child = kNoVertex;
    Vertex next_sibling = kNoVertex;
  };

  void list_children(Vertex terminal, std::vector<Vertex>& children) const;
  void wake(AscentState& state, Vertex terminal);

  kernels::PageVector<Links> links_;  // By vertex.
  std::vector<Vertex> holders_;       // Of the tokens.
  std::vector<Vertex> released_;
  std::vector<Vertex> below_;
};

}  // namespace orbweave::bound
