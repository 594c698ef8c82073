#include "mpi/history.hpp"

#include <algorithm>
#include <cstddef>
#include <vector>

namespace orbweave::mpi {
namespace {

void add_phase(std::vector<PhaseTime>& phases, const PhaseTime& phase) {
  const auto known = std::ranges::find(phases, phase.name, &PhaseTime::name);
  if (known == phases.end()) return phases.push_back(phase);
  known->seconds += phase.seconds;
  known->cpu_seconds += phase.cpu_seconds;
}

/// A later solve starts with a low bound of its own, and the clocks of two ranks differ a little.
/// Neither may show as a step back.
void add_point(Statistics& history, TracePoint point) {
  if (!history.trace.empty()) {
    const TracePoint& last = history.trace.back();
    if (point.cost >= last.cost && point.lower_bound <= last.lower_bound) return;
    point = {std::max(point.seconds, last.seconds), std::min(point.cost, last.cost),
             std::max(point.lower_bound, last.lower_bound)};
  }
  history.trace.push_back(point);
}

/// Keeps evenly spaced points, with the first and the last among them.
void thin(std::vector<TracePoint>& trace) {
  if (trace.size() <= kMostTracePoints) return;
  for (std::size_t kept = 0; kept < kMostTracePoints; ++kept) {
    trace[kept] = trace[kept * (trace.size() - 1) / (kMostTracePoints - 1)];
  }
  trace.resize(kMostTracePoints);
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
  for (const PhaseTime& phase : solve.phases) add_phase(history.phases, phase);
  for (const auto& [name, count] : solve.counters) history.counters[name] += count;
  for (const auto& [seconds, cost, bound] : solve.trace)
    add_point(history, {offset + seconds, cost, bound});
  thin(history.trace);
}

void append_exchange(Result& result, double now) {
  Statistics& history = result.statistics;
  double covered = 0;
  for (const PhaseTime& phase : history.phases) covered += phase.seconds;
  add_phase(history.phases, {.name = "exchange", .seconds = std::max(now - covered, 0.0)});
  add_point(history, {now, result.cost, result.lower_bound});
  thin(history.trace);
}

}  // namespace orbweave::mpi
