#include "steiner/exact/exact.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "solve/size_limit.hpp"
#include "steiner/construct/klein_ravi.hpp"
#include "steiner/exact/dreyfus_wagner.hpp"
#include "steiner/mst_prune.hpp"

namespace orbweave::steiner {
namespace {

solve::SizeLimit size_limit_of(const Problem& problem) {
  return {"exact", problem.context};
}

void refuse_large_table(const Problem& problem, std::size_t terminal_count) {
  const auto [steps, bytes] = DreyfusWagner::worst_case(problem.graph.csr(), terminal_count);
  size_limit_of(problem).refuse_past(steps, problem.context.tuning.limits.exact_steps);
  size_limit_of(problem).refuse_past_memory(bytes);
}

// Calls `solve` on the problem in which each group has given way to the vertex that `pick` names.
template <typename Pick, typename Solve>
auto with_groups_fixed(Problem problem, std::span<const Group> groups, const Pick& pick,
                       const Solve& solve) {
  std::vector<Vertex> terminals(problem.terminals.begin(), problem.terminals.end());
  for (const Group& group : groups) terminals.push_back(pick(group));
  std::ranges::sort(terminals);
  terminals.erase(std::ranges::unique(terminals).begin(), terminals.end());
  problem.terminals = terminals;
  return solve(problem);
}

// Branches may share what is free, so their union need not be a tree.
Subgraph tree_within(const Subgraph& branches, const Problem& problem,
                     std::span<const Group> groups) {
  return with_groups_fixed(
      problem, groups,
      [&](const Group& group) { return *std::ranges::find_first_of(group, branches.vertices); },
      [&](const Problem& fixed) { return mst_prune(fixed, branches); });
}

// With a single terminal or group, `known` must be optimal already.
Construction improve_to_optimum(const Problem& problem, std::span<const Group> groups,
                                Construction known) {
  if (problem.terminals.size() + groups.size() > 1) {
    const std::optional<Status> lack = problem.context.monitor.attempt([&] {
      DreyfusWagner table(problem, groups, connection_cost(problem, known.answer));
      known.stop = table.fill();
      if (known.stop) return;
      if (const auto best = table.best()) known.answer = tree_within(*best, problem, groups);
    });
    if (lack) known.stop = lack;
    if (known.stop) return known;
  }
  known.bound = connection_cost(problem, known.answer);
  known.guarantee = 1;
  return known;
}

}  // namespace

Construction exact(const Problem& problem) {
  return exact(problem, std::span<const Group>());
}

Construction exact(const Problem& problem, Construction known) {
  refuse_large_table(problem, problem.terminals.size());
  if (problem.terminals.size() == 1) known = {.answer = {{problem.terminals[0]}}};
  return improve_to_optimum(problem, {}, std::move(known));
}

Construction exact(const Problem& problem, std::span<const Group> groups) {
  refuse_large_table(problem, problem.terminals.size() + groups.size());
  const auto lightest = [&](const Group& group) {
    return std::ranges::min(group, {}, [&](Vertex v) { return problem.graph.vertex_weight(v); });
  };
  Construction known = with_groups_fixed(problem, groups, lightest, [](const Problem& fixed) {
    Construction greedy = klein_ravi(fixed);
    greedy.answer = mst_prune(fixed, greedy.answer);
    return greedy;
  });
  // The greedy's factor and bound are for the vertices that were picked.
  if (!groups.empty()) known = {.answer = std::move(known.answer)};
  return improve_to_optimum(problem, groups, std::move(known));
}

bool exact_is_quick(const Problem& problem) {
  const auto [steps, bytes] =
      DreyfusWagner::worst_case(problem.graph.csr(), problem.terminals.size());
  return steps <= problem.context.tuning.construct.most_steps_of_quick_exact &&
         size_limit_of(problem).may_choose(bytes);
}

}  // namespace orbweave::steiner
