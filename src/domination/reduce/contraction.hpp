// Builds the instance that is left when adjacent forced vertices are contracted, and the edges and
// vertices that neither dominate nor connect are deleted. Every pass is parallel, and the work is
// O(m log n).
#pragma once

#include "domination/view.hpp"

namespace orbweave::domination {

struct ContractedInstance {
  OwnedInstance instance;
  /// For each vertex, the lowest old one that it stands for. They ascend.
  kernels::PageVector<Vertex> sources;
};

/// The view must be connected, and have a target or a forced vertex.
[[nodiscard]] ContractedInstance contract(const DominationView& view, const kernels::Team& team);

}  // namespace orbweave::domination
