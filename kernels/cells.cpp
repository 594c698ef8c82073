#include "kernels/cells.hpp"

#include <algorithm>
#include <atomic>
#include <utility>
#include <vector>

#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"

namespace orbweave::kernels {
namespace {

// The level in the high half, and the cell in the low one.
using Arrival = std::uint64_t;
constexpr Arrival kUnreached = ~Arrival{0};
constexpr Arrival kOneLevel = Arrival{1} << 32;

// Says whether the vertex was not reached before.
bool offer_arrival(Arrival& known, Arrival offered) {
  const std::atomic_ref shared(known);
  for (Arrival seen = shared.load(std::memory_order_relaxed); offered < seen;) {
    if (shared.compare_exchange_weak(seen, offered, std::memory_order_relaxed))
      return seen == kUnreached;
  }
  return false;
}

}  // namespace

Cells grow_cells(const Team& team, const Csr& graph, std::span<const Vertex> seeds,
                 std::size_t enough) {
  PageVector<Arrival> arrivals = filled(team, graph.offsets.size() - 1, kUnreached);
  for_indices(team, seeds.size(), [&](std::size_t cell) { arrivals[seeds[cell]] = cell; });
  std::size_t reached = seeds.size();
  for (PageVector<Vertex> level(seeds.begin(), seeds.end()); !level.empty() && reached <= enough;) {
    level = collect_blocks<Vertex, PageVector<Vertex>>(
        team, level.size(), kShortBlockSize,
        [&](std::size_t begin, std::size_t end, std::vector<Vertex>& next) {
          const auto fetch = [&](Vertex v) { prefetch(&arrivals[v]); };
          const std::span<const Vertex> own = std::span(level).subspan(begin, end - begin);
          for_each_row(graph, own, fetch, fetch, [&](std::size_t index) {
            const Vertex v = own[index];
            const Arrival further = load_relaxed(arrivals[v]) + kOneLevel;
            for (const Vertex u : graph.heads.subspan(graph.offsets[v], degree(graph, v))) {
              if (offer_arrival(arrivals[u], further)) next.push_back(u);
            }
          });
        });
    reached += level.size();
  }
  return {tabulate<Vertex>(team, arrivals.size(),
                           [&](std::size_t v) { return static_cast<Vertex>(arrivals[v]); }),
          reached};
}

}  // namespace orbweave::kernels
