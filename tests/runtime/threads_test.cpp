#include "runtime/threads.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <set>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

#include "kernels/affinity.hpp"
#include "orbweave/error.hpp"
#include "runtime/cgroup.hpp"
#include "runtime/topology.hpp"

namespace orbweave::runtime {
namespace {

using kernels::Team;

// Asks the kernel, not hwloc. Thread 0 is the caller, and one that has ended has an empty mask.
CpuSet mask_of(pid_t thread) {
  cpu_set_t mask;
  if (sched_getaffinity(thread, sizeof(mask), &mask) != 0) return {};
  CpuSet cpus;
  for (unsigned cpu = 0; cpu < CPU_SETSIZE; ++cpu) {
    if (CPU_ISSET(cpu, &mask)) cpus.push_back(cpu);
  }
  return cpus;
}

void bind_to(const CpuSet& cpus) {
  kernels::AffinityMask(cpus).bind_this_thread();
}

// A pool that binds its threads may have narrowed this one's mask before main.
CpuSet cpus_given() {
  return mask_of(Team::pool_cpus().empty() ? 0 : getppid());
}

std::set<CpuSet> masks_of_all_threads() {
  std::set<CpuSet> masks;
  for (const auto& task : std::filesystem::directory_iterator("/proc/self/task")) {
    masks.insert(mask_of(std::stoi(task.path().filename())));
  }
  masks.erase(CpuSet{});
  return masks;
}

std::vector<CpuSet> masks_of_tasks(int threads, bool pin) {
  std::vector<CpuSet> masks(300);
  with_team(threads, pin, [&](const Team& team) {
    team.for_each(masks.size(), [&](std::size_t task) {
      masks[task] = mask_of(0);
      std::this_thread::yield();
    });
  });
  return masks;
}

std::size_t team_size(int threads) {
  std::size_t size = 0;
  with_team(threads, /*pin=*/false, [&](const Team& team) { size = team.size(); });
  return size;
}

TEST(TeamSize, IsTheCoresCappedByTheQuotaAndTheGrant) {
  EXPECT_EQ(Allotment{.cores = 16}.team_size(), 16U);
  EXPECT_EQ((Allotment{.cores = 16, .quota = 3}).team_size(), 3U);
  EXPECT_EQ((Allotment{.cores = 2, .quota = 3}).team_size(), 2U);
  EXPECT_EQ((Allotment{.cores = 64, .per_task = 16}).team_size(), 16U);
  // Slurm has bound the task to 16 hardware threads of 8 cores.
  EXPECT_EQ((Allotment{.cores = 8, .per_task = 16}).team_size(), 8U);
  EXPECT_EQ(Allotment{.cores = 0}.team_size(), 1U);
}

TEST(TeamSize, IsAShareOfAllButWhatEachTaskIsGranted) {
  EXPECT_EQ((Allotment{.cores = 64, .per_task = 8}).team_size(4), 8U);
  EXPECT_EQ((Allotment{.cores = 64, .per_task = 32}).team_size(4), 16U);
  EXPECT_EQ((Allotment{.cores = 64, .quota = 8}).team_size(4), 2U);
  EXPECT_EQ(Allotment{.cores = 2}.team_size(4), 1U);
}

TEST(TeamSize, IsAnExplicitCountWhateverTheMachine) {
  EXPECT_EQ(team_size(1), 1U);
  EXPECT_EQ(team_size(37), 37U);
}

TEST(TeamSize, MustBeInRange) {
  EXPECT_THROW(team_size(-1), InputError);
  EXPECT_THROW(team_size(kMaxThreads + 1), InputError);
}

TEST(TeamSize, DefaultsToTheCoresThatTheProcessWasGiven) {
  Allotment given = Allotment::own();
  given.cores = Topology::host().count_cores(cpus_given());
  EXPECT_EQ(given.quota, cpu_quota());
  EXPECT_EQ(team_size(0), given.team_size());
}

// CTest also runs these under each way of telling OpenMP to bind its threads.
class PoolBinding : public testing::Test {
 protected:
  void SetUp() override {
    if (Team::pool_cpus().empty()) GTEST_SKIP() << "the thread pool binds no threads";
    if (cores < 2) GTEST_SKIP() << "there is only one core";
  }

  // On a new thread that has that mask, which it must still have afterwards.
  static std::vector<CpuSet> masks_from(const CpuSet& mask, int threads, bool pin = false) {
    std::vector<CpuSet> masks;
    std::jthread([&] {
      bind_to(mask);
      // OpenMP treats a thread's first team differently.
      for (int round = 0; round < 2; ++round) {
        std::ranges::copy(masks_of_tasks(threads, pin), std::back_inserter(masks));
        EXPECT_EQ(mask_of(0), mask);
      }
    }).join();
    return masks;
  }

