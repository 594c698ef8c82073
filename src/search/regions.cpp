#include "search/regions.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <numeric>
#include <utility>

#include "graph/owned_csr.hpp"
#include "graph/partition.hpp"
#include "kernels/cells.hpp"
#include "kernels/rows.hpp"
#include "kernels/vertex_numbers.hpp"

namespace orbweave::search {
namespace {

constexpr Vertex kCellsPerRegion = 24;

std::span<const Vertex> row_of(const Csr& graph, Vertex v) {
  return graph.heads.subspan(graph.offsets[v], kernels::degree(graph, v));
}

// `wanted` random vertices, or a few less.
std::vector<Vertex> draw_seeds(std::size_t vertex_count, Vertex wanted, kernels::Random& random) {
  std::vector<Vertex> seeds(wanted);
  for (Vertex& seed : seeds) seed = static_cast<Vertex>(random.below(vertex_count));
  std::ranges::sort(seeds);
  seeds.erase(std::ranges::unique(seeds).begin(), seeds.end());
  return seeds;
}

// An edge between two cells weighs as many as it stands for, and so does a cell.
graph::OwnedCsr contract_cells(const kernels::Team& team, const Csr& graph,
                               std::span<const Vertex> cell_of, const kernels::Groups& cells,
                               Vertex heaviest) {
  struct Border {
    Vertex cell;
    Vertex arcs;
  };
  std::vector<std::vector<Border>> borders(cells.count());
  kernels::PerLane<kernels::VertexNumbers> numbers(team);
  team.for_each_in_order(cells.count(), [&](std::size_t cell, std::size_t lane) {
    kernels::VertexNumbers& others = numbers.get(lane, cells.count());
    others.clear();
    std::vector<Border> own;
    for (const Vertex v : cells[cell]) {
      for (const Vertex u : row_of(graph, v)) {
        if (cell_of[u] == cell) continue;
        if (others.insert(cell_of[u])) own.push_back({cell_of[u], 0});
        ++own[others.number_of(cell_of[u])].arcs;
      }
    }
    borders[cell] = std::move(own);
  });

  graph::OwnedCsr contracted;
  for (Vertex cell = 0; cell < cells.count(); ++cell) {
    for (const Border& border : borders[cell]) contracted.add_arc(border.cell, border.arcs);
    contracted.end_row(static_cast<Weight>(std::min<std::size_t>(cells[cell].size(), heaviest)));
  }
  return contracted;
}

// Turns cells into regions, and returns their number. If METIS fails, each cell is one.
Vertex group_cells(const Csr& graph, Vertex size, Vertex cell_count, std::span<Vertex> cell_of,
                   WorkBudget& budget) {
  constexpr std::size_t kStepsPerCell = 1000;
  const kernels::Team& team = budget.team();
  kernels::Groups cells;
  cells.assign(team, cell_of.size(), cell_count, [&](Vertex v) { return cell_of[v]; });
  const graph::OwnedCsr contracted = contract_cells(team, graph, cell_of, cells, size / 8);
  const auto weight = static_cast<Vertex>(
      std::reduce(contracted.vertex_weights.begin(), contracted.vertex_weights.end()));
  const Vertex count = (weight + size / 2) / size;
  if (count < 2) return cell_count;
  budget.spend(graph.heads.size() + kStepsPerCell * cell_count);
  const auto parts =
      graph::partition(contracted.view(), static_cast<std::int32_t>(count), budget.random().next());
  if (!parts) return cell_count;
  kernels::for_indices(team, cell_of.size(), [&](std::size_t v) {
    if (cell_of[v] != kNoVertex) cell_of[v] = static_cast<Vertex>((*parts)[cell_of[v]]);
  });
  return count;
}

}  // namespace

Regions::Regions(const Csr& graph, Vertex size, WorkBudget& budget)
    : position_of_(graph.offsets.size() - 1) {
  const kernels::Team& team = budget.team();
  const auto wanted = static_cast<Vertex>(std::max<std::size_t>(2, position_of_.size() / size));
  const bool groups = budget.context().use_metis && graph::can_partition() &&
                      size >= 4 * kCellsPerRegion &&
                      wanted <= budget.tuning().regions.most_regions_for_metis &&
                      graph.heads.size() <= std::numeric_limits<std::int32_t>::max() / 2;
  const std::vector<Vertex> seeds =
      draw_seeds(position_of_.size(), groups ? wanted * kCellsPerRegion : wanted, budget.random());
  region_of_ = kernels::grow_cells(team, graph, seeds).cell_of;
  budget.spend(graph.heads.size());
  auto count = static_cast<Vertex>(seeds.size());
  if (groups) count = group_cells(graph, size, count, region_of_, budget);
  members_.assign(team, region_of_.size(), count, [&](Vertex v) { return region_of_[v]; });
  team.for_each(count, [&](std::size_t region) {
    for (Vertex position = 0; const Vertex v : members_[region]) position_of_[v] = position++;
  });
}

Vertex region_size_for(const Csr& graph, Vertex wanted, WorkBudget& budget) {
  if (wanted > largest_region_size(graph)) return 0;
  constexpr Vertex kLargestBall = 1 << 13;
  constexpr std::size_t kMostArcsPerVertex = 64;
  constexpr int kSamples = 5;
  const std::size_t vertex_count = graph.offsets.size() - 1;
  const Vertex size = std::min({4 * wanted, kLargestBall, largest_region_size(graph)});
  const std::size_t most_arcs = kMostArcsPerVertex * (1 + graph.heads.size() / vertex_count);
  struct Sample {
    Vertex centre;
    std::size_t arcs = 0;
    std::size_t arcs_inside = 0;
  };
  std::vector<Sample> samples;
  samples.reserve(kSamples);
  for (int sample = 0; sample < kSamples; ++sample) {
    samples.push_back({static_cast<Vertex>(budget.random().below(vertex_count))});
  }
  budget.team().for_each(samples.size(), [&](std::size_t index) {
    Sample sample = samples[index];
    kernels::VertexNumbers ball(vertex_count);
    ball.insert(sample.centre);
    for (Vertex next = 0; next < ball.size(); ++next) {
      const std::span<const Vertex> row = row_of(graph, ball.vertex_at(next));
      sample.arcs += row.size();
      // The rest of a hub's row is taken to lead outside, since no region could hold it.
      for (const Vertex u :
           row.first(std::min(row.size(), std::max<std::size_t>(most_arcs, size)))) {
        if (ball.size() < size) ball.insert(u);
        if (ball.number_of(u) != kNoVertex) ++sample.arcs_inside;
      }
    }
    samples[index] = sample;
  });
  Sample all{};
  for (const Sample& sample : samples) {
    all.arcs += sample.arcs;
    all.arcs_inside += sample.arcs_inside;
  }
  budget.spend(4 * all.arcs);
  const double least_share = budget.tuning().regions.least_share_inside;
  return static_cast<double>(all.arcs_inside) >= least_share * static_cast<double>(all.arcs)
             ? wanted
             : 0;
}

}  // namespace orbweave::search
