#include "tests/cli/batch/batch_test.hpp"

#include <csignal>

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;

TEST_F(Batch, AFailedJobBecomesARowAndTheRestGoOn) {
  put(kTwoHubs, "plan/hubs.stp");
  put("1\n2\n", "plan/two.txt");
  put("id,file,command,options\n"
      "lost,absent.stp,steiner,\n"
      "apart,hubs.stp,cds,\n"
      "typo,hubs.stp,steiner,--sed 1\n"
      "unknown,hubs.stp,tsp,\n"
      "two,hubs.stp,steiner,--terminals two.txt --output two.json\n"
      "clash,hubs.stp,steiner,--output two.txt\n"
      "all,hubs.stp,steiner,\n",
      "plan/jobs.csv");
  const Outcome outcome = run("batch plan/jobs.csv --output out.jsonl");
  EXPECT_EQ(outcome.exit_code, 3);
  EXPECT_THAT(outcome.err, HasSubstr("5 of 7 jobs failed"));

  auto rows = rows_by_id();
  EXPECT_THAT(json_at(rows["lost"], "/error"), HasSubstr("plan/absent.stp: cannot be read"));
  EXPECT_EQ(json_at(rows["apart"], "/exit"), "3");
  EXPECT_THAT(json_at(rows["typo"], "/error"), HasSubstr("steiner has no option --sed"));
  EXPECT_THAT(json_at(rows["unknown"], "/error"), HasSubstr("not 'tsp'"));
  EXPECT_THAT(json_at(rows["clash"], "/error"), HasSubstr("it is an input of line 6"));
  EXPECT_EQ(json_at(rows["all"], "/cost"), "8");
  EXPECT_EQ(json_at(bytes_of(folder / "plan/two.json"), "/cost"), "7");
  put(rows["two"], "row.json");
  output_of("verify hubs.stp row.json");

  const std::string before = bytes_of(folder / "out.jsonl");
  EXPECT_EQ(run("batch plan/jobs.csv --output out.jsonl").exit_code, 3);
  EXPECT_EQ(bytes_of(folder / "out.jsonl"), before);
}

TEST_F(Batch, RetriesFailedJobsWhenAsked) {
  put("id,file,command\na,late.stp,steiner\nb,hubs.stp,steiner\n", "jobs.csv");
  EXPECT_EQ(run(kRun).exit_code, 2);
  const std::string solved = rows_by_id()["b"];
  put(kTwoHubs, "late.stp");
  output_of(std::string(kRun) + " --retry-failed");
  EXPECT_EQ(json_at(rows_by_id()["a"], "/cost"), "8");
  EXPECT_EQ(rows_by_id()["b"], solved);
}

TEST_F(Batch, JobsOnOneGraphReadItOnce) {
  put("id,file,command,options\na,pipe,steiner,\nb,hubs.stp,steiner,\n"
      "c,./pipe,cds,--components largest\nd,pipe,msti,--components each\n",
      "jobs.csv");
  // A second reader of the pipe would wait for ever.
  EXPECT_EQ(run(kRun, "mkfifo pipe && (cat hubs.stp >pipe &)").exit_code, 0);
  auto rows = rows_by_id();
  EXPECT_EQ(json_at(rows["a"], "/cost"), "8");
  EXPECT_EQ(json_at(rows["c"], "/vertices"),
            json_at(output_of("cds hubs.stp --components largest --json"), "/vertices"));
}

TEST_F(Batch, ValuesThatAreNoWeightsFailOnlyTheJobsThatReadThem) {
  put("1 2 -1\n2 3 1\n", "signed.txt");
  put("id,file,command\nwalk,signed.txt,tourist\nset,signed.txt,cds\n", "jobs.csv");
  EXPECT_EQ(run(kRun).exit_code, 2);
  EXPECT_THAT(json_at(rows_by_id()["walk"], "/error"), HasSubstr("negative"));
  EXPECT_EQ(json_at(rows_by_id()["set"], "/cost"), "1");
}

TEST_F(Batch, SmallJobsGetOneThreadAndBigOnesAll) {
  output_of("generate grid --rows 450 --columns 450 --output big.owg");
  put("id,file,command,preset\nsmall,hubs.stp,steiner,\nbig,big.owg,cds,plain\n", "jobs.csv");
  output_of(std::string(kRun) + " --brief");
  auto rows = rows_by_id();
  EXPECT_EQ(json_at(rows["small"], "/threads"), "1");
  EXPECT_EQ(json_at(rows["big"], "/threads"), "2");
  EXPECT_EQ(json_at(rows["big"], "/vertices"), "");

  std::filesystem::remove(folder / "out.jsonl");
  EXPECT_EQ(run(std::string(kRun) + " --memory-limit 8M").exit_code, 4);
  EXPECT_THAT(json_at(rows_by_id()["big"], "/error"), HasSubstr("the memory limit"));
  EXPECT_EQ(json_at(rows_by_id()["small"], "/cost"), "8");
}

