// Three ranks on this machine.
#include <csignal>
#include <set>

#include "io/batch/results.hpp"
#include "orbweave/answer.hpp"
#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;

class Ranks : public ProgramTest {
 protected:
  void SetUp() override {
    ProgramTest::SetUp();
    output_of("generate grid --rows 70 --columns 70 --terminals 400 --output grid.stp");
    alone = program;
    // Open MPI keeps some memory to the end, and a container may have only root.
    launcher =
        "env ASAN_OPTIONS=detect_leaks=0 OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 "
        "OMPI_MCA_rmaps_base_oversubscribe=1 OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader "
        "'" ORBWEAVE_MPIRUN "'";
    program = launcher + " -n 3 '" ORBWEAVE_MPI_PROGRAM "'";
  }

  /// Starts two ranks, and returns the second one's process once `file` has been written.
  pid_t start_two(const std::string& arguments, const std::string& file) {
    const std::string command = "'" ORBWEAVE_MPI_PROGRAM "' " + arguments;
    put("echo $$ >second.pid && exec " + command, "second.sh");
    program = launcher + " -n 1 " + command + " : -n 1 sh";
    start("second.sh");
    wait_until([&] { return std::filesystem::exists(folder / file); });
    return std::stoi(bytes_of(folder / "second.pid"));
  }

  void expect_valid(const std::string& answer) {
    put(answer, "kept.json");
    program = alone;
    output_of("verify grid.stp kept.json");
  }

  static double number_at(const std::string& json, const char* pointer) {
    return std::stod(json_at(json, pointer));
  }

  std::string alone;
  std::string launcher;
};

using LargeRanks = Ranks;

TEST_F(Ranks, ShareABatchThatOneProcessCanTakeOver) {
  std::string jobs = "file,command,seed,preset\nabsent.stp,cds,,\n";
  for (int seed = 0; seed < 10; ++seed) {
    jobs += (seed % 2 == 0 ? "hubs.stp,steiner," : "grid.stp,msti,") + std::to_string(seed) +
            ",plain\n";
  }
  put(jobs, "jobs.csv");
  const Outcome outcome = run("batch jobs.csv --output out.jsonl");
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("1 of 11 jobs failed"));
  std::set<std::string> keys;
  for (const std::string& row : lines_of("out.jsonl"))
    EXPECT_TRUE(keys.insert(json_at(row, "/job")).second);
  EXPECT_EQ(keys.size(), 11);

  EXPECT_THAT(run("batch jobs.csv --output out.jsonl").out, HasSubstr("11 done before"));
  program = alone;
  EXPECT_THAT(run("batch jobs.csv --output out.jsonl").out, HasSubstr("11 done before"));
}

TEST_F(Ranks, LeaveAJobToTheBatchThatHoldsIt) {
  const auto jobs =
      io::read_manifest(put("file,command,seed\nhubs.stp,steiner,1..3\n", "jobs.csv"));
  io::ResultsFile other(folder / "out.jsonl");
  for (const std::size_t job : {0UL, 1UL})
    ASSERT_EQ(other.claim(jobs[job].key), io::JobClaim::kGranted);
  start("batch jobs.csv --output out.jsonl");
  wait_until([&] { return !lines_of("out.jsonl").empty(); });
  EXPECT_EQ(json_at(lines_of("out.jsonl").at(0), "/seed"), "3");
  other.append(io::failed_row(jobs[0], 3, "it was tried elsewhere"));
  other.give_up(jobs[1].key);
  EXPECT_EQ(wait_for_stop().exit_code, 3);
  EXPECT_EQ(lines_of("out.jsonl").size(), 3);
}

TEST_F(Ranks, StopABatchAtASchedulersWarning) {
  put("file,command,options\ngrid.stp,steiner,--preset strong --time-limit 200 --output a.json\n",
      "jobs.csv");
  start("batch jobs.csv --output out.jsonl");
  wait_until([&] { return std::filesystem::exists(folder / "a.json"); });
  send(SIGUSR1);
  EXPECT_THAT(wait_for_stop().err, HasSubstr("interrupted with 1 job left"));
}

TEST_F(LargeRanks, SearchOneInstanceTogether) {
  const std::string answer = output_of("steiner grid.stp --time-limit 5 --json");
  EXPECT_LT(number_at(answer, "/seconds/total"), kStrongSeconds);
  program = alone;
  const std::string plain = output_of("steiner grid.stp --preset plain --json");
  EXPECT_LT(number_at(answer, "/cost"), number_at(plain, "/cost"));
  EXPECT_GT(number_at(answer, "/lower_bound"), number_at(plain, "/lower_bound"));
  EXPECT_EQ(json_at(answer, "/guarantee"), json_at(plain, "/guarantee"));
  put(answer, "out.json");
  const Result result = AnswerFile(folder / "out.json").outline().result;
  ASSERT_FALSE(result.statistics.trace.empty());
  EXPECT_EQ(result.statistics.trace.back().cost, result.cost);
  EXPECT_EQ(result.statistics.trace.back().lower_bound, result.lower_bound);
  output_of("verify grid.stp out.json");
}

