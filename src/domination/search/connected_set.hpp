// A set of vertices that can test whether a member may leave without splitting it. The test starts
// a search from each of the member's neighbours in the set. The searches advance in step until they
// have all met, one has run out of vertices, or a bounded number of vertices is scanned. So a yes
// is certain, but a no may have missed a long detour.
//
// A good set is nearly a tree. Each member therefore lists its few neighbours in the set, and the
// searches seldom read the graph's rows.
// Source: Even and Shiloach, "An on-line edge-deletion problem", 1981.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "domination/view.hpp"

namespace orbweave::domination {

/// How many members a test may scan, unless the search is short of work.
inline constexpr std::size_t kThoroughScans = 2000;

class ConnectedSet {
 public:
  ConnectedSet(const DominationView& view, std::span<const Vertex> members);

  [[nodiscard]] bool contains(Vertex v) const noexcept { return flags_[v] != 0; }
  /// Both take O(degree).
  void insert(Vertex v);
  void erase(Vertex v);

  /// False for a vertex with no neighbour in the set.
  [[nodiscard]] bool can_leave(Vertex v, WorkBudget& budget,
                               std::size_t most_scans = kThoroughScans);

 private:
  struct alignas(32) Member {
    // From `first_mark_` on, the search that has reached it. Older marks are void.
    std::uint32_t mark = 0;
    Vertex degree = 0;
    std::array<Vertex, 6> listed{};  // Its neighbours in the set, if they all fit.
  };

  struct Search {
    Vertex joined;   // Another that it has met, or itself.
    Vertex waiting;  // Its vertices that are not yet scanned.
  };

  void list_neighbours(Vertex v);
  template <typename Visit>
  void for_each_neighbour(Vertex v, WorkBudget& budget, const Visit& visit) const;
  void start_searches(Vertex v, WorkBudget& budget);
  [[nodiscard]] Vertex search_of(Vertex v);

  const DominationView& view_;
  std::vector<std::uint8_t> flags_;
  std::vector<Member> members_;
  std::uint32_t first_mark_ = 1;
  std::vector<Search> searches_;
  std::vector<Vertex> queue_;
};

}  // namespace orbweave::domination
