#include "steiner/construct/branch_table.hpp"

#include <utility>

#include "kernels/ratio_scan.hpp"

namespace orbweave::steiner {
namespace {

double choose(std::size_t from, std::uint32_t count) {
  double ways = 1;
  for (std::uint32_t taken = 0; taken < count; ++taken) {
    ways = ways * (static_cast<double>(from) - taken) / (taken + 1);
  }
  return ways;
}

}  // namespace

BranchTable::BranchTable(std::vector<Weight> centre_weights, std::uint32_t tree_count,
                         std::uint32_t most_tips)
    : centre_weights_(std::move(centre_weights)),
      tree_count_(tree_count),
      tip_sets_(static_cast<std::size_t>(row_count(tree_count, most_tips))),
      costs_(tip_sets_.size() * centre_weights_.size(), kernels::kInfinity) {
  const auto place = [&](const Tips& tips) { tip_sets_[row_of(tips)] = tips; };
  for (std::uint32_t a = 0; a < tree_count; ++a) {
    place({{a}, 1});
    for (std::uint32_t b = a + 1; most_tips >= 2 && b < tree_count; ++b) {
      place({{a, b}, 2});
      for (std::uint32_t c = b + 1; most_tips >= 3 && c < tree_count; ++c) place({{a, b, c}, 3});
    }
  }
}

double BranchTable::row_count(std::size_t tree_count, std::uint32_t most_tips) noexcept {
  double rows = 0;
  for (std::uint32_t size = 1; size <= most_tips; ++size) rows += choose(tree_count, size);
  return rows;
}

// Sets of one size are ranked by the combinatorial number system.
std::size_t BranchTable::row_of(const Tips& tips) const noexcept {
  double row = row_count(tree_count_, tips.size - 1);
  std::uint32_t place = 0;
  for (const std::uint32_t tree : tips) row += choose(tree, ++place);
  return static_cast<std::size_t>(row);
}

}  // namespace orbweave::steiner
