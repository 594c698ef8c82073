// Lets the search loop improve Steiner trees. Restarts and refinements run the local search under
// perturbed weights, two trees are combined by searching their union, and dual ascent gives the
// bound. On a problem that is like set cover, each task goes on with the swap annealing.
// Source: Pajor, Uchoa and Werneck, "A robust and scalable algorithm for the Steiner problem in
// graphs", 2018.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "search/search_loop.hpp"
#include "steiner/bound/ascend_and_prune.hpp"
#include "steiner/exact/exact_solver.hpp"

namespace orbweave::steiner {

inline constexpr std::string_view kImprovingTree = "improving the tree";

[[nodiscard]] search::Plan tree_plan(const SteinerView& graph, WorkBudget& budget);

/// Whether a task should go on with the swap annealing.
[[nodiscard]] bool swaps_pay(const SteinerView& graph, WorkBudget& budget);

class TreeModel final : public search::Model {
 public:
  /// What the graph is to the problem.
  enum class Scope : std::uint8_t {
    kWhole,    ///< All of it, and small enough to copy for ascend-and-prune.
    kExact,    ///< The same, and the exact solver takes the place of ascend-and-prune.
    kCore,     ///< A part. Ascend-and-prune finds trees there, and no bound.
    kInPlace,  ///< It is not copied, so the bound is left to the caller.
  };

  TreeModel(const SteinerView& graph, Tolerance tolerance, Scope scope)
      : graph_(graph), tolerance_(tolerance), scope_(scope) {}

  [[nodiscard]] std::unique_ptr<search::Sweep> start_sweep(const Solution& solution,
                                                           const search::Regions& regions,
                                                           WorkBudget& budget) const override;
  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override;
  [[nodiscard]] Solution refine(const Solution& start, WorkBudget& budget) const override;
  [[nodiscard]] Solution combine(const Solution& first, const Solution& second,
                                 WorkBudget& budget) const override;
  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override;
  [[nodiscard]] bool is_feasible(const Solution& solution) const override;

 private:
  SteinerView graph_;
  Tolerance tolerance_;
  Scope scope_;
  std::optional<AscendAndPrune> ascend_and_prune_;
  std::optional<ExactSolver> exact_solver_;
};

}  // namespace orbweave::steiner
