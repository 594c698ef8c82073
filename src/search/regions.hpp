// Cuts a graph into regions, which are parts that separate tasks can search in parallel.
//
// Breadth-first search from random vertices divides the graph into small cells, and METIS groups
// the cells into regions. So METIS sees only a few vertices for each region, whatever the size of
// the graph, and each call cuts in different places. Without METIS, the cells are grown as large as
// regions, and serve as them. So they do where regions are many. It takes O(m) work, on the
// budget's team.
#pragma once

#include <span>
#include <vector>

#include "kernels/groups.hpp"
#include "orbweave/graph.hpp"
#include "search/solution.hpp"

namespace orbweave::search {

class Regions {
 public:
  /// Regions of about `size` vertices. It reads no weights.
  Regions(const Csr& graph, Vertex size, WorkBudget& budget);

  [[nodiscard]] std::size_t count() const noexcept { return members_.count(); }
  /// In ascending order.
  [[nodiscard]] std::span<const Vertex> operator[](std::size_t region) const {
    return members_[region];
  }
  /// kNoVertex in a component that no cell started in.
  [[nodiscard]] Vertex region_of(Vertex v) const noexcept { return region_of_[v]; }
  /// Among the members of its region, if it has one.
  [[nodiscard]] Vertex position_of(Vertex v) const noexcept { return position_of_[v]; }

 private:
  kernels::PageVector<Vertex> region_of_;
  kernels::PageVector<Vertex> position_of_;
  kernels::Groups members_;
};

/// Larger regions are too few to be worth cutting.
[[nodiscard]] inline Vertex largest_region_size(const Csr& graph) {
  return static_cast<Vertex>((graph.offsets.size() - 1) / 3);
}

/// `wanted`, or 0 if regions of about that size are too few or cannot keep most of their edges
/// inside. They can in meshes and road networks, and cannot in social or random ones. It samples a
/// few.
[[nodiscard]] Vertex region_size_for(const Csr& graph, Vertex wanted, WorkBudget& budget);

}  // namespace orbweave::search
