#include <string>

#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The path 1-2-3-4, whose middle edge is costly, and the lone vertex 5.
constexpr std::string_view kPath = "SECTION Graph\nNodes 5\nE 1 2 3\nE 2 3 50\nE 3 4 4\nEND\n";

class Forest : public ProgramTest {
 protected:
  Forest() {
    put(kPath, "path.stp");
    put(std::string(kPath) + "SECTION Terminals\nTerminals 4\nTP 1 2\nTP 4 3\nEND\n", "paired.stp");
    put("1 2\n4 3\n", "pairs.txt");
    put("1\n4\n", "sources.txt");
    put("2\n3\n", "sinks.txt");
    put("1\n2\n3\n4\n", "odd.txt");
  }
};

TEST_F(Forest, MeetsEachKindOfDemandAndVerifiesIt) {
  for (const std::string demands :
       {"--pairs pairs.txt", "--sources sources.txt --sinks sinks.txt", "--odd odd.txt"}) {
    EXPECT_THAT(
        output_of("forest path.stp --output out.json " + demands),
        AllOf(HasSubstr("2 trees, 4 vertices, 2 edges, verified\n"), HasSubstr("cost         7 ")));
    EXPECT_THAT(output_of("verify path.stp out.json"), HasSubstr("valid for forest")) << demands;
    output_of("forest path.stp --output out.pace " + demands);
    EXPECT_THAT(output_of("verify path.stp out.pace " + demands), HasSubstr("valid for forest"));
  }
}

TEST_F(Forest, RecordsTheDemandsWithTheirRepeats) {
  put("2\n1\n1\n", "twice.txt");
  put("2\n2\n4\n", "far.txt");
  const std::string json = output_of("forest path.stp --sources twice.txt --sinks far.txt --json");
  EXPECT_EQ(json_at(json, "/problem"), R"("forest")");
  EXPECT_EQ(json_at(json, "/parameters"), R"({"sinks":[2,2,4],"sources":[2,1,1]})");
  EXPECT_EQ(json_at(json, "/cost"), "57");
  EXPECT_EQ(json_at(output_of("forest path.stp --pairs - --json <pairs.txt"), "/parameters"),
            R"({"pairs":[[1,2],[4,3]]})");
}

TEST_F(Forest, TakesTheGraphsOwnPairsUnlessOptionsReplaceThem) {
  for (const std::string file : {"out.json", "out.pace"}) {
    EXPECT_THAT(output_of("forest paired.stp --output " + file),
                HasSubstr("demands      2 pairs\n"));
    EXPECT_EQ(json_at(output_of("verify paired.stp --json " + file), "/cost"), "7");
  }
  EXPECT_EQ(json_at(output_of("forest paired.stp --odd sinks.txt --json"), "/cost"), "50");
  EXPECT_EQ(json_at(output_of("info paired.stp --json"), "/pairs"), "2");
  EXPECT_THAT(output_of("info paired.stp"), HasSubstr("terminals    4\ndemands      2 pairs\n"));
}

TEST_F(Forest, PairsAreNeverTakenForATree) {
  EXPECT_TRUE(fails_with(run("steiner paired.stp"), 2, "prize-collecting"));
  output_of("steiner path.stp --terminals odd.txt --output tree.json");
  EXPECT_TRUE(fails_with(run("verify paired.stp tree.json"), 2, "demands of a forest"));
}

TEST_F(Forest, RefusesMissingOrClashingDemands) {
  EXPECT_TRUE(fails_with(run("forest hubs.stp"), 2, "--pairs"));
  EXPECT_TRUE(fails_with(run("forest path.stp --sources sources.txt"), 2, "--sinks"));
  EXPECT_TRUE(fails_with(run("forest path.stp --sinks sinks.txt"), 2, "--sources"));
  EXPECT_TRUE(
      fails_with(run("forest absent.stp --pairs pairs.txt --odd odd.txt"), 2, "only one of"));
  EXPECT_TRUE(fails_with(run("forest path.stp --sources - --sinks -"), 2, "standard input"));
  EXPECT_TRUE(fails_with(run("forest path.stp --odd odd.txt --output odd.txt"), 2, "an input"));
}

