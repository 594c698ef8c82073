#include "domination/bound/packing.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "domination/colouring.hpp"
#include "kernels/depth_first.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

struct Offering {
  Weight price;  // For each unit.
  std::uint64_t units;
};

// The least that `wanted` units cost, if there are so many. Halving by selection takes O(n).
Weight cheapest_units(std::span<Offering> offerings, std::uint64_t wanted) {
  Weight cost = 0;
  while (offerings.size() > 1) {
    const std::span<Offering> cheaper = offerings.first(offerings.size() / 2);
    std::ranges::nth_element(offerings, cheaper.end(), {}, &Offering::price);
    std::uint64_t units = 0;
    Weight all = 0;
    for (const Offering& offering : cheaper) {
      units += offering.units;
      all += offering.price * static_cast<double>(offering.units);
    }
    if (units >= wanted) {
      offerings = cheaper;
    } else {
      cost += all;
      wanted -= units;
      offerings = offerings.subspan(cheaper.size());
    }
  }
  return offerings.empty() ? cost : cost + offerings[0].price * static_cast<double>(wanted);
}

// The degree count under other weights.
Weight count_degrees(const Problem& problem, std::span<const Weight> weights) {
  const Vertex vertex_count = problem.graph.vertex_count();
  // A run of vertices at one price is one offering, which spares regular graphs the selection.
  std::vector<Offering> offerings;
  const auto offer = [&](Vertex v, std::uint64_t units) {
    if (units == 0) return;
    const Weight price = weights[v] / static_cast<double>(units);
    if (offerings.empty() || offerings.back().price != price) offerings.push_back({price, 0});
    offerings.back().units += units;
  };
  if (!problem.targets.empty()) {
    const Colouring colours(problem);
    for (Vertex v = 0; v < vertex_count; ++v) offer(v, colours.yield(v));
    return cheapest_units(offerings, problem.targets.size());
  }
  if (vertex_count <= 2) return std::ranges::min(weights);
  for (Vertex v = 0; v < vertex_count; ++v) offer(v, kernels::degree(problem.graph.csr(), v) - 1);
  return cheapest_units(offerings, vertex_count - 2);
}

// Returns the weight of the vertices that separate two targets, and makes them free in `weights`.
// A stop on the way leaves them all unpaid.
Weight pay_for_cuts(const Problem& problem, std::span<Weight> weights) {
  std::vector<bool> cuts;
  const auto find_cuts = [&] {
    cuts = kernels::cut_vertices(
        problem.context.team, problem.graph.csr(), problem.targets,
        [&](std::size_t arcs) { problem.context.monitor.work_or_throw(arcs); });
  };
  if (problem.context.monitor.attempt(find_cuts)) return 0;
  Weight paid = 0;
  for (std::size_t v = 0; v < weights.size(); ++v) {
    if (!cuts[v]) continue;
    paid += weights[v];
    weights[v] = 0;
  }
  return paid;
}

// The dual of the covering program gives each target a value, such that the targets that a vertex
// dominates add up to no more than its weight.
class Packing {
 public:
  Packing(const Problem& problem, std::span<const Weight> weights)
      : problem_(problem), weights_(weights) {
    const std::size_t count =
        problem.targets.empty() ? problem.graph.vertex_count() : problem.targets.size();
    targets_ =
        kernels::collect<Vertex>(problem.context.team, count, [&](std::size_t index, auto& out) {
          const Vertex v =
              problem.targets.empty() ? static_cast<Vertex>(index) : problem.targets[index];
          if (least_around(v, weights) > 0) out.push_back(v);
        });
    // A target with few neighbours uses up the least.
    const Csr& csr = problem.graph.csr();
    kernels::sort(problem.context.team, std::span(targets_), [&](Vertex a, Vertex b) {
      return kernels::degree(csr, a) < kernels::degree(csr, b);
    });
  }

  // Each target in turn takes all that is left. That suits sparse graphs.
  [[nodiscard]] Weight greedily() const {
    std::vector<Weight> reduced_costs(weights_.begin(), weights_.end());
    return raise(reduced_costs, reduced_costs);
  }

  // First each vertex shares its weight evenly among its targets. That suits dense ones.
  [[nodiscard]] Weight evenly() const {
    std::vector<Weight> shares(weights_.size());
    for (const Vertex target : targets_) for_around(target, [&](Vertex v) { shares[v] += 1; });
    for (std::size_t v = 0; v < shares.size(); ++v)
      shares[v] = weights_[v] / std::max(1.0, shares[v]);
    std::vector<Weight> reduced_costs(weights_.begin(), weights_.end());
    const Weight shared = raise(shares, reduced_costs);
    return shared + raise(reduced_costs, reduced_costs);
  }

 private:
  template <typename Visit>
  void for_around(Vertex target, const Visit& visit) const {
    visit(target);
    for (const Vertex v : problem_.graph.neighbours(target)) visit(v);
  }

  [[nodiscard]] Weight least_around(Vertex target, std::span<const Weight> values) const {
    Weight least = kernels::kInfinity;
    for_around(target, [&](Vertex v) { least = std::min(least, values[v]); });
    return least;
  }

  // Each target takes the least of the `limits` around it out of the `reduced_costs` around it.
  Weight raise(std::span<const Weight> limits, std::span<Weight> reduced_costs) const {
    Weight total = 0;
    const auto fetch = [&](Vertex v) { kernels::prefetch(&limits[v]); };
    kernels::for_each_row(problem_.graph.csr(), targets_, fetch, fetch, [&](std::size_t index) {
      const Weight value = least_around(targets_[index], limits);
      if (value <= 0) return;
      for_around(targets_[index], [&](Vertex v) { reduced_costs[v] -= value; });
      total += value;
    });
    return total;
  }

  const Problem& problem_;
  std::span<const Weight> weights_;
  std::vector<Vertex> targets_;  // Those that no free vertex dominates.
};

}  // namespace

Weight counting_bound(const Problem& problem) {
  return count_degrees(problem, problem.weights);
}

Weight packing_bound(const Problem& problem) {
  const auto [forced, rest] = packing_terms(problem);
  return forced + rest;
}

PackingTerms packing_terms(const Problem& problem) {
  std::vector<Weight> weights(problem.weights.begin(), problem.weights.end());
  const Weight forced = pay_for_cuts(problem, weights);
  Weight rest = count_degrees(problem, weights);
  if (problem.context.monitor.poll()) return {forced, rest};
  const Packing packing(problem, weights);
  if (!problem.context.monitor.poll()) rest = std::max(rest, packing.greedily());
  if (!problem.context.monitor.poll()) rest = std::max(rest, packing.evenly());
  return {forced, rest};
}

Weight edge_packing_bound(const Problem& problem, bool force_cuts) {
  const GraphView& graph = problem.graph;
  std::vector<Weight> reduced_costs(problem.weights.begin(), problem.weights.end());
  Weight total = force_cuts ? pay_for_cuts(problem, reduced_costs) : 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Vertex u : graph.neighbours(v)) {
      if (reduced_costs[v] == 0) break;
      const Weight value = std::min(reduced_costs[v], reduced_costs[u]);
      reduced_costs[v] -= value;
      reduced_costs[u] -= value;
      total += value;
    }
  }
  return total;
}

}  // namespace orbweave::domination
