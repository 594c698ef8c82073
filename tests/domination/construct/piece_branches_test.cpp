#include "domination/construct/piece_branches.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "domination/construct/group_steiner.hpp"
#include "domination/construct/piece_spiders.hpp"
#include "kernels/disjoint_sets.hpp"
#include "kernels/random.hpp"
#include "orbweave/error.hpp"
#include "orbweave/generate.hpp"
#include "runtime/threads.hpp"
#include "steiner/construct/bramble_rule.hpp"
#include "steiner/construct/branch_rule.hpp"
#include "steiner/construct/branch_spider.hpp"
#include "tests/support/brute_domination.hpp"
#include "tests/support/literal_branches.hpp"
#include "tests/support/step_checks.hpp"

namespace orbweave::domination::branch_tests {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::kRounding;
using ::testing::ThrowsMessage;

using Rule = Construction (*)(const Problem&);
constexpr std::array<Rule, 2> kRules{piece_branch_spiders, piece_bramble_spiders};

Construction solve(Rule rule, const Graph& graph, const Options& options = {.threads = 1}) {
  Construction answer;
  runtime::with_team(options.threads, /*pin=*/false, [&](const kernels::Team& team) {
    runtime::RootContext context(options, team);
    answer = rule({graph, graph.csr().vertex_weights, {}, context});
  });
  return answer;
}

Graph weighted_path(const std::vector<Weight>& weights) {
  std::vector<Edge> edges;
  for (Vertex v = 1; v < weights.size(); ++v) edges.push_back({v - 1, v, 1});
  return Graph::from_edges(static_cast<Vertex>(weights.size()), edges, weights);
}

// The paper's colours, from the black vertices alone.
struct Colouring {
  Colouring(const Graph& graph, const std::vector<Vertex>& black) {
    const auto is_black = [&](Vertex v) { return std::ranges::binary_search(black, v); };
    kernels::DisjointSets components(graph.vertex_count());
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      std::vector<Vertex> around(graph.neighbours(v).begin(), graph.neighbours(v).end());
      around.push_back(v);
      if (std::ranges::none_of(around, is_black)) around_whites.push_back(around);
      if (!is_black(v)) continue;
      cost += graph.vertex_weight(v);
      for (const Vertex u : around) {
        if (is_black(u) && components.unite(u, v)) black_edges.push_back({u, v, 0});
      }
    }
    pieces = around_whites.size() + black.size() - black_edges.size();
  }

  std::vector<std::vector<Vertex>> around_whites;
  std::vector<Edge> black_edges;  // They span the black components.
  std::size_t pieces;
  Weight cost = 0;
};

// A graph with some vertices black, from which a rule goes on.
struct Blackening {
  explicit Blackening(const Instance& start) : graph(start.graph) {
    state.contract({.vertices = start.terminals});
  }

  [[nodiscard]] Colouring colouring() const { return {graph, state.forest().vertices}; }

  [[nodiscard]] testing::LiteralBranches literal() const {
    const Colouring now = colouring();
    return {group_steiner.all_white().problem().graph, state.roots(), now.black_edges,
            now.around_whites};
  }

  // The spider must do away with the pieces that it claims, for no more than it claims.
  void contract(const steiner::BranchSpider& spider, const steiner::BranchTable& table) {
    std::uint32_t tips = 0;
    for (const steiner::Branch& branch : spider.branches) tips += branch.tips.size;
    const Colouring before = colouring();
    state.contract(spider, table);
    const Colouring after = colouring();
    EXPECT_EQ(state.tree_count(), after.pieces);
    EXPECT_LE(after.pieces, before.pieces - (tips - 1));
    EXPECT_LE(after.cost, (before.cost + spider.ratio * tips) * (1 + kRounding));
  }

  Graph graph;
  Options options;
  kernels::Team team;
  runtime::RootContext context{options};
  GroupSteiner group_steiner{{graph, graph.csr().vertex_weights, {}, context}};
  steiner::ContractedGraph state = group_steiner.all_white();
};

