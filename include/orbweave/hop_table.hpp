// The cheapest paths with few edges between all pairs of vertices. A path costs its edges and each
// vertex that it enters, so not its first.
#pragma once

#include <cstddef>
#include <memory>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/statistics.hpp"

namespace orbweave {

/// The paths from one source. It keeps what it needs of its table alive. Both functions throw
/// InputError for a vertex that does not exist, or for more hops than the table has.
class HopRow {
 public:
  /// The least cost of a path with at most `hops` edges, or infinity.
  [[nodiscard]] Weight distance(Vertex target, Hops hops) const;
  /// Such a path, from the source to `target`, with as few edges as that cost allows. Empty for
  /// none.
  [[nodiscard]] std::vector<Vertex> path(Vertex target, Hops hops) const;

 private:
  friend class HopTable;
  struct Content;
  explicit HopRow(std::shared_ptr<const Content> content);

  std::shared_ptr<const Content> content_;
};

/// Immutable, so any number of threads may share one. A copy shares the table, and is cheap.
class HopTable {
 public:
  /// Takes O(n * most_hops * m) time, and n * n * most_hops cells of 2, 4 or 8 bytes, as the
  /// weights need. If those pass `options.memory_limit`, it stores nothing. Of the other options it
  /// reads the threads and the stops. Throws LimitError if it is stopped, or if not even one row
  /// fits.
  HopTable(const Graph& graph, Hops most_hops, const Options& options = {});

  /// If not, each call of `row` takes O(most_hops * m).
  [[nodiscard]] bool is_stored() const noexcept;
  /// Throws InputError for a vertex that does not exist.
  [[nodiscard]] HopRow row(Vertex source) const;
  /// Of building the table.
  [[nodiscard]] const Statistics& statistics() const noexcept { return statistics_; }

 private:
  struct Content;

  std::shared_ptr<const Content> content_;
  Statistics statistics_;
};

}  // namespace orbweave