TEST_F(Forest, NamesUnmetDemandsByTheirLabels) {
  put("1 2\n3 5\n", "split.txt");
  put("5\n", "lone.txt");
  put("5\n2\n", "apart.txt");
  EXPECT_TRUE(fails_with(run("forest path.stp --pairs split.txt"), 3, "the pair 3 and 5"));
  EXPECT_TRUE(fails_with(run("forest path.stp --odd lone.txt"), 3, "component of 5 holds 1"));
  EXPECT_TRUE(fails_with(run("forest path.stp --sources sources.txt --sinks lone.txt"), 3,
                         "2 sources and 1 sink"));
  EXPECT_TRUE(fails_with(run("forest path.stp --sources sources.txt --sinks apart.txt"), 3,
                         "component of 1 holds 2 sources and 1 sink"));
}

TEST_F(Forest, OptionsOfVerifyOverrideTheRecordedDemands) {
  put("1 4\n", "far.txt");
  output_of("forest path.stp --sources sources.txt --sinks sinks.txt --output out.json");
  EXPECT_EQ(run("verify path.stp out.json --odd odd.txt").exit_code, 0);
  EXPECT_TRUE(fails_with(run("verify path.stp out.json --pairs far.txt"), 1, "the pair 1 and 4"));
  EXPECT_TRUE(fails_with(run("verify path.stp out.json --sinks odd.txt"), 1, "more sinks"));
  EXPECT_TRUE(fails_with(run("verify path.stp out.json --terminals odd.txt"), 2, "only one of"));
}

TEST_F(Forest, EveryFormatHoldsSeveralTreesOrNone) {
  put("5 5\n", "self.txt");
  const auto written = [&](const std::string& pairs, const std::string& file) {
    output_of("forest path.stp --pairs " + pairs + " --output " + file);
    return bytes_of(folder / file);
  };
  EXPECT_EQ(written("pairs.txt", "a.csv"), "source,target,weight\n1,2,3\n3,4,4\n");
  EXPECT_THAT(
      written("pairs.txt", "a.dot"),
      AllOf(::testing::ContainsRegex("\"4\" .pos=[^ ]* shape=box"), HasSubstr("\"3\" -- \"4\"")));
  EXPECT_THAT(written("pairs.txt", "a.svg"), AllOf(HasSubstr(">1</text>"), HasSubstr(">4</text>")));

  EXPECT_EQ(json_at(written("self.txt", "b.json"), "/vertices"), "[]");
  EXPECT_EQ(written("self.txt", "b.pace"), "VALUE 0\n");
  EXPECT_EQ(written("self.txt", "b.csv"), "source,target,weight\n");
  EXPECT_THAT(written("self.txt", "b.dot"), ::testing::Not(HasSubstr("shape=box")));
  EXPECT_THAT(written("self.txt", "b.svg"), ::testing::Not(HasSubstr("<circle")));
  EXPECT_THAT(output_of("verify path.stp b.json"), HasSubstr("0 trees, 0 vertices"));
  EXPECT_THAT(output_of("verify path.stp b.pace --pairs self.txt"), HasSubstr("0 trees"));
}

TEST_F(Forest, PaysTheFixedCostEvenIfEmpty) {
  put(std::string(kPath) + "SECTION Presolve\nFixed 0.25\nEND\n", "fixed.stp");
  put("5 5\n", "self.txt");
  put("VALUE 0\n", "free.pace");
  EXPECT_EQ(json_at(output_of("forest fixed.stp --pairs pairs.txt --json"), "/cost"), "7.25");
  EXPECT_EQ(json_at(output_of("forest fixed.stp --pairs self.txt --json"), "/cost"), "0.25");
  EXPECT_TRUE(fails_with(run("verify fixed.stp free.pace --pairs self.txt"), 1, "costs 0.25"));
}

TEST_F(Forest, SolvesGeneratedPairs) {
  const std::string grid = "generate grid --rows 5 --columns 5 ";
  output_of(grid + "--pairs 12 --output grid.stp");
  EXPECT_THAT(output_of("forest grid.stp"), HasSubstr("24 terminals\ndemands      12 pairs\n"));
  EXPECT_TRUE(fails_with(run(grid + "--pairs 13"), 2, "13 pairs from 25 vertices"));
  EXPECT_TRUE(fails_with(run(grid + "--pairs 1 --terminals 2"), 2, "not both"));
}

}  // namespace
}  // namespace orbweave::cli
