#include "cli/scale/load.hpp"

#include <gmock/gmock.h>

#include "cli/scale/report.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;
using ::testing::Optional;

std::optional<std::string> complaint_of(const Clocks& spent, int threads) {
  Load load;
  load.add_run(spent, threads);
  return load.complaint();
}

TEST(MachineLoad, CountsTheBusyTicksOfTheUsableProcessors) {
  EXPECT_EQ(busy_ticks("cpu  1 9000 9000 9000 0 0 0 0 0 0\n"
                       "cpu0 500 0 0 0 0 0 0 0 0 0\n"
                       "cpu1 1 2 4 700 700 8 16 32 1 0\n"
                       "cpu12 64 0 0 700\n"
                       "intr 1 2 3\n",
                       {1, 12}),
            127);
  EXPECT_EQ(busy_ticks("", {0}), 0);
}

TEST(MachineLoad, ComplainsOnlyOfOthersThatTakeWhatTheRunsNeed) {
  EXPECT_EQ(complaint_of({.wall = 1, .own = 1.2, .busy = 1.3, .processors = 2}, 2), std::nullopt);
  EXPECT_THAT(complaint_of({.wall = 1, .own = 1.2, .busy = 2, .processors = 2}, 2),
              Optional(HasSubstr("other processes took 40%")));
  EXPECT_EQ(complaint_of({.wall = 1, .own = 2, .busy = 30, .processors = 64}, 2), std::nullopt);
  // One tick is no evidence.
  EXPECT_EQ(complaint_of({.wall = 0.01, .busy = 0.02, .processors = 2}, 1), std::nullopt);
}

TEST(MachineLoad, ComplainsOfOneThreadThatWaitsForAProcessor) {
  EXPECT_THAT(complaint_of({.wall = 1, .caller = 0.5}, 1), Optional(HasSubstr("only 50%")));
  EXPECT_EQ(complaint_of({.wall = 1, .caller = 0.5}, 2), std::nullopt);
}

using BusyMachine = test::Scratch;

TEST_F(BusyMachine, IsNamedInAWarningInTheTableAndInThePlot) {
  Clocks now = {.processors = 2};
  const Meter meter = {.most_threads = 2, .simulated_cores = {64}, .clocks = [&] { return now; }};
  const auto solve = [&](const Options& options) {
    now = {now.wall + 4.0 / options.threads, now.own + 2, now.busy + 8.0 / options.threads, 2,
           now.caller + 2};
    return Solved{5, Prediction{options.simulated_cores, 1.875, 0.125}};
  };
  Study study = {.algorithm = "mine", .input = "a&b"};
  meter.measure_threads({10, 20, {}, solve}, study);

  Console console;
  ScaleReport report(folder / "busy", {}, console);
  ::testing::internal::CaptureStderr();
  report.add(study);
  EXPECT_THAT(::testing::internal::GetCapturedStderr(),
              HasSubstr("the machine is too busy to measure mine: other processes took 70%"));
  const std::string table = bytes_of(folder / "busy.csv");
  EXPECT_THAT(table, HasSubstr("measured,10,20,2,2.000000,2.0000,0.0000,,\"other processes"));
  // The prediction is from CPU time, and takes in what the call spent outside its solve.
  EXPECT_THAT(table, HasSubstr("predicted,10,20,64,0.250000,8.0000,0.0000,,\"a best case"));
  EXPECT_THAT(bytes_of(folder / "busy.svg"), HasSubstr("a&amp;b: 0.0% serial, on a busy machine"));
}

}  // namespace
}  // namespace orbweave::cli
