#include "spanning/exact/tiny_graph.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <utility>
#include <vector>

#include "bound/fixed_point.hpp"
#include "kernels/ratio_scan.hpp"

namespace orbweave::spanning {
namespace {

using bound::Units;
using Bits = std::uint32_t;
template <typename T>
using ByVertex = std::array<T, kMostTinyVertices>;

constexpr Bits bit(Vertex v) {
  return Bits{1} << v;
}

constexpr Vertex lowest_of(Bits set) {
  return static_cast<Vertex>(std::countr_zero(set));
}

template <typename Visit>
void for_each_bit(Bits set, const Visit& visit) {
  for (; set != 0; set &= set - 1) visit(lowest_of(set));
}

class TinySolver {
 public:
  TinySolver(const Problem& problem, Weight ceiling)
      : problem_(problem),
        graph_(*problem.graph()),
        all_(static_cast<Bits>((std::uint64_t{1} << problem.vertex_count()) - 1)),
        scale_(ceiling),
        best_cost_(ceiling) {
    for_each_bit(all_, [&](Vertex v) {
      weights_[v] = scale_.to_units(problem.weights[v]);
      GraphRows{graph_}.for_each_edge(v, kernels::kInfinity, [&](Vertex u, Weight weight) {
        neighbours_[v] |= bit(u);
        costs_[v][u] = scale_.to_units(weight);
        if (u < v) edges_.push_back({u, v, weight});
      });
    });
    std::ranges::stable_sort(edges_, {}, &Edge::weight);
  }

  // Says whether it has ended.
  bool run(runtime::Steps most_steps) {
    // Each level of the search settles a vertex, and leaves one node waiting.
    std::array<Choices, kMostTinyVertices + 1> waiting{};
    for_each_bit(all_, [&](Vertex v) { waiting[0].paid |= Bits{problem_.weights[v] == 0} << v; });
    std::size_t count = 1;
    while (count > 0 && steps_ < most_steps) {
      Choices node = waiting[--count];
      const Vertex chosen = narrow(node);
      if (chosen == kNoVertex) continue;
      waiting[count++] = {node.paid, node.leaves | bit(chosen)};
      waiting[count++] = {node.paid | bit(chosen), node.leaves};
      ++branchings_;
    }
    problem_.context.recorder.count(runtime::Counter::kBranchings, branchings_);
    problem_.context.recorder.count(runtime::Counter::kBoundSteps, steps_);
    return count == 0;
  }

  // Empty unless it has found a tree below the ceiling.
  [[nodiscard]] Tree take_best() && { return std::move(best_); }

 private:
  struct Choices {
    Bits paid;
    Bits leaves;
  };

  // The clients and the hubs from which a client is reached for nothing.
  struct Cut {
    Bits clients;
    Bits hubs;
  };

  [[nodiscard]] bool is_hopeless(Units bound) const {
    return bound >= scale_.ceiling() ||
           problem_.tolerance().meets(scale_.to_weight(bound), best_cost_);
  }

  // Returns the vertex to branch on, or kNoVertex if the node is done.
  Vertex narrow(Choices& node) {
    const Units bound = ascend(node);
    if (is_hopeless(bound)) return kNoVertex;
    const Bits inner = offer_tree(used_up_);
    if (is_hopeless(bound)) return kNoVertex;
    Vertex chosen = kNoVertex;
    const auto rank = [&](Vertex v) { return std::pair((inner & bit(v)) != 0, weights_[v]); };
    for_each_bit(all_ & ~node.paid & ~node.leaves, [&](Vertex v) {
      if (is_hopeless(bound + left_of_weights_[v])) {
        node.leaves |= bit(v);
      } else if (chosen == kNoVertex || rank(v) > rank(chosen)) {
        chosen = v;
      }
    });
    return chosen;
  }

  // The dual ascent of bound/inner_ascent.hpp, with the cuts in turn. The root's hub is free, so it
  // is a paid vertex if there is one. Every other leaf's hub is out of reach.
  Units ascend(const Choices& node) {
    const Vertex root = lowest_of(node.paid != 0 ? node.paid : all_);
    const Bits hubs = (all_ & ~node.leaves) | bit(root);
    Units bound = 0;
    ByVertex<Cut> cuts;  // NOLINT(cppcoreguidelines-pro-type-member-init): set just below.
    used_up_ = 0;
    for_each_bit(all_, [&](Vertex v) {
      const bool is_paid = (node.paid & bit(v)) != 0;
      if (is_paid) bound = std::min(bound + weights_[v], scale_.ceiling());
      left_of_weights_[v] = is_paid || v == root ? 0 : weights_[v];
      if (left_of_weights_[v] == 0) used_up_ |= bit(v) & hubs;
      tight_[v] = 0;
      for_each_bit(neighbours_[v] & hubs, [&](Vertex u) {
        left_of_costs_[v][u] = costs_[v][u];
        if (costs_[v][u] == 0) tight_[v] |= bit(u);
      });
      cuts[v] = {bit(v), 0};
    });
    for (Bits active = all_ & ~bit(root); active != 0 && !is_hopeless(bound);) {
      for_each_bit(active, [&](Vertex client) {
        Cut& cut = cuts[client];
        // A cut that holds the root or another's client leaves the rest to that.
        if (grows_into(cut, (active | bit(root)) & ~bit(client))) {
          active &= ~bit(client);
        } else {
          bound = std::min(bound + raise(cut, hubs), scale_.ceiling());
        }
      });
    }
    return bound;
  }

