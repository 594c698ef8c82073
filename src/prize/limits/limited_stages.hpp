// What a prize-collecting problem with several trees or a budget gives the pipeline. Costs and
// bounds are the caller's.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "kernels/buffer.hpp"
#include "orbweave/prizes.hpp"
#include "prize/limits/limited_search.hpp"
#include "prize/problem.hpp"
#include "solve/stages.hpp"

namespace orbweave::prize {

class LimitedStages final : public solve::Stages<Solution> {
 public:
  using Incumbent = solve::Incumbent<Solution>;

  /// The required vertices lie in no more components than there may be trees. `start` may be null.
  LimitedStages(const Problem& problem, const PrizeConstraints& constraints,
                std::string_view algorithm, const Result* start);

  [[nodiscard]] Tolerance tolerance() const override { return limited_.tolerance; }
  [[nodiscard]] Weight cost_of(const Solution& forest) const override { return forest.cost; }
  [[nodiscard]] std::string_view activity() const override;

  /// Throws InfeasibleError if it proves that the budget is too small for any answer, and
  /// LimitError if it finds neither an answer nor that proof.
  [[nodiscard]] solve::NamedConstruction<Solution> construct() override;
  [[nodiscard]] Solution answer_of(const Result& start) const override;
  void prune(Incumbent& incumbent) override;
  void bound(Incumbent& incumbent, bool thorough) override;
  void search(Incumbent& incumbent) override;
  [[nodiscard]] Result result_of(Solution solution) const override;

 private:
  void check_lightest_vertex() const;
  void save_spending(Incumbent& incumbent) const;
  [[nodiscard]] Solution join_required() const;

  const Problem& problem_;
  std::optional<Weight> budget_;
  const Result* start_;
  kernels::PageVector<Weight> prizes_;
  std::vector<Vertex> terminals_;
  LimitedProblem limited_;
  std::optional<LimitedSearch> search_;  // Made by the construction.
};

}  // namespace orbweave::prize
