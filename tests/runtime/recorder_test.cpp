#include "runtime/recorder.hpp"

#include <gmock/gmock.h>

#include <set>

#include "runtime/work_budget.hpp"

namespace orbweave::runtime {
namespace {

using ::testing::ElementsAre;
using ::testing::Field;
using ::testing::Pair;

Statistics statistics_of(Recorder& recorder, Weight cost, Weight bound) {
  Result answer{.cost = cost, .lower_bound = bound};
  recorder.describe(answer);
  return answer.statistics;
}

TEST(Recorder, ListsEachPhaseOnceAndNoneOfADerivedContext) {
  const Options options;
  RootContext context(options);
  for (int round = 0; round < 2; ++round) {
    const PhaseScope search(context, Phase::kSearch);
    const PhaseScope reduce(context, Phase::kReduce);
    const PhaseScope unseen(context.for_task(), Phase::kBound);
  }
  const Statistics statistics = statistics_of(context.recorder, 1, 0);
  EXPECT_THAT(statistics.phases,
              ElementsAre(Field(&PhaseTime::name, "prepare"), Field(&PhaseTime::name, "reduce"),
                          Field(&PhaseTime::name, "search")));
  double total = 0;
  for (const PhaseTime& phase : statistics.phases) total += phase.seconds;
  EXPECT_NEAR(total, statistics.trace.back().seconds, 1e-9);
}

TEST(Recorder, AddsUpWhatTasksHaveCounted) {
  const Options options;
  RootContext context(options);
  for (const std::size_t times : {2U, 3U}) {
    WorkBudget(context, kernels::Random(0)).count(Counter::kEdgesRemoved, times);
  }
  EXPECT_THAT(statistics_of(context.recorder, 1, 0).counters,
              ElementsAre(Pair("reduce.edges_removed", 5)));
  EXPECT_EQ(std::set(kCounterNames.begin(), kCounterNames.end()).size(), kCounterCount);
}

TEST(Recorder, ThinsALongTraceBetweenItsFirstPointAndTheResult) {
  Recorder recorder(Clock::now(), kernels::kOneThread);
  for (int step = 0; step < 1000; ++step) recorder.trace(5000 - step, step);
  const Statistics statistics = statistics_of(recorder, 4001, 2000);
  ASSERT_EQ(statistics.trace.size(), kMostTracePoints);
  EXPECT_EQ(statistics.trace.front().cost, 5000);
  EXPECT_EQ(statistics.trace.back().lower_bound, 2000);
  EXPECT_LT(statistics.seconds_to_best, statistics.trace.back().seconds);
  EXPECT_GE(statistics.seconds_to_best, statistics.trace[kMostTracePoints - 2].seconds);
}

TEST(Recorder, TracesNothingWorseThanBeforeOrBetterThanTheResult) {
  Recorder recorder(Clock::now(), kernels::kOneThread);
  recorder.trace(10, 2);
  recorder.trace(11, 1);
  recorder.trace(12, 3);
  recorder.trace(7, 6);
  const auto at = [](Weight cost, Weight bound) {
    return AllOf(Field(&TracePoint::cost, cost), Field(&TracePoint::lower_bound, bound));
  };
  EXPECT_THAT(statistics_of(recorder, 8, 5).trace,
              ElementsAre(at(10, 2), at(10, 3), at(8, 5), at(8, 5)));
}

}  // namespace
}  // namespace orbweave::runtime
