#include "io/text/label_text.hpp"

#include <gtest/gtest.h>

namespace orbweave::test {
namespace {

TEST(LabelText, KnowsWellFormedUtf8) {
  EXPECT_TRUE(io::is_utf8("aé€𝄞"));
  // Cut short, too long for its value, a surrogate, beyond Unicode, and no first byte.
  for (const char* text : {"\xe2\x82", "\xc0\xaf", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xa9"}) {
    EXPECT_FALSE(io::is_utf8(text)) << text;
  }
}

TEST(LabelText, DropsOnlyAFractionThatIsSurelyZero) {
  EXPECT_EQ(io::without_zero_fraction("70.0"), "70");
  EXPECT_EQ(io::without_zero_fraction("7,00"), "7");
  for (const char* text : {"700", "7.", "7.000", "7.50", "0"}) {
    EXPECT_EQ(io::without_zero_fraction(text), text);
  }
}

}  // namespace
}  // namespace orbweave::test
