#include "tests/cli/batch/batch_test.hpp"

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;

TEST_F(Batch, ASweepIsShardedAndResumedByItsJobs) {
  for (const std::string name : {"a.stp", "b.stp", "old.stp/c.stp"})
    put(kTwoHubs, "[plan]/sets/" + name);
  const auto list = [&](const std::string& seeds) {
    put("file,command,best,options\nsets/*.stp,steiner,8,--preset [plain default] --seed " + seeds +
            " --output {name}-{preset}-{seed}.json\n",
        "[plan]/jobs.csv");
  };
  const std::string command = "batch '[plan]/jobs.csv' --output out.jsonl";
  list("1..2");
  EXPECT_THAT(output_of(command + " --shard 1/3"), HasSubstr("3, with 0 done before"));
  EXPECT_THAT(output_of(command), HasSubstr("8, with 3 done before"));
  list("1..3");
  put(kTwoHubs, "[plan]/sets/A.stp");
  EXPECT_THAT(output_of(command), HasSubstr("18, with 8 done before"));

  const std::vector<std::string> rows = lines_of("out.jsonl");
  EXPECT_EQ(rows.size(), 18);
  for (const std::string& row : rows) EXPECT_EQ(json_at(row, "/best"), "8");
  EXPECT_EQ(json_at(bytes_of(folder / "[plan]/b-plain-3.json"), "/seed"), "3");
}

TEST_F(Batch, APatternTakesNeitherTheBatchsOwnFilesNorAnExistingName) {
  put(kTwoHubs, "plan/a1.stp");
  put(kUntidy, "plan/a[1].stp");
  for (const std::string other : {"shard-1.jsonl", "shard-1.0123456789abcdef-1.json"})
    put("", "plan/" + other);
  put("id,file,command\nall,*,steiner\nexact,a[1].stp,steiner\nnone,*.gr,steiner\n",
      "plan/jobs.csv");
  for (int runs = 0; runs < 2; ++runs) {
    const Outcome outcome = run("batch plan/jobs.csv --output plan/out --threads 1");
    EXPECT_THAT(outcome.err, HasSubstr("1 of 4 jobs failed"));
  }
  const std::vector<std::string> rows = lines_of("plan/out");
  ASSERT_EQ(rows.size(), 4);
  EXPECT_EQ(json_at(rows[2], "/id") + json_at(rows[2], "/cost"), R"("exact"3)");
  EXPECT_THAT(json_at(rows[3], "/error"), HasSubstr("*.gr: cannot be read"));
}

TEST_F(Batch, RefusesAPatternThatWouldMatchItsOutputs) {
  put(kTwoHubs, "sets/a.stp");
  for (const std::string pattern : {"sets/*", "./s*/a*", "sets/../sets/?.*"}) {
    put("file,command,output\n" + pattern + ",steiner,sets/{name}.json\n", "jobs.csv");
    EXPECT_TRUE(fails_with(run(kRun), 2, "sets/a.json, which a job writes")) << pattern;
  }
  put("file,command,output\nsets/*.stp,steiner,sets/{name}.json\nsets/*.stp,msti,\n", "jobs.csv");
  EXPECT_THAT(run(kRun).out, HasSubstr("2, with 0 done before"));
}

TEST_F(Batch, NotesWhatIsSeldomMeant) {
  put(kTwoHubs, "other.stp");
  put("file,command,best,output\nhubs.stp,steiner,,{name}.json\n*.stp,steiner,8,\n", "jobs.csv");
  const Outcome outcome = run(kRun);
  EXPECT_THAT(outcome.err, HasSubstr("line 2: the row does not sweep"));
  EXPECT_THAT(outcome.err, HasSubstr("line 3: all files of the row get the same best"));
}

TEST_F(Batch, CutsNoListAtItsDecimalCommas) {
  put("file;command;epsilon\nhubs.stp;steiner;[0,1 0,5]\n", "jobs.csv");
  EXPECT_TRUE(fails_with(run(kRun), 2, "write fractions as in [0.1, 0.5]"));
}

TEST_F(Batch, SaysHowTheJobsOfASweepGetOutputsOfTheirOwn) {
  put("file,command,seed,output\nhubs.stp,steiner,1..2,tree.json\n", "jobs.csv");
  EXPECT_THAT(run(kRun).err, HasSubstr("as in {name}-{seed}.json"));
}

TEST_F(Batch, SaysHowAListIsWritten) {
  put("file,command,preset\nhubs.stp,steiner,plain|default\n", "jobs.csv");
  EXPECT_THAT(run(kRun).err, HasSubstr("write [a, b]"));
}

TEST_F(Batch, WritesJsonLinesIntoANameForCsvAndNamesTheReport) {
  list_seeds(1, "hubs.stp");
  const Outcome outcome = run("batch jobs.csv --output results.csv");
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.err, HasSubstr("orbweave report results.csv"));
  EXPECT_EQ(json_at(bytes_of(folder / "results.csv"), "/cost"), "8");
  EXPECT_EQ(run(kRun).err, "");
}

}  // namespace
}  // namespace orbweave::cli
