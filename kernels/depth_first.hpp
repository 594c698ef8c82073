// A depth-first tree with no recursion, in O(m). It reads the offsets and the heads of a graph, and
// none of its weights.
#pragma once

#include <vector>

#include "kernels/function_ref.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::kernels {

/// Spans the component of its root.
struct DepthFirstTree {
  std::vector<Vertex> order;  ///< The vertices as they were reached, so the root is first.
  std::vector<Vertex>
      parents;  ///< For each position in `order`, that of its parent. The root's is 0.
};

[[nodiscard]] DepthFirstTree depth_first_tree(const Csr& graph, Vertex root,
                                              OnWork on_work = kUnwatched);

}  // namespace orbweave::kernels
