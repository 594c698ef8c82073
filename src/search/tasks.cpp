#include "search/tasks.hpp"

#include <tuple>
#include <utility>

namespace orbweave::search {
namespace {

Task combine_task(const Model& model, Steps quota, const Solution& one, const Solution& other) {
  return {{Counter::kCombinations, Counter::kImprovingCombinations},
          quota,
          [&model, &one, &other](WorkBudget& own) { return model.combine(one, other, own); }};
}

}  // namespace

void Task::perform(WorkBudget&& budget) {
  const runtime::Monitor& monitor = budget.context().monitor;
  if (monitor.stop_reason()) return;
  std::ignore = monitor.attempt([&] { result = run(budget); });
  spent = budget.spent() + 1;
}

Task refine_task(const Model& model, Steps quota, const Solution& start) {
  return {{Counter::kRefinements, Counter::kImprovingRefinements},
          quota,
          [&model, &start](WorkBudget& own) { return model.refine(start, own); }};
}

Task restart_task(const Model& model, Steps quota, const Solution& feasible) {
  return {{Counter::kRestarts, Counter::kImprovingRestarts},
          quota,
          [&model, &feasible](WorkBudget& own) { return model.restart(feasible, own); }};
}

std::vector<Task> pool_tasks(const Model& model, const ElitePool& pool, std::size_t count,
                             Steps quota, kernels::Random random) {
  std::vector<Task> tasks;
  tasks.reserve(count);
  for (std::size_t index = 0; index < count; ++index) {
    const Solution* one = &pool[index == 0 ? 0 : random.below(pool.size())];
    const Solution* other = &pool[random.below(pool.size())];
    if (other < one) std::swap(one, other);
    if (index % 4 == 0) {
      tasks.push_back(refine_task(model, quota, *one));
    } else if (index % 4 == 1 || one == other) {
      tasks.push_back(restart_task(model, quota, pool[0]));
    } else {
      tasks.push_back(combine_task(model, quota, *one, *other));
    }
  }
  return tasks;
}

}  // namespace orbweave::search
