#include "shallow/breadth_first.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <vector>

#include "kernels/simulation.hpp"
#include "orbweave/generate.hpp"

namespace orbweave::shallow {
namespace {

std::vector<Hops> textbook_hops(const Graph& graph, const Root& root) {
  std::vector<Hops> hops(graph.vertex_count(), kUnreached);
  std::vector<Vertex> queue(root.ends().begin(), root.ends().end());
  for (const Vertex end : queue) hops[end] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Vertex v : graph.neighbours(queue[next])) {
      if (hops[v] != kUnreached) continue;
      hops[v] = hops[queue[next]] + 1;
      queue.push_back(v);
    }
  }
  return hops;
}

// The grid's levels are cut into stretches that go several levels at once, and the small world's
// are found bottom-up, in two blocks.
TEST(ConcurrentBreadthFirst, EveryTeamFindsTheTextbookHops) {
  for (const Instance& drawn : {generate::grid(181, 181), generate::power_law(20'000, 2)}) {
    const Vertex middle = drawn.graph.vertex_count() / 2;
    for (const Root& root : {Root(middle), Root(middle, drawn.graph.neighbours(middle).front())}) {
      const std::vector<Hops> expected = textbook_hops(drawn.graph, root);
      const auto check = [&](const kernels::Team& team) {
        EXPECT_TRUE(std::ranges::equal(hops_from(drawn.graph, root, team), expected))
            << team.size();
      };
      for (const std::size_t threads : {1U, 2U, 3U}) kernels::Team::run(threads, nullptr, check);
      kernels::Simulation simulation(64);
      check(kernels::Team(simulation));
    }
  }
}

}  // namespace
}  // namespace orbweave::shallow
