#include "group/solve.hpp"

#include <gmock/gmock.h>

#include <stop_token>
#include <string>

#include "tests/group/small_groups.hpp"
#include "tests/support/every_problem.hpp"

namespace orbweave::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

GroupCase local_case() {
  return grid_case(24, 40, 3, 1);
}

GroupCase scattered_case() {
  return grid_case(24, 24, 4, 24);
}

TEST(GroupSteinerTree, EachAlgorithmKeepsItsClaims) {
  std::size_t factors = 0;
  for_small_group_cases(300, [&](const GroupCase& drawn, std::uint64_t seed) {
    const Weight optimum = drawn.optimum();
    for (const AlgorithmInfo& info : group_algorithms()) {
      SCOPED_TRACE(info.name);
      const Result result = drawn.solve({.algorithm = std::string(info.name),
                                         .preset = Preset::kPlain,
                                         .threads = 1,
                                         .seed = seed});
      expect_bounds_hold(drawn.graph, result, optimum);
      EXPECT_EQ(result.algorithm, info.name);
      EXPECT_TRUE(result.guarantee || info.name == "nearest-members");
      EXPECT_TRUE(result.status == Status::kOptimal || info.name != "exact");
      if (result.guarantee > 1) ++factors;
    }
  });
  EXPECT_GT(factors, 10);
}

TEST(GroupSteinerTree, EachPresetProvesSmallCases) {
  for_small_group_cases(200, [&](const GroupCase& drawn, std::uint64_t seed) {
    const Preset preset = seed % 3 == 0 ? Preset::kStrong : Preset::kDefault;
    const Result result =
        drawn.solve({.algorithm = "nearest-members", .preset = preset, .threads = 1});
    expect_bounds_hold(drawn.graph, result, drawn.optimum());
    EXPECT_EQ(result.status, Status::kOptimal);
  });
}

TEST(GroupSteinerTree, TakesOneVertexOnlyIfThatIsCheapest) {
  const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}};
  const std::vector<group::Group> groups{{0, 2}, {0, 3}};
  const auto vertices_under = [&](const std::vector<Weight>& weights, std::size_t count) {
    return group_steiner_tree(Graph::from_edges(4, edges, weights), std::span(groups).first(count))
        .vertices;
  };
  EXPECT_EQ(vertices_under({4, 0, 2, 2}, 2), (std::vector<Vertex>{0}));
  EXPECT_EQ(vertices_under({6, 0, 2, 2}, 2), (std::vector<Vertex>{2, 3}));
  EXPECT_EQ(vertices_under({4, 0, 2, 2}, 1), (std::vector<Vertex>{2}));
}

TEST(GroupSteinerTree, SolvesSingletonsAsASteinerProblem) {
  const Instance plain =
      generate::grid(12, 12, {.terminals = 20, .seed = 3, .weigh_vertices = true});
  GroupCase drawn{plain.graph};
  for (const Vertex v : plain.terminals) drawn.groups.push_back({v});
  const Options exact{.algorithm = "exact", .threads = 1};
  EXPECT_EQ(drawn.solve(exact).cost, steiner_tree(plain.graph, plain.terminals, exact).cost);
  EXPECT_LT(
      drawn.solve({.algorithm = "nearest-members", .preset = Preset::kPlain}).guarantee.value(), 6);
}

// The tolls would carry the sums past 2^53.
TEST(GroupSteinerTree, ProvesTheOptimumUnderHugeIntegers) {
  for (std::uint64_t seed = 0; seed < seed_count(20); ++seed) {
    GroupCase drawn = grid_case(3, 5, 2, 1, seed);
    std::vector<Edge> edges = edges_of(drawn.graph);
    for (Edge& edge : edges) edge.weight += 0x1p49;
    drawn.graph = Graph::from_edges(9, edges);
    const Result result =
        group::solve_tree(drawn.graph, drawn.groups, {.algorithm = "exact", .threads = 1},
                          {.exact = {.most_terminals_of_trial = 0}});
    EXPECT_EQ(result.cost, drawn.optimum());
    EXPECT_EQ(result.status, Status::kOptimal);
  }
}

TEST(GroupSteinerTree, SearchesOnlyWhatIsWithinReach) {
  GroupCase drawn = grid_case(40, 6, 40, 40);
  drawn.groups.push_back({820, 821});
  const Result result = drawn.solve({.threads = 1});
  EXPECT_GE(count_of(result, "reduce.vertices_removed"), 800);
  EXPECT_EQ(result.status, Status::kOptimal);
}

TEST(GroupSteinerTree, HasTheFactorOfShortestPathsOnlyFromEveryRoot) {
  const GroupCase drawn = grid_case(12, 4, 5, 12);
  const Options options{.algorithm = "shortest-paths", .preset = Preset::kPlain, .threads = 1};
  EXPECT_EQ(drawn.solve(options).guarantee, 3);
  const runtime::Tuning no_work{.construct = {.greedy_steps = 0, .greedy_steps_per_item = 0}};
  EXPECT_EQ(group::solve_tree(drawn.graph, drawn.groups, options, no_work).guarantee, std::nullopt);
}

