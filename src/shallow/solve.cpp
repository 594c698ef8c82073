#include "shallow/solve.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <numeric>
#include <string>
#include <utility>

#include "shallow/stages.hpp"
#include "solve/components.hpp"
#include "solve/pipeline.hpp"
#include "solve/points.hpp"

namespace orbweave {
namespace shallow {
namespace {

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

// Keeps those in the root's component, which is the only one to solve, and returns the others.
std::vector<Vertex> keep_to_component_of(const Graph& graph, Vertex root,
                                         std::vector<Vertex>& terminals) {
  if (terminals.empty()) {
    terminals.resize(graph.vertex_count());
    std::iota(terminals.begin(), terminals.end(), Vertex{0});
  }
  const std::vector<Vertex> components = connected_components(graph);
  const auto outside = std::ranges::stable_partition(
      terminals, [&](Vertex v) { return components[v] == components[root]; });
  std::vector<Vertex> left_out(outside.begin(), outside.end());
  terminals.erase(outside.begin(), outside.end());
  return left_out;
}

}  // namespace
}  // namespace shallow

HopLimitError::HopLimitError(const HopLimit& limit, Hops smallest, Hops lower_bound)
    : InfeasibleError(
          std::holds_alternative<MaxHeight>(limit)
              ? "no tree stays within " + std::to_string(shallow::hops_of(limit)) +
                    " hops of its root; the smallest number that works is " +
                    std::to_string(smallest)
              : "no tree has a diameter of at most " + std::to_string(shallow::hops_of(limit)) +
                    "; the smallest that works is " +
                    (lower_bound < smallest ? "between " + std::to_string(lower_bound) + " and "
                                            : "") +
                    std::to_string(smallest),
          {}),
      smallest_(smallest),
      lower_bound_(lower_bound) {}

Result shallow::solve_tree(const Graph& graph, std::span<const Vertex> terminals,
                           const HopLimit& limit, const Options& options,
                           const runtime::Tuning& tuning) {
  check_algorithm(options);
  std::vector<Vertex> required = checked_terminals(graph.vertex_count(), terminals, limit);
  const auto* const height = std::get_if<MaxHeight>(&limit);
  std::vector<Vertex> away_from_root;
  if (height != nullptr && options.components == Components::kLargest) {
    away_from_root = keep_to_component_of(graph, height->root, required);
  }

  // The smallest limit that works is the largest that any component needs.
  std::atomic<Hops> smallest = 0;
  Hops lower_bound = 0;
  std::mutex mutex;
  const auto solve_part = [&](const solve::Part& part) {
    HopLimit own = limit;
    // A part keeps the order of the vertices, and with a root it has all the terminals.
    if (height != nullptr && !required.empty()) {
      const auto place = std::ranges::lower_bound(required, height->root) - required.begin();
      own = MaxHeight{part.required[static_cast<std::size_t>(place)], height->hops};
    }
    const bool divides = options.components == Components::kEach;
    ShallowStages stages({{GraphRows{part.graph}},
                          part.graph.csr().vertex_weights,
                          part.graph.has_integer_weights(),
                          part.required,
                          own,
                          options.algorithm,
                          divides ? 1.0 * part.graph.vertex_count() / graph.vertex_count() : 1},
                         part.call);
    if (const auto [least, enough] = stages.find_centre(); enough > hops_of(limit)) {
      const std::scoped_lock lock(mutex);
      smallest = std::max(smallest.load(), enough);
      lower_bound = std::max(lower_bound, least);
    }
    return smallest > 0 ? Result() : solve::run_pipeline(stages, part.call);
  };

  // The components are chosen under other options than those that the start must meet.
  Options scope = options;
  if (height != nullptr) scope.components = Components::kOne;
  if (options.on_answer) {
    scope.on_answer = [&](const Result& answer) {
      if (smallest > 0) return;
      if (away_from_root.empty()) return options.on_answer(answer);
      Result completed = answer;
      completed.left_out = away_from_root;
      options.on_answer(completed);
    };
  }
  const auto verify = [&](const Result& answer, VerifyOptions how) {
    how.components = options.components;
    return verify_shallow_tree(graph, terminals, limit, answer, how);
  };
  Result result = solve::solve_components(
      graph, required.empty() ? std::nullopt : std::optional<std::span<const Vertex>>(required),
      {scope, tuning, verify}, solve_part);
  if (smallest > 0) throw HopLimitError(limit, smallest, lower_bound);
  if (height != nullptr) result.left_out = std::move(away_from_root);
  return result;
}

Result shallow::solve_tree(const PointSet& points, std::span<const Vertex> terminals,
                           const HopLimit& limit, const Options& options,
                           const runtime::Tuning& tuning) {
  check_algorithm(options);
  const auto verify = [&](const Result& answer, const VerifyOptions& how) {
    return verify_shallow_tree(points, terminals, limit, answer, how);
  };
  return solve::solve_points(points, {options, tuning, verify}, [&](const solve::PointPart& part) {
    std::vector<Vertex> required = checked_terminals(part.plane.size(), terminals, limit);
    for (Vertex& v : required) v = part.numbers[v];
    kernels::sort(part.call.context.team, std::span(required));
    HopLimit own = limit;
    if (auto* const height = std::get_if<MaxHeight>(&own))
      height->root = part.numbers[height->root];
    ShallowStages stages(
        {{PointRows{part.plane}}, part.weights, part.integral, required, own, options.algorithm},
        part.call);
    if (const Hops needed = stages.find_centre().enough; needed > hops_of(limit))
      throw HopLimitError(limit, needed);
    return solve::run_pipeline(stages, part.call);
  });
}

Result shallow_tree(const Graph& graph, std::span<const Vertex> terminals, const HopLimit& limit,
                    const Options& options) {
  return shallow::solve_tree(graph, terminals, limit, options, runtime::kDefaultTuning);
}

Result shallow_tree(const PointSet& points, std::span<const Vertex> terminals,
                    const HopLimit& limit, const Options& options) {
  return shallow::solve_tree(points, terminals, limit, options, runtime::kDefaultTuning);
}

}  // namespace orbweave
