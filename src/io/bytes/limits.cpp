#include "io/bytes/limits.hpp"

#include <fmt/format.h>

#include "orbweave/error.hpp"
#include "runtime/memory.hpp"

namespace orbweave::io {

void check_memory(std::string_view what, std::uint64_t bytes, std::uint64_t limit) {
  if (bytes <= limit) return;
  throw LimitError(fmt::format("{} {}, and the memory limit is {}", what,
                               runtime::describe_bytes(static_cast<double>(bytes)),
                               runtime::describe_bytes(static_cast<double>(limit))));
}

std::string_view first_long_line(std::string_view text, std::size_t longest) {
  while (text.size() > longest) {
    const std::size_t last_end = text.rfind('\n', longest);
    if (last_end == std::string_view::npos) return text.substr(0, longest + 1);
    text.remove_prefix(last_end + 1);
  }
  return {};
}

}  // namespace orbweave::io
