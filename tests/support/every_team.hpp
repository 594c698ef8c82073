// Runs a step on several teams, under a tuning that splits even a tiny graph into many tasks.
#pragma once

#include <optional>
#include <utility>

#include <gtest/gtest.h>

#include "runtime/threads.hpp"
#include "runtime/work_budget.hpp"

namespace orbweave::testing {

inline constexpr runtime::Tuning kTinyTasks{.sharing = {.least_items = 0, .items_per_task = 8}};

/// Calls `check(team)` on 1, 2 and 3 threads, in that order, and then on 64 simulated cores.
template <typename Check>
void on_every_team(const Check& check) {
  for (const Options& options : {Options{.threads = 1}, Options{.threads = 2},
                                 Options{.threads = 3}, Options{.simulated_cores = 64}}) {
    runtime::with_team(options, [&](const kernels::Team& team) {
      SCOPED_TRACE(::testing::Message() << "on a team of " << team.size());
      check(team);
    });
  }
}

/// Returns what `step(team)` does on one thread, and expects the same of the other teams.
template <typename Step>
auto same_on_every_team(const Step& step) {
  std::optional<decltype(step(kernels::kOneThread))> serial;
  on_every_team([&](const kernels::Team& team) {
    if (serial) {
      EXPECT_TRUE(step(team) == *serial);
    } else {
      serial = step(team);
    }
  });
  return std::move(serial).value();
}

/// The same for `step(budget)`, whose steps must agree too.
template <typename Step>
auto same_with_every_team(std::uint64_t seed, const Step& step, const Options& options = {}) {
  return same_on_every_team([&](const kernels::Team& team) {
           const runtime::RootContext context(options, team, kTinyTasks);
           auto budget = runtime::WorkBudget::for_team(context, kernels::Random(seed), 1ULL << 60);
           auto outcome = step(budget);
           return std::pair(std::move(outcome), budget.spent());
         })
      .first;
}

}  // namespace orbweave::testing
