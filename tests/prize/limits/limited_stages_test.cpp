#include "prize/limits/limited_stages.hpp"

#include <gmock/gmock.h>

#include <stop_token>

#include "orbweave/generate.hpp"
#include "prize/solve.hpp"
#include "tests/prize/limits/small_limits.hpp"
#include "tests/support/every_team.hpp"

namespace orbweave::prize {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

// It leaves out the search that even a small problem may have, and the proof.
constexpr runtime::Tuning kBriefSearch{.loop = {.most_extra_steps = 0},
                                       .exact = {.most_size_by_default = 0}};

Result solve_checked(const Graph& graph, std::span<const Weight> prizes,
                     const PrizeConstraints& constraints, const Options& options,
                     const runtime::Tuning& tuning = kBriefSearch) {
  Result result = solve_tree(graph, prizes, constraints, options, tuning);
  EXPECT_EQ(verify_prize_collecting_tree(graph, prizes, constraints, result).fault, "");
  return result;
}

struct PrizedGrid {
  explicit PrizedGrid(Vertex side)
      : graph(generate::grid(side, side).graph), prizes(std::size_t{side} * side) {
    kernels::Random random(side);
    for (Weight& prize : prizes)
      prize = random.below(8) == 0 ? static_cast<Weight>(1 + random.below(400)) : 0;
  }

