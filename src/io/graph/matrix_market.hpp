// Matrix Market's coordinate format, as the adjacency matrix of a graph: a banner, a line
// `rows columns entries`, then a line for each entry.
#pragma once

#include "io/graph/assemble.hpp"
#include "kernels/team.hpp"

namespace orbweave::io::matrix_market {

[[nodiscard]] bool has_banner(const InputText& input);

/// Whether the first row is `n n m` and the rest bear it out, so that it is hardly an edge.
[[nodiscard]] bool starts_with_size_line(const kernels::Team& team, const InputText& input);

/// A file with no size line is read as the edge list that it is.
GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options);

}  // namespace orbweave::io::matrix_market
