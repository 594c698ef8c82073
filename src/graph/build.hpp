// From an edge list to compressed sparse rows.
#pragma once

#include <cstddef>
#include <span>

#include "graph/owned_csr.hpp"
#include "kernels/buffer.hpp"
#include "kernels/team.hpp"
#include "orbweave/graph.hpp"
#include "runtime/threads.hpp"

namespace orbweave::graph {

/// An array that all threads will read, and that therefore belongs on no one NUMA node.
template <typename T>
kernels::PageVector<T> interleaved_array(std::size_t size) {
  kernels::PageVector<T> array(size);
  runtime::interleave(std::as_writable_bytes(std::span(array)));
  return array;
}

/// Sorted rows with no loops, and the cheapest of parallel edges. Throws InputError for the first
/// edge that has a missing end or a bad weight.
OwnedCsr build_rows(const kernels::Team& team, Vertex vertex_count, std::span<const Edge> edges);

}  // namespace orbweave::graph
