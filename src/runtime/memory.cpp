#include "runtime/memory.hpp"

#include <fcntl.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdlib>

#include "orbweave/machine.hpp"
#include "runtime/cgroup.hpp"

namespace orbweave {

std::uint64_t usable_memory() {
  // The quota takes a dozen files, and is read once.
  static const std::optional<std::size_t> quota = runtime::memory_quota();
  const std::uint64_t physical = static_cast<std::uint64_t>(sysconf(_SC_PHYS_PAGES)) *
                                 static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
  return std::min<std::uint64_t>(physical, quota.value_or(physical));
}

std::uint64_t runtime::private_memory() noexcept {
  std::array<char, 128> text{};
  const int file = open("/proc/self/statm", O_RDONLY | O_CLOEXEC);
  if (file < 0) return 0;
  const bool is_read = read(file, text.data(), text.size() - 1) > 0;
  close(file);
  std::array<std::uint64_t, 3> pages{};  // Mapped, resident, and resident with a file.
  char* next = text.data();
  for (std::uint64_t& count : pages) count = is_read ? std::strtoull(next, &next, 10) : 0;
  return (pages[1] - pages[2]) * static_cast<std::uint64_t>(sysconf(_SC_PAGESIZE));
}

void runtime::release_freed_memory() noexcept {
#ifdef __GLIBC__
  // If another allocator has replaced glibc's, the first trim sets glibc's up, and takes no lock
  // for that. A second thread that came too early would crash, so it waits for the static.
  [[maybe_unused]] static const int first_trim = malloc_trim(0);
  malloc_trim(0);
#endif
}

std::uint64_t runtime::peak_memory() noexcept {
  rusage usage{};
  getrusage(RUSAGE_SELF, &usage);
  return static_cast<std::uint64_t>(usage.ru_maxrss) * 1024;
}

std::uint64_t runtime::default_memory_limit() {
  constexpr std::uint64_t kShareHeldBack = 32;
  static const std::uint64_t usable = usable_memory();  // Each solve asks, however small.
  return usable - usable / kShareHeldBack;
}

std::string runtime::with_digits(double number, int digits) {
  std::array<char, 32> text{};
  char* const first = text.data();
  return {
      first,
      std::to_chars(first, first + text.size(), number, std::chars_format::general, digits).ptr};
}

std::string runtime::describe_bytes(double bytes) {
  constexpr std::array kUnits{" bytes", " KiB", " MiB", " GiB", " TiB"};
  std::size_t unit = 0;
  for (; bytes >= 1024 && unit + 1 < kUnits.size(); ++unit) bytes /= 1024;
  return with_digits(bytes, 4) + kUnits.at(unit);
}

}  // namespace orbweave
