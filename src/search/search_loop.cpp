#include "search/search_loop.hpp"

#include <algorithm>
#include <atomic>
#include <functional>
#include <limits>
#include <thread>
#include <tuple>
#include <utility>

#include "runtime/assert.hpp"
#include "search/elite_pool.hpp"

namespace orbweave::search {
namespace {

using runtime::Phase;

constexpr Steps kNoLimit = std::numeric_limits<Steps>::max() / 2;

// How often tasks of one kind have run, and how often they have found a new best solution.
struct TaskKind {
  Counter runs;
  Counter gains;
};

constexpr TaskKind kRegionTask{Counter::kRegions, Counter::kImprovingSweeps};
constexpr TaskKind kMergeTask{Counter::kSweeps, Counter::kImprovingSweeps};
constexpr TaskKind kRestartTask{Counter::kRestarts, Counter::kImprovingRestarts};
constexpr TaskKind kRefineTask{Counter::kRefinements, Counter::kImprovingRefinements};
constexpr TaskKind kCombineTask{Counter::kCombinations, Counter::kImprovingCombinations};
constexpr TaskKind kBoundTask{Counter::kBoundTasks, Counter::kImprovingBoundTasks};

struct Task {
  TaskKind kind;
  Steps quota;
  std::function<Solution(WorkBudget&)> run;
  Solution result;
  Steps spent = 0;
};

class SearchLoop {
 public:
  SearchLoop(Model& model, const Plan& plan, Incumbent& incumbent, runtime::Context& context)
      : model_(model),
        plan_(plan),
        incumbent_(incumbent),
        context_(context),
        tasks_context_(context.under(context.monitor.for_search())),
        tuning_(context.tuning.loop),
        random_(context.seed),
        total_(total_steps()),
        task_per_item_(plan.pace.first_task),
        region_size_(plan.region_size),
        pool_(tuning_.pool_capacity) {
    pool_.offer(incumbent.answer());
  }

  void run() {
    // The bound's tables and a trajectory's would take too much memory together.
    if (is_one_trajectory() && !incumbent_.is_optimal()) {
      const runtime::PhaseScope phase(context_, Phase::kBound);
      run_tasks({bound_task(std::min(quota(1), total_ / 2))});
      update_incumbent();
    }
    for (; !incumbent_.is_optimal() && has_work_left() && !incumbent_.stop(); ++round_) {
      report();
      incumbent_.publish();
      run_next_round();
      update_incumbent();
      context_.recorder.count(Counter::kRounds);
      task_per_item_ = std::min(2 * task_per_item_, plan_.pace.most_task);
      incumbent_.stop_for(must_stop());
    }
    report();
  }

 private:
  [[nodiscard]] const Solution& best() const { return pool_[0]; }
  [[nodiscard]] std::optional<Status> must_stop() const {
    return tasks_context_.monitor.stop_reason();
  }

  [[nodiscard]] bool is_pooled() const { return plan_.size <= tuning_.most_pooled_size; }
  [[nodiscard]] bool is_one_trajectory() const { return !is_pooled() && plan_.region_size == 0; }
  [[nodiscard]] bool regions_grow() const {
    return region_size_ <= largest_region_size(plan_.rows);
  }

  [[nodiscard]] Steps total_steps() const {
    if (context_.preset == Preset::kStrong) return kNoLimit;
    const Steps linear = plan_.pace.total * plan_.size;
    // A trajectory over all of a large graph misses the cache at nearly every step.
    constexpr Steps kSlownessOfMisses = 4;
    if (is_one_trajectory()) return linear / kSlownessOfMisses;
    const auto extra = static_cast<Steps>(context_.monitor.work_share() *
                                          static_cast<double>(tuning_.most_extra_steps));
    return linear + std::min(tuning_.extra_steps_per_item * plan_.size, extra);
  }

  [[nodiscard]] double fraction_done() const {
    if (total_ == kNoLimit) return context_.monitor.search_fraction();
    return plan_.serial_rounds > 0
               ? static_cast<double>(round_) / static_cast<double>(plan_.serial_rounds)
               : static_cast<double>(spent_) / static_cast<double>(total_);
  }

