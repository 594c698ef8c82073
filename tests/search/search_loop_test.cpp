#include "search/search_loop.hpp"

#include <gtest/gtest.h>

#include <memory>
#include <new>
#include <stop_token>
#include <thread>
#include <utility>

#include "kernels/simulation.hpp"
#include "orbweave/generate.hpp"
#include "tests/support/test_context.hpp"

namespace orbweave::search {
namespace {

// Solutions are random numbers, and the bound rises by one with each turn, up to a limit.
class Lottery final : public Model {
 public:
  explicit Lottery(Weight most_bound) : most_bound_(most_bound) {}

  [[nodiscard]] bool is_feasible(const Solution& solution) const override {
    return solution.cost >= 10;
  }
  [[nodiscard]] Solution restart(const Solution& /*feasible*/, WorkBudget& budget) const override {
    budget.spend(1000);
    const auto draw = static_cast<Vertex>(10 + budget.random().below(100'000));
    return {{draw}, static_cast<Weight>(draw)};
  }
  [[nodiscard]] Solution refine(const Solution& /*start*/, WorkBudget& budget) const override {
    return restart({}, budget);
  }
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override {
    EXPECT_LE(first.cost, second.cost);
    return restart({}, budget);
  }
  [[nodiscard]] BoundResult improve_bound(const Solution& /*best*/,
                                          WorkBudget& /*budget*/) override {
    bound_ = std::min(bound_ + 1, most_bound_);
    return {.bound = bound_};
  }

 private:
  Weight most_bound_;
  Weight bound_ = 0;
};

struct Outcome {
  Solution best;
  Weight bound = 0;
  std::optional<Status> stop;
};

Outcome play(const Options& options, Model& model, std::size_t serial_rounds = 0) {
  Outcome outcome;
  kernels::Team::run(
      static_cast<std::size_t>(std::max(1, options.threads)), nullptr,
      [&](const kernels::Team& team) {
        runtime::RootContext context(options, team);
        const runtime::AnswerScope has_answer(context.monitor);
        Incumbent incumbent({{{0}, 1e6}}, &Solution::cost, testing::kIntegers);
        improve(model, {.size = 100, .pace = {1000, 10, 10}, .serial_rounds = serial_rounds},
                incumbent, context);
        outcome = {incumbent.answer(), incumbent.bound(), incumbent.stop()};
      });
  return outcome;
}

Outcome play(const Options& options, Weight most_bound) {
  Lottery model(most_bound);
  return play(options, model);
}

// Each refinement gains 1, on the thread that made it. A restart has no memory.
class Staircase final : public Model {
 public:
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& /*budget*/) const override {
    EXPECT_EQ(std::this_thread::get_id(), maker_);
    return {{start.items.front() + 1}, start.cost - 1};
  }
  [[nodiscard]] Solution restart(const Solution& /*feasible*/,
                                 WorkBudget& /*budget*/) const override {
    throw std::bad_alloc();
  }
  [[nodiscard]] bool is_feasible(const Solution& /*solution*/) const override { return true; }

 private:
  std::thread::id maker_ = std::this_thread::get_id();
};

TEST(SearchLoop, RunsSerialRoundsOnTheCallersThreadAndEndsAfterThem) {
  Staircase model;
  const Outcome outcome = play({.threads = 4}, model, 2);
  EXPECT_EQ(outcome.best.cost, 1e6 - 2);
  EXPECT_EQ(outcome.stop, std::nullopt);
}

TEST(SearchLoop, KeepsWhatARoundHasFoundWhenOneOfItsTasksRunsOutOfMemory) {
  Staircase model;
  const Outcome outcome = play({.threads = 1}, model);
  EXPECT_EQ(outcome.best.cost, 1e6 - 1);
  EXPECT_EQ(outcome.stop, Status::kMemoryLimit);
}

TEST(SearchLoop, DefaultEndsOnItsWorkBudgetWithOneAnswerForEachSeed) {
  const Outcome serial = play({}, 5);
  EXPECT_LT(serial.best.cost, 1e4);
  EXPECT_EQ(serial.bound, 5);
  EXPECT_EQ(serial.stop, std::nullopt);
  EXPECT_EQ(play({.threads = 8}, 5).best.items, serial.best.items);
  EXPECT_NE(play({.seed = 1}, 5).best.items, serial.best.items);
}

TEST(SearchLoop, StrongEndsWhenTheBoundIsMetOrTimeIsUp) {
  const Outcome proven = play({.preset = Preset::kStrong, .threads = 2, .time_limit = 1e6}, 10);
  EXPECT_EQ(proven.best.cost, 10);
  EXPECT_EQ(proven.bound, 10);
  EXPECT_EQ(proven.stop, std::nullopt);
  EXPECT_EQ(play({.preset = Preset::kStrong, .time_limit = 0.01}, 5).stop, Status::kTimeLimit);
}

TEST(SearchLoop, ShowsAFallingCostAndARisingBoundOnTheCallersThreadUntilItIsStopped) {
  const std::stop_source source;
  const std::thread::id caller = std::this_thread::get_id();
  Progress last{.cost = 1e6, .lower_bound = 0};
  const auto watch = [&](const Progress& progress) {
    EXPECT_EQ(std::this_thread::get_id(), caller);
    EXPECT_LE(progress.cost, last.cost);
    EXPECT_GE(progress.lower_bound, last.lower_bound);
    last = progress;
    if (progress.lower_bound == 5) source.request_stop();
  };
  const Outcome outcome = play({.preset = Preset::kStrong,
                                .threads = 2,
                                .time_limit = 1e6,
                                .stop_token = source.get_token(),
                                .on_progress = watch},
                               5);
  EXPECT_EQ(outcome.stop, Status::kInterrupted);
  EXPECT_EQ(last.cost, outcome.best.cost);
}

// Each sweep takes so many steps, and gains 1.
class Broom final : public Model {
 public:
  explicit Broom(Steps steps) : steps_(steps) {}

