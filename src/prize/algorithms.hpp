// The table of constructions for prize-collecting trees.
#pragma once

#include <string_view>
#include <vector>

#include "prize/problem.hpp"
#include "prize/view.hpp"
#include "solve/construction.hpp"

namespace orbweave::prize {

struct Algorithm {
  AlgorithmInfo info;
  bool (*suits)(const PrizeView&, const runtime::Tuning&);  ///< Whether `auto` always runs it.
  /// The view is the problem's, and has two terminals or more. The required ones are connected.
  solve::Construction<Solution> (*run)(const Problem&, const PrizeView&);
};

/// The row of that name, or those that `auto` takes. Throws InputError for an unknown name.
[[nodiscard]] std::vector<const Algorithm*> choose_algorithms(std::string_view name,
                                                              const PrizeView& graph,
                                                              const runtime::Tuning& tuning);

/// Runs them, as `Algorithm::run` says, and keeps the cheapest tree.
[[nodiscard]] solve::NamedConstruction<Solution> construct(std::string_view name,
                                                           const Problem& problem,
                                                           const PrizeView& graph);

}  // namespace orbweave::prize
