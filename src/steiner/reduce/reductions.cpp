#include "steiner/reduce/reductions.hpp"

#include <algorithm>

#include "runtime/slices.hpp"
#include "steiner/reduce/distance_tests.hpp"

namespace orbweave::steiner {
namespace {

using PathSearches = kernels::PerLane<PathSearch>;

void delete_long_edges(const SteinerView& graph, std::span<const Weight> prizes,
                       const NumberedEdges& edges, std::span<Fate> fates, PathSearches& searches,
                       WorkBudget& budget) {
  const runtime::Slices slices(budget, graph.rows.offsets);
  slices.for_each(budget, [&](const runtime::Slice& slice, WorkBudget& own) {
    DistanceTests tests(graph, edges, fates, /*sees_fates=*/slices.count() == 1,
                        searches.get(slice.lane, graph.vertex_count()), own, prizes);
    for (Vertex v = slice.begin; v < slice.end && !own.stopped(); ++v) tests.delete_long_edges(v);
  });
  budget.count(Counter::kSpecialDistance,
               static_cast<std::size_t>(std::ranges::count(fates, Fate::kDeleted)));
}

void contract_nearest_vertices(const SteinerView& graph, const NumberedEdges& edges,
                               std::span<Fate> fates, PathSearches& searches, WorkBudget& budget) {
  std::vector<ArcIndex> sure_arcs(graph.terminals.size(), kNoArc);
  const runtime::Slices slices(budget, sure_arcs.size(), 2 * kHeapSteps * sure_arcs.size());
  slices.for_each(budget, [&](const runtime::Slice& slice, WorkBudget& own) {
    DistanceTests tests(graph, edges, fates, /*sees_fates=*/true,
                        searches.get(slice.lane, graph.vertex_count()), own);
    for (Vertex index = slice.begin; index < slice.end && !own.stopped(); ++index) {
      sure_arcs[index] = tests.sure_arc(graph.terminals[index]);
    }
  });
  // A terminal that has taken in another has edges that its row does not show.
  std::vector<bool> merged(graph.vertex_count());
  for (std::size_t index = 0; index < sure_arcs.size(); ++index) {
    const ArcIndex arc = sure_arcs[index];
    if (arc == kNoArc || merged[graph.terminals[index]]) continue;
    fates[edges.of_arc[arc]] = Fate::kContracted;
    budget.count(Counter::kNearestVertex);
    merged[graph.rows.heads[arc]] = true;
  }
}

}  // namespace

std::vector<Fate> test_edges(const SteinerView& graph, const NumberedEdges& edges, EdgeTests chosen,
                             WorkBudget& budget, std::span<const Weight> prizes) {
  std::vector fates(edges.count, Fate::kKept);
  PathSearches searches(budget.team());
  if (chosen.special_distance) delete_long_edges(graph, prizes, edges, fates, searches, budget);
  if (chosen.nearest_vertex) contract_nearest_vertices(graph, edges, fates, searches, budget);
  return fates;
}

void reduce(ReducedGraph& reduced, WorkBudget& budget) {
  // A test that took less than one edge in this many is not run again.
  constexpr std::size_t kLeastYield = 32;
  reduced.shrink(std::vector(reduced.edge_count(), Fate::kKept), budget);
  for (EdgeTests chosen; reduced.edge_count() > 0 && !budget.stopped();) {
    const std::size_t before = reduced.edge_count();
    if (reduced.graph().terminals.size() == 1) {
      reduced.shrink(std::vector(before, Fate::kDeleted), budget);
      return;
    }
    std::vector<Fate> fates = test_edges(reduced.graph(), reduced.edges(), chosen, budget);
    const auto deleted = static_cast<std::size_t>(std::ranges::count(fates, Fate::kDeleted));
    chosen.special_distance = deleted * kLeastYield > before;
    reduced.shrink(std::move(fates), budget);
    if ((before - reduced.edge_count()) * kLeastYield <= before) return;
  }
}

}  // namespace orbweave::steiner
