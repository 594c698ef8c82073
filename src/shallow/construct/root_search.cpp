#include "shallow/construct/root_search.hpp"

#include <algorithm>
#include <atomic>
#include <mutex>
#include <utility>
#include <vector>

#include "kernels/parallel.hpp"
#include "orbweave/error.hpp"
#include "shallow/centres.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {
namespace {

struct BoundedRoot {
  Weight bound;
  Root root = 0;

  friend auto operator<=>(const BoundedRoot&, const BoundedRoot&) = default;
};

// An optimal tree holds its own centre, and a path from there to each terminal.
std::vector<BoundedRoot> roots_by_bound(const Problem& problem, const TerminalPaths& paths) {
  const std::vector<Root> roots = all_roots(problem);
  const TerminalSet all(problem.terminals.size());
  std::vector<BoundedRoot> bounded = kernels::collect<BoundedRoot>(
      problem.context.team, roots.size(), [&](std::size_t index, auto& out) {
        if (index % 256 == 0) problem.checkpoint();
        std::vector<Weight> distances;
        paths.least_distances(roots[index], problem.height, all, distances);
        out.push_back({cost_of(paid_seed_of(problem, roots[index])) + std::ranges::max(distances),
                       roots[index]});
      });
  kernels::sort(problem.context.team, std::span(bounded));
  return bounded;
}

Tree cover_from(const Problem& problem, const TerminalPaths& paths, const Root& root, TopCall call,
                const kernels::Team& team) {
  Tree tree = paid_seed_of(problem, root);
  TerminalSet uncovered(problem.terminals.size());
  for (paths.cover(tree, uncovered); uncovered.size() > 0;) {
    problem.checkpoint();
    const Tree more = call(root, uncovered, team);
    paths.cover(more, uncovered);
    append_branch(tree, more, 0);
  }
  merge(tree);
  prune(problem, tree);
  return tree;
}

}  // namespace

Construction best_of_roots(const Problem& problem, const TerminalPaths& paths,
                           std::optional<double> factor, TopCall call) {
  const std::vector<BoundedRoot> roots = roots_by_bound(problem, paths);
  // Pruning may take a root out of its tree, which then costs less than the root's bound. So trees
  // are compared at no less than that. The optimum's centre loses nothing by it.
  std::pair<Weight, std::size_t> best_rank{kInfinity, 0};
  std::atomic<Weight> incumbent = kInfinity;
  Construction best{.bound = roots.front().bound, .guarantee = factor};
  std::mutex mutex;

  const kernels::Team alone;
  const bool has_few_roots = roots.size() < 4 * problem.context.team.size();
  const auto try_root = [&](std::size_t index) {
    const auto& [bound, root] = roots[index];
    if (bound > incumbent.load()) return;
    Tree tree =
        cover_from(problem, paths, root, call, has_few_roots ? problem.context.team : alone);
    const std::pair rank(std::max(bound, cost_of(tree)), index);
    const std::scoped_lock lock(mutex);
    if (rank > best_rank) return;
    best_rank = rank;
    incumbent = rank.first;
    best.answer = std::move(tree);
  };

  const kernels::Team& team = has_few_roots ? alone : problem.context.team;
  const std::size_t batch = std::max(64 * team.size(), roots.size() / 50);
  best.stop = problem.context.monitor.attempt([&] {
    for (std::size_t first = 0; first < roots.size(); first += batch) {
      problem.context.monitor.report(
          {"trying roots", static_cast<double>(first) / static_cast<double>(roots.size())});
      const std::size_t end = std::min(first + batch, roots.size());
      team.for_each_in_order(
          end - first, [&](std::size_t index, std::size_t /*lane*/) { try_root(first + index); });
    }
  });
  if (best.stop) {
    if (best.answer.empty()) problem.context.monitor.give_up(*best.stop);
    best.guarantee.reset();
  }
  return best;
}

Construction shortest_paths(const Problem& problem) {
  const TerminalPaths paths(problem);
  std::optional<double> factor;
  if (TerminalPaths::are_exact(problem)) factor = static_cast<double>(problem.terminals.size());
  if (problem.height == 1) factor = 1;
  return best_of_roots(
      problem, paths, factor,
      [&](const Root& root, const TerminalSet& uncovered, const kernels::Team& /*team*/) {
        return paths.join_nearest(root, problem.height, uncovered, uncovered.size()).value();
      });
}

double shortest_paths_steps(const Problem& problem) {
  constexpr double kStepsPerNode = 40;
  const double path = problem.graph() != nullptr ? problem.height : 1;
  return static_cast<double>(problem.terminals.size()) * path *
         (kStepsPerNode + (problem.graph() != nullptr ? problem.degree_at_edge() : 0));
}

}  // namespace orbweave::shallow
