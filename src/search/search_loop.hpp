// The improvement loop that all problems share. It runs in rounds of tasks: one that raises the
// bound, and beside it either the regions of the best solution, or restarts, walks and combinations
// that feed an elite pool. Regions start small, and grow when they stop gaining.
//
// What a round does depends on the seed and on earlier rounds, and its results are taken in task
// order. So the outcome is the same on any team, unless the clock or the caller stops the search.
#pragma once

#include <functional>
#include <optional>
#include <string_view>

#include "kernels/team.hpp"
#include "orbweave/options.hpp"
#include "search/model.hpp"

namespace orbweave::search {

/// How a model's work is measured and shared out. Quotas are in steps for each item.
struct Plan {
  Csr rows;               ///< The graph that is cut into regions.
  Steps size;             ///< In items: as a rule, vertices and arcs.
  Steps budget_per_item;  ///< In all, under Preset::kDefault. A small problem gets more.
  /// A task's quota. It grows from the first of these to the second as the search goes on.
  Steps task_per_item;
  Steps most_task_per_item;
  Vertex region_size = 0;  ///< The first, from `region_size_for`.
};

struct Outcome {
  Solution best;
  Weight bound = 0;            ///< It equals the cost if that is proven optimal.
  std::optional<Status> stop;  ///< Set if the monitor ended the search.
};

/// Builds the caller's answer from a state of the search, for `Monitor::offer_answer`.
template <typename State>
using ResultOf = std::function<Result(State)>;

struct Setting {
  /// Preset::kStrong searches until the monitor's deadline for that, and any other on a budget.
  Preset preset;
  std::uint64_t seed;
  bool use_metis;
  const kernels::Team& team;
  runtime::Monitor& monitor;
  std::string_view phase;
  /// For progress: an answer costs `unit * (fixed_cost + the model's cost)`. A unit of 0 shows
  /// none.
  Weight fixed_cost = 0;
  Weight unit = 1;
  ResultOf<Outcome> result_of;  ///< Empty where the solutions are no answers.
};

[[nodiscard]] inline Setting setting_for(const Options& options, const kernels::Team& team,
                                         runtime::Monitor& monitor, std::string_view phase) {
  return {options.preset, options.seed, options.use_metis, team, monitor, phase};
}

/// Improves a solution and its bound. The solution never gets costlier.
[[nodiscard]] Outcome improve(Model& model, const Plan& plan, Outcome start,
                              const Setting& setting);

}  // namespace orbweave::search
