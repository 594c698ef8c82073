// The scheduler in this process, on a problem whose solver is a script.
#include "cli/batch/scheduler.hpp"

#include <atomic>
#include <csignal>
#include <map>
#include <utility>

#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using Script = std::function<Result(const Options&)>;

/// A problem's solver is a plain function, so it finds the test's script here.
Script& script() {
  static Script current;
  return current;
}

Script answering(Weight cost, Status status) {
  return [=](const Options&) { return Result{.status = status, .cost = cost}; };
}

Script throwing(const char* message) {
  return [=](const Options&) -> Result { throw LimitError(message); };
}

class ConcurrentBatch : public ProgramTest {
 protected:
  ConcurrentBatch() {
    scripted.solve = [](const job::Input&, const Options& options) { return script()(options); };
    scripted.verify = [](const job::Input&, const Result&, const VerifyOptions&) {
      return Verdict();
    };
    pthread_sigmask(SIG_BLOCK, nullptr, &signal_mask_);
  }
  ~ConcurrentBatch() override { pthread_sigmask(SIG_SETMASK, &signal_mask_, nullptr); }

  /// Runs the jobs, each given by its options, on two threads.
  void run_batch(const std::vector<std::string>& jobs) {
    std::string manifest = "file,command,options\n";
    for (const std::string& options : jobs) manifest += "hubs.stp,steiner," + options + '\n';
    const BatchRequest request = {.manifest = put(manifest, "jobs.csv"),
                                  .output = folder / "out.jsonl",
                                  .threads = 2,
                                  .memory_limit = kBatchBytes,
                                  .quiet = true};
    Console console;
    Supervisor supervisor(console);
    std::vector<Task> tasks = start_batch(request, supervisor);
    for (Task& task : tasks) task.problem = &scripted;
    Ledger ledger(request, tasks, console);
    run_tasks(request, tasks, ledger, supervisor, stop.get_token());
  }

  /// Runs a job that has one of the two threads at first, with a script for each try. Returns its
  /// exit code, status and cost, and the cost in its output file.
  std::string after_tries(const std::vector<Script>& tries) {
    std::size_t done = 0;
    script() = [&](const Options& options) { return tries.at(done++)(options); };
    run_batch({"--threads 1 --output a.json"});
    EXPECT_EQ(done, tries.size());
    const std::vector<std::string> rows = lines_of("out.jsonl");
    if (rows.size() != 1) return std::to_string(rows.size()) + " rows";
    return json_at(rows[0], "/exit") + ' ' + json_at(rows[0], "/status") + ' ' +
           json_at(rows[0], "/cost") + ' ' + json_at(bytes_of(folder / "a.json"), "/cost");
  }

  Script stopping(const Script& then) {
    return [this, then](const Options& options) {
      stop.request_stop();
      EXPECT_TRUE(options.stop_token.stop_requested());
      return then(options);
    };
  }

  static constexpr std::uint64_t kBatchBytes = std::uint64_t{1} << 36;
  static constexpr const char* kNoAnswerYet =
      "the memory limit was reached before there was a feasible answer";

  const Script out_of_memory_at_ten = answering(10, Status::kMemoryLimit);
  job::Problem scripted = *job::find_problem("steiner");
  std::stop_source stop;

 private:
  sigset_t signal_mask_{};  ///< A supervisor changes it.
};

TEST_F(ConcurrentBatch, RunsSmallJobsSideBySide) {
  std::atomic<int> begun = 0;
  script() = [&](const Options& options) {
    const int pair = begun++ / 2;  // Each job waits for its partner.
    wait_until([&] { return begun >= 2 * pair + 2; });
    return Result{.cost = static_cast<Weight>(options.threads)};
  };
  run_batch(std::vector<std::string>(12, "--seed 1"));
  const std::vector<std::string> rows = lines_of("out.jsonl");
  EXPECT_EQ(rows.size(), 12);
  for (const std::string& row : rows) EXPECT_EQ(json_at(row, "/cost"), "1");
}

TEST_F(ConcurrentBatch, StartsNoJobAfterAStop) {
  script() = stopping(answering(10, Status::kFeasible));
  run_batch(std::vector<std::string>(3, "--threads 2"));
  EXPECT_EQ(lines_of("out.jsonl").size(), 1);
}

