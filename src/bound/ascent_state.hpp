// What the turns of a dual ascent (see dual_ascent.hpp) read and change.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>

#include "bound/fixed_point.hpp"
#include "kernels/buffer.hpp"
#include "kernels/parallel.hpp"
#include "kernels/prefetch.hpp"
#include "kernels/shared_roots.hpp"
#include "orbweave/graph.hpp"

namespace orbweave::bound {

/// Row v lists the tails of the arcs that enter v.
struct EnteringArcs {
  std::span<const ArcIndex> offsets;
  std::span<const Vertex> tails;
  /// Later rows may lie here instead, so that they can be those of a graph and need no copy.
  std::span<const Vertex> more_tails = {};

  [[nodiscard]] std::size_t vertex_count() const noexcept { return offsets.size() - 1; }

  [[nodiscard]] std::span<const Vertex> row(Vertex head) const noexcept {
    const ArcIndex first = offsets[head];
    const std::size_t size = offsets[head + 1] - first;
    return first < tails.size() ? tails.subspan(first, size)
                                : more_tails.subspan(first - tails.size(), size);
  }
};

/// What an ascent is run for.
enum class Aim : std::uint8_t {
  kBound,       ///< It may end once the rest would add next to nothing.
  kPaths,       ///< It goes on until the root reaches every terminal by arcs of reduced cost zero.
  kQuickPaths,  ///< The same for less work, where the bound itself is of no use.
};

struct AscentState {
  EnteringArcs arcs;
  Units ceiling = 0;
  Units bound = 0;  ///< The sum of the prices.
  kernels::PageVector<Units> reduced;
  /// The token of a terminal that reaches the vertex for free, or kNoVertex. A terminal is active
  /// while its price may rise, and its token then owns itself. So does the root. Without prizes a
  /// terminal is its own token. With them, the tokens follow the vertices and two special owners.
  kernels::PageVector<Vertex> owners;

  bool has_prizes = false;
  /// What a tree pays to begin at a terminal, and how many may do so.
  Units entry_cost = 0;
  Units entry_count = 0;
  /// Whether the entry cost only stands in for the least that the prices will allow.
  bool is_entry_open = false;

  [[nodiscard]] ArcIndex prize_slot(Vertex v) const noexcept {
    return bound::prize_slot(arcs.offsets.back(), v);
  }
  [[nodiscard]] ArcIndex entry_slot(Vertex v) const noexcept {
    return bound::entry_slot(arcs.offsets.back(), v);
  }
  /// The owner of what has paid for an entry, and of what only a spent terminal reaches.
  [[nodiscard]] Vertex entered() const noexcept { return static_cast<Vertex>(arcs.vertex_count()); }
  [[nodiscard]] Vertex nobody() const noexcept { return entered() + 1; }
  [[nodiscard]] Vertex first_token() const noexcept { return entered() + 2; }
  /// The terminal must be active.
  [[nodiscard]] Vertex token_of(Vertex terminal) noexcept {
    return kernels::load_relaxed(owners[terminal]);
  }

  /// Lowers the entry cost to the most that has been charged to any entry.
  void settle_entry_cost(const kernels::Team& team, std::span<const Vertex> terminals) {
    is_entry_open = false;
    if (entry_count == 0) return;
    const auto entry_at = [&](std::size_t index) -> Units& {
      return reduced[entry_slot(terminals[index])];
    };
    const Units spare =
        kernels::reduce(team, terminals.size(), entry_cost, entry_at, std::ranges::min);
    kernels::for_indices(team, terminals.size(),
                         [&](std::size_t index) { entry_at(index) -= spare; });
    entry_cost -= spare;
  }

  void prefetch_vertex(Vertex v) const noexcept {
    kernels::prefetch(&arcs.offsets[v]);
    kernels::prefetch(&owners[v]);
  }
  void prefetch_row(Vertex v) const noexcept {
    kernels::prefetch(reduced.data() + arcs.offsets[v]);
    kernels::prefetch(arcs.row(v).data());
  }

  /// The active token, or the root, at the end of the chain of owners. Threads may call it at
  /// once, while no terminal stops being active.
  [[nodiscard]] Vertex active_owner(Vertex owned) noexcept {
    return kernels::find_root([this](Vertex v) -> Vertex& { return owners[v]; }, owned);
  }
};

}  // namespace orbweave::bound
