#include "steiner/reduce/reductions.hpp"

#include <algorithm>

#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/vertex_numbers.hpp"
#include "runtime/slices.hpp"

namespace orbweave::steiner {
namespace {

using Fate = ReducedGraph::Fate;

constexpr ArcIndex kNoArc = ~ArcIndex{0};

// The memory of one thread's searches.
struct PathSearch {
  // A path from the start of the search.
  struct Label {
    Weight last_part = kernels::kInfinity;  // Since its last terminal, without its end's weight.
    Weight costliest_part = 0;
    ArcIndex first_arc = kNoArc;
    ArcIndex direct_arc = kNoArc;  // From the start, if the vertex is a neighbour.
  };

  explicit PathSearch(Vertex vertex_count) : labels(vertex_count) {}

  kernels::VertexMap<Label> labels;
  kernels::MinHeap<Weight> heap;
};

// One task's tests. If it deletes edges alone, each test sees what the earlier ones have done, so
// ties are safe. Beside other tasks it sees no deletion, and deletes only an edge that is costlier
// than its detour, which no optimal tree has.
class DistanceTests {
 public:
  DistanceTests(const ReducedGraph& reduced, std::span<Fate> fates, bool sees_fates,
                PathSearch& search, WorkBudget& budget)
      : reduced_graph_(reduced),
        graph_(reduced.graph()),
        budget_(budget),
        fates_(fates),
        sees_fates_(sees_fates),
        search_(search) {}

  void delete_long_edges(Vertex start) {
    constexpr std::size_t kArcs = 32;
    Weight costliest_edge = 0;
    for_each_edge(start, SIZE_MAX, [&](ArcIndex arc, Vertex u) {
      costliest_edge = std::max(costliest_edge, weight(arc));
      reach(u, weight(arc), weight(arc), arc).direct_arc = arc;
    });
    extend_paths(
        start, costliest_edge, kArcs + 4 * graph_.degree(start),
        [&](Vertex /*v*/, Weight costliest_part, ArcIndex first_arc, ArcIndex direct) {
          if (direct == kNoArc || direct == first_arc || is_deleted(first_arc)) return true;
          if (sees_fates_ ? costliest_part <= weight(direct) : costliest_part < weight(direct)) {
            kernels::store_relaxed(fate(direct), Fate::kDeleted);
          }
          return true;
        });
  }

  // An arc of the terminal that some optimal tree has, or kNoArc.
  [[nodiscard]] ArcIndex sure_arc(Vertex terminal) {
    constexpr std::size_t kMostArcs = 256;
    ArcIndex cheapest = kNoArc;
    ArcIndex free = kNoArc;
    Weight second = kernels::kInfinity;
    for_each_edge(terminal, SIZE_MAX, [&](ArcIndex arc, Vertex u) {
      if (weight(arc) + graph_.weight(u) == 0) free = arc;
      // Of equals, an edge to a terminal passes the test at once.
      if (cheapest == kNoArc || weight(arc) < weight(cheapest) ||
          (weight(arc) == weight(cheapest) && graph_.is_terminal(u))) {
        std::swap(arc, cheapest);
      }
      if (arc != kNoArc) second = std::min(second, weight(arc));
    });
    if (free != kNoArc || cheapest == kNoArc) return free;
    const Vertex nearest = graph_.rows.heads[cheapest];
    if (graph_.is_terminal(nearest) || second == kernels::kInfinity) return cheapest;

    bool found = false;
    reach(nearest, weight(cheapest), 0, cheapest);
    extend_paths(terminal, second, kMostArcs,
                 [&](Vertex v, Weight /*costliest*/, ArcIndex /*first*/, ArcIndex /*direct*/) {
                   found = graph_.is_terminal(v);
                   return !found;
                 });
    return found ? cheapest : kNoArc;
  }

 private:
  using Label = PathSearch::Label;

  [[nodiscard]] Fate& fate(ArcIndex arc) const { return fates_[reduced_graph_.edge_of(arc)]; }
  [[nodiscard]] bool is_deleted(ArcIndex arc) const {
    return sees_fates_ && fate(arc) == Fate::kDeleted;
  }
  [[nodiscard]] Weight weight(ArcIndex arc) const { return graph_.rows.edge_weights[arc]; }

  template <typename Visit>
  void for_each_edge(Vertex v, std::size_t most, const Visit& visit) {
    const ArcIndex first = graph_.rows.offsets[v];
    const std::size_t count = std::min(graph_.degree(v), most);
    budget_.spend(count + kHeapSteps / 2);
    for (ArcIndex arc = first; arc < first + count; ++arc) {
      if (!is_deleted(arc)) visit(arc, graph_.rows.heads[arc]);
    }
  }

