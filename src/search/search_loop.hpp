// The search loop that all problems share. It runs in rounds of parallel tasks, one of which raises
// the bound. In a sweep, each of the others searches one region of the best solution. In any other
// round they feed an elite pool: each restarts the search, refines a solution, or combines two.
// Regions start small, and grow when sweeps stop gaining. A problem that is too large for a pool
// gets sweeps alone, or without regions one trajectory, whose steps have the whole team.
//
// What a round does depends on the seed and on earlier rounds, and its results are taken in task
// order. So the outcome is the same on any number of threads, unless the search is stopped.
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
  /// For a model whose tasks take the whole team, or must start on the caller's thread. A serial
  /// round is one task with no quota, and Preset::kDefault ends after this many.
  std::size_t serial_rounds = 0;
  /// Whether many tasks over the whole problem run side by side. If not, or if the problem is too
  /// large for that, each refinement and each task for the bound is alone and has the whole team.
  bool is_pooled = true;
  /// Whether Preset::kStrong goes on with a pool after the serial rounds, or with more of them.
  bool pools_after_serial_rounds = false;
  /// Whether the bound will meet the cost, given the time. It then gets the work that
  /// proof_share.hpp allows. It is for a pooled problem.
  bool has_proof = false;
};

/// Improves the incumbent's solution and bound, after each round. Under Preset::kStrong it goes on
/// until the deadline of the search, and otherwise until its work is about spent or has stopped
/// paying.
void improve(Model& model, const Plan& plan, Incumbent& incumbent, runtime::Context& context);

}  // namespace orbweave::search
