#include <gmock/gmock.h>

#include <array>
#include <memory>
#include <stdexcept>
#include <thread>

#include "c/boundary.hpp"
#include "orbweave/orbweave.hpp"

namespace orbweave::c {
namespace {

using ::testing::HasSubstr;

class CApi : public ::testing::Test {
 protected:
  void SetUp() override {
    const Csr& rows = in.graph.csr();
    const orbweave_csr csr = {in.graph.vertex_count(), rows.offsets.data(), rows.heads.data(),
                              rows.edge_weights.data(), rows.vertex_weights.data()};
    ASSERT_EQ(orbweave_graph_borrow(&csr, 1, &graph, &error), ORBWEAVE_OK) << error.message;
  }
  void TearDown() override {
    orbweave_result_free(result);
    orbweave_graph_free(graph);
  }

  /// Also frees the result.
  void expect_same(orbweave_code code, const Result& expected) {
    ASSERT_EQ(code, ORBWEAVE_OK) << error.message;
    const Result lists = lists_of(*result);
    EXPECT_EQ(result->algorithm, expected.algorithm);
    EXPECT_EQ(result->cost, expected.cost);
    EXPECT_EQ(result->lower_bound, expected.lower_bound);
    EXPECT_EQ(result->guarantee, expected.guarantee.value_or(0));
    EXPECT_EQ(result->diameter, expected.diameter.value_or(0));
    EXPECT_EQ(result->centre.count, expected.centre.size());
    EXPECT_TRUE(lists.vertices == expected.vertices && lists.edges == expected.edges &&
                lists.inner_vertices == expected.inner_vertices && lists.walks == expected.walks);
    orbweave_result_free(std::exchange(result, nullptr));
  }

  orbweave_code connect(const orbweave_options& options) {
    orbweave_result_free(result);
    return orbweave_steiner_tree(graph, in.terminals.data(), in.terminals.size(), &options, &result,
                                 &error);
  }

