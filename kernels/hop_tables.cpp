#include "kernels/hop_tables.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>
#include <limits>
#include <type_traits>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/ratio_scan.hpp"

namespace orbweave::kernels {
namespace {

constexpr std::size_t kLineBytes = 64;

// An arc can be added to it without wrapping around.
template <typename Lane>
constexpr Lane kNoPath = std::numeric_limits<Lane>::max() / 2;
template <>
constexpr Weight kNoPath<Weight> = kInfinity;

template <typename Lane>
Weight as_weight(Lane cell) noexcept {
  return cell == kNoPath<Lane> ? kInfinity : static_cast<Weight>(cell);
}

template <typename Lane, std::size_t Bytes>
struct VectorOf {
  typedef Lane Type
      __attribute__((vector_size(Bytes)));  // NOLINT(modernize-use-using): GCC drops it.
};

// The next layer, where a vertex has `Count` vectors. They stay in registers along its row.
template <typename Lane, typename Vector, std::size_t Count>
void relax_layer(const Csr& graph, const Lane* arcs, const Lane* before, Lane* after) noexcept {
  constexpr std::size_t kStep = sizeof(Vector) / sizeof(Lane);
  const std::size_t vertex_count = graph.offsets.size() - 1;
  const ArcIndex* const offsets = graph.offsets.data();
  const Vertex* const heads = graph.heads.data();
  for (std::size_t v = 0; v < vertex_count; ++v) {
    Vector best[Count];  // NOLINT(*-c-arrays): a template argument would lose the vector's size.
#pragma GCC unroll 16
    for (std::size_t part = 0; part < Count; ++part) {
      std::memcpy(&best[part], before + (v * Count + part) * kStep, sizeof(Vector));
    }
    for (ArcIndex arc = offsets[v], end = offsets[v + 1]; arc < end; ++arc) {
      const Lane* const tail = before + std::size_t{heads[arc]} * Count * kStep;
#pragma GCC unroll 16
      for (std::size_t part = 0; part < Count; ++part) {
        Vector offer;
        std::memcpy(&offer, tail + part * kStep, sizeof(Vector));
        offer = static_cast<Vector>(offer + arcs[arc]);
        best[part] = offer < best[part] ? offer : best[part];
      }
    }
#pragma GCC unroll 16
    for (std::size_t part = 0; part < Count; ++part) {
      std::memcpy(after + (v * Count + part) * kStep, &best[part], sizeof(Vector));
    }
  }
}

template <typename Lane>
void relax_layer(const Csr& graph, const Lane* arcs, const Lane* before, Lane* after,
                 std::size_t lanes, InstructionSet set) noexcept {
  if (lanes == 1) return relax_layer<Lane, Lane, 1>(graph, arcs, before, after);
  run_with_vectors(set, [&]<std::size_t Bytes>() {
    using Vector = typename VectorOf<Lane, Bytes>::Type;
    if (lanes * sizeof(Lane) == kLineBytes) {
      relax_layer<Lane, Vector, kLineBytes / Bytes>(graph, arcs, before, after);
    } else {
      relax_layer<Lane, Vector, 2 * kLineBytes / Bytes>(graph, arcs, before, after);
    }
  });
}

std::size_t lane_bytes_for(const GraphView& graph, Hops hops) {
  if (!graph.has_integer_weights()) return sizeof(Weight);
  const auto costliest_in = [](std::span<const Weight> weights) {
    return weights.empty() ? 0 : std::ranges::max(weights);
  };
  const Weight longest =
      hops * (costliest_in(graph.csr().edge_weights) + costliest_in(graph.csr().vertex_weights));
  if (longest < kNoPath<std::uint16_t>) return sizeof(std::uint16_t);
  return longest < kNoPath<std::uint32_t> ? sizeof(std::uint32_t) : sizeof(Weight);
}

// A wider block shares each arc's load and each row's mispredicted end among more sources.
std::size_t lanes_for(const HopCosts& costs, std::size_t source_count, const HopTiling& tiling,
                      std::size_t threads) {
  if (tiling.one_at_a_time || source_count == 1) return 1;
  const std::size_t in_line = kLineBytes / costs.lane_bytes();
  const bool is_wide = 4 * kLineBytes * costs.graph.vertex_count() <= tiling.cache_bytes &&
                       source_count >= 8 * in_line * threads;
  return is_wide ? 2 * in_line : in_line;
}

}  // namespace

HopCosts::HopCosts(const Team& team, const GraphView& source, std::span<const Weight> prices,
                   Paid paid, Hops most_hops)
    : graph(source), hops(std::max(1U, std::min(most_hops, graph.vertex_count() - 1))) {
  const Csr& csr = graph.csr();
  const auto fill = [&]<typename Lane>(Buffer<Lane> lanes) {
    for_indices(team, graph.vertex_count(), [&](std::size_t v) {
      for (ArcIndex arc = csr.offsets[v]; arc < csr.offsets[v + 1]; ++arc) {
        const Weight price = prices[paid == Paid::kOnEntry ? v : csr.heads[arc]];
        lanes[arc] = static_cast<Lane>(csr.edge_weights[arc] + price);
      }
    });
    arcs = std::move(lanes);
  };
  const std::size_t bytes = lane_bytes_for(graph, hops);
  if (bytes == sizeof(std::uint16_t)) {
    fill(Buffer<std::uint16_t>(csr.heads.size()));
  } else if (bytes == sizeof(std::uint32_t)) {
    fill(Buffer<std::uint32_t>(csr.heads.size()));
  } else {
    fill(Buffer<Weight>(csr.heads.size()));
  }
}

double HopCosts::table_bytes(const GraphView& graph, Hops hops, std::size_t source_count) {
  const std::size_t padding = source_count == 1 ? 0 : kLineBytes;
  return static_cast<double>(source_count * lane_bytes_for(graph, hops) + padding) * hops *
         graph.vertex_count();
}

HopTables::HopTables(const Team& team, std::shared_ptr<const HopCosts> costs,
                     std::vector<Vertex> sources, const HopTiling& tiling,
                     FunctionRef<void()> checkpoint)
    : costs_(std::move(costs)),
      sources_(std::move(sources)),
      lanes_(lanes_for(*costs_, sources_.size(), tiling, team.size())),
      settled_((sources_.size() + lanes_ - 1) / lanes_, costs_->hops) {
  const auto fill = [&]<typename Lane>(const Buffer<Lane>& arcs) {
    Buffer<Lane> cells(settled_.size() * costs_->hops * costs_->graph.vertex_count() * lanes_);
    team.for_each(settled_.size(), [&](std::size_t block) {
      fill_block(block, arcs.span(), cells.data(), tiling.set, checkpoint);
    });
    cells_ = std::move(cells);
  };
  std::visit(fill, costs_->arcs);
}

template <typename Lane>
void HopTables::fill_block(std::size_t block, std::span<const Lane> arcs, Lane* cells,
                           InstructionSet set, FunctionRef<void()> checkpoint) {
  const GraphView& graph = costs_->graph;
  const std::size_t layer_size = graph.vertex_count() * lanes_;
  Lane* layer = cells + offset(block, 1, 0);
  std::fill_n(layer, layer_size, kNoPath<Lane>);
  for (std::size_t lane = 0; lane < std::min(lanes_, sources_.size() - block * lanes_); ++lane) {
    const Vertex source = sources_[block * lanes_ + lane];
    layer[source * lanes_ + lane] = 0;
    for (const Vertex v : graph.neighbours(source)) {
      const std::span<const Vertex> row = graph.neighbours(v);
      const auto place = static_cast<ArcIndex>(std::ranges::lower_bound(row, source) - row.begin());
      layer[v * lanes_ + lane] = arcs[graph.csr().offsets[v] + place];
    }
  }
  for (Hops hops = 1; hops < costs_->hops; ++hops, layer += layer_size) {
    checkpoint();
    relax_layer(graph.csr(), arcs.data(), layer, layer + layer_size, lanes_, set);
    if (std::equal(layer, layer + layer_size, layer + layer_size)) {
      settled_[block] = hops;
      return;
    }
  }
}

std::size_t HopTables::offset(std::size_t block, Hops hops, Vertex v) const noexcept {
  const std::size_t layer = block * costs_->hops + std::min(hops, settled_[block]) - 1;
  return (layer * costs_->graph.vertex_count() + v) * lanes_;
}

Weight HopTables::distance(std::size_t source, Hops hops, Vertex v) const {
  if (hops == 0) return v == sources_[source] ? 0 : kInfinity;
  const std::size_t place = offset(source / lanes_, hops, v) + source % lanes_;
  return std::visit([place](const auto& cells) { return as_weight(cells[place]); }, cells_);
}

void HopTables::distances(Hops hops, Vertex v, std::span<Weight> out) const {
  if (hops == 0) {
    std::ranges::transform(sources_, out.begin(), [v](Vertex s) { return s == v ? 0 : kInfinity; });
    return;
  }
  const auto copy = [&]<typename Lane>(const Buffer<Lane>& cells) {
    for (std::size_t block = 0; block < settled_.size(); ++block) {
      const Lane* const first = &cells[offset(block, hops, v)];
      const std::span<Weight> rest = out.subspan(block * lanes_);
      std::transform(first, first + std::min(lanes_, rest.size()), rest.begin(), as_weight<Lane>);
    }
  };
  std::visit(copy, cells_);
}

// Each step repeats the sum that made its cell, so it meets that to the last bit.
std::vector<Vertex> HopTables::path_back(std::size_t source, Hops hops, Vertex v) const {
  Weight left = distance(source, hops, v);
  if (left == kInfinity) return {};
  const Csr& graph = costs_->graph.csr();
  const auto cost_of = [&](ArcIndex arc) {
    return std::visit([arc](const auto& arcs) { return as_weight(arcs[arc]); }, costs_->arcs);
  };
  std::vector<Vertex> path{v};
  for (hops = std::min(hops, settled_[source / lanes_]); v != sources_[source]; --hops) {
    if (distance(source, hops - 1, v) == left) continue;
    ArcIndex arc = graph.offsets[v];
    while (distance(source, hops - 1, graph.heads[arc]) + cost_of(arc) != left) ++arc;
    v = graph.heads[arc];
    left = distance(source, hops - 1, v);
    path.push_back(v);
  }
  return path;
}

}  // namespace orbweave::kernels
