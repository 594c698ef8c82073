// What the functions of orbweave.h share.
#pragma once

#include <optional>
#include <span>
#include <stop_token>
#include <string>
#include <vector>

#include "kernels/function_ref.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/orbweave.h"
#include "orbweave/points.hpp"
#include "orbweave/result.hpp"

// NOLINTBEGIN(readability-identifier-naming): orbweave.h names them.
struct orbweave_graph {
  orbweave::Graph graph;  ///< For points: their weights, and no edges.
  std::vector<orbweave::Point> points;
  std::optional<orbweave::Distance> distance;  ///< Set for points.
};

struct orbweave_stop {
  std::stop_source source;
};
// NOLINTEND(readability-identifier-naming)

namespace orbweave::c {

/// Runs `body`, and turns what it throws into a code and a message.
orbweave_code guarded(orbweave_error* error, kernels::FunctionRef<void()> body) noexcept;

/// Throws InputError for a null pointer.
template <typename T>
T& required(T* pointer, const char* name) {
  if (pointer == nullptr) throw InputError(std::string(name) + " is NULL");
  return *pointer;
}

/// An empty array may be null.
template <typename T>
std::span<const T> array(const T* items, std::size_t count, const char* name) {
  return {count == 0 ? items : &required(items, name), count};
}

/// Throws InputError for points.
inline const Graph& graph_of(const orbweave_graph& input) {
  if (input.distance) throw InputError("this problem takes a graph, and not points");
  return input.graph;
}

[[nodiscard]] std::vector<Edge> copy_edges(const orbweave_edge* edges, std::size_t count);

/// For `orbweave_result_free` to take.
[[nodiscard]] orbweave_result* to_c(Result result);
[[nodiscard]] Result lists_of(const orbweave_result& result);

/// Calls `solve` with the options that `given` stands for, or with the defaults if it is null.
void with_options(const orbweave_options* given, kernels::FunctionRef<void(const Options&)> solve);

}  // namespace orbweave::c
