// The limits on GraphML and GML, which have no lines to limit. docs/formats.md states them.
#pragma once

#include <fmt/format.h>

#include <cstddef>
#include <cstdint>
#include <string_view>

#include "io/bytes/limits.hpp"
#include "io/text/input_text.hpp"
#include "orbweave/error.hpp"
#include "runtime/memory.hpp"

namespace orbweave::io {

/// Of the elements of XML, and the lists of GML.
inline constexpr std::size_t kDeepestNesting = 256;
/// The bytes in a tag, or in the value of an attribute.
inline constexpr std::size_t kLongestValue = kLongestLine;
/// The names of attributes that the vertices may have among them, and so may the edges.
inline constexpr std::size_t kMostAttributes = std::size_t{1} << 16;

[[noreturn]] inline void reject_past_limit(const InputText& input, std::uint64_t line_number,
                                           std::string_view cause) {
  throw LimitError(fmt::format("{}, line {}: {}", input.name(), line_number, cause));
}

[[noreturn]] inline void reject_deep_nesting(const InputText& input, std::uint64_t line_number) {
  reject_past_limit(input, line_number,
                    fmt::format("the nesting is deeper than the limit of {}", kDeepestNesting));
}

[[noreturn]] inline void reject_long_value(const InputText& input, std::uint64_t line_number,
                                           std::string_view what) {
  reject_past_limit(input, line_number,
                    fmt::format("{} is longer than the limit of {}", what,
                                runtime::describe_bytes(double{kLongestValue})));
}

}  // namespace orbweave::io
