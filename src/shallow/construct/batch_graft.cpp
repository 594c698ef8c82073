#include "shallow/construct/batch_graft.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "kernels/parallel.hpp"
#include "kernels/random.hpp"
#include "kernels/rooted_tree.hpp"
#include "kernels/rough_log.hpp"
#include "shallow/construct/deadline_prim.hpp"
#include "shallow/construct/scaffold.hpp"
#include "shallow/construct/shortcut_search.hpp"
#include "shallow/search/cheapest_parents.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {
namespace {

struct Shortcut {
  Hops deadline;
  std::vector<Vertex> path;
};

// Of its slack, the terminal of this rank among so many may use a share that rises to all.
Hops deadline_of(Hops floor, Hops height, std::size_t rank, std::size_t count) {
  const double share = std::sqrt(kernels::rough_log2(static_cast<double>(rank + 1)) /
                                 kernels::rough_log2(static_cast<double>(count + 1)));
  return floor + static_cast<Hops>(std::lround(share * (height - floor)));
}

void add_shortcuts(const Problem& problem, Scaffold& scaffold) {
  constexpr std::size_t kFirstBatch = 4;
  const kernels::Team& team = problem.context.team;
  const auto is_on_time = [&](Vertex v) {
    return scaffold.depth_of(scaffold.site(v)) <= problem.height;
  };
  std::vector<Vertex> late(problem.terminals.begin(), problem.terminals.end());
  kernels::Random random(problem.context.seed);
  for (std::size_t i = 1; i < late.size(); ++i) std::swap(late[i], late[random.below(i + 1)]);

  kernels::PerLane<ShortcutSearch> searches(team);
  for (std::size_t done = 0;;) {
    std::erase_if(late, is_on_time);
    if (late.empty()) return;
    std::vector<Shortcut> batch(std::min(late.size(), std::max(kFirstBatch, done)));
    team.for_each_in_order(batch.size(), [&](std::size_t index, std::size_t lane) {
      problem.checkpoint();
      const Hops deadline = deadline_of(scaffold.site(late[index]).floor, problem.height,
                                        done + index + 1, done + late.size());
      batch[index] = {deadline,
                      searches.get(lane, *problem.graph(), scaffold).find(late[index], deadline)};
    });
    for (const auto& [deadline, path] : batch) {
      if (is_on_time(path.front())) continue;
      problem.context.monitor.work_or_throw(path.size());
      scaffold.add_shortcut(path, deadline);
    }
    done += batch.size();
  }
}

}  // namespace

Tree batch_graft(const Problem& problem, const Groundwork& groundwork) {
  const kernels::Team& team = problem.context.team;
  const auto loose = kernels::root_tree(team, problem.vertex_count(), groundwork.loose_tree,
                                        problem.terminals.front());
  // No path in a tree that fits is longer than this.
  if (std::ranges::max(loose, {}, &kernels::RootedNode::depth).depth <= 2 * problem.height + 1) {
    if (std::optional<Tree> tree = hang_if_shallow(problem, groundwork.loose_tree))
      return std::move(*tree);
  }
  Scaffold scaffold(problem, groundwork, loose);
  add_shortcuts(problem, scaffold);
  Tree tree = deadline_prim(problem, scaffold, groundwork.centre);
  take_cheapest_parents(problem, tree, kernels::Random(problem.context.seed).fork(0), team);
  return tree;
}

}  // namespace orbweave::shallow