TEST_F(Batch, KillsLoseTearAndDoubleNoRow) {
  output_of("generate grid --rows 40 --columns 40 --terminals 300 --output grid.stp");
  list_seeds(120, "grid.stp");
  for (const std::size_t rows : {1UL, 30UL, 60UL}) {
    start(kRun);
    wait_until([&] { return lines_of("out.jsonl").size() >= rows; });
    send(SIGKILL);
    (void)wait();
  }
  output_of(kRun);
  EXPECT_EQ(rows_by_id().size(), 120);
}

TEST_F(Batch, TwoOnOneFileShareTheJobsAndOutliveEachOther) {
  put("id,file,command,terminals\nslow,hubs.stp,steiner,pipe\nquick,hubs.stp,steiner,\n",
      "jobs.csv");
  const std::string command = "batch jobs.csv --output out.jsonl --threads 1";
  // The first stays in the slow job, for want of its terminals. The second starts once it is there.
  start(command, "mkfifo pipe && { " + program + ' ' + command +
                     " >/dev/null 2>&1 & echo $! >first; } && exec 9>pipe");
  wait_until([&] { return !lines_of("out.jsonl").empty(); });
  EXPECT_EQ(rows_by_id().begin()->first, "quick");

  std::filesystem::rename(put("1\n2\n", "two.txt"), folder / "pipe");
  kill(std::stoi(bytes_of(folder / "first")), SIGKILL);
  const Outcome second = wait_for_stop();
  EXPECT_EQ(second.exit_code, 0);
  EXPECT_THAT(second.err, HasSubstr("another batch works on out.jsonl too"));
  EXPECT_EQ(json_at(rows_by_id()["slow"], "/cost"), "7");
  for (const auto& entry : std::filesystem::directory_iterator(folder))
    EXPECT_NE(entry.path().extension(), ".lock");
}

TEST_F(Batch, AFullDiskEndsItWithWholeRows) {
  list_seeds(20, "hubs.stp");
  EXPECT_TRUE(fails_with(run(kRun, "ulimit -f 4"), 4, "File too large"));
  EXPECT_LT(rows_by_id().size(), 20);
  output_of(kRun);
  EXPECT_EQ(rows_by_id().size(), 20);
}

TEST_F(Batch, AnInterruptedSearchHasNoRowAndGoesOnLater) {
  output_of("generate grid --rows 70 --columns 70 --terminals 400 --output grid.stp");
  put("id,file,command,options\na,grid.stp,steiner,--preset strong --time-limit 400 --output "
      "a.json\n",
      "jobs.csv");
  start(kRun);
  wait_until([&] { return std::filesystem::exists(folder / "a.json"); });
  send(SIGUSR1);
  EXPECT_THAT(wait_for_stop().err, HasSubstr("interrupted with 1 job left"));
  EXPECT_TRUE(rows_by_id().empty());

  // As if it had used up its time.
  start(kRun, R"(sed -i 's/"total": /&50/' out.jsonl.*.json)");
  ASSERT_EQ(wait_for_stop().exit_code, 0);
  EXPECT_GT(std::stod(json_at(rows_by_id()["a"], "/seconds/total")), 500);
  EXPECT_THAT(json_at(rows_by_id()["a"], "/notes"), HasSubstr("went on from"));
  for (const auto& entry : std::filesystem::directory_iterator(folder)) {
    EXPECT_FALSE(entry.path().filename().string().starts_with("out.jsonl."));
  }
}

TEST_F(Batch, ShardsFromZeroOrFromOneCoverEachJobOnce) {
  list_seeds(7, "hubs.stp");
  for (const int first : {0, 1}) {
    std::string all;
    for (int shard = first; shard < first + 3; ++shard)
      all += output_of("batch jobs.csv --shard " + std::to_string(shard) + "/3");
    put(all, "out.jsonl");
    EXPECT_EQ(rows_by_id().size(), 7);
  }
  for (const std::string shard : {"4/3", "1", "0/0", "a/2"}) {
    EXPECT_TRUE(fails_with(run("batch jobs.csv --shard " + shard), 2, "must be I/N"));
  }
}

TEST_F(Batch, WritesOverNoOtherFile) {
  list_seeds(1, "hubs.stp");
  put("my notes\n", "notes.txt");
  EXPECT_TRUE(fails_with(run("batch jobs.csv --output jobs.csv"), 2, "it is the manifest"));
  EXPECT_TRUE(fails_with(run("batch jobs.csv --output hubs.stp"), 2, "an input of line 2"));
  EXPECT_TRUE(fails_with(run("batch jobs.csv --output notes.txt"), 2, "is no result of a batch"));
}

TEST_F(Batch, SkipsTheJobsOfStoredResults) {
  const std::string stored = bytes_of(ORBWEAVE_STORED "/results-1.jsonl");
  put(stored, "out.jsonl");
  EXPECT_THAT(run("batch '" ORBWEAVE_STORED "/manifest-1.csv' --output out.jsonl").out,
              HasSubstr("2, with 2 done before"));
  EXPECT_EQ(bytes_of(folder / "out.jsonl"), stored);
}

