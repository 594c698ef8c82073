// The driver of the domination problems: construct, prune, bound, search, and state what is proven.
#include <algorithm>
#include <functional>
#include <string>
#include <tuple>
#include <utility>

#include "domination/algorithms.hpp"
#include "domination/backbone.hpp"
#include "domination/bounds.hpp"
#include "domination/prices.hpp"
#include "domination/search/improve.hpp"
#include "domination/search/prune.hpp"
#include "orbweave/domination.hpp"
#include "solve/claims.hpp"
#include "solve/components.hpp"
#include "solve/portfolio.hpp"
#include "solve/start.hpp"

namespace orbweave {
namespace domination {
namespace {

// Takes linear time, where a sort of a third of the graph would cost as much as finding it did.
void put_in_order(std::vector<Vertex>& set, Vertex vertex_count) {
  std::vector<bool> is_member(vertex_count);
  for (const Vertex v : set) is_member[v] = true;
  set.clear();
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (is_member[v]) set.push_back(v);
  }
}

enum class Shape : std::uint8_t { kSet, kTree, kWalk };

// The connected set of one part, and the results that are built on it.
class Backbone {
 public:
  Backbone(const solve::Part& part, Goal goal, Shape shape, const Options& options)
      : part_(part),
        goal_(goal),
        shape_(shape),
        options_(options),
        improves_(options.preset != Preset::kPlain),
        pays_for_walk_(shape == Shape::kWalk && !part.graph.has_vertex_weights()),
        prices_(part.graph, part.team),
        problem_{part.graph,   prices_.weights(), part.required,       part.team,
                 part.monitor, options.epsilon,   options.memory_limit} {}

  Result solve() && {
    Construction set = first_set();
    if (improves_ && !set.stop) set.stop = prune(problem_, goal_, set.vertices);
    raise_bound(set);
    if (improves_ && !set.stop && set.guarantee != 1 && goal_ != kCoverEdges) {
      search::Setting setting =
          search::setting_for(options_, part_.team, part_.monitor, "improving the set");
      setting.unit = pays_for_walk_ ? 0 : prices_.unit();
      if (pays_for_walk_) shortest_walk_ = shorter_walk(set.vertices);
      improve(problem_, prices_.uniform() || prices_.whole(), setting, set,
              [this](const Construction& better) { return result_of(better); });
    }
    return result_of(set);
  }

 private:
  [[nodiscard]] Construction first_set() {
    Construction set;
    const bool is_built = solve::construct(part_.start, part_.monitor, [&] {
      std::tie(algorithm_, set) = solve::cheapest_of(
          choose_algorithms(options_.algorithm, goal_, problem_, prices_.uniform()), part_.monitor,
          [&](const Algorithm& algorithm) { return construct(algorithm); },
          [&](const Construction& other) { return prices_.cost_of(other.vertices); });
    });
    if (part_.start == nullptr) return set;

    if (!is_built) set.stop = part_.monitor.stop_reason();
    std::vector<Vertex> earlier = solve::without_repeats(
        shape_ == Shape::kTree ? part_.start->inner_vertices : part_.start->vertices);
    if (shape_ == Shape::kTree && earlier.empty()) earlier = {0};  // Of one vertex or two.
    if (!is_built || prices_.cost_of(earlier) < prices_.cost_of(set.vertices)) {
      set.vertices = std::move(earlier);
    }
    if (pays_for_walk_) shortest_walk_ = walk_of(*part_.start);
    return set;
  }

  [[nodiscard]] Result walk_of(const Result& start) const {
    const graph::Network network{graph::GraphRows{part_.graph}};
    Result walk{.vertices = solve::without_repeats(start.vertices),
                .edges = solve::edges_of(start, network),
                .walks = start.walks};
    const std::vector<Vertex>& visits = walk.walks.front();
    for (std::size_t step = 1; step < visits.size(); ++step) {
      walk.cost += network.weight(visits[step - 1], visits[step]);
    }
    return walk;
  }

  // A smaller set may have a longer walk.
  [[nodiscard]] Result shorter_walk(std::span<const Vertex> set) const {
    Result walk = walk_along(part_.graph, set, improves_, part_.team);
    if (shortest_walk_ && shortest_walk_->cost < walk.cost) return *shortest_walk_;
    return walk;
  }

