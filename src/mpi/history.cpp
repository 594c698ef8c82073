#include "mpi/history.hpp"

#include <algorithm>
#include <vector>

#include "runtime/trace.hpp"

namespace orbweave::mpi {
namespace {

void add_phase(std::vector<PhaseTime>& phases, const PhaseTime& phase) {
  const auto known = std::ranges::find(phases, phase.name, &PhaseTime::name);
  if (known == phases.end()) return phases.push_back(phase);
  known->seconds += phase.seconds;
  known->cpu_seconds += phase.cpu_seconds;
  if (phase.predicted_seconds)
    known->predicted_seconds = known->predicted_seconds.value_or(0) + *phase.predicted_seconds;
}

}  // namespace

void append_solve(Statistics& history, const Statistics& solve, double offset) {
  if (history.trace.empty()) history.construction_cost = solve.construction_cost;
  if (history.trace.empty() ||
      (!solve.trace.empty() && solve.trace.back().cost < history.trace.back().cost)) {
    history.seconds_to_best = offset + solve.seconds_to_best;
  }
  history.cpu_seconds += solve.cpu_seconds;
  history.peak_bytes = std::max(history.peak_bytes, solve.peak_bytes);
  if (solve.threads_at_once) history.threads_at_once = solve.threads_at_once;
  if (solve.simulated) {
    const Prediction before = history.simulated.value_or(Prediction());
    history.simulated = {solve.simulated->cores,
                         before.work_seconds + solve.simulated->work_seconds,
                         before.seconds + solve.simulated->seconds};
  }
  for (const PhaseTime& phase : solve.phases) add_phase(history.phases, phase);
  for (const auto& [name, count] : solve.counters) history.counters[name] += count;
  for (const auto& [seconds, cost, bound] : solve.trace)
    runtime::extend_trace(history.trace, {offset + seconds, cost, bound});
  runtime::thin_trace(history.trace);
}

void append_exchange(Result& result, double now) {
  Statistics& history = result.statistics;
  double covered = 0;
  for (const PhaseTime& phase : history.phases) covered += phase.seconds;
  add_phase(history.phases, {.name = "exchange", .seconds = std::max(now - covered, 0.0)});
  runtime::extend_trace(history.trace, {now, result.cost, result.lower_bound});
  runtime::thin_trace(history.trace);
}

}  // namespace orbweave::mpi
