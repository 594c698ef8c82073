// The short searches behind the tests by special distance and by nearest vertex: see
// reductions.hpp. Each looks at a bounded number of arcs.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "kernels/min_heap.hpp"
#include "kernels/parallel.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/vertex_numbers.hpp"
#include "steiner/reduce/fate.hpp"

namespace orbweave::steiner {

inline constexpr ArcIndex kNoArc = ~ArcIndex{0};

/// The memory of one thread's searches.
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

/// One task's tests. If it deletes edges alone, each test sees what the earlier ones have done, so
/// ties are safe. Beside other tasks it sees no deletion, and deletes only an edge that is costlier
/// than its detour, which no optimal tree has.
class DistanceTests {
 public:
  /// `prizes` are empty, or as in `test_edges`.
  DistanceTests(const SteinerView& graph, const NumberedEdges& edges, std::span<Fate> fates,
                bool sees_fates, PathSearch& search, WorkBudget& budget,
                std::span<const Weight> prizes = {})
      : graph_(graph),
        prizes_(prizes),
        edges_(edges),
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

  /// An arc of the terminal that some optimal tree has, or kNoArc.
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

  /// Lowers `distances[i]` to the special distance from `start` to `ends[i]` that a short search
  /// finds, if that is at most `most`.
  void lower_distances(Vertex start, std::span<const Vertex> ends, Weight most,
                       std::span<Weight> distances) {
    constexpr std::size_t kArcs = 48;
    const auto arrive = [&](Vertex v, Weight costliest_part, ArcIndex /*first*/ = kNoArc,
                            ArcIndex /*direct*/ = kNoArc) {
      for (std::size_t end = 0; end < ends.size(); ++end) {
        if (ends[end] == v) distances[end] = std::min(distances[end], costliest_part);
      }
      return true;
    };
    for_each_edge(start, kArcs, [&](ArcIndex arc, Vertex u) {
      reach(u, weight(arc), weight(arc), arc);
      arrive(u, weight(arc));
    });
    extend_paths(start, most, kArcs, arrive);
  }

 private:
  using Label = PathSearch::Label;

  [[nodiscard]] Fate& fate(ArcIndex arc) const { return fates_[edges_.of_arc[arc]]; }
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
    if (!prizes_.empty() && prizes_[v] > 0) {
      // A second label could be that of a walk that collects the prize twice.
      if (label.last_part != kernels::kInfinity) return label;
      last_part = std::max(0.0, last_part - prizes_[v]);
    }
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

  SteinerView graph_;
  std::span<const Weight> prizes_;
  NumberedEdges edges_;
  WorkBudget& budget_;
  std::span<Fate> fates_;
  bool sees_fates_;
  PathSearch& search_;
};

}  // namespace orbweave::steiner
