// What every solve starts with: check the options, and start the clock and the threads.
#pragma once

#include "kernels/function_ref.hpp"
#include "kernels/team.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::solve {

/// Calls `job` on this thread, and sets `threads` in its result. Throws InputError for a bad time
/// limit, epsilon or thread count.
[[nodiscard]] Result run(const Options& options,
                         kernels::FunctionRef<Result(const kernels::Team&, runtime::Monitor&)> job);

}  // namespace orbweave::solve
