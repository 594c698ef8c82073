// The cheapest paths of at most h edges, from many sources and for each h up to a limit.
//
// This is Bellman and Ford's recurrence with a block of sources in the vector lanes. A block is
// laid out as [hops][vertex][source], so one pass over the arcs serves all its sources, and each
// arc reads whole cache lines. Integral weights get the narrowest lanes that hold them exactly.
// Blocks run in parallel, and are as wide as lets two layers stay in a core's cache. No parents are
// kept: a path is traced back through the layers. O(sources * hops * m) time, and
// O(sources * hops * n) memory.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <span>
#include <variant>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/function_ref.hpp"
#include "kernels/graph_view.hpp"
#include "kernels/simd.hpp"
#include "kernels/team.hpp"

namespace orbweave::kernels {

/// Which end's price an arc costs, besides its edge.
enum class Paid : std::uint8_t { kOnEntry, kOnExit };

using LaneArray = std::variant<Buffer<std::uint16_t>, Buffer<std::uint32_t>, Buffer<Weight>>;

/// The arcs' costs, which any number of tables may share.
struct HopCosts {
  /// No price is above the vertex's weight, or is a fraction where that is not.
  /// No path needs more than n - 1 edges, so `most_hops` is cut to that, or to 1.
  HopCosts(const Team& team, const GraphView& source, std::span<const Weight> prices, Paid paid,
           Hops most_hops);

  [[nodiscard]] std::size_t lane_bytes() const noexcept { return std::size_t{2} << arcs.index(); }
  /// About what a table with so many sources takes.
  [[nodiscard]] double table_bytes(std::size_t source_count) const {
    return table_bytes(graph, hops, source_count);
  }
  /// The same for any prices up to the graph's vertex weights.
  [[nodiscard]] static double table_bytes(const GraphView& graph, Hops hops,
                                          std::size_t source_count);

  GraphView graph;
  Hops hops;
  LaneArray arcs;  ///< In the row of v, those of the arcs into v.
};

struct HopTiling {
  std::size_t cache_bytes = 0;  ///< Of one core.
  bool one_at_a_time = false;   ///< Each source is a block, with no vectors.
  InstructionSet set = best_instruction_set();
};

class HopTables {
 public:
  /// Any thread may call `checkpoint`, after each layer. What it throws reaches the caller.
  HopTables(const Team& team, std::shared_ptr<const HopCosts> costs, std::vector<Vertex> sources,
            const HopTiling& tiling, FunctionRef<void()> checkpoint);

  // A source goes by its place in `sources`. More hops than the table has count as its limit.

  /// Infinity if there is no such path.
  [[nodiscard]] Weight distance(std::size_t source, Hops hops, Vertex v) const;
  /// The same from every source.
  void distances(Hops hops, Vertex v, std::span<Weight> out) const;
  /// Of the cheapest paths one with the fewest edges, from `v` back to the source. Empty for none.
  [[nodiscard]] std::vector<Vertex> path_back(std::size_t source, Hops hops, Vertex v) const;

 private:
  template <typename Lane>
  void fill_block(std::size_t block, std::span<const Lane> arcs, Lane* cells, InstructionSet set,
                  FunctionRef<void()> checkpoint);
  // Of a block's first lane, for one hop or more.
  [[nodiscard]] std::size_t offset(std::size_t block, Hops hops, Vertex v) const noexcept;

  std::shared_ptr<const HopCosts> costs_;
  std::vector<Vertex> sources_;
  std::size_t lanes_;
  std::vector<Hops> settled_;  // For each block, the hops past which nothing changes or is written.
  LaneArray cells_;
};

}  // namespace orbweave::kernels
