// The driver of shallow trees: decide feasibility, construct, rehang, and state what is proven.
#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>
#include <string>
#include <utility>

#include "orbweave/shallow.hpp"
#include "shallow/algorithms.hpp"
#include "shallow/bound/relaxation.hpp"
#include "shallow/centres.hpp"
#include "shallow/construct/fewest_hops.hpp"
#include "shallow/construct/graft.hpp"
#include "shallow/search/cheapest_parents.hpp"
#include "shallow/search/improve.hpp"
#include "shallow/tree.hpp"
#include "solve/claims.hpp"
#include "solve/components.hpp"
#include "solve/points.hpp"
#include "solve/portfolio.hpp"
#include "solve/start.hpp"

namespace orbweave {
namespace shallow {
namespace {

Hops hops_of(const HopLimit& limit) {
  return std::visit([](const auto& most) { return most.hops; }, limit);
}

// One connected graph, or the points.
class Solve {
 public:
  Solve(const graph::Network& network, std::span<const Weight> weights,
        std::span<const Vertex> terminals, const HopLimit& limit, const Options& options,
        const kernels::Team& team, runtime::Monitor& monitor, const Result* start)
      : weights_(weights),
        prices_(weights.begin(), weights.end()),
        terminals_(terminals.begin(), terminals.end()),
        limit_(hops_of(limit)),
        problem_{network, prices_, {}, limit_, false, std::nullopt, options, team, monitor} {
    if (terminals_.empty()) {
      terminals_.resize(weights.size());
      std::iota(terminals_.begin(), terminals_.end(), Vertex{0});
    }
    for (const Vertex v : terminals_) prices_[v] = 0;
    problem_.terminals = terminals_;
    if (const auto* const height = std::get_if<MaxHeight>(&limit)) {
      problem_.fixed_root = height->root;
    } else {
      problem_.height = limit_ / 2;
      problem_.is_odd = limit_ % 2 == 1;
    }
    problem_.height = std::min(problem_.height, problem_.vertex_count() - 1);
    if (start != nullptr && terminals_.size() > 1) {
      start_ = hang_from_centre(problem_, solve::edges_of(*start, problem_));
    }
  }

  // The smallest limit that a tree meets; or where the given one is met, perhaps more up to that.
  Hops find_centre() {
    const std::size_t count = terminals_.size();
    centre_ = problem_.fixed_root.value_or(terminals_.front());
    if (count == 1) return 0;
    if (problem_.fixed_root) {
      if (problem_.graph() == nullptr) return 1;
      const std::vector<Hops> hops = hops_from(*problem_.graph(), centre_);
      return hops[std::ranges::max(terminals_, {}, [&](Vertex v) { return hops[v]; })];
    }
    if (problem_.graph() == nullptr) {
      centre_ =
          problem_.height == 0 ? Root(terminals_[0], terminals_[1]) : centre_of_points(problem_);
      return count == 2 ? 1 : 2;
    }
    const Graph& graph = *problem_.graph();
    const auto [root, diameter] =
        start_.empty() ? shallow::find_centre(graph, terminals_, limit_, problem_.monitor)
                       : Centre{middle_of(start_).centre, limit_};
    const Vertex first = root.vertices[0];
    centre_ = problem_.is_odd ? root : first;
    if (problem_.is_odd && root.ends().size() == 1) {
      const auto degree = [&](Vertex v) { return graph.neighbours(v).size(); };
      centre_ = {first, std::ranges::max(graph.neighbours(first), {}, degree)};
    }
    return diameter;
  }

  // The limit must be met. `whole` says that all weights are whole numbers.
  Result run(bool whole, double share = 1) && {
    problem_.share = share;
    const Options& options = problem_.options;
    if (terminals_.size() == 1 || problem_.height == 0) {
      Tree only = paid_seed_of(problem_, centre_);
      merge(only);
      return conclude(options.algorithm == "auto" ? "shortest-paths" : options.algorithm,
                      {.tree = std::move(only), .guarantee = 1}, whole);
    }
    auto [name, best] = first_tree(whole);
    const auto concluded = [&, name = name](const Construction& built) {
      return conclude(name, built, whole);
    };
    if (options.preset != Preset::kPlain && !best.stop && best.guarantee != 1) {
      const auto search = [&, &best = best] {
        take_cheapest_parents(problem_, best.tree, kernels::Random(options.seed));
        problem_.monitor.offer_answer([&] { return concluded(best); });
        best.stop = problem_.monitor.poll();
        if (!best.stop && relaxes_to_steiner(problem_)) follow_better_relaxation(best);
        if (!best.stop) improve(problem_, whole, terminals_cost(), best, concluded);
      };
      if (!problem_.monitor.finishes(search)) best.stop = problem_.monitor.stop_reason();
    }
    return concluded(best);
  }

