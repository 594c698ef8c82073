#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using Convert = ProgramTest;
using ::testing::HasSubstr;

TEST_F(Convert, PacksSideFilesIntoOneGraph) {
  put("from,to,cost\nOban,Mull,2.5\nMull,Iona,1\n", "ferries.csv");
  put("Oban\nIona\n", "ports.txt");
  put("Mull 7\n", "fees.txt");
  const Outcome outcome =
      run("convert ferries.csv all.owg --terminals ports.txt --node-weights fees.txt");
  EXPECT_THAT(outcome.err, HasSubstr("leaves out now weighs 0"));
  const std::string answer = output_of("steiner all.owg --json");
  EXPECT_EQ(json_at(answer, "/cost"), "10.5");
  EXPECT_EQ(json_at(answer, "/vertices"), R"(["Oban","Mull","Iona"])");
}

TEST_F(Convert, SaysWhatTheTargetCannotHold) {
  const Outcome outcome = run("convert hubs.stp hubs.mtx");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.err, HasSubstr("cannot hold the vertex weights, or the terminals"));
  EXPECT_EQ(json_at(output_of("info hubs.mtx --json"), "/edges"), "8");
}

TEST_F(Convert, NeedsAFormatAndSparesItsInput) {
  EXPECT_TRUE(fails_with(run("convert hubs.stp -"), 2, "give --to"));
  EXPECT_THAT(output_of("convert hubs.stp - --to metis"), ::testing::StartsWith("6 8 011\n"));
  EXPECT_TRUE(fails_with(run("convert hubs.stp ./hubs.stp"), 2, "an input of this run"));
}

TEST_F(Convert, DropsValuesThatAreNoWeightsWhenAsked) {
  put("1 2 -1\n2 3 1\n", "signed.txt");
  EXPECT_TRUE(fails_with(run("convert signed.txt out.owg"), 2, "negative"));
  output_of("convert signed.txt out.owg --no-edge-weights");
  EXPECT_EQ(json_at(output_of("info out.owg --json"), "/edge_weights/min"), "1");
}

}  // namespace
}  // namespace orbweave::cli
