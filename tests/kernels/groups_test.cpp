#include "kernels/groups.hpp"

#include <gmock/gmock.h>

#include "kernels/random.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::kernels {
namespace {

TEST(Groups, ListsEachKeysNumbersInOrderAndLeavesOutLargeKeys) {
  const std::vector<std::uint32_t> keys{2, 0, 9, 2, 0};
  Groups groups;
  groups.assign(keys.size(), 3, [&](std::uint32_t number) { return keys[number]; });
  const auto listed = [](auto members) { return std::vector(members.begin(), members.end()); };
  EXPECT_EQ(groups.count(), 3);
  EXPECT_THAT(listed(groups[0]), ::testing::ElementsAre(1, 4));
  EXPECT_TRUE(groups[1].empty());
  EXPECT_THAT(listed(groups.range(0, 3)), ::testing::ElementsAre(1, 4, 0, 3));
}

TEST(ConcurrentGroups, AreThoseOfTheSerialSortForFewKeysAndForMany) {
  constexpr std::size_t kSize = 3 * kBlockSize + 5;
  for (const std::size_t count : {1U, 7U, 257U, 100'000U}) {
    testing::same_on_every_team([&](const Team& team) {
      Groups groups;
      groups.assign(team, kSize, count,
                    [&](std::uint32_t number) { return Random(number).below(count + 2); });
      std::vector<std::size_t> listed(groups.range(0, count).begin(), groups.range(0, count).end());
      for (std::size_t key = 0; key < groups.count(); ++key) listed.push_back(groups[key].size());
      return listed;
    });
  }
}

}  // namespace
}  // namespace orbweave::kernels
