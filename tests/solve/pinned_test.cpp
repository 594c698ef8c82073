// Pins the cost, the bound and the answer of each problem, on generated instances that between them
// reach each strategy of the construction and of the search. A change that means to alter answers
// updates the table: a row that fails prints its new figures.
//
// METIS and Clp are off, because their results depend on their versions.
#include <gtest/gtest.h>

#include <algorithm>
#include <cstdint>
#include <iomanip>
#include <sstream>
#include <string>
#include <vector>

#include "domination/solve.hpp"
#include "group/solve.hpp"
#include "kernels/random.hpp"
#include "orbweave/orbweave.hpp"
#include "prize/solve.hpp"
#include "spanning/solve.hpp"
#include "steiner/solve.hpp"
#include "tests/support/edges.hpp"

namespace orbweave::testing {
namespace {

struct Pin {
  const char* name;
  Result (*solve)(const Options&);
  /// The cost, the bound and the hash of the answer under each preset.
  const char* plain;
  const char* searched;

  friend void PrintTo(const Pin& pin, std::ostream* out) { *out << pin.name; }
};

// The order of the edges is no part of an answer.
std::uint32_t hash_of(const Result& answer) {
  std::uint64_t hash = 0;
  const auto add = [&](std::uint64_t number) { hash = kernels::Random(hash ^ number).next(); };
  std::vector<std::uint64_t> edges;
  edges.reserve(answer.edges.size());
  for (const Edge& edge : answer.edges) edges.push_back(std::uint64_t{edge.u} << 32 | edge.v);
  std::ranges::sort(edges);
  std::ranges::for_each(edges, add);
  std::ranges::for_each(answer.vertices, add);
  for (const std::vector<Vertex>& walk : answer.walks) std::ranges::for_each(walk, add);
  return static_cast<std::uint32_t>(hash);
}

std::string figures_of(const Result& answer) {
  std::ostringstream text;
  text << std::setprecision(9) << answer.cost << ' ' << answer.lower_bound << ' ' << std::hex
       << hash_of(answer);
  return text.str();
}

Instance mesh(Vertex side, Vertex terminals = 0, bool weigh_vertices = true) {
  return generate::grid(side, side,
                        {.terminals = terminals, .seed = 1, .weigh_vertices = weigh_vertices});
}

Instance hubs(Vertex vertices, Vertex terminals = 0, bool weigh_vertices = true) {
  return generate::power_law(vertices, 5,
                             {.terminals = terminals, .seed = 2, .weigh_vertices = weigh_vertices});
}

Instance in_sevenths(Instance instance) {
  std::vector<Edge> edges = edges_of(instance.graph);
  for (Edge& edge : edges) edge.weight /= 7;
  std::vector<Weight> weights(instance.graph.vertex_count());
  for (Vertex v = 0; v < weights.size(); ++v) weights[v] = instance.graph.vertex_weight(v) / 7;
  instance.graph = Graph::from_edges(instance.graph.vertex_count(), edges, weights);
  return instance;
}

Instance disks(Vertex vertices) {
  return generate::geometric(vertices, 10, {.seed = 5, .weigh_vertices = false});
}

Instance islands() {
  return generate::unit_disk(6000, 4.2, {.terminals = 900, .seed = 3, .weigh_vertices = true});
}

Options each(Options options) {
  options.components = Components::kEach;
  return options;
}

constexpr runtime::Tuning kWithoutClp{.exact = {.most_arcs_of_relaxation = 0},
                                      .forest = {.most_size_of_relaxation = 0},
                                      .tourist = {.most_vertices_without_cuts = kNoVertex}};

Result steiner(const Instance& in, const Options& options) {
  return steiner::solve_tree(in.graph, in.terminals, options, kWithoutClp);
}

Result tourist(const Instance& in, const Options& options) {
  return domination::solve_variant(in.graph, domination::Variant::kTourist, {}, options,
                                   kWithoutClp);
}

template <typename GraphOrPoints>
Result msti(const GraphOrPoints& network, const Options& options) {
  return spanning::solve_tree(network, options, kWithoutClp);
}

// The terminals of a mesh ascend row by row, so a wide `stride` pairs distant ones.
Result forest(const Instance& in, std::size_t stride, const Options& options) {
  Pairs demands;
  for (std::size_t first = 0; first + stride < in.terminals.size(); first += 2) {
    demands.pairs.emplace_back(in.terminals[first], in.terminals[first + stride]);
  }
  return steiner::solve_forest(in.graph, demands, options, kWithoutClp);
}

Result odd(const Instance& in, const Options& options) {
  return steiner::solve_forest(in.graph, OddVertices{in.terminals}, options, kWithoutClp);
}

Result subset(const Instance& in, const Options& options) {
  return dominate_subset(in.graph, in.terminals, options);
}

Result bdst(const Instance& in, const HopLimit& limit, const Options& options) {
  return shallow_tree(in.graph, in.terminals, limit, options);
}

// Each terminal starts a group, whose other members are `stride` and twice as many vertices on.
Result groups(const Instance& in, Vertex stride, const Options& options) {
  const Vertex count = in.graph.vertex_count();
  std::vector<std::vector<Vertex>> sets;
  sets.reserve(in.terminals.size());
  for (const Vertex v : in.terminals)
    sets.push_back({v, (v + stride) % count, (v + 2 * stride) % count});
  return group::solve_tree(in.graph, sets, options, kWithoutClp);
}

Result pcst(const Instance& in, const PrizeConstraints& constraints, const Options& options) {
  return prize::solve_tree(in.graph, generate::with_prizes(in, {1, 600}).prizes, constraints,
                           options, kWithoutClp);
}

Result mwcs(const Instance& in, const Options& options) {
  return prize::solve_subgraph(in.graph, generate::with_signed_weights(in, {1, 100}).signed_weights,
                               options, kWithoutClp);
}

struct Points {
  explicit Points(std::size_t count) : points(count), weights(count) {
    kernels::Random random(4);
    for (Point& point : points) point = {1000 * random.fraction(), 1000 * random.fraction()};
    for (Weight& weight : weights) weight = static_cast<Weight>(random.below(60));
  }
  [[nodiscard]] PointSet set(Distance distance) const { return {points, weights, distance}; }

