#include "steiner/construct/spider_search.hpp"

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"
#include "steiner/construct/diagram.hpp"

namespace orbweave::steiner {

using kernels::Label;
using kernels::Level;
using kernels::prefetch;

SpiderSearch::SpiderSearch(const Problem& problem, kernels::Levels levels, std::size_t shard_count,
                           SpiderTrace* trace)
    : problem_(problem),
      trace_(trace),
      activity_(problem),
      residual_(problem),
      diagram_(start_diagram(problem, residual_.csr(), problem.terminals, levels, shard_count)),
      shards_(diagram_.shard_count()),
      next_site_(problem.demands != nullptr ? problem.terminals.size() : 0) {
  std::iota(next_site_.begin(), next_site_.end(), 0);
  advance(0);
}

SpiderSearch::Batch::Batch(SpiderSearch& search, std::size_t count)
    : diagram_(search.diagram_), bought_(search.residual_.make_room(count)) {
  search.activity_.count_merges(count);
  search.unpaid_ends_.resize(search.unpaid_ends_.size() + 2 * count);
  ends_ = std::span(search.unpaid_ends_).last(2 * count);
}

void SpiderSearch::on_open(std::size_t shard) {
  Shard& own = shards_[shard];
  own.due = Due();  // A level does not come again, so its buckets should not keep this memory.
  own.centres.pop_up_to(diagram_.level(), own.due.centres);
  own.links.pop_up_to(diagram_.level(), own.due.links);
}

inline void SpiderSearch::on_leg(std::size_t shard, const kernels::Offer& offer, Label& label,
                                 bool same_tree) {
  const Weight bound =
      kernels::bound_with_leg({label.weight, label.reach, label.bound}, offer.leg, same_tree);
  if (bound >= label.bound) return;
  const Level level = diagram_.levels().of(bound);
  if (level <= diagram_.level()) {
    shards_[shard].due.centres.push_back(offer.head);
  } else if (level < diagram_.levels().of(label.bound)) {
    shards_[shard].centres.push(level, offer.head);
  }
  label.bound = bound;
}

inline void SpiderSearch::on_link(std::size_t shard, const kernels::Offer& offer) {
  // Two terminals send at the same time, so each would find the link.
  const auto is_terminal = [&](Vertex v) { return diagram_[v].parent == kNoVertex; };
  if (offer.tail > offer.head && is_terminal(offer.head) && is_terminal(offer.tail)) return;
  const Link link{offer.leg, offer.tail, offer.head, offer.tree, diagram_[offer.head].site};
  if (is_due(link.weight / 2)) {
    shards_[shard].due.links.push_back(link);
  } else {
    shards_[shard].links.push(diagram_.levels().of(link.weight / 2), link);
  }
}

void SpiderSearch::advance(Level level) {
  activity_.report_progress();
  if (tree_count() > 0) diagram_.advance(level, *this);
}

void SpiderSearch::climb() {
  Level level = diagram_.next_level();
  for (const Shard& shard : shards_) {
    level = std::min({level, shard.centres.least(), shard.links.least()});
  }
  if (level == kernels::kNoPriority) throw_split_terminals(problem_);
  advance(level);
}

void SpiderSearch::repair() {
  diagram_.absorb_paths(unpaid_ends_);
  if (tree_count() > 0) release_retired();
  advance(diagram_.level());
}

// A bought edge lies inside a tree, so its weight does not matter until some tree turns inactive.
void SpiderSearch::free_bought_edges() {
  diagram_.set_edge_weights(residual_.update().edge_weights);
}

std::vector<Vertex> SpiderSearch::cells_of_retired() {
  std::vector<std::uint32_t> sites;
  for (const std::uint32_t tree : activity_.take_retired()) {
    for (std::uint32_t site = next_site_[tree]; site != tree; site = next_site_[site])
      sites.push_back(site);
    sites.push_back(tree);
  }
  return sites.empty() ? std::vector<Vertex>() : diagram_.cells_of(sites);
}

void SpiderSearch::release_retired() {
  std::vector<Vertex> cells = cells_of_retired();
  if (kept_ && !kept_->end_round(diagram_, activity_, cells)) {
    activity_.let_go();
    std::ranges::copy(cells_of_retired(), std::back_inserter(cells));
  }
  if (cells.empty()) return;
  std::vector<Vertex> on_paths = kernels::collect_short<Vertex>(
      problem_.context.team, cells.size(), [&](std::size_t index, auto& out) {
        const Label& label = diagram_[cells[index]];
        if (label.paid && label.parent != kNoVertex) out.push_back(cells[index]);
      });
  std::ranges::sort(on_paths);  // The order of the cells depends on the team.
  for (const Vertex v : on_paths) residual_.buy(v, diagram_[v].parent);
  free_bought_edges();
  diagram_.release(cells, *this);
}

Spider SpiderSearch::scan(Vertex centre, std::vector<Leg>& pool) const {
  const Label& label = diagram_[centre];
  const std::uint32_t tree = diagram_.tree_of(label.site);
  const std::span<const Vertex> neighbours = problem_.graph.neighbours(centre);
  const Csr& csr = residual_.csr();
  const std::span<const Weight> edge_weights = csr.edge_weights.subspan(csr.offsets[centre]);
  const std::size_t first = pool.size();
  for (std::size_t index = 0; index < neighbours.size(); ++index) {
    const Label& next = diagram_[neighbours[index]];
    // An unsettled neighbour is too far for a due spider, and will make its offer in time.
    if (next.state != Label::kSettled) continue;
    const std::uint32_t other = diagram_.tree_of(next.site);
    if (other != tree)
      pool.push_back({next.distance() + edge_weights[index], neighbours[index], other});
  }
  const auto [ratio, length] =
      kernels::best_prefix(label.distance(), std::span(pool).subspan(first));
  pool.resize(first + length);
  return {ratio, label.distance(), centre, tree, std::span(pool).subspan(first)};
}

void SpiderSearch::prefetch_trees_around(Vertex centre) const {
  constexpr std::size_t kMostFetched = 16;  // A longer row keeps enough loads in flight by itself.
  const std::span<const Vertex> row = problem_.graph.neighbours(centre);
  for (const Vertex u : row.first(std::min(row.size(), kMostFetched)))
    diagram_.prefetch_tree_of(diagram_[u].site);
}

void SpiderSearch::scan_due(std::size_t shard, std::vector<Spider>& spiders,
                            std::vector<Leg>& pool) {
  const Csr& csr = residual_.csr();
  std::vector<Vertex>& centres = shards_[shard].due.centres;
  std::size_t kept = 0;
  kernels::for_each_prefetched(
      centres, [&](Vertex v) { prefetch(&diagram_[v]); },
      [&](Vertex v) {
        if (!is_due(diagram_[v].bound)) return;
        diagram_.bound(v) = kernels::kInfinity;  // Drops its other entries.
        centres[kept++] = v;
      });

  const std::size_t first = spiders.size();
  pool.clear();
  kernels::for_each_row(
      csr, std::span(centres).first(kept),
      [&](Vertex v) {
        prefetch(&diagram_[v]);
        prefetch(csr.edge_weights.data() + csr.offsets[v]);
      },
      [&](Vertex u) { prefetch(&diagram_[u]); },
      [&](std::size_t index) {
        if (index + 2 < kept) prefetch_trees_around(centres[index + 2]);
        const Spider spider = scan(centres[index], pool);
        set_ratio(shard, spider.centre, spider.ratio);
        if (is_due(spider.ratio)) {
          spiders.push_back(spider);
        } else {
          pool.resize(pool.size() - spider.legs.size());
        }
      });
  centres.clear();

  // The pool may have moved as it grew.
  Leg* legs = pool.data();
  for (Spider& spider : std::span(spiders).subspan(first)) {
    spider.legs = {legs, spider.legs.size()};
    legs += spider.legs.size();
  }
}

void SpiderSearch::set_ratio(std::size_t shard, Vertex centre, Weight ratio) {
  diagram_.bound(centre) = ratio;
  if (ratio < kernels::kInfinity && !is_due(ratio)) {
    shards_[shard].centres.push(diagram_.levels().of(ratio), centre);
  }
}

Spider SpiderSearch::refresh(Spider spider) const {
  spider.tree = diagram_.tree_of(spider.tree);
  if (!activity_.takes_part(spider.tree)) return {};
  return best_part_of(spider, [&](Leg& leg) {
    leg.tree = diagram_.tree_of(leg.tree);
    return leg.tree != spider.tree && activity_.takes_part(leg.tree);
  });
}

Weight SpiderSearch::unpaid_cost(Vertex u, Vertex v) {
  diagram_.absorb_paths(unpaid_ends_);
  free_bought_edges();
  Weight cost = residual_.price(u, v);
  for (const Vertex end : {u, v}) {
    for (Vertex on = end; !diagram_[on].paid; on = diagram_[on].parent) {
      cost += diagram_[on].weight + residual_.price(on, diagram_[on].parent);
    }
  }
  return cost;
}

void SpiderSearch::contract(const Spider& spider) {
  if (trace_ != nullptr) trace_->on_contract(spider.ratio, spider.legs.size() + 1);
  unpaid_ends_.push_back(spider.centre);
  for (const Leg& leg : spider.legs) {
    merge(spider.tree, leg.tree);
    residual_.buy(spider.centre, leg.via);
    unpaid_ends_.push_back(leg.via);
  }
}

void SpiderSearch::contract(const Link& link) {
  if (trace_ != nullptr) trace_->on_contract(link.weight / 2, 2);
  merge(link.u_tree, link.v_tree);
  residual_.buy(link.u, link.v);
}

void SpiderSearch::merge(std::uint32_t a, std::uint32_t b) {
  a = diagram_.tree_of(a);
  b = diagram_.tree_of(b);
  diagram_.unite(a, b);
  activity_.merge(std::min(a, b), std::max(a, b));
  if (kept_) kept_->count_merge();
  if (!next_site_.empty()) std::swap(next_site_[a], next_site_[b]);
}

void SpiderSearch::note_least_ratio(Weight ratio) {
  if (trace_ != nullptr) trace_->on_least_ratio(forest(), ratio);
  bound_ = std::max(bound_, ratio * static_cast<double>(tree_count()));
}

Construction SpiderSearch::finish(double guarantee) {
  diagram_.absorb_paths(unpaid_ends_);
  problem_.context.team.for_each(shards_.size(), [&](std::size_t shard) {
    shards_[shard] = {};
    diagram_.drop_queues(shard);
  });
  return {forest(), bound_, std::max(1.0, guarantee)};
}

Subgraph SpiderSearch::forest() const {
  const kernels::Team& team = problem_.context.team;
  std::vector<Vertex> paid = kernels::collect_short<Vertex>(
      team, problem_.graph.vertex_count(), [&](std::size_t v, auto& out) {
        if (diagram_[static_cast<Vertex>(v)].paid) out.push_back(static_cast<Vertex>(v));
      });
  std::vector<Edge> edges = residual_.edges(kernels::collect_short<ResidualGraph::Purchase>(
      team, paid.size(), [&](std::size_t index, auto& out) {
        const Vertex parent = diagram_[paid[index]].parent;
        if (parent != kNoVertex) out.push_back({paid[index], parent});
      }));
  // Only a path through a released tree can close a cycle.
  if (problem_.demands != nullptr) return forest_of(problem_, edges);
  return {std::move(paid), std::move(edges)};
}

}  // namespace orbweave::steiner
