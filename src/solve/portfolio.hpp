// Runs several constructions and keeps the cheapest answer. That has the factor and the bound of
// each one, so it reports the best of them.
#pragma once

#include <algorithm>
#include <ranges>
#include <string_view>
#include <utility>
#include <vector>

#include "runtime/monitor.hpp"

namespace orbweave::solve {

/// Up to this many edges a near-linear construction takes milliseconds, so `auto` can afford a
/// serial one, or a second one, for its factor.
inline constexpr std::size_t kMostEdgesOfSmallGraph = 200'000;

/// Returns the winner's name and its construction, which has a `bound`, a `guarantee` and a `stop`.
/// Of equal answers the earlier wins. If the monitor stops a later row, the earlier ones stand.
template <typename Row, typename Run, typename CostOf>
[[nodiscard]] auto cheapest_of(const std::vector<const Row*>& rows, const runtime::Monitor& monitor,
                               const Run& run, const CostOf& cost_of) {
  std::pair winner(rows.front()->info.name, run(*rows.front()));
  auto& best = winner.second;
  for (const Row* row : rows | std::views::drop(1)) {
    if (best.stop || best.guarantee == 1) break;
    const bool has_finished = monitor.finishes([&] {
      auto other = run(*row);
      if (cost_of(other) < cost_of(best)) {
        std::swap(best, other);
        winner.first = row->info.name;
      }
      best.bound = std::max(best.bound, other.bound);
      if (other.guarantee && (!best.guarantee || other.guarantee < best.guarantee)) {
        best.guarantee = other.guarantee;
      }
      if (other.stop) best.stop = other.stop;
    });
    if (!has_finished) best.stop = monitor.stop_reason();
  }
  return winner;
}

}  // namespace orbweave::solve
