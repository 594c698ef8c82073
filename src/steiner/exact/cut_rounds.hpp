// Paces the rounds of cutting planes: when they end, and when a solution is turned into a tree.
#pragma once

#include <cstddef>
#include <vector>

#include "steiner/view.hpp"

namespace orbweave::steiner {

class CutRounds {
 public:
  void note_steps(Steps of_solver) noexcept { steps_since_tree_ += of_solver; }

  /// Takes the bound of another round, and says whether the last so many have closed at most that
  /// share of the gap.
  [[nodiscard]] bool has_tailed_off(Weight bound, Weight ceiling, std::size_t rounds,
                                    double least_share) {
    bounds_.push_back(bound);
    if (bounds_.size() <= rounds) return false;
    const Weight earlier = bounds_[bounds_.size() - 1 - rounds];
    return bound - earlier <= least_share * (ceiling - earlier);
  }

  /// Trees get a fifth of the work, and the last solution has one in any case. Says whether it
  /// has sought one.
  template <typename Seek>
  bool seek_tree_if_due(bool is_last, WorkBudget& budget, const Seek& seek) {
    if (!is_last && steps_since_tree_ < 4 * steps_of_tree_) return false;
    const Steps before = budget.spent();
    seek();
    steps_of_tree_ = budget.spent() - before;
    steps_since_tree_ = 0;
    return true;
  }

 private:
  std::vector<Weight> bounds_;
  Steps steps_since_tree_ = 0;
  Steps steps_of_tree_ = 0;
};

}  // namespace orbweave::steiner
