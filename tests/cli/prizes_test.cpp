// The commands pcst, mwcs and group, and what the others do with their data.
#include <string>

#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using testing::AllOf;
using testing::HasSubstr;

/// The path a-b-c-d, whose last edge is costly.
class Prizes : public ProgramTest {
 protected:
  Prizes() {
    put("from,to,cost\na,b,2\nb,c,3\nc,d,50\n", "path.csv");
    put("node,prize\na,10\nc,20\nd,8\n", "prizes.csv");
    put("a 5\nb -2\nc 4\nd -9\n", "scores.txt");
    put("a,west\nc,east\nd,east\n", "groups.csv");
  }

  std::string cost_of(const std::string& arguments) {
    return json_at(output_of(arguments + " --json"), "/cost");
  }

  const std::string pcst = "pcst path.csv --prizes prizes.csv ";
  const std::string mwcs = "mwcs path.csv --node-weights scores.txt ";
  const std::string group = "group path.csv --groups groups.csv ";
};

TEST_F(Prizes, EachSummaryShowsItsOwnAmounts) {
  EXPECT_THAT(output_of(pcst),
              AllOf(HasSubstr("prizes       38 in all, on 3 vertices\n"),
                    HasSubstr("collected    30\nspent        5\ncost         13 ")));
  EXPECT_THAT(
      output_of(mwcs),
      HasSubstr("verified\nweight       7 (optimal)\nupper bound  7 (gap 0.00%)\ncost         2,"));
  EXPECT_THAT(output_of(group), AllOf(HasSubstr("groups       2, of 1 to 2 vertices\n"),
                                      HasSubstr("cost         5 ")));
}

TEST_F(Prizes, OptionsReachTheSolverAndTheRecord) {
  put("d\n", "far.txt");
  for (const auto& [command, cost] : std::vector<std::pair<std::string, std::string>>{
           {pcst + "--root d", "30"},
           {pcst + "--root a --terminals far.txt", "55"},
           {pcst + "--trees 2", "5"},
           {pcst + "--budget 4", "18"},
           {pcst + "--node-weight 3", "21"},
           {"mwcs path.csv --node-weight -3", "3"},
           {group + "--node-weight 1", "8"}}) {
    EXPECT_EQ(cost_of(command + " --output out.json"), cost) << command;
    EXPECT_EQ(cost_of("verify path.csv out.json"), cost) << command;
    const std::string problem = command.substr(0, command.find(' '));
    EXPECT_EQ(cost_of(problem + " path.csv --start out.json"), cost) << command;
  }
}

TEST_F(Prizes, AWrongAmountIsFoundAndAStartIsPricedAnew) {
  output_of(pcst + "--output out.json");
  put("a 10\nc 21\nd 8\n", "prizes.csv");
  EXPECT_TRUE(fails_with(run("verify path.csv out.json"), 1, "collects 31, but states 30"));
  EXPECT_EQ(json_at(output_of("pcst path.csv --start out.json --json"), "/collected"), "31");
  EXPECT_TRUE(fails_with(run("pcst path.csv --start out.json --budget 4"), 2, "the budget is 4"));
}

TEST_F(Prizes, PaceNamesTheProblemAndALoneVertex) {
  output_of(pcst + "--root d --output out.pace");
  EXPECT_EQ(bytes_of(folder / "out.pace"), "VALUE 30\n# problem pcst\nd\n");
  EXPECT_EQ(cost_of("verify path.csv out.pace --prizes prizes.csv"), "30");
  put("VALUE 5\na b\nb c\n", "plain.pace");
  EXPECT_THAT(output_of("verify path.csv plain.pace --groups groups.csv"),
              HasSubstr("valid for group"));
}

TEST_F(Prizes, AConvertedFileStatesItsProblemAndNoOther) {
  struct Case {
    std::string problem;
    std::string options;
    std::string cost;
  };
  for (const std::string file : {"copy.stp", "copy.owg"}) {
    for (const auto& [problem, options, cost] :
         {Case{"pcst", "--prizes prizes.csv --root d", "30"},
          Case{"mwcs", "--node-weights scores.txt --signed", "2"},
          Case{"group", "--groups groups.csv", "5"}}) {
      output_of("convert path.csv " + file + ' ' + options);
      EXPECT_EQ(cost_of(problem + ' ' + file), cost);
      EXPECT_TRUE(fails_with(run("steiner " + file), 2, "the command " + problem));
      EXPECT_THAT(run("convert " + file + " copy.graph").err, HasSubstr("METIS cannot hold the "));
    }
    EXPECT_EQ(json_at(output_of("info --json " + file), "/groups"), "2");
    EXPECT_TRUE(fails_with(run("pcst " + file), 2, "the command group"));
  }
}

