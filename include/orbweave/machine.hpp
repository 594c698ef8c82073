// What a solve may count on when its options leave it open.
#pragma once

#include <cstdint>

namespace orbweave {

/// The physical cores inside the calling thread's affinity mask, capped by the cgroup's quota and
/// by SLURM_CPUS_PER_TASK.
[[nodiscard]] int usable_threads();

/// The machine's physical memory in bytes, capped by the cgroup's limits: memory.max and
/// memory.high, or memory.limit_in_bytes in version 1.
[[nodiscard]] std::uint64_t usable_memory();

}  // namespace orbweave
