// A list as a set.
#pragma once

#include <algorithm>
#include <vector>

namespace orbweave::kernels {

/// Leaves each item once, in ascending order.
template <typename T>
void keep_distinct(std::vector<T>& items) {
  if (!std::ranges::is_sorted(items)) std::ranges::sort(items);
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

}  // namespace orbweave::kernels