// Even seeds start all white. Forks (vertices at which a leg splits) seldom win there, since a fork
// that touches a third piece is a better spider by itself. So odd seeds give a heavy tree whose
// leaves are black: its terminals.
Instance seeded_start(std::uint64_t seed) {
  if (seed % 2 == 0) return {testing::small_instance(seed, 8).graph};
  kernels::Random random(seed);
  const auto below = [&](Vertex bound) { return static_cast<Vertex>(random.below(bound)); };
  const Vertex inner = 3 + below(2);
  const Vertex size = inner + 5 + below(3);
  std::vector<Edge> edges;
  std::vector<Weight> weights(size);
  Instance start;
  for (Vertex v = 0; v < size; ++v) {
    if (v < inner) {
      weights[v] = 1 + below(v == 0 ? 40 : 10);
      if (v > 0) edges.push_back({below(v), v, 0});
    } else {
      edges.push_back({v < 2 * inner ? v - inner : 1 + below(inner - 1), v, 0});
      if (below(8) != 0) start.terminals.push_back(v);
    }
  }
  start.graph = Graph::from_edges(size, edges, weights, 1);
  return start;
}

TEST(PieceBranches, EachStepHasTheLiteralLeastRatio) {
  int matchings_won = 0;
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Instance start = seeded_start(seed);
    Blackening run(start);
    const Weight optimum = testing::cheapest_connected_dominating_set(run.graph);
    while (run.state.tree_count() > 1) {
      const steiner::BranchTable table = steiner::measure_useful_branches(run.state);
      const steiner::CentreSearch search(table, run.team, run.context.monitor);
      const std::uint32_t least = std::min(3U, table.tree_count());
      const steiner::BranchSpider best = steiner::best_branch_spider(search, least);
      const Weight literal = run.literal().least_ratio(least, 0);
      EXPECT_NEAR(best.ratio, literal, literal * kRounding);
      EXPECT_LE(steiner::branch_bound(best, table.tree_count()), optimum);
      matchings_won += best.ratio < 0.999 * steiner::best_plain_spider(search, least).ratio ? 1 : 0;
      run.contract(best, table);
    }
    if (start.terminals.empty() && run.graph.vertex_count() > 1) {
      EXPECT_EQ(solve(piece_branch_spiders, run.graph).answer, run.state.forest().vertices);
    }
  }
  EXPECT_GT(matchings_won, 10);
}

TEST(PieceBrambles, EachStepIsTheLiteralOneAndPaysForItsProgress) {
  std::array<int, 4> times_taken{};
  for (std::uint64_t seed = 0; seed < 600 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    Blackening run(seeded_start(seed));
    kernels::Random random(~seed);
    const auto threshold = static_cast<std::uint32_t>(2 + random.below(5));
    const Weight optimum = testing::cheapest_connected_dominating_set(run.graph);
    const Weight guess = optimum * 1.5 * random.fraction();
    const double factor = 1.35 * (threshold + 1) / (threshold - 1);

    while (run.state.tree_count() > threshold) {
      const steiner::BranchTable table = run.state.measure(3);
      const steiner::CentreSearch search(table, run.team, run.context.monitor);
      const steiner::BranchSpider chosen = steiner::BrambleRule(search, threshold).choose(guess);
      // Rounding may break a tie between brambles either way, and so change step 4.
      if (run.graph.has_integer_weights()) {
        const auto [step, ratio] = run.literal().step_five(threshold, guess);
        EXPECT_NEAR(chosen.ratio, ratio, ratio * kRounding);
        ++times_taken.at(step - 1);
      }
      const Weight paid = run.state.paid();
      run.contract(chosen, table);
      const double progress = std::log(1.0 * table.tree_count() / run.state.tree_count());
      EXPECT_LE(run.state.paid() - paid, factor * std::max(optimum, guess) * progress);
    }
  }
  for (const int times : times_taken) EXPECT_GT(times, 0);
}

TEST(PieceBranches, BoundAndGuaranteeHoldAgainstBruteForce) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(1000) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Graph graph = testing::small_instance(seed, 12).graph;
    const Weight optimum = testing::cheapest_connected_dominating_set(graph);
    const double epsilon = 1 / (1.5 + static_cast<double>(seed % 9));
    for (const Rule rule : kRules) {
      const Construction answer = solve(rule, graph, {.threads = 1, .epsilon = epsilon});
      const Colouring last(graph, answer.answer);
      EXPECT_TRUE(last.around_whites.empty() && last.pieces == 1);
      EXPECT_LE(answer.bound, optimum * (1 + kRounding));
      EXPECT_GE(last.cost, optimum * (1 - kRounding));
      EXPECT_LE(last.cost, answer.guarantee.value() * optimum * (1 + kRounding));
    }
  }
}

