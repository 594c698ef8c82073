// What an algorithm gives back, and how the cheapest of several is kept.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "orbweave/result.hpp"
#include "runtime/context.hpp"

namespace orbweave::solve {

/// `Answer` is the problem's own form of one. The bound is in the problem's own units too, which
/// may leave out what every answer pays.
template <typename Answer>
struct Construction {
  Answer answer{};
  Weight bound = 0;                 ///< On the optimum, up to rounding.
  std::optional<double> guarantee;  ///< 1 says that the answer is optimal.
  std::optional<Status> stop;       ///< Set if the algorithm was cut short.
};

template <typename Answer>
struct NamedConstruction {
  std::string_view algorithm;
  Construction<Answer> built;
};

/// Runs a serial greedy that `auto` has chosen, unless that turns out to be far from linear in a
/// graph of this size. Says whether it has finished.
[[nodiscard]] inline bool finishes_in_linear_work(runtime::Context& context, std::size_t size,
                                                  kernels::FunctionRef<void()> greedy) {
  const runtime::Tuning::Construct& tuning = context.tuning.construct;
  const bool has_finished = context.monitor.finishes_within(
      tuning.greedy_steps + tuning.greedy_steps_per_item * size, greedy);
  if (!has_finished) context.recorder.count(runtime::Counter::kAbandonedGreedies);
  return has_finished;
}

/// Runs each row of a table of algorithms, and keeps the cheapest answer; of equals, the earliest.
/// That has the factor and the bound of each one, so it reports the best of them. If a later row is
/// stopped, the earlier ones stand.
template <typename Row, typename Run, typename CostOf>
[[nodiscard]] auto cheapest_of(const std::vector<const Row*>& rows, const runtime::Monitor& monitor,
                               const Run& run, const CostOf& cost_of) {
  auto first = run(*rows.front());
  NamedConstruction<decltype(first.answer)> winner{rows.front()->info.name, std::move(first)};
  auto& best = winner.built;
  for (const Row* row : std::span(rows).subspan(1)) {
    if (best.stop || best.guarantee == 1) break;
    const std::optional<Status> stop = monitor.attempt([&] {
      auto other = run(*row);
      if (cost_of(other.answer) < cost_of(best.answer)) {
        best.answer = std::move(other.answer);
        winner.algorithm = row->info.name;
      }
      best.bound = std::max(best.bound, other.bound);
      if (other.guarantee && (!best.guarantee || other.guarantee < best.guarantee)) {
        best.guarantee = other.guarantee;
      }
      best.stop = other.stop;
    });
    if (stop) best.stop = stop;
  }
  return winner;
}

}  // namespace orbweave::solve
