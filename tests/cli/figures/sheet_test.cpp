#include "cli/figures/sheet.hpp"

#include <gmock/gmock.h>

namespace orbweave::cli {
namespace {

TEST(Sheets, WrapAtGapsAndKeepBothEndsOfALongName) {
  const double width = lettered_width("0123456789") + 1;
  EXPECT_THAT(wrapped("roads/city.stp", width, 2), ::testing::ElementsAre("roads/", "city.stp"));
  EXPECT_THAT(wrapped("a\nb", width, 2), ::testing::ElementsAre("a?b"));
  EXPECT_THAT(wrapped("éééééééééééééééééééééééééé-17.stp", width, 2),
              ::testing::ElementsAre("éééééééééé", "…-17.stp"));
}

}  // namespace
}  // namespace orbweave::cli
