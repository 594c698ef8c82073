#include "runtime/recorder.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "kernels/simulation.hpp"
#include "runtime/memory.hpp"
#include "runtime/tolerance.hpp"
#include "runtime/trace.hpp"

namespace orbweave::runtime {
namespace {

constexpr auto kPhaseNames = std::to_array<std::string_view>(
    {"prepare", "small-components", "construct", "prune", "bound", "reduce", "search",
     "search.partition", "search.regions", "search.merge", "lift", "conclude"});

}  // namespace

// The process's clock would count the other solves of a batch too, so one thread uses its own.
Recorder::Recorder(Clock::time_point start, const kernels::Team& team)
    : start_(start),
      simulation_(team.simulation()),
      cpu_clock_id_(team.size() == 1 || simulation_ != nullptr ? CLOCK_THREAD_CPUTIME_ID
                                                               : CLOCK_PROCESS_CPUTIME_ID),
      phase_began_{0, cpu_clock(), seconds_saved()} {}

double Recorder::elapsed() const noexcept {
  return std::chrono::duration<double>(Clock::now() - start_).count();
}

double Recorder::cpu_clock() const noexcept {
  timespec time{};
  clock_gettime(cpu_clock_id_, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

double Recorder::seconds_saved() const noexcept {
  return simulation_ != nullptr ? simulation_->seconds_saved() : 0;
}

Phase Recorder::enter(Phase phase) noexcept {
  // The CPU clock takes a system call, which a tiny solve would feel. So a brief stay in a phase
  // counts as one busy thread, and the next reading of the clock makes up for any error.
  constexpr double kLeastSecondsForCpuClock = 1e-4;
  Times now{.wall = elapsed(), .saved = seconds_saved()};
  const double stay = now.wall - phase_began_.wall;
  now.cpu = stay < kLeastSecondsForCpuClock && simulation_ == nullptr
                ? phase_began_.cpu + stay
                : std::max(cpu_clock(), phase_began_.cpu);
  Times& total = times_[static_cast<std::size_t>(phase_)];
  total.wall += stay;
  total.cpu += now.cpu - phase_began_.cpu;
  total.saved += now.saved - phase_began_.saved;
  total.has_run = true;
  phase_began_ = now;

  return std::exchange(phase_, phase);
}

void Recorder::trace(Weight cost, Weight lower_bound) {
  extend_trace(trace_, {elapsed(), cost, lower_bound});
}

void Recorder::describe(Result& answer) {
  static_assert(kPhaseNames.size() == kPhaseCount);
  enter(phase_);
  Statistics& statistics = answer.statistics;
  statistics = {.construction_cost = statistics.construction_cost, .peak_bytes = peak_memory()};
  if (simulation_ != nullptr) statistics.simulated = {static_cast<int>(simulation_->cores())};
  for (std::size_t index = 0; index < kPhaseCount; ++index) {
    const Times& times = times_[index];
    if (!times.has_run) continue;
    statistics.phases.push_back({std::string(kPhaseNames[index]), times.wall, times.cpu});
    statistics.cpu_seconds += times.cpu;
    if (!statistics.simulated) continue;
    statistics.phases.back().predicted_seconds = times.cpu - times.saved;
    statistics.simulated->work_seconds += times.cpu;
    statistics.simulated->seconds += times.cpu - times.saved;
  }
  for (std::size_t index = 0; index < kCounterCount; ++index) {
    if (const std::uint64_t count = counters_[index].load(std::memory_order_relaxed); count > 0) {
      statistics.counters.emplace(kCounterNames[index], count);
    }
  }
  describe_trace(answer);
}

// A search adds up its costs in another order than the answer does, so its points may be off by
// rounding. None may claim more than the answer has earned.
void Recorder::describe_trace(Result& answer) const {
  std::vector<TracePoint> trace = trace_;
  for (TracePoint& point : trace) {
    point.cost = std::max(point.cost, answer.cost);
    point.lower_bound = std::min(point.lower_bound, answer.lower_bound);
  }
  trace.push_back({phase_began_.wall, answer.cost, answer.lower_bound});

  const Tolerance sums(/*integral=*/false, answer.vertices.size() + answer.edges.size());
  answer.statistics.seconds_to_best = std::ranges::find_if(trace, [&](const TracePoint& point) {
                                        return sums.meets(answer.cost, point.cost);
                                      })->seconds;
  thin_trace(trace);
  answer.statistics.trace = std::move(trace);
}

}  // namespace orbweave::runtime