  [[nodiscard]] Result result_of(const Construction& set) {
    if (pays_for_walk_)
      return with_claims_on_walk(set, shortest_walk_.emplace(shorter_walk(set.vertices)));
    Result result;
    if (shape_ == Shape::kSet) result.vertices = set.vertices;
    if (shape_ == Shape::kWalk) result = shorter_walk(set.vertices);
    // With three vertices or more, the inner ones of any spanning tree are a connected dominating
    // set. So the optimum is the same.
    if (shape_ == Shape::kTree) result = tree_along(part_.graph, set.vertices);
    result.cost = prices_.cost_of(shape_ == Shape::kTree ? result.inner_vertices : set.vertices);
    result.algorithm = algorithm_;
    result.guarantee = set.guarantee;
    solve::conclude(result, prices_.firm_bound(set.bound), part_.graph.vertex_count(),
                    prices_.whole(), set.stop);
    return result;
  }

  [[nodiscard]] Result with_claims_on_walk(const Construction& set, Result walk) const {
    // A closed walk through two vertices or more has as many edges, and ours has under twice that.
    const Weight least_visits = prices_.firm_bound(set.bound);
    const std::span<const Weight> lengths = part_.graph.csr().edge_weights;
    const auto [shortest, longest] =
        lengths.empty() ? std::ranges::min_max_result<Weight>{} : std::ranges::minmax(lengths);
    walk.algorithm = algorithm_;
    if (set.guarantee && shortest == longest && (least_visits > 1 || walk.edges.empty())) {
      walk.guarantee = 2 * *set.guarantee;
    }
    solve::conclude(walk, least_visits > 1 ? least_visits * shortest : 0,
                    part_.graph.vertex_count(), part_.graph.has_integer_weights(), set.stop);
    return walk;
  }

  [[nodiscard]] Construction construct(const Algorithm& algorithm) const {
    Construction set = algorithm.run(problem_);
    put_in_order(set.vertices, part_.graph.vertex_count());
    if (!algorithm.reads_weights && !prices_.uniform()) {
      set.guarantee.reset();
      set.bound = 0;
    }
    return set;
  }

  void raise_bound(Construction& set) const {
    const bool thorough = improves_ && !set.stop;
    part_.monitor.set_progress("bounding the optimum", 0);
    Weight bound = 0;
    if (goal_ == kCoverEdges) {
      bound = edge_packing_bound(problem_, thorough);
    } else {
      bound = thorough ? packing_bound(problem_) : counting_bound(problem_);
    }
    set.bound = std::max(set.bound, bound);
    if (thorough) set.stop = part_.monitor.poll();
  }

  const solve::Part& part_;
  Goal goal_;
  Shape shape_;
  const Options& options_;
  bool improves_;
  bool pays_for_walk_;
  Prices prices_;
  Problem problem_;
  std::string_view algorithm_ = solve::kStartName;
  std::optional<Result> shortest_walk_;  // So far, where the cost is a walk's.
};

Result solve(const Graph& graph, Goal goal, std::optional<std::span<const Vertex>> targets,
             const Options& options, Shape shape) {
  return solve::solve_components(graph, targets, options, [&](const solve::Part& part) {
    return Backbone(part, goal, shape, options).solve();
  });
}

}  // namespace
}  // namespace domination

using domination::Shape;

Result connected_dominating_set(const Graph& graph, const Options& options) {
  solve::check_start(options, std::bind_front(verify_connected_dominating_set, graph));
  return domination::solve(graph, domination::kDominateAll, {}, options, Shape::kSet);
}

Result dominate_subset(const Graph& graph, std::span<const Vertex> targets,
                       const Options& options) {
  const std::vector<Vertex> distinct = solve::distinct_vertices(graph, targets, "target");
  solve::check_start(options, std::bind_front(verify_dominate_subset, graph, targets));
  return domination::solve(graph, domination::kDominateTargets, distinct, options, Shape::kSet);
}

Result max_leaf_tree(const Graph& graph, const Options& options) {
  solve::check_start(options, std::bind_front(verify_max_leaf_tree, graph));
  return domination::solve(graph, domination::kDominateAll, {}, options, Shape::kTree);
}

Result tourist_walk(const Graph& graph, const Options& options) {
  solve::check_start(options, std::bind_front(verify_tourist_walk, graph));
  return domination::solve(graph, domination::kDominateAll, {}, options, Shape::kWalk);
}

Result connected_vertex_cover(const Graph& graph, const Options& options) {
  solve::check_start(options, std::bind_front(verify_connected_vertex_cover, graph));
  return domination::solve(graph, domination::kCoverEdges, {}, options, Shape::kSet);
}

}  // namespace orbweave
