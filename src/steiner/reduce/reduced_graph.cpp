#include "steiner/reduce/reduced_graph.hpp"

#include <algorithm>
#include <tuple>

#include "kernels/groups.hpp"
#include "kernels/rows.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {

ReducedGraph::ReducedGraph(const kernels::Team& team, kernels::PageVector<Site> sites,
                           std::span<const Edge> edges)
    : sites_(std::move(sites)) {
  build_rows(team, kernels::tabulate<Link>(team, edges.size(), [&](std::size_t id) {
               return Link{edges[id], kEmpty};
             }));
}

ReducedGraph ReducedGraph::induced(const SteinerView& whole, std::span<const Vertex> vertices,
                                   WorkBudget& budget, std::span<const Weight> prizes) {
  // At its peak it holds a list of edges, two of links, and the rows. Few vertices keep few edges.
  constexpr double kBytesPerItem = 48;
  const double share = static_cast<double>(vertices.size()) / whole.vertex_count();
  budget.expect_allocation(
      static_cast<std::size_t>(kBytesPerItem * share * share * static_cast<double>(whole.size())));

  const kernels::Team& team = budget.team();
  kernels::PageVector<Vertex> numbers = kernels::filled(team, whole.vertex_count(), kNoVertex);
  kernels::PageVector<Site> sites =
      kernels::tabulate<Site>(team, vertices.size(), [&](std::size_t number) {
        const Vertex v = vertices[number];
        numbers[v] = static_cast<Vertex>(number);
        const bool has_prize = !prizes.empty() && !whole.is_terminal(v);
        return Site(v, whole.weight(v), whole.is_terminal(v), has_prize ? prizes[v] : 0);
      });
  // Rows ascend, so only the part before the vertex itself is read. Hubs tend to come first.
  const auto edges = kernels::collect<Edge, kernels::PageVector<Edge>>(
      team, vertices.size(),
      [&](std::size_t number, std::vector<Edge>& out) {
        const Csr& rows = whole.rows;
        const Vertex v = vertices[number];
        for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1] && rows.heads[arc] < v;
             ++arc) {
          const Vertex other = numbers[rows.heads[arc]];
          if (other != kNoVertex)
            out.push_back({other, static_cast<Vertex>(number), rows.edge_weights[arc]});
        }
      },
      kernels::kShortBlockSize);
  budget.spend(kHeapSteps * edges.size() +
               kernels::reduce(team, vertices.size(), std::size_t{0},
                               [&](std::size_t number) { return whole.degree(vertices[number]); }));
  return {team, std::move(sites), edges};
}

ReducedGraph ReducedGraph::copy_of(const SteinerView& whole, WorkBudget& budget,
                                   std::span<const Weight> prizes) {
  const auto itself = [](std::size_t v) { return static_cast<Vertex>(v); };
  return induced(whole, kernels::tabulate<Vertex>(budget.team(), whole.vertex_count(), itself),
                 budget, prizes);
}

SteinerView ReducedGraph::graph() const {
  return {rows_.view(), terminals_, terminal_flags_};
}

std::size_t ReducedGraph::bytes() const noexcept {
  constexpr std::size_t kBytesPerSite = sizeof(Site) + 24;
  constexpr std::size_t kBytesPerLink = sizeof(Link) + 32;
  return kBytesPerSite * sites_.size() + kBytesPerLink * links_.size() +
         sizeof(Bundled) * bundles_.capacity() + sizeof(Vertex) * fixed_.capacity();
}

void ReducedGraph::require(Vertex v) noexcept {
  fixed_cost_ += std::exchange(sites_[v].weight, 0);
  sites_[v].prize = 0;
  sites_[v].terminal = true;
}

