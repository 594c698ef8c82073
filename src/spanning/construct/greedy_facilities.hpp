// Facility location in any graph, as a set cover. Each vertex is a client, and may open a facility
// at its weight. A client joins one by a single edge, or for nothing where it is one. The greedy
// takes the facility and new clients of least cost for each client; an open facility costs nothing
// more. The factor is H(largest degree + 1).
// Source: Hochbaum, "Heuristics for the fixed cost median problem", 1982.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "spanning/problem.hpp"

namespace orbweave::spanning {

struct Facilities {
  std::vector<Vertex> open;  ///< In ascending order.
  Weight bound = 0;          ///< On the optimum of facility location, and so on that of the tree.
};

/// Lets tests check each step.
using FacilityTrace =
    std::function<void(Weight ratio, Vertex facility, std::span<const Vertex> clients)>;

[[nodiscard]] Facilities greedy_facilities(const Problem& problem, const FacilityTrace& trace = {});

}  // namespace orbweave::spanning
