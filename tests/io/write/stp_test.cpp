#include <limits>

#include "io/graph/records.hpp"
#include "orbweave/io.hpp"
#include "tests/io/random_instance.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

using ::testing::HasSubstr;

class StpWrite : public Scratch {
 protected:
  void expect_round_trip(const Instance& instance, const std::string& name, int threads) {
    EXPECT_THAT(write(folder / name, instance), ::testing::IsEmpty());
    const Instance copy = read(folder / name, {threads});
    EXPECT_TRUE(same_arrays(copy.graph.csr(), instance.graph.csr()));
    EXPECT_EQ(copy.terminals, instance.terminals);
    EXPECT_TRUE(same_bits<Point>(copy.coordinates, instance.coordinates));
    EXPECT_EQ(copy.fixed_cost, instance.fixed_cost);
  }
};

TEST_F(StpWrite, WritesIntegersWithNoPointOrExponent) {
  const std::vector<Edge> edges{{2, 1, 0.1}, {1, 0, 1e15}};
  Instance instance = numbered(Graph::from_edges(3, edges));
  instance.terminals = {0, 2};
  write(folder / "out", instance, Format::kStp);
  EXPECT_EQ(bytes_of(folder / "out"),
            "33D32945 STP File, STP Format Version 1.0\n\n"
            "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 1000000000000000\nE 2 3 0.1\nEND\n\n"
            "SECTION Terminals\nTerminals 2\nT 1\nT 3\nEND\n\nEOF\n");
}

TEST_F(StpWrite, RoundTripsBitForBit) {
  kernels::Random random(1);
  for (int round = 0; round < 30; ++round) {
    for (const char* name : {"out.stp", "out.stp.gz", "out.stp.bz2", "out.stp.xz", "out.stp.zst"}) {
      SCOPED_TRACE(std::to_string(round) + ' ' + name);
      const auto vertices = static_cast<Vertex>(1 + random.below(30));
      expect_round_trip(random_instance(random, vertices, random.below(60)), name, 1);
    }
  }
}

TEST_F(StpWrite, RoundTripsAFileOfManyChunksAtAnyThreadCount) {
  kernels::Random random(2);
  const Instance instance = random_instance(random, 40'000, 100'000);
  for (const int threads : kThreadCounts) {
    expect_round_trip(instance, "out.stp", threads);
    expect_round_trip(instance, "out.stp.zst", threads);
  }
}

TEST_F(StpWrite, RoundTripsGraphsWithNoEdges) {
  expect_round_trip({}, "out.stp", 1);
  for (const std::uint64_t extra : {0U, 1U}) {
    const auto vertices = static_cast<Vertex>(io::kMostUnnamedVertices + extra);
    expect_round_trip(numbered(Graph::from_edges(vertices, {})), "out.stp", 2);
  }
}

TEST_F(StpWrite, RefusesAnInstanceThatCouldNotBeReadBack) {
  const Graph graph = Graph::from_edges(1, {});
  const auto error_for = [&](Instance instance) {
    instance.labels = Labels::from_one(1);
    return error_of([&] { write(folder / "out.stp", instance); });
  };
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  EXPECT_THAT(error_for({.graph = graph, .terminals = {1}}), HasSubstr("the terminal 1"));
  EXPECT_THAT(error_for({.graph = graph, .coordinates = {{}, {}}}), HasSubstr("coordinates"));
  EXPECT_THAT(error_for({.graph = graph, .coordinates = {{0, kInfinity}}}), HasSubstr("finite"));
  EXPECT_THAT(error_for({.graph = graph, .fixed_cost = -1}), HasSubstr("the fixed cost -1"));
  EXPECT_TRUE(std::filesystem::is_empty(folder));
}

}  // namespace
}  // namespace orbweave::test
