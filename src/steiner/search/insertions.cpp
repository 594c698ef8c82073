// A vertex with d legs closes its cycles within the part of the tree that joins their bases, which
// has fewer than 2d leaves and branching nodes. One scan of those, from the leaves up, updates the
// minimum spanning tree: O(d log n).
// Source: Chin and Houck, "Algorithms for updating minimal spanning trees", 1978.
#include <algorithm>
#include <tuple>

#include "steiner/search/neighbourhood.hpp"

namespace orbweave::steiner {
namespace {

class InsertionSearch {
 public:
  explicit InsertionSearch(const Pass& pass) : pass_(pass) {}

  void try_vertex(Vertex centre) {
    collect_legs(centre);
    // A leg that is dropped has split a stretch for nothing, so the rest get a second look.
    for (int look = 0; look < 2 && legs_.size() >= 3; ++look) {
      break_cycles();
      if (std::erase_if(legs_, [](const Leg& leg) { return leg.dropped; }) == 0) break;
    }
    // With two legs it would be a key-path exchange.
    if (legs_.size() < 3) return;

    Weight gain = -pass_.moves.add_vertex(pass_.graph, centre);
    for (const Leg& leg : legs_) {
      gain -= leg.edge + pass_.moves.add_path(pass_.voronoi, leg.neighbour);
    }
    for (const Stretch& stretch : dropped_) {
      pass_.moves.take_out(stretch);
      gain += stretch.cost;
    }
    pass_.moves.finish(gain, Counter::kVertexInsertions);
  }

 private:
  struct Leg {
    Node base;
    Vertex neighbour;
    Weight cost;
    Weight edge;
    bool dropped = false;
  };

  // A stretch of the tree, or a leg, whose `high` is kNoNode and whose `low` is its position.
  using Link = Stretch;
  static constexpr Link kNoLink{kernels::kInfinity, kNoNode, kNoNode};

  // A node whose subtree is not yet scanned, and the costliest link on its way to the centre.
  struct Open {
    Node node;
    Link costliest;
  };

  // One leg to each base, in preorder. That to its own base is its own path, so none passes
  // through the centre.
  void collect_legs(Vertex centre) {
    const VoronoiDiagram& voronoi = pass_.voronoi;
    const VoronoiDiagram::Label& own = voronoi[centre];
    legs_.clear();
    pass_.budget.spend(pass_.graph.degree(centre));
    pass_.graph.for_each_arc(centre, [&](Vertex u, Weight edge) {
      const Weight cost = voronoi[u].distance + edge;
      if (cost < pass_.most.path && (voronoi[u].base != own.base || u == own.parent)) {
        legs_.push_back({voronoi[u].base, u, cost, edge});
      }
    });
    if (legs_.size() < 3) return;
    std::ranges::sort(legs_, {},
                      [](const Leg& leg) { return std::tuple(leg.base, leg.cost, leg.neighbour); });
    legs_.erase(std::ranges::unique(legs_, {}, &Leg::base).begin(), legs_.end());
  }

  void break_cycles() {
    pass_.budget.spend(2 * kHeapSteps * legs_.size());
    dropped_.clear();
    open_.clear();
    for (Node index = 0; index < legs_.size(); ++index) {
      const Leg& leg = legs_[index];
      if (index > 0) close_below(pass_.paths.common_ancestor(open_.back().node, leg.base));
      open_.push_back({leg.base, {leg.cost, index, kNoNode}});
    }
    close_below(open_.front().node);
  }

  void close_below(Node top) {
    while (open_.back().node > top) {
      const Open child = open_.back();
      open_.pop_back();
      if (open_.empty() || open_.back().node < top) open_.push_back({top, kNoLink});
      Link& kept = open_.back().costliest;
      Link other = pass_.paths.costliest_between(child.node, open_.back().node);
      if (child.costliest.cost >= other.cost) other = child.costliest;
      if (other.cost < kept.cost) std::swap(other, kept);
      drop(other);
    }
  }

  void drop(const Link& link) {
    if (link.high != kNoNode) {
      dropped_.push_back(link);
    } else if (link.low != kNoNode) {
      legs_[link.low].dropped = true;
    }
  }

  const Pass& pass_;
  std::vector<Leg> legs_;
  std::vector<Open> open_;
  std::vector<Stretch> dropped_;
};

}  // namespace

void find_insertions(const Pass& pass) {
  const runtime::Slices slices(pass.budget, pass.graph.rows.offsets);
  pass.share_out(slices, [](const runtime::Slice& slice, const Pass& own) {
    InsertionSearch search(own);
    for (Vertex v = slice.begin; v < slice.end && !own.budget.stopped(); ++v) {
      if (own.voronoi[v].parent != kNoVertex) search.try_vertex(v);
    }
  });
}

}  // namespace orbweave::steiner