 private:
  using Named = std::pair<std::string_view, Construction>;

  [[nodiscard]] Named first_tree(bool whole) {
    Named built;
    Weight bound = 0;
    const bool is_built = problem_.monitor.finishes([&] {
      const std::vector<const Algorithm*> rows = choose_algorithms(problem_);
      Relaxation relaxed = relax(problem_);
      bound = relaxed.bound;
      const Groundwork groundwork{centre_, std::move(relaxed.tree)};
      built = rows.size() == 1
                  ? run_alone(*rows.front(), groundwork)
                  : run_all(rows, groundwork,
                            bound * (whole ? 1 : 1 + solve::rounding_share(weights_.size())));
    });
    auto& [name, best] = built;
    if (!is_built) {
      name = start_.empty() ? "fewest-hops" : solve::kStartName;
      best = {.tree = start_.empty() ? fewest_hops_tree(problem_, centre_) : start_,
              .stop = problem_.monitor.stop_reason()};
    }
    if (!start_.empty()) {
      prune(problem_, start_);
      if (cost_of(start_) < cost_of(best.tree)) best.tree = std::move(start_);
    }
    best.bound = std::max(best.bound, bound);
    return built;
  }

  // It comes after the construction, so that a stop on the way leaves a tree.
  void follow_better_relaxation(Construction& best) const {
    problem_.monitor.report({"improving the tree without its limit", 0});
    Relaxation relaxed = relax(problem_, Preset::kDefault);
    best.bound = std::max(best.bound, relaxed.bound);
    best.stop = problem_.monitor.for_search().stop_reason();
    if (best.stop) return;
    Tree other = graft_once(problem_, {centre_, std::move(relaxed.tree)});
    if (cost_of(other) < cost_of(best.tree)) best.tree = std::move(other);
  }

  [[nodiscard]] Weight terminals_cost() const {
    Weight cost = 0;
    for (const Vertex v : terminals_) cost += weights_[v];
    return cost;
  }

  // A tree that meets the bound spares the later algorithms.
  [[nodiscard]] Named run_all(const std::vector<const Algorithm*>& rows,
                              const Groundwork& groundwork, Weight optimal_at) const {
    const auto run = [&](const Algorithm& row) {
      Construction built = row.run(problem_, groundwork);
      if (cost_of(built.tree) <= optimal_at) built.guarantee = 1;
      return built;
    };
    return solve::cheapest_of(rows, problem_.monitor, run,
                              [](const Construction& built) { return cost_of(built.tree); });
  }

  // A recursion may be stopped before its first tree.
  [[nodiscard]] Named run_alone(const Algorithm& row, const Groundwork& groundwork) const {
    if (row.steps == nullptr) return {row.info.name, row.run(problem_, groundwork)};
    Tree fallback = graft_once(problem_, groundwork);
    Construction built;
    if (!problem_.monitor.finishes([&] { built = row.run(problem_, groundwork); })) {
      built.stop = problem_.monitor.stop_reason();
    }
    if (!built.stop || (!built.tree.empty() && cost_of(built.tree) <= cost_of(fallback))) {
      return {row.info.name, std::move(built)};
    }
    built.tree = std::move(fallback);
    return {"graft", std::move(built)};
  }

  [[nodiscard]] Result conclude(std::string_view name, const Construction& built,
                                bool whole) const {
    Result result{.algorithm = std::string(name), .guarantee = built.guarantee};
    for (const auto& [v, parent, level, cost] : built.tree) {
      result.vertices.push_back(v);
      result.cost += weights_[v];
      if (parent == kNoVertex) continue;
      result.edges.push_back(
          {std::min(v, parent), std::max(v, parent), problem_.weight(v, parent)});
      result.cost += result.edges.back().weight;
    }
    const auto [diameter, centre] = middle_of(built.tree);
    result.diameter = diameter;
    result.centre.assign(centre.ends().begin(), centre.ends().end());

    const Weight bound = built.bound + terminals_cost();
    const std::size_t terms = 2 * weights_.size();
    solve::conclude(result, solve::firm_bound(bound, terms, whole), terms, whole, built.stop);
    return result;
  }

