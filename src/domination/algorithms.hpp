// The one table of domination algorithms. Options, help, `auto` and the property tests all read it.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "domination/problem.hpp"
#include "orbweave/options.hpp"

namespace orbweave::domination {

struct Algorithm {
  AlgorithmInfo info;
  unsigned goals = kDominateAll;  ///< Those that it serves, joined by `|`.
  /// If not, its factor and its bound hold only where the weights are uniform.
  bool reads_weights = false;
  /// Whether `auto` runs it; null for never. It looks at the instance, never at the threads.
  bool (*suits)(const Problem&, bool uniform_weights) = nullptr;
  Construction (*run)(const Problem&);
};

[[nodiscard]] std::span<const Algorithm> algorithms();

/// The algorithm of that name, or for "auto" each that suits. Throws InputError for a name that is
/// neither, or whose algorithm does not serve the goal.
[[nodiscard]] std::vector<const Algorithm*> choose_algorithms(std::string_view name, Goal goal,
                                                              const Problem& problem,
                                                              bool uniform_weights);

/// Whether the name leaves the choice to `auto`, and that takes the exact greedy on pieces. It may
/// scan a hub at each step.
[[nodiscard]] bool chooses_serial_spiders(std::string_view name, Goal goal, const Problem& problem,
                                          bool uniform_weights);

}  // namespace orbweave::domination
