#include "steiner/construct/branch_spider.hpp"

#include <algorithm>
#include <cmath>

#include "kernels/matching.hpp"
#include "steiner/construct/branch_rule.hpp"
#include "steiner/construct/fallback.hpp"
#include "steiner/construct/klein_ravi.hpp"

namespace orbweave::steiner {
namespace {

constexpr std::uint32_t kTipsOfBranch = 2;

SpiderShape shape_for(std::uint32_t tree_count) {
  return {.least_trees = std::min(3U, tree_count), .most_tips = kTipsOfBranch};
}

Construction contract_greedily(ContractedGraph graph, Weight bound) {
  const Problem& problem = graph.problem();
  const double terminals = graph.tree_count();
  while (graph.tree_count() > 1) {
    const std::uint32_t trees = graph.tree_count();
    problem.context.monitor.set_progress("contracting branch-spiders",
                                         1 - std::pow(trees / terminals, 3));
    const BranchTable table = measure_useful_branches(graph);
    const CentreSearch search(table, problem.context.team, problem.context.monitor);
    const BranchSpider best = best_branch_spider(search, shape_for(trees).least_trees);
    bound = std::max(bound, branch_bound(best, trees));
    graph.contract(best, table);
  }
  // One step joins three terminals or fewer, and does so at the least cost.
  return {graph.forest(), bound, terminals <= 3 ? 1 : 1.5 * std::log(terminals)};
}

}  // namespace

// The tables are nearly all the work, since few centres get as far as a matching.
void refuse_large_matchings(const solve::SizeLimit& size_limit, const GraphView& graph,
                            std::size_t tree_count) {
  double steps = 0;
  for (std::size_t trees = tree_count; trees >= 2; trees -= 2) {
    steps += ContractedGraph::steps_to_measure(graph, trees, kTipsOfBranch);
  }
  size_limit.refuse_past(steps, size_limit.context.tuning.limits.branch_spider_steps);
  size_limit.refuse_past_memory(
      ContractedGraph::bytes_to_measure(graph, tree_count, kTipsOfBranch));
}

BranchTable measure_useful_branches(const ContractedGraph& graph) {
  const Problem& problem = graph.problem();
  const SpiderShape shape = shape_for(graph.tree_count());
  const BranchTable legs = graph.measure(1);
  const BranchSpider plain =
      best_plain_spider({legs, problem.context.team, problem.context.monitor}, shape.least_trees);
  return graph.measure(shape.most_tips, shape.costliest_branch(plain.ratio));
}

Construction contract_branch_spiders(const ContractedGraph& start, const Construction& greedy) {
  return with_fallback(greedy, start.problem().context.monitor,
                       [&] { return contract_greedily(start, greedy.bound); });
}

Construction branch_spider(const Problem& problem) {
  kernels::require_matching("branch-spider");
  refuse_large_matchings({"branch-spider", problem.context}, problem.graph,
                         problem.terminals.size());
  return contract_branch_spiders(ContractedGraph(problem), klein_ravi(problem));
}

}  // namespace orbweave::steiner
