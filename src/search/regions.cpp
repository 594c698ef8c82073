#include "search/regions.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <unordered_set>
#include <utility>

#include "graph/owned_csr.hpp"
#include "graph/partition.hpp"
#include "kernels/rows.hpp"

namespace orbweave::search {
namespace {

constexpr Vertex kCellsPerRegion = 24;

std::span<const Vertex> row_of(const Csr& graph, Vertex v) {
  return graph.heads.subspan(graph.offsets[v], kernels::degree(graph, v));
}

// Returns how many cells there are, which is `wanted` or a few less.
Vertex grow_cells(const Csr& graph, Vertex wanted, std::vector<Vertex>& cell_of,
                  WorkBudget& budget) {
  std::vector<Vertex> queue;
  queue.reserve(cell_of.size());
  for (Vertex draw = 0; draw < wanted; ++draw) {
    const auto seed = static_cast<Vertex>(budget.random().below(cell_of.size()));
    if (cell_of[seed] != kNoVertex) continue;
    cell_of[seed] = static_cast<Vertex>(queue.size());
    queue.push_back(seed);
  }
  const auto count = static_cast<Vertex>(queue.size());
  for (std::size_t begin = 0, end = count; begin < end; begin = std::exchange(end, queue.size())) {
    // The queue has its full capacity, so the level stays in place as the next one grows.
    kernels::for_each_row(
        graph, std::span(queue).subspan(begin), [](Vertex /*v*/) {},
        [&](Vertex u) { kernels::prefetch(&cell_of[u]); },
        [&](std::size_t index) {
          const Vertex v = queue[begin + index];
          for (const Vertex u : row_of(graph, v)) {
            if (cell_of[u] != kNoVertex) continue;
            cell_of[u] = cell_of[v];
            queue.push_back(u);
          }
        });
  }
  budget.spend(graph.heads.size());
  return count;
}

// An edge between two cells weighs as many as it stands for, and so does a cell.
graph::OwnedCsr contract_cells(const Csr& graph, std::span<const Vertex> cell_of,
                               const kernels::Groups& cells, Vertex heaviest) {
  graph::OwnedCsr contracted;
  std::vector<ArcIndex> past_arc_to(cells.count());
  for (Vertex cell = 0; cell < cells.count(); ++cell) {
    for (const Vertex v : cells[cell]) {
      for (const Vertex u : row_of(graph, v)) {
        if (cell_of[u] == cell) continue;
        ArcIndex& past_arc = past_arc_to[cell_of[u]];
        if (past_arc <= contracted.offsets.back()) {
          contracted.add_arc(cell_of[u], 0);
          past_arc = contracted.heads.size();
        }
        ++contracted.edge_weights[past_arc - 1];
      }
    }
    contracted.end_row(static_cast<Weight>(std::min<std::size_t>(cells[cell].size(), heaviest)));
  }
  return contracted;
}

// Turns cells into regions, and returns their number. If METIS fails, each cell is one.
Vertex group_cells(const Csr& graph, Vertex size, Vertex cell_count, std::vector<Vertex>& cell_of,
                   WorkBudget& budget) {
  constexpr std::size_t kStepsPerCell = 1000;
  kernels::Groups cells;
  cells.assign(cell_of.size(), cell_count, [&](Vertex v) { return cell_of[v]; });
  const graph::OwnedCsr contracted = contract_cells(graph, cell_of, cells, size / 8);
  const auto weight = static_cast<Vertex>(
      std::reduce(contracted.vertex_weights.begin(), contracted.vertex_weights.end()));
  const Vertex count = (weight + size / 2) / size;
  if (count < 2) return cell_count;
  budget.spend(graph.heads.size() + kStepsPerCell * cell_count);
  const auto parts =
      graph::partition(contracted.view(), static_cast<std::int32_t>(count), budget.random().next());
  if (!parts) return cell_count;
  for (Vertex& cell : cell_of) {
    if (cell != kNoVertex) cell = static_cast<Vertex>((*parts)[cell]);
  }
  return count;
}

}  // namespace

Regions::Regions(const Csr& graph, Vertex size, WorkBudget& budget)
    : region_of_(graph.offsets.size() - 1, kNoVertex), position_of_(region_of_.size()) {
  const auto wanted = static_cast<Vertex>(std::max<std::size_t>(2, region_of_.size() / size));
  const bool groups = budget.context().use_metis && graph::can_partition() &&
                      size >= 4 * kCellsPerRegion &&
                      wanted <= budget.tuning().regions.most_cells_for_metis / kCellsPerRegion &&
                      graph.heads.size() <= std::numeric_limits<std::int32_t>::max() / 2;
  Vertex count = grow_cells(graph, groups ? wanted * kCellsPerRegion : wanted, region_of_, budget);
  if (groups) count = group_cells(graph, size, count, region_of_, budget);

  members_.assign(region_of_.size(), count, [&](Vertex v) { return region_of_[v]; });
  for (Vertex region = 0; region < count; ++region) {
    Vertex position = 0;
    for (const Vertex v : members_[region]) position_of_[v] = position++;
  }
}

Vertex region_size_for(const Csr& graph, Vertex wanted, WorkBudget& budget) {
  if (wanted > largest_region_size(graph)) return 0;
  constexpr Vertex kLargestBall = 1 << 13;
  const Vertex size = std::min({4 * wanted, kLargestBall, largest_region_size(graph)});
  constexpr int kSamples = 5;

  std::size_t arcs = 0;
  std::size_t arcs_inside = 0;
  for (int sample = 0; sample < kSamples; ++sample) {
    std::vector ball{static_cast<Vertex>(budget.random().below(graph.offsets.size() - 1))};
    std::unordered_set<Vertex> inside{ball.front()};
    for (std::size_t next = 0; next < ball.size(); ++next) {
      for (const Vertex u : row_of(graph, ball[next])) {
        if (ball.size() < size && inside.insert(u).second) ball.push_back(u);
        ++arcs;
        if (inside.contains(u)) ++arcs_inside;
      }
    }
  }
  budget.spend(4 * arcs);
  const double least_share = budget.tuning().regions.least_share_inside;
  return static_cast<double>(arcs_inside) >= least_share * static_cast<double>(arcs) ? wanted : 0;
}

}  // namespace orbweave::search
