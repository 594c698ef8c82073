// What a solve counts. docs/statistics.md explains each.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace orbweave::runtime {

// The list is written once, and expands to the enumerators and to their names.
#define ORBWEAVE_COUNTERS(COUNTER)                                 \
  COUNTER(kSkippedForMemory, "construct.skipped_for_memory")       \
  COUNTER(kAbandonedGreedies, "construct.abandoned_greedies")      \
  COUNTER(kKeptTrees, "construct.kept_trees")                      \
  COUNTER(kDroppedVertices, "prune.dropped_vertices")              \
  COUNTER(kCheaperParents, "prune.cheaper_parents")                \
  COUNTER(kWindowVertices, "reduce.window_vertices")               \
  COUNTER(kRootsRemoved, "reduce.roots_removed")                   \
  COUNTER(kVerticesRemoved, "reduce.vertices_removed")             \
  COUNTER(kEdgesRemoved, "reduce.edges_removed")                   \
  COUNTER(kDegreeOne, "reduce.degree_one")                         \
  COUNTER(kDegreeTwo, "reduce.degree_two")                         \
  COUNTER(kSpecialDistance, "reduce.special_distance")             \
  COUNTER(kNearestVertex, "reduce.nearest_vertex")                 \
  COUNTER(kShortLinks, "reduce.short_links")                       \
  COUNTER(kReplacedVertices, "reduce.replaced_vertices")           \
  COUNTER(kReducedCost, "reduce.reduced_cost")                     \
  COUNTER(kForcedVertices, "reduce.forced_vertices")               \
  COUNTER(kSubsumedCandidates, "reduce.subsumed_candidates")       \
  COUNTER(kSubsumedTargets, "reduce.subsumed_targets")             \
  COUNTER(kFixedVertices, "reduce.fixed_vertices")                 \
  COUNTER(kSearchSteps, "search.steps")                            \
  COUNTER(kRounds, "search.rounds")                                \
  COUNTER(kRegions, "search.regions")                              \
  COUNTER(kSweeps, "search.sweeps")                                \
  COUNTER(kImprovingSweeps, "search.improving_sweeps")             \
  COUNTER(kRestarts, "search.restarts")                            \
  COUNTER(kImprovingRestarts, "search.improving_restarts")         \
  COUNTER(kRefinements, "search.refinements")                      \
  COUNTER(kImprovingRefinements, "search.improving_refinements")   \
  COUNTER(kCombinations, "search.combinations")                    \
  COUNTER(kImprovingCombinations, "search.improving_combinations") \
  COUNTER(kKeyPathExchanges, "search.key_path_exchanges")          \
  COUNTER(kKeyVertexRemovals, "search.key_vertex_removals")        \
  COUNTER(kVertexInsertions, "search.vertex_insertions")           \
  COUNTER(kImprovedTrees, "search.improved_trees")                 \
  COUNTER(kSwapAdditions, "search.swap_additions")                 \
  COUNTER(kSwapRemovals, "search.swap_removals")                   \
  COUNTER(kSwapReversions, "search.swap_reversions")               \
  COUNTER(kIdleLevelMoves, "search.idle_level_moves")              \
  COUNTER(kLevelChanges, "search.level_changes")                   \
  COUNTER(kLevelSwaps, "search.level_swaps")                       \
  COUNTER(kChildRemovals, "search.child_removals")                 \
  COUNTER(kRelocations, "search.relocations")                      \
  COUNTER(kRootMoves, "search.root_moves")                         \
  COUNTER(kWalkMoves, "search.walk_moves")                         \
  COUNTER(kBoundSteps, "bound.steps")                              \
  COUNTER(kBoundTasks, "bound.tasks")                              \
  COUNTER(kImprovingBoundTasks, "bound.improving_tasks")           \
  COUNTER(kDualAscents, "bound.dual_ascents")                      \
  COUNTER(kExactTables, "bound.exact_tables")                      \
  COUNTER(kTableRows, "bound.table_rows")                          \
  COUNTER(kParts, "bound.parts")                                   \
  COUNTER(kBranchings, "bound.branchings")                         \
  COUNTER(kSkippedBounds, "bound.skipped_for_memory")              \
  COUNTER(kPasses, "bound.passes")                                 \
  COUNTER(kLinearPrograms, "bound.linear_programs")                \
  COUNTER(kCuts, "bound.cuts")

#define ORBWEAVE_ENUMERATOR(enumerator, name) enumerator,
enum class Counter : std::uint8_t { ORBWEAVE_COUNTERS(ORBWEAVE_ENUMERATOR) };
#undef ORBWEAVE_ENUMERATOR

#define ORBWEAVE_NAME(enumerator, name) std::string_view(name),
inline constexpr std::array kCounterNames{ORBWEAVE_COUNTERS(ORBWEAVE_NAME)};
#undef ORBWEAVE_NAME
#undef ORBWEAVE_COUNTERS

inline constexpr std::size_t kCounterCount = kCounterNames.size();

}  // namespace orbweave::runtime
