// The clock is the test's own, so nothing here is timed.
#include "kernels/simulation.hpp"

#include <gmock/gmock.h>

#include <vector>

#include "kernels/team.hpp"

namespace orbweave::kernels {
namespace {

class Simulated : public ::testing::Test {
 protected:
  static constexpr double kFork = Simulation::kSecondsPerFork;

  [[nodiscard]] double predicted() const { return now - simulation.seconds_saved(); }
  void fork(const std::vector<double>& seconds) {
    team.for_each(seconds.size(), [&](std::size_t task) { now += seconds[task]; });
  }

  double now = 0;
  Simulation simulation{3, [this] { return now; }};
  Team team{simulation};
};

TEST_F(Simulated, AForkTakesItsLongestCoreAndTheTimeBetweenForksCountsInFull) {
  fork({1, 5, 2});
  now += 7;
  fork({1, 1, 1, 4});  // In order, so the long task begins late.
  EXPECT_EQ(now, 22);
  EXPECT_NEAR(predicted(), 5 + 7 + 5 + 2 * kFork, 1e-12);
}

TEST_F(Simulated, ADynamicLoopGivesEachTaskTheLaneThatIsFreeFirst) {
  const std::vector<double> seconds{5, 1, 3, 1, 2, 1};
  std::vector<std::size_t> lanes;
  team.for_each_in_order(seconds.size(), [&](std::size_t task, std::size_t lane) {
    now += seconds[task];
    lanes.push_back(lane);
  });
  EXPECT_THAT(lanes, ::testing::ElementsAre(0, 1, 2, 1, 1, 2));
  EXPECT_NEAR(predicted(), 5 + kFork, 1e-12);
}

TEST_F(Simulated, AnInnerForkCountsAsItsOwnPrediction) {
  team.for_each(2, [&](std::size_t task) {
    now += 4;
    if (task == 0) fork({2, 2, 2});
  });
  EXPECT_NEAR(predicted(), 6 + 2 * kFork, 1e-12);
}

TEST_F(Simulated, NoForkTakesLessThanItsWorkOverTheCores) {
  team.for_each(3, [&](std::size_t /*task*/) { fork({1, 1, 1}); });
  EXPECT_NEAR(predicted(), 3 + kFork, 1e-12);
}

}  // namespace
}  // namespace orbweave::kernels