// Leaves the links in the order of their higher ends, and at each of their lower ones.
void ReducedGraph::keep_cheapest_links(const kernels::Team& team, std::span<const Link> links) {
  const auto count = static_cast<Vertex>(sites_.size());
  kernels::Groups by_high;
  by_high.assign(team, links.size(), count, [&](EdgeId id) {
    const Edge& edge = links[id].edge;
    return edge.u == edge.v ? count : std::max(edge.u, edge.v);
  });
  const auto low = [](const Link& link) { return link.edge.u; };
  const auto rank = [](const Link& link) {
    return std::tuple(link.edge.u, link.edge.weight, link.inner);
  };
  links_ = kernels::collect<Link, kernels::PageVector<Link>>(
      team, count,
      [&](std::size_t high, std::vector<Link>& out) {
        const std::ptrdiff_t first = std::ssize(out);
        for (const EdgeId id : by_high[high]) {
          const auto& [edge, inner] = links[id];
          out.push_back(
              {{std::min(edge.u, edge.v), static_cast<Vertex>(high), edge.weight}, inner});
        }
        std::ranges::sort(out.begin() + first, out.end(), {}, rank);
        out.erase(std::ranges::unique(out.begin() + first, out.end(), {}, low).begin(), out.end());
      },
      8 * kernels::kShortBlockSize);
}

// A row lists its links in their order, which puts the lower neighbours first. So it ascends.
void ReducedGraph::build_rows(const kernels::Team& team, std::span<const Link> links) {
  keep_cheapest_links(team, links);
  const std::size_t count = sites_.size();
  const auto end_at = [&](std::size_t end) {
    const Edge& edge = links_[end / 2].edge;
    return end % 2 == 0 ? edge.u : edge.v;
  };
  kernels::Groups ends;
  ends.assign(team, 2 * links_.size(), count, end_at);
  const std::span<const std::uint32_t> arcs = ends.range(0, count);
  rows_ = {};  // So that the old arrays are not copied, nor held beside the new.
  rows_.offsets = kernels::tabulate<ArcIndex>(
      team, count + 1, [&](std::size_t v) { return ends.range(0, v).size(); });
  rows_.heads.resize(arcs.size());
  rows_.edge_weights.resize(arcs.size());
  edge_of_ = kernels::tabulate<EdgeId>(team, arcs.size(), [&](std::size_t arc) {
    rows_.heads[arc] = end_at(arcs[arc] ^ 1);
    rows_.edge_weights[arc] = links_[arcs[arc] / 2].edge.weight;
    return arcs[arc] / 2;
  });
  rows_.vertex_weights =
      kernels::tabulate<Weight>(team, count, [&](std::size_t v) { return sites_[v].weight; });
  terminal_flags_ = kernels::tabulate<std::uint8_t>(
      team, count, [&](std::size_t v) { return sites_[v].terminal; });
  terminals_ =
      kernels::indices_where<Vertex>(team, count, [&](Vertex v) { return sites_[v].terminal; });
}

void ReducedGraph::unpack(Bundle bundle, std::vector<Vertex>& vertices) const {
  if (bundle == kEmpty) return;
  for (std::vector<Bundle> open{bundle}; !open.empty();) {
    const Bundled& bundled = bundles_[open.back()];
    open.pop_back();
    if (bundled.vertex != kNoVertex) vertices.push_back(bundled.vertex);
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
  const kernels::Team& team = budget.team();
  SpannedTree tree(static_cast<Vertex>(sites_.size()), team);
  if (!tree.span(graph(), solution.items, budget)) return {};
  return {lift(tree, team), fixed_cost_ + tree.cost()};
}

std::vector<Vertex> ReducedGraph::lift(const SpannedTree& tree, const kernels::Team& team) const {
  std::vector<Vertex> items = kernels::collect<Vertex>(
      team, tree.size(),
      [&](std::size_t index, std::vector<Vertex>& out) {
        const SpannedTree::Entry& entry = tree[static_cast<Node>(index)];
        const Vertex v = entry.vertex;
        if (sites_[v].origin != kNoVertex) out.push_back(sites_[v].origin);
        unpack(sites_[v].absorbed, out);
        if (index == 0) return;
        const ArcIndex arc = kernels::arc_between(rows_.view(), v, tree[entry.parent].vertex);
        unpack(links_[edge_of_[arc]].inner, out);
      },
      kernels::kShortBlockSize);
  items.insert(items.end(), fixed_.begin(), fixed_.end());
  kernels::sort(team, std::span(items));
  return items;
}

}  // namespace orbweave::steiner
