#include "search/search_loop.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <thread>
#include <tuple>
#include <utility>

#include "runtime/assert.hpp"
#include "search/elite_pool.hpp"
#include "search/proof_share.hpp"
#include "search/side_search.hpp"
#include "search/tasks.hpp"

namespace orbweave::search {
namespace {

using runtime::kNoLimit;
using runtime::Phase;

constexpr TaskKind kRegionTask{Counter::kRegions, Counter::kImprovingSweeps};
constexpr TaskKind kMergeTask{Counter::kSweeps, Counter::kImprovingSweeps};

constexpr TaskKind kBoundTask{Counter::kBoundTasks, Counter::kImprovingBoundTasks};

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
        pool_(tuning_.pool_capacity),
        bound_(incumbent.bound()),
        gap_at_last_gain_(incumbent.cost() - incumbent.bound()),
        proof_share_(context.tuning.proof) {
    pool_.offer(incumbent.answer());
    if (context.preset == Preset::kStrong && context.team.size() > 1 && is_pooled())
      side_.emplace(model, tasks_context_);
  }

  void run() {
    if (is_one_trajectory() && !is_proven()) bound_round(std::min(quota(1), total_ / 2));
    for (; !is_proven() && has_work_left() && !incumbent_.stop(); ++round_) {
      report();
      incumbent_.publish();
      if (proof_share_.is_wide()) wide_proof_round();
      if (!is_proven()) run_next_round();
      update_incumbent();
      note_gain();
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

  [[nodiscard]] bool is_pooled() const {
    return plan_.is_pooled && plan_.size <= tuning_.most_pooled_size;
  }
  [[nodiscard]] bool is_one_trajectory() const { return !is_pooled() && plan_.region_size == 0; }
  [[nodiscard]] bool is_serial_round() const {
    if (plan_.pools_after_serial_rounds) return round_ < plan_.serial_rounds;
    return plan_.serial_rounds > 0;
  }
  [[nodiscard]] bool regions_grow() const {
    if (is_pooled()) return region_size_ <= largest_region_size(plan_.rows);
    return 2 * std::size_t{region_size_} * tuning_.least_unpooled_regions <
           plan_.rows.offsets.size();
  }
  // The incumbent may be ahead, by what the side search has found.
  [[nodiscard]] bool is_proven() const { return incumbent_.tolerance().meets(bound_, best().cost); }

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
    if (spent_ - spent_at_last_gain_ > tuning_.patience) return false;
    if (plan_.serial_rounds > 0) return round_ < plan_.serial_rounds;
    // A sweep and its bound visit the whole graph whatever their quota, so no small rest gets one.
    const Steps least_rest = !is_pooled() && region_size_ > 0 ? total_ / 8 : 0;
    return spent_ + least_rest < total_;
  }

  // For each of `count` tasks over the whole problem. A rest too small for a round is taken along.
  [[nodiscard]] Steps quota(std::size_t count) const {
    const Steps left = (total_ - std::min(total_, spent_)) / count + 1;
    return left < 2 * task_per_item_ * plan_.size ? left : task_per_item_ * plan_.size;
  }

  void note_gain() {
    const Weight gap = best().cost - bound_;
    if (gap_at_last_gain_ - gap < tuning_.least_gain * best().cost) return;
    gap_at_last_gain_ = gap;
    spent_at_last_gain_ = spent_;
  }

  void report() const { incumbent_.report(context_.monitor, plan_.activity, fraction_done()); }

  void update_incumbent() {
    const bool is_new = std::exchange(has_new_best_, false);
    if (is_proven() || (is_new && best().cost <= incumbent_.cost())) incumbent_.replace(best());
    incumbent_.raise_bound(bound_);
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
    if (is_serial_round()) return serial_round();
    // Once regions have outgrown the graph, they still come back after each round of the pool.
    if (region_size_ > 0 && (!is_pooled() || regions_grow() || round_ % 2 == 0))
      return sweep_round();
    if (is_pooled()) return pool_round();
    trajectory_round();
  }

  // A proof takes turns with the tasks, and gets as much work.
  void serial_round() {
    const bool restarts = round_ >= 2 && round_ % 4 != 3;
    const Steps before = spent_;
    run_alone(restarts ? restart_task(model_, 0, best()) : refine_task(model_, 0, best()));
    if (plan_.has_proof && !is_proven() && !must_stop()) bound_round(spent_ - before);
  }

  void sweep_round() {
    if (must_stop()) return;
    if (!is_pooled() && is_bound_due()) bound_round(quota(1) / 2);
    if (is_proven() || must_stop()) return;
    WorkBudget budget = WorkBudget::for_team(tasks_context_, random_.fork(streams_++), kNoLimit);
    const Solution start = best();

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
    // The longest tasks go first, so that the team ends together.
    std::ranges::stable_sort(tasks, std::greater<>(), &Task::quota);
    add_bound_task(tasks);
    const std::size_t team_size = context_.team.size();
    if (side_ && tasks.size() < team_size)
      side_->plan(team_size - tasks.size(), tasks.front().quota, start);
    run_tasks(std::move(tasks));

    Solution merged =
        runtime::in_phase(context_, Phase::kMerge, [&] { return sweep->merge(budget); });
    spent_ += budget.spent();
    context_.recorder.count(Counter::kSearchSteps, budget.spent());
    const bool stalled =
        start.cost - merged.cost <= tuning_.least_share_of_gap * (start.cost - bound_);
    if (stalled && regions_grow() && task_per_item_ == plan_.pace.most_task) region_size_ *= 2;
    proof_share_.note_search(0, budget.spent(), merged.cost < best().cost);
    take(std::move(merged), kMergeTask);
  }

  [[nodiscard]] Vertex draw_region_size(kernels::Random& random) const {
    if (!is_pooled() || regions_grow()) return region_size_;
    Vertex size = largest_region_size(plan_.rows);
    while (size / 2 >= plan_.region_size && random.below(3) > 0) size /= 2;
    return size;
  }

  void trajectory_round() {
    if (round_ > 0 && is_bound_due()) bound_round(quota(1) / 2);
    if (!is_proven()) run_alone(refine_task(model_, quota(1), best()));
  }

  // Rounds widen as the search goes on, whatever the team: early ones should learn from each other.
  void pool_round() {
    const std::size_t width = width_;
    if (task_per_item_ == plan_.pace.most_task)
      width_ = std::min(width_ + 1, tuning_.most_tasks_in_round);
    std::vector<Task> tasks =
        pool_tasks(model_, pool_, width, quota(width), random_.fork(streams_++));
    add_bound_task(tasks);
    const std::size_t team_size = context_.team.size();
    // While a long task for a proof runs, the side search has the cores that no other needs.
    const Steps longest = tasks.size() < team_size ? tasks.front().quota : 0;
    if (side_)
      side_->plan(team_size - 1 - (tasks.size() - 1) % team_size, std::max(quota(width), longest),
                  best());
    run_tasks(std::move(tasks));
  }

  [[nodiscard]] Task bound_task(Steps quota) {
    return {kBoundTask, quota, [this](WorkBudget& own) {
              BoundResult result = model_.improve_bound(best(), own);
              bound_ = std::max(bound_, result.bound);
              is_bound_final_ = result.is_final;
              if (plan_.has_proof) proof_share_.note_proof(own.spent(), result);
              spent_on_bound_ += own.spent();
              return std::move(result.found);
            }};
  }

  // The bound has about a quarter of the work.
  [[nodiscard]] bool is_bound_due() const {
    return !is_bound_final_ && 4 * spent_on_bound_ <= spent_;
  }

  void bound_round(Steps quota) {
    const runtime::PhaseScope phase(context_, Phase::kBound);
    run_alone(bound_task(quota));
    update_incumbent();
  }

  void wide_proof_round() {
    if (const Steps steps = proof_share_.earn(last_quota_of_search_, best().cost); steps > 0)
      bound_round(steps);
  }

  // It goes first, since it is one long task. Beside a side search, it is no longer than the
  // others, unless it is a proof: that may keep one thread busy while another does all the rest.
  void add_bound_task(std::vector<Task>& tasks) {
    Steps others = 0;
    for (const Task& task : tasks) others += task.quota;
    if (plan_.has_proof) {
      last_quota_of_search_ = others;
      const Steps steps = proof_share_.is_wide() ? 0 : proof_share_.earn(others, best().cost);
      if (steps > 0) tasks.insert(tasks.begin(), bound_task(steps));
      return;
    }
    if (!is_pooled() || !is_bound_due()) return;
    const Steps tasks_long = context_.preset == Preset::kStrong ? 1 : 2;
    tasks.insert(tasks.begin(),
                 bound_task(std::min(others / 2, tasks_long * task_per_item_ * plan_.size)));
  }

  void account_for(Task& task) {
    if (task.spent == 0) return;  // A stop came first.
    spent_ += task.spent;
    const bool is_bound = task.kind.runs == kBoundTask.runs;
    context_.recorder.count(is_bound ? Counter::kBoundSteps : Counter::kSearchSteps, task.spent);
    if (!is_bound) proof_share_.note_search(task.quota, task.spent, task.result.cost < best().cost);
    take(std::move(task.result), task.kind);
  }

  void run_alone(Task task) {
    task.perform(WorkBudget::for_team(tasks_context_, random_.fork(streams_++), task.quota));
    report();
    account_for(task);
  }

  void run_tasks(std::vector<Task> tasks) {
    const std::thread::id caller = std::this_thread::get_id();
    const std::size_t count = tasks.size() + (side_ ? side_->task_count() : 0);
    context_.team.for_each_in_order(count, [&](std::size_t index, std::size_t /*lane*/) {
      if (index >= tasks.size()) return side_->perform(index - tasks.size());
      Task& task = tasks[index];
      task.perform(WorkBudget(tasks_context_, random_.fork(streams_ + index), task.quota));
      if (task.spent > 0 && std::this_thread::get_id() == caller) report();
    });
    streams_ += tasks.size();
    for (Task& task : tasks) account_for(task);
    if (const Solution* found = side_ ? side_->conclude_round() : nullptr) incumbent_.offer(*found);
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
  Steps last_quota_of_search_ = 0;  // Of a whole round.
  Steps task_per_item_;
  Vertex region_size_;
  std::size_t round_ = 0;
  std::size_t width_ = 4;
  ElitePool pool_;
  bool has_new_best_ = false;  // Which the incumbent does not have yet.
  Weight bound_;               // Its task writes this and the next two while others run.
  bool is_bound_final_ = false;
  Weight gap_at_last_gain_;
  Steps spent_at_last_gain_ = 0;
  ProofShare proof_share_;
  std::optional<SideSearch> side_;
};

}  // namespace

void improve(Model& model, const Plan& plan, Incumbent& incumbent, runtime::Context& context) {
  const runtime::PhaseScope phase(context, Phase::kSearch);
  SearchLoop(model, plan, incumbent, context).run();
}

}  // namespace orbweave::search
