// The two edits that keep a trace as `Statistics::trace` promises.
#pragma once

#include <algorithm>
#include <cstddef>
#include <vector>

#include "orbweave/statistics.hpp"

namespace orbweave::runtime {

/// Adds a point if it is better than the last in its cost or its bound. Nothing steps back, though
/// a search on a reduced problem or on another rank may start behind.
inline void extend_trace(std::vector<TracePoint>& trace, TracePoint point) {
  if (!trace.empty()) {
    const TracePoint& last = trace.back();
    if (point.cost >= last.cost && point.lower_bound <= last.lower_bound) return;
    point = {std::max(point.seconds, last.seconds), std::min(point.cost, last.cost),
             std::max(point.lower_bound, last.lower_bound)};
  }
  trace.push_back(point);
}

/// Keeps the first point, the last, and others at even steps between them.
inline void thin_trace(std::vector<TracePoint>& trace) {
  if (trace.size() <= kMostTracePoints) return;
  for (std::size_t kept = 0; kept < kMostTracePoints; ++kept) {
    trace[kept] = trace[kept * (trace.size() - 1) / (kMostTracePoints - 1)];
  }
  trace.resize(kMostTracePoints);
}

}  // namespace orbweave::runtime
