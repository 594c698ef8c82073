#include "io/text/wording.hpp"

#include <fmt/format.h>

#include <cmath>

namespace orbweave::io {

std::string format_weight(Weight weight) {
  const bool is_exact_integer = weight == std::floor(weight) && std::abs(weight) <= kMaxTotalWeight;
  return is_exact_integer ? fmt::format("{:.0f}", weight) : fmt::format("{:.12g}", weight);
}

std::string count_of(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string count_vertices(std::size_t count) {
  return count_of(count, "vertex", "vertices");
}

std::string count_vertices_and_edges(std::size_t vertices, std::size_t edges) {
  return count_vertices(vertices) + ", " + count_of(edges, "edge", "edges");
}

}  // namespace orbweave::io
