// What it costs to join each vertex to each set of one, two or three trees. The greedy rules of
// Guha and Khuller read nothing else, so they serve any problem that can fill such a table.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave::steiner {

/// The trees that one branch reaches, by their numbers, in ascending order.
struct Tips {
  std::array<std::uint32_t, 3> trees{};
  std::uint32_t size = 0;

  [[nodiscard]] auto begin() const noexcept { return trees.begin(); }
  [[nodiscard]] auto end() const noexcept { return trees.begin() + size; }
};

class BranchTable {
 public:
  /// All costs start infinite. A vertex of infinite weight is never a centre.
  BranchTable(std::vector<Weight> centre_weights, std::uint32_t tree_count,
              std::uint32_t most_tips);

  /// How many sets of 1 to `most_tips` trees there are. Real, so that an estimate cannot overflow.
  [[nodiscard]] static double row_count(std::size_t tree_count, std::uint32_t most_tips) noexcept;

  [[nodiscard]] std::uint32_t tree_count() const noexcept { return tree_count_; }
  [[nodiscard]] std::span<const Weight> centre_weights() const noexcept { return centre_weights_; }

  /// The sets of up to `most_tips` trees, by row. Smaller sets come first, and row i is tree i.
  [[nodiscard]] std::span<const Tips> tip_sets(std::uint32_t most_tips) const noexcept {
    return std::span(tip_sets_).first(static_cast<std::size_t>(row_count(tree_count_, most_tips)));
  }
  [[nodiscard]] std::size_t row_of(const Tips& tips) const noexcept;

  /// For each vertex, the cheapest tree that joins it to the row's tips, less its own weight.
  [[nodiscard]] std::span<Weight> costs(std::size_t row) noexcept {
    return std::span(costs_).subspan(row * centre_weights_.size(), centre_weights_.size());
  }
  [[nodiscard]] std::span<const Weight> costs(std::size_t row) const noexcept {
    return std::span(costs_).subspan(row * centre_weights_.size(), centre_weights_.size());
  }

 private:
  std::vector<Weight> centre_weights_;
  std::uint32_t tree_count_;
  std::vector<Tips> tip_sets_;
  std::vector<Weight> costs_;
};

}  // namespace orbweave::steiner
