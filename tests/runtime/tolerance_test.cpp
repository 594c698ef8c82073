#include "runtime/tolerance.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace orbweave::runtime {
namespace {

constexpr Tolerance kOfIntegers(true, 100);
constexpr Tolerance kOfReals(false, 100);

TEST(Tolerance, RaisesABoundOnlyWhereCostsAreIntegers) {
  EXPECT_EQ(kOfIntegers.tighten(7.2, 10), 8);
  EXPECT_EQ(kOfIntegers.tighten(9.5, 10), 10);
  EXPECT_EQ(kOfIntegers.tighten(9, 10), 9);
  EXPECT_EQ(kOfReals.tighten(9.5, 10), 9.5);
}

TEST(Tolerance, LetsNoRoundingCarryABoundPastAnInteger) {
  EXPECT_EQ(kOfIntegers.safe_bound(std::nextafter(7.0, 8.0)), 7);
  EXPECT_EQ(kOfIntegers.safe_bound(7), 7);
  EXPECT_EQ(kOfIntegers.safe_bound(7.001), 8);
}

TEST(Tolerance, KeepsExactBoundsExactUpToTheLargestCost) {
  EXPECT_FALSE(kOfIntegers.meets(kMaxTotalWeight - 1, kMaxTotalWeight));
  EXPECT_EQ(kOfIntegers.reportable(kMaxTotalWeight - 1), kMaxTotalWeight - 1);
}

TEST(Tolerance, MeetsARealCostOnlyWithinTheRoundingOfItsSum) {
  EXPECT_TRUE(kOfReals.meets(std::nextafter(10.0, 0.0), 10));
  EXPECT_TRUE(kOfReals.meets(0, 0));
  EXPECT_FALSE(kOfReals.meets(10 - 1e-11, 10));
  EXPECT_TRUE(Tolerance(false, 1'000'000).meets(10 - 1e-11, 10));
  EXPECT_LT(kOfReals.reportable(9.5), 9.5);
  EXPECT_GT(kOfReals.reportable(9.5), 9.5 - 1e-11);
}

}  // namespace
}  // namespace orbweave::runtime