  const CpuSet given = cpus_given();
  const int cores = static_cast<int>(Topology::host().count_cores(given));
  const CpuSet first_place = {given.front()};
};

TEST_F(PoolBinding, LeavesAJobOfOneThreadFreeToTakeAnyCore) {
  EXPECT_THAT(masks_from(first_place, 1), testing::Each(given));
  std::jthread([&] {
    bind_to(first_place);
    with_team({.simulated_cores = 8}, [&](const Team&) { EXPECT_EQ(mask_of(0), given); });
  }).join();
}

TEST_F(PoolBinding, LeavesATeamFreeThatDoesNotNeedAllCores) {
  const int all_but_one = static_cast<int>(Allotment::own().cores) - 1;
  EXPECT_THAT(masks_from(first_place, all_but_one), testing::Each(given));
}

TEST_F(PoolBinding, HoldsForATeamOnAllCores) {
  std::jthread([&] {
    bind_to(given);
    for (int round = 0; round < 2; ++round) {
      std::vector<CpuSet> masks(static_cast<std::size_t>(cores));
      with_team(cores, /*pin=*/false, [&](const Team& team) {
        team.for_each(masks.size(), [&](std::size_t task) { masks[task] = mask_of(0); });
      });
      EXPECT_THAT(masks, testing::Each(testing::SizeIs(1)));
      EXPECT_EQ(std::set(masks.begin(), masks.end()).size(), masks.size());
      EXPECT_EQ(mask_of(0), given);
    }
  }).join();
}

TEST_F(PoolBinding, KeepsAJobOfOneThreadWhereTheHostPutIt) {
  EXPECT_THAT(masks_from({given.back()}, 1), testing::Each(CpuSet{given.back()}));
}

TEST_F(PoolBinding, YieldsToPinning) {
  EXPECT_THAT(masks_from(given, 2, /*pin=*/true),
              testing::Each(testing::AnyOfArray(Topology::host().split_by_core(given))));
}

TEST_F(PoolBinding, CanBeUndoneByAProgram) {
  const kernels::KeptAffinity kept;
  unbind_main_thread();
  std::jthread([&] { EXPECT_EQ(mask_of(0), given); }).join();
}

// CTest also runs these where hwloc is told of another machine.
class Affinity : public testing::Test {
 protected:
  void SetUp() override {
    if (!Team::pool_cpus().empty()) GTEST_SKIP() << "the thread pool does its own binding";
  }
  void TearDown() override { bind_to(given); }

  const CpuSet given = mask_of(0);
};

TEST_F(Affinity, NarrowsTheDefaultTeam) {
  ASSERT_GE(team_size(0), 1U);
  bind_to({given.back()});
  EXPECT_EQ(team_size(0), 1U);
}

TEST_F(Affinity, HasEachOfItsProcessorsInACore) {
  for (const unsigned cpu : given) EXPECT_EQ(Topology::host().count_cores({cpu}), 1U) << cpu;
}

TEST_F(Affinity, IsLeftAloneWithoutPinning) {
  EXPECT_THAT(masks_of_tasks(2, /*pin=*/false), testing::Each(given));
}

TEST_F(Affinity, IsOneCoreForEachPinnedThreadAndIsThenRestored) {
  const std::vector<CpuSet> cores = Topology::host().split_by_core(given);
  for (const int threads : {2, 1, 5, 2, 2, 2}) {
    EXPECT_THAT(masks_of_tasks(threads, /*pin=*/true), testing::Each(testing::AnyOfArray(cores)));
    EXPECT_THAT(masks_of_all_threads(), testing::ElementsAre(given));
  }
}

TEST_F(Affinity, KeepsPinnedThreadsInsideANarrowedMask) {
  const CpuSet narrow = {given.back()};
  ASSERT_THAT(masks_of_tasks(2, /*pin=*/false), testing::Each(given));  // Starts the pool.
  bind_to(narrow);
  EXPECT_THAT(masks_of_tasks(2, /*pin=*/true), testing::Each(narrow));
  EXPECT_EQ(mask_of(0), narrow);
}

TEST_F(Affinity, IsRestoredWhenThePinnedJobThrows) {
  const auto job = [](const Team& team) {
    team.for_each(100, [](std::size_t) { throw std::range_error("a task"); });
  };
  EXPECT_THROW(with_team(2, /*pin=*/true, job), std::range_error);
  EXPECT_THAT(masks_of_all_threads(), testing::ElementsAre(given));
}

TEST_F(Affinity, IsRestoredAfterPinnedJobsThatOverlap) {
  const auto solve = [] {
    for (int round = 0; round < 10; ++round) masks_of_tasks(2, /*pin=*/true);
  };
  {
    const std::jthread first(solve);
    const std::jthread second(solve);
  }
  EXPECT_THAT(masks_of_all_threads(), testing::ElementsAre(given));
}

}  // namespace
}  // namespace orbweave::runtime