TEST_F(Prizes, MissingDataIsAskedFor) {
  EXPECT_TRUE(fails_with(run("pcst hubs.stp"), 2, "--prizes"));
  EXPECT_TRUE(fails_with(run("mwcs path.csv"), 2, "--node-weights"));
  EXPECT_TRUE(fails_with(run("group hubs.stp"), 2, "--groups"));
  EXPECT_TRUE(fails_with(run(pcst + "--components each"), 2, "--components"));
  EXPECT_TRUE(fails_with(run(pcst + "--output prizes.csv"), 2, "an input"));
}

TEST_F(Prizes, TheGraphsTerminalsStayUnderPrizesAndGoUnderGroups) {
  put("6 1\n", "six.txt");
  EXPECT_EQ(cost_of("pcst hubs.stp --prizes six.txt"), "9");
  EXPECT_EQ(cost_of("group hubs.stp --groups six.txt"), "9");
  put(std::string(kTwoHubs) + "SECTION Presolve\nFixed 0.5\nEND\n", "fixed.stp");
  EXPECT_EQ(json_at(output_of("pcst fixed.stp --prizes six.txt --json"), "/spent"), "8.5");
  EXPECT_TRUE(fails_with(run("pcst fixed.stp --prizes six.txt --budget 9 --quiet"), 2, "presolve"));
}

TEST_F(Prizes, TheGraphsCostsDoNotBecomeScores) {
  put("1 -3\n2 4\n", "two.txt");
  EXPECT_EQ(json_at(output_of("mwcs hubs.stp --node-weights two.txt --json"), "/weight"), "4");
}

TEST_F(Prizes, SignedWeightsComeFromANodesAttribute) {
  put("graph [ node [ id 2 weight -1 ] node [ id 1 weight 3 ] node [ id 3 weight 2 ]\n"
      "edge [ source 1 target 2 weight -7 ] edge [ source 2 target 3 weight 1 ] ]\n",
      "scored.gml");
  EXPECT_EQ(json_at(output_of("mwcs scored.gml --json"), "/weight"), "4");
  EXPECT_TRUE(fails_with(run("cds scored.gml"), 2, "the command mwcs"));
}

TEST_F(Prizes, PicturesAndExportsShowWhatIsAtStake) {
  const auto written = [&](const std::string& command, const std::string& file) {
    output_of(command + "--output " + file);
    return bytes_of(folder / file);
  };
  for (const std::string file : {"out.svg", "out.dot"}) {
    EXPECT_THAT(written(pcst, file), AllOf(HasSubstr("c [prize 20]"), HasSubstr("prize left out"),
                                           HasSubstr("collected 30, spent 5")));
    EXPECT_THAT(written(mwcs, file), AllOf(HasSubstr("b [-2]"), HasSubstr("mwcs, weight 7")));
    EXPECT_THAT(written(group, file),
                AllOf(HasSubstr("c [in east]"), HasSubstr("member left out")));
  }
  EXPECT_EQ(written(mwcs, "out.csv"), "vertex,weight\na,5\nb,-2\nc,4\n");
  EXPECT_THAT(written(pcst, "out.graphml"),
              AllOf(HasSubstr(R"("role">prize</data><data key="prize">20<)"),
                    HasSubstr(R"("total_spent">5<)")));
  put("a 0 0\nb 1 0\nc 2 0\nd 3 0\n", "places.txt");
  EXPECT_EQ(json_at(written(group + "--coordinates places.txt ", "out.geojson"),
                    "/features/0/properties/groups"),
            "\"west\"");
}

TEST_F(Prizes, EachIsGenerated) {
  const std::string grid = "generate grid --rows 4 --columns 4 --terminals 6 --output made.stp ";
  const auto described = [&](const std::string& options, const std::string& pointer) {
    output_of(grid + options);
    return json_at(output_of("info made.stp --json"), pointer);
  };
  EXPECT_EQ(described("--prize-range 1..9", "/prizes"), "6");
  EXPECT_EQ(described("--prize-range 7 --signed --node-weight-range 2", "/node_weights"),
            R"({"max":7,"min":-2})");
  EXPECT_EQ(described("--groups 3", "/groups"), "3");
  EXPECT_TRUE(fails_with(run(grid + "--signed"), 2, "--prize-range"));
}

}  // namespace
}  // namespace orbweave::cli