TEST(GroupSteinerTree, TakesATreeFromTheSkeletonButNoBound) {
  const runtime::Tuning as_if_large{.loop = {.most_extra_steps = 0},
                                    .steiner = {.most_copied_size = 10'000}};
  for (std::uint64_t seed = 0; seed < seed_count(5); ++seed) {
    const GroupCase drawn = grid_case(60, 8, 2, 60, seed);
    const Weight optimum = drawn.solve({.algorithm = "exact", .threads = 1}).cost;
    const Result result = group::solve_tree(drawn.graph, drawn.groups, {.threads = 1}, as_if_large);
    expect_bounds_hold(drawn.graph, result, optimum);
    EXPECT_LT(result.cost, 1.02 * optimum);
  }
}

TEST(GroupSteinerTree, RefusesBadInput) {
  const std::vector<Edge> edges{{0, 1, 1}, {2, 3, 1}};
  const Graph graph = Graph::from_edges(4, edges);
  const auto solving = [&](const std::vector<group::Group>& groups, const Options& options = {}) {
    return [=] { (void)group_steiner_tree(graph, groups, options); };
  };
  EXPECT_THAT(solving({}), ThrowsMessage<InputError>(HasSubstr("no groups")));
  EXPECT_THAT(solving({{0}, {}}), ThrowsMessage<InputError>(HasSubstr("group 1")));
  EXPECT_THAT(solving({{0, 4}}), ThrowsMessage<InputError>(HasSubstr("member 4")));
  EXPECT_THAT(solving({{0}}, {.algorithm = "mehlhorn"}),
              ThrowsMessage<InputError>(HasSubstr("shortest-paths")));
  EXPECT_THAT(solving({{0}}, {.components = Components::kEach}),
              ThrowsMessage<InputError>(HasSubstr("components")));
  EXPECT_THAT(solving({{0, 2}, {1}, {3}}),
              ThrowsMessage<InfeasibleError>(HasSubstr("every group")));
  const Result start{.vertices = {0}};
  EXPECT_THAT(solving({{0}, {1}}, {.start = &start}),
              ThrowsMessage<InputError>(HasSubstr("not feasible")));
}

TEST(GroupSteinerTree, NeverCostsMoreThanItsStart) {
  const GroupCase drawn = local_case();
  const Result good = drawn.solve({.threads = 1});
  ASSERT_LT(good.cost, drawn.solve({.preset = Preset::kPlain, .threads = 1}).cost);
  EXPECT_EQ(drawn.solve({.preset = Preset::kPlain, .threads = 1, .start = &good}).cost, good.cost);
  const Result stopped = drawn.solve({.threads = 1, .time_limit = 0, .start = &good});
  EXPECT_EQ(stopped.cost, good.cost);
  EXPECT_EQ(stopped.status, Status::kTimeLimit);
  EXPECT_THROW((void)drawn.solve({.threads = 1, .time_limit = 0}), LimitError);
}

TEST(GroupSteinerTree, AStopAtAnyReportLeavesAnAnswerAndEarnedClaims) {
  for (const GroupCase& drawn : {grid_case(16, 24, 3, 1), grid_case(16, 9, 4, 16)}) {
    const Weight optimum = drawn.solve({.algorithm = "exact", .threads = 1}).cost;
    std::size_t interrupted = 0;
    for (int reports = 1; reports < 40; reports += 1 + reports / 4) {
      std::stop_source source;
      const Options options{
          .preset = Preset::kStrong,
          .threads = 1,
          .stop_token = source.get_token(),
          .on_progress =
              [&, left = reports](const Progress& progress) mutable {
                EXPECT_LE(progress.lower_bound.value_or(0), optimum);
                EXPECT_LE(progress.cost.value_or(0), 2 * optimum);
                if (--left == 0) source.request_stop();
              },
          .on_answer =
              [&](const Result& answer) {
                EXPECT_EQ(verify_group_steiner_tree(drawn.graph, drawn.groups, answer).fault, "");
              }};
      try {
        const Result result = drawn.solve(options);
        expect_bounds_hold(drawn.graph, result, optimum);
        if (result.status == Status::kOptimal) break;
        EXPECT_EQ(result.status, Status::kInterrupted);
        ++interrupted;
      } catch (const LimitError&) {
        EXPECT_EQ(interrupted, 0);
      }
    }
    EXPECT_GT(interrupted, 0);
  }
}

TEST(ConcurrentGroupSteinerTree, EachStrategyImprovesTheTreeAndGivesOneAnswerOnAnyTeam) {
  for (const GroupCase& drawn : {local_case(), scattered_case()}) {
    for (const runtime::Tuning& tuning : small_tunings()) {
      const auto solve = [&](Options options) {
        options.algorithm = "nearest-members";
        return group::solve_tree(drawn.graph, drawn.groups, options, tuning);
      };
      const Result serial = solve({.threads = 1});
      EXPECT_EQ(verify_group_steiner_tree(drawn.graph, drawn.groups, serial).fault, "");
      EXPECT_LT(serial.cost, serial.statistics.construction_cost);
      EXPECT_GT(serial.lower_bound, serial.cost / 2);
      EXPECT_TRUE(same_answer(serial, solve({.threads = 3})));
      EXPECT_TRUE(same_answer(serial, solve({.simulated_cores = 64})));
    }
  }
}

}  // namespace
}  // namespace orbweave::testing
