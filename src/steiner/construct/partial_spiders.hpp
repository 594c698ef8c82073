// Keeps a round going after a tree has turned inactive in it.
//
// An active tree that touches a large inactive one takes all of that into its cell, so the spiders
// of many other trees lead to it. If the first of them leaves it inactive, a round would drop the
// rest and regrow the cell, for just one pair each time. But what is left of such a spider is a
// partial spider: a path from an active tree to the inactive one. Two of those to the same tree are
// a spider of two legs, and the round may take it if it is due.
#pragma once

#include <cstdint>
#include <unordered_map>

#include "steiner/construct/spider_search.hpp"

namespace orbweave::steiner {

/// Lasts for one round.
class PartialSpiders {
 public:
  explicit PartialSpiders(SpiderSearch& search) : search_(search) {}

  /// Takes a spider as it was found. If it is now a partial spider, it either waits, or is
  /// contracted with the one that was waiting; returns whether it was.
  bool pair_up(const Spider& spider);

 private:
  struct Partial {
    Weight cost;  // What it has yet to pay.
    Vertex centre;
    std::uint32_t centre_tree;
    Leg leg;  // A copy, since refreshing the spider moves its legs.
    std::uint32_t active_tree;
  };

  void contract(Partial partial);

  SpiderSearch& search_;
  std::unordered_map<std::uint32_t, Partial> waiting_;  // The cheapest at each inactive tree.
};

}  // namespace orbweave::steiner
