// What the tests of graphs and of their files share.
#pragma once

#include <gmock/gmock.h>

#include <algorithm>
#include <cstring>
#include <ostream>
#include <span>
#include <string>
#include <vector>

#include "kernels/random.hpp"
#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "tests/support/edges.hpp"

namespace orbweave {

inline void PrintTo(const Edge& edge, std::ostream* out) {
  *out << edge.u << '-' << edge.v << ':' << edge.weight;
}

namespace test {

inline constexpr int kThreadCounts[] = {1, 2, 8};

/// The message of the error of that kind that `action` throws.
template <typename Kind = InputError, typename Action>
std::string error_of(const Action& action) {
  try {
    action();
  } catch (const Kind& error) {
    return error.what();
  }
  return "(no error)";
}

inline std::vector<Weight> vertex_weights_of(const Graph& graph) {
  return {graph.csr().vertex_weights.begin(), graph.csr().vertex_weights.end()};
}

/// Unlike `==`, tells -0.0 from 0.0.
template <typename T>
bool same_bits(std::span<const T> a, std::span<const T> b) {
  return a.size() == b.size() &&
         (a.empty() || std::memcmp(a.data(), b.data(), a.size_bytes()) == 0);
}

inline bool same_arrays(const Csr& a, const Csr& b) {
  return same_bits(a.offsets, b.offsets) && same_bits(a.heads, b.heads) &&
         same_bits(a.edge_weights, b.edge_weights) && same_bits(a.vertex_weights, b.vertex_weights);
}

/// In no order, with loops and parallel edges as they fall.
inline std::vector<Edge> random_edges(kernels::Random& random, Vertex vertices, std::size_t count) {
  const auto vertex = [&] { return static_cast<Vertex>(random.below(vertices)); };
  std::vector<Edge> edges(count);
  for (Edge& edge : edges) edge = {vertex(), vertex(), static_cast<Weight>(random.below(100))};
  return edges;
}

}  // namespace test
}  // namespace orbweave
