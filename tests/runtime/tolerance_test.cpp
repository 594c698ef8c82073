#include "runtime/tolerance.hpp"

#include <gtest/gtest.h>

namespace orbweave::search {
namespace {

TEST(Rounding, RaisesABoundOnlyForWholeWeights) {
  EXPECT_EQ(Rounding{true}.firm(7.2, 10), 8);
  EXPECT_EQ(Rounding{true}.firm(std::nextafter(7.0, 8.0), 10), 7);
  EXPECT_EQ(Rounding{true}.firm(9.5, 10), 10);
  EXPECT_EQ(Rounding{false}.firm(9.5, 10), 9.5);
  EXPECT_EQ(Rounding{false}.firm(std::nextafter(10.0, 0.0), 10), 10);
}

}  // namespace
}  // namespace orbweave::search
