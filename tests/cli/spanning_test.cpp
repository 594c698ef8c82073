#include <string>

#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;

class Msti : public ProgramTest {
 protected:
  Msti() {
    put("from,to,cost\nA,B,1\nB,C,1\nC,D,1\nA,C,2\nB,D,9\n", "links.csv");
    put("0 0\n0 4\n3 0\n-1.5 -2\n", "sites.xy");
  }
};

TEST_F(Msti, ListsTheInnerVerticesAndVerifiesThem) {
  const std::string answer = output_of("msti links.csv --node-weight 5 --json");
  EXPECT_EQ(json_at(answer, "/cost"), "9");
  EXPECT_EQ(json_at(answer, "/inner_vertices"), R"(["C"])");
  put(answer, "out.json");
  EXPECT_THAT(output_of("verify links.csv out.json"),
              HasSubstr("3 leaves, 1 inner vertex, valid for msti"));
}

TEST_F(Msti, ARadiusMakesAGraphOfPointsForEveryProblem) {
  put("0 0\n1.5 0\n3 0\n4.5 0\n", "line.xy");
  put("1\n4\n", "ends.txt");
  EXPECT_TRUE(fails_with(run("cds line.xy"), 2, "--radius"));
  put(output_of("cds line.xy --radius 1.5 --json"), "out.json");
  EXPECT_THAT(output_of("verify line.xy out.json"), HasSubstr("valid for cds"));
  EXPECT_EQ(json_at(output_of("cds line.xy --radius 1.5 --json"), "/cost"), "2");
  EXPECT_EQ(json_at(output_of("cds line.xy --radius 3 --json"), "/cost"), "1");
  EXPECT_EQ(json_at(output_of("steiner line.xy --radius 2 --terminals ends.txt --json"), "/cost"),
            "4.5");
  EXPECT_EQ(json_at(output_of("msti line.xy --radius 2 --node-weight 9 --json"), "/cost"), "22.5");
  output_of("convert line.xy line.stp --radius 1.5");
  EXPECT_THAT(output_of("verify line.stp out.json"), HasSubstr("valid for cds"));
  EXPECT_TRUE(fails_with(run("cds line.xy --radius 1"), 3, "--components"));
  EXPECT_TRUE(fails_with(run("cds links.csv --radius 1"), 2, "--radius is for points"));
}

TEST_F(Msti, AsksForVertexWeights) {
  EXPECT_TRUE(fails_with(run("msti links.csv"), 2, "--node-weight"));
  EXPECT_TRUE(fails_with(run("msti sites.xy"), 2, "--node-weight"));
}

TEST_F(Msti, NamesWhatIsNotMetricByItsLabels) {
  const std::string options = " --node-weight 1 --algorithm metric-facility";
  EXPECT_TRUE(fails_with(run("msti links.csv" + options), 2, "no edge joins A and D"));
  put("from,to,cost\nA,B,1\nB,C,1\nA,C,3\n", "long.csv");
  EXPECT_TRUE(fails_with(run("msti long.csv" + options), 2,
                         "from A to C costs more than the way through B"));
}

TEST_F(Msti, SolvesPointsInEveryFormatOfAnswer) {
  for (const std::string file : {"out.json", "out.pace", "out.csv", "out.dot", "out.svg"}) {
    EXPECT_THAT(output_of("msti sites.xy --node-weight 2 --output " + file),
                HasSubstr("4 points, exact distances\nanswer       3 leaves, 1 inner vertex, "
                          "verified\ncost         11.5 (optimal)"));
  }
  EXPECT_THAT(output_of("verify sites.xy out.json"), HasSubstr("valid for msti"));
  EXPECT_THAT(output_of("verify sites.xy out.pace --node-weight 2"), HasSubstr("valid for msti"));
  EXPECT_EQ(json_at(output_of("info sites.xy --json"), "/edges"), "6");
  EXPECT_TRUE(fails_with(run("cds sites.xy"), 2, "point set"));
}

TEST_F(Msti, PassesTheSteinerAlgorithmOn) {
  const std::string command = "msti links.csv --node-weight 5 --steiner-algorithm ";
  EXPECT_EQ(json_at(output_of(command + "exact --algorithm facility-steiner --json"), "/cost"),
            "9");
  EXPECT_TRUE(fails_with(run(command + "exact"), 2, "facility-steiner"));
  EXPECT_TRUE(fails_with(run(command + "prim"), 2, "klein-ravi"));
}

}  // namespace
}  // namespace orbweave::cli
