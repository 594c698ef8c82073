#include "domination/search/ranked_set.hpp"

#include <atomic>
#include <utility>
#include <vector>

#include "domination/chunks.hpp"
#include "kernels/flags.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {

RankedSet::RankedSet(const DominationView& view, std::span<const Vertex> members,
                     const kernels::Team& team)
    : view_(view),
      team_(team),
      nodes_(view.vertex_count()),
      root_(
          std::ranges::max(members, {}, [&](Vertex v) { return kernels::degree(view.rows, v); })) {
  constexpr std::int32_t kNeverNeeded = 1 << 30;
  const kernels::Flags is_member = kernels::flags_of(team, view.vertex_count(), members);
  kernels::for_rows(team, view.rows.offsets, [&](Vertex v) {
    Node node{view.roles[v].target ? 0 : kNeverNeeded, 0, is_member[v] != 0 ? 0 : kOutside,
              kNoVertex};
    view.for_around(v, [&](Vertex u) {
      node.dominators += is_member[u];
      node.their_xor ^= u * is_member[u];
    });
    nodes_[v] = node;
  });
}

// A breadth-first search. Half of the numbers are left for the ranks of additions.
void RankedSet::draw_ranks(std::span<const Vertex> members, kernels::Random random) {
  kernels::Flags is_waiting = kernels::flags_of(team_, nodes_.size(), members);
  const auto width = static_cast<Rank>(std::max<std::size_t>(1, kOutside / 2 / members.size()));
  is_waiting[root_] = 0;
  nodes_[root_].rank = 0;
  std::vector layer{root_};
  for (Rank lowest = width; !layer.empty(); lowest += width) {
    const Chunks chunks(layer.size());
    std::vector<std::vector<Vertex>> parts(chunks.count());
    team_.for_each(chunks.count(), [&](std::size_t chunk) {
      const std::span<const Vertex> own = chunks.of(layer, chunk);
      std::vector<Vertex> reached;
      const auto no_fetch = [](Vertex /*v*/) {};
      kernels::for_each_row(view_.rows, own, no_fetch, no_fetch, [&](std::size_t index) {
        for (const Vertex u : view_.neighbours(own[index])) {
          if (kernels::load_relaxed(is_waiting[u]) != 0 && kernels::write_min(is_waiting[u], 0))
            reached.push_back(u);
        }
      });
      for (const Vertex u : reached)
        nodes_[u].rank = lowest + static_cast<Rank>(random.fork(u).below(width));
      parts[chunk] = std::move(reached);
    });
    layer = kernels::concatenate<std::vector<Vertex>>(team_, std::move(parts));
  }
}

Vertex RankedSet::lowest_neighbour(Vertex v, const Exchange& exchange) const {
  Vertex lowest = kNoVertex;
  Rank rank = kOutside;
  for (const Vertex u : view_.neighbours(v)) {
    if (nodes_[u].rank >= rank || !stays(u, exchange)) continue;
    lowest = u;
    rank = nodes_[u].rank;
  }
  return lowest;
}

bool RankedSet::has_support(Vertex member, const Exchange& exchange) const {
  const Rank rank = nodes_[member].rank;
  return std::ranges::any_of(
             view_.neighbours(member),
             [&](Vertex u) { return nodes_[u].rank < rank && stays(u, exchange); }) ||
         std::ranges::any_of(exchange.added, [&](Exchange::Addition addition) {
           return would_support(addition, member) &&
                  view_.is_equal_or_adjacent(addition.vertex, member);
         });
}

Vertex RankedSet::find_orphan(Vertex dropped, const Exchange& exchange) const {
  for (const Vertex u : view_.neighbours(dropped)) {
    if (contains(u) && nodes_[u].rank > nodes_[dropped].rank && !exchange.dropped.contains(u) &&
        !has_support(u, exchange))
      return u;
  }
  return kNoVertex;
}

bool RankedSet::is_dominated_anew(Vertex v, const Exchange& exchange) const {
  return std::ranges::any_of(exchange.added, [&](Exchange::Addition addition) {
    return addition.vertex == v || std::ranges::binary_search(view_.neighbours(addition.vertex), v);
  });
}

bool RankedSet::can_also_drop(Vertex dropped, const Exchange& exchange) const {
  const auto stays_dominated = [&](Vertex v) {
    const std::int32_t dominators = nodes_[v].dominators;
    if (std::cmp_greater(dominators, exchange.dropped.size())) return true;
    const auto dominates = [&](Vertex u) {
      return u == v || std::ranges::binary_search(view_.neighbours(u), v);
    };
    return (dominators > 1 && dominators > std::ranges::count_if(exchange.dropped, dominates)) ||
           is_dominated_anew(v, exchange);
  };
  return std::ranges::find(exchange.added, dropped, &Exchange::Addition::support) ==
             exchange.added.end() &&
         stays_dominated(dropped) &&
         std::ranges::all_of(view_.neighbours(dropped), stays_dominated) &&
         find_orphan(dropped, exchange) == kNoVertex;
}

void RankedSet::count_dominator(Vertex member, std::int32_t change) {
  view_.for_around(member, [&](Vertex v) {
    std::atomic_ref(nodes_[v].dominators).fetch_add(change, std::memory_order_relaxed);
    std::atomic_ref(nodes_[v].their_xor).fetch_xor(member, std::memory_order_relaxed);
  });
}

void RankedSet::reserve(const Exchange& exchange) {
  for (const Vertex v : exchange.dropped) {
    kernels::write_min(nodes_[v].reserved_by, exchange.priority);
    count_dominator(v, -1);
  }
  for (const auto& addition : exchange.added)
    kernels::write_min(nodes_[addition.vertex].reserved_by, exchange.priority);
}

void RankedSet::check(Exchange& exchange) const {
  const auto holds = [&](Vertex v) { return nodes_[v].reserved_by == exchange.priority; };
  const auto is_served = [&](Vertex v) {
    return nodes_[v].dominators > 0 || is_dominated_anew(v, exchange);
  };
  const auto can_join = [&](Exchange::Addition addition) {
    return holds(addition.vertex) && stays(addition.support, exchange);
  };
  const auto can_leave = [&](Vertex v) {
    return holds(v) && is_served(v) && std::ranges::all_of(view_.neighbours(v), is_served) &&
           find_orphan(v, exchange) == kNoVertex;
  };
  exchange.is_approved = std::ranges::all_of(exchange.added, can_join) &&
                         std::ranges::all_of(exchange.dropped, can_leave);
}

// No approved exchange drops the support of another, so those ranks hold still.
void RankedSet::settle(const Exchange& exchange) {
  for (const Vertex v : exchange.dropped) {
    kernels::store_relaxed(nodes_[v].reserved_by, kNoVertex);
    if (exchange.is_approved) {
      nodes_[v].rank = kOutside;
    } else {
      count_dominator(v, 1);
    }
  }
  for (const auto& addition : exchange.added) {
    kernels::store_relaxed(nodes_[addition.vertex].reserved_by, kNoVertex);
    if (!exchange.is_approved) continue;
    nodes_[addition.vertex].rank = rank_of(addition);
    count_dominator(addition.vertex, 1);
  }
}

}  // namespace orbweave::domination
