#include "domination/bound/degree_count.hpp"

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

#include "kernels/flags.hpp"
#include "kernels/random.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

struct Offering {
  Weight price;  // For each unit.
  std::uint64_t units;
};
using Offerings = kernels::PageVector<Offering>;

// What is offered below a price, and at it.
struct Supply {
  Weight cost_below = 0;
  std::uint64_t units_below = 0;
  std::uint64_t units_at = 0;

  Supply operator+(const Supply& other) const {
    return {cost_below + other.cost_below, units_below + other.units_below,
            units_at + other.units_at};
  }
};

Weight choose_pivot(const Offerings& offerings, kernels::Random& random) {
  std::array<Weight, 15> prices{};
  if (offerings.size() <= 4 * prices.size()) return offerings[offerings.size() / 2].price;
  for (Weight& price : prices) price = offerings[random.below(offerings.size())].price;
  std::ranges::sort(prices);
  return prices[prices.size() / 2];
}

// The least that `wanted` units cost, if there are so many.
Weight cheapest_units(const kernels::Team& team, Offerings offerings, std::uint64_t wanted) {
  kernels::Random random(0);
  Weight cost = 0;
  while (wanted > 0 && !offerings.empty()) {
    const Weight pivot = choose_pivot(offerings, random);
    const Supply supply = kernels::reduce(team, offerings.size(), Supply{}, [&](std::size_t index) {
      const auto [price, units] = offerings[index];
      const std::uint64_t below = price < pivot ? units : 0;
      return Supply{price * static_cast<double>(below), below, price == pivot ? units : 0};
    });
    const bool is_below = supply.units_below >= wanted;
    if (!is_below) {
      const std::uint64_t at_pivot = std::min(supply.units_at, wanted - supply.units_below);
      cost += supply.cost_below + pivot * static_cast<double>(at_pivot);
      wanted -= supply.units_below + at_pivot;
      if (wanted == 0) break;
    }
    offerings = kernels::collect<Offering, Offerings>(
        team, offerings.size(), [&](std::size_t index, auto& out) {
          const Weight price = offerings[index].price;
          if (is_below ? price < pivot : price > pivot) out.push_back(offerings[index]);
        });
  }
  return cost;
}

}  // namespace

Weight count_degrees(const Problem& problem) {
  const kernels::Team& team = problem.context.team;
  const GraphView& graph = problem.graph;
  const auto cheapest = [&](std::uint64_t wanted, const auto& units_of) {
    // A run of vertices at one price is one offering, which spares regular graphs the selection.
    const auto offer = [&](Vertex v, std::vector<Offering>& out) {
      const std::uint64_t units = units_of(v);
      if (units == 0) return;
      const Weight price = problem.weights[v] / static_cast<double>(units);
      if (out.empty() || out.back().price != price) out.push_back({price, 0});
      out.back().units += units;
    };
    return cheapest_units(
        team, kernels::collect_rows<Offering, Offerings>(team, graph.csr().offsets, offer), wanted);
  };
  if (!problem.targets.empty()) {
    const kernels::Flags is_target = kernels::flags_of(team, graph.vertex_count(), problem.targets);
    return cheapest(problem.targets.size(), [&](Vertex v) {
      std::uint64_t targets = is_target[v];
      for (const Vertex u : graph.neighbours(v)) targets += is_target[u];
      return targets;
    });
  }
  if (graph.vertex_count() <= 2) return std::ranges::min(problem.weights);
  return cheapest(graph.vertex_count() - 2,
                  [&](Vertex v) { return kernels::degree(graph.csr(), v) - 1; });
}

}  // namespace orbweave::domination
