// The statistics of a search that runs as several solves, one after another.
#pragma once

#include "orbweave/result.hpp"

namespace orbweave::mpi {

/// Adds the statistics of a solve that began `offset` seconds after the first one did. Phases and
/// counters add up, and the trace goes on with the best cost and bound so far.
void append_solve(Statistics& history, const Statistics& solve, double offset);

/// Brings the result's statistics up to `now`, after the ranks have met. The time that no phase
/// covers yet counts as the phase "exchange", and the trace ends at the result's cost and bound.
void append_exchange(Result& result, double now);

}  // namespace orbweave::mpi
