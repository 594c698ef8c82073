#include <csignal>
#include <fstream>

#include "tests/cli/batch/batch_test.hpp"

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;

TEST_F(Batch, TakesNoRowForAJobOnAnotherGraph) {
  list_seeds(1, "hubs.stp");
  const std::string padding = std::string(70'000, '\n');
  std::string graph = padding + std::string(kTwoHubs);
  put(graph, "hubs.stp");
  output_of(kRun);
  put(graph.replace(graph.find("NW 5"), 4, "NW 1"), "hubs.stp");
  EXPECT_TRUE(fails_with(run(kRun), 2, "its rows are for another graph than hubs.stp"));
  output_of(std::string(kRun) + " --retry-changed");
  EXPECT_EQ(json_at(rows_by_id()["0"], "/cost"), "4");
}

TEST_F(Batch, StampsEveryFileThatAJobReads) {
  put(kTwoHubs, "plan/hubs.stp");
  const std::vector<std::pair<std::string, std::string>> files = {
      {"line", "1\n2\n"},  // Its name is that of a row's field.
      {"weights.txt", "4 1\n"},
      {"recorded.txt", "4 2\n"},
      {"pairs.txt", "1 2\n"},
      {"places.txt", "1 0 0\n2 0 1\n3 0 2\n4 1 0\n5 1 1\n6 1 2\n"}};
  for (const auto& [name, text] : files) put(text, "plan/" + name);
  output_of("steiner hubs.stp --node-weights plan/recorded.txt --output plan/start.json");
  put("id,file,command,options\n"
      "a,hubs.stp,steiner,--terminals line --node-weights weights.txt\n"
      "b,hubs.stp,forest,--pairs pairs.txt --coordinates places.txt\n"
      "c,hubs.stp,steiner,--start start.json\n"
      "d,hubs.stp,steiner,\n",
      "plan/jobs.csv");
  const std::string command = "batch plan/jobs.csv --output out.jsonl";
  output_of(command);
  const std::string untouched = rows_by_id()["d"];
  for (const std::string name :
       {"line", "weights.txt", "recorded.txt", "pairs.txt", "places.txt", "start.json"}) {
    put(bytes_of(folder / "plan" / name) + '\n', "plan/" + name);
    EXPECT_TRUE(fails_with(run(command), 2, "plan/" + name + " is now"));
    EXPECT_THAT(output_of(command + " --retry-changed"), HasSubstr("4, with 3 done before"));
  }
  EXPECT_EQ(rows_by_id()["d"], untouched);

  // The stamps go with the folder, and an input may be archived.
  std::filesystem::rename(folder / "plan", folder / "moved");
  std::filesystem::remove(folder / "moved/pairs.txt");
  output_of("batch moved/jobs.csv --output out.jsonl");
  put("4 3\n", "moved/weights.txt");
  EXPECT_TRUE(fails_with(run("batch moved/jobs.csv --output out.jsonl"), 2, "moved/weights.txt"));
}

TEST_F(Batch, FollowsAnAbsolutePathWhenTheManifestMoves) {
  const std::string jobs = "file,command,node_weights\n" + (folder / "hubs.stp").string() +
                           ",steiner," + put("4 1\n", "weights.txt").string() + '\n';
  output_of("batch '" + put(jobs, "jobs.csv").string() + "' --output out.jsonl");
  put(jobs, "moved/jobs.csv");
  put("4 2\n", "weights.txt");
  EXPECT_TRUE(fails_with(run("batch moved/jobs.csv --output out.jsonl"), 2, "weights.txt is now"));
}

TEST_F(Batch, TakesNoFailureOnAnotherGraph) {
  put("id,file,command\na,net.txt,cds\n", "jobs.csv");
  for (const std::string retry : {" --retry-changed", " --retry-failed"}) {
    put("1 2\n3 4\n", "net.txt");
    EXPECT_EQ(run(kRun, "rm -f out.jsonl").exit_code, 3);
    put("1 2\n3 4\n2 3\n", "net.txt");
    EXPECT_TRUE(fails_with(run(kRun), 2, "another graph"));
    output_of(kRun + retry);
    EXPECT_EQ(json_at(rows_by_id()["a"], "/cost"), "2");
  }
}

TEST_F(Batch, TakesNoStaleRowFromAnotherBatch) {
  put("id,file,command,terminals\nslow,hubs.stp,steiner,pipe\nquick,hubs.stp,steiner,\n",
      "jobs.csv");
  const std::string command = "batch jobs.csv --output out.jsonl --threads 1";
  // The first has read the graph once it waits for the slow job's terminals.
  start(command, "mkfifo pipe go && { " + program + ' ' + command +
                     " >/dev/null 2>&1 & } && "
                     "{ { echo >>hubs.stp; : >edited; cat go; } >pipe & } && until [ -e edited ]; "
                     "do sleep 0.01; done");
  wait_until([&] { return !lines_of("out.jsonl").empty(); });
  std::ofstream(folder / "go") << "1\n2\n";
  EXPECT_THAT(wait_for_stop().err, HasSubstr("its rows are for another graph than hubs.stp"));
}

TEST_F(Batch, ResumesNoSearchOnOtherInputs) {
  output_of("generate grid --rows 70 --columns 70 --terminals 400 --output grid.stp");
  put("id,file,command,options\na,grid.stp,steiner,--preset strong --time-limit 400 --output "
      "a.json\n",
      "jobs.csv");
  const auto seconds_at_a_stop = [&](const std::string& setup) {
    std::filesystem::remove(folder / "a.json");
    start(kRun, setup);
    wait_until([&] { return std::filesystem::exists(folder / "a.json"); });
    send(SIGUSR1);
    (void)wait_for_stop();
    return std::stod(json_at(bytes_of(folder / "a.json"), "/seconds/total"));
  };
  seconds_at_a_stop("true");
  // The saved answer still fits the graph, and seems to have taken 1000 s.
  EXPECT_LT(seconds_at_a_stop(R"(echo >>grid.stp && sed -i 's/"total": /&100/' out.jsonl.*.json)"),
            1000);
}

TEST_F(Batch, StampsTheGraphThatAJobHasSolved) {
  put("id,file,command,terminals\nfirst,hubs.stp,steiner,pipe\nsecond,hubs.stp,steiner,\n",
      "jobs.csv");
  // The graph is replaced between two jobs that share one reading of it.
  put(std::string(kTwoHubs) + '\n', "new.stp");
  ASSERT_EQ(run("batch jobs.csv --output out.jsonl --threads 1",
                "mkfifo pipe && ((mv new.stp hubs.stp; echo 1; echo 2) >pipe &)")
                .exit_code,
            0);
  EXPECT_EQ(json_at(rows_by_id()["second"], "/inputs"), json_at(rows_by_id()["first"], "/inputs"));
  EXPECT_TRUE(fails_with(run(kRun), 2, "another graph"));
}

TEST_F(Batch, ResumesFromStoredResults) {
  const std::string stored = bytes_of(ORBWEAVE_STORED "/results-1.jsonl");
  put(stored, "out.jsonl");
  put(bytes_of(ORBWEAVE_STORED "/graph-1.owg"), "graph-1.owg");
  put(bytes_of(ORBWEAVE_STORED "/manifest-1.csv") + "graph-1.owg,steiner,--seed 3..4\n",
      "jobs.csv");
  const Outcome outcome = run(kRun);
  EXPECT_THAT(outcome.out, HasSubstr("4, with 2 done before"));
  EXPECT_THAT(outcome.err, HasSubstr("an earlier release wrote 1 row"));
  EXPECT_THAT(bytes_of(folder / "out.jsonl"), ::testing::StartsWith(stored));

  put(stored, "out.jsonl");
  put(kTwoHubs, "graph-1.owg");
  EXPECT_TRUE(fails_with(run(kRun), 2, "another graph"));
}

TEST_F(Batch, RunsPrizesAndGroupsAndStampsTheirFiles) {
  // With no count, these TP lines are pairs to one job and prizes to another.
  put("SECTION Graph\nNodes 3\nE 1 2 1\nE 2 3 5\nEND\nSECTION Terminals\nTP 1 3\nEND\n",
      "either.stp");
  put("6 1\n", "prizes.txt");
  put("4 a\n5 a\n", "groups.txt");
  put("id,file,command,prizes,groups,group\n"
      "a,hubs.stp,pcst,prizes.txt,,first\nb,hubs.stp,group,,groups.txt,first\n"
      "c,either.stp,forest,,,second\nd,either.stp,pcst,,,second\n",
      "jobs.csv");
  output_of(kRun);
  EXPECT_EQ(json_at(rows_by_id()["a"], "/spent"), "8");
  EXPECT_EQ(json_at(rows_by_id()["b"], "/cost"), "4");
  EXPECT_EQ(json_at(rows_by_id()["c"], "/cost"), "6");
  EXPECT_EQ(json_at(rows_by_id()["d"], "/collected"), "3");
  for (const std::string name : {"prizes.txt", "groups.txt"}) {
    put("1 2\n", name);
    EXPECT_THAT(output_of(std::string(kRun) + " --retry-changed"),
                HasSubstr("4, with 3 done before"));
  }
}

}  // namespace
}  // namespace orbweave::cli
