#include "search/levels/gain_estimates.hpp"

#include <atomic>
#include <limits>

#include "kernels/parallel.hpp"
#include "kernels/prefetch.hpp"
#include "kernels/rows.hpp"

namespace orbweave::search {
namespace {

// How many vertices ahead a pass asks for the memory that it will read.
constexpr Vertex kVerticesAhead = 12;

}  // namespace

GainEstimates::GainEstimates(const LevelGraph& graph, const LevelTree& tree, Weight unit)
    : graph_(graph),
      all_(tree.vertices),
      scale_(std::min(kUnitsPerTypicalCost / unit, std::numeric_limits<Weight>::max())),
      offers_(all_.size()),
      regrets_(all_.size()),
      balances_(all_.size()),
      bids_(all_.size()) {}

void GainEstimates::update(Weight margin, WorkBudget& budget) {
  const kernels::Team& team = budget.team();
  margin_ = to_units(margin) + 1;
  kernels::for_indices(team, all_.size(),
                       [&](std::size_t v) { make_offer(static_cast<Vertex>(v)); });
  kernels::for_indices(team, all_.size(),
                       [&](std::size_t v) { find_regret(static_cast<Vertex>(v)); });
  kernels::for_indices(team, all_.size(), [&](std::size_t v) {
    const LevelNode& node = all_[v];
    const Units deficit = node.is_root ? 0 : std::min(0, balances_[node.parent]);
    const Units to_close = graph_.is_hub(static_cast<Vertex>(v)) ? 0 : regrets_[v] + deficit;
    bids_[v] = to_units(node.edge) + std::max(0, to_close);
  });
  promising_ = kernels::collect_rows<Vertex, kernels::PageVector<Vertex>>(
      team, graph_.rows.offsets, [&](Vertex v, auto& out) {
        if (has_cheaper_parent(v) || (all_[v].children > 0 ? may_close(v) : may_open(v)))
          out.push_back(v);
      });
  budget.spend(2 * (all_.size() + graph_.rows.heads.size()));
}

void GainEstimates::make_offer(Vertex v) {
  if (v + kVerticesAhead < all_.size() && all_[v + kVerticesAhead].children == 0) {
    kernels::prefetch(&all_[all_[v + kVerticesAhead].parent]);
  }
  const LevelNode& node = all_[v];
  offers_[v] = node.children > 0 ? Offer{0, node.level, kNoVertex}
                                 : Offer{to_units(graph_.rows.vertex_weights[v]),
                                         all_[node.parent].level + 1, node.parent};
  balances_[v] =
      node.children > kMostChildren || node.is_root || graph_.is_hub(v) ? kNeverCloses : 0;
}

void GainEstimates::find_regret(Vertex v) {
  constexpr Vertex kMostFetched = 6;
  const Csr& rows = graph_.rows;
  if (const Vertex ahead = v + kVerticesAhead; ahead < all_.size() && !all_[ahead].is_root) {
    kernels::prefetch(&balances_[all_[ahead].parent]);
    const Vertex count = std::min(kMostFetched, kernels::degree(rows, ahead));
    for (const Vertex u : rows.heads.subspan(rows.offsets[ahead], count))
      kernels::prefetch(&offers_[u]);
  }
  const LevelNode& node = all_[v];
  regrets_[v] = 0;
  if (node.is_root) return;
  const Hops latest = node.children > 0 ? node.level : graph_.height;
  const Units edge = to_units(node.edge);
  Units second_choice = kMostUnits;
  Units as_leaf = edge;  // It could then take any inner vertex.
  for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
    const Units other_edge = to_units(rows.edge_weights[arc]);
    if (other_edge >= second_choice) break;
    const Vertex u = rows.heads[arc];
    const Offer& offer = offers_[u];
    as_leaf = std::min(as_leaf, offer.parent_of_leaf == kNoVertex ? other_edge : edge);
    // A leaf with the same parent is of no use if that is to close.
    const bool fits =
        u != node.parent && offer.parent_of_leaf != node.parent && offer.level < latest;
    second_choice = std::min(second_choice, fits ? other_edge + offer.price : kMostUnits);
  }
  regrets_[v] = second_choice - edge;

  const auto add_to_balance = [&](Vertex inner, Units amount) {
    const std::atomic_ref balance(balances_[inner]);
    if (balance.load(std::memory_order_relaxed) != kNeverCloses)
      balance.fetch_add(amount, std::memory_order_relaxed);
  };
  add_to_balance(node.parent, -std::max(0, regrets_[v]));
  if (node.children > 0) add_to_balance(v, to_units(rows.vertex_weights[v]) + edge - as_leaf);
}

bool GainEstimates::may_open(Vertex leaf) const {
  const Csr& rows = graph_.rows;
  std::int64_t bids = 0;
  for (ArcIndex arc = rows.offsets[leaf]; arc < rows.offsets[leaf + 1]; ++arc) {
    bids += std::max(0, bids_[rows.heads[arc]] - to_units(rows.edge_weights[arc]));
  }
  return bids > 0 && bids + margin_ > to_units(rows.vertex_weights[leaf]);
}

}  // namespace orbweave::search