TEST_F(Ranks, EndASearchAtAProofOrAtASignal) {
  EXPECT_EQ(json_at(output_of("steiner hubs.stp --time-limit 200 --json"), "/status"),
            R"("optimal")");
  // The signal must cut a round short, and each would outlast the wait.
  start("tourist grid.stp --time-limit 2000 --output out.json");
  wait_until([&] { return std::filesystem::exists(folder / "out.json"); });
  send(SIGUSR1);
  EXPECT_EQ(wait_for_stop().exit_code, 0);
  EXPECT_EQ(json_at(bytes_of(folder / "out.json"), "/status"), R"("interrupted")");
}

// The sanitizers' own memory would count against the limit.
#ifndef ORBWEAVE_SANITIZED
TEST_F(LargeRanks, KeepTheAnswerWhenSomeOrAllLackMemory) {
  program = alone;
  output_of("generate power-law --vertices 100000 --terminals 1000 --output net.owg");
  program = launcher;
  const auto rank = [](const std::string& memory) {
    return " -n 1 '" ORBWEAVE_MPI_PROGRAM
           "' steiner net.owg --time-limit 4 --json --memory-limit " +
           memory;
  };
  EXPECT_EQ(json_at(output_of(rank("48M") + " :" + rank("48M")), "/status"), R"("memory-limit")");
  EXPECT_THAT(json_at(output_of(rank("32M") + " :" + rank("2G")), "/status"),
              ::testing::AnyOf(R"("time-limit")", R"("optimal")"));
}
#endif

TEST_F(Ranks, PassOnASignalThatReachesOnlyOne) {
  kill(start_two("tourist grid.stp --time-limit 2000 --output out.json", "out.json"), SIGUSR2);
  const Outcome outcome = wait_for_stop();
  EXPECT_EQ(outcome.exit_code, 0);
  EXPECT_THAT(outcome.out, HasSubstr("interrupted"));
}

TEST_F(Ranks, EndWithTheAnswerWhenOneFailsInTheSearch) {
  // The second rank sees another graph, in which the first one's answer is not feasible.
  program = alone;
  output_of("generate grid --rows 72 --columns 72 --terminals 900 --output other.stp");
  const std::string rank = " -n 1 '" ORBWEAVE_MPI_PROGRAM "' steiner --time-limit 2000 --json ";
  program = launcher;
  start(rank + "grid.stp :" + rank + "other.stp");
  const Outcome outcome = wait_for_stop();
  EXPECT_EQ(outcome.exit_code, 2);
  EXPECT_THAT(outcome.err, HasSubstr("orbweave: rank 1: the answer to start from is not feasible"));
  expect_valid(outcome.out);
}

TEST_F(LargeRanks, EndWithTheAnswerWhenOneIsStopped) {
  const std::string search = "tourist grid.stp --time-limit 2000 --output out.json --json";
  kill(start_two(search + " --patience 0.2", "out.json"), SIGSTOP);
  const Outcome outcome = wait_for_stop();
  EXPECT_EQ(outcome.exit_code, 4);
  EXPECT_THAT(outcome.err, HasSubstr("orbweave: rank 1 is lost: it has not answered for 6 s"));
  expect_valid(outcome.out);
}

TEST_F(LargeRanks, EndABatchAtAWarningWhenOneIsStopped) {
  put("file,command,options\ngrid.stp,tourist,--preset plain\n"
      "grid.stp,tourist,--preset strong --time-limit 2000 --output a.json\n",
      "jobs.csv");
  const pid_t second = start_two("batch jobs.csv --output out.jsonl", "a.json");
  wait_until([&] { return !lines_of("out.jsonl").empty(); });
  kill(second, SIGSTOP);
  send(SIGUSR1);
  const Outcome outcome = wait_for_stop();
  EXPECT_EQ(outcome.exit_code, 4);
  EXPECT_THAT(outcome.err, HasSubstr("orbweave: rank 1 is lost"));
  EXPECT_EQ(lines_of("out.jsonl").size(), 1);
}

TEST_F(LargeRanks, HeedTheTimeLimitWhenOneNeverStarts) {
  program = launcher;
  start("-n 1 '" ORBWEAVE_MPI_PROGRAM "' steiner grid.stp --time-limit 1 : -n 1 sleep 200");
  const Outcome outcome = wait_for_stop();
  EXPECT_EQ(outcome.exit_code, 4);
  EXPECT_THAT(outcome.err, HasSubstr("orbweave: the ranks have not all started"));
}

TEST_F(Ranks, ReportAFailureOnce) {
  for (const auto& [arguments, code] :
       {std::pair{"cds hubs.stp", 3}, {"cds absent.stp", 2}, {"cds --sed 1", 2}}) {
    const Outcome outcome = run(arguments);
    EXPECT_EQ(outcome.exit_code, code) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr("orbweave: "));
    EXPECT_EQ(outcome.err.find("orbweave: "), outcome.err.rfind("orbweave: "));
  }
}

}  // namespace
}  // namespace orbweave::cli
