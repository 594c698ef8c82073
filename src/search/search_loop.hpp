// The improvement loop that all problems share. It runs in rounds of tasks. One task raises the
// bound. The others either sweep, which is to search each region of the best solution, or they are
// restarts, refinements and combinations that feed an elite pool. Regions start small, and grow
// when they stop gaining.
//
// What a round does depends on the seed and on earlier rounds, and its results are taken in task
// order. So the outcome is the same on any team, unless the search is stopped.
#pragma once

#include <cstddef>
#include <string_view>

#include "runtime/context.hpp"
#include "search/model.hpp"
#include "solve/incumbent.hpp"

namespace orbweave::search {

using Incumbent = solve::Incumbent<Solution>;

/// How a model's work is measured and shared out.
struct Plan {
  std::string_view activity;  ///< For `Progress::phase`.
  Csr rows;                   ///< The graph that is cut into regions.
  Steps size = 0;             ///< In items: as a rule, vertices and arcs.
  runtime::Pace pace{};
  Vertex region_size = 0;  ///< The first, from `region_size_for`. 0 for no regions.
  /// For a model whose tasks take the whole team, and must start on the caller's thread. A round is
  /// then one task with no quota, and Preset::kDefault ends after this many.
  std::size_t serial_rounds = 0;
};

/// Improves the incumbent's solution and bound, after each round. Under Preset::kStrong it goes on
/// until the deadline of the search, and otherwise until its work is spent.
void improve(Model& model, const Plan& plan, Incumbent& incumbent, runtime::Context& context);

}  // namespace orbweave::search
