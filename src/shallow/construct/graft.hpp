// Shallow trees in near-linear time, with no factor. If the loose tree meets the limit, it stands.
// Otherwise the terminals join a central root in random order, each by the cheapest path that gets
// it there within a deadline. Early terminals get tight deadlines, so that they leave room below
// them, and the loose tree's edges get a discount, so that the tree follows it where it can.
//
// A path may cross a part of the tree that is too deep, which then hangs on it. A search goes only
// where the root can still be reached in time, so it never fails. Several runs, as many as a work
// budget allows, try other roots, orders and discounts in parallel. A large problem gets the one
// run of batch_graft.hpp instead, and point_graft.hpp has the run among points.
#pragma once

#include "kernels/random.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

[[nodiscard]] Construction graft(const Problem& problem, const Groundwork& groundwork);

/// One run from a root that reaches every terminal, with no loose tree. Any thread may call it.
[[nodiscard]] Tree graft_at(const Problem& problem, const Root& root, kernels::Random random);

/// How many runs the work budget allows. It is at least four.
[[nodiscard]] std::size_t affordable_grafts(const Problem& problem);

/// One run, as a tree to fall back on.
[[nodiscard]] Tree graft_once(const Problem& problem, const Groundwork& groundwork);

}  // namespace orbweave::shallow
