#include "cli/summary.hpp"

#include "kernels/affinity.hpp"
#include "runtime/threads.hpp"
#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

TEST(Summary, SetsOutTheStatisticsInColumns) {
  EXPECT_EQ(describe_statistics({.construction_cost = 120,
                                 .seconds_to_best = 1.25,
                                 .cpu_seconds = 3.5,
                                 .peak_bytes = 3 << 19,
                                 .phases = {{"construct", 0.5, 0.5}, {"search", 1.5, 3}},
                                 .counters = {{"reduce.edges_removed", 1234}}}),
            "\n"
            "phase                    seconds  CPU seconds   share\n"
            "construct                  0.500        0.500   25.0%\n"
            "search                     1.500        3.000   75.0%\n"
            "\n"
            "counter                    count\n"
            "reduce.edges_removed        1234\n"
            "\n"
            "first cost   120\n"
            "best after   1.250 s\n"
            "CPU time     3.500 s\n"
            "peak memory  1.5 MiB\n");
}

TEST(Summary, ShowsAGapOfZeroOnlyForAProof) {
  const auto at = [](Weight bound) { return standing({.cost = 100000, .lower_bound = bound}); };
  EXPECT_EQ(at(100000), "cost 100000, bound 100000 (gap 0.00%)");
  EXPECT_EQ(at(99999), "cost 100000, bound 99999 (gap <0.01%)");
  EXPECT_EQ(at(99980), "cost 100000, bound 99980 (gap 0.02%)");
  const Answer answer = {.result = {.cost = 100000, .lower_bound = 99999}};
  EXPECT_THAT(summarise(*job::find_problem("cds"), {}, answer), ::testing::HasSubstr("gap <0.01%"));
}

TEST(Summary, RoundsAFactorUp) {
  const auto at = [](double factor) {
    return summarise(*job::find_problem("cds"), {}, {.result = {.guarantee = factor}});
  };
  EXPECT_THAT(at(1.001), ::testing::HasSubstr("factor 1.01\n"));
  EXPECT_THAT(at(1.1), ::testing::HasSubstr("factor 1.10\n"));
}

using ThreadCount = ProgramTest;

TEST_F(ThreadCount, IsReportedWithHowManyCouldRunAtOnce) {
  const kernels::KeptAffinity kept;
  kernels::CpuSet cpus = kernels::AffinityMask::of_thread().cpus();
  for (std::size_t count = std::min<std::size_t>(cpus.size(), 2); count > 0; --count) {
    cpus.resize(count);
    kernels::AffinityMask(cpus).bind_this_thread();
    const std::string at_once = std::to_string(count);
    const std::string json = run("steiner hubs.stp --threads 3 --pin --json").out;
    EXPECT_EQ(json_at(json, "/threads"), "3");
    EXPECT_EQ(json_at(json, "/statistics/threads_at_once"), at_once);
    EXPECT_THAT(run("steiner hubs.stp --threads 3").out,
                ::testing::HasSubstr("on 3 threads, only " + at_once + " at once\n"));
  }
  EXPECT_THAT(output_of("steiner hubs.stp"), ::testing::HasSubstr("on 1 thread\n"));
}

TEST_F(ThreadCount, DefaultsToNoMoreThanSlurmGrants) {
  const auto under = [&](const std::string& prelude) {
    return json_at(run("steiner hubs.stp --json", prelude).out, "/threads");
  };
  EXPECT_EQ(under("export SLURM_CPUS_PER_TASK=1"), "1");
  const std::string unlimited = under("unset SLURM_CPUS_PER_TASK");
  for (const std::string value : {"100000", "", "0", "-1", "1x", "1.5", "99999999999999999999999"})
    EXPECT_EQ(under("export SLURM_CPUS_PER_TASK=" + value), unlimited) << value;
}

TEST_F(ThreadCount, GetsANoteIfNotAllCanRunAtOnce) {
  put("file,command\nhubs.stp,steiner\n", "jobs.csv");
  const kernels::KeptAffinity kept;
  kernels::AffinityMask({kernels::AffinityMask::of_thread().cpus().front()}).bind_this_thread();
  for (const std::string command : {"steiner hubs.stp", "batch jobs.csv"}) {
    EXPECT_THAT(run(command + " --threads 3").err,
                ::testing::HasSubstr(
                    "note: --threads 3 was asked for, but only 1 thread can run at once here\n"));
    for (const char* options : {"", " --threads 1", " --threads 3 --quiet"})
      EXPECT_THAT(run(command + options).err, ::testing::Not(::testing::HasSubstr("--threads")));
  }
}

TEST_F(ThreadCount, GetsANoteIfItIsAboveWhatSlurmGrants) {
  if (runtime::most_threads_at_once() < 2) GTEST_SKIP() << "there is only one processor";
  EXPECT_EQ(run("steiner hubs.stp --threads 2", "export SLURM_CPUS_PER_TASK=1").err,
            "orbweave: note: --threads 2 is more than the 1 processor that Slurm grants\n");
}

using StatsOption = ProgramTest;

TEST_F(StatsOption, FollowsTheSummaryAndKeepsOutOfJson) {
  EXPECT_THAT(output_of("steiner hubs.stp"), ::testing::Not(::testing::HasSubstr("first cost")));
  EXPECT_THAT(output_of("steiner hubs.stp --stats"),
              ::testing::ContainsRegex("lower bound.*first cost"));
  for (const std::string json : {"--json", "--output -"}) {
    const Outcome outcome = run("steiner hubs.stp --stats --quiet " + json);
    EXPECT_EQ(json_at(outcome.out, "/cost"), "8");
    EXPECT_THAT(outcome.err, ::testing::HasSubstr("first cost"));
  }
}

TEST_F(StatsOption, ChangesNothingInABatch) {
  put("file,command,options\nhubs.stp,steiner,--stats\n", "jobs.csv");
  EXPECT_EQ(json_at(output_of("batch jobs.csv"), "/cost"), "8");
}

}  // namespace
}  // namespace orbweave::cli
