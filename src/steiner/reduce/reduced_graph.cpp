#include "steiner/reduce/reduced_graph.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/disjoint_sets.hpp"
#include "kernels/groups.hpp"
#include "runtime/assert.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {

// One call of `shrink`. It works on the old rows, and leaves new sites and links.
class ReducedGraph::Shrinking {
 public:
  Shrinking(ReducedGraph& reduced, std::vector<Fate> fates, WorkBudget& budget)
      : graph_(reduced),
        budget_(budget),
        fates_(std::move(fates)),
        merged_(static_cast<Vertex>(reduced.sites_.size())),
        degrees_(reduced.sites_.size()) {}

  void run() {
    contract();
    for (Vertex v = 0; v < degrees_.size(); ++v) peel_from(v);
    number_sites();
    std::vector<Link> links;
    for (EdgeId id = 0; id < fates_.size(); ++id) {
      if (fates_[id] != Fate::kKept) continue;
      Link link = graph_.links_[id];
      fates_[id] = Fate::kDeleted;
      if (!extend(link, link.edge.u) || !extend(link, link.edge.v)) continue;
      link.edge.u = numbers_[merged_.find(link.edge.u)];
      link.edge.v = numbers_[merged_.find(link.edge.v)];
      links.push_back(link);
    }
    graph_.sites_ = std::move(sites_);
    graph_.build_rows(links);
  }

 private:
  void contract() {
    for (EdgeId id = 0; id < fates_.size(); ++id) {
      const auto& [edge, inner] = graph_.links_[id];
      if (fates_[id] == Fate::kKept) {
        ++degrees_[edge.u];
        ++degrees_[edge.v];
      }
      if (fates_[id] != Fate::kContracted || !merged_.unite(edge.u, edge.v)) continue;
      graph_.fixed_cost_ += edge.weight;
      graph_.unpack(inner, graph_.fixed_);
      for (const Vertex end : {edge.u, edge.v}) {
        graph_.fixed_cost_ += std::exchange(graph_.sites_[end].weight, 0);
        graph_.sites_[end].terminal = true;
      }
    }
  }

  [[nodiscard]] bool is_optional(Vertex v, Vertex degree) const {
    return degrees_[v] == degree && !graph_.sites_[v].terminal;
  }

  // Deletes one of the edges that `v` has left, and returns its arc.
  ArcIndex take_edge(Vertex v) {
    ArcIndex arc = graph_.rows_.offsets[v];
    while (fates_[graph_.edge_of_[arc]] != Fate::kKept) ++arc;
    fates_[graph_.edge_of_[arc]] = Fate::kDeleted;
    return arc;
  }

  void peel_from(Vertex v) {
    while (is_optional(v, 1)) {
      degrees_[v] = 0;
      budget_.count(Counter::kDegreeOne);
      v = graph_.rows_.heads[take_edge(v)];
      --degrees_[v];
    }
  }

  void number_sites() {
    numbers_.assign(degrees_.size(), kNoVertex);
    for (Vertex v = 0; v < degrees_.size(); ++v) {
      const Site& site = graph_.sites_[v];
      if (is_optional(v, 0) || is_optional(v, 2)) continue;
      if (merged_.find(v) == v) {
        numbers_[v] = static_cast<Vertex>(sites_.size());
        sites_.push_back(site);
      } else if (site.origin != kNoVertex) {
        graph_.fixed_.push_back(site.origin);
      }
    }
  }

  // Moves one end of a link along the vertices of degree two. Says false on a cycle of them.
  bool extend(Link& link, Vertex& end) {
    while (is_optional(end, 2)) {
      if (link.edge.u == link.edge.v) return false;
      budget_.count(Counter::kDegreeTwo);
      const ArcIndex arc = take_edge(end);
      const Link& next = graph_.links_[graph_.edge_of_[arc]];
      link.edge.weight += graph_.sites_[end].weight + next.edge.weight;
      graph_.bundles_.push_back({graph_.sites_[end].origin, link.inner, next.inner});
      link.inner = static_cast<Bundle>(graph_.bundles_.size() - 1);
      end = graph_.rows_.heads[arc];
    }
    return true;
  }

  ReducedGraph& graph_;
  WorkBudget& budget_;
  std::vector<Fate> fates_;
  kernels::DisjointSets merged_;
  std::vector<Vertex> degrees_;
  std::vector<Vertex> numbers_;
  std::vector<Site> sites_;
};

ReducedGraph::ReducedGraph(std::vector<Site> sites, std::span<const Edge> edges)
    : sites_(std::move(sites)) {
  std::vector<Link> links;
  links.reserve(edges.size());
  for (const Edge& edge : edges) links.push_back({edge, kEmpty});
  build_rows(links);
}

ReducedGraph ReducedGraph::induced(const SteinerView& whole, std::span<const Vertex> vertices,
                                   WorkBudget& budget) {
  // At its peak it holds a list of edges, two of links, and the rows. Few vertices keep few edges.
  constexpr double kBytesPerItem = 48;
  const double share = static_cast<double>(vertices.size()) / whole.vertex_count();
  budget.expect_allocation(
      static_cast<std::size_t>(kBytesPerItem * share * share * static_cast<double>(whole.size())));

  std::vector<Vertex> numbers(whole.vertex_count(), kNoVertex);
  std::vector<Site> sites;
  std::vector<Edge> edges;
  sites.reserve(vertices.size());
  for (const Vertex v : vertices) {
    whole.for_each_arc(v, [&](Vertex u, Weight weight) {
      if (numbers[u] == kNoVertex) return;
      edges.push_back({numbers[u], static_cast<Vertex>(sites.size()), weight});
    });
    numbers[v] = static_cast<Vertex>(sites.size());
    sites.push_back({v, whole.weight(v), whole.is_terminal(v)});
    budget.spend(whole.degree(v));
  }
  budget.spend(kHeapSteps * edges.size());
  return {std::move(sites), edges};
}

