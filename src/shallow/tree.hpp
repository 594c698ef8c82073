// Trees as lists of nodes. Those that are merged are in the order of their vertices. A function
// that is given a team sorts and searches on it; passes from the leaves to the top are serial.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// The root's ends, for nothing. Subtrees start so, since what leads to them pays for their tops.
[[nodiscard]] Tree seed_of(const Root& root);
/// The root's ends at their costs, with the second hung on the first.
[[nodiscard]] Tree paid_seed_of(const Problem& problem, const Root& root);

/// Appends the nodes of `branch` but its root, `levels` deeper.
void append_branch(Tree& nodes, const Tree& branch, Hops levels);

/// Kortsarz and Peleg's Merge, of trees from one root that were put end to end: each vertex keeps
/// its highest entry, so no level rises.
void merge(Tree& nodes, const kernels::Team& team = kernels::kOneThread);

/// Drops the leaves that are no terminals, the top included, from a merged tree.
void prune(const Problem& problem, Tree& tree, const kernels::Team& team = kernels::kOneThread);

[[nodiscard]] Weight cost_of(const Tree& tree);

/// For each node of a merged tree, the place of its parent, or kNoVertex.
[[nodiscard]] std::vector<Vertex> parent_places(const Tree& tree,
                                                const kernels::Team& team = kernels::kOneThread);
/// The places, each after its parent's.
[[nodiscard]] std::vector<Vertex> top_down(std::span<const Vertex> parents);

struct Middle {
  Hops diameter;
  Root centre;  ///< Of a longest path, in ascending order.
};
[[nodiscard]] Middle middle_of(const Tree& tree, const kernels::Team& team = kernels::kOneThread);

/// The tree of these edges, merged, as it hangs from `root`. Its levels may pass the limit.
/// This and the next two run on the team of the context.
[[nodiscard]] Tree hang(const Problem& problem, std::span<const Edge> edges, const Root& root);

/// The same from the fixed root, or else from where it is shallowest. It must hold the terminals.
[[nodiscard]] Tree hang_from_centre(const Problem& problem, std::span<const Edge> edges);
/// The same, unless it is too high.
[[nodiscard]] std::optional<Tree> hang_if_shallow(const Problem& problem,
                                                  std::span<const Edge> edges);

}  // namespace orbweave::shallow
