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

// What one task needs to try roots, and the best tree that it has found.
struct RootTrials {
  explicit RootTrials(const Instance& of)
      : instance(of), grower(of.graph().vertex_count()), trimmer(of) {}

  void try_root(Vertex root, Weight ceiling, WorkBudget& budget) {
    const std::vector<Vertex> tree = grow_tree(instance, instance.view(), root, {},
                                               std::min(ceiling, best.cost), grower, budget);
    best.improve_to(trimmer.trim(tree, budget));
  }

  const Instance& instance;
  steiner::PathGrower grower;
  Trimmer trimmer;
  Solution best;
};

}  // namespace

std::vector<Vertex> grow_tree(const Instance& instance, const steiner::SteinerView& graph,
                              Vertex root, std::span<const Vertex> known, Weight ceiling,
                              steiner::PathGrower& grower, WorkBudget& budget) {
  AllGroups goal{instance, ceiling - graph.weight(root)};
  budget.spend(steiner::kHeapSteps + instance.groups().size() / 64);
  grower.grow(graph, root, known, goal, budget);
  return goal.missing == 0 ? std::move(goal.vertices) : std::vector<Vertex>();
}

// The best tree of one batch is the ceiling of the next, so that no task depends on another's pace.
Construction shortest_paths(const Instance& instance, std::span<const Vertex> roots,
                            runtime::Context& context) {
  constexpr std::size_t kMostTasks = 16;  // Each has arrays as large as the graph.
  const runtime::Tuning::Construct& tuning = context.tuning.construct;
  WorkBudget budget = WorkBudget::for_team(
      context, kernels::Random(context.seed),
      tuning.greedy_steps + tuning.greedy_steps_per_item * instance.graph().size());
  std::vector<std::optional<RootTrials>> tasks(kMostTasks);
  Construction built;
  std::size_t tried = 0;
  for (std::size_t count = 1; count > 0 && !built.stop;) {
    context.monitor.set_progress("growing trees",
                                 static_cast<double>(tried) / static_cast<double>(roots.size()));
    const std::size_t task_count = std::min(count, kMostTasks);
    budget.share_out(task_count, [&](std::size_t task, std::size_t /*lane*/, WorkBudget& own) {
      RootTrials& trials = tasks[task] ? *tasks[task] : tasks[task].emplace(instance);
      for (std::size_t place = task; place < count && !own.stopped(); place += task_count)
        trials.try_root(roots[tried + place], built.answer.cost, own);
    });
    for (std::size_t task = 0; task < task_count; ++task)
      built.answer.improve_to(std::exchange(tasks[task]->best, {}));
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
