// `--simulate-cores`. No test here depends on how long anything takes.
#include "cli/summary.hpp"
#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using SimulateCores = ProgramTest;
using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::Not;

TEST_F(SimulateCores, GivesTheSameAnswerAndAPredictionForEachPhase) {
  output_of("generate grid --rows 30 --columns 30 --terminals 60 --output grid.stp");
  const std::string real = output_of("steiner grid.stp --json --threads 2");
  const std::string simulated = output_of("steiner grid.stp --json --simulate-cores 64");
  for (const char* same : {"/cost", "/lower_bound", "/edges", "/statistics/counters"})
    EXPECT_EQ(json_at(simulated, same), json_at(real, same)) << same;
  EXPECT_EQ(json_at(simulated, "/threads"), "1");
  EXPECT_EQ(json_at(simulated, "/statistics/simulated/cores"), "64");
  EXPECT_EQ(json_at(simulated, "/statistics/simulated/work_seconds"),
            json_at(simulated, "/statistics/cpu_seconds"));
  EXPECT_NE(json_at(simulated, "/statistics/phases/0/predicted_seconds"), "");
  EXPECT_THAT(real, AllOf(Not(HasSubstr("simulated")), Not(HasSubstr("predicted"))));

  put(simulated, "tree.json");
  EXPECT_THAT(output_of("verify grid.stp tree.json"), HasSubstr("valid"));
  EXPECT_THAT(output_of("steiner grid.stp --start tree.json --json"), Not(HasSubstr("simulated")));
}

TEST_F(SimulateCores, ShowsNoPredictionWithoutItsLimits) {
  const auto is_marked = AllOf(HasSubstr("8 simulated cores"), HasSubstr(kLimitsOfPrediction));
  const auto has_column = HasSubstr("predicted seconds");
  EXPECT_THAT(output_of("steiner hubs.stp --simulate-cores 8"), is_marked);
  EXPECT_THAT(output_of("steiner hubs.stp --simulate-cores 8 --stats"),
              AllOf(is_marked, has_column));
  EXPECT_THAT(run("steiner hubs.stp --simulate-cores 8 --stats --json").err,
              AllOf(is_marked, has_column));
  EXPECT_THAT(output_of("steiner hubs.stp --stats"), Not(HasSubstr("predicted")));
}

TEST_F(SimulateCores, RefusesWhatIsNoNumberOfCores) {
  for (const std::string bad : {"0", "-1", "4097", "1.5", "many", "''"}) {
    EXPECT_TRUE(fails_with(run("steiner hubs.stp --simulate-cores " + bad), 2, "--simulate-cores"))
        << bad;
  }
  EXPECT_THAT(output_of("steiner hubs.stp --simulate-cores 4096"), HasSubstr("4096 simulated"));
}

TEST_F(SimulateCores, IsAnOptionOfAJobInABatch) {
  put("file,command,simulate_cores\nhubs.stp,steiner,16\nhubs.stp,steiner,\n", "jobs.csv");
  output_of("batch jobs.csv --output out.jsonl --threads 2");
  std::vector<std::string> cores;
  for (const std::string& line : lines_of("out.jsonl"))
    cores.push_back(json_at(line, "/statistics/simulated/cores"));
  EXPECT_THAT(cores, ::testing::UnorderedElementsAre("16", ""));
}

}  // namespace
}  // namespace orbweave::cli
