// ReducedGraph::shrink. It works on the old rows, and leaves new sites and links. Only contracting
// and peeling are serial, and they take time for what they remove alone.
#include <algorithm>
#include <utility>

#include "kernels/rows.hpp"
#include "kernels/shared_sets.hpp"
#include "runtime/assert.hpp"
#include "steiner/reduce/reduced_graph.hpp"

namespace orbweave::steiner {

class ReducedGraph::Shrinking {
 public:
  Shrinking(ReducedGraph& reduced, std::vector<Fate> fates, WorkBudget& budget)
      : graph_(reduced),
        budget_(budget),
        team_(budget.team()),
        count_(static_cast<Vertex>(reduced.sites_.size())),
        fates_(std::move(fates)),
        merged_(team_, count_),
        degrees_(count_),
        numbers_(count_) {}

  void run() {
    contract();
    count_degrees();
    peel();
    kernels::PageVector<Site> sites = number_sites();
    number_bundles();
    const auto links = kernels::collect_blocks<Link, kernels::PageVector<Link>>(
        team_, fates_.size(), kernels::kBlockSize,
        [&](std::size_t begin, std::size_t end, std::vector<Link>& out) {
          std::vector<Hop> chain;
          for (std::size_t id = begin; id < end; ++id)
            add_link(static_cast<EdgeId>(id), chain, out);
        });
    graph_.sites_ = std::move(sites);
    graph_.build_rows(team_, links);
  }

 private:
  // A vertex of degree two, and the edge by which a chain leaves it.
  struct Hop {
    Vertex vertex;
    EdgeId edge;
  };

  void contract() {
    const auto is_contracted = [&](EdgeId id) { return fates_[id] == Fate::kContracted; };
    for (const EdgeId id : kernels::indices_where<EdgeId>(team_, fates_.size(), is_contracted)) {
      const auto& [edge, inner] = graph_.links_[id];
      if (merged_.find(edge.u) == merged_.find(edge.v)) continue;
      // A group is named by its lowest vertex, and the other is fixed from now on.
      const Vertex origin =
          graph_.sites_[std::max(merged_.find(edge.u), merged_.find(edge.v))].origin;
      if (origin != kNoVertex) graph_.fixed_.push_back(origin);
      merged_.unite(edge.u, edge.v);
      graph_.fixed_cost_ += edge.weight;
      graph_.unpack(inner, graph_.fixed_);
      for (const Vertex end : {edge.u, edge.v}) {
        graph_.fixed_cost_ += std::exchange(graph_.sites_[end].weight, 0);
        graph_.sites_[end].terminal = true;
      }
    }
  }

  [[nodiscard]] bool is_kept(ArcIndex arc) const {
    return fates_[graph_.edge_of_[arc]] == Fate::kKept;
  }

  void count_degrees() {
    const std::span<const ArcIndex> offsets = graph_.rows_.offsets;
    kernels::for_rows(team_, offsets, [&](Vertex v) {
      Vertex degree = 0;
      for (ArcIndex arc = offsets[v]; arc < offsets[v + 1]; ++arc) degree += is_kept(arc) ? 1 : 0;
      degrees_[v] = degree;
    });
  }

  [[nodiscard]] bool is_optional(Vertex v, Vertex degree) const {
    return degrees_[v] == degree && !graph_.sites_[v].terminal;
  }

  // The first arc that `v` has left, but for that of one edge.
  [[nodiscard]] ArcIndex kept_arc(Vertex v, EdgeId but_for = kNoVertex) const {
    ArcIndex arc = graph_.rows_.offsets[v];
    while (!is_kept(arc) || graph_.edge_of_[arc] == but_for) ++arc;
    return arc;
  }

