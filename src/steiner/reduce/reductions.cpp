#include "steiner/reduce/reductions.hpp"

#include <algorithm>

#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"

namespace orbweave::steiner {
namespace {

using Fate = ReducedGraph::Fate;

// One round. Each test sees what the earlier ones have done, so ties are safe.
class DistanceTests {
 public:
  DistanceTests(const ReducedGraph& reduced, WorkBudget& budget)
      : reduced_graph_(reduced),
        graph_(reduced.graph()),
        budget_(budget),
        fates_(reduced.edge_count(), Fate::kKept),
        labels_(graph_.vertex_count()) {}

  [[nodiscard]] std::vector<Fate> take_fates() { return std::move(fates_); }

  void delete_long_edges() {
    for (Vertex v = 0; v < graph_.vertex_count() && !budget_.stopped(); ++v) delete_long_edges(v);
  }

  void contract_nearest_vertices() {
    // A terminal that has taken in another has edges that its row does not show.
    std::vector<bool> merged(graph_.vertex_count());
    for (const Vertex terminal : graph_.terminals) {
      if (merged[terminal] || budget_.stopped()) continue;
      if (const ArcIndex arc = sure_arc(terminal); arc != kNoArc) {
        fate(arc) = Fate::kContracted;
        budget_.count(Counter::kNearestVertex);
        merged[graph_.rows.heads[arc]] = true;
      }
    }
  }

 private:
  static constexpr ArcIndex kNoArc = ~ArcIndex{0};

  // A path from the start of the search.
  struct Label {
    Weight last_part = kernels::kInfinity;  // Since its last terminal, without its end's weight.
    Weight costliest_part = 0;
    ArcIndex first_arc = kNoArc;
    ArcIndex direct_arc = kNoArc;  // From the start, if the vertex is a neighbour.
  };

  [[nodiscard]] Fate& fate(ArcIndex arc) { return fates_[reduced_graph_.edge_of(arc)]; }
  [[nodiscard]] Weight weight(ArcIndex arc) const { return graph_.rows.edge_weights[arc]; }

  template <typename Visit>
  void for_each_edge(Vertex v, std::size_t most, const Visit& visit) {
    const ArcIndex first = graph_.rows.offsets[v];
    const std::size_t count = std::min(graph_.degree(v), most);
    budget_.spend(count + kHeapSteps / 2);
    for (ArcIndex arc = first; arc < first + count; ++arc) {
      if (fate(arc) != Fate::kDeleted) visit(arc, graph_.rows.heads[arc]);
    }
  }

  void reach(Vertex v, Weight last_part, Weight costliest_part, ArcIndex first_arc) {
    Label& label = labels_[v];
    // A terminal starts a new part, so its first label is as good as any.
    if (graph_.is_terminal(v)) last_part = 0;
    if (last_part >= label.last_part) return;
    if (label.last_part == kernels::kInfinity) touched_.push_back(v);
    label = {last_part, costliest_part, first_arc, label.direct_arc};
    heap_.push(last_part, v);
  }

  // Extends the paths in the heap, never into `start`, while their last parts cost at most `most`.
  // `arrive(v, costliest_part, first_arc)` hears of each, and says whether the search goes on.
  template <typename Arrive>
  void extend_paths(Vertex start, Weight most, std::size_t arcs, const Arrive& arrive) {
    bool goes_on = true;
    while (!heap_.empty() && arcs > 0 && goes_on) {
      const auto [last_part, v] = heap_.pop();
      const Label from = labels_[v];
      const Weight paid = last_part + graph_.weight(v);
      if (last_part != from.last_part || paid > most) continue;
      for_each_edge(v, arcs, [&](ArcIndex arc, Vertex u) {
        const Weight part = paid + weight(arc);
        if (part > most || u == start) return;
        const Weight costliest = std::max(from.costliest_part, part);
        goes_on = goes_on && arrive(u, costliest, from.first_arc);
        reach(u, part, costliest, from.first_arc);
      });
      arcs -= std::min(arcs, graph_.degree(v));
    }
    heap_.clear();
    for (const Vertex v : touched_) labels_[v] = {};
    touched_.clear();
  }

  void delete_long_edges(Vertex start) {
    constexpr std::size_t kArcs = 32;
    Weight costliest_edge = 0;
    for_each_edge(start, SIZE_MAX, [&](ArcIndex arc, Vertex u) {
      costliest_edge = std::max(costliest_edge, weight(arc));
      reach(u, weight(arc), weight(arc), arc);
      labels_[u].direct_arc = arc;
    });
    extend_paths(start, costliest_edge, kArcs + 4 * graph_.degree(start),
                 [&](Vertex v, Weight costliest_part, ArcIndex first_arc) {
                   const ArcIndex direct = labels_[v].direct_arc;
                   if (direct != kNoArc && direct != first_arc &&
                       costliest_part <= weight(direct) && fate(first_arc) == Fate::kKept) {
                     if (fate(direct) != Fate::kDeleted) budget_.count(Counter::kSpecialDistance);
                     fate(direct) = Fate::kDeleted;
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
                 [&](Vertex v, Weight /*costliest*/, ArcIndex /*first*/) {
                   found = graph_.is_terminal(v);
                   return !found;
                 });
    return found ? cheapest : kNoArc;
  }

  const ReducedGraph& reduced_graph_;
  SteinerView graph_;
  WorkBudget& budget_;
  std::vector<Fate> fates_;
  std::vector<Label> labels_;
  std::vector<Vertex> touched_;
  kernels::MinHeap<Weight> heap_;
};

}  // namespace

std::vector<Fate> test_edges(const ReducedGraph& reduced, EdgeTests chosen, WorkBudget& budget) {
  DistanceTests tests(reduced, budget);
  if (chosen.special_distance) tests.delete_long_edges();
  if (chosen.nearest_vertex) tests.contract_nearest_vertices();
  return tests.take_fates();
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
