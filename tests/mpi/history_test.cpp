#include "mpi/history.hpp"

#include <gmock/gmock.h>

#include "mpi/packing.hpp"

namespace orbweave::mpi {
namespace {

using std::nullopt;
using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::Optional;
using ::testing::Pair;

Statistics first_solve() {
  return {.construction_cost = 90,
          .seconds_to_best = 1,
          .cpu_seconds = 3,
          .peak_bytes = 700,
          .phases = {{"construct", 0.5, 1}, {"search", 1.5, 2}},
          .counters = {{"moves", 4}},
          .trace = {{0.5, 90, 20}, {1, 80, 50}},
          .threads_at_once = 2};
}

TEST(History, AddsUpTheSolvesOnOneClock) {
  Result result = {.cost = 70, .lower_bound = 65};
  Statistics& history = result.statistics;
  append_solve(history, first_solve(), 0);
  append_solve(history,
               {.construction_cost = 80,
                .seconds_to_best = 1,
                .cpu_seconds = 2,
                .peak_bytes = 600,
                .phases = {{"search", 1, 1}, {"bound", 1, 1}},
                .counters = {{"cuts", 1}, {"moves", 5}},
                .trace = {{0.5, 80, 20}, {1, 70, 30}, {2, 70, 60}}},
               3);
  append_solve(history, {.construction_cost = 70, .seconds_to_best = 1, .trace = {{1, 70, 20}}}, 5);
  append_exchange(result, 7);

  EXPECT_EQ(history.construction_cost, 90);
  EXPECT_EQ(history.seconds_to_best, 4);
  EXPECT_EQ(history.cpu_seconds, 5);
  EXPECT_EQ(history.peak_bytes, 700);
  EXPECT_EQ(history.threads_at_once, 2);
  EXPECT_THAT(
      history.phases,
      ElementsAre(FieldsAre("construct", 0.5, 1, nullopt), FieldsAre("search", 2.5, 3, nullopt),
                  FieldsAre("bound", 1, 1, nullopt), FieldsAre("exchange", 3, 0, nullopt)));
  EXPECT_THAT(history.counters, ElementsAre(Pair("cuts", 1), Pair("moves", 9)));
  EXPECT_THAT(history.trace,
              ElementsAre(FieldsAre(0.5, 90, 20), FieldsAre(1, 80, 50), FieldsAre(4, 70, 50),
                          FieldsAre(5, 70, 60), FieldsAre(7, 70, 65)));
}

TEST(History, ThinsALongTraceAndKeepsItsEnds) {
  Result result = {.cost = 1, .lower_bound = 1};
  for (int round = 0; round < 3; ++round) {
    Statistics solve;
    for (int step = 0; step < 150; ++step)
      solve.trace.push_back({step / 150.0, 900.0 - 150 * round - step, 0});
    append_solve(result.statistics, solve, round);
  }
  append_exchange(result, 3);
  const std::vector<TracePoint>& trace = result.statistics.trace;
  EXPECT_EQ(trace.size(), kMostTracePoints);
  EXPECT_THAT(trace.front(), FieldsAre(0, 900, 0));
  EXPECT_THAT(trace.back(), FieldsAre(3, 1, 1));
  EXPECT_TRUE(std::ranges::is_sorted(trace, {}, &TracePoint::seconds));
}

TEST(History, TravelsBetweenRanksWithItsResult) {
  const Statistics copy = unpack_result(pack(Result{.statistics = first_solve()})).statistics;
  EXPECT_THAT(copy, FieldsAre(90, 1, 3, 700,
                              ElementsAre(FieldsAre("construct", 0.5, 1, nullopt),
                                          FieldsAre("search", 1.5, 2, nullopt)),
                              ElementsAre(Pair("moves", 4)),
                              ElementsAre(FieldsAre(0.5, 90, 20), FieldsAre(1, 80, 50)),
                              ::testing::Eq(nullopt), Optional(2)));
}

TEST(History, CarriesAndAddsUpPredictions) {
  const Result sent = {
      .statistics = {.phases = {{"search", 4, 3, 0.25}}, .simulated = Prediction{64, 3, 0.25}}};
  Statistics history;
  for (const double offset : {0, 4})
    append_solve(history, unpack_result(pack(sent)).statistics, offset);
  EXPECT_THAT(history.simulated, Optional(FieldsAre(64, 6, 0.5)));
  EXPECT_THAT(history.phases, ElementsAre(FieldsAre("search", 8, 6, 0.5)));
}

TEST(Packing, KeepsTheAmountsThatAResultStates) {
  const Result copy = unpack_result(pack(Result{.collected = 3, .weight = -1, .upper_bound = 2}));
  EXPECT_EQ(copy.collected, 3);
  EXPECT_EQ(copy.spent, nullopt);
  EXPECT_EQ(copy.weight, -1);
  EXPECT_EQ(copy.upper_bound, 2);
}

}  // namespace
}  // namespace orbweave::mpi
