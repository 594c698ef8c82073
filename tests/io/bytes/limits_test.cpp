#include "io/bytes/limits.hpp"

#include "io/bytes/output_file.hpp"
#include "tests/io/graph_file.hpp"

namespace orbweave::test {
namespace {

using ::testing::HasSubstr;

class Limits : public GraphFile {
 protected:
  std::string refusal_of(std::string_view text) {
    return without_folder(error_of<LimitError>([&] { parse(text); }));
  }

  /// Packs `count` MiB of empty lines.
  std::filesystem::path pack_blanks(int count) const {
    io::OutputFile out(folder / "blanks.zst");
    const std::string block(1 << 20, '\n');
    for (int written = 0; written < count; ++written) out.write(block);
    out.commit();
    return folder / "blanks.zst";
  }
};

TEST_F(Limits, AHeaderAloneTakesNoMemory) {
  options.memory_limit = 1 << 20;
  for (const char* text :
       {"SECTION Graph\nNodes 4000000000\nEdges 1\nE 1 2 1\nEND\n",
        "SECTION Graph\nNodes 2\nEdges 900000000000\nE 1 2 1\nEND\n",
        "p edge 4000000000 1\ne 1 2\n", "p edge 2 900000000000\ne 1 2\n",
        "%%MatrixMarket matrix coordinate pattern general\n4000000000 4000000000 1\n1 2\n",
        "DIMENSION: 4000000000\nEDGE_WEIGHT_TYPE: EUC_2D\nNODE_COORD_SECTION\n1 0 0\n"}) {
    options.accept_points = true;
    EXPECT_THAT(error_of<Error>([&] { parse(text); }), ::testing::ContainsRegex("[49]000000"))
        << text;
  }
}

TEST_F(Limits, AClaimThatNoSuchFileCouldBackIsAFault) {
  EXPECT_EQ(error_for("p edge 4294967296 1\ne 1 2\n"),
            "input, line 1: a graph may have 4294967295 vertices at most");
}

TEST_F(Limits, AGraphPastTheMemoryLimitIsRefusedBeforeItIsBuilt) {
  std::string rows;
  for (int v = 1; v < 30'000; ++v) rows += std::to_string(v) + ' ' + std::to_string(v + 1) + '\n';
  options.memory_limit = 1 << 20;
  EXPECT_THAT(refusal_of(rows), HasSubstr("the memory limit is 1"));
  EXPECT_THAT(refusal_of("p edge 30000 29999\n" + rows), HasSubstr("the memory limit is 1"));
  options.memory_limit = 4 << 20;
  EXPECT_EQ(parse(rows).graph.edge_count(), 29'999);
}

TEST_F(Limits, ALongLineIsNamed) {
  EXPECT_THAT(refusal_of("a b\nb c\nc " + std::string(io::kLongestLine, '4') + '\n'),
              HasSubstr("input, line 3: the line is longer than the limit"));
}

TEST_F(Limits, FindsTheFirstLongLineWhereverItStarts) {
  for (std::size_t before = 0; before < 12; ++before) {
    const std::string start(before, '\n');
    EXPECT_EQ(io::first_long_line(start + "abcd\nef\n", 4), "");
    EXPECT_EQ(io::first_long_line(start + "abcde\nfghijk\n", 4), "abcde");
  }
}

TEST_F(Limits, UnpackingStopsAtTheMemoryLimitAndAtTheRatio) {
  const std::filesystem::path file = pack_blanks(300);
  EXPECT_THAT(error_of<LimitError>([&] { (void)read(file, {.memory_limit = 1 << 20}); }),
              HasSubstr("the memory limit is 1"));
  EXPECT_THAT(error_of<LimitError>([&] { (void)read(file); }), HasSubstr("500 times its size"));
}

}  // namespace
}  // namespace orbweave::test