TEST(PieceBranches, PayForAVertexBetweenTwoWhiteNeighbours) {
  // In the paper's words the edge is a spider with no inner vertex, which blackens nothing.
  for (const Rule rule : kRules) {
    const Construction answer = solve(rule, weighted_path({5, 3}));
    EXPECT_THAT(answer.answer, ElementsAre(1));
    EXPECT_NEAR(answer.bound, 3, 3 * kRounding);
  }
}

TEST(PieceBranches, CrossNoWhitePieceForFree) {
  // Both light vertices reach the middle one, but that does not join them.
  for (const Rule rule : kRules) {
    EXPECT_THAT(solve(rule, weighted_path({9, 1, 100, 1, 9})).answer, ElementsAre(1, 2, 3));
  }
}

TEST(PieceBranches, ASpiderMayTakeAwayMorePiecesThanItCounts) {
  // The paper has a spider with t tips take away t - 1 pieces. This one has two, and takes three.
  Blackening run({weighted_path({1, 1, 1, 1})});
  const steiner::BranchTable table = run.state.measure(1);
  run.contract({.ratio = 1, .centre = 1, .branches = {{{{0}, 1}, 0}, {{{3}, 1}, 1}}}, table);
  EXPECT_EQ(run.state.tree_count(), 1);
}

TEST(PieceBranches, GuaranteeFollowsTheVerticesAndEpsilon) {
  const Graph graph = generate::grid(3, 4).graph;
  EXPECT_DOUBLE_EQ(solve(piece_branch_spiders, graph).guarantee.value(), 1.5 * std::log(12));
  EXPECT_DOUBLE_EQ(solve(piece_bramble_spiders, graph).guarantee.value(), 1.65 * std::log(12));
  EXPECT_EQ(solve(piece_bramble_spiders, graph, {.epsilon = 0.05}).guarantee, 1);
  EXPECT_EQ(solve(piece_branch_spiders, weighted_path({1, 9, 1})).guarantee, 1);
  EXPECT_THROW(solve(piece_bramble_spiders, graph, {.epsilon = 1}), InputError);
}

TEST(PieceBranches, AnswerIsTheSameAtAnyThreadCount) {
  const generate::Settings ties{.vertex_weights = {1, 2}};
  for (const auto& [rule, graph] : {std::pair{kRules[0], generate::grid(8, 8, ties).graph},
                                    std::pair{kRules[1], generate::grid(4, 4, ties).graph}}) {
    const Construction serial = solve(rule, graph, {.threads = 1, .epsilon = 0.25});
    for (const int threads : {2, 8}) {
      const Construction parallel = solve(rule, graph, {.threads = threads, .epsilon = 0.25});
      EXPECT_EQ(parallel.answer, serial.answer);
      EXPECT_EQ(parallel.bound, serial.bound);
    }
  }
}

TEST(PieceBranches, RefuseWorkAndTablesPastTheLimits) {
  const auto refuses = [](Rule rule, Vertex size, const Options& options, const char* words) {
    EXPECT_THAT([&] { solve(rule, generate::grid(1, size).graph, options); },
                ThrowsMessage<LimitError>(AllOf(HasSubstr(words), HasSubstr("; piece-spiders"))));
  };
  refuses(piece_branch_spiders, 1000, {}, "piece-branch-spiders would take up to");
  // The bramble rule's factor needs this, whether a greedy step or the exact finish comes first.
  for (int threshold = 2; threshold <= 32; ++threshold) {
    refuses(piece_bramble_spiders, 31, {.epsilon = 1.0 / threshold},
            "piece-bramble-spiders would take up to");
  }
  for (const Rule rule : kRules) refuses(rule, 12, {.memory_limit = 5000}, "memory limit");
}

TEST(PieceBranches, StopFallsBackOnTheAnswerOfPieceSpiders) {
  for (const auto& [rule, graph] : {std::pair{kRules[0], generate::grid(8, 8).graph},
                                    std::pair{kRules[1], generate::grid(4, 5).graph},
                                    std::pair{kRules[1], generate::grid(3, 3).graph}}) {
    const std::stop_source source;
    source.request_stop();
    const Construction stopped = solve(rule, graph, {.stop_token = source.get_token()});
    const Construction greedy = solve(piece_spiders, graph);
    EXPECT_EQ(stopped.stop, Status::kInterrupted);
    EXPECT_EQ(stopped.answer, greedy.answer);
    EXPECT_EQ(stopped.guarantee, greedy.guarantee);
  }
}

}  // namespace
}  // namespace orbweave::domination::branch_tests
