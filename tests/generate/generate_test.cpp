#include "orbweave/generate.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <functional>
#include <limits>
#include <numbers>
#include <set>
#include <utility>
#include <vector>

#include "orbweave/error.hpp"

namespace orbweave::generate {
namespace {

using ::testing::Each;
using ::testing::ElementsAre;

std::vector<Vertex> neighbours(const Instance& instance, Vertex v) {
  const auto row = instance.graph.neighbours(v);
  return {row.begin(), row.end()};
}

std::set<Weight> values(std::span<const Weight> weights) {
  return {weights.begin(), weights.end()};
}

bool is_connected(const Graph& graph) {
  return std::ranges::max(connected_components(graph)) == 0;
}

double length(const Instance& instance, Vertex u, Vertex v) {
  const Point a = instance.coordinates[u];
  const Point b = instance.coordinates[v];
  return std::hypot(a.x - b.x, a.y - b.y);
}

// The size of a least connected dominating set, by trying every set.
int least_backbone(const Graph& graph) {
  const auto with_neighbours = [&](std::uint32_t set) {
    std::uint32_t reached = set;
    for (; set != 0; set &= set - 1) {
      for (const Vertex v : graph.neighbours(static_cast<Vertex>(std::countr_zero(set))))
        reached |= 1U << v;
    }
    return reached;
  };
  const std::uint32_t all = (1U << graph.vertex_count()) - 1;
  int least = std::popcount(all);
  for (std::uint32_t set = 1; set < all; ++set) {
    if (std::popcount(set) >= least || with_neighbours(set) != all) continue;
    std::uint32_t joined = std::bit_floor(set);
    for (int step = 0; step < least; ++step) joined = with_neighbours(joined) & set;
    if (joined == set) least = std::popcount(set);
  }
  return least;
}

std::uint64_t fingerprint(const Instance& instance) {
  std::uint64_t hash = 0;
  const auto add = [&](auto number) {
    hash = std::rotl(hash, 23) * 0x100000001b3 +
           std::bit_cast<std::uint64_t>(static_cast<double>(number));
  };
  const Csr& csr = instance.graph.csr();
  std::ranges::for_each(csr.offsets, add);
  std::ranges::for_each(csr.heads, add);
  std::ranges::for_each(csr.edge_weights, add);
  std::ranges::for_each(csr.vertex_weights, add);
  std::ranges::for_each(instance.terminals, add);
  for (const Point point : instance.coordinates) {
    add(point.x);
    add(point.y);
  }
  return hash;
}

// Each instance spans several blocks of a parallel loop. The fingerprints are recorded ones: they
// change only if the instances behind users' seeds do.
TEST(Generate, GivesTheSameInstanceEverywhere) {
  for (const int threads : {1, 2, 8}) {
    const Settings settings = {.terminals = 100, .seed = 7, .threads = threads};
    EXPECT_EQ(fingerprint(grid(200, 180, settings)), 12841466107737668759U);
    EXPECT_EQ(fingerprint(power_law(36'000, 2, settings)), 9468354505243287759U);
    EXPECT_EQ(fingerprint(geometric(36'000, 3, settings)), 14181992822912827695U);
    EXPECT_EQ(fingerprint(set_cover(5'000, 100, 400, settings)), 3713725971620813658U);
  }
}

TEST(Generate, FollowsTheSeed) {
  EXPECT_NE(fingerprint(grid(5, 5, {.seed = 1})), fingerprint(grid(5, 5)));
  EXPECT_NE(fingerprint(power_law(25, 2, {.seed = 1})), fingerprint(power_law(25, 2)));
  EXPECT_NE(fingerprint(geometric(25, 4, {.seed = 1})), fingerprint(geometric(25, 4)));
  EXPECT_NE(fingerprint(set_cover(20, 9, 4, {.seed = 1})), fingerprint(set_cover(20, 9, 4)));
}

TEST(Generate, KeepsTheGraphWhenOnlyTheTerminalsChange) {
  Instance instance = power_law(100, 3, {.terminals = 30});
  instance.terminals.clear();
  EXPECT_EQ(fingerprint(instance), fingerprint(power_law(100, 3)));
}

TEST(Generate, DrawsEveryWeightOfTheRangeAndNoOther) {
  const Graph graph = grid(20, 20, {.edge_weights = {3, 5}, .vertex_weights = {0, 1}}).graph;
  EXPECT_THAT(values(graph.csr().edge_weights), ElementsAre(3, 4, 5));
  EXPECT_THAT(values(graph.csr().vertex_weights), ElementsAre(0, 1));
}

TEST(Generate, LeavesOutOnlyTheVertexWeightsWhenAsked) {
  const std::vector<std::function<Instance(const Settings&)>> kinds = {
      [](const Settings& settings) { return grid(4, 5, settings); },
      [](const Settings& settings) { return star(20, settings); },
      [](const Settings& settings) { return power_law(20, 2, settings); },
      [](const Settings& settings) { return unit_disk(20, 4, settings); },
      [](const Settings& settings) { return geometric(20, 4, settings); },
  };
  for (const auto& make : kinds) {
    const Instance bare = make({.terminals = 3, .weigh_vertices = false});
    Instance weighted = make({.terminals = 3, .weigh_vertices = true});
    EXPECT_FALSE(bare.graph.has_vertex_weights());
    EXPECT_GT(weighted.graph.vertex_weight(0), 0);
    weighted.graph = weighted.graph.with_vertex_weights({});
    EXPECT_EQ(fingerprint(weighted), fingerprint(bare));
  }
}

TEST(Generate, DrawsFromTheWidestRange) {
  const WeightRange widest = {0, std::numeric_limits<std::uint32_t>::max()};
  const Graph graph = grid(10, 10, {.vertex_weights = widest}).graph;
  EXPECT_GT(std::ranges::max(graph.csr().vertex_weights), widest.most / 2);
}

TEST(Generate, DrawsDistinctTerminalsInAscendingOrder) {
  for (const Vertex count : {0U, 1U, 50U, 99U, 100U}) {
    const std::vector<Vertex> terminals = grid(10, 10, {.terminals = count}).terminals;
    EXPECT_EQ(terminals.size(), count);
    EXPECT_EQ(std::ranges::adjacent_find(terminals, std::greater_equal()), terminals.end());
    EXPECT_THAT(terminals, Each(::testing::Lt(100U)));
  }
}

TEST(Generate, FavoursNoVertexAsATerminal) {
  std::vector<int> hits(6);
  for (std::uint64_t seed = 0; seed < 900; ++seed) {
    for (const Vertex v : grid(2, 3, {.terminals = 2, .seed = seed, .threads = 1}).terminals) {
      ++hits[v];
    }
  }
  EXPECT_THAT(hits, Each(::testing::AllOf(::testing::Gt(240), ::testing::Lt(360))));
}

TEST(Generate, RefusesArgumentsThatMakeNoInstance) {
  const std::vector<std::function<Instance()>> calls = {
      [] { return grid(0, 5); },
      [] { return grid(65'536, 65'536); },
      [] { return grid(2, 2, {.terminals = 5}); },
      [] { return grid(2, 2, {.edge_weights = {2, 1}}); },
      [] { return grid(2, 2, {.vertex_weights = {2, 1}}); },
      [] { return power_law(5, 0); },
      [] { return power_law(5, 5); },
      [] { return geometric(0, 3); },
      [] { return geometric(5, 0); },
      [] { return geometric(5, std::nan("")); },
      [] { return set_cover(0, 3, 0); },
      [] { return set_cover(4, 0, 2); },
      [] { return set_cover(4, 3, 5); },
      [] { return set_cover(7, 3, 2); },
      [] { return set_cover(4, 3, 2, {.weigh_vertices = false}); },
      [] { return domination_cover(7, 3, 2); },
      [] { return star(0); },
      [] { return unit_disk(5, -1); },
      [] { return scan_trap(1); },
      [] { return scan_trap(Vertex{1} << 31); },
      [] { return greedy_trap(1); },
      [] { return greedy_trap(Vertex{1} << 31); },
  };
  for (std::size_t row = 0; row < calls.size(); ++row) {
    EXPECT_THROW(calls[row](), InputError) << "row " << row;
  }
}

TEST(Grid, JoinsExactlyThePointsOneApart) {
  for (const auto& [rows, columns] : {std::pair{1U, 1U}, {1U, 6U}, {6U, 1U}, {3U, 5U}}) {
    const Instance instance = grid(rows, columns);
    ASSERT_EQ(instance.graph.vertex_count(), rows * columns);
    ASSERT_EQ(instance.coordinates.size(), rows * columns);
    EXPECT_EQ(instance.coordinates.back().x, columns - 1);
    EXPECT_EQ(instance.coordinates.back().y, rows - 1);
    for (Vertex u = 0; u < rows * columns; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        EXPECT_EQ(instance.graph.edge_weight(u, v).has_value(), length(instance, u, v) == 1);
      }
    }
  }
}

TEST(Star, JoinsTheFirstVertexToAllOthers) {
  const Instance instance = star(5, {.edge_weights = {7, 7}});
  EXPECT_THAT(neighbours(instance, 0), ElementsAre(1, 2, 3, 4));
  EXPECT_EQ(instance.graph.edge_count(), 4);
  EXPECT_THAT(values(instance.graph.csr().edge_weights), ElementsAre(7));
  EXPECT_EQ(star(1).graph.vertex_count(), 1);
}

TEST(PowerLaw, JoinsEachVertexToDistinctEarlierOnes) {
  for (const Vertex edges_per_vertex : {1U, 5U, 59U}) {
    const Graph graph = power_law(60, edges_per_vertex).graph;
    for (Vertex v = 0; v < 60; ++v) {
      EXPECT_EQ(std::ranges::count_if(graph.neighbours(v), [&](Vertex u) { return u < v; }),
                std::min(v, edges_per_vertex));
    }
  }
}

// With m edges per vertex, a share m(m + 1) / d(d + 1) of the vertices has degree d or more.
TEST(PowerLaw, HasTheDegreesOfPreferentialAttachment) {
  constexpr Vertex kVertices = 20'000;
  const Graph graph = power_law(kVertices, 3).graph;
  for (const unsigned degree : {4U, 10U, 30U}) {
    double count = 0;
    for (Vertex v = 0; v < kVertices; ++v) count += graph.neighbours(v).size() >= degree ? 1 : 0;
    const double expected = kVertices * 12.0 / (degree * (degree + 1));
    EXPECT_NEAR(count, expected, 4 * std::sqrt(expected));
  }
}

TEST(UnitDisk, JoinsExactlyTheClosePairsAndHasNoVertexWeights) {
  constexpr Vertex kVertices = 200;
  const Instance instance = unit_disk(kVertices, std::numbers::pi, {.seed = 3});
  for (Vertex u = 0; u < kVertices; ++u) {
    for (Vertex v = 0; v < u; ++v) {
      ASSERT_EQ(instance.graph.edge_weight(u, v).has_value(), length(instance, u, v) <= 1);
    }
  }
  EXPECT_FALSE(is_connected(instance.graph));
  EXPECT_FALSE(instance.graph.has_vertex_weights());
}

TEST(Geometric, HasEveryClosePairAndOnlyShortBridgesBesides) {
  constexpr Vertex kVertices = 400;
  for (const double mean_degree : {0.01, 2.0, 8.0, 150.0, 1e4}) {
    const Instance instance = geometric(kVertices, mean_degree);
    const double radius = std::sqrt(mean_degree / std::numbers::pi);
    std::vector<Edge> close;
    for (Vertex u = 0; u < kVertices; ++u) {
      for (Vertex v = 0; v < u; ++v) {
        const bool joined = instance.graph.edge_weight(u, v).has_value();
        if (length(instance, u, v) <= radius) {
          ASSERT_TRUE(joined);
          close.push_back({u, v, 0});
        } else if (joined) {
          EXPECT_LT(length(instance, u, v), 10);
        }
      }
    }
    const Vertex bridges =
        std::ranges::max(connected_components(Graph::from_edges(kVertices, close)));
    EXPECT_EQ(instance.graph.edge_count(), close.size() + bridges);
    EXPECT_TRUE(is_connected(instance.graph));
  }
}

TEST(Geometric, ComesCloseToTheMeanDegree) {
  const Graph graph = geometric(10'000, 8).graph;
  EXPECT_NEAR(2 * static_cast<double>(graph.edge_count()) / 10'000, 8, 0.3);
}

TEST(Geometric, WeighsEdgesByLength) {
  const Instance instance = geometric(500, 5, {.edge_weights = {10, 20}});
  std::vector<std::pair<double, Weight>> edges;
  for (Vertex u = 0; u < 500; ++u) {
    for (std::size_t arc = 0; const Vertex v : instance.graph.neighbours(u)) {
      edges.emplace_back(length(instance, u, v), instance.graph.edge_weights(u)[arc++]);
    }
  }
  std::ranges::sort(edges);
  EXPECT_TRUE(std::ranges::is_sorted(edges, {}, &std::pair<double, Weight>::second));
  EXPECT_EQ(edges.front().second, 10);
  EXPECT_EQ(edges.back().second, 20);
}

TEST(Geometric, ConnectsTinyGraphs) {
  for (Vertex vertices = 1; vertices < 10; ++vertices) {
    EXPECT_TRUE(is_connected(geometric(vertices, 1).graph));
  }
}

TEST(SetCover, JoinsCoveredElementsToACliqueOfSets) {
  for (const Vertex elements_per_set : {3U, 7U, 12U}) {
    const Instance instance = set_cover(12, 4, elements_per_set, {.vertex_weights = {5, 5}});
    EXPECT_THAT(instance.terminals, ElementsAre(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11));
    EXPECT_THAT(values(instance.graph.csr().edge_weights), ElementsAre(0));
    for (Vertex element = 0; element < 12; ++element) {
      EXPECT_EQ(instance.graph.vertex_weight(element), 0);
      EXPECT_THAT(neighbours(instance, element), Each(::testing::Ge(12U)));
    }
    for (Vertex set = 12; set < 16; ++set) {
      EXPECT_EQ(instance.graph.vertex_weight(set), 5);
      EXPECT_EQ(neighbours(instance, set).size(), elements_per_set + 3);
    }
    EXPECT_EQ(instance.graph.edge_count(), 4 * elements_per_set + 6);
    EXPECT_TRUE(is_connected(instance.graph));
  }
}

TEST(DominationCover, HangsTheSetsOfSetCoverOnAHubWithALeaf) {
  const Instance instance = domination_cover(9, 4, 5, {.seed = 2});
  const Instance same_sets = set_cover(9, 4, 5, {.seed = 2});
  for (Vertex element = 0; element < 9; ++element) {
    EXPECT_EQ(neighbours(instance, element), neighbours(same_sets, element));
  }
  EXPECT_THAT(neighbours(instance, 13), ElementsAre(9, 10, 11, 12, 14));
  EXPECT_EQ(instance.graph.edge_count(), 4 * 5 + 5);
  EXPECT_THAT(values(instance.graph.csr().edge_weights), ElementsAre(1));
  EXPECT_FALSE(instance.graph.has_vertex_weights());
}

TEST(DominationCover, NeedsOneVertexMoreThanTheLeastCover) {
  constexpr Vertex kElements = 6;
  constexpr Vertex kSets = 5;
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    const Graph graph = domination_cover(kElements, kSets, 3, {.seed = seed}).graph;
    int least_cover = kSets;
    for (std::uint32_t chosen = 0; chosen < 1U << kSets; ++chosen) {
      const auto is_chosen = [&](Vertex set) { return (chosen >> (set - kElements) & 1) != 0; };
      Vertex covered = 0;
      while (covered < kElements && std::ranges::any_of(graph.neighbours(covered), is_chosen))
        ++covered;
      if (covered == kElements) least_cover = std::min(least_cover, std::popcount(chosen));
    }
    EXPECT_EQ(least_backbone(graph), least_cover + 1);
  }
}

TEST(ScanTrap, MatchesTheNeighboursOfTwoHubs) {
  const Instance instance = scan_trap(3);
  EXPECT_THAT(neighbours(instance, 0), ElementsAre(1, 2, 3));
  EXPECT_THAT(neighbours(instance, 7), ElementsAre(4, 5, 6));
  for (const Vertex v : {1U, 2U, 3U}) EXPECT_THAT(neighbours(instance, v), ElementsAre(0, v + 3));
  EXPECT_EQ(instance.graph.edge_count(), 9);
  EXPECT_FALSE(instance.graph.has_vertex_weights());
}

TEST(ScanTrap, IsDominatedByFourVerticesAtAnyDegree) {
  for (const Vertex degree : {2U, 3U, 5U}) EXPECT_EQ(least_backbone(scan_trap(degree).graph), 4);
}

TEST(GreedyTrap, HasAChainWhoseEveryLinkJustBeatsTheHub) {
  constexpr Vertex kHub = 50;
  const Instance instance = greedy_trap(kHub);
  ASSERT_EQ(instance.graph.vertex_count(), 2 * kHub);
  EXPECT_EQ(neighbours(instance, kHub), instance.terminals);
  EXPECT_EQ(instance.graph.vertex_weight(kHub), 1);
  for (Vertex step = 0; step + 1 < kHub; ++step) {
    const Vertex link = kHub + 1 + step;
    EXPECT_THAT(neighbours(instance, link), ElementsAre(step, step + 1));
    const double ratio_over_hubs = instance.graph.vertex_weight(link) / 2 * (kHub - step);
    EXPECT_LT(ratio_over_hubs, 1 - 1e-9);
    EXPECT_GT(ratio_over_hubs, 1 - 1e-5);
  }
}

TEST(OtherProblems, TakeThePlaceOfTheTerminals) {
  const Instance plain = grid(10, 10, {.terminals = 31});
  const Instance prized = with_prizes(plain, {5, 7}, 1);
  const Instance weighted = with_signed_weights(plain, {5, 7}, 1);
  std::set<Weight> prizes;
  for (Vertex v = 0; v < 100; ++v) {
    const bool is_terminal = std::ranges::binary_search(plain.terminals, v);
    EXPECT_EQ(prized.prizes[v] > 0, is_terminal);
    EXPECT_EQ(weighted.signed_weights[v],
              is_terminal ? prized.prizes[v] : -plain.graph.vertex_weight(v));
    prizes.insert(prized.prizes[v]);
  }
  EXPECT_THAT(prizes, ElementsAre(0, 5, 6, 7));
  EXPECT_NE(with_prizes(plain, {5, 7}, 2).prizes, prized.prizes);
  EXPECT_FALSE(weighted.graph.has_vertex_weights());

  const Instance grouped = with_groups(plain, 3, 1);
  std::vector<Vertex> members;
  for (const std::vector<Vertex>& group : grouped.groups.members) {
    EXPECT_TRUE(group.size() == 10 || group.size() == 11);
    members.insert(members.end(), group.begin(), group.end());
  }
  EXPECT_THAT(members, ::testing::UnorderedElementsAreArray(plain.terminals));
  for (const Instance& made : {prized, weighted, grouped}) EXPECT_TRUE(made.terminals.empty());
  EXPECT_THROW(static_cast<void>(with_groups(plain, 32)), InputError);
  EXPECT_THROW(static_cast<void>(with_prizes(grid(2, 2), {})), InputError);
}

}  // namespace
}  // namespace orbweave::generate
