#include "kernels/team.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <stdexcept>
#include <thread>
#include <vector>

namespace orbweave::kernels {
namespace {

// Keeps the list of who holds which slot, and fails the test when an event breaks the rules.
class Roster final : public ThreadObserver {
 public:
  explicit Roster(std::size_t slots) : slots_(slots) {}

  void on_join(std::size_t slot) noexcept override {
    const std::scoped_lock lock(mutex_);
    EXPECT_LT(slot, slots_);
    EXPECT_TRUE(holders_.emplace(slot, std::this_thread::get_id()).second);
  }
  void on_leave(std::size_t slot) noexcept override {
    const std::scoped_lock lock(mutex_);
    EXPECT_EQ(holders_[slot], std::this_thread::get_id());
    holders_.erase(slot);
  }

  bool lists_this_thread() {
    const std::scoped_lock lock(mutex_);
    return std::ranges::any_of(
        holders_, [](const auto& holder) { return holder.second == std::this_thread::get_id(); });
  }
  bool empty() {
    const std::scoped_lock lock(mutex_);
    return holders_.empty();
  }

 private:
  std::size_t slots_;
  std::mutex mutex_;
  std::map<std::size_t, std::thread::id> holders_;
};

class TeamOfSize : public ::testing::TestWithParam<std::size_t> {};
INSTANTIATE_TEST_SUITE_P(Sizes, TeamOfSize, ::testing::Values(1, 2, 8));

TEST_P(TeamOfSize, RunsTheJobOnTheCallingThread) {
  std::thread::id runner;
  Team::run(GetParam(), nullptr, [&](const Team& team) {
    EXPECT_EQ(team.size(), GetParam());
    runner = std::this_thread::get_id();
  });
  EXPECT_EQ(runner, std::this_thread::get_id());
}

TEST_P(TeamOfSize, RunsEachTaskOnce) {
  for (const std::size_t count : {0U, 1U, 2U, 8U, 9U, 500U}) {
    std::vector<int> runs(count);
    Team::run(GetParam(), nullptr, [&](const Team& team) {
      team.for_each(count, [&](std::size_t task) { ++runs.at(task); });
    });
    EXPECT_EQ(runs, std::vector<int>(count, 1));
  }
}

TEST_P(TeamOfSize, RunsLoopsInsideTasks) {
  std::atomic<int> runs = 0;
  Team::run(GetParam(), nullptr, [&](const Team& team) {
    team.for_each(5, [&](std::size_t) { team.for_each(7, [&](std::size_t) { ++runs; }); });
  });
  EXPECT_EQ(runs, 35);
}

TEST_P(TeamOfSize, PassesOnAnExceptionAndStaysUsable) {
  const auto fail_second = [](std::size_t task) {
    if (task == 1) throw std::range_error("the second task");
  };
  std::atomic<int> runs = 0;
  Team::run(GetParam(), nullptr, [&](const Team& team) {
    EXPECT_THROW(team.for_each(2, fail_second), std::range_error);
    EXPECT_THROW(team.for_each(100, fail_second), std::range_error);
    team.for_each(100, [&](std::size_t) { ++runs; });
  });
  EXPECT_EQ(runs, 100);
}

TEST_P(TeamOfSize, FinishesAnInnerLoopWhenASiblingTaskThrows) {
  for (int round = 0; round < 20; ++round) {
    Team::run(GetParam(), nullptr, [](const Team& team) {
      const auto loop_or_throw = [&](std::size_t task) {
        if (task == 1) throw std::range_error("the sibling");
        std::atomic<int> runs = 0;
        team.for_each(100, [&](std::size_t) {
          ++runs;
          std::this_thread::yield();
        });
        EXPECT_EQ(runs, 100);
      };
      EXPECT_THROW(team.for_each(2, loop_or_throw), std::range_error);
    });
  }
}

TEST_P(TeamOfSize, RunsAlongsideOtherTeams) {
  std::atomic<int> runs = 0;
  const auto solve = [&] {
    Team::run(GetParam(), nullptr,
              [&](const Team& team) { team.for_each(100, [&](std::size_t) { ++runs; }); });
  };
  {
    const std::jthread first(solve);
    const std::jthread second(solve);
  }
  EXPECT_EQ(runs, 200);
}

TEST_P(TeamOfSize, ReportsEveryThreadThatJoinsAndLeaves) {
  for (int round = 0; round < 20; ++round) {
    Roster roster(GetParam());
    Team::run(GetParam(), &roster, [&](const Team& team) {
      team.for_each(200, [&](std::size_t) {
        EXPECT_TRUE(roster.lists_this_thread());
        std::this_thread::yield();
      });
    });
    EXPECT_TRUE(roster.empty());
  }
}

TEST_P(TeamOfSize, ReportsLeavingWhenTheJobThrows) {
  Roster roster(GetParam());
  const auto job = [](const Team&) { throw std::range_error("the job"); };
  EXPECT_THROW(Team::run(GetParam(), &roster, job), std::range_error);
  EXPECT_TRUE(roster.empty());
}

}  // namespace
}  // namespace orbweave::kernels
