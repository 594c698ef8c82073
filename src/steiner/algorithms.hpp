// The one table of Steiner algorithms. Options, help, `auto` and the property tests all read it.
#pragma once

#include <span>
#include <string_view>

#include "orbweave/options.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

struct Algorithm {
  AlgorithmInfo info;
  bool builds_forests = false;
  /// Whether `auto` may take it; null for never. It looks at the instance, never at the threads.
  bool (*suits)(const Problem&) = nullptr;
  Construction (*run)(const Problem&);
};

/// In the order that `auto` prefers them.
[[nodiscard]] std::span<const Algorithm> algorithms();

/// The algorithm of that name, or for "auto" the first that suits. Throws InputError for a name
/// that is neither, or whose algorithm cannot build the forest that is asked for.
[[nodiscard]] const Algorithm& choose_algorithm(std::string_view name, const Problem& problem);

/// Runs that algorithm. "auto" turns from `klein-ravi` to `spider-rounds` if the first is slow.
[[nodiscard]] solve::NamedConstruction<Subgraph> construct(std::string_view name,
                                                           const Problem& problem);
/// The choice of "auto" between those two.
[[nodiscard]] solve::NamedConstruction<Subgraph> construct_greedily(const Problem& problem);

}  // namespace orbweave::steiner