TEST_F(ConcurrentBatch, LimitsTheProcessAndTheGrowthOfAJob) {
  constexpr double kGiB = 1 << 30;
  std::vector<double> limits;
  script() = [&](const Options& options) {
    limits.push_back(static_cast<double>(options.process_memory_limit.value()));
    return Result();
  };
  run_batch({"--threads 2", "--threads 2 --memory-limit 8G", "--threads 2 --memory-limit 1T"});
  ASSERT_EQ(limits.size(), 3);
  EXPECT_NEAR(limits[0], kBatchBytes + kGiB, kGiB);
  EXPECT_NEAR(limits[1], 9 * kGiB, kGiB);
  EXPECT_EQ(limits[2], limits[0]);
}

TEST_F(ConcurrentBatch, DividesTheMemoryAmongTheJobsInHand) {
  script() = [](const Options& options) {
    return Result{.cost = static_cast<Weight>(options.memory_limit.value() >> 30)};
  };
  run_batch({"--seed 1", "--seed 2 --memory-limit 1T", "--memory-limit 2G", "--threads 2"});
  std::map<std::string, std::string> gib_by_line;
  for (const std::string& row : lines_of("out.jsonl"))
    gib_by_line[json_at(row, "/line")] = json_at(row, "/cost");
  EXPECT_EQ(gib_by_line,
            (decltype(gib_by_line){{"2", "32"}, {"3", "32"}, {"4", "2"}, {"5", "64"}}));
}

TEST_F(ConcurrentBatch, AJobThatNeedsMoreThanItsShareGetsTheAnswerThatItWouldAlone) {
  script() = [](const Options& options) {
    if (options.memory_limit == kBatchBytes) return Result{.cost = 11};
    if (options.seed == 1)
      throw LimitError("exact would take 1 TiB, and the memory limit is 1 GiB");
    return Result{.cost = 10, .statistics = {.counters = {{"construct.skipped_for_memory", 1}}}};
  };
  run_batch({"--seed 1", "--seed 2"});
  const std::vector<std::string> rows = lines_of("out.jsonl");
  EXPECT_EQ(rows.size(), 2);
  for (const std::string& row : rows) EXPECT_EQ(json_at(row, "/cost"), "11");
}

TEST_F(ConcurrentBatch, TakesABetterSecondTry) {
  EXPECT_EQ(after_tries({out_of_memory_at_ten, answering(9, Status::kFeasible)}),
            R"(0 "feasible" 9 9)");
}

TEST_F(ConcurrentBatch, KeepsTheFirstAnswerOverAWorseOne) {
  EXPECT_EQ(after_tries({out_of_memory_at_ten, answering(11, Status::kMemoryLimit)}),
            R"(0 "memory-limit" 10 10)");
  EXPECT_EQ(after_tries({}), R"(0 "memory-limit" 10 10)");  // A rerun has nothing to do.
}

TEST_F(ConcurrentBatch, KeepsTheFirstAnswerOverAFailure) {
  EXPECT_EQ(after_tries({out_of_memory_at_ten, throwing(kNoAnswerYet)}),
            R"(0 "memory-limit" 10 10)");
}

TEST_F(ConcurrentBatch, KeepsTheFirstAnswerIfStoppedBeforeTheSecondTry) {
  EXPECT_EQ(after_tries({stopping(out_of_memory_at_ten)}), R"(0 "memory-limit" 10 10)");
}

TEST_F(ConcurrentBatch, KeepsTheFirstAnswerIfStoppedDuringTheSecondTry) {
  EXPECT_EQ(after_tries({out_of_memory_at_ten, stopping(answering(11, Status::kInterrupted))}),
            R"(0 "memory-limit" 10 10)");
}

TEST_F(ConcurrentBatch, KeepsABetterAnswerOfAStoppedSecondTry) {
  EXPECT_EQ(after_tries({out_of_memory_at_ten, stopping(answering(9, Status::kInterrupted))}),
            R"(0 "memory-limit" 9 9)");
}

TEST_F(ConcurrentBatch, TriesAgainAJobThatHadNoMemoryForAnAnswer) {
  EXPECT_EQ(after_tries({throwing(kNoAnswerYet), answering(9, Status::kFeasible)}),
            R"(0 "feasible" 9 9)");
}

}  // namespace
}  // namespace orbweave::cli
