// What one prize-collecting tree without a budget gives the pipeline. Costs and bounds are those of
// the netted graph.
#pragma once

#include <string_view>

#include "prize/netted_graph.hpp"
#include "prize/problem.hpp"
#include "solve/stages.hpp"

namespace orbweave::prize {

class PrizeStages : public solve::Stages<Solution> {
 public:
  using Incumbent = solve::Incumbent<Solution>;

  /// The required vertices are connected.
  PrizeStages(const Problem& problem, std::string_view algorithm);

  [[nodiscard]] Tolerance tolerance() const override { return problem_.tolerance(); }
  [[nodiscard]] solve::CostScale scale() const override { return {netted_.fixed_cost()}; }
  [[nodiscard]] Weight cost_of(const Solution& tree) const override { return tree.cost; }
  [[nodiscard]] std::string_view activity() const override;

  [[nodiscard]] solve::NamedConstruction<Solution> construct() override;
  [[nodiscard]] Solution answer_of(const Result& start) const override;
  /// Every solution has been pruned already.
  void prune(Incumbent& /*incumbent*/) override {}
  void bound(Incumbent& incumbent, bool thorough) override;
  void search(Incumbent& incumbent) override;
  [[nodiscard]] Result result_of(Solution tree) const override;

 protected:
  [[nodiscard]] const Problem& problem() const noexcept { return problem_; }

 private:
  const Problem& problem_;
  NettedGraph netted_;
  PrizeView graph_;
  std::string_view algorithm_;
  std::string_view first_choice_;
};

}  // namespace orbweave::prize
