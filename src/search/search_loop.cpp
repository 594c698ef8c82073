#include "search/search_loop.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
#include <limits>
#include <thread>
#include <utility>
#include <vector>

#include "search/elite_pool.hpp"

namespace orbweave::search {
namespace {

constexpr Steps kNoLimit = std::numeric_limits<Steps>::max() / 2;
// About a tenth of a second, which even a small problem may take under the default preset.
constexpr Steps kSmallBudget = 30'000'000;
constexpr Steps kSmallBudgetPerItem = 2000;
// A sweep that closes less of the gap than this has stalled.
constexpr double kLeastShareOfGap = 0.01;
constexpr std::size_t kPoolCapacity = 16;
constexpr std::size_t kWidestRound = 256;
// Past this size, one long walk gains more than many short ones, and memory allows no more.
constexpr Steps kMostPooledSize = 2'000'000;

struct Task {
  Steps quota;
  std::function<Solution(WorkBudget&)> run;
  Solution result;
  Steps spent = 0;
};

bool is_one_walk(const Plan& plan) {
  return plan.size > kMostPooledSize && plan.region_size == 0;
}

Steps budget_of(const Plan& plan, const Setting& setting) {
  if (setting.preset == Preset::kStrong) return kNoLimit;
  // A walk over all of a large graph misses the cache at nearly every step.
  constexpr Steps kSlownessOfMisses = 4;
  if (is_one_walk(plan)) return plan.budget_per_item * plan.size / kSlownessOfMisses;
  const auto extra = static_cast<Steps>(setting.monitor.work_share() * kSmallBudget);
  return plan.budget_per_item * plan.size + std::min(kSmallBudgetPerItem * plan.size, extra);
}

class SearchLoop {
 public:
  SearchLoop(Model& model, const Plan& plan, Outcome start, const Setting& setting)
      : model_(model),
        plan_(plan),
        setting_(setting),
        monitor_(setting.monitor.for_search()),
        random_(setting.seed),
        budget_(budget_of(plan, setting)),
        task_per_item_(plan.task_per_item),
        region_size_(plan.region_size),
        bound_(start.bound) {
    pool_.offer(std::move(start.best));
  }

  Outcome run() {
    std::optional<Status> stop;
    // The bound's tables and a walk's would take too much memory together.
    if (is_one_walk(plan_) && bound_ < best().cost)
      run_tasks({proof_task(std::min(quota(1), budget_ / 2))});
    for (; bound_ < best().cost && spent_ < budget_ && !stop; ++round_) {
      report();
      offer_best();
      // Once regions have outgrown the graph, they still come back after each round of the pool.
      if (region_size_ > 0 && (regions_grow() || round_ % 2 == 0)) {
        sweep_round();
      } else {
        pool_round();
      }
      task_per_item_ = std::min(2 * task_per_item_, plan_.most_task_per_item);
      stop = monitor_.stop_reason();
    }
    report();
    return {best(), std::min(bound_, best().cost), stop};
  }

 private:
  [[nodiscard]] const Solution& best() const { return pool_[0]; }
  [[nodiscard]] bool regions_grow() const {
    return region_size_ <= largest_region_size(plan_.rows);
  }

  // For each of `count` tasks over the whole problem. A rest too small for a round is taken along.
  [[nodiscard]] Steps quota(std::size_t count) const {
    const Steps left = (budget_ - spent_) / count + 1;
    return left < 2 * task_per_item_ * plan_.size ? left : task_per_item_ * plan_.size;
  }

  void report() const {
    const double fraction = budget_ == kNoLimit
                                ? monitor_.search_fraction()
                                : static_cast<double>(spent_) / static_cast<double>(budget_);
    Progress progress{setting_.phase, std::min(fraction, 1.0)};
    if (setting_.unit > 0) {
      progress.cost = setting_.unit * (setting_.fixed_cost + best().cost);
      progress.lower_bound = setting_.unit * (setting_.fixed_cost + std::min(bound_, best().cost));
    }
    setting_.monitor.report(progress);
  }

  void offer_best() {
    if (!setting_.result_of || best().cost >= offered_cost_) return;
    const auto make = [&] { return setting_.result_of({best(), std::min(bound_, best().cost)}); };
    if (setting_.monitor.offer_answer(make)) offered_cost_ = best().cost;
  }