  void peel() {
    const auto is_leaf = [&](Vertex v) { return is_optional(v, 1); };
    for (Vertex v : kernels::indices_where<Vertex>(team_, count_, is_leaf)) {
      for (; is_leaf(v); --degrees_[v]) {
        budget_.count(Counter::kDegreeOne);
        const ArcIndex arc = kept_arc(v);
        fates_[graph_.edge_of_[arc]] = Fate::kDeleted;
        degrees_[std::exchange(v, graph_.rows_.heads[arc])] = 0;
      }
    }
  }

  // Numbers the vertices for which `holds`, from `first` on, and lists them.
  template <typename Holds>
  kernels::PageVector<Vertex> number(std::size_t first, const Holds& holds) {
    auto listed = kernels::indices_where<Vertex, kernels::PageVector<Vertex>>(team_, count_, holds);
    kernels::for_indices(team_, listed.size(), [&](std::size_t index) {
      numbers_[listed[index]] = static_cast<Vertex>(first + index);
    });
    return listed;
  }

  [[nodiscard]] kernels::PageVector<Site> number_sites() {
    const kernels::PageVector<Vertex> staying = number(0, [&](Vertex v) {
      return !is_optional(v, 0) && !is_optional(v, 2) && merged_.find(v) == v;
    });
    return kernels::tabulate<Site>(
        team_, staying.size(), [&](std::size_t index) { return graph_.sites_[staying[index]]; });
  }

  void number_bundles() {
    const std::size_t first = graph_.bundles_.size();
    const std::size_t count = number(first, [&](Vertex v) { return is_optional(v, 2); }).size();
    graph_.bundles_.resize(first + count);
    budget_.count(Counter::kDegreeTwo, count);
  }

  // A chain of vertices of degree two becomes one link. It is walked from both ends, and the walk
  // that begins with the lower edge makes the link. A cycle of such vertices has no end, and goes.
  void add_link(EdgeId id, std::vector<Hop>& chain, std::vector<Link>& links) {
    if (fates_[id] != Fate::kKept) return;
    Link link = graph_.links_[id];
    auto& [start, end, weight] = link.edge;
    if (is_optional(start, 2)) std::swap(start, end);
    if (is_optional(start, 2)) return;
    chain.clear();
    EdgeId last = id;
    while (is_optional(end, 2)) {
      const ArcIndex arc = kept_arc(end, last);
      last = graph_.edge_of_[arc];
      chain.push_back({std::exchange(end, graph_.rows_.heads[arc]), last});
    }
    if (last < id) return;
    for (const auto& [v, edge] : chain) {
      const Link& next = graph_.links_[edge];
      weight += graph_.sites_[v].weight + next.edge.weight;
      graph_.bundles_[numbers_[v]] = {graph_.sites_[v].origin, link.inner, next.inner};
      link.inner = numbers_[v];
    }
    start = numbers_[merged_.find(start)];
    end = numbers_[merged_.find(end)];
    links.push_back(link);
  }

  ReducedGraph& graph_;
  WorkBudget& budget_;
  const kernels::Team& team_;
  Vertex count_;
  std::vector<Fate> fates_;
  kernels::SharedSets merged_;
  kernels::PageVector<Vertex> degrees_;
  kernels::PageVector<Vertex> numbers_;  // Of a site that stays, or of a bundle.
};

void ReducedGraph::shrink(std::vector<Fate> fates, WorkBudget& budget) {
  budget.spend(3 * graph().size());
  ORBWEAVE_ASSERT(fates.size() == links_.size(), "each edge has one fate");
  const std::size_t vertices = sites_.size();
  const std::size_t edges = links_.size();
  Shrinking(*this, std::move(fates), budget).run();
  ORBWEAVE_ASSERT(!terminals_.empty(), "the reductions leave a terminal");
  ORBWEAVE_HEAVY_ASSERT(
      std::ranges::all_of(terminals_, [&](Vertex v) { return sites_[v].weight == 0; }),
      "what a terminal weighs is in the fixed cost");
  budget.count(Counter::kVerticesRemoved, vertices - sites_.size());
  budget.count(Counter::kEdgesRemoved, edges - links_.size());
}

}  // namespace orbweave::steiner