ReducedGraph ReducedGraph::copy_of(const SteinerView& whole, WorkBudget& budget) {
  std::vector<Vertex> all(whole.vertex_count());
  std::iota(all.begin(), all.end(), Vertex{0});
  return induced(whole, all, budget);
}

SteinerView ReducedGraph::graph() const {
  return {rows_.view(), terminals_, terminal_flags_};
}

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

// The links go in by their higher ends, and at each by their lower ones. So every row ascends.
void ReducedGraph::build_rows(std::span<const Link> links) {
  const auto count = static_cast<Vertex>(sites_.size());
  const auto low = [&](const Link& link) { return std::min(link.edge.u, link.edge.v); };
  kernels::Groups by_high;
  by_high.assign(links.size(), count, [&](EdgeId id) {
    const Edge& edge = links[id].edge;
    return edge.u == edge.v ? count : std::max(edge.u, edge.v);
  });
  links_.clear();
  rows_.offsets.assign(std::size_t{count} + 2, 0);
  std::vector<std::pair<Vertex, EdgeId>> row;
  for (Vertex high = 0; high < count; ++high) {
    row.clear();
    for (const EdgeId id : by_high[high]) row.emplace_back(low(links[id]), id);
    std::ranges::sort(row);
    for (std::size_t place = 0; place < row.size(); ++place) {
      const auto [u, id] = row[place];
      const Link link{{u, high, links[id].edge.weight}, links[id].inner};
      if (place == 0 || row[place - 1].first != u) {
        links_.push_back(link);
        ++rows_.offsets[u + 2];
        ++rows_.offsets[high + 2];
      } else if (link.edge.weight < links_.back().edge.weight) {
        links_.back() = link;
      }
    }
  }

  std::partial_sum(rows_.offsets.begin(), rows_.offsets.end(), rows_.offsets.begin());
  rows_.heads.resize(2 * links_.size());
  rows_.edge_weights.resize(rows_.heads.size());
  edge_of_.resize(rows_.heads.size());
  for (EdgeId id = 0; id < links_.size(); ++id) {
    const auto& [u, v, weight] = links_[id].edge;
    for (const auto& [tail, head] : {std::pair(u, v), std::pair(v, u)}) {
      const ArcIndex arc = rows_.offsets[tail + 1]++;
      rows_.heads[arc] = head;
      rows_.edge_weights[arc] = weight;
      edge_of_[arc] = id;
    }
  }
  rows_.offsets.pop_back();

  rows_.vertex_weights.resize(count);
  terminal_flags_.resize(count);
  terminals_.clear();
  for (Vertex v = 0; v < count; ++v) {
    rows_.vertex_weights[v] = sites_[v].weight;
    terminal_flags_[v] = sites_[v].terminal ? 1 : 0;
    if (sites_[v].terminal) terminals_.push_back(v);
  }
}

void ReducedGraph::unpack(Bundle bundle, std::vector<Vertex>& vertices) const {
  if (bundle == kEmpty) return;
  for (std::vector<Bundle> open{bundle}; !open.empty();) {
    const Bundled& bundled = bundles_[open.back()];
    open.pop_back();
    vertices.push_back(bundled.vertex);
    if (bundled.before != kEmpty) open.push_back(bundled.before);
    if (bundled.after != kEmpty) open.push_back(bundled.after);
  }
}

std::vector<Vertex> ReducedGraph::project(std::span<const Vertex> vertices) const {
  std::vector<Vertex> here;
  auto next = vertices.begin();
  for (Vertex v = 0; v < sites_.size(); ++v) {
    next = std::find_if(next, vertices.end(), [&](Vertex u) { return u >= sites_[v].origin; });
    if (sites_[v].terminal || (next != vertices.end() && *next == sites_[v].origin)) {
      here.push_back(v);
    }
  }
  return here;
}

Solution ReducedGraph::lift(const Solution& solution, WorkBudget& budget) const {
  SpannedTree tree(static_cast<Vertex>(sites_.size()));
  if (!tree.span(graph(), solution.items, budget)) return {};
  Solution lifted{fixed_, fixed_cost_ + tree.cost()};
  for (Node node = 0; node < tree.size(); ++node) {
    const Vertex v = tree[node].vertex;
    if (sites_[v].origin != kNoVertex) lifted.items.push_back(sites_[v].origin);
    if (node == 0) continue;
    const auto row =
        std::span(rows_.heads).subspan(rows_.offsets[v], rows_.offsets[v + 1] - rows_.offsets[v]);
    const auto place = std::ranges::lower_bound(row, tree[tree[node].parent].vertex) - row.begin();
    unpack(links_[edge_of_[rows_.offsets[v] + static_cast<ArcIndex>(place)]].inner, lifted.items);
  }
  std::ranges::sort(lifted.items);
  return lifted;
}

}  // namespace orbweave::steiner