  Graph graph;
  std::vector<Weight> prizes;
};

TEST(LimitedPrizes, EverySettingAgreesWithBruteForce) {
  int infeasible = 0;
  int with_factor = 0;
  for (std::uint64_t seed = 0; seed < testing::seed_count(600); ++seed) {
    SCOPED_TRACE(seed);
    const SmallLimits small(seed);
    const auto solve = [&](const Options& options, const runtime::Tuning& tuning) {
      return solve_checked(small.graph, small.amounts, small.constraints, options, tuning);
    };
    const Options exact{.algorithm = "exact", .threads = 1};
    const Weight optimum = small.best_cost();
    if (optimum == kRequired) {
      EXPECT_THROW(std::ignore = solve(exact, kBriefSearch), InfeasibleError);
      ++infeasible;
      continue;
    }
    const Result plain = solve({.preset = Preset::kPlain, .threads = 1}, runtime::kDefaultTuning);
    EXPECT_LE(plain.lower_bound, optimum * (1 + 1e-12));
    EXPECT_TRUE(!plain.guarantee || plain.cost <= *plain.guarantee * optimum * (1 + 1e-12));
    with_factor += plain.guarantee.has_value();
    const Result proven =
        seed % 2 == 0 ? solve(exact, kBriefSearch) : solve({.threads = 1}, runtime::kDefaultTuning);
    EXPECT_EQ(proven.status, Status::kOptimal);
    EXPECT_NEAR(proven.cost, optimum, 1e-12 * optimum);
  }
  EXPECT_GT(infeasible, 0);
  EXPECT_GT(with_factor, 0);
}

TEST(LimitedPrizes, ErrorsSayWhatToChange) {
  const Graph path = Graph::from_edges(5, {{{0, 1, 4}, {1, 2, 5}}}, {{3, 2, 3, 7, 7}});
  const std::vector<Weight> prizes(5, 1);
  const auto solving = [&](const PrizeConstraints& constraints, const Options& options = {}) {
    return [=] { std::ignore = prize_collecting_tree(path, prizes, constraints, options); };
  };
  EXPECT_THAT(solving({.budget = 1}), ThrowsMessage<InfeasibleError>(HasSubstr("raise it to 2")));
  EXPECT_THAT(solving({.terminals = {0, 2}, .budget = 16}),
              ThrowsMessage<InfeasibleError>(HasSubstr("raise the budget to 17")));
  EXPECT_THAT(solving({.terminals = {0, 3, 4}, .trees = 2}),
              ThrowsMessage<InfeasibleError>(HasSubstr("allow 3 trees")));
  EXPECT_THAT(solving({.trees = 2}, {.algorithm = "pruned-spiders"}),
              ThrowsMessage<InputError>(HasSubstr("use goemans-williamson")));
}

TEST(LimitedPrizes, ABudgetThatIsNeitherMetNorRefutedIsALimitAndAStartMeetsIt) {
  const Instance grid = generate::grid(16, 16, {.terminals = 60});
  const std::vector<Weight> prizes(grid.graph.vertex_count(), 1);
  PrizeConstraints constraints{.terminals = grid.terminals, .trees = 2};
  const Result joined =
      solve_checked(grid.graph, std::vector<Weight>(prizes.size()), constraints, {.threads = 1});
  ASSERT_LT(joined.lower_bound, joined.cost);
  constraints.budget = joined.cost;
  EXPECT_LE(solve_checked(grid.graph, prizes, constraints, {.threads = 1, .start = &joined}).spent,
            joined.cost);
  runtime::Tuning idle = kBriefSearch;
  idle.steiner.pace.total = 0;
  EXPECT_THAT(
      [&] { std::ignore = solve_checked(grid.graph, prizes, constraints, {.threads = 1}, idle); },
      ThrowsMessage<LimitError>(HasSubstr("one may exist")));
}

TEST(LimitedPrizes, ABudgetPaysForWeightsThatRoundAboveIt) {
  const Graph path = Graph::from_edges(3, {{{0, 1, 0.1}, {1, 2, 0.2}}});
  const std::vector<Weight> prizes(3, 1);
  EXPECT_EQ(solve_checked(path, prizes, {.budget = 0.3}, {}).collected, 3);
  EXPECT_EQ(solve_checked(path, prizes, {.budget = 0.2999}, {}).collected, 2);
}

TEST(LimitedPrizes, AGenerousBudgetIsNotWasted) {
  const PrizedGrid grid(30);
  std::vector<Weight> spent;
  for (const Preset preset : {Preset::kPlain, Preset::kDefault}) {
    const Result result =
        solve_checked(grid.graph, grid.prizes, {.budget = 1e6}, {.preset = preset, .threads = 1});
    EXPECT_EQ(result.cost, 0);
    std::vector<int> degrees(grid.prizes.size());
    for (const Edge& edge : result.edges) {
      ++degrees[edge.u];
      ++degrees[edge.v];
    }
    for (const Vertex v : result.vertices) EXPECT_TRUE(degrees[v] > 1 || grid.prizes[v] > 0) << v;
    spent.push_back(result.spent.value());
  }
  EXPECT_LT(spent[1], spent[0]);
}

TEST(LimitedPrizes, ABranchWithoutAPrizeIsTrimmed) {
  const Graph path = Graph::from_edges(5, {{{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}}});
  const Result start{.vertices = {0, 1, 2, 3, 4},
                     .edges = {{0, 1, 1}, {1, 2, 1}, {2, 3, 1}, {3, 4, 1}}};
  const Result result = solve_checked(path, std::vector<Weight>{0, 0, 5, 5, 0}, {.budget = 9},
                                      {.threads = 1, .time_limit = 0, .start = &start});
  EXPECT_EQ(result.spent, 1);
}

TEST(LimitedPrizes, AStopKeepsTheStart) {
  const PrizedGrid grid(20);
  const PrizeConstraints constraints{.root = 0, .terminals = {45}, .trees = 2, .budget = 3000};
  const Result start = solve_checked(grid.graph, grid.prizes, constraints, {.threads = 1});
  std::stop_source stop;
  stop.request_stop();
  Options options{.threads = 1, .stop_token = stop.get_token()};
  EXPECT_THROW(std::ignore = solve_checked(grid.graph, grid.prizes, constraints, options),
               LimitError);
  options.start = &start;
  const Result kept = solve_checked(grid.graph, grid.prizes, constraints, options);
  EXPECT_EQ(kept.cost, start.cost);
  EXPECT_EQ(kept.status, Status::kInterrupted);
}

TEST(ConcurrentLimitedPrizes, TheSearchNarrowsTheGapAlikeOnEveryTeam) {
  const PrizedGrid grid(24);
  runtime::Tuning tuning = kBriefSearch;
  tuning.sharing = testing::kTinyTasks.sharing;
  int improved = 0;
  for (const PrizeConstraints& constraints :
       {PrizeConstraints{.trees = 5}, {.budget = 6000}, {.root = 3, .trees = 4, .budget = 5000}}) {
    const auto solve = [&](const Options& options) {
      return solve_checked(grid.graph, grid.prizes, constraints, options, tuning);
    };
    const Result plain = solve({.preset = Preset::kPlain, .threads = 1});
    const Result serial = solve({.threads = 1});
    improved += serial.cost < plain.cost;
    EXPECT_LT(serial.cost - serial.lower_bound, 0.5 * (plain.cost - plain.lower_bound));
    for (const Options& options : {Options{.threads = 3}, Options{.simulated_cores = 64}}) {
      const Result other = solve(options);
      EXPECT_EQ(other.vertices, serial.vertices);
      EXPECT_EQ(other.lower_bound, serial.lower_bound);
    }
  }
  EXPECT_GE(improved, 2);
}

}  // namespace
}  // namespace orbweave::prize
