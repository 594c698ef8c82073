#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;

class ReportCommand : public ProgramTest {
 protected:
  void run_batch(const std::string& arguments) {
    put("file,command,options\n"
        "hubs.stp,steiner,--seed 1\n"
        "hubs.stp,steiner,--seed 2 --output tree.json\n"
        "hubs.stp,steiner,--node-weight 0\n",
        "jobs.csv");
    output_of("batch jobs.csv --threads 1 " + arguments);
  }
};

TEST_F(ReportCommand, ReadsWhatABatchWritesUnderAnyName) {
  run_batch("--output results.csv");
  EXPECT_EQ(output_of("report results.csv --output table.CSV"), "written to   table.CSV\n");
  EXPECT_THAT(lines_of("table.CSV"),
              ::testing::ElementsAre(
                  HasSubstr("instance,"), HasSubstr("hubs.stp,steiner,,,2,0,8,8,8,0,8,results,"),
                  HasSubstr("hubs.stp,steiner,node-weight=0,,1,0,3,3,3,,3,results,")));
  const std::string text = output_of("report results.csv");
  EXPECT_THAT(text, ::testing::ContainsRegex("\ndefaults +2/2 +0 +2 +3 +0 +0.00%"));
  EXPECT_EQ(run("report - <packed", "gzip <results.csv >packed").out, text);
  output_of("report results.csv --output plots.svg");
  EXPECT_THAT(bytes_of(folder / "plots.svg"), HasSubstr(">hubs.stp node-weight=0<"));
}

TEST_F(ReportCommand, ReadsSeveralFilesAsOneUnlessItComparesThem) {
  run_batch("--shard 0/2 --output a");
  run_batch("--shard 1/2 --output b");
  const std::string whole = run("report all", "cat b a >all").out;
  EXPECT_EQ(output_of("report a b"), whole);
  const Outcome twice = run("report a --output - b a");
  EXPECT_EQ(twice.out, whole);
  EXPECT_THAT(twice.err, HasSubstr("left out 2 repeated rows"));
  EXPECT_THAT(output_of("report --compare a all"), ::testing::ContainsRegex("\nresults=all +2/2 "));
  EXPECT_TRUE(fails_with(run("report a b.csv --output b.csv", "cp b b.csv"), 2, "is an input"));
}

TEST_F(ReportCommand, CountsWhatAStartBringsAsPartOfTheInstance) {
  put("1\n2\n", "two.txt");
  output_of("steiner hubs.stp --terminals two.txt --output two.json");
  output_of("steiner hubs.stp --node-weight 0 --output free.json");
  put("file,command,options\nhubs.stp,steiner,\nhubs.stp,steiner,--node-weight 0\n"
      "hubs.stp,steiner,--start two.json\nhubs.stp,steiner,--start free.json\n"
      "hubs.stp,steiner,--start two.json --algorithm unheard-of\n",
      "jobs.csv");
  EXPECT_EQ(run("batch jobs.csv --brief --output results").exit_code, 2);
  const std::string text = run("report results").out;
  EXPECT_THAT(text,
              ::testing::ContainsRegex("terminals=#[0-9a-f]+ +algorithm=unheard-of start +1 +1 "));
  EXPECT_THAT(text, ::testing::ContainsRegex("terminals=#[0-9a-f]+ +start +1 +0 +7 "));
  EXPECT_THAT(text, ::testing::ContainsRegex("\nstart +2/3 +1 +2 "));
}

TEST_F(ReportCommand, FollowsAManifestThatWasEdited) {
  run_batch("--output results");
  put("file,command,options,best\nhubs.stp,steiner,--seed 1,4\n", "jobs.csv");
  const Outcome outcome = run("report results --manifest jobs.csv --output table.csv");
  EXPECT_THAT(outcome.err, HasSubstr("left out 2 rows of jobs that jobs.csv does not list"));
  EXPECT_THAT(lines_of("table.csv"),
              ::testing::ElementsAre(::testing::_, HasSubstr(",1,0,8,8,8,,4,manifest,")));
  EXPECT_TRUE(
      fails_with(run("report results --manifest jobs.csv --output jobs.csv"), 2, "is an input"));
  put("file,command\ngone/*.stp,steiner\n", "jobs.csv");
  EXPECT_TRUE(fails_with(run("report results --manifest jobs.csv"), 2, "none of its jobs"));
}

TEST_F(ReportCommand, TakesTheResultsOfTheFirstRelease) {
  const Outcome outcome = run("report '" ORBWEAVE_STORED "/results-1.jsonl'");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.out, ::testing::ContainsRegex("graph-1.owg steiner +defaults +1 +0 +11 "));
  EXPECT_THAT(outcome.out, HasSubstr("absent.stp: cannot be read"));
  EXPECT_EQ(outcome.err, "orbweave: note: 1 job has failed\n");
}

TEST_F(ReportCommand, RefusesWhatItCannotReadOrWrite) {
  run_batch("--output results.csv");
  const std::string results = bytes_of(folder / "results.csv");
  EXPECT_TRUE(fails_with(run("report results.csv --output ./results.csv"), 2, "is an input"));
  EXPECT_EQ(bytes_of(folder / "results.csv"), results);
  EXPECT_TRUE(fails_with(run("report results.csv --output a.png"), 2, ".txt, .csv or .svg"));
  EXPECT_TRUE(fails_with(run("report jobs.csv"), 2, "jobs.csv, line 1: this is no result"));
  EXPECT_TRUE(fails_with(run("report tree.json"), 2, "tree.json, line 1: "));
  EXPECT_TRUE(fails_with(run("report absent"), 2, "absent: cannot be read"));
  EXPECT_TRUE(fails_with(run("report empty", ": >empty"), 2, "empty: there is no whole row"));
  EXPECT_TRUE(fails_with(run("report"), 2, "RESULTS"));
}

}  // namespace
}  // namespace orbweave::cli