  [[nodiscard]] std::unique_ptr<Sweep> start_sweep(const Solution& start,
                                                   const Regions& /*regions*/,
                                                   WorkBudget& budget) const override {
    budget.spend(steps_);
    return std::make_unique<Stroke>(Solution{{start.items.front() + 1}, start.cost - 1});
  }
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& /*budget*/) const override {
    return start;
  }
  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& /*budget*/) const override {
    return feasible;
  }
  [[nodiscard]] bool is_feasible(const Solution& /*solution*/) const override { return true; }

 private:
  struct Stroke final : Sweep {
    explicit Stroke(Solution found) : merged(std::move(found)) {}
    void improve(std::size_t /*region*/, WorkBudget& /*budget*/) override {}
    [[nodiscard]] Solution merge(WorkBudget& /*budget*/) override { return merged; }

    Solution merged;
  };

  Steps steps_;
};

TEST(SearchLoop, DefaultStartsNoSweepOfALargeGraphForASmallRestOfItsWorkOrATinyGain) {
  const Instance mesh = generate::grid(20, 20, {});
  const Plan plan{
      .rows = mesh.graph.csr(), .size = 10'000'000, .pace = {1000, 10, 10}, .region_size = 50};
  // Each sweep gains a millionth of the cost.
  const auto sweeps_that_take = [&](Steps percent, double least_gain = 0) {
    const Options options;
    const runtime::Tuning tuning{.loop = {.least_gain = least_gain}};
    runtime::RootContext context(options, kernels::kOneThread, tuning);
    Broom model(plan.size * plan.pace.total * percent / 100);
    Incumbent incumbent({{{0}, 1e6}}, &Solution::cost, testing::kIntegers);
    improve(model, plan, incumbent, context);
    return 1e6 - incumbent.cost();
  };
  EXPECT_EQ(sweeps_that_take(48), 2);
  EXPECT_EQ(sweeps_that_take(40), 3);
  EXPECT_EQ(sweeps_that_take(40, runtime::kDefaultTuning.loop.least_gain), 1) << "it does not pay";
}

// Counts its tasks, and stops the search when the bound's task of the second round begins.
class Census final : public Model {
 public:
  [[nodiscard]] bool is_feasible(const Solution& /*solution*/) const override { return true; }
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override {
    return restart(start, budget);
  }
  [[nodiscard]] Solution restart(const Solution& /*feasible*/, WorkBudget& budget) const override {
    budget.spend(1000);
    const Vertex task = ++tasks;
    return {{task}, 1000.0 - task};
  }
  [[nodiscard]] BoundResult improve_bound(const Solution& /*best*/,
                                          WorkBudget& /*budget*/) override {
    if (tasks > 0) source.request_stop();
    return {};
  }

  mutable Vertex tasks = 0;
  std::stop_source source;
};

TEST(SearchLoop, StrongGivesEveryCoreATaskInItsFirstRoundAndAStopReturnsTheBestOfAll) {
  Census model;
  const Options options{
      .preset = Preset::kStrong, .time_limit = 1e6, .stop_token = model.source.get_token()};
  kernels::Simulation simulation(100);
  const kernels::Team team(simulation);
  runtime::RootContext context(options, team);
  Incumbent incumbent({{{0}, 1e6}}, &Solution::cost, testing::kIntegers);
  improve(model, {.size = 100, .pace = {1000, 10, 10}}, incumbent, context);
  EXPECT_EQ(model.tasks, 99) << "and one for the bound";
  EXPECT_EQ(incumbent.cost(), 1000 - 99);
}

// A lottery with many optimal solutions.
class Raffle final : public Model {
 public:
  [[nodiscard]] bool is_feasible(const Solution& /*solution*/) const override { return true; }
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override {
    return restart(start, budget);
  }
  [[nodiscard]] Solution restart(const Solution& /*feasible*/, WorkBudget& budget) const override {
    const auto draw = static_cast<Vertex>(budget.random().below(1'000'000));
    return {{draw}, static_cast<Weight>(10 + draw % 200)};
  }
  [[nodiscard]] BoundResult improve_bound(const Solution& /*best*/,
                                          WorkBudget& /*budget*/) override {
    return {.bound = 10, .is_final = true};
  }
};

TEST(SearchLoop, StrongProvesTheSameSolutionOnEveryTeam) {
  Raffle model;
  const Outcome serial = play({.preset = Preset::kStrong, .threads = 1, .time_limit = 1e6}, model);
  EXPECT_EQ(serial.best.cost, 10);
  for (const int threads : {2, 64}) {
    const Outcome wide =
        play({.preset = Preset::kStrong, .threads = threads, .time_limit = 1e6}, model);
    EXPECT_EQ(wide.best.items, serial.best.items);
    EXPECT_EQ(wide.stop, std::nullopt);
  }
}

}  // namespace
}  // namespace orbweave::search
