#include "group/construct/shortest_paths.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "group/trimmer.hpp"

namespace orbweave::group {
namespace {

struct AllGroups {
  const Instance& instance;
  Weight room;  // What is left of the ceiling.
  std::vector<Vertex> vertices;
  std::size_t missing = instance.groups().size();
  std::vector<bool> is_touched = std::vector<bool>(missing);

  [[nodiscard]] bool wants_path_of(Weight length) const { return missing > 0 && length < room; }

  bool takes_path(Vertex v, Weight length) {
    if (!instance.is_member(v) ||
        std::ranges::all_of(instance.groups_at(v), [&](auto group) { return is_touched[group]; }))
      return false;
    room -= length;
    return true;
  }

  void on_join(Vertex v, bool /*is_known*/) {
    vertices.push_back(v);
    for (const std::uint32_t group : instance.groups_at(v)) {
      if (!is_touched[group]) --missing;
      is_touched[group] = true;
    }
  }
};

// The memory to try one root after another.
class RootTrials {
 public:
  explicit RootTrials(const Instance& instance)
      : instance_(instance), grower_(instance.graph().vertex_count()), trimmer_(instance) {}

  [[nodiscard]] Solution tree_from(Vertex root, Weight ceiling, WorkBudget& budget) {
    return trimmer_.trim(grow_tree(instance_, root, ceiling, grower_, budget), budget);
  }

 private:
  const Instance& instance_;
  steiner::PathGrower grower_;
  Trimmer trimmer_;
};

}  // namespace

std::vector<Vertex> grow_tree(const Instance& instance, Vertex root, Weight ceiling,
                              steiner::PathGrower& grower, WorkBudget& budget) {
  AllGroups goal{instance, ceiling - instance.graph().vertex_weight(root)};
  budget.spend(steiner::kHeapSteps + instance.groups().size() / 64);
  grower.grow(instance.view(), root, {}, goal, budget);
  return goal.missing == 0 ? std::move(goal.vertices) : std::vector<Vertex>();
}

// The best tree of one batch is the ceiling of the next, so that no task depends on another's pace.
Construction shortest_paths(const Instance& instance, std::span<const Vertex> roots,
                            runtime::Context& context) {
  constexpr std::size_t kMostTasks = 16;  // Each that runs has arrays as large as the graph.
  const runtime::Tuning::Construct& tuning = context.tuning.construct;
  WorkBudget budget = WorkBudget::for_team(
      context, kernels::Random(context.seed),
      tuning.greedy_steps + tuning.greedy_steps_per_item * instance.graph().size());
  std::vector<std::optional<RootTrials>> scratch(kMostTasks);
  Construction built;
  std::size_t tried = 0;
  for (std::size_t count = 1; count > 0 && !built.stop;) {
    context.monitor.set_progress("growing trees",
                                 static_cast<double>(tried) / static_cast<double>(roots.size()));
    std::vector<Solution> bests(std::min(count, kMostTasks), {.cost = built.answer.cost});
    budget.share_out(bests.size(), [&](std::size_t task, std::size_t lane, WorkBudget& own) {
      std::optional<RootTrials>& trials = scratch[context.team.size() <= kMostTasks ? lane : task];
      if (!trials) trials.emplace(instance);
      Solution& best = bests[task];
      for (std::size_t place = task; place < count && !own.stopped(); place += bests.size())
        best.improve_to(trials->tree_from(roots[tried + place], best.cost, own));
    });
    for (Solution& best : bests) built.answer.improve_to(std::move(best));
    built.stop = context.monitor.poll();
    tried += count;
    count = std::min({roots.size() - tried, kMostTasks * tried,
                      std::size_t{budget.left() / (budget.spent() / tried + 1)}});
  }
  if (!built.answer.exists()) context.monitor.give_up(built.stop.value());
  if (tried == roots.size() && !built.stop)
    built.guarantee = static_cast<double>(std::max<std::size_t>(instance.groups().size(), 2) - 1);
  return built;
}

}  // namespace orbweave::group
