#include "io/text/line_chunks.hpp"

#include <algorithm>
#include <cstdint>
#include <exception>
#include <mutex>
#include <string_view>
#include <utility>

namespace orbweave::io {

/// Counts in single bytes, of which a vector register holds eight times as many as of the words
/// that `std::count` uses.
std::uint64_t count_newlines(std::string_view text) {
  constexpr std::size_t kStride = 128;  // A byte can count this far.
  std::uint64_t total = 0;
  for (; text.size() >= kStride; text.remove_prefix(kStride)) {
    std::uint8_t count = 0;
    for (std::size_t index = 0; index < kStride; ++index) {
      count = static_cast<std::uint8_t>(count + (text[index] == '\n' ? 1 : 0));
    }
    total += count;
  }
  return total + static_cast<std::uint64_t>(std::ranges::count(text, '\n'));
}

std::vector<Lines> split_into_chunks(const kernels::Team& team, const Lines& lines) {
  std::vector<Lines> chunks;
  for (std::string_view rest = lines.text; !rest.empty();) {
    const std::size_t length = rest.find('\n', std::min(kChunkBytes, rest.size()) - 1) + 1;
    chunks.push_back({rest.substr(0, length)});
    rest.remove_prefix(length);
  }

  std::vector<std::uint64_t> line_counts(chunks.size());
  team.for_each(chunks.size(), [&](std::size_t chunk) {
    line_counts[chunk] = count_newlines(chunks[chunk].text);
  });
  std::uint64_t number = lines.first_number;
  for (std::size_t chunk = 0; chunk < chunks.size(); ++chunk) {
    chunks[chunk].first_number = std::exchange(number, number + line_counts[chunk]);
  }
  return chunks;
}

void parse_in_parallel(const kernels::Team& team, std::size_t count,
                       kernels::FunctionRef<void(std::size_t)> parse) {
  std::mutex mutex;
  std::size_t first_failed = count;
  std::exception_ptr first_error;
  team.for_each(count, [&](std::size_t index) {
    if (const std::scoped_lock lock(mutex); index > first_failed) return;
    try {
      parse(index);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (index > first_failed) return;
      first_failed = index;
      first_error = std::current_exception();
    }
  });
  if (first_error) std::rethrow_exception(first_error);
}

}  // namespace orbweave::io
