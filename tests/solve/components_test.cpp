#include "solve/components.hpp"

#include <chrono>
#include <functional>
#include <map>
#include <mutex>
#include <numeric>
#include <thread>

#include "tests/graph/support.hpp"

namespace orbweave::solve {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Pair;
using ::testing::StrEq;
using ::testing::ThrowsMessage;

using Required = std::optional<std::vector<Vertex>>;

// The components {0, 5}, {1, 3, 6}, {2} and {4, 7, 8}. Vertex v weighs 10 v.
Graph archipelago() {
  const std::vector<Edge> edges{{0, 5, 1}, {1, 6, 2}, {3, 6, 3}, {4, 7, 4}, {7, 8, 5}};
  const std::vector<Weight> weights{0, 10, 20, 30, 40, 50, 60, 70, 80};
  return Graph::from_edges(9, edges, weights);
}

// A path of each length, one after another. Vertex v weighs v / 10.
Graph paths(const std::vector<Vertex>& lengths) {
  std::vector<Edge> edges;
  std::vector<Weight> weights;
  for (const Vertex length : lengths) {
    for (Vertex step = 0; step < length; ++step) {
      const auto v = static_cast<Vertex>(weights.size());
      if (step > 0) edges.push_back({v - 1, v, 1});
      weights.push_back(v / 10.0);
    }
  }
  return Graph::from_edges(static_cast<Vertex>(weights.size()), edges, weights);
}

// Answers with all that it is given, and the required vertices as the inner ones.
Result echo(const Part& part) {
  Result answer{.algorithm = std::to_string(part.graph.vertex_weight(0)),
                .vertices = std::vector<Vertex>(part.graph.vertex_count()),
                .edges = edges_of(part.graph),
                .inner_vertices = {part.required.begin(), part.required.end()}};
  std::iota(answer.vertices.begin(), answer.vertices.end(), 0);
  answer.walks = {answer.vertices};
  for (const Vertex v : answer.vertices) answer.cost += part.graph.vertex_weight(v);
  answer.lower_bound = answer.cost / 2;
  return answer;
}

Result solve_with(const Graph& graph, const Required& required, const Options& options,
                  const std::function<Result(const Part&)>& solver = echo,
                  Strays strays = Strays::kRemoved) {
  return solve_components(graph, required, {options}, solver, strays);
}

Options each(int threads) {
  return {.components = Components::kEach, .threads = threads};
}

TEST(Components, HandsOverAConnectedGraphUncopiedWithTheWholeTeam) {
  const Graph graph = paths({4});
  const Result result = solve_with(graph, {}, each(3), [&](const Part& part) {
    EXPECT_EQ(part.graph.csr().heads.data(), graph.csr().heads.data());
    EXPECT_EQ(part.call.context.team.size(), 3);
    return echo(part);
  });
  EXPECT_THAT(result.vertices, ElementsAre(0, 1, 2, 3));
  EXPECT_EQ(result.threads, 3);
}

TEST(Components, RefusesAnEmptyGraphAndABadEpsilon) {
  EXPECT_EQ(test::error_of([] { solve_with(Graph(), {}, {}); }), "the graph has no vertices");
  EXPECT_THAT(test::error_of([] { solve_with(paths({2}), {}, {.epsilon = 0}); }),
              HasSubstr("epsilon"));
}

TEST(Components, SolvesTheOnlyComponentInQuestionUnderEveryRule) {
  for (const Components rule : {Components::kOne, Components::kEach, Components::kLargest}) {
    const Result result = solve_with(archipelago(), {{5}}, {.components = rule});
    EXPECT_THAT(result.vertices, ElementsAre(0, 5));
    EXPECT_THAT(result.inner_vertices, ElementsAre(5));
  }
}

TEST(Components, NamesTheSizesOfSeveralComponentsAndTwoRequiredVertices) {
  const auto refusal = [](const std::string& pair, const std::string& sizes) {
    return ThrowsMessage<DisconnectedError>(
        StrEq("no path joins " + pair + ": the vertices to connect lie in " + sizes + " vertices"));
  };
  EXPECT_THAT([] { solve_with(archipelago(), {}, {}); },
              refusal("0 and 4", "4 components, of 3, 3, 2 and 1"));
  EXPECT_THAT([] { solve_with(archipelago(), {{3, 5, 6}}, {}); },
              refusal("5 and 3", "2 components, of 3 and 2"));
  EXPECT_THAT([] { solve_with(paths({1, 2, 7, 1, 5, 3, 4}), {}, {}); },
              refusal("0 and 19", "7 components, the largest of 7, 5, 4, 3 and 2"));
}

TEST(Components, TakesTheLargestComponentInQuestionAndOfEqualsTheLowest) {
  const Options largest{.components = Components::kLargest};
  EXPECT_THAT(solve_with(archipelago(), {}, largest).vertices, ElementsAre(1, 3, 6));
  EXPECT_THAT(solve_with(archipelago(), {{4, 6}}, largest).vertices, ElementsAre(1, 3, 6));
  EXPECT_THAT(solve_with(archipelago(), {{0, 2, 5, 8}}, largest).vertices, ElementsAre(4, 7, 8));
}

TEST(Components, LeavesHarmlessStraysInAndDropsTheirRequiredVertices) {
  const Result result = solve_with(archipelago(), {{0, 3, 6}}, {.components = Components::kLargest},
                                   echo, Strays::kHarmless);
  EXPECT_EQ(result.vertices.size(), 9);
  EXPECT_THAT(result.inner_vertices, ElementsAre(3, 6));
}

TEST(Components, MergesEachComponentInTheCallersNumbers) {
  const Result result = solve_with(archipelago(), {{3, 4, 5, 8}}, each(2));
  EXPECT_THAT(result.vertices, ElementsAre(0, 1, 3, 4, 5, 6, 7, 8));
  EXPECT_THAT(result.inner_vertices, ElementsAre(3, 4, 5, 8));
  EXPECT_EQ(result.edges, edges_of(archipelago()));
  EXPECT_THAT(result.walks,
              ElementsAre(ElementsAre(0, 5), ElementsAre(1, 3, 6), ElementsAre(4, 7, 8)));
  EXPECT_EQ(result.cost, 340);
  EXPECT_EQ(result.lower_bound, 170);
  EXPECT_EQ(result.algorithm, std::to_string(10.0));
}

TEST(Components, GivesTheTeamToBigComponentsAndTheSameAnswerAtAnyThreadCount) {
  std::vector<Vertex> lengths(4000, 3);
  lengths[1000] = 46'000;
  lengths[3000] = 45'000;
  const Graph graph = paths(lengths);
  const Result alone = solve_with(graph, {}, each(1));
  EXPECT_TRUE(alone.edges == edges_of(graph));
  EXPECT_EQ(alone.algorithm, std::to_string(300.0));

  std::mutex mutex;
  std::map<Vertex, std::size_t> team_sizes;
  const Result together = solve_with(graph, {}, each(4), [&](const Part& part) {
    const std::scoped_lock lock(mutex);
    team_sizes[part.graph.vertex_count()] = part.call.context.team.size();
    return echo(part);
  });
  EXPECT_THAT(team_sizes, ElementsAre(Pair(3, 1), Pair(45'000, 4), Pair(46'000, 4)));
  EXPECT_EQ(together.cost, alone.cost);
  EXPECT_EQ(together.lower_bound, alone.lower_bound);
  EXPECT_TRUE(together.walks == alone.walks);
}

TEST(Components, ThrowsTheErrorOfTheFirstComponentInTheCallersNumbers) {
  const Graph graph = paths(std::vector<Vertex>(3000, 2));
  const auto fails_late = [](const Part& part) {
    if (part.graph.vertex_weight(0) >= 290) throw InfeasibleError("{} is far from {}", {1, 0});
    return echo(part);
  };
  for (const int threads : test::kThreadCounts) {
    EXPECT_THAT([&] { solve_with(graph, {}, each(threads), fails_late); },
                ThrowsMessage<InfeasibleError>(StrEq("2901 is far from 2900")));
  }
}

TEST(Components, ReportsRisingProgressOnTheCallersThreadAlone) {
  const std::thread::id caller = std::this_thread::get_id();
  std::vector<double> fractions;
  Options options = each(4);
  options.on_progress = [&](const Progress& progress) {
    ASSERT_EQ(std::this_thread::get_id(), caller);
    EXPECT_EQ(progress.phase, "solving small components");
    fractions.push_back(progress.fraction);
  };
  solve_with(paths(std::vector<Vertex>(2000, 2)), {}, options, [](const Part& part) {
    part.call.context.monitor.report({"a part's own phase", 1});
    return echo(part);
  });
  ASSERT_FALSE(fractions.empty());
  EXPECT_TRUE(std::ranges::is_sorted(fractions));
  EXPECT_LT(fractions.back(), 1);
}

TEST(Components, SharesTheDeadlineAndTheStopTokenWithSmallComponents) {
  const auto polls = [](const Part& part) {
    return Result{.status = part.call.context.monitor.poll().value_or(Status::kFeasible)};
  };
  Options options = each(2);
  options.time_limit = 0;
  EXPECT_EQ(solve_with(archipelago(), {}, options, polls).status, Status::kTimeLimit);
  const std::stop_source source;
  source.request_stop();
  options.stop_token = source.get_token();
  EXPECT_EQ(solve_with(archipelago(), {}, options, polls).status, Status::kInterrupted);
}

TEST(Components, AllHaveDraftsBeforeAnyIsSearchedButTheBiggest) {
  runtime::Tuning tuning;
  tuning.least_size_of_big_component = 1;
  std::string calls;
  const auto note_call = [&](const Part& part) {
    const bool is_draft = part.call.context.monitor.for_search().stop_reason().has_value();
    calls += (is_draft ? " draft " : " search ") + std::to_string(part.graph.vertex_count());
    // The smallest needs no search.
    return Result{.status = is_draft && part.graph.vertex_count() > 2 ? Status::kTimeLimit
                                                                      : Status::kFeasible};
  };
  const Options options = each(1);
  EXPECT_EQ(solve_components(paths({5, 9, 2}), {}, {options, tuning}, note_call).status,
            Status::kFeasible);
  EXPECT_EQ(calls, " draft 2 draft 5 search 9 search 5");
}

TEST(Components, SearchForSharesOfTheTimeThatFollowTheirSizes) {
  runtime::Tuning tuning;
  tuning.least_size_of_big_component = 1;
  std::vector<double> deadlines;
  const auto note_deadline = [&](const Part& part) {
    const runtime::Monitor& monitor = part.call.context.monitor;
    // A draft has no time at all.
    if (monitor.for_search().stop_reason()) return Result{.status = Status::kTimeLimit};
    // Solves for the deadline, once the time that has passed is long against reading the clock.
    std::this_thread::sleep_for(std::chrono::milliseconds(20));
    double before = 0;
    double fraction = 0;
    do {
      before = monitor.elapsed();
      fraction = monitor.search_fraction();
    } while (monitor.elapsed() > 1.001 * before);
    deadlines.push_back(before / fraction);
    return Result();
  };
  const Options options{
      .preset = Preset::kStrong, .components = Components::kEach, .time_limit = 1e6};
  // Their sizes are 10, 40 and 49.
  (void)solve_components(paths({14, 4, 17}), {}, {options, tuning}, note_deadline);
  ASSERT_EQ(deadlines.size(), 3);
  EXPECT_NEAR(deadlines[0], 0.8e6 * 10 / 99, 2e3);
  EXPECT_NEAR(deadlines[1], 0.8e6 * 40 / 89, 2e3);
  EXPECT_NEAR(deadlines[2], 1e6, 2e3);
}

TEST(Components, StopsAmongComponentsThatNeverPoll) {
  Options options = each(2);
  options.time_limit = 0;
  EXPECT_THAT(
      [&] {
        solve_with(Graph::from_edges(100'000, {}), {}, options,
                   [](const Part&) { return Result{}; });
      },
      ThrowsMessage<LimitError>(HasSubstr("time limit")));
}

}  // namespace
}  // namespace orbweave::solve
