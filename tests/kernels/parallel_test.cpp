#include "kernels/parallel.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <functional>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "kernels/random.hpp"

namespace orbweave::kernels {
namespace {

// Calls `check(team, size)` for teams of several sizes, and ranges that end around a block's end.
void for_teams_and_sizes(FunctionRef<void(const Team&, std::size_t)> check) {
  for (const std::size_t threads : {1U, 2U, 3U, 8U}) {
    Team::run(threads, nullptr, [&](const Team& team) {
      for (const std::size_t size :
           {std::size_t{0}, std::size_t{1}, kBlockSize, kBlockSize + 1, 5 * kBlockSize - 1}) {
        SCOPED_TRACE(std::to_string(threads) + " threads, " + std::to_string(size) + " items");
        check(team, size);
      }
    });
  }
}

TEST(Parallel, VisitsEachIndexOnce) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    std::vector<int> visits(size);
    for_indices(team, size, [&](std::size_t index) { ++visits.at(index); });
    EXPECT_EQ(std::ranges::count(visits, 1), size);
  });
}

TEST(Parallel, ReducesEveryValue) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    const auto odd_number = [](std::size_t index) { return 2 * index + 1; };
    EXPECT_EQ(reduce(team, size, std::size_t{0}, odd_number), size * size);
    const auto is_last = [&](std::size_t index) { return index + 1 == size; };
    EXPECT_EQ(reduce(team, size, false, is_last, std::logical_or()), size > 0);
  });
}

TEST(Parallel, RoundsASumAlikeOnEveryTeam) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    const auto term = [](std::size_t index) { return 1 / Random(index).fraction(); };
    EXPECT_EQ(reduce(team, size, 0.0, term), reduce(Team(), size, 0.0, term));
  });
}

TEST(Parallel, CollectsInOrder) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    const auto emit = [](std::size_t index, std::vector<std::size_t>& out) {
      for (std::size_t copy = 0; copy < index % 3; ++copy) out.push_back(index);
    };
    std::vector<std::size_t> expected;
    for (std::size_t index = 0; index < size; ++index) emit(index, expected);
    EXPECT_EQ(collect<std::size_t>(team, size, emit), expected);
  });
}

TEST(Parallel, SortsStably) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    using Item = std::pair<std::size_t, std::size_t>;  // A key, and the place before sorting.
    std::vector<Item> items;
    items.reserve(size);
    for (std::size_t index = 0; index < size; ++index) {
      items.emplace_back(Random(index).below(5), index);
    }
    std::vector<Item> expected;
    for (std::size_t key = 0; key < 5; ++key) {
      for (const Item& item : items) {
        if (item.first == key) expected.push_back(item);
      }
    }
    sort(team, std::span(items), [](const Item& a, const Item& b) { return a.first < b.first; });
    EXPECT_EQ(items, expected);
  });
}

TEST(Parallel, ScansAndTabulates) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    PageVector<std::size_t> odd =
        tabulate<std::size_t>(team, size, [](std::size_t index) { return 2 * index + 1; });
    EXPECT_EQ(exclusive_scan(team, std::span(odd)), size * size);
    for (std::size_t index = 0; index < size; ++index) ASSERT_EQ(odd[index], index * index);
  });
}

TEST(Parallel, WritesTheLeastOfAllOffers) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    std::size_t least = size + 1;
    for_indices(team, size, [&](std::size_t index) { write_min(least, size - index); });
    EXPECT_EQ(least, 1);
    EXPECT_FALSE(write_min(least, 1));
  });
}

TEST(Parallel, ADynamicLoopRunsEachTaskOnceAndNoTwoOnOneLaneAtATime) {
  for_teams_and_sizes([](const Team& team, std::size_t size) {
    std::vector<int> visits(size / 16);
    std::vector<std::atomic_flag> is_busy(team.size());
    team.for_each_in_order(visits.size(), [&](std::size_t index, std::size_t lane) {
      EXPECT_FALSE(is_busy.at(lane).test_and_set());
      ++visits[index];
      is_busy[lane].clear();
    });
    EXPECT_EQ(std::ranges::count(visits, 1), visits.size());
    EXPECT_THROW(team.for_each_in_order(9,
                                        [](std::size_t index, std::size_t /*lane*/) {
                                          if (index == 5) throw std::bad_alloc();
                                        }),
                 std::bad_alloc);
  });
}

}  // namespace
}  // namespace orbweave::kernels
