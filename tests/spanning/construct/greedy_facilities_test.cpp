#include "spanning/construct/greedy_facilities.hpp"

#include "tests/spanning/support.hpp"

namespace orbweave::spanning {
namespace {

TEST(GreedyFacilities, EachStepTakesTheLiteralLeastRatio) {
  for_small_problems(1200, 16, {}, [](const Problem& problem, const Graph& graph) {
    std::vector<bool> served(graph.vertex_count());
    std::vector<Vertex> open;
    const auto price = [&](Vertex v) {
      return std::ranges::count(open, v) > 0 ? 0 : graph.vertex_weight(v);
    };
    const auto step = [&](Weight ratio, Vertex facility, std::span<const Vertex> clients) {
      Weight least = std::numeric_limits<Weight>::infinity();
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        std::vector<Weight> costs(served[v] ? 0 : 1);
        for (const Vertex u : graph.neighbours(v)) {
          if (!served[u]) costs.push_back(graph.edge_weight(u, v).value());
        }
        least = std::min(least, least_share(price(v), costs, 0));
      }
      Weight cost = price(facility);
      for (const Vertex client : clients) {
        EXPECT_FALSE(served[client]);
        served[client] = true;
        cost += client == facility ? 0 : graph.edge_weight(client, facility).value();
      }
      if (std::ranges::count(open, facility) == 0) open.push_back(facility);
      EXPECT_NEAR(ratio, least, least * 1e-12);
      EXPECT_NEAR(cost / static_cast<double>(clients.size()), least, least * 1e-12);
    };
    const Facilities facilities = greedy_facilities(problem, step);
    std::ranges::sort(open);
    EXPECT_EQ(facilities.open, open);
    EXPECT_EQ(served, std::vector<bool>(served.size(), true));
  });
}

}  // namespace
}  // namespace orbweave::spanning