  bool grows_into(Cut& cut, Bits others) {
    for (Bits fresh = cut.clients; fresh != 0; cut.clients |= fresh) {
      for_each_bit(fresh, [&](Vertex v) { cut.hubs |= tight_[v]; });
      fresh = cut.hubs & used_up_ & ~cut.clients;
      if ((fresh & others) != 0) return true;
    }
    return false;
  }

  // Returns the price that it gets.
  Units raise(const Cut& cut, Bits hubs) {
    const Bits loose_hubs = cut.hubs & ~cut.clients;
    const auto for_each_arc = [&](const auto& visit) {
      for_each_bit(cut.clients, [&](Vertex v) {
        for_each_bit(neighbours_[v] & hubs & ~cut.hubs, [&](Vertex u) { visit(v, u); });
      });
    };
    Units price = scale_.ceiling();
    for_each_bit(loose_hubs, [&](Vertex u) { price = std::min(price, left_of_weights_[u]); });
    for_each_arc([&](Vertex v, Vertex u) { price = std::min(price, left_of_costs_[v][u]); });
    for_each_bit(loose_hubs,
                 [&](Vertex u) { used_up_ |= Bits{(left_of_weights_[u] -= price) == 0} << u; });
    for_each_arc([&](Vertex v, Vertex u) {
      tight_[v] |= Bits{(left_of_costs_[v][u] -= price) == 0} << u;
      ++steps_;
    });
    return price;
  }

  // The cheapest tree whose inner vertices are among `hubs`, by Kruskal's algorithm. Returns its
  // inner vertices.
  Bits offer_tree(Bits hubs) {
    ByVertex<Bits> pieces;  // NOLINT(cppcoreguidelines-pro-type-member-init): set just below.
    for_each_bit(hubs, [&](Vertex v) { pieces[v] = bit(v); });
    Bits touched = 0;
    Bits inner = 0;
    Weight cost = 0;
    tree_.clear();
    for (const Edge& edge : edges_) {
      const Bits ends = bit(edge.u) | bit(edge.v);
      if ((ends & hubs) == 0 || (ends & ~hubs & touched) != 0) continue;
      if ((ends & hubs) == ends) {
        if ((pieces[edge.u] & bit(edge.v)) != 0) continue;
        const Bits both = pieces[edge.u] | pieces[edge.v];
        for_each_bit(both, [&](Vertex v) { pieces[v] = both; });
      }
      inner |= ends & touched;
      touched |= ends;
      cost += edge.weight;
      tree_.push_back(edge);
    }
    steps_ += edges_.size();
    for_each_bit(inner, [&](Vertex v) { cost += problem_.weights[v]; });
    if (cost < best_cost_) {
      best_cost_ = cost;
      best_ = tree_;
    }
    return inner;
  }

  const Problem& problem_;
  GraphView graph_;
  Bits all_;
  bound::FixedPoint scale_;
  ByVertex<Bits> neighbours_{};
  ByVertex<Units> weights_{};
  ByVertex<ByVertex<Units>> costs_{};
  std::vector<Edge> edges_;  // By weight.

  // Of the last ascent.
  ByVertex<Units> left_of_weights_{};
  ByVertex<ByVertex<Units>> left_of_costs_{};  // Of the arc into a client from a hub.
  ByVertex<Bits> tight_{};                     // The hubs whose arcs into a client are used up.
  Bits used_up_ = 0;                           // The hubs whose weights are.

  Tree tree_;
  Tree best_;
  Weight best_cost_;
  runtime::Steps steps_ = 0;
  std::size_t branchings_ = 0;
};

}  // namespace

void solve_tiny_graph(const Problem& problem, runtime::Steps most_steps, Incumbent& incumbent) {
  TinySolver solver(problem, incumbent.cost());
  const bool has_ended = solver.run(most_steps);
  if (Tree best = std::move(solver).take_best(); !best.empty()) incumbent.offer(std::move(best));
  if (has_ended) incumbent.raise_bound(incumbent.cost());
}

}  // namespace orbweave::spanning
