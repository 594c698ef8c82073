#include "steiner/reduce/core.hpp"

#include <algorithm>
#include <atomic>
#include <limits>
#include <utility>

#include "kernels/flags.hpp"
#include "kernels/groups.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/rows.hpp"

namespace orbweave::steiner {
namespace {

using bound::Units;
using kernels::Flags;

constexpr Units kUnreached = std::numeric_limits<Units>::max();

struct CheapArc {
  Vertex tail;
  Vertex head;
  Units cost;
};

// Ties are broken at random, so that any share of the arcs can be picked under unit weights too.
using ArcRank = std::pair<Units, std::uint64_t>;

ArcRank rank_of(std::span<const Units> costs, ArcIndex arc) {
  return {costs[arc], kernels::Random(arc).next()};
}

// A rank that the free arcs and about `count` others are below, by a sample.
ArcRank rank_after(std::span<const Units> costs, std::size_t count, kernels::Random& random) {
  constexpr std::size_t kSamples = 1 << 13;
  const std::size_t drawn = std::min(kSamples, costs.size());
  std::vector<ArcRank> sample(drawn);
  for (ArcRank& rank : sample) rank = rank_of(costs, random.below(costs.size()));
  std::erase_if(sample, [](const ArcRank& rank) { return rank.first == 0; });
  const std::size_t place = count * drawn / costs.size() + 1;
  if (place >= sample.size()) return {kUnreached, 0};
  const auto last = sample.begin() + static_cast<std::ptrdiff_t>(place);
  std::ranges::nth_element(sample, last);
  return *last;
}

// The arcs that are free or among the cheapest, by their tails.
class CheapArcs {
 public:
  CheapArcs(const Csr& rows, std::span<const Units> costs, std::size_t count, WorkBudget& budget) {
    const ArcRank limit = rank_after(costs, count, budget.random());
    const auto is_cheap = [&](ArcIndex arc) {
      return costs[arc] <= limit.first && rank_of(costs, arc) < limit;
    };
    // The free arcs may be most of the graph's, and collecting holds each twice.
    const std::size_t size =
        kernels::reduce(budget.team(), costs.size(), std::size_t{0},
                        [&](ArcIndex arc) { return std::size_t{is_cheap(arc)}; });
    budget.expect_allocation(2 * size * sizeof(CheapArc));
    arcs_ = kernels::collect_rows<CheapArc, kernels::PageVector<CheapArc>>(
        budget.team(), rows.offsets, [&](Vertex head, std::vector<CheapArc>& out) {
          for (ArcIndex arc = rows.offsets[head]; arc < rows.offsets[head + 1]; ++arc) {
            if (is_cheap(arc)) out.push_back({rows.heads[arc], head, costs[arc]});
          }
        });
    leaving_.assign(budget.team(), size, static_cast<Vertex>(rows.offsets.size() - 1),
                    [&](std::size_t arc) { return arcs_[arc].tail; });
    budget.spend(costs.size() + kHeapSteps * size);
  }

  [[nodiscard]] std::span<const CheapArc> all() const { return arcs_; }

  template <typename Visit>
  void for_each_from(Vertex tail, const Visit& visit) const {
    for (const std::uint32_t arc : leaving_[tail]) visit(arcs_[arc]);
  }

 private:
  kernels::PageVector<CheapArc> arcs_;
  kernels::Groups leaving_;
};

// Flags the terminals and what they reach for free. It is all one which task takes a vertex.
Flags free_reach(const SteinerView& graph, const CheapArcs& arcs, const kernels::Team& team) {
  Flags is_taken = kernels::copy_of(team, graph.terminal_flags);
  constexpr std::size_t kTerminalsPerTask = 32;
  kernels::for_blocks<kTerminalsPerTask>(
      team, graph.terminals.size(), [&](std::size_t begin, std::size_t end) {
        const std::span<const Vertex> own = graph.terminals.subspan(begin, end - begin);
        for (std::vector<Vertex> open(own.begin(), own.end()); !open.empty();) {
          const Vertex v = open.back();
          open.pop_back();
          arcs.for_each_from(v, [&](const CheapArc& arc) {
            if (arc.cost == 0 &&
                std::atomic_ref(is_taken[arc.head]).exchange(1, std::memory_order_relaxed) == 0)
              open.push_back(arc.head);
          });
        }
      });
  return is_taken;
}

// Dijkstra's algorithm from what is taken. A vertex is taken when the first arc to it comes out of
// the heap, and free arcs skip the heap.
void take_nearest(const CheapArcs& arcs, std::size_t more, Flags& is_taken, WorkBudget& budget) {
  kernels::MinHeap<Units> heap;
  for (const CheapArc& arc : kernels::collect<CheapArc>(
           budget.team(), arcs.all().size(), [&](std::size_t index, std::vector<CheapArc>& out) {
             const CheapArc& arc = arcs.all()[index];
             if (is_taken[arc.tail] != 0 && is_taken[arc.head] == 0) out.push_back(arc);
           })) {
    heap.push(arc.cost, arc.head);
  }
  std::vector<Vertex> level;
  const auto take = [&](Vertex v) {
    if (std::exchange(is_taken[v], 1) == 0) level.push_back(v);
  };
  for (; more > 0 && !heap.empty() && !budget.stopped(); level.clear()) {
    const Units distance = heap.top().key;
    take(heap.pop().item);
    for (std::size_t next = 0; next < level.size(); ++next) {
      arcs.for_each_from(level[next], [&](const CheapArc& arc) {
        budget.spend(kHeapSteps);
        if (arc.cost == 0) {
          take(arc.head);
        } else if (is_taken[arc.head] == 0 && arc.cost < kUnreached - distance) {
          heap.push(distance + arc.cost, arc.head);
        }
      });
    }
    more -= std::min(more, level.size());
  }
}

}  // namespace

std::vector<Vertex> core_vertices(const SteinerView& graph, std::span<const Units> reduced_costs,
                                  std::size_t more, WorkBudget& budget) {
  // Most cheap arcs begin outside the core.
  constexpr std::size_t kArcsPerVertex = 8;
  const kernels::Team& team = budget.team();
  const CheapArcs arcs(graph.rows, reduced_costs, kArcsPerVertex * more, budget);
  Flags is_taken = free_reach(graph, arcs, team);
  take_nearest(arcs, more, is_taken, budget);
  return kernels::flagged(team, is_taken);
}

}  // namespace orbweave::steiner