  void sweep_round() {
    if (monitor_.stop_reason()) return;
    WorkBudget budget(monitor_, random_.fork(streams_++), kNoLimit);
    Vertex size = region_size_;
    if (!regions_grow()) {
      size = largest_region_size(plan_.rows);
      while (size / 2 >= plan_.region_size && budget.random().below(3) > 0) size /= 2;
    }
    const Solution start = best();
    const Regions regions(plan_.rows, size, setting_.use_metis, budget);
    const std::unique_ptr<Sweep> sweep = model_.start_sweep(start, regions, budget);

    const Steps per_vertex = quota(1) / (plan_.rows.offsets.size() - 1) + 1;
    std::vector<Task> tasks;
    tasks.reserve(regions.count());
    for (std::size_t region = 0; region < regions.count(); ++region) {
      tasks.push_back({per_vertex * regions[region].size(), [&, region](WorkBudget& own) {
                         sweep->improve(region, own);
                         return Solution();
                       }});
    }
    run_round(std::move(tasks));
    Solution merged = sweep->merge(budget);
    spent_ += budget.spent();

    const bool stalled = start.cost - merged.cost <= kLeastShareOfGap * (start.cost - bound_);
    if (stalled && regions_grow() && task_per_item_ == plan_.most_task_per_item) region_size_ *= 2;
    pool_.offer(std::move(merged));
  }

  // Rounds widen as the search goes on, whatever the team: early ones should learn from each other,
  // and late ones should fill a large machine.
  void pool_round() {
    const std::size_t width = plan_.size > kMostPooledSize ? 1 : width_;
    if (task_per_item_ == plan_.most_task_per_item) width_ = std::min(width_ + 1, kWidestRound);
    kernels::Random random = random_.fork(streams_++);
    std::vector<Task> tasks(width, {quota(width)});
    for (std::size_t index = 0; index < width; ++index) {
      const Solution* one = &pool_[index == 0 ? 0 : random.below(pool_.size())];
      const Solution* other = &pool_[random.below(pool_.size())];
      if (other < one) std::swap(one, other);
      if (index % 4 == 0) {
        tasks[index].run = [=, this](WorkBudget& own) { return model_.refine(*one, own); };
      } else if (index % 4 == 1 || one == other) {
        tasks[index].run = [this](WorkBudget& own) { return model_.restart(best(), own); };
      } else {
        tasks[index].run = [=, this](WorkBudget& own) { return model_.combine(*one, *other, own); };
      }
    }
    run_round(std::move(tasks));
  }

  [[nodiscard]] Task proof_task(Steps quota) {
    return {quota, [this](WorkBudget& own) {
              proof_ = model_.improve_bound(best(), own);
              spent_on_proof_ += own.spent();
              return std::move(proof_.found);
            }};
  }

  // The bound has about a quarter of the work. It goes first, since it is one long task.
  void run_round(std::vector<Task> tasks) {
    if (!proof_.is_final && 4 * spent_on_proof_ <= spent_) {
      Steps others = 0;
      for (const Task& task : tasks) others += task.quota;
      tasks.insert(tasks.begin(),
                   proof_task(std::min(others / 2, 2 * task_per_item_ * plan_.size)));
    }
    run_tasks(std::move(tasks));
  }

  void run_tasks(std::vector<Task> tasks) {
    const std::thread::id caller = std::this_thread::get_id();
    std::atomic<std::size_t> next = 0;
    setting_.team.for_each(std::min(setting_.team.size(), tasks.size()), [&](std::size_t) {
      for (std::size_t index = next++; index < tasks.size(); index = next++) {
        if (monitor_.stop_reason()) return;
        WorkBudget budget(monitor_, random_.fork(streams_ + index), tasks[index].quota);
        tasks[index].result = tasks[index].run(budget);
        tasks[index].spent = budget.spent();
        if (std::this_thread::get_id() == caller) report();
      }
    });
    streams_ += tasks.size();
    bound_ = std::max(bound_, proof_.bound);
    for (Task& task : tasks) {
      spent_ += task.spent + 1;
      pool_.offer(std::move(task.result));
    }
  }

  Model& model_;
  const Plan& plan_;
  const Setting& setting_;
  runtime::Monitor monitor_;
  kernels::Random random_;
  std::uint64_t streams_ = 0;
  Steps budget_;
  Steps spent_ = 0;
  Steps spent_on_proof_ = 0;
  Steps task_per_item_;
  Vertex region_size_;
  std::size_t round_ = 0;
  std::size_t width_ = 4;
  ElitePool pool_{kPoolCapacity};
  Weight bound_;
  Weight offered_cost_ = std::numeric_limits<Weight>::infinity();
  BoundResult proof_;  // The latest. Its task writes it while others run.
};

}  // namespace

Outcome improve(Model& model, const Plan& plan, Outcome start, const Setting& setting) {
  return SearchLoop(model, plan, std::move(start), setting).run();
}

}  // namespace orbweave::search
