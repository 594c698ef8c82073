#include "tests/support/literal_branches.hpp"

#include <algorithm>
#include <bit>
#include <functional>
#include <numeric>
#include <utility>

#include "tests/support/infinity.hpp"

namespace orbweave::testing {
namespace {

using Link = std::pair<std::size_t, std::size_t>;

std::size_t size_of(std::uint32_t set) {
  return static_cast<std::size_t>(std::popcount(set));
}

// The weight strictly between each two nodes, by Floyd and Warshall's algorithm.
std::vector<std::vector<Weight>> all_distances(const std::vector<Weight>& weights,
                                               const std::vector<Link>& links) {
  const std::size_t size = weights.size();
  std::vector between(size, std::vector(size, kInfinity));
  for (const auto& [u, v] : links) between[u][v] = between[v][u] = 0;
  for (std::size_t via = 0; via < size; ++via) {
    for (std::size_t u = 0; u < size; ++u) {
      for (std::size_t v = 0; v < size; ++v) {
        between[u][v] = std::min(between[u][v], between[u][via] + weights[via] + between[via][v]);
      }
    }
  }
  return between;
}

}  // namespace

LiteralBranches::LiteralBranches(const GraphView& graph, std::span<const Vertex> roots,
                                 std::span<const Edge> forest,
                                 std::span<const std::vector<Vertex>> groups)
    : tree_count_(groups.size() + roots.size()),
      weights_(graph.csr().vertex_weights.begin(), graph.csr().vertex_weights.end()) {
  std::vector<Vertex> node_of(graph.vertex_count());
  std::iota(node_of.begin(), node_of.end(), Vertex{0});
  for (const Edge& edge : forest) {
    std::ranges::replace(node_of, Vertex{node_of[edge.u]}, Vertex{node_of[edge.v]});
  }

  std::vector<Link> links;
  const auto add_node = [&](Weight weight, const std::vector<Vertex>& neighbours) {
    for (const Vertex v : neighbours) links.emplace_back(weights_.size(), node_of[v]);
    weights_.push_back(weight);
    return weights_.size() - 1;
  };
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    if (node_of[u] == u) vertex_centres_.push_back(u);
    for (const Vertex v : graph.neighbours(u)) {
      if (node_of[u] >= node_of[v]) continue;
      edge_centres_.push_back(add_node(graph.edge_weight(u, v).value(), {u, v}));
    }
  }
  // A pendant's weight keeps paths from crossing it, and a leaf's is never counted.
  std::vector<std::size_t> pendants;
  for (const std::vector<Vertex>& group : groups) pendants.push_back(add_node(kInfinity, group));
  for (const Vertex root : roots) {
    weights_[node_of[root]] = 0;
    pendants.push_back(add_node(kInfinity, {root}));
  }
  measure_branches(all_distances(weights_, links), pendants);
}

// A branch with two tips or more runs to a fork, and splits its tips there.
void LiteralBranches::measure_branches(const std::vector<std::vector<Weight>>& between,
                                       std::span<const std::size_t> pendants) {
  branch_.resize(std::size_t{1} << tree_count_);
  for (TreeSet tips = 1; tips < branch_.size(); ++tips) {
    if (size_of(tips) > 3) continue;
    tip_sets_.push_back(tips);
    std::vector<Weight>& costs = branch_[tips];
    costs = size_of(tips) == 1 ? between[pendants[size_of(tips - 1)]]
                               : std::vector(weights_.size(), kInfinity);
    for (TreeSet part = (tips - 1) & tips; part != 0; part = (part - 1) & tips) {
      for (std::size_t fork = 0; fork < costs.size(); ++fork) {
        const Weight beyond = branch_[part][fork] + branch_[tips ^ part][fork];
        for (std::size_t centre = 0; centre < costs.size(); ++centre) {
          const Weight stem = centre == fork ? 0 : between[fork][centre] + weights_[fork];
          costs[centre] = std::min(costs[centre], stem + beyond);
        }
      }
    }
  }
}

Weight LiteralBranches::least_plain_ratio(std::size_t least_legs) const {
  Weight least = kInfinity;
  for (const std::size_t centre : vertex_centres_) {
    for (TreeSet trees = 1; trees < branch_.size(); ++trees) {
      if (size_of(trees) < least_legs) continue;
      Weight cost = weights_[centre];
      for (TreeSet tree = 1; tree <= trees; tree *= 2) {
        if ((trees & tree) != 0) cost += branch_[tree][centre];
      }
      least = std::min(least, cost / std::popcount(trees));
    }
  }
  return least;
}

Weight LiteralBranches::least_ratio_at(std::span<const std::size_t> centres,
                                       std::size_t least_trees, std::size_t most_brambles) const {
  Weight least = kInfinity;
  for (const std::size_t centre : centres) {
    // Adds branches in the order of `tip_sets_`, so that each collection comes up once.
    const std::function<void(std::size_t, TreeSet, std::size_t, Weight)> extend =
        [&](std::size_t first, TreeSet reached, std::size_t brambles, Weight cost) {
          if (brambles > most_brambles) return;
          if (size_of(reached) >= least_trees)
            least = std::min(least, cost / std::popcount(reached));
          for (std::size_t next = first; next < tip_sets_.size(); ++next) {
            const TreeSet tips = tip_sets_[next];
            if ((tips & reached) != 0) continue;
            extend(next + 1, reached | tips, brambles + size_of(tips) / 3,
                   cost + branch_[tips][centre]);
          }
        };
    extend(0, 0, 0, weights_[centre]);
  }
  return least;
}

Weight LiteralBranches::least_ratio(std::size_t least_trees, std::size_t most_brambles) const {
  return least_ratio_at(vertex_centres_, least_trees, most_brambles);
}

Weight LiteralBranches::least_ratio_in_edges(std::size_t least_trees,
                                             std::size_t most_brambles) const {
  return least_ratio_at(edge_centres_, least_trees, most_brambles);
}

Weight LiteralBranches::least_greedy_ratio(std::size_t least_trees) const {
  Weight least = kInfinity;
  for (const std::size_t centre : vertex_centres_) {
    std::vector<TreeSet> by_cost = tip_sets_;
    std::ranges::stable_sort(by_cost, {}, [&](TreeSet tips) { return branch_[tips][centre]; });
    for (std::size_t size = least_trees; size <= tree_count_; ++size) {
      Weight cost = weights_[centre];
      for (TreeSet reached = 0; size_of(reached) < size;) {
        const std::size_t wanted = std::min<std::size_t>(3, size - size_of(reached));
        const TreeSet cheapest = *std::ranges::find_if(by_cost, [&](TreeSet tips) {
          return size_of(tips) == wanted && (tips & reached) == 0;
        });
        cost += branch_[cheapest][centre];
        reached |= cheapest;
      }
      least = std::min(least, cost / static_cast<double>(size));
    }
  }
  return least;
}

LiteralBranches::Choice LiteralBranches::step_five(std::size_t threshold, Weight guess) const {
  const Weight allowance = 1.35 * guess / static_cast<double>(tree_count_);
  if (2 * least_plain_ratio(2) <= allowance) return {1, least_plain_ratio(2)};
  if (1.5 * least_plain_ratio(3) <= allowance) return {2, least_plain_ratio(3)};
  const Weight small = least_ratio(4, threshold);
  const Weight large = std::min(least_ratio(threshold, 0), least_greedy_ratio(threshold));
  return small < large / 1.35 ? Choice{3, small} : Choice{4, large};
}

}  // namespace orbweave::testing
