// Gives the cores that a round of Preset::kStrong would leave idle a search of their own.
//
// The main search must do the same on any machine, so that a run that ends in a proof has one
// answer; and it must be narrow, so that on a small machine its rounds learn from each other. The
// side search has as many tasks as the team has room for. It learns from the main one, and never
// the other way round. Its solution is the answer only if a stop ends the run while it is ahead.
#pragma once

#include <cstddef>
#include <vector>

#include "kernels/random.hpp"
#include "runtime/context.hpp"
#include "search/elite_pool.hpp"
#include "search/model.hpp"
#include "search/tasks.hpp"

namespace orbweave::search {

class SideSearch {
 public:
  /// `context` is that of the main search's tasks.
  SideSearch(const Model& model, const runtime::Context& context);

  /// Plans `count` tasks for the next round.
  void plan(std::size_t count, Steps quota, const Solution& main_best);
  [[nodiscard]] std::size_t task_count() const noexcept { return tasks_.size(); }
  /// Threads call it at once, for different tasks.
  void perform(std::size_t task);
  /// Takes in what the round has found. Returns the best solution so far, or null if it has none.
  const Solution* conclude_round();

 private:
  const Model& model_;
  runtime::Recorder uncounted_;  // The counters of a solve do not depend on the team.
  runtime::Context context_;
  kernels::Random random_;
  ElitePool pool_;
  std::vector<Task> tasks_;
};

}  // namespace orbweave::search