  [[nodiscard]] bool has_work_left() const {
    if (total_ == kNoLimit) return true;
    return plan_.serial_rounds > 0 ? round_ < plan_.serial_rounds : spent_ < total_;
  }

  // For each of `count` tasks over the whole problem. A rest too small for a round is taken along.
  [[nodiscard]] Steps quota(std::size_t count) const {
    const Steps left = (total_ - spent_) / count + 1;
    return left < 2 * task_per_item_ * plan_.size ? left : task_per_item_ * plan_.size;
  }

  void report() const {
    Progress progress{plan_.activity, std::min(fraction_done(), 1.0)};
    if (const std::optional<solve::Standing> standing = incumbent_.standing()) {
      progress.cost = standing->cost;
      progress.lower_bound = standing->bound;
    }
    context_.monitor.report(progress);
  }

  void update_incumbent() {
    if (std::exchange(has_new_best_, false)) incumbent_.replace(best());
    incumbent_.raise_bound(bound_.bound);
  }

  void take(Solution solution, TaskKind kind) {
    context_.recorder.count(kind.runs);
    if (!solution.exists()) return;
    ORBWEAVE_HEAVY_ASSERT(model_.is_feasible(solution), "each task's solution is feasible");
    if (solution.cost < best().cost) context_.recorder.count(kind.gains);
    if (solution.cost <= best().cost) has_new_best_ = true;
    pool_.offer(std::move(solution));
  }

  void run_next_round() {
    if (plan_.serial_rounds > 0) return serial_round();
    // Once regions have outgrown the graph, they still come back after each round of the pool.
    if (region_size_ > 0 && (regions_grow() || round_ % 2 == 0)) return sweep_round();
    pool_round();
  }

  void serial_round() {
    const bool restarts = round_ >= 2 && round_ % 4 != 3;
    run_tasks({restarts ? restart_task(0) : refine_task(0, best())});
  }

  void sweep_round() {
    if (must_stop()) return;
    WorkBudget budget(tasks_context_, random_.fork(streams_++), kNoLimit);
    const Solution start = best();
    const Weight bound = incumbent_.bound();
    const Regions regions = runtime::in_phase(context_, Phase::kPartition, [&] {
      return Regions(plan_.rows, draw_region_size(budget.random()), budget);
    });

    const runtime::PhaseScope phase(context_, Phase::kRegions);
    const std::unique_ptr<Sweep> sweep = model_.start_sweep(start, regions, budget);
    const Steps per_vertex = quota(1) / (plan_.rows.offsets.size() - 1) + 1;
    std::vector<Task> tasks;
    tasks.reserve(regions.count() + 1);
    for (std::size_t region = 0; region < regions.count(); ++region) {
      tasks.push_back(
          {kRegionTask, per_vertex * regions[region].size(), [&, region](WorkBudget& own) {
             sweep->improve(region, own);
             return Solution();
           }});
    }
    run_with_bound(std::move(tasks));

    Solution merged =
        runtime::in_phase(context_, Phase::kMerge, [&] { return sweep->merge(budget); });
    spent_ += budget.spent();
    context_.recorder.count(Counter::kSearchSteps, budget.spent());
    const bool stalled = start.cost - merged.cost <=
                         tuning_.least_share_of_gap * (start.cost - std::max(bound, bound_.bound));
    if (stalled && regions_grow() && task_per_item_ == plan_.pace.most_task) region_size_ *= 2;
    take(std::move(merged), kMergeTask);
  }

  [[nodiscard]] Vertex draw_region_size(kernels::Random& random) const {
    if (regions_grow()) return region_size_;
    Vertex size = largest_region_size(plan_.rows);
    while (size / 2 >= plan_.region_size && random.below(3) > 0) size /= 2;
    return size;
  }

