// The quotas of a container or a batch job, which the hardware does not show. Threads beyond them
// only get the whole process throttled, and memory beyond them gets it stalled or killed.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace orbweave::runtime {

/// The tightest quota on the process's control groups (version 1 or 2) and their ancestors, in
/// processors, rounded up. A file that is missing or malformed sets no quota. /proc and the mount
/// points are looked up below `root`.
[[nodiscard]] std::optional<std::size_t> cpu_quota(const std::filesystem::path& root = "/");

/// The same for memory, in bytes.
[[nodiscard]] std::optional<std::size_t> memory_quota(const std::filesystem::path& root = "/");

}  // namespace orbweave::runtime