  const Instance in = generate::grid(40, 40, {.terminals = 200});
  orbweave_graph* graph = nullptr;
  orbweave_result* result = nullptr;
  orbweave_error error{};
};

TEST_F(CApi, ASolverGivesEachSetItsOwnOutcome) {
  orbweave_steiner_solver* solver = nullptr;
  ASSERT_EQ(orbweave_steiner_solver_new(graph, 1, &solver, &error), ORBWEAVE_OK);
  const std::vector<Vertex> near{3, 44, 85};
  const Vertex missing = 5000;
  const std::array<orbweave_vertices, 2> sets{{{&missing, 1}, {near.data(), near.size()}}};
  std::array<orbweave_outcome, 2> outcomes{};
  ASSERT_EQ(orbweave_steiner_solve_each(solver, sets.data(), 2, nullptr, outcomes.data(), &error),
            ORBWEAVE_OK);
  EXPECT_EQ(outcomes[0].code, ORBWEAVE_BAD_INPUT);
  EXPECT_EQ(outcomes[0].result, nullptr);
  EXPECT_THAT(outcomes[0].error.message, HasSubstr("5000"));
  result = outcomes[1].result;
  expect_same(outcomes[1].code, steiner_tree(in.graph, near));
  expect_same(orbweave_steiner_solve(solver, near.data(), near.size(), nullptr, &result, &error),
              steiner_tree(in.graph, near));
  EXPECT_EQ(orbweave_steiner_solve_each(solver, nullptr, 2, nullptr, outcomes.data(), &error),
            ORBWEAVE_BAD_INPUT);
  EXPECT_EQ(outcomes[1].result, nullptr);
  orbweave_steiner_solver_free(solver);
}

TEST_F(CApi, MakesAUnitDiskGraphOfPointsOnly) {
  const std::array<double, 8> xy{0, 0, 1, 0, 2, 0, 3, 0};
  orbweave_graph* disk = nullptr;
  EXPECT_EQ(orbweave_graph_unit_disk(graph, 1, 1, &disk, &error), ORBWEAVE_BAD_INPUT);
  orbweave_graph_free(std::exchange(graph, nullptr));
  ASSERT_EQ(orbweave_graph_from_points(4, xy.data(), nullptr, false, &graph, &error), ORBWEAVE_OK);
  ASSERT_EQ(orbweave_graph_unit_disk(graph, 1, 1, &disk, &error), ORBWEAVE_OK);
  ASSERT_EQ(orbweave_connected_dominating_set(disk, nullptr, &result, &error), ORBWEAVE_OK);
  EXPECT_EQ(result->cost, 2);
  orbweave_graph_free(disk);
}

TEST_F(CApi, ListsWhatTheLargestComponentLeavesOut) {
  const orbweave_edge edge = {0, 2, 1};
  orbweave_graph_free(std::exchange(graph, nullptr));
  ASSERT_EQ(orbweave_graph_from_edges(3, &edge, 1, nullptr, 1, &graph, &error), ORBWEAVE_OK);
  const orbweave_options largest = {.components = ORBWEAVE_COMPONENTS_LARGEST};
  ASSERT_EQ(orbweave_connected_dominating_set(graph, &largest, &result, &error), ORBWEAVE_OK);
  ASSERT_EQ(result->left_out.count, 1);
  EXPECT_EQ(result->left_out.items[0], 1);
}

TEST_F(CApi, GivesTheAnswersOfTheCxxApi) {
  const orbweave_options plain = {.preset = ORBWEAVE_PRESET_PLAIN};
  const Options same = {.preset = Preset::kPlain};
  const Graph& g = in.graph;
  const std::vector<Vertex> four = {3, 800, 90, 1500};
  const Vertex* const list = four.data();
  expect_same(orbweave_steiner_tree(graph, list, 4, nullptr, &result, &error),
              steiner_tree(g, four));
  expect_same(
      connect({.algorithm = "spider-rounds", .preset = ORBWEAVE_PRESET_PLAIN, .epsilon = 2}),
      steiner_tree(g, in.terminals,
                   {.algorithm = "spider-rounds", .preset = Preset::kPlain, .epsilon = 2}));
  expect_same(orbweave_forest_of_pairs(graph, list, 2, &plain, &result, &error),
              steiner_forest(g, Pairs{{{3, 800}, {90, 1500}}}, same));
  expect_same(
      orbweave_forest_of_sources_and_sinks(graph, list, list + 2, 2, &plain, &result, &error),
      steiner_forest(g, SourcesAndSinks{{3, 800}, {90, 1500}}, same));
  expect_same(orbweave_forest_of_odd_vertices(graph, list, 4, &plain, &result, &error),
              steiner_forest(g, OddVertices{four}, same));
  expect_same(orbweave_connected_dominating_set(graph, &plain, &result, &error),
              connected_dominating_set(g, same));
  expect_same(orbweave_dominate_subset(graph, list, 4, &plain, &result, &error),
              dominate_subset(g, four, same));
  expect_same(orbweave_max_leaf_tree(graph, &plain, &result, &error), max_leaf_tree(g, same));
  expect_same(orbweave_tourist_walk(graph, &plain, &result, &error), tourist_walk(g, same));
  expect_same(orbweave_connected_vertex_cover(graph, &plain, &result, &error),
              connected_vertex_cover(g, same));
  expect_same(orbweave_spanning_tree(graph, &plain, &result, &error), spanning_tree(g, same));
  expect_same(orbweave_shallow_tree(graph, list, 4, 70, &plain, &result, &error),
              shallow_tree(g, four, MaxDiameter{70}, same));
  expect_same(orbweave_rooted_shallow_tree(graph, list, 4, 5, 60, &plain, &result, &error),
              shallow_tree(g, four, MaxHeight{5, 60}, same));
}

TEST_F(CApi, GivesTheStatistics) {
  using ::testing::FieldsAre;
  using ::testing::StrEq;
  result = to_c({.statistics = {.construction_cost = 9,
                                .seconds_to_best = 1,
                                .cpu_seconds = 3,
                                .peak_bytes = 700,
                                .phases = {{"construct", 0.5, 1}, {"search", 1.5, 2}},
                                .counters = {{"moves", 4}},
                                .trace = {{0.5, 9, 2}, {1, 8, 2}, {2, 8, 5}}}});
  EXPECT_THAT(std::tuple(result->construction_cost, result->seconds_to_best, result->cpu_seconds,
                         result->peak_bytes),
              FieldsAre(9, 1, 3, 700));
  ASSERT_THAT(std::tuple(result->phase_count, result->counter_count, result->trace_count),
              FieldsAre(2, 1, 3));
  EXPECT_THAT(result->phases[1], FieldsAre(StrEq("search"), 1.5, 2, 0));
  EXPECT_THAT(result->counters[0], FieldsAre(StrEq("moves"), 4));
  EXPECT_THAT(result->trace[2], FieldsAre(2, 8, 5));
}

TEST_F(CApi, TakesPointsWhereTheCxxApiDoes) {
  const std::vector<double> xy = {0, 0, 3, 4, 3, 4.4};
  const std::vector<double> weights = {9, 1, 9};
  orbweave_graph_free(graph);
  ASSERT_EQ(orbweave_graph_from_points(3, xy.data(), weights.data(), true, &graph, &error),
            ORBWEAVE_OK);
  EXPECT_EQ(orbweave_max_leaf_tree(graph, nullptr, &result, &error), ORBWEAVE_BAD_INPUT);
  ASSERT_EQ(orbweave_spanning_tree(graph, nullptr, &result, &error), ORBWEAVE_OK);
  EXPECT_EQ(result->cost, 6);
  EXPECT_STREQ(error.message, "");
}

TEST_F(CApi, TurnsEachFailureIntoACodeAndAMessage) {
  EXPECT_EQ(connect({.algorithm = "best"}), ORBWEAVE_BAD_INPUT);
  EXPECT_THAT(error.message, HasSubstr("best"));
  EXPECT_EQ(result, nullptr);
  EXPECT_EQ(connect({.preset = 7}), ORBWEAVE_BAD_INPUT);
  EXPECT_EQ(connect({.time_limit = -1}), ORBWEAVE_BAD_INPUT);
  EXPECT_EQ(connect({.algorithm = "bramble-spider"}), ORBWEAVE_LIMIT);
  EXPECT_EQ(orbweave_shallow_tree(graph, nullptr, 0, 3, nullptr, &result, &error),
            ORBWEAVE_INFEASIBLE);
  EXPECT_EQ(orbweave_steiner_tree(graph, nullptr, 2, nullptr, &result, &error), ORBWEAVE_BAD_INPUT);
  EXPECT_STREQ(error.message, "terminals is NULL");
  EXPECT_EQ(orbweave_spanning_tree(nullptr, nullptr, &result, nullptr), ORBWEAVE_BAD_INPUT);
  EXPECT_EQ(orbweave_spanning_tree(graph, nullptr, nullptr, nullptr), ORBWEAVE_BAD_INPUT);
  EXPECT_EQ(connect({.on_progress = [](const orbweave_progress*, void*) -> bool {
              throw std::bad_alloc();
            }}),
            ORBWEAVE_OUT_OF_MEMORY);
  EXPECT_EQ(connect({.on_progress = [](const orbweave_progress*, void*) -> bool { throw 1; }}),
            ORBWEAVE_INTERNAL_ERROR);

  const orbweave_edge negative = {0, 1, -2};
  orbweave_graph* other = graph;
  EXPECT_EQ(orbweave_graph_from_edges(2, &negative, 1, nullptr, 1, &other, &error),
            ORBWEAVE_BAD_INPUT);
  EXPECT_EQ(other, nullptr);
}

TEST_F(CApi, StopsAtTheCallbacksWordAndGoesOnFromThere) {
  const auto until_the_search = [](const orbweave_progress* progress, void*) {
    return !progress->has_cost;
  };
  ASSERT_EQ(connect({.preset = ORBWEAVE_PRESET_STRONG, .on_progress = until_the_search}),
            ORBWEAVE_OK);
  EXPECT_EQ(result->status, ORBWEAVE_INTERRUPTED);

  ASSERT_EQ(connect({}), ORBWEAVE_OK);
  const std::unique_ptr<orbweave_result, void (*)(orbweave_result*)> good(
      std::exchange(result, nullptr), orbweave_result_free);
  ASSERT_EQ(connect({.preset = ORBWEAVE_PRESET_PLAIN, .start = good.get()}), ORBWEAVE_OK);
  EXPECT_EQ(result->cost, good->cost);
}

TEST_F(CApi, StopsFromAnotherThread) {
  orbweave_stop* const stop = orbweave_stop_new();
  const auto stop_the_search = [](const orbweave_progress* progress, void* shared) {
    if (progress->has_cost)
      std::jthread(orbweave_stop_request, static_cast<orbweave_stop*>(shared)).join();
    return true;
  };
  ASSERT_EQ(connect({.preset = ORBWEAVE_PRESET_STRONG,
                     .stop = stop,
                     .on_progress = stop_the_search,
                     .user_data = stop}),
            ORBWEAVE_OK);
  EXPECT_EQ(result->status, ORBWEAVE_INTERRUPTED);
  orbweave_stop_free(stop);
}

TEST_F(CApi, PredictsOnlyWhenItIsAskedTo) {
  ASSERT_EQ(connect({.preset = ORBWEAVE_PRESET_PLAIN}), ORBWEAVE_OK);
  const double cost = result->cost;
  EXPECT_EQ(result->simulated.cores, 0);
  EXPECT_EQ(result->phases[0].predicted_seconds, 0);

  ASSERT_EQ(connect({.preset = ORBWEAVE_PRESET_PLAIN, .simulated_cores = 64}), ORBWEAVE_OK);
  EXPECT_EQ(result->cost, cost);
  EXPECT_EQ(result->simulated.cores, 64);
  EXPECT_EQ(result->simulated.work_seconds, result->cpu_seconds);
  double seconds = 0;
  for (const orbweave_phase& phase : std::span(result->phases, result->phase_count))
    seconds += phase.predicted_seconds;
  EXPECT_GT(seconds, 0);
  EXPECT_DOUBLE_EQ(result->simulated.seconds, seconds);

  for (const int bad : {-1, 4097}) {
    EXPECT_EQ(connect({.simulated_cores = bad}), ORBWEAVE_BAD_INPUT);
    EXPECT_THAT(error.message, HasSubstr("simulated cores"));
  }
}

TEST_F(CApi, TakesPrizesSignedWeightsAndGroups) {
  const orbweave_options plain = {.preset = ORBWEAVE_PRESET_PLAIN};
  const Options same = {.preset = Preset::kPlain};
  const std::vector<Weight> prizes = generate::with_prizes(in, {1, 500}).prizes;
  expect_same(
      orbweave_prize_collecting_tree(graph, prizes.data(), nullptr, &plain, &result, &error),
      prize_collecting_tree(in.graph, prizes, {}, same));

  const Vertex terminal = 900;
  const orbweave_prize_constraints constraints = {true, 7, {&terminal, 1}, 2, true, 3000};
  const Result forest = prize_collecting_tree(in.graph, prizes, {7, {terminal}, 2, 3000}, same);
  ASSERT_EQ(
      orbweave_prize_collecting_tree(graph, prizes.data(), &constraints, &plain, &result, &error),
      ORBWEAVE_OK);
  EXPECT_EQ(result->collected, forest.collected);
  EXPECT_EQ(result->spent, forest.spent);
  expect_same(ORBWEAVE_OK, forest);

  const std::vector<Weight> weights = generate::with_signed_weights(in, {1, 200}).signed_weights;
  const Result set = max_weight_subgraph(in.graph, weights, same);
  ASSERT_EQ(orbweave_max_weight_subgraph(graph, weights.data(), &plain, &result, &error),
            ORBWEAVE_OK);
  EXPECT_EQ(result->weight, set.weight);
  EXPECT_EQ(result->upper_bound, set.upper_bound);
  expect_same(ORBWEAVE_OK, set);
  EXPECT_EQ(orbweave_max_weight_subgraph(graph, nullptr, &plain, &result, &error),
            ORBWEAVE_BAD_INPUT);

  const std::vector<std::vector<Vertex>> groups = {{3, 700}, {90, 1200, 1500}};
  const std::array<orbweave_vertices, 2> lists{{{groups[0].data(), 2}, {groups[1].data(), 3}}};
  expect_same(orbweave_group_steiner_tree(graph, lists.data(), 2, &plain, &result, &error),
              group_steiner_tree(in.graph, groups, same));
}

}  // namespace
}  // namespace orbweave::c
