// In place of partition.cpp, in a build without METIS.
#include "graph/partition.hpp"

namespace orbweave::graph {

bool can_partition() noexcept {
  return false;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): METIS needs a copy of its own.
std::optional<std::vector<std::int32_t>> partition(CountedGraph /*graph*/,
                                                   std::int32_t /*part_count*/,
                                                   std::uint64_t /*seed*/) {
  return std::nullopt;
}

}  // namespace orbweave::graph
