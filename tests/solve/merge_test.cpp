#include "solve/merge.hpp"

#include <gtest/gtest.h>

#include <vector>

namespace orbweave::solve {
namespace {

Result merged(const std::vector<Result>& parts) {
  Result total = empty_answer();
  for (const Result& part : parts) append(total, part);
  return total;
}

Result proven(Weight cost) {
  return {.status = Status::kOptimal, .cost = cost, .lower_bound = cost, .guarantee = 1};
}

TEST(Merge, OfProvenPartsIsProvenHoweverTheSumRounds) {
  const Result total = merged({proven(0.1), proven(0.2)});
  EXPECT_EQ(total.status, Status::kOptimal);
  EXPECT_EQ(total.cost, 0.1 + 0.2);
  EXPECT_EQ(total.lower_bound, total.cost);
  EXPECT_EQ(total.guarantee, 1);
}

TEST(Merge, AddsWholeBoundsExactlyAndRoundsOthersDown) {
  EXPECT_EQ(merged({proven(5), {.cost = 9, .lower_bound = 7}}).lower_bound, 12);
  // To the nearest, 0.1 + 0.2 rounds up, to the double after 0.3.
  EXPECT_EQ(merged({proven(0.1), {.cost = 1, .lower_bound = 0.2}}).lower_bound, 0.3);
}

TEST(Merge, KeepsAGapThatAHeavyPartRoundsAway) {
  const Result total = merged({{.cost = 0.01, .lower_bound = 0.005}, proven(1e15)});
  EXPECT_EQ(total.status, Status::kFeasible);
  EXPECT_EQ(total.cost, 1e15);
  EXPECT_EQ(total.lower_bound, 1e15 - 0.125);
}

TEST(Merge, HasTheLargestGuaranteeOrNone) {
  EXPECT_EQ(merged({{.guarantee = 2}, {.guarantee = 5}, proven(1)}).guarantee, 5);
  EXPECT_EQ(merged({{.guarantee = 2}, {}, proven(1)}).guarantee, std::nullopt);
}

TEST(Merge, IsStoppedIfAnyPartWas) {
  const Result late{.status = Status::kTimeLimit};
  EXPECT_EQ(merged({proven(1), late, {}}).status, Status::kTimeLimit);
  EXPECT_EQ(merged({{.status = Status::kInterrupted}, late}).status, Status::kInterrupted);
}

}  // namespace
}  // namespace orbweave::solve
