// Chooses a cheap tree within the height among the edges of a scaffold.
//
// The key knots are the root, the terminals and the branchings, and key paths join them. A pass of
// Prim's algorithm spans the key knots by key paths, but lets each join only at a level that meets
// its deadline. The first deadlines are the depths. The next are the latest levels that the last
// pass's tree allows, so that tree always offers a way in. Each pass takes O(p log p) on one
// thread, for p key paths; the team finds those, and lays out the tree.
#pragma once

#include "shallow/construct/scaffold.hpp"

namespace orbweave::shallow {

/// No terminal may be deeper than the height. The tree is merged and pruned.
[[nodiscard]] Tree deadline_prim(const Problem& problem, const Scaffold& scaffold,
                                 const Root& root);

}  // namespace orbweave::shallow
