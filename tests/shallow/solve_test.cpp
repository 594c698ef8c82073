// What holds for every row of the table of algorithms.
#include <gmock/gmock.h>

#include <cmath>
#include <string>

#include "orbweave/generate.hpp"
#include "orbweave/shallow.hpp"
#include "tests/support/bound_checks.hpp"
#include "tests/support/brute_shallow.hpp"
#include "tests/support/brute_spanning.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::shallow {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

template <typename Input>
Result checked_tree(const Input& input, std::span<const Vertex> terminals, const HopLimit& limit,
                    const Options& options) {
  Result tree = shallow_tree(input, terminals, limit, options);
  EXPECT_EQ(verify_shallow_tree(input, terminals, limit, tree).fault, "");
  EXPECT_TRUE(tree.diameter && !tree.centre.empty());
  return tree;
}

HopLimit with_hops(HopLimit limit, Hops hops) {
  std::visit([hops](auto& most) { most.hops = hops; }, limit);
  return limit;
}

std::vector<std::string> all_names() {
  std::vector<std::string> names{"auto"};
  for (const AlgorithmInfo& info : shallow_tree_algorithms()) names.emplace_back(info.name);
  return names;
}

class EachShallow : public ::testing::TestWithParam<std::string> {
 protected:
  template <typename Input>
  static void expect_bounds(const Input& input, const Graph& graph,
                            std::span<const Vertex> terminals, const HopLimit& limit) {
    const auto optimum_at = [&](const HopLimit& other) {
      return testing::cheapest_shallow_tree(graph, terminals, other);
    };
    const Weight optimum = optimum_at(limit);
    // At this epsilon, Proc1 recurses from 4 terminals on.
    Options options{
        .algorithm = GetParam(), .preset = Preset::kPlain, .threads = 1, .epsilon = 0.2};
    try {
      const Result plain = checked_tree(input, terminals, limit, options);
      options.preset = Preset::kDefault;
      const Result improved = checked_tree(input, terminals, limit, options);
      EXPECT_LE(improved.cost, plain.cost + testing::rounding_at(graph, plain.cost));
      testing::expect_bounds_hold(graph, plain, optimum);
      testing::expect_bounds_hold(graph, improved, optimum);
    } catch (const HopLimitError& error) {
      EXPECT_EQ(optimum, INFINITY);
      EXPECT_EQ(optimum_at(with_hops(limit, error.smallest() - 1)), INFINITY);
      EXPECT_LT(optimum_at(with_hops(limit, error.smallest())), INFINITY);
    }
  }
};

TEST_P(EachShallow, BoundAndGuaranteeHoldAgainstBruteForce) {
  for (std::uint64_t seed = 0; seed < testing::seed_count(770) && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    // Diameters from 0 to 7, and then heights from 1 to 3.
    const auto kind = static_cast<Hops>(seed % 11);
    const auto limit_on = [&](const Graph& graph) -> HopLimit {
      if (kind < 8) return MaxDiameter{kind};
      return MaxHeight{static_cast<Vertex>(seed % graph.vertex_count()), kind - 7};
    };
    Instance drawn = testing::small_instance(seed, 9);
    if (seed % 5 == 0) drawn.terminals.clear();
    expect_bounds(drawn.graph, drawn.graph, drawn.terminals, limit_on(drawn.graph));

    if (seed % 2 == 0) continue;
    const Instance points = testing::small_points(seed, 7);
    std::erase_if(drawn.terminals, [&](Vertex v) { return v >= points.coordinates.size(); });
    expect_bounds(points.point_set(), testing::complete_graph(points.point_set()), drawn.terminals,
                  limit_on(points.graph));
  }
}

TEST_P(EachShallow, AnswerIsTheSameAtAnyThreadCount) {
  const Instance ties = generate::power_law(
      150, 3, {.terminals = 18, .edge_weights = {0, 3}, .vertex_weights = {0, 2}});
  for (const HopLimit& limit :
       {HopLimit(MaxDiameter{6}), HopLimit(MaxDiameter{7}), HopLimit(MaxHeight{0, 3})}) {
    Options options{.algorithm = GetParam(), .threads = 1};
    const Result serial = checked_tree(ties.graph, ties.terminals, limit, options);
    options.threads = 4;
    const Result parallel = checked_tree(ties.graph, ties.terminals, limit, options);
    EXPECT_EQ(parallel.lower_bound, serial.lower_bound);
    EXPECT_EQ(parallel.edges, serial.edges);
  }
}

