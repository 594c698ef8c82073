#include "cli/figures/axis.hpp"

#include <gtest/gtest.h>

#include <set>

namespace orbweave::cli {
namespace {

std::string tick_labels(const Axis& axis) {
  std::string labels;
  for (const Tick& tick : axis.ticks()) labels += (labels.empty() ? "" : " ") + tick.label;
  return labels;
}

TEST(Axes, HaveTicksAtRoundValues) {
  EXPECT_EQ(tick_labels(Axis::linear({0, 1})), "0.0 0.2 0.4 0.6 0.8 1.0");
  EXPECT_EQ(tick_labels(Axis::linear({6074704, 6221022})), "6100000 6150000 6200000");
  EXPECT_EQ(tick_labels(Axis::logarithmic({0.0007, 0.3})), "0.001 0.01 0.1");
  EXPECT_EQ(tick_labels(Axis::logarithmic({1, 64}, 4)), "1 4 16 64");
  EXPECT_EQ(tick_labels(Axis::logarithmic_from_zero({0.03, 7})), "0 0.01 0.1 1 10");
  EXPECT_EQ(tick_labels(Axis::logarithmic_from_zero({2, 7})), "0 1 2 5 10");
}

TEST(Axes, FromZeroGiveEachDecadeTheSameLength) {
  const Axis axis = Axis::logarithmic_from_zero({0.1, 10});
  EXPECT_NEAR(axis.share(0.1) - axis.share(0), axis.share(10) - axis.share(1), 1e-12);
}

TEST(Axes, HoldAnyRangeWithAFewDistinctTicks) {
  for (const double least : {0.0, 1e-300, 1e-6, 0.3, 1.0, 2.4, 77.0, 1e12, 1e20}) {
    for (const double factor : {1.0, 1 + 1e-15, 1 + 1e-8, 1.01, 2.0, 9.0, 1e3, 1e10}) {
      const Extent values = {least, least * factor};
      for (const Axis& axis :
           {Axis::linear(values), Axis::logarithmic(values), Axis::logarithmic_from_zero(values)}) {
        SCOPED_TRACE(testing::Message()
                     << least << " times " << factor << ": " << tick_labels(axis));
        std::set<std::string> labels;
        for (const Tick& tick : axis.ticks()) EXPECT_TRUE(labels.insert(tick.label).second);
        EXPECT_GE(labels.size(), 2U);
        EXPECT_LE(labels.size(), 7U);
        EXPECT_GT(axis.share(values.least), 0);
        EXPECT_LT(axis.share(values.most), 1);
      }
    }
  }
}

}  // namespace
}  // namespace orbweave::cli