  // Rounds widen as the search goes on, whatever the team: early ones should learn from each other,
  // and late ones should fill a large machine.
  void pool_round() {
    const std::size_t width = is_pooled() ? width_ : 1;
    if (task_per_item_ == plan_.pace.most_task)
      width_ = std::min(width_ + 1, tuning_.most_tasks_in_round);
    kernels::Random random = random_.fork(streams_++);
    std::vector<Task> tasks;
    tasks.reserve(width + 1);
    for (std::size_t index = 0; index < width; ++index) {
      const Solution* one = &pool_[index == 0 ? 0 : random.below(pool_.size())];
      const Solution* other = &pool_[random.below(pool_.size())];
      if (other < one) std::swap(one, other);
      if (index % 4 == 0) {
        tasks.push_back(refine_task(quota(width), *one));
      } else if (index % 4 == 1 || one == other) {
        tasks.push_back(restart_task(quota(width)));
      } else {
        tasks.push_back(combine_task(quota(width), *one, *other));
      }
    }
    run_with_bound(std::move(tasks));
  }

  [[nodiscard]] Task refine_task(Steps quota, const Solution& start) const {
    return {kRefineTask, quota,
            [this, &start](WorkBudget& own) { return model_.refine(start, own); }};
  }

  [[nodiscard]] Task restart_task(Steps quota) const {
    return {kRestartTask, quota, [this](WorkBudget& own) { return model_.restart(best(), own); }};
  }

  [[nodiscard]] Task combine_task(Steps quota, const Solution& one, const Solution& other) const {
    return {kCombineTask, quota,
            [this, &one, &other](WorkBudget& own) { return model_.combine(one, other, own); }};
  }

  [[nodiscard]] Task bound_task(Steps quota) {
    return {kBoundTask, quota, [this](WorkBudget& own) {
              bound_ = model_.improve_bound(best(), own);
              spent_on_bound_ += own.spent();
              return std::move(bound_.found);
            }};
  }

  // The bound has about a quarter of the work. It goes first, since it is one long task.
  void run_with_bound(std::vector<Task> tasks) {
    if (!bound_.is_final && 4 * spent_on_bound_ <= spent_) {
      Steps others = 0;
      for (const Task& task : tasks) others += task.quota;
      tasks.insert(tasks.begin(),
                   bound_task(std::min(others / 2, 2 * task_per_item_ * plan_.size)));
    }
    run_tasks(std::move(tasks));
  }

  // A task that runs out of memory stops the search, and what the others have found is kept.
  void run_tasks(std::vector<Task> tasks) {
    const std::thread::id caller = std::this_thread::get_id();
    std::atomic<std::size_t> next = 0;
    context_.team.for_each(std::min(context_.team.size(), tasks.size()), [&](std::size_t) {
      for (std::size_t index = next++; index < tasks.size() && !must_stop(); index = next++) {
        Task& task = tasks[index];
        WorkBudget budget(tasks_context_, random_.fork(streams_ + index), task.quota);
        std::ignore = tasks_context_.monitor.attempt([&] { task.result = task.run(budget); });
        task.spent = budget.spent() + 1;
        if (std::this_thread::get_id() == caller) report();
      }
    });
    streams_ += tasks.size();
    for (Task& task : tasks) {
      if (task.spent == 0) continue;  // A stop came first.
      spent_ += task.spent;
      const bool is_bound = task.kind.runs == kBoundTask.runs;
      context_.recorder.count(is_bound ? Counter::kBoundSteps : Counter::kSearchSteps, task.spent);
      take(std::move(task.result), task.kind);
    }
  }

  Model& model_;
  const Plan& plan_;
  Incumbent& incumbent_;
  runtime::Context& context_;
  const runtime::Context tasks_context_;  // It stops at the deadline of the search.
  const runtime::Tuning::Loop& tuning_;
  kernels::Random random_;
  std::uint64_t streams_ = 0;  // Each task has its own stream of random numbers.
  Steps total_;
  Steps spent_ = 0;
  Steps spent_on_bound_ = 0;
  Steps task_per_item_;
  Vertex region_size_;
  std::size_t round_ = 0;
  std::size_t width_ = 4;
  ElitePool pool_;
  bool has_new_best_ = false;  // Which the incumbent does not have yet.
  BoundResult bound_;          // The latest. Its task writes it while others run.
};

}  // namespace

void improve(Model& model, const Plan& plan, Incumbent& incumbent, runtime::Context& context) {
  const runtime::PhaseScope phase(context, Phase::kSearch);
  SearchLoop(model, plan, incumbent, context).run();
}

}  // namespace orbweave::search
