#include "search/elite_pool.hpp"

#include <algorithm>
#include <cstdint>

namespace orbweave::search {
namespace {

// The items that only one of the two has.
std::size_t distance_between(const std::vector<Vertex>& a, const std::vector<Vertex>& b) {
  std::size_t shared = 0;
  for (std::size_t i = 0, j = 0; i < a.size() && j < b.size();) {
    const Vertex left = a[i];
    const Vertex right = b[j];
    shared += std::size_t{left == right};
    i += std::size_t{left <= right};
    j += std::size_t{right <= left};
  }
  return a.size() + b.size() - 2 * shared;
}

}  // namespace

void ElitePool::offer(Solution solution) {
  if (!solution.exists()) return;
  members_.reserve(capacity_);  // So that no member is lost to a failed allocation.
  const auto rank = std::ranges::lower_bound(members_, solution.cost, {}, &Solution::cost);
  if (rank == members_.end() && members_.size() == capacity_) return;

  auto nearest = members_.end();
  std::size_t least = SIZE_MAX;
  for (auto member = members_.begin(); member != members_.end(); ++member) {
    const std::size_t distance = distance_between(member->items, solution.items);
    if (member < rank && distance == 0) return;
    if (member >= rank && distance <= least) {
      least = distance;
      nearest = member;
    }
  }
  const auto place = rank - members_.begin();
  if (least == 0 || members_.size() == capacity_) members_.erase(nearest);
  members_.insert(members_.begin() + place, std::move(solution));
}

}  // namespace orbweave::search
