// What no cheap tree can use. Instance itself drops the groups that contain another, and tells the
// groups of one vertex apart as plain terminals.
#pragma once

#include <vector>

#include "group/instance.hpp"

namespace orbweave::group {

/// Takes out the members whose component misses some group. Throws InfeasibleError if that is all
/// of them.
void drop_stray_members(const Graph& graph, std::vector<Group>& groups, const kernels::Team& team);

/// A vertex is in no tree that costs less than its distance from a group. Returns the vertices of
/// `best`, and those that pass this test for a few of the smallest groups, in ascending order.
/// Throws LimitError if the solve must stop.
[[nodiscard]] std::vector<Vertex> vertices_within_reach(const Instance& instance,
                                                        const Solution& best,
                                                        runtime::Context& context);

}  // namespace orbweave::group