  std::span<const Weight> weights_;
  std::vector<Weight> prices_;
  std::vector<Vertex> terminals_;
  Hops limit_;
  Problem problem_;
  Root centre_ = 0;
  Tree start_;  // Or empty.
};

// Distinct and in ascending order, with the root among them. Empty for all vertices.
std::vector<Vertex> checked_terminals(Vertex vertex_count, std::span<const Vertex> terminals,
                                      const HopLimit& limit) {
  solve::check_vertices(vertex_count, terminals, "terminal");
  std::vector<Vertex> all(terminals.begin(), terminals.end());
  if (const auto* const height = std::get_if<MaxHeight>(&limit)) {
    solve::check_vertices(vertex_count, {&height->root, 1}, "root");
    if (!all.empty()) all.push_back(height->root);
  }
  return solve::without_repeats(all);
}

// Those in the root's component, which is the only one to solve.
std::vector<Vertex> terminals_in_component_of(const Graph& graph, Vertex root,
                                              std::vector<Vertex> terminals) {
  if (terminals.empty()) {
    terminals.resize(graph.vertex_count());
    std::iota(terminals.begin(), terminals.end(), Vertex{0});
  }
  const std::vector<Vertex> components = connected_components(graph);
  std::erase_if(terminals, [&](Vertex v) { return components[v] != components[root]; });
  return terminals;
}

template <typename GraphOrPoints>
void check_start(const GraphOrPoints& network, std::span<const Vertex> terminals,
                 const HopLimit& limit, const Options& options) {
  solve::check_start(options, [&](const Result& start, const VerifyOptions& how) {
    return verify_shallow_tree(network, terminals, limit, start, how);
  });
}

}  // namespace
}  // namespace shallow

HopLimitError::HopLimitError(const HopLimit& limit, Hops smallest)
    : InfeasibleError(std::holds_alternative<MaxHeight>(limit)
                          ? "no tree stays within " + std::to_string(shallow::hops_of(limit)) +
                                " hops of its root; the smallest number that works is " +
                                std::to_string(smallest)
                          : "no tree has a diameter of at most " +
                                std::to_string(shallow::hops_of(limit)) +
                                "; the smallest that works is " + std::to_string(smallest),
                      {}),
      smallest_(smallest) {}

Result shallow_tree(const Graph& graph, std::span<const Vertex> terminals, const HopLimit& limit,
                    const Options& options) {
  shallow::check_algorithm(options);
  std::vector<Vertex> required = shallow::checked_terminals(graph.vertex_count(), terminals, limit);
  shallow::check_start(graph, terminals, limit, options);
  const auto* const height = std::get_if<MaxHeight>(&limit);
  if (height != nullptr && options.components == Components::kLargest) {
    required = shallow::terminals_in_component_of(graph, height->root, std::move(required));
  }

  // The smallest limit that works is the largest that any component needs.
  std::atomic<Hops> smallest = 0;
  std::mutex mutex;
  const auto solve_part = [&](const solve::Part& part) {
    HopLimit own = limit;
    // A part keeps the order of the vertices, and with a root it has all the terminals.
    if (height != nullptr && !required.empty()) {
      const auto place = std::ranges::lower_bound(required, height->root) - required.begin();
      own = MaxHeight{part.required[static_cast<std::size_t>(place)], height->hops};
    }
    shallow::Solve solve({graph::GraphRows{part.graph}}, part.graph.csr().vertex_weights,
                         part.required, own, options, part.team, part.monitor, part.start);
    const bool divides = options.components == Components::kEach;
    const double share = divides ? 1.0 * part.graph.vertex_count() / graph.vertex_count() : 1;
    const Hops needed = solve.find_centre();
    if (needed > shallow::hops_of(limit)) {
      const std::scoped_lock lock(mutex);
      smallest = std::max(smallest.load(), needed);
    }
    return smallest > 0 ? Result() : std::move(solve).run(part.graph.has_integer_weights(), share);
  };
  Options scope = options;
  if (options.on_answer) {
    scope.on_answer = [&](const Result& answer) {
      if (smallest == 0) options.on_answer(answer);
    };
  }
  if (height != nullptr) scope.components = Components::kOne;
  Result result = solve::solve_components(
      graph, required.empty() ? std::nullopt : std::optional<std::span<const Vertex>>(required),
      scope, solve_part);
  if (smallest > 0) throw HopLimitError(limit, smallest);
  return result;
}

Result shallow_tree(const PointSet& points, std::span<const Vertex> terminals,
                    const HopLimit& limit, const Options& options) {
  shallow::check_algorithm(options);
  shallow::check_start(points, terminals, limit, options);
  return solve::solve_points(points, options, [&](const solve::PointPart& part) {
    shallow::Solve solve({graph::PointRows{part.plane}}, part.weights,
                         shallow::checked_terminals(part.plane.size(), terminals, limit), limit,
                         options, part.team, part.monitor, options.start);
    const Hops needed = solve.find_centre();
    if (needed > shallow::hops_of(limit)) throw HopLimitError(limit, needed);
    return std::move(solve).run(part.whole);
  });
}

}  // namespace orbweave
