#include "steiner/reduce/reduced_graph.hpp"

#include <algorithm>
#include <numeric>

#include "kernels/disjoint_sets.hpp"
#include "kernels/groups.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {

// One call of `shrink`. It works on the old rows, and leaves new sites and links.
class ReducedGraph::Shrinking {
 public:
  Shrinking(ReducedGraph& reduced, std::vector<Fate> fates)
      : reduced_graph_(reduced),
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
      Link link = reduced_graph_.links_[id];
      fates_[id] = Fate::kDeleted;
      if (!extend(link, link.edge.u) || !extend(link, link.edge.v)) continue;
      link.edge.u = numbers_[merged_.find(link.edge.u)];
      link.edge.v = numbers_[merged_.find(link.edge.v)];
      links.push_back(link);
    }
    reduced_graph_.sites_ = std::move(sites_);
    reduced_graph_.build_rows(links);
  }

 private:
  void contract() {
    for (EdgeId id = 0; id < fates_.size(); ++id) {
      const auto& [edge, inner] = reduced_graph_.links_[id];
      if (fates_[id] == Fate::kKept) {
        ++degrees_[edge.u];
        ++degrees_[edge.v];
      }
      if (fates_[id] != Fate::kContracted || !merged_.unite(edge.u, edge.v)) continue;
      reduced_graph_.fixed_cost_ += edge.weight;
      reduced_graph_.unpack(inner, reduced_graph_.fixed_);
      for (const Vertex end : {edge.u, edge.v}) {
        reduced_graph_.fixed_cost_ += std::exchange(reduced_graph_.sites_[end].weight, 0);
        reduced_graph_.sites_[end].terminal = true;
      }
    }
  }

  [[nodiscard]] bool is_optional(Vertex v, Vertex degree) const {
    return degrees_[v] == degree && !reduced_graph_.sites_[v].terminal;
  }

  // Deletes one of the edges that `v` has left, and returns its arc.
  ArcIndex take_edge(Vertex v) {
    ArcIndex arc = reduced_graph_.offsets_[v];
    while (fates_[reduced_graph_.edge_of_[arc]] != Fate::kKept) ++arc;
    fates_[reduced_graph_.edge_of_[arc]] = Fate::kDeleted;
    return arc;
  }

  void peel_from(Vertex v) {
    while (is_optional(v, 1)) {
      degrees_[v] = 0;
      v = reduced_graph_.heads_[take_edge(v)];
      --degrees_[v];
    }
  }

  void number_sites() {
    numbers_.assign(degrees_.size(), kNoVertex);
    for (Vertex v = 0; v < degrees_.size(); ++v) {
      const Site& site = reduced_graph_.sites_[v];
      if (is_optional(v, 0) || is_optional(v, 2)) continue;
      if (merged_.find(v) == v) {
        numbers_[v] = static_cast<Vertex>(sites_.size());
        sites_.push_back(site);
      } else if (site.origin != kNoVertex) {
        reduced_graph_.fixed_.push_back(site.origin);
      }
    }
  }

  // Moves one end of a link along the vertices of degree two. Says false on a cycle of them.
  bool extend(Link& link, Vertex& end) {
    while (is_optional(end, 2)) {
      if (link.edge.u == link.edge.v) return false;
      const ArcIndex arc = take_edge(end);
      const Link& next = reduced_graph_.links_[reduced_graph_.edge_of_[arc]];
      link.edge.weight += reduced_graph_.sites_[end].weight + next.edge.weight;
      reduced_graph_.bundles_.push_back(
          {reduced_graph_.sites_[end].origin, link.inner, next.inner});
      link.inner = static_cast<Bundle>(reduced_graph_.bundles_.size() - 1);
      end = reduced_graph_.heads_[arc];
    }
    return true;
  }

  ReducedGraph& reduced_graph_;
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
  return {{offsets_, heads_, edge_weights_, vertex_weights_}, terminals_, terminal_flags_};
}

void ReducedGraph::shrink(std::vector<Fate> fates, WorkBudget& budget) {
  budget.spend(3 * graph().size());
  Shrinking(*this, std::move(fates)).run();
}

// The links go in by their higher ends, and at each by their lower ones. So every row rises.
void ReducedGraph::build_rows(std::span<const Link> links) {
  const auto count = static_cast<Vertex>(sites_.size());
  const auto low = [&](const Link& link) { return std::min(link.edge.u, link.edge.v); };
  kernels::Groups by_high;
  by_high.assign(links.size(), count, [&](EdgeId id) {
    const Edge& edge = links[id].edge;
    return edge.u == edge.v ? count : std::max(edge.u, edge.v);
  });
  links_.clear();
  offsets_.assign(std::size_t{count} + 2, 0);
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
        ++offsets_[u + 2];
        ++offsets_[high + 2];
      } else if (link.edge.weight < links_.back().edge.weight) {
        links_.back() = link;
      }
    }
  }

  std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
  heads_.resize(2 * links_.size());
  edge_weights_.resize(heads_.size());
  edge_of_.resize(heads_.size());
  for (EdgeId id = 0; id < links_.size(); ++id) {
    const auto& [u, v, weight] = links_[id].edge;
    for (const auto& [tail, head] : {std::pair(u, v), std::pair(v, u)}) {
      const ArcIndex arc = offsets_[tail + 1]++;
      heads_[arc] = head;
      edge_weights_[arc] = weight;
      edge_of_[arc] = id;
    }
  }
  offsets_.pop_back();

  vertex_weights_.resize(count);
  terminal_flags_.resize(count);
  terminals_.clear();
  for (Vertex v = 0; v < count; ++v) {
    vertex_weights_[v] = sites_[v].weight;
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
    const auto row = std::span(heads_).subspan(offsets_[v], offsets_[v + 1] - offsets_[v]);
    const auto place = std::ranges::lower_bound(row, tree[tree[node].parent].vertex) - row.begin();
    unpack(links_[edge_of_[offsets_[v] + static_cast<ArcIndex>(place)]].inner, lifted.items);
  }
  std::ranges::sort(lifted.items);
  return lifted;
}

}  // namespace orbweave::steiner
