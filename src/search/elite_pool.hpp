// An elite pool keeps a few good solutions that differ from each other. When it is full, a new
// solution replaces the most similar of those that are no cheaper, so that variants of one solution
// do not take over.
// Source: Resende and Werneck, "A hybrid heuristic for the p-median problem", 2004.
#pragma once

#include <cstddef>
#include <vector>

#include "search/solution.hpp"

namespace orbweave::search {

class ElitePool {
 public:
  explicit ElitePool(std::size_t capacity) : capacity_(capacity) {}

  /// Takes time linear in the pool's items.
  void offer(Solution solution);

  [[nodiscard]] std::size_t size() const noexcept { return members_.size(); }
  /// The cheapest is first. Of equals the newer is, which lets a search drift along a plateau.
  [[nodiscard]] const Solution& operator[](std::size_t rank) const { return members_[rank]; }

 private:
  std::size_t capacity_;
  std::vector<Solution> members_;
};

}  // namespace orbweave::search
