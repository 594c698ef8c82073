// What Steiner trees and forests give the pipeline. Costs and bounds leave out the terminals, which
// every answer pays for.
#pragma once

#include <optional>
#include <string_view>

#include "solve/stages.hpp"
#include "steiner/algorithms.hpp"
#include "steiner/forest_problem.hpp"

namespace orbweave::steiner {

/// All that the two share.
class SteinerStages : public solve::Stages<Subgraph> {
 public:
  SteinerStages(const Problem& problem, std::string_view algorithm);

  [[nodiscard]] runtime::Tolerance tolerance() const final { return tolerance_of(problem_); }
  [[nodiscard]] solve::CostScale scale() const final { return {terminals_cost_}; }
  [[nodiscard]] Weight cost_of(const Subgraph& tree) const final {
    return connection_cost(problem_, tree);
  }

  [[nodiscard]] solve::NamedConstruction<Subgraph> construct() final;
  [[nodiscard]] Subgraph answer_of(const Result& start) const final;
  void prune(Incumbent& incumbent) final;
  [[nodiscard]] Result result_of(Subgraph tree) const final;

 protected:
  [[nodiscard]] const Problem& problem() const noexcept { return problem_; }

 private:
  const Problem& problem_;
  std::string_view algorithm_;
  std::string_view first_choice_;
  Weight terminals_cost_;
};

class TreeStages final : public SteinerStages {
 public:
  using SteinerStages::SteinerStages;

  [[nodiscard]] std::string_view activity() const override;
  void search(Incumbent& incumbent) override;
};

class ForestStages final : public SteinerStages {
 public:
  /// `problem` has the function of `demands`, and may have no terminals.
  ForestStages(const Problem& problem, const Demands& demands, std::string_view algorithm)
      : SteinerStages(problem, algorithm), demands_(demands) {}

  [[nodiscard]] std::string_view activity() const override;
  void bound(Incumbent& incumbent, bool thorough) override;
  void search(Incumbent& incumbent) override;

 private:
  [[nodiscard]] const ForestProblem& forest();

  const Demands& demands_;
  std::optional<ForestProblem> forest_;
};

}  // namespace orbweave::steiner
