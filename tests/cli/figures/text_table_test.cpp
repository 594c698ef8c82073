#include "cli/figures/text_table.hpp"

#include <gtest/gtest.h>

namespace orbweave::cli {
namespace {

TEST(TextTables, AlignByCharactersAndShowNoControlCharacter) {
  TextTable table({{"name", Align::kLeft}, {"n"}, {"", Align::kLeft}});
  table.add({"Zürich", "7", ""});
  table.add({"a\x1b", "120", "new"});
  EXPECT_EQ(table.text(),
            "name      n\n"
            "Zürich    7\n"
            "a?      120  new\n");
}

}  // namespace
}  // namespace orbweave::cli
