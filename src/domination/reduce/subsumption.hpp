// The two tests of reduced_instance.hpp that compare neighbourhoods. All vertices are tested side
// by side against the same roles. A vertex gives way only to one that is strictly before it in a
// fixed order, so two that subsume each other do not both go.
//
// A superset of a neighbourhood is adjacent to each of its vertices. So the tests look only at the
// common neighbours of two of low degree, and make a limited number of comparisons, in O(m log n)
// work. On a large graph a test is first tried on a sample, and is left out if that yields nothing.
#pragma once

#include "domination/view.hpp"
#include "kernels/flags.hpp"

namespace orbweave::domination {

/// For each candidate, another that is no heavier and can take its place, or kNoVertex. That one
/// may have a substitute in turn, but there is no cycle. Empty if the test was left out.
[[nodiscard]] kernels::PageVector<Vertex> find_substitutes(const DominationView& view,
                                                           WorkBudget& budget);

/// The targets that are dominated whenever the others are. Empty if the test was left out.
[[nodiscard]] kernels::Flags find_implied_targets(const DominationView& view, WorkBudget& budget);

}  // namespace orbweave::domination
