// In place of partition.cpp, in a build without METIS.
#include "graph/partition.hpp"

namespace orbweave::graph {

bool can_partition() noexcept {
  return false;
}

std::optional<std::vector<std::int32_t>> partition(const Csr& /*graph*/,
                                                   std::int32_t /*part_count*/,
                                                   std::uint64_t /*seed*/) {
  return std::nullopt;
}

}  // namespace orbweave::graph
