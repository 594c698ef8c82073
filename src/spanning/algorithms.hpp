// The one table of spanning-tree algorithms. Options, help, `auto` and the property tests read it.
#pragma once

#include <vector>

#include "orbweave/options.hpp"
#include "spanning/problem.hpp"

namespace orbweave::spanning {

struct Algorithm {
  AlgorithmInfo info;
  /// Whether `auto` runs it; null for never. It looks at the instance, never at the threads.
  bool (*suits)(const Problem&) = nullptr;
  Construction (*run)(const Problem&);
};

/// The algorithm of that name, or for "auto" each that suits. Throws InputError for an unknown
/// name, and for a Steiner routine that would go unused.
[[nodiscard]] std::vector<const Algorithm*> choose_algorithms(std::string_view name,
                                                              const Problem& problem);

/// Whether the graph or the point set is small enough for serial greedies.
[[nodiscard]] bool is_small(const Problem& problem);

}  // namespace orbweave::spanning