  std::vector<Point> points;
  std::vector<Weight> weights;
};

// clang-format off
#define PIN(name, call, plain, searched) \
  Pin{name, [](const Options& o) { return call; }, plain, searched}

std::vector<Pin> small_pins() { return {
  PIN("SteinerExact", steiner(mesh(20, 7), o),
      "3046 3046 1c931af2", "3046 3046 1c931af2"),
  PIN("SteinerRegions", steiner(mesh(70, 300), o),
      "78248 30670 c00b3405", "76103 75356 ca4b93d"),
  PIN("SteinerPool", steiner(hubs(2000, 200), o),
      "19449 12704 b1ae2688", "18659 18659 19e2721a"),
  PIN("SteinerFractions", steiner(in_sevenths(mesh(50, 150)), o),
      "5592.28571 2247.85714 48940ad3", "5414 5377.28571 b2c7117c"),
  PIN("SteinerComponents", steiner(islands(), each(o)),
      "252240 138120 f1efee64", "249355 249355 1f19ae31"),
  PIN("ForestOfSmallTrees", odd(mesh(50, 200), o),
      "32340 17294 a2f533be", "29713 28150 ad6c98ec"),
  PIN("ForestOfALargeTree", forest(mesh(90, 400), 101, o),
      "102523 38214 736f9b20", "99465 85318 8cbb207b"),
  PIN("ForestWithHubs", forest(hubs(2000, 200), 1, o),
      "19449 12704 b1ae2688", "18664 16765 97faf021"),
  PIN("Prizes", pcst(mesh(40, 150), {}, o),
      "29395 19157 4575690b", "28486 28193 5383061"),
  PIN("PrizesInBudget", pcst(mesh(20, 40), {.root = 0, .budget = 3000}, o),
      "6375 2879 fdb079d6", "5931 5931 db2e07f1"),
  PIN("SignedWeights", mwcs(hubs(1000, 100), o),
      "483 0 26b44a5", "444 444 96bdd422"),
  PIN("GroupsLocal", groups(mesh(50, 100), 51, o),
      "28693 3854 8fcb4c74", "26333 24225 ccbf1bf9"),
  PIN("GroupsScattered", groups(in_sevenths(mesh(40, 150)), 413, o),
      "2687.71429 218.857143 c95301ef", "2371.14286 2242.14286 782a6fbf"),
  PIN("CdsRegions", connected_dominating_set(mesh(80, 0, false).graph, o),
      "2186 2133 d573e93", "2186 2135 107d093b"),
  PIN("CdsDense", connected_dominating_set(disks(7000).graph, o),
      "1445 449 c81a1ddb", "1345 1167 cd9f26dc"),
  PIN("CdsPool", connected_dominating_set(hubs(1500, 0, false).graph, o),
      "141 17 863e8fc2", "129 122 91450c8c"),
  PIN("CdsWeighted", connected_dominating_set(mesh(30).graph, o),
      "12305 5323 2c3b061f", "11743 11302 5bf8b574"),
  PIN("CdsFractions", connected_dominating_set(in_sevenths(hubs(1000)).graph, o),
      "540.142857 125.761905 24d85e6b", "438.142857 426.816457 aa11e412"),
  PIN("CdsComponents", connected_dominating_set(islands().graph, each(o)),
      "120637 37042 e7896316", "112495 111543 34b8d28"),
  PIN("Subset", subset(mesh(40, 60, false), o),
      "249 83 3edad2aa", "202 150 f1258741"),
  PIN("SubsetWeighted", subset(hubs(1500, 100), o),
      "1440 174 1535a2ed", "964 920 2d6435ea"),
  PIN("MaxLeaf", max_leaf_tree(mesh(25, 0, false).graph, o),
      "224 208 cb0a0191", "224 219 f1c1eca9"),
  PIN("TouristByLength", tourist(mesh(25, 0, false), o),
      "15734 208 f3b5fcca", "8241 3681 a99b657c"),
  PIN("TouristOnDisks", tourist(disks(800), o),
      "28072 100 31d4e726", "14296 5938 669826b6"),
  PIN("TouristByVertices", tourist(hubs(600), o),
      "2148 473 96fe1c7c", "1805 1805 166d14ca"),
  PIN("VertexCover", connected_vertex_cover(hubs(1500).graph, o),
      "40705 32655 1470773b", "39121 38187 5e5d2623"),
  PIN("MstiAsSteiner", msti(mesh(30).graph, o),
      "48360 29589 1ffe5e96", "45449 44481 e1104efb"),
  PIN("MstiFractions", msti(in_sevenths(hubs(500)).graph, o),
      "2181.85714 1135.85714 3168d490", "1926.42857 1914.1495 a1f5dd25"),
  PIN("MstiAllPoints", msti(Points(80).set(Distance::kExact), o),
      "7953.56595 6578.48479 a362acf0", "7804.30048 7750.50569 34939a00"),
  PIN("BdstRecursions", bdst(hubs(60, 12), MaxDiameter{4}, o),
      "1200 1099 b471ccd0", "1200 1200 b471ccd0"),
  PIN("BdstLayeredBound", bdst(hubs(500, 80), MaxDiameter{7}, o),
      "6970 4524 543aace4", "6832 6832 cd9983fd"),
  PIN("BdstRooted", bdst(mesh(20, 40), MaxHeight{210, 21}, o),
      "8500 3641 e438279c", "8354 8283 347275d1"),
  PIN("BdstSpanning", bdst(hubs(300), MaxDiameter{8}, o),
      "19893 19289 ffcf3398", "19671 19671 afdd200f"),
  PIN("BdstAllPoints", shallow_tree(Points(60).set(Distance::kExact), {}, MaxDiameter{5}, o),
      "10950.1544 7445.40888 33a1cec8", "10303.8201 10303.8201 a818dfaa"),
}; }

std::vector<Pin> large_pins() { return {
  PIN("SteinerRounds", steiner(hubs(45'000, 1000), o),
      "119351 70425 5a7982ce", "112708 112058 c47e0d35"),
  PIN("SteinerMeshCore", steiner(mesh(560, 3000), o),
      "1907701 619443 49d56a82", "1855202 1800223 1c15928e"),
  PIN("SteinerInPlace", steiner(mesh(560, 900), o),
      "1029122 310733 299096b7", "1000063 965949 4f878a62"),
  PIN("SteinerCore", steiner(hubs(140'000, 1400), o),
      "181157 104883 21108996", "171727 170766 b69d4484"),
  PIN("ForestInOnePass", forest(hubs(140'000, 1400), 1, o),
      "181157 104883 21108996", "171732 145218 4c239efb"),
  PIN("CdsOneTrajectory", connected_dominating_set(hubs(190'000, 0, false).graph, o),
      "17519 4588 6a37cdc1", "16489 14391 c889d419"),
  PIN("CdsWeighted", connected_dominating_set(mesh(320).graph, o),
      "1405818 590260 6fdf18db", "1342455 1092801 c83f2394"),
  PIN("MstiBatches", msti(mesh(330).graph, o),
      "5962154 2230548 1e5d5e21", "5731758 5505300 11776981"),
  PIN("MstiOneTrajectory", msti(hubs(190'000).graph, o),
      "5871231 2389500 adbfb4f1", "5144227 5088553 4d963727"),
  PIN("MstiNearPoints", msti(Points(1000).set(Distance::kRounded), o),
      "31402 25097 2e80aed0", "30279 25097 86bccfe3"),
  PIN("BdstOnAMesh", bdst(mesh(170, 300), MaxDiameter{350}, o),
      "203748 61929 3903c01c", "192174 176455 fb044e66"),
  PIN("BdstOneTrajectory", bdst(hubs(190'000, 1900), MaxDiameter{11}, o),
      "251853 140260 fcb56625", "239653 232079 d95a711"),
  PIN("BdstNearPoints", shallow_tree(Points(1000).set(Distance::kRounded), {}, MaxDiameter{12}, o),
      "60677 48738 a08d5cd6", "56780 48738 e696d0ca"),
}; }
// clang-format on

class Pinned : public ::testing::TestWithParam<Pin> {};

TEST_P(Pinned, KeepsItsCostItsBoundAndItsAnswer) {
  const Pin& pin = GetParam();
  EXPECT_EQ(figures_of(pin.solve({.preset = Preset::kPlain, .use_metis = false})), pin.plain);
  const Result searched = pin.solve({.use_metis = false});
  EXPECT_EQ(figures_of(searched), pin.searched);
  EXPECT_FALSE(searched.statistics.counters.contains("bound.linear_programs"));
}

INSTANTIATE_TEST_SUITE_P(Small, Pinned, ::testing::ValuesIn(small_pins()),
                         ::testing::PrintToStringParamName());
INSTANTIATE_TEST_SUITE_P(Large, Pinned, ::testing::ValuesIn(large_pins()),
                         ::testing::PrintToStringParamName());

}  // namespace
}  // namespace orbweave::testing