  Label& reach(Vertex v, Weight last_part, Weight costliest_part, ArcIndex first_arc) {
    Label& label = search_.labels.find_or_insert(v, {});
    // A terminal starts a new part, so its first label is as good as any.
    if (graph_.is_terminal(v)) last_part = 0;
    if (last_part < label.last_part) {
      label = {last_part, costliest_part, first_arc, label.direct_arc};
      search_.heap.push(last_part, v);
    }
    return label;
  }

  // Extends the paths in the heap, never into `start`, while their last parts cost at most `most`.
  // `arrive(v, costliest_part, first_arc, direct_arc)` hears of each, and says whether the search
  // goes on.
  template <typename Arrive>
  void extend_paths(Vertex start, Weight most, std::size_t arcs, const Arrive& arrive) {
    bool goes_on = true;
    while (!search_.heap.empty() && arcs > 0 && goes_on) {
      const auto [last_part, v] = search_.heap.pop();
      const Label from = *search_.labels.find(v);
      const Weight paid = last_part + graph_.weight(v);
      if (last_part != from.last_part || paid > most) continue;
      for_each_edge(v, arcs, [&](ArcIndex arc, Vertex u) {
        const Weight part = paid + weight(arc);
        if (part > most || u == start) return;
        const Weight costliest = std::max(from.costliest_part, part);
        const ArcIndex direct = reach(u, part, costliest, from.first_arc).direct_arc;
        goes_on = goes_on && arrive(u, costliest, from.first_arc, direct);
      });
      arcs -= std::min(arcs, graph_.degree(v));
    }
    search_.heap.clear();
    search_.labels.clear();
  }

  const ReducedGraph& reduced_graph_;
  SteinerView graph_;
  WorkBudget& budget_;
  std::span<Fate> fates_;
  bool sees_fates_;
  PathSearch& search_;
};

using PathSearches = kernels::PerLane<PathSearch>;

void delete_long_edges(const ReducedGraph& reduced, std::span<Fate> fates, PathSearches& searches,
                       WorkBudget& budget) {
  const SteinerView graph = reduced.graph();
  const runtime::Slices slices(budget, graph.rows.offsets);
  slices.for_each(budget, [&](const runtime::Slice& slice, WorkBudget& own) {
    DistanceTests tests(reduced, fates, /*sees_fates=*/slices.count() == 1,
                        searches.get(slice.lane, graph.vertex_count()), own);
    for (Vertex v = slice.begin; v < slice.end && !own.stopped(); ++v) tests.delete_long_edges(v);
  });
  budget.count(Counter::kSpecialDistance,
               static_cast<std::size_t>(std::ranges::count(fates, Fate::kDeleted)));
}

void contract_nearest_vertices(const ReducedGraph& reduced, std::span<Fate> fates,
                               PathSearches& searches, WorkBudget& budget) {
  const SteinerView graph = reduced.graph();
  std::vector<ArcIndex> sure_arcs(graph.terminals.size(), kNoArc);
  const runtime::Slices slices(budget, sure_arcs.size(), 2 * kHeapSteps * sure_arcs.size());
  slices.for_each(budget, [&](const runtime::Slice& slice, WorkBudget& own) {
    DistanceTests tests(reduced, fates, /*sees_fates=*/true,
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
    fates[reduced.edge_of(arc)] = Fate::kContracted;
    budget.count(Counter::kNearestVertex);
    merged[graph.rows.heads[arc]] = true;
  }
}

}  // namespace

std::vector<Fate> test_edges(const ReducedGraph& reduced, EdgeTests chosen, WorkBudget& budget) {
  std::vector fates(reduced.edge_count(), Fate::kKept);
  PathSearches searches(budget.team());
  if (chosen.special_distance) delete_long_edges(reduced, fates, searches, budget);
  if (chosen.nearest_vertex) contract_nearest_vertices(reduced, fates, searches, budget);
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
    std::vector<Fate> fates = test_edges(reduced, chosen, budget);
    const auto deleted = static_cast<std::size_t>(std::ranges::count(fates, Fate::kDeleted));
    chosen.special_distance = deleted * kLeastYield > before;
    reduced.shrink(std::move(fates), budget);
    if ((before - reduced.edge_count()) * kLeastYield <= before) return;
  }
}

}  // namespace orbweave::steiner
