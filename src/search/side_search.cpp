#include "search/side_search.hpp"

#include <algorithm>
#include <utility>

namespace orbweave::search {

SideSearch::SideSearch(const Model& model, const runtime::Context& context)
    : model_(model),
      uncounted_(runtime::Clock::now(), kernels::kOneThread),
      context_(context.counting_in(uncounted_)),
      random_(~context.seed),
      pool_(context.tuning.loop.pool_capacity) {}

void SideSearch::plan(std::size_t count, Steps quota, const Solution& main_best) {
  if (count == 0) return;
  pool_.offer(main_best);
  tasks_ = pool_tasks(model_, pool_, count, quota, kernels::Random(random_.next()));
}

void SideSearch::perform(std::size_t task) {
  tasks_[task].perform(WorkBudget(context_, random_.fork(task), tasks_[task].quota));
}

const Solution* SideSearch::conclude_round() {
  // An offer reads the whole pool while the team waits, so only the best few are made.
  constexpr std::size_t kMostOffers = 4;
  std::vector<Task> tasks = std::exchange(tasks_, {});
  std::ranges::stable_sort(tasks, {}, [](const Task& task) { return task.result.cost; });
  for (std::size_t index = 0; index < std::min(tasks.size(), kMostOffers); ++index) {
    pool_.offer(std::move(tasks[index].result));
  }
  return pool_.size() > 0 ? &pool_[0] : nullptr;
}

}  // namespace orbweave::search