TEST_F(Batch, SkipsAColumnOfRemarksButNoMisspeltOption) {
  put("id,file,command,Asked by,sead,Timeout\n"
      "plain,hubs.stp,steiner,Ada,,\nslip,hubs.stp,steiner,Bo,1,\nword,hubs.stp,steiner,,,5\n",
      "jobs.csv");
  const Outcome outcome = run(kRun);
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("ignored the column 'asked-by'"));
  auto rows = rows_by_id();
  EXPECT_EQ(json_at(rows["plain"], "/cost"), "8");
  EXPECT_THAT(json_at(rows["slip"], "/error"), HasSubstr("write --seed"));
  EXPECT_THAT(json_at(rows["word"], "/error"), HasSubstr("write --time-limit"));
}

TEST_F(Batch, TellsAnOrdinaryHeadingFromAnOptionInOtherWords) {
  put("file,command,nodes,Instance name,start date,time stamp\nhubs.stp,steiner,6,a,b,c\n",
      "jobs.csv");
  EXPECT_EQ(json_at(output_of("batch jobs.csv"), "/cost"), "8");
  for (const std::string heading : {"weights", "max_hops", "algo", "Time limit (seconds)"}) {
    put("file,command," + heading + "\nhubs.stp,steiner,1\n", "jobs.csv");
    EXPECT_THAT(run("batch jobs.csv").out, HasSubstr("if that is meant")) << heading;
  }
}

TEST_F(Batch, LetsNoFractionSlideIntoTheRemarks) {
  for (const std::string rest : {"node_weight,remarks\nhubs.stp,steiner,0,5\n",
                                 "options,note\nhubs.stp,steiner,--seed 1 --epsilon 0,5\n"}) {
    put("file,command," + rest, "jobs.csv");
    EXPECT_TRUE(fails_with(run("batch jobs.csv --quiet"), 2, "write 0.5 or 0.0"));
  }
  put("file,command,node_weight,note,seed,comment\nhubs.stp,steiner,0.0,5,1,5\n", "jobs.csv");
  EXPECT_EQ(json_at(output_of("batch jobs.csv"), "/cost"), "3");
}

TEST_F(Batch, OnlyAJobThatReplacesFaultyVertexWeightsDoesWithoutThem) {
  put("graph [ node [ id 1 cost -1 ] node [ id 2 ] edge [ source 1 target 2 ] ]\n", "signed.gml");
  put("id,file,command,node_weight\nset,signed.gml,cds,2\nown,signed.gml,cds,\n", "jobs.csv");
  EXPECT_EQ(run(kRun).exit_code, 2);
  EXPECT_EQ(json_at(rows_by_id()["set"], "/cost"), "2");
  EXPECT_THAT(json_at(rows_by_id()["own"], "/error"), HasSubstr("--node-weight"));
}

TEST_F(Batch, TakesADecimalCommaUnlessItCouldGroupThousands) {
  put("1 2 1\n", "pair.txt");
  put("id;file;command;node_weight\nhalf;pair.txt;cds;2,5\ndoubt;pair.txt;cds;1,500\n", "jobs.csv");
  EXPECT_EQ(run(kRun).exit_code, 2);
  EXPECT_EQ(json_at(rows_by_id()["half"], "/cost"), "2.5");
  EXPECT_THAT(json_at(rows_by_id()["doubt"], "/error"), HasSubstr("'1,500' is ambiguous"));
}

TEST_F(Batch, JobsThatReadAFileInOtherWaysShareNoGraph) {
  put("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 length 4 minutes 8 ] ]\n",
      "plan/road.gml");
  put("1\n2\nlost\n", "plan/stops.txt");
  put("1 0 0\n2 1 1\n", "plan/places.txt");
  put("id;file;command;terminals;skip_unknown;columns;weight_transform;instance;coordinates\n"
      "length;road.gml;steiner;stops.txt;true;source,target,length;;;places.txt\n"
      "minutes;road.gml;steiner;stops.txt;true;source,target,minutes;;;\n"
      "inverse;road.gml;steiner;stops.txt;true;source,target,length;inverse;;\n"
      "second;road.gml;steiner;stops.txt;true;source,target,length;;2;\n"
      "strict;road.gml;steiner;stops.txt;false;source,target,length;;;\n",
      "plan/jobs.csv");
  EXPECT_EQ(run("batch plan/jobs.csv --output out.jsonl").exit_code, 2);
  auto rows = rows_by_id();
  EXPECT_EQ(json_at(rows["length"], "/cost"), "4");
  EXPECT_EQ(json_at(rows["minutes"], "/cost"), "8");
  EXPECT_EQ(json_at(rows["inverse"], "/cost"), "0.25");
  EXPECT_THAT(json_at(rows["second"], "/error"), HasSubstr("instance"));
  EXPECT_THAT(json_at(rows["strict"], "/error"), HasSubstr("lost"));
}

}  // namespace
}  // namespace orbweave::cli
