// The stages of shallow trees, on one connected graph or on points. Costs and bounds leave out the
// terminals, which every answer pays for.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <variant>
#include <vector>

#include "kernels/buffer.hpp"
#include "orbweave/shallow.hpp"
#include "shallow/algorithms.hpp"
#include "shallow/bound/relaxation.hpp"
#include "shallow/centres.hpp"
#include "shallow/problem.hpp"
#include "solve/invocation.hpp"
#include "solve/stages.hpp"

namespace orbweave::shallow {

[[nodiscard]] inline Hops hops_of(const HopLimit& limit) {
  return std::visit([](const auto& most) { return most.hops; }, limit);
}

/// What the caller asks of one connected graph, or of the points.
struct Question {
  graph::Network network;
  std::span<const Weight> weights;
  bool integral;                      ///< Whether every weight and distance is an integer.
  std::span<const Vertex> terminals;  ///< As in Problem, but there may be one, or none for all.
  HopLimit limit;
  std::string_view algorithm;
  double share = 1;  ///< As in Problem.
};

class ShallowStages final : public solve::Stages<Tree> {
 public:
  ShallowStages(const Question& question, const solve::Invocation& call);

  /// The smallest limit that a tree meets is in this range, which is on one side of the given one.
  struct Limits {
    Hops least;
    Hops enough;
  };

  /// Decides whether a tree meets the limit, which must be so for the stages below.
  Limits find_centre();

  [[nodiscard]] runtime::Tolerance tolerance() const override {
    return {integral_, 2 * weights_.size()};
  }
  [[nodiscard]] solve::CostScale scale() const override { return {terminals_cost_}; }
  [[nodiscard]] Weight cost_of(const Tree& tree) const override;
  [[nodiscard]] std::string_view activity() const override { return "improving the tree"; }

  [[nodiscard]] solve::NamedConstruction<Tree> construct() override;
  [[nodiscard]] Tree answer_of(const Result& start) const override;
  void prune(Incumbent& incumbent) override;
  void bound(Incumbent& incumbent, bool thorough) override;
  void search(Incumbent& incumbent) override;
  [[nodiscard]] Result result_of(Tree tree) const override;

 private:
  using Named = solve::NamedConstruction<Tree>;

  [[nodiscard]] bool is_trivial() const { return terminals_.size() == 1 || problem_.height == 0; }
  [[nodiscard]] FoundCentre find_centre_of_graph();
  [[nodiscard]] Tree centre_alone() const;
  [[nodiscard]] Named run_algorithms();
  [[nodiscard]] Named run_alone(const Algorithm& row, const Groundwork& groundwork);
  [[nodiscard]] Construction run_unasked(const Algorithm& row, const Groundwork& groundwork);
  [[nodiscard]] Construction run_narrowed(const Algorithm& row, const Groundwork& groundwork);
  [[nodiscard]] bool needs_only_bound(const Incumbent& incumbent) const;
  void follow_better_relaxation(Incumbent& incumbent) const;
  [[nodiscard]] bool follow(Relaxation relaxed, Incumbent& incumbent) const;
  [[nodiscard]] std::vector<Root> move_centre(Incumbent& incumbent) const;

  std::span<const Weight> weights_;
  bool integral_;
  std::string_view algorithm_;
  kernels::PageVector<Weight> prices_;
  std::vector<Vertex> terminals_;
  Weight terminals_cost_ = 0;
  Hops limit_;
  Problem problem_;
  Root centre_ = 0;
  kernels::PageVector<Hops> floors_;  // As in Groundwork.
  Tree start_;                        // Or empty.
  Tree searched_;                     // What a search has found before the construction, or empty.
  // Set if the clock has cut a recursion short. The solve goes on, and says so at its end.
  std::optional<Status> late_stop_;
  Weight relaxed_bound_ = 0;
  Weight relaxed_cost_ = 0;
};

}  // namespace orbweave::shallow
