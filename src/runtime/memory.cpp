#include "runtime/memory.hpp"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>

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
