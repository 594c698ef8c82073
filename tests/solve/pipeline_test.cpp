// What the pipeline promises for every problem: answers on the way, stops and statistics.
#include <gmock/gmock.h>

#include <algorithm>
#include <set>
#include <stop_token>

#include "bound/linear_program.hpp"
#include "runtime/counters.hpp"
#include "steiner/solve.hpp"
#include "tests/steiner/search/support.hpp"
#include "tests/support/edges.hpp"
#include "tests/support/every_problem.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::testing {
namespace {

bool has_phase(const Result& result, std::string_view name) {
  return std::ranges::count(result.statistics.phases, name, &PhaseTime::name) == 1;
}

void expect_consistent_statistics(const Result& result) {
  const Statistics& statistics = result.statistics;
  const std::vector<TracePoint>& trace = statistics.trace;
  ASSERT_FALSE(trace.empty());
  EXPECT_TRUE(std::ranges::is_sorted(trace, {}, &TracePoint::seconds));
  EXPECT_TRUE(std::ranges::is_sorted(trace, std::greater(), &TracePoint::cost));
  EXPECT_TRUE(std::ranges::is_sorted(trace, {}, &TracePoint::lower_bound));
  EXPECT_EQ(trace.back().cost, result.cost);
  EXPECT_EQ(trace.back().lower_bound, result.lower_bound);
  EXPECT_EQ(statistics.seconds_to_best,
            std::ranges::find(trace, result.cost, &TracePoint::cost)->seconds);
  double seconds = 0;
  for (const PhaseTime& phase : statistics.phases) seconds += phase.seconds;
  EXPECT_NEAR(seconds, trace.back().seconds, 1e-9);
  EXPECT_GT(statistics.cpu_seconds, 0);
  EXPECT_GT(statistics.peak_bytes, 0);
}

TEST(EveryProblem, HasALimitOnTheDiameterThatBinds) {
  const Instance instance = generate::grid(20, 20, {.terminals = 60});
  const std::vector<AnyProblem> problems = every_problem(instance);
  const Result unlimited = problems.front().solve({});
  EXPECT_THAT(problems.back().verify(unlimited, {}).fault,
              ::testing::HasSubstr("and the limit is"));
  EXPECT_GT(problems.back().solve({}).cost, unlimited.cost);
}

TEST(OnAnswer, GetsAValidAnswerThatTheResultIsNoWorseThan) {
  const Instance one = generate::grid(40, 40, {.terminals = 200});
  for (const Instance& instance : {one, doubled(one)}) {
    for (const AnyProblem& problem : every_problem(instance)) {
      SCOPED_TRACE(problem.name);
      const std::stop_source stop;
      std::vector<Result> offered;
      const Result result = problem.solve({.preset = Preset::kStrong,
                                           .components = Components::kEach,
                                           .stop_token = stop.get_token(),
                                           .on_answer = [&](const Result& answer) {
                                             offered.push_back(answer);
                                             stop.request_stop();
                                           }});
      ASSERT_EQ(offered.size(), 1);
      EXPECT_EQ(problem.verify(offered[0], {Components::kEach}).fault, "");
      EXPECT_EQ(offered[0].status, Status::kInterrupted);
      EXPECT_EQ(result.status, Status::kInterrupted);
      EXPECT_LE(result.cost, offered[0].cost);
      expect_consistent_statistics(offered[0]);
    }
  }
}

TEST(OnAnswer, ListsWhatTheLargestComponentLeavesOut) {
  const Instance instance = doubled(generate::grid(20, 20, {.terminals = 60}));
  for (const AnyProblem& problem : every_problem(instance)) {
    SCOPED_TRACE(problem.name);
    const std::stop_source stop;
    std::vector<Vertex> on_the_way;
    const Result result = problem.solve({.preset = Preset::kStrong,
                                         .components = Components::kLargest,
                                         .stop_token = stop.get_token(),
                                         .on_answer = [&](const Result& answer) {
                                           on_the_way = answer.left_out;
                                           stop.request_stop();
                                         }});
    EXPECT_FALSE(result.left_out.empty());
    EXPECT_EQ(on_the_way, result.left_out);
  }
}

TEST(Callbacks, ReachTheCallerWithALackOfMemoryOfTheirOwn) {
  const Instance instance = generate::grid(24, 24, {.terminals = 120});
  const auto in_the_search = [](const Progress& progress) {
    if (progress.cost) throw std::bad_alloc();
  };
  const auto at_once = [](const Result&) { throw std::bad_alloc(); };
  EXPECT_THROW(
      (void)steiner_tree(instance.graph, instance.terminals, {.on_progress = in_the_search}),
      std::bad_alloc);
  EXPECT_THROW((void)steiner_tree(instance.graph, instance.terminals,
                                  {.preset = Preset::kStrong, .on_answer = at_once}),
               std::bad_alloc);
}

// One thread sees the stop after the task in hand, so the work that is left undone is certain.
TEST(Stop, AtAnyReportOfTheSearchCutsItShortWithAValidAnswerAndBound) {
  const Instance instance = generate::grid(24, 24, {.terminals = 120});
  const auto steps_of = [](const Result& result) {
    return count_of(result, "search.steps") + count_of(result, "bound.steps");
  };
  for (const runtime::Tuning& tuning : small_tunings()) {
    for (const AnyProblem& problem : every_problem_of_one_part(instance)) {
      SCOPED_TRACE(problem.name);
      int reports = 0;
      int stop_at = 0;
      std::stop_source source;
      const auto solve = [&] {
        reports = 0;
        source = {};
        const auto count = [&](const Progress& progress) {
          if (progress.cost && ++reports == stop_at) source.request_stop();
        };
        return problem.solve_tuned(
            {.threads = 1, .stop_token = source.get_token(), .on_progress = count}, tuning);
      };
      const Result full = solve();
      const int all_reports = reports;
      ASSERT_GE(all_reports, 3);
      for (const int moment : {1, all_reports / 3, all_reports / 2}) {
        stop_at = moment;
        const Result cut = solve();
        EXPECT_EQ(problem.verify(cut, {}).fault, "");
        EXPECT_EQ(cut.status, Status::kInterrupted);
        EXPECT_LE(cut.lower_bound, full.cost);
        EXPECT_LT(steps_of(cut), steps_of(full));
      }
    }
  }
}

TEST(Stop, BeforeTheSearchLeavesAtLeastTheBoundOfThePlainPreset) {
  const Instance instance = generate::grid(190, 190, {.terminals = 120});
  const runtime::Tuning tuning = small_tunings().back();
  for (const AnyProblem& problem : every_problem(instance)) {
    SCOPED_TRACE(problem.name);
    const std::stop_source source;
    int reports = 0;  // The first comes before the bound begins.
    const auto stop_at_the_bound = [&](const Progress& progress) {
      if ((progress.phase == "bounding the optimum" || reports > 0) && ++reports == 2)
        source.request_stop();
    };
    const Result cut = problem.solve_tuned(
        {.stop_token = source.get_token(), .on_progress = stop_at_the_bound}, tuning);
    EXPECT_EQ(cut.status, Status::kInterrupted);
    EXPECT_GE(cut.lower_bound, problem.solve_tuned({.preset = Preset::kPlain}, tuning).lower_bound);
  }
}

TEST(Statistics, TraceEachProblemFromThePlainAnswerToTheResult) {
  const Instance instance = generate::grid(24, 24, {.terminals = 120});
  for (const AnyProblem& problem : every_problem(instance)) {
    SCOPED_TRACE(problem.name);
    const Result plain = problem.solve({.preset = Preset::kPlain});
    expect_consistent_statistics(plain);
    EXPECT_EQ(plain.statistics.construction_cost, plain.cost);
    EXPECT_TRUE(has_phase(plain, "construct"));
    EXPECT_FALSE(has_phase(plain, "search"));

    const Result searched = problem.solve_tuned({}, {.exact = {.steps_by_default = 1'000'000}});
    expect_consistent_statistics(searched);
    EXPECT_EQ(searched.statistics.construction_cost, plain.cost);
    EXPECT_EQ(searched.statistics.trace.front().cost, plain.cost);
    EXPECT_GT(searched.statistics.trace.size(), 2);
    EXPECT_TRUE(has_phase(searched, "search"));
  }
}

TEST(Statistics, AreThoseOfTheWholeGraphWhereComponentsAreSolvedApart) {
  const Instance twins = doubled(generate::grid(16, 16, {.terminals = 60}));
  for (const AnyProblem& problem : every_problem(twins)) {
    SCOPED_TRACE(problem.name);
    const runtime::Tuning tuning = small_tunings().front();
    const Result plain =
        problem.solve_tuned({.preset = Preset::kPlain, .components = Components::kEach}, tuning);
    const Result searched = problem.solve_tuned({.components = Components::kEach}, tuning);
    expect_consistent_statistics(searched);
    EXPECT_EQ(searched.statistics.construction_cost, plain.cost);
    EXPECT_GT(searched.statistics.trace.front().cost, searched.cost);
  }
}

TEST(Statistics, CountEachReductionAndMoveSomewhere) {
  std::set<std::string_view> unseen(runtime::kCounterNames.begin(), runtime::kCounterNames.end());
  for (const Instance& instance :
       {generate::grid(30, 30, {.terminals = 150}), generate::power_law(400, 2, {.terminals = 60}),
        generate::geometric(300, 5, {.terminals = 40})}) {
    for (const AnyProblem& problem : every_problem(instance)) {
      for (const runtime::Tuning& tuning : {runtime::kDefaultTuning, small_tunings().front()}) {
        for (const auto& [name, count] : problem.solve_tuned({}, tuning).statistics.counters)
          unseen.erase(name);
      }
    }
  }
  const Result walk = tourist_walk(generate::grid(8, 8, {.weigh_vertices = false}).graph);
  for (const auto& [name, count] : walk.statistics.counters) unseen.erase(name);
  // Two small hypercubes on a bridge take the exact solver through all its methods.
  const Instance cube = steiner::hard_cube(1, 5);
  Instance cubes = doubled(cube);
  std::vector<Edge> edges = edges_of(cubes.graph);
  edges.push_back({0, cube.graph.vertex_count(), 1});
  runtime::Tuning few_rounds;
  few_rounds.exact.at_root.tailing_rounds = 0;
  const Result proven = steiner::solve_tree(Graph::from_edges(cubes.graph.vertex_count(), edges),
                                            cubes.terminals, {.algorithm = "exact"}, few_rounds);
  for (const auto& [name, count] : proven.statistics.counters) unseen.erase(name);
  if (!bound::LinearProgram::is_available()) {
    unseen.erase("bound.cuts");
    unseen.erase("bound.linear_programs");
  }
  // These need instances of their own, and their steps' tests have those.
  EXPECT_THAT(unseen, ::testing::ElementsAre("bound.skipped_for_memory",
                                             "construct.abandoned_greedies", "construct.kept_trees",
                                             "construct.skipped_for_memory", "reduce.roots_removed",
                                             "reduce.window_vertices", "search.relocations"));
}

TEST(Statistics, SayWhenTheMemoryLimitHasChangedTheChoiceOfAuto) {
  const Instance grid = generate::grid(8, 8, {.terminals = 4});
  const Options plain = {.preset = Preset::kPlain, .memory_limit = 1};
  std::vector<std::string> constrained;
  for (const AnyProblem& problem : every_problem(grid)) {
    const Result free = problem.solve({.preset = Preset::kPlain});
    const Result limited = problem.solve(plain);
    if (limited.algorithm == free.algorithm && limited.guarantee == free.guarantee) continue;
    constrained.push_back(free.algorithm);
    EXPECT_GT(count_of(limited, "construct.skipped_for_memory"), 0) << free.algorithm;
  }
  EXPECT_GE(constrained.size(), 2);
}

TEST(Tuning, SelectsTheStrategiesOfLargeGraphsOnASmallOne) {
  const Instance mesh = generate::grid(30, 30, {.terminals = 120});
  const Instance hubs = generate::power_law(400, 3, {.terminals = 60});
  const auto steiner_on = [](const Instance& instance, const runtime::Tuning& tuning) {
    return every_problem(instance).front().solve_tuned({}, tuning);
  };
  const Result copied = steiner_on(mesh, small_tunings().front());
  EXPECT_EQ(copied.algorithm, "klein-ravi");
  EXPECT_TRUE(has_phase(copied, "reduce") && has_phase(copied, "search.regions"));
  const Result in_place = steiner_on(mesh, small_tunings().back());
  EXPECT_EQ(in_place.algorithm, "spider-rounds");
  EXPECT_TRUE(!has_phase(in_place, "reduce") && has_phase(in_place, "search.regions"));
  const Result mesh_core = steiner_on(mesh, small_tunings()[2]);
  EXPECT_EQ(mesh_core.algorithm, "spider-rounds");
  EXPECT_TRUE(has_phase(mesh_core, "reduce"));
  const Result core = steiner_on(hubs, small_tunings().back());
  EXPECT_TRUE(has_phase(core, "reduce") && !has_phase(core, "search.regions"));
  EXPECT_EQ(count_of(core, "search.restarts"), 0);
}

}  // namespace
}  // namespace orbweave::testing
