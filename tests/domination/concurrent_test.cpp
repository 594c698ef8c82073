// Each parallel step gives the same on any team, and that is right.
#include <gtest/gtest.h>

#include <cmath>
#include <tuple>

#include "domination/bound/packing.hpp"
#include "domination/construct/piece_rounds.hpp"
#include "domination/construct/piece_spiders.hpp"
#include "domination/reduce/reduced_instance.hpp"
#include "domination/search/exchange_rounds.hpp"
#include "domination/search/prune.hpp"
#include "domination/search/strategy.hpp"
#include "domination/solve.hpp"
#include "kernels/simulation.hpp"
#include "orbweave/generate.hpp"
#include "tests/domination/search/support.hpp"
#include "tests/domination/support.hpp"
#include "tests/support/every_problem.hpp"

namespace orbweave::domination {
namespace {

// Returns what `run(problem)` does, which must be the same on 1, 2, 3 and simulated 64 threads.
// Every graph counts as large.
template <typename Run>
auto same_on_all_teams(const Graph& graph, const Run& run) {
  runtime::Tuning tuning;
  tuning.construct.most_edges_of_small_graph = 0;
  tuning.loop.most_pooled_size = 0;
  tuning.domination.least_region_size = tuning.domination.most_region_size = 400;
  const Options options;
  const auto run_on = [&](const kernels::Team& team) {
    runtime::RootContext context(options, team, tuning);
    return run(Problem{graph, graph.csr().vertex_weights, {}, context});
  };
  auto serial = run_on(kernels::kOneThread);
  for (const std::size_t threads : {2, 3}) {
    kernels::Team::run(threads, nullptr, [&](const kernels::Team& team) {
      EXPECT_TRUE(run_on(team) == serial) << threads;
    });
  }
  kernels::Simulation simulation(64);
  EXPECT_TRUE(run_on(kernels::Team(simulation)) == serial);
  return serial;
}

DominationView whole_view(const Graph& graph, std::vector<Role>& roles) {
  roles.assign(graph.vertex_count(), {.target = true, .candidate = true});
  return {graph.csr(), roles};
}

bool solves_whole(const Graph& graph, const Set& set) {
  std::vector<Role> roles;
  return solves(whole_view(graph, roles), set);
}

TEST(ConcurrentDomination, RoundsOfSpidersCostAboutAsMuchAsSingleOnes) {
  const generate::Settings settings{.vertex_weights = {0, 9}};
  for (const Graph& graph :
       {generate::grid(70, 70, settings).graph, generate::power_law(6000, 3, settings).graph}) {
    const Set set =
        same_on_all_teams(graph, [](const Problem& p) { return piece_rounds(p).answer; });
    EXPECT_TRUE(solves_whole(graph, set));
    const Options options;
    runtime::RootContext context(options);
    const Set serial = piece_spiders({graph, graph.csr().vertex_weights, {}, context}).answer;
    const DominationView view{graph.csr(), {}};
    EXPECT_LT(view.solution_of(set).cost, 1.03 * view.solution_of(serial).cost);
  }
}

// One thread takes the targets strictly in order, with no claims.
TEST(ConcurrentDomination, ThePackingIsThatOfASerialPass) {
  const Graph graph = generate::power_law(18'000, 3).graph;
  const auto [packed, counted] = same_on_all_teams(
      graph, [](const Problem& p) { return std::pair(packing_bound(p), counting_bound(p)); });
  EXPECT_GT(packed, 2 * counted);
}

TEST(ConcurrentDomination, PruningLeavesAFeasibleSet) {
  const Graph graph = generate::power_law(4000, 3).graph;
  const Set set = same_on_all_teams(graph, [](const Problem& p) {
    Set all = all_of(p.graph);
    prune(p, kDominateAll, all);
    return all;
  });
  EXPECT_TRUE(solves_whole(graph, set));
  EXPECT_LT(set.size(), 2000U);
}

TEST(ConcurrentDomination, ReductionsCarryASetAndLiftIt) {
  const Graph graph = generate::geometric(18'000, 2, {.weigh_vertices = true}).graph;
  const auto [set, size] = same_on_all_teams(graph, [](const Problem& p) {
    ReducedInstance reduced(p, all_of(p.graph));
    WorkBudget budget = WorkBudget::for_team(p.context, kernels::Random(0));
    reduced.reduce(budget);
    return std::pair(reduced.lift(reduced.solution().items), reduced.view().size());
  });
  EXPECT_TRUE(solves_whole(graph, set));
  EXPECT_LT(size, graph.edge_count());
}

TEST(ConcurrentDomination, ASampleDecidesWhetherALargeGraphIsTestedForSubsumption) {
  const auto dropped_from = [](const Graph& graph) {
    return same_on_all_teams(graph, [](const Problem& p) {
      ReducedInstance reduced(p, all_of(p.graph));
      WorkBudget budget = WorkBudget::for_team(p.context, kernels::Random(0));
      return reduced.drop_candidates(budget);
    });
  };
  const generate::Settings unit{.vertex_weights = {1, 1}};
  // Only the two ends of a path are subsumed, and a tree has many leaves.
  EXPECT_EQ(dropped_from(generate::grid(1, 300'000, unit).graph), 0);
  EXPECT_GT(dropped_from(generate::power_law(70'000, 1, unit).graph), 10'000);
}

TEST(ConcurrentDomination, ExchangesImproveAPrunedSet) {
  const Graph graph = generate::power_law(20'000, 3, {.vertex_weights = {1, 2}}).graph;
  const auto [before, after, set] = same_on_all_teams(graph, [&](const Problem& p) {
    std::vector<Role> roles;
    const DominationView view = whole_view(graph, roles);
    Set first = piece_rounds(p).answer;
    prune(p, kDominateAll, first);
    const Solution start = view.solution_of(first);
    WorkBudget budget = WorkBudget::for_team(p.context, kernels::Random(0), 30 * view.size());
    const Solution found = exchange_in_rounds(view, start, budget);
    return std::tuple(start.cost, found.cost, found.items);
  });
  EXPECT_TRUE(solves_whole(graph, set));
  EXPECT_LT(after, 0.99 * before);
}

TEST(ConcurrentDomination, ASubsetGetsExchangesAndThenReroutingIfItsSetIsSparse) {
  const Instance instance = generate::power_law(3000, 3, {.terminals = 150});
  const auto solve = [&](std::size_t least_vertices_per_member, int threads) {
    runtime::Tuning tuning = testing::small_tunings().back();
    tuning.domination.least_vertices_per_rerouted_member = least_vertices_per_member;
    Result result = solve_variant(instance.graph, Variant::kSubset, instance.terminals,
                                  {.threads = threads}, tuning);
    EXPECT_EQ(verify_dominate_subset(instance.graph, instance.terminals, result).fault, "");
    return result;
  };
  const Result exchanged = solve(3000, 1);
  EXPECT_GT(testing::count_of(exchanged, "search.swap_removals"), 0);
  EXPECT_EQ(testing::count_of(exchanged, "search.key_path_exchanges"), 0);
  const Result rerouted = solve(1, 1);
  EXPECT_LT(rerouted.cost, exchanged.cost);
  EXPECT_TRUE(testing::same_answer(solve(1, 3), rerouted));
}

TEST(ConcurrentDomination, RegionsShareAHub) {
  constexpr Vertex kHub = 90 * 90;
  std::vector<Edge> edges = edges_of(generate::grid(90, 90).graph);
  kernels::Random random(0);
  for (Vertex v = 0; v < kHub; ++v) {
    if (random.below(2) == 0) edges.push_back({v, kHub, 1});
  }
  const Graph graph = Graph::from_edges(kHub + 1, edges, std::vector<Weight>(kHub + 1, 1));
  const auto [before, set] = same_on_all_teams(graph, [&](const Problem& p) {
    std::vector<Role> roles;
    const DominationView view = whole_view(graph, roles);
    WorkBudget budget = WorkBudget::for_team(p.context, kernels::Random(0), 60 * view.size());
    const Strategy strategy(view, {}, budget);
    EXPECT_EQ(strategy.sweep_settings().hubs.size(), 1U);
    const Solution start = view.solution_of(piece_rounds(p).answer);
    const search::Regions regions(strategy.plan().rows, 400, budget);
    RegionSweep sweep(view, start, regions, strategy.sweep_settings(), budget.team());
    budget.share_out(regions.count(), [&](std::size_t region, std::size_t /*lane*/,
                                          WorkBudget& own) { sweep.improve(region, own); });
    return std::pair(start.cost, sweep.merge(budget).items);
  });
  EXPECT_TRUE(solves_whole(graph, set));
  EXPECT_LT(static_cast<double>(set.size()), 0.95 * before);
}

}  // namespace
}  // namespace orbweave::domination