TEST_P(EachShallow, SolvesOrRefusesALongPathAndAWideStar) {
  constexpr Vertex kSize = 100'000;
  for (const auto& [graph, diameter] : {std::pair{generate::grid(1, kSize).graph, kSize - 1},
                                        std::pair{generate::star(kSize).graph, 2U}}) {
    try {
      const Result tree = checked_tree(graph, {}, MaxDiameter{diameter},
                                       {.algorithm = GetParam(), .memory_limit = 1 << 28});
      EXPECT_EQ(tree.status, Status::kOptimal);
    } catch (const LimitError& error) {
      EXPECT_THAT(GetParam(), ::testing::Not(::testing::AnyOf("auto", "graft")));
      EXPECT_THAT(error.what(), HasSubstr("graft fits any size"));
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Shallow, EachShallow, ::testing::ValuesIn(all_names()),
                         [](const auto& row) {
                           std::string name = row.param;
                           std::ranges::replace(name, '-', '_');
                           return name;
                         });

TEST(Graft, MeetsTheTightestLimitOfALargeGraph) {
  const generate::Settings settings{.terminals = 3000};
  for (const Instance& large :
       {generate::grid(120, 120, settings), generate::power_law(15'000, 2, settings)}) {
    Hops smallest = 0;
    try {
      (void)shallow_tree(large.graph, large.terminals, MaxDiameter{2});
    } catch (const HopLimitError& error) {
      smallest = error.smallest();
    }
    for (const Hops diameter : {smallest, smallest + 1}) {
      const Result tree = checked_tree(large.graph, large.terminals, MaxDiameter{diameter},
                                       {.algorithm = "graft", .preset = Preset::kPlain});
      EXPECT_GE(tree.diameter, smallest);
      EXPECT_EQ(tree.guarantee, std::nullopt);
    }
  }
}

TEST(ShallowTree, AutoReportsTheSmallestFactorEarned) {
  const Instance grid = generate::grid(8, 8, {.terminals = 24});
  EXPECT_EQ(shallow_tree(grid.graph, grid.terminals, MaxDiameter{14}).guarantee, 24);
  EXPECT_EQ(shallow_tree(grid.graph, {}, MaxDiameter{63}).guarantee, 1);
}

TEST(ShallowTree, AStopInsideTheRecursionReturnsATreeWithNoFactor) {
  const Instance drawn = generate::power_law(100, 3, {.terminals = 20});
  for (const char* algorithm : {"st", "proc1"}) {
    const std::stop_source source;
    const auto stop_at_roots = [&](const Progress& progress) {
      if (progress.phase == "trying roots") source.request_stop();
    };
    const Result tree = checked_tree(
        drawn.graph, drawn.terminals, MaxDiameter{6},
        {.algorithm = algorithm, .stop_token = source.get_token(), .on_progress = stop_at_roots});
    EXPECT_EQ(tree.status, Status::kInterrupted);
    EXPECT_EQ(tree.algorithm, "graft");
    EXPECT_EQ(tree.guarantee, std::nullopt);
  }
}

TEST(ShallowTree, AStopOnTheWayToACentreGivesATreeOnlyIfARootHasMetTheLimit) {
  constexpr Vertex kSide = 300;  // Enough for one search to look at the stop token.
  const Instance grid = generate::grid(kSide, kSide);
  const std::vector<Vertex> corners{0, kSide - 1, kSide * (kSide - 1), kSide * kSide - 1};
  const auto stopped_tree = [&](Hops diameter) {
    const std::stop_source source;
    const auto stop_at_centres = [&](const Progress& progress) {
      if (progress.phase == "finding a centre") source.request_stop();
    };
    return checked_tree(grid.graph, corners, MaxDiameter{diameter},
                        {.stop_token = source.get_token(), .on_progress = stop_at_centres});
  };
  const Result tree = stopped_tree(4 * kSide);
  EXPECT_EQ(tree.status, Status::kInterrupted);
  EXPECT_EQ(tree.algorithm, "fewest-hops");
  // The middle of the grid would meet this limit, so the run must not call it infeasible.
  EXPECT_THROW((void)stopped_tree(2 * kSide), LimitError);
}

TEST(ShallowTree, ServesComponentsByTheLongestOrByTheRoots) {
  const std::vector<Edge> edges{{0, 2, 1}, {2, 4, 1}, {1, 3, 1}, {3, 5, 1}, {5, 6, 1}};
  const Graph paths = Graph::from_edges(7, edges);
  const Options each{.components = Components::kEach};
  EXPECT_THAT([&] { (void)shallow_tree(paths, {}, MaxDiameter{1}, each); },
              ThrowsMessage<HopLimitError>(HasSubstr("works is 3")));
  const Result both = shallow_tree(paths, {}, MaxDiameter{3}, each);
  EXPECT_THAT(both.centre, ElementsAre(2, 3, 5));
  EXPECT_EQ(verify_shallow_tree(paths, {}, MaxDiameter{3}, both, {Components::kEach}).fault, "");
  const Result rooted =
      shallow_tree(paths, {}, MaxHeight{2, 1}, {.components = Components::kLargest});
  EXPECT_THAT(rooted.vertices, ElementsAre(0, 2, 4));
  EXPECT_EQ(verify_shallow_tree(paths, {}, MaxHeight{2, 1}, rooted, {Components::kLargest}).fault,
            "");
  EXPECT_FALSE(verify_shallow_tree(paths, {}, MaxHeight{2, 1}, rooted, {Components::kEach}).ok());
  EXPECT_THROW((void)shallow_tree(paths, {}, MaxHeight{2, 9}, each), DisconnectedError);
}

TEST(ShallowTree, RefusesBadArguments) {
  const Graph path = generate::grid(1, 3).graph;
  EXPECT_THROW((void)shallow_tree(path, {}, MaxHeight{3, 2}), InputError);
  EXPECT_THROW((void)shallow_tree(path, std::vector<Vertex>{3}, MaxDiameter{2}), InputError);
  EXPECT_THROW((void)shallow_tree(path, {}, MaxDiameter{2}, {.algorithm = "proc1", .epsilon = 1}),
               InputError);
}

}  // namespace
}  // namespace orbweave::shallow
