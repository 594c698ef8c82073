// Improves a first answer within limits, and its bound, until they meet or the work is spent.
#pragma once

#include "prize/limits/construct.hpp"
#include "prize/limits/model.hpp"
#include "prize/limits/proof.hpp"
#include "search/search_loop.hpp"

namespace orbweave::prize {

/// Each step takes an incumbent that is no costlier than the first answer, and is not optimal.
class LimitedSearch {
 public:
  /// The problem and the context must outlive it.
  LimitedSearch(const LimitedProblem& problem, const FirstForest& first, runtime::Context& context);
  LimitedSearch(const LimitedSearch&) = delete;
  LimitedSearch& operator=(const LimitedSearch&) = delete;
  ~LimitedSearch() = default;

  /// One step of the search, without noise. It has the whole team, as the next does.
  void descend(search::Incumbent& incumbent);
  /// A few dual ascents.
  void bound(search::Incumbent& incumbent);
  /// The search loop, and then the proof.
  void search(search::Incumbent& incumbent);

 private:
  [[nodiscard]] WorkBudget whole_team(Steps steps_per_item) const;

  const LimitedProblem& problem_;
  runtime::Context& context_;
  Multipliers multipliers_;
  bool branches_;
  bool is_pooled_;
  LimitedProof proof_;
  LimitedModel model_;
};

}  // namespace orbweave::prize
