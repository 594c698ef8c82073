// How much memory the process holds, what to do when it is short, and amounts of it in messages.
#pragma once

#include <cstdint>
#include <new>
#include <string>
#include <string_view>

namespace orbweave::runtime {

/// For the threads and the libraries, whatever the limit.
inline constexpr std::uint64_t kAlwaysAllowedBytes = 32 << 20;

/// How the message starts when the memory limit stops a solve that has no answer yet.
inline constexpr std::string_view kMemoryLimitReached = "the memory limit was reached";

/// The resident bytes that no file backs, and that the system therefore cannot take away. It
/// allocates nothing, and gives 0 where the system does not say.
[[nodiscard]] std::uint64_t private_memory() noexcept;

/// Has the allocator return freed memory to the system, where it can. That stalls every thread that
/// allocates, and the pages must be faulted in again. Any thread may call it.
void release_freed_memory() noexcept;

/// For a step that is never worth an answer, such as a report of progress.
template <typename Step>
void skip_if_out_of_memory(const Step& step) {
  try {
    step();
  } catch (const std::bad_alloc&) {  // NOLINT(bugprone-empty-catch)
  }
}

/// The most resident bytes that the process has held.
[[nodiscard]] std::uint64_t peak_memory() noexcept;

/// A little below where the system would end the process.
[[nodiscard]] std::uint64_t default_memory_limit();

/// Such as "1.5 GiB".
[[nodiscard]] std::string describe_bytes(double bytes);

/// The shortest text of `number` to that many significant digits.
[[nodiscard]] std::string with_digits(double number, int digits);

}  // namespace orbweave::runtime
