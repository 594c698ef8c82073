// `Options::components`: picks the components to solve, and hands a problem's own solver one
// connected graph at a time.
#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "graph/components.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"
#include "solve/component_batches.hpp"
#include "solve/run.hpp"
#include "solve/vertices.hpp"

namespace orbweave::solve {

/// Whether a solver minds vertices that no path joins to the required ones.
enum class Strays : std::uint8_t {
  kRemoved,
  /// Where one component is solved, its Part is the caller's whole graph, which saves the copy.
  /// The required vertices must be listed.
  kHarmless,
};

/// Checks the request, starts the clock and the threads, and solves the components that hold a
/// required vertex, as `options.components` says. `required` is one vertex or more, distinct and in
/// ascending order; unset, it is every vertex.
[[nodiscard]] Result solve_components(const Graph& graph,
                                      std::optional<std::span<const Vertex>> required,
                                      const Request& request, PartSolver solver,
                                      Strays strays = Strays::kRemoved);

/// The same within a solve that has begun, and knows the components.
[[nodiscard]] Result solve_chosen(const Part& whole, const graph::ComponentMap& map,
                                  Components rule, PartSolver solver, Strays strays);

/// The component that `Components::kLargest` takes, given one required vertex or more.
[[nodiscard]] Vertex largest_component(const graph::ComponentMap& map,
                                       std::span<const Vertex> required);

}  // namespace orbweave::solve
