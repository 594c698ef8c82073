// The limits on what is read. Past one, a reader throws LimitError. docs/formats.md states them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace orbweave::io {

inline constexpr std::uint64_t kMostEdges = std::uint64_t{1} << 40;

/// The bytes in a line that holds one record.
inline constexpr std::size_t kLongestLine = std::size_t{1} << 24;
/// The same for a line of METIS, which holds all the neighbours of a vertex.
inline constexpr std::size_t kLongestList = std::size_t{1} << 32;

/// Compressed data may unpack to this many bytes, or to `kMostPackingRatio` times its own size.
inline constexpr std::uint64_t kAlwaysUnpacked = std::uint64_t{1} << 28;
inline constexpr std::uint64_t kMostPackingRatio = 500;

/// About the peak of reading a graph of that size: its edge list and its rows.
[[nodiscard]] constexpr std::uint64_t bytes_to_read(std::uint64_t vertices, std::uint64_t edges) {
  return 16 * vertices + 44 * edges;
}

/// Throws LimitError, which names no file, if `bytes` pass `limit`. `what` starts the message, as
/// in "the text takes over".
void check_memory(std::string_view what, std::uint64_t bytes, std::uint64_t limit);

/// The first line of `text` that is longer than `longest`, or else nothing. It looks at a few bytes
/// in each `longest` unless there is one.
[[nodiscard]] std::string_view first_long_line(std::string_view text, std::size_t longest);

}  // namespace orbweave::io
