// Guha and Khuller's greedy, with a factor of 1.6103 ln k, for trees and for proper functions.
//
// Klein and Ravi lose their factor of 2 on spiders of two legs, which merge one tree away for two
// that they are charged to. When the best spider is such a path, this greedy weighs it against the
// best spider of three or more legs, and against joining many trees to their nearest ones at once.
// All three matter only within 4/3 of the cheapest path's cost, so the search stays local.
// Source: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 4.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>

#include "steiner/problem.hpp"

namespace orbweave::steiner {

/// What an iteration measures, and what it makes of that.
struct GuhaKhullerStep {
  enum Choice : std::uint8_t { kWideSpider, kPath, kNearestPaths };

  std::size_t tree_count;
  Weight path;        ///< The cost of the cheapest path between two trees.
  Weight wide_ratio;  ///< The least ratio with three or more legs, if at most 2/3 of `path`.
  /// The distinct paths from trees to their nearest ones that are cheap enough, and their cost.
  std::size_t nearest_count = 0;
  Weight nearest_cost = 0;
  Choice choice = kWideSpider;
};

/// Lets tests check each iteration against the forest that it starts from.
using GuhaKhullerTrace = std::function<void(const Subgraph&, const GuhaKhullerStep&)>;

[[nodiscard]] Construction guha_khuller(const Problem& problem, const GuhaKhullerTrace& trace = {});

}  // namespace orbweave::steiner
