#include "domination/construct/scan.hpp"

#include <algorithm>

#include "orbweave/domination.hpp"
#include "orbweave/generate.hpp"
#include "tests/domination/support.hpp"

namespace orbweave::domination {
namespace {

// The highest yields that the paper's scan of all vertices and edges finds.
struct HighestYields {
  HighestYields(const GraphView& graph, LiteralColours& colours) {
    for (Vertex u = 0; u < graph.vertex_count(); ++u) {
      if (!colours.is_grey(u)) continue;
      single = std::max(single, colours.yield({u}));
      for (const Vertex v : graph.neighbours(u)) {
        if (!colours.is_white(v)) continue;
        white = std::max(white, colours.yield({v}));
        pair = std::max(pair, colours.yield({u, v}));
      }
    }
  }

  int single = 0;
  int white = 0;  // Of a white vertex adjacent to a grey one, which counts itself.
  int pair = 0;
};

// `takes_pair(colours, highest, grey, next)` checks a step, and says whether `next` is part of it.
// Returns the number of pairs.
template <typename TakesPair>
int replay_scans(Construction (*algorithm)(const Problem&), const TakesPair& takes_pair) {
  int pairs = 0;
  for_small_graphs(600, 24, [&](const Problem& problem, const auto& /*targets*/) {
    const GraphView& graph = problem.graph;
    std::vector<Vertex> order = algorithm(problem).answer;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      EXPECT_LE(graph.neighbours(v).size(), graph.neighbours(order.front()).size());
    }
    LiteralColours colours(graph);
    colours.blacken(order.front());
    order.push_back(kNoVertex);
    for (std::size_t step = 1; order.at(step) != kNoVertex; ++step) {
      ASSERT_TRUE(colours.is_grey(order[step]) && colours.white_count() > 0);
      if (takes_pair(colours, HighestYields(graph, colours), order[step], order[step + 1])) {
        ASSERT_TRUE(colours.is_white(order[step + 1]));
        ASSERT_TRUE(graph.edge_weight(order[step], order[step + 1]));
        colours.blacken(order[step++]);
        ++pairs;
      }
      colours.blacken(order[step]);
    }
    EXPECT_EQ(colours.white_count(), 0);
  });
  return pairs;
}

TEST(Scan, EachStepHasTheLiteralHighestYield) {
  replay_scans(scan,
               [](LiteralColours& colours, const HighestYields& highest, Vertex grey, Vertex) {
                 EXPECT_EQ(colours.yield({grey}), highest.single);
                 return false;
               });
}

TEST(PairScan, EachStepHasTheLiteralHighestYield) {
  const auto step = [](LiteralColours& colours, const HighestYields& highest, Vertex grey,
                       Vertex next) {
    const int best = std::max(highest.single, highest.pair);
    if (colours.yield({grey}) == best) return false;
    EXPECT_EQ(colours.yield({grey, next}), best);
    return true;
  };
  EXPECT_GT(replay_scans(pair_scan, step), 100);
}

TEST(ChargeScan, EachStepHasTheLiteralLeastCharge) {
  const auto step = [](LiteralColours& colours, const HighestYields& highest, Vertex grey,
                       Vertex next) {
    const bool is_pair = highest.white > 2 * highest.single;
    EXPECT_EQ(colours.yield({is_pair ? next : grey}), is_pair ? highest.white : highest.single);
    return is_pair;
  };
  EXPECT_GT(replay_scans(charge_scan, step), 20);
}

Weight plain_cost(const GraphView& graph, const char* algorithm) {
  return connected_dominating_set(graph_of(graph),
                                  {.algorithm = algorithm, .preset = Preset::kPlain})
      .cost;
}

TEST(Scan, FallsIntoThePapersTrapAndLookingAheadDoesNot) {
  for (const Vertex degree : {4U, 10U, 1000U}) {
    const Graph trap = generate::scan_trap(degree).graph;
    EXPECT_EQ(plain_cost(trap, "scan"), degree + 2);
    EXPECT_EQ(plain_cost(trap, "pair-scan"), 4);
    EXPECT_EQ(plain_cost(trap, "charge-scan"), 4);
  }
}

TEST(Scan, TiesLeadToACombOnAGrid) {
  const Graph grid = generate::grid(150, 150, {.weigh_vertices = false}).graph;
  for (const char* algorithm : {"scan", "charge-scan", "pair-scan"}) {
    EXPECT_LT(plain_cost(grid, algorithm), 1.04 * grid.vertex_count() / 3) << algorithm;
  }
}

}  // namespace
}  // namespace orbweave::domination
