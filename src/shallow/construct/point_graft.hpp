// One run of `graft` among points. No detour is cheaper than an edge there, so a terminal takes the
// nearest vertex of the tree that is high enough, which a k-d tree finds in O(log n). Once the tree
// is large, a batch of terminals chooses at once, since few would have chosen each other.
#pragma once

#include <span>

#include "shallow/construct/graft_recipe.hpp"

namespace orbweave::shallow {

/// `guide` has each vertex's parent in the loose tree: itself at the top, and kNoVertex outside.
/// The tree is merged, and does not depend on the team.
[[nodiscard]] Tree graft_points(const Problem& problem, std::span<const Vertex> guide,
                                Recipe recipe, const kernels::Team& team);

}  // namespace orbweave::shallow
