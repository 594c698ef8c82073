// Simulated annealing whose move is to ruin and recreate. It deletes a few adjacent vertices of the
// tree, and the ends that this leaves spare. Shortest paths then join the pieces again, and bring
// in each group that was lost, in random order. A group's search overlooks some members at random,
// so the tree tries others than the nearest. Leaves elsewhere whose groups the new paths touch are
// cut.
//
// A move takes time for its searches and for the depth of the tree, and not for its size.
#pragma once

#include "group/instance.hpp"

namespace orbweave::group {

/// Cools over about `steps`, and returns the tree that it ends with, which may be costlier than
/// `start`. It runs on one thread.
[[nodiscard]] Solution anneal(const Instance& instance, const Solution& start, Steps steps,
                              WorkBudget& budget);

}  // namespace orbweave::group
