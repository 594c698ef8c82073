#include <atomic>
#include <optional>
#include <thread>
#include <utility>

#include "graph/components.hpp"
#include "orbweave/steiner_solver.hpp"
#include "runtime/threads.hpp"
#include "steiner/solve.hpp"

namespace orbweave {

struct SteinerSolver::Preparation {
  graph::ComponentMap components;
};

SteinerSolver::SteinerSolver(Graph graph, int threads) : graph_(std::move(graph)) {
  runtime::with_team(threads, /*pin=*/false, [&](const kernels::Team& team) {
    graph::ComponentMap components(team, graph_);
    if (components.count() > 1) components.keep_sizes();
    preparation_ = std::make_shared<const Preparation>(Preparation{std::move(components)});
  });
}

Result SteinerSolver::solve(std::span<const Vertex> terminals, const Options& options) const {
  return steiner::solve_tree(graph_, terminals, options, runtime::kDefaultTuning,
                             &preparation_->components);
}

std::vector<Outcome> SteinerSolver::solve_each(std::span<const std::vector<Vertex>> terminal_sets,
                                               const Options& options) const {
  if (options.start != nullptr || options.on_answer)
    throw InputError("a start and on_answer are for one set of terminals, not for many");
  Options in_turn = options;
  in_turn.on_progress = nullptr;
  Options alone = in_turn;
  alone.threads = 1;
  alone.pin = false;

  std::vector<Outcome> outcomes(terminal_sets.size());
  std::vector<std::uint8_t> is_done(outcomes.size());
  std::atomic<std::size_t> done_count = 0;
  const std::thread::id caller = std::this_thread::get_id();
  const auto report = [&] {
    if (!options.on_progress || outcomes.empty()) return;
    options.on_progress({"solving terminal sets",
                         static_cast<double>(done_count) / static_cast<double>(outcomes.size())});
  };
  // `solve_set` returns nothing for a set that it leaves for later.
  const auto attempt = [&](std::size_t index, const auto& solve_set) {
    try {
      std::optional<Result> result = solve_set(terminal_sets[index]);
      if (!result) return;
      outcomes[index].result = std::move(*result);
    } catch (...) {
      outcomes[index].error = std::current_exception();
    }
    is_done[index] = 1;
    ++done_count;
    if (std::this_thread::get_id() == caller) report();
  };

  // A simulation predicts one solve, so each set then gets its own.
  if (options.simulated_cores == 0) {
    runtime::with_team(options.threads, options.pin, [&](const kernels::Team& team) {
      team.for_each_in_order(outcomes.size(), [&](std::size_t index, std::size_t /*lane*/) {
        attempt(index, [&](std::span<const Vertex> terminals) {
          return steiner::solve_tree_if_small(graph_, terminals, alone, runtime::kDefaultTuning,
                                              &preparation_->components);
        });
      });
    });
    report();
  }
  for (std::size_t index = 0; index < outcomes.size(); ++index) {
    if (is_done[index] == 0)
      attempt(index, [&](std::span<const Vertex> terminals) { return solve(terminals, in_turn); });
  }
  return outcomes;
}

}  // namespace orbweave
