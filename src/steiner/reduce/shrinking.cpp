// ReducedGraph::shrink. It works on the old rows, and leaves new sites and links. Only contracting
// and peeling are serial, and they take time for what they remove alone.
#include <algorithm>
#include <functional>
#include <utility>

#include "kernels/ratio_scan.hpp"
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
        numbers_(count_),
        has_prizes_(reduced.terminals_.empty() ||
                    kernels::reduce(
                        team_, count_, false,
                        [&](std::size_t v) { return reduced.sites_[v].prize > 0; },
                        std::logical_or<>())) {}

  void run() {
    count_degrees();
    contract();
    if (has_prizes_ && graph_.graph().terminals.empty()) choose_keeper();
    peel();
    if (has_prizes_) settle_prizes();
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

  // It is added to the degree of a vertex that must be neither peeled nor bypassed.
  static constexpr Vertex kHeld = Vertex{1} << 31;

  Bundle bundle_of(Vertex vertex, Bundle before, Bundle after) {
    if (vertex == kNoVertex && (before == kEmpty || after == kEmpty))
      return std::min(before, after);
    graph_.bundles_.push_back({vertex, before, after});
    return static_cast<Bundle>(graph_.bundles_.size() - 1);
  }

  // From now on, a tree that holds `into` holds `from` and the link too.
  void absorb(Vertex into, Vertex from, const Link& link) {
    Site& site = graph_.sites_[into];
    Site& other = graph_.sites_[from];
    graph_.fixed_cost_ += link.edge.weight;
    if (site.terminal || other.terminal) {
      graph_.require(into);
      graph_.require(from);
      if (other.origin != kNoVertex) graph_.fixed_.push_back(other.origin);
      graph_.unpack(link.inner, graph_.fixed_);
      return graph_.unpack(other.absorbed, graph_.fixed_);
    }
    site.absorbed =
        bundle_of(other.origin, bundle_of(kNoVertex, site.absorbed, other.absorbed), link.inner);
    site.prize += std::exchange(other.prize, 0) - link.edge.weight;
    const Weight netted = std::min(site.prize, site.weight);
    site.prize -= netted;
    site.weight -= netted;
    graph_.fixed_cost_ += netted;
  }

  void contract() {
    const auto is_contracted = [&](EdgeId id) { return fates_[id] == Fate::kContracted; };
    for (const EdgeId id : kernels::indices_where<EdgeId>(team_, fates_.size(), is_contracted)) {
      const Link& link = graph_.links_[id];
      const Vertex one = merged_.find(link.edge.u);
      const Vertex other = merged_.find(link.edge.v);
      if (one == other) continue;
      // A group is named by its lowest vertex.
      absorb(std::min(one, other), std::max(one, other), link);
      merged_.unite(one, other);
      degrees_[link.edge.u] |= kHeld;
      degrees_[link.edge.v] |= kHeld;
    }
  }

  // Without a terminal, one site may be a whole answer. So the one with the largest prize stays.
  void choose_keeper() {
    using Rated = std::pair<Weight, Vertex>;
    const auto rate = [&](std::size_t index) {
      const Site& site = graph_.sites_[index];
      const Weight value = site.terminal ? kernels::kInfinity : site.prize - site.weight;
      const auto v = static_cast<Vertex>(index);
      return Rated{merged_.find(v) == v ? value : -kernels::kInfinity, v};
    };
    const Vertex best =
        kernels::reduce(team_, count_, Rated{-kernels::kInfinity, 0}, rate, std::ranges::max)
            .second;
    if (!graph_.sites_[best].terminal) keeper_ = best;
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

  [[nodiscard]] bool is_leaf(Vertex v) const { return is_optional(v, 1) && v != keeper_; }

  // Returns the neighbour.
  Vertex peel_leaf(Vertex leaf) {
    budget_.count(Counter::kDegreeOne);
    const ArcIndex arc = kept_arc(leaf);
    const Vertex neighbour = graph_.rows_.heads[arc];
    fates_[graph_.edge_of_[arc]] = Fate::kDeleted;
    degrees_[leaf] = 0;
    --degrees_[neighbour];
    if (has_prizes_ && graph_.sites_[leaf].prize > graph_.rows_.edge_weights[arc]) {
      const Vertex into = merged_.find(neighbour);
      absorb(into, leaf, graph_.links_[graph_.edge_of_[arc]]);
      graph_.sites_[leaf].terminal = false;
      if (keeper_ != kNoVertex && graph_.sites_[into].prize > graph_.sites_[keeper_].prize)
        leaves_.push_back(std::exchange(keeper_, into));
    }
    return neighbour;
  }

  void peel() {
    leaves_ = kernels::indices_where<Vertex>(team_, count_, [&](Vertex v) { return is_leaf(v); });
    // NOLINTNEXTLINE(modernize-loop-convert): the list grows.
    for (std::size_t next = 0; next < leaves_.size(); ++next) {
      for (Vertex v = leaves_[next]; is_leaf(v);) v = peel_leaf(v);
    }
  }

  // A vertex of degree two stays if its prize would make it worth having as a leaf. The prizes of
  // those that go become fixed, and a link that collects some is cheaper by them.
  void settle_prizes() {
    if (keeper_ != kNoVertex) degrees_[keeper_] |= kHeld;
    graph_.fixed_cost_ += kernels::reduce(team_, count_, Weight{0}, [&](std::size_t index) {
      const auto v = static_cast<Vertex>(index);
      const Weight prize = graph_.sites_[v].prize;
      if (prize > 0 && is_optional(v, 2)) {
        const ArcIndex arc = kept_arc(v);
        const ArcIndex other = kept_arc(v, graph_.edge_of_[arc]);
        if (prize > std::min(graph_.rows_.edge_weights[arc], graph_.rows_.edge_weights[other]))
          degrees_[v] |= kHeld;
      }
      return is_optional(v, 0) || is_optional(v, 2) ? prize : 0;
    });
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

  // A site that is bypassed gets two bundles. The second is for what it may have absorbed.
  void number_bundles() {
    const std::size_t first = graph_.bundles_.size();
    const std::size_t count = number(first, [&](Vertex v) { return is_optional(v, 2); }).size();
    bypassed_count_ = static_cast<Bundle>(count);
    graph_.bundles_.resize(first + 2 * count);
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
      const Site& site = graph_.sites_[v];
      weight += site.weight + (next.edge.weight - site.prize);
      if (site.absorbed != kEmpty) {
        const Bundle second = numbers_[v] + bypassed_count_;
        graph_.bundles_[second] = {kNoVertex, site.absorbed, std::exchange(link.inner, second)};
      }
      graph_.bundles_[numbers_[v]] = {site.origin, link.inner, next.inner};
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
  bool has_prizes_;
  Vertex keeper_ = kNoVertex;
  std::vector<Vertex> leaves_;
  Bundle bypassed_count_ = 0;
};

void ReducedGraph::shrink(std::vector<Fate> fates, WorkBudget& budget) {
  budget.spend(3 * graph().size());
  ORBWEAVE_ASSERT(fates.size() == links_.size(), "each edge has one fate");
  const std::size_t vertices = sites_.size();
  const std::size_t edges = links_.size();
  Shrinking(*this, std::move(fates), budget).run();
  ORBWEAVE_ASSERT(!sites_.empty(), "the reductions leave a terminal, or a largest prize");
  ORBWEAVE_HEAVY_ASSERT(
      std::ranges::all_of(terminals_, [&](Vertex v) { return sites_[v].weight == 0; }),
      "what a terminal weighs is in the fixed cost");
  budget.count(Counter::kVerticesRemoved, vertices - sites_.size());
  budget.count(Counter::kEdgesRemoved, edges - links_.size());
}

}  // namespace orbweave::steiner
