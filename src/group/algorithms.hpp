// The one table of algorithms for group Steiner trees.
#pragma once

#include <string_view>

#include "group/construct/nearest_members.hpp"

namespace orbweave::group {

/// Throws InputError for a name that is no algorithm's.
void check_algorithm(std::string_view name);

/// Whether `construct` runs the shortest-path heuristic.
[[nodiscard]] bool tries_roots(std::string_view name, const Instance& instance,
                               const runtime::Tuning& tuning);

/// Runs the algorithm of that name. "auto" and "exact" take the cheapest tree of those that suit.
[[nodiscard]] solve::NamedConstruction<Solution> construct(std::string_view name,
                                                           const Instance& instance,
                                                           const Roots& roots,
                                                           runtime::Context& context);

}  // namespace orbweave::group
