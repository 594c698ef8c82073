#include "kernels/merge_runs.hpp"

#include <gtest/gtest.h>

#include "kernels/random.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::kernels {
namespace {

TEST(ConcurrentMergeRuns, SortsRunsOfAnyLengthsWithTies) {
  orbweave::testing::on_every_team([](const Team& team) {
    Random random(1);
    RunMerger<std::uint64_t> merger;
    for (const std::size_t count : {0U, 1U, 2U, 3U, 5U, 64U, 7U}) {
      std::vector<std::vector<std::uint64_t>> lists(count);
      std::vector<std::uint64_t> expected;
      for (std::vector<std::uint64_t>& list : lists) {
        list.resize(random.below(4) * random.below(200));
        for (std::uint64_t& item : list) item = random.below(500);
        std::ranges::sort(list);
        expected.insert(expected.end(), list.begin(), list.end());
      }
      std::ranges::sort(expected);
      const std::vector<std::span<const std::uint64_t>> runs(lists.begin(), lists.end());
      EXPECT_TRUE(std::ranges::equal(merger.merge(team, runs), expected)) << count;
    }
  });
}

}  // namespace
}  // namespace orbweave::kernels
