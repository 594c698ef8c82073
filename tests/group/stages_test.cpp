// The bound, the searches and the proofs, each from a poor tree.
#include "group/bound/group_ascent.hpp"
#include "group/exact/group_table.hpp"
#include "group/reduce/skeleton.hpp"
#include "group/search/group_model.hpp"
#include "group/search/improve.hpp"
#include "group/search/ruin_annealing.hpp"
#include "group/search/undoable_forest.hpp"
#include "tests/group/small_groups.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::testing {
namespace {

// Calls `check(drawn, instance, tree)` where there is something to search for.
template <typename Check>
void for_open_group_cases(std::uint64_t seeds, const Check& check) {
  for_small_group_cases(seeds, [&](const GroupCase& drawn, std::uint64_t /*seed*/) {
    const group::Instance instance = drawn.instance();
    const solve::Solution tree = poor_tree(instance);
    if (instance.groups().size() > 1 && tree.cost > 0) check(drawn, instance, tree);
  });
}

// `search(instance, incumbent, context)` must end with a proof of the optimum.
template <typename Search>
void expect_group_proofs(const runtime::Tuning& tuning, const Search& search) {
  const Options options{.algorithm = "exact"};
  for_open_group_cases(300, [&](const GroupCase& drawn, const group::Instance& instance,
                                const solve::Solution& tree) {
    runtime::RootContext context(options, kernels::kOneThread, tuning);
    search::Incumbent incumbent({tree}, &solve::Solution::cost, instance.tolerance());
    search(instance, incumbent, context);
    EXPECT_TRUE(incumbent.is_optimal());
    EXPECT_NEAR(incumbent.cost(), drawn.optimum(), rounding_at(drawn.graph, incumbent.cost()));
    EXPECT_TRUE(group::GroupModel(instance).is_feasible(incumbent.answer()));
  });
}

void improve_without_roots(const group::Instance& instance, search::Incumbent& incumbent,
                           runtime::Context& context) {
  group::improve(instance, {}, incumbent, context);
}

TEST(GroupAscent, NeverPassesTheOptimumAndMostlyMeetsIt) {
  std::size_t cases = 0;
  std::size_t met = 0;
  for_open_group_cases(400, [&](const GroupCase& drawn, const group::Instance& instance,
                                const solve::Solution& tree) {
    const Weight optimum = drawn.optimum();
    const Weight rounding = rounding_at(drawn.graph, optimum);
    Weight bound = 0;
    for (const runtime::Steps steps : {150U, 300U, 1'000'000U}) {
      runtime::WorkBudget budget = test_budget(0, steps);
      bound = group::ascent_bound(instance, tree.cost, budget);
      EXPECT_LE(bound, optimum + rounding);
    }
    ++cases;
    if (bound >= 0.999 * optimum) ++met;
  });
  EXPECT_GT(met, cases * 3 / 4);
}

TEST(ConcurrentGroupAscent, InRoundsIsTheSameOnEveryTeamAndBelowTheOptimum) {
  const GroupCase drawn = grid_case(14, 7, 4, 14);
  const group::Instance instance = drawn.instance();
  const Weight cost = poor_tree(instance).cost;
  const Weight bound = same_with_every_team(
      0, [&](runtime::WorkBudget& budget) { return group::ascent_bound(instance, cost, budget); });
  const Weight optimum = drawn.solve({.algorithm = "exact", .threads = 1}).cost;
  EXPECT_LE(bound, optimum);
  EXPECT_GT(bound, optimum / 2);
}

TEST(GroupTable, ProvesTheOptimum) {
  expect_group_proofs({}, [](const group::Instance& instance, search::Incumbent& incumbent,
                             runtime::Context& context) {
    group::prove_by_table(instance, runtime::kNoLimit, incumbent, context);
  });
}

TEST(GroupSearch, ProvesTheOptimumOfFewGroups) {
  expect_group_proofs({}, improve_without_roots);
}

TEST(GroupSearch, ProvesTheOptimumAsIfTheGroupsWereMany) {
  expect_group_proofs(
      {.loop = {.extra_steps_per_item = 0}, .exact = {.most_terminals_of_trial = 0}},
      improve_without_roots);
}

TEST(GroupSearch, ProvesTheOptimumAsIfTheGraphWereLarge) {
  expect_group_proofs({.loop = {.extra_steps_per_item = 0}, .steiner = {.most_copied_size = 0}},
                      improve_without_roots);
}

TEST(GroupSkeleton, IsSmallAndHoldsANearlyOptimalTree) {
  const GroupCase drawn = grid_case(60, 6, 3, 60);
  const group::Instance instance = drawn.instance();
  const std::vector<Vertex> skeleton = same_with_every_team(0, [&](runtime::WorkBudget& budget) {
    return group::skeleton_of(instance, budget.context());
  });
  EXPECT_LT(skeleton.size(), drawn.graph.vertex_count() / 4);
  const group::Subinstance part(instance, skeleton, kernels::kOneThread);
  const GroupCase within{Graph::borrow(part.instance().graph().csr()),
                         {part.instance().groups().begin(), part.instance().groups().end()}};
  const Options exact{.algorithm = "exact", .threads = 1};
  EXPECT_LT(within.solve(exact).cost, 1.05 * drawn.solve(exact).cost);
}

TEST(UndoableForest, KeepsCountOfItsCostPiecesAndGroups) {
  const std::vector<Edge> edges{{0, 1, 1}, {1, 2, 2}, {2, 3, 4}, {0, 4, 8}, {3, 4, 16}};
  const std::vector<Weight> weights{0, 100, 0, 0, 200};
  const GroupCase drawn{Graph::from_edges(5, edges, weights), {{0}, {3}, {1, 4}}};
  const group::Instance instance = drawn.instance();
  runtime::WorkBudget budget = test_budget();
  group::UndoableForest forest(instance, {{0, 1, 2, 3}, 107}, budget);
  std::vector<Vertex> ends;
  forest.remove(1, ends);
  EXPECT_EQ(ends, (std::vector<Vertex>{0, 2}));
  EXPECT_EQ(forest.piece_count(), 2);
  EXPECT_FALSE(forest.touches(2));
  forest.hang(4, 0, 8);
  forest.hang(3, 4, 16);
  EXPECT_EQ(forest.piece_count(), 1);
  EXPECT_EQ(forest.root_of(2), 0);
  EXPECT_TRUE(forest.is_spare_end(2));
  EXPECT_EQ(forest.added_cost(), 224 - 103);
  forest.undo();
  EXPECT_TRUE(forest.holds(1) && !forest.holds(4) && !forest.is_spare_end(2));
  EXPECT_EQ(forest.root_of(0), forest.root_of(3));
}

TEST(RuinAnnealing, EndsWithASolutionOnAnySmallCase) {
  for_open_group_cases(200, [](const GroupCase& /*drawn*/, const group::Instance& instance,
                               const solve::Solution& tree) {
    runtime::WorkBudget budget = test_budget();
    EXPECT_TRUE(
        group::GroupModel(instance).is_feasible(group::anneal(instance, tree, 5000, budget)));
  });
}

TEST(RuinAnnealing, BeatsTheLocalSearchAmongScatteredGroups) {
  const GroupCase drawn = grid_case(30, 60, 5, 30);
  const group::Instance instance = drawn.instance();
  const solve::Solution poor = poor_tree(instance);
  runtime::WorkBudget budget = test_budget();
  const solve::Solution descended = group::GroupModel(instance).descend(poor, budget);
  EXPECT_LT(descended.cost, poor.cost);
  EXPECT_LT(group::anneal(instance, descended, 3'000'000, budget).cost, 0.98 * descended.cost);
}

TEST(GroupModel, ComesNearTheOptimumAmongScatteredGroupsWithNoProof) {
  for (std::uint64_t seed = 0; seed < seed_count(5); ++seed) {
    const GroupCase drawn = grid_case(16, 8, 3, 16, seed);
    const group::Instance instance = drawn.instance();
    const group::GroupModel model(instance);
    const solve::Solution poor = poor_tree(instance);
    runtime::WorkBudget for_restart = test_budget(seed, 1'000'000);
    runtime::WorkBudget for_refinement = test_budget(seed, 1'000'000);
    runtime::WorkBudget for_combination = test_budget(seed, 1'000'000);
    const solve::Solution restarted = model.restart(poor, for_restart);
    const solve::Solution refined = model.refine(poor, for_refinement);
    EXPECT_LT(refined.cost, poor.cost);
    const solve::Solution best = model.combine(restarted, refined, for_combination);
    EXPECT_TRUE(model.is_feasible(best));
    EXPECT_LE(best.cost, 1.01 * drawn.solve({.algorithm = "exact", .threads = 1}).cost) << seed;
  }
}

}  // namespace
}  // namespace orbweave::testing
