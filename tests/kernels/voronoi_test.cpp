#include "kernels/voronoi.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "kernels/random.hpp"
#include "orbweave/generate.hpp"
#include "tests/support/edges.hpp"

namespace orbweave::kernels {
namespace {

struct Deaf {
  static void on_open(std::size_t /*shard*/) {}
  static void on_leg(std::size_t /*shard*/, const Offer& /*offer*/, Label& /*label*/,
                     bool /*same_tree*/) {}
  static void on_link(std::size_t /*shard*/, const Offer& /*offer*/) {}
  static void on_work(std::size_t /*arcs*/) {}
};

// Bellman's conditions, which only the true distances meet.
void expect_exact_up_to_its_level(const Voronoi& diagram, const Graph& graph) {
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Label& label = diagram[v];
    ASSERT_EQ(label.state == Label::kSettled,
              diagram.levels().of(label.distance()) <= diagram.level());
    if (label.paid) continue;
    Weight reach = kInfinity;
    for (const Vertex u : graph.neighbours(v)) {
      if (diagram[u].state != Label::kSettled) continue;
      const Weight leg = diagram[u].distance() + graph.edge_weight(u, v).value();
      reach = std::min(reach, leg);
      if (u != label.parent) continue;
      ASSERT_EQ(label.reach, leg);
      ASSERT_EQ(label.site, diagram[u].site);
    }
    ASSERT_EQ(label.reach, reach);
  }
}

TEST(Voronoi, StaysExactAsItGrowsAndPathsArePaid) {
  const Instance grid = generate::grid(110, 110, {.terminals = 40, .vertex_weights = {0, 30}});
  for (const std::size_t shards : {1U, 3U}) {
    Team::run(shards, nullptr, [&](const Team& team) {
      Voronoi diagram(grid.graph.csr(), grid.terminals, Levels(0.5), team, shards,
                      Buffer<Label>(grid.graph.vertex_count()));
      Deaf listener;
      for (Level level = 0; level != kNoPriority; level = diagram.next_level()) {
        diagram.advance(level, listener);
        std::vector<Vertex> ends;
        for (Vertex v = level % 97; v < grid.graph.vertex_count(); v += 997) {
          if (diagram[v].reach < kInfinity) ends.push_back(v);
        }
        diagram.absorb_paths(ends);
        diagram.advance(level, listener);
        expect_exact_up_to_its_level(diagram, grid.graph);
      }
    });
  }
}

struct WorkCounter : Deaf {
  void on_work(std::size_t more) { arcs += more; }
  std::size_t arcs = 0;
};

// Behind one heavy edge, all distances fall into one bucket.
TEST(Voronoi, DoesLinearWorkWhereEdgesAreTinyBesideTheDistances) {
  constexpr Vertex kSide = 100;
  Random random(1);
  std::vector<Edge> edges = edges_of(generate::grid(kSide, kSide).graph);
  for (Edge& edge : edges) edge.weight = std::floor(std::exp2(24 * random.fraction()));
  const Vertex site = kSide * kSide;
  edges.push_back({0, site, 1e14});
  const Graph graph = Graph::from_edges(site + 1, edges);
  std::vector<std::vector<Vertex>> parents;
  for (const std::size_t shards : {1U, 3U}) {
    Team::run(shards, nullptr, [&](const Team& team) {
      Voronoi diagram(graph.csr(), {&site, 1}, Levels(0.5), team, shards, Buffer<Label>(site + 1));
      WorkCounter listener;
      for (Level level = 0; level != kNoPriority; level = diagram.next_level())
        diagram.advance(level, listener);
      expect_exact_up_to_its_level(diagram, graph);
      EXPECT_LT(listener.arcs, 2 * graph.csr().heads.size());
      parents.emplace_back();
      for (Vertex v = 0; v < site; ++v) parents.back().push_back(diagram[v].parent);
    });
  }
  EXPECT_TRUE(parents.front() == parents.back());
}

}  // namespace
}  // namespace orbweave::kernels
