// Numbers in words for a person.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "orbweave/types.hpp"

namespace orbweave::io {

/// Integers in full, and other numbers to the digits that rounding in a sum leaves alone.
[[nodiscard]] std::string format_weight(Weight weight);

/// Such as "1 vertex" and "2 vertices".
[[nodiscard]] std::string count_of(std::size_t count, std::string_view one, std::string_view many);
[[nodiscard]] std::string count_vertices(std::size_t count);
/// Such as "7 vertices, 1 edge".
[[nodiscard]] std::string count_vertices_and_edges(std::size_t vertices, std::size_t edges);

}  // namespace orbweave::io
