#include "prize/limits/proof.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "prize/bound/ascent.hpp"
#include "prize/limits/construct.hpp"
#include "prize/limits/extended_forest.hpp"
#include "prize/limits/knapsack.hpp"
#include "prize/limits/relaxation.hpp"
#include "prize/pruning.hpp"
#include "prize/steiner_problem.hpp"
#include "solve/size_limit.hpp"
#include "solve/vertices.hpp"

namespace orbweave::prize {
namespace {

// One dual ascent on the relaxation.
class RelaxedAscent {
 public:
  RelaxedAscent(const LimitedProblem& problem, Multipliers multipliers, Weight ceiling,
                WorkBudget& budget)
      : problem_(problem),
        relaxation_(problem, multipliers.spending, budget),
        graph_(relaxation_.graph()),
        all_(SteinerProblem::of_all(graph_, budget)),
        steiner_(all_.graph()) {
    const Weight relaxed_ceiling = relaxation_.relaxed(ceiling);
    if (graph_.terminals.empty() || relaxed_ceiling <= 0) return;
    // The reduced-cost tests know a root or entries, but not both.
    const bool is_one_tree = problem.trees == 1;
    const auto trees = static_cast<std::uint32_t>(std::min(problem.trees, graph_.terminals.size()));
    ascent_.emplace(start_ascent(
        graph_, steiner_, is_one_tree ? any_root(graph_, budget) : kNoVertex, relaxed_ceiling,
        budget, trees,
        is_one_tree ? std::nullopt : std::optional(multipliers.tree / multipliers.spending)));
    const runtime::Tuning::Steiner& tuning = budget.tuning().steiner;
    const bool is_hurried = budget.context().preset != Preset::kStrong &&
                            !budget.context().completes_proof &&
                            graph_.size() > tuning.most_pooled_whole_size;
    ascent_->ascend(
        (is_hurried ? tuning.ascent_steps_per_item : tuning.strong_ascent_steps_per_item) *
            graph_.size(),
        budget);
  }

  // Up to rounding. It may be negative.
  [[nodiscard]] Weight bound() const {
    return relaxation_.unrelaxed(ascent_ ? ascent_->bound() : 0);
  }

  // Lists the vertices that every solution of at most the cutoff holds, and those that none needs.
  void decide(Weight cutoff, std::vector<Vertex>& required, std::vector<Vertex>& ruled_out,
              WorkBudget& budget) && {
    if (!ascent_ || relaxation_.relaxed(cutoff) < ascent_->bound()) return;
    const steiner::ReducedCostTests tests(steiner_, std::move(*ascent_).conclude(),
                                          relaxation_.relaxed(cutoff), budget);
    if (budget.stopped()) return;
    // Under a budget, a terminal that the netting has left without a prize may yet be a leaf.
    const bool knows_leaves =
        !problem_.allowance || graph_.terminals.size() == problem_.graph.terminals.size();
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
      if (graph_.is_required(v)) continue;
      if (!graph_.is_terminal(v)) {
        if (knows_leaves && tests.from_root(v) + tests.to_terminal(v) > tests.room())
          ruled_out.push_back(v);
      } else if (tests.unspent_prize(v) > tests.room()) {
        required.push_back(v);
      } else if (tests.from_root(v) > tests.room()) {
        ruled_out.push_back(v);
      }
    }
  }

 private:
  const LimitedProblem& problem_;
  Relaxation relaxation_;
  PrizeView graph_;
  SteinerProblem all_;
  steiner::SteinerView steiner_;
  std::optional<bound::DualAscent> ascent_;
};

class LimitedNode final : public bound::Node {
 public:
  LimitedNode(const LimitedProblem& problem, Multipliers multipliers, Weight bound)
      : whole_(problem),
        vertices_(problem.graph.vertex_count()),
        compass_(problem, multipliers, kFactor),
        bound_(bound) {
    std::iota(vertices_.begin(), vertices_.end(), Vertex{0});
    std::erase_if(vertices_, [&](Vertex v) { return !problem.affords(problem.graph.weight(v)); });
  }

  List advance(bound::Standing& standing, std::size_t /*lane*/, WorkBudget& budget) override {
    budget.spend(kStepsToBegin + whole_.graph.terminals.size() / 2);
    const Weight outside = prizes_left_out(whole_.graph, vertices_, budget.team());
    bound_ = std::max(bound_, outside);
    if (!std::ranges::includes(vertices_, required_)) bound_ = kRequired;
    if (standing.is_met_by(bound_)) return {};

    const Subproblem part(whole_, vertices_, required_, budget);
    const LimitedProblem& problem = part.problem();
    // Without a prize, no solution beats the best lone vertex.
    if (problem.graph.terminals.empty()) bound_ = kRequired;
    if (bound_ == kRequired || drops_far_vertices(part, budget)) return {};
    if (ascents_ > compass_.direction_count()) return branch(part, standing, budget);

    RelaxedAscent ascent(problem, compass_.next(), standing.ceiling - outside, budget);
    ++ascents_;
    compass_.note(outside + ascent.bound());
    bound_ = std::max(bound_, standing.tolerance.safe_bound(outside + ascent.bound()));
    if (standing.is_met_by(bound_)) return {};
    std::vector<Vertex> required;
    std::vector<Vertex> ruled_out;
    std::move(ascent).decide(standing.cutoff() - outside, required, ruled_out, budget);
    if (8 * (required.size() + ruled_out.size()) > vertices_.size()) ascents_ = 0;
    required_ = united(required_, part.lift(std::move(required)));
    ruled_out = part.lift(std::move(ruled_out));
    std::erase_if(vertices_, [&](Vertex v) { return std::ranges::binary_search(ruled_out, v); });
    return {};
  }

  [[nodiscard]] Weight bound() const override { return bound_; }
  [[nodiscard]] std::size_t bytes() const override {
    return sizeof(*this) + sizeof(Vertex) * (vertices_.capacity() + required_.capacity());
  }

 private:
  static constexpr double kFactor = 1.2;
  static constexpr Steps kStepsToBegin = 2000;  // For the allocations.

  // One tree lies within the budget of each vertex that it must hold. No multiplier sees that.
  [[nodiscard]] bool drops_far_vertices(const Subproblem& part, WorkBudget& budget) {
    const LimitedProblem& problem = part.problem();
    if (ascents_ > 0 || problem.trees > 1) return false;
    const Vertex root = any_root(problem.graph, budget);
    if (root == kNoVertex) return false;
    const double error = Tolerance::relative_error(vertices_.size());
    const Weight reach = problem.reach() * (1 + error) - problem.graph.weight(root);
    const ExtendedForest ball(problem.graph, {{root}}, reach, {vertices_.size()}, budget);
    if (budget.stopped() || ball.forest().vertices.size() == vertices_.size()) return false;
    vertices_ = part.lift(solve::without_repeats(ball.forest().vertices));
    return true;
  }

  // Under a budget the terminals decide the cost, so they go first. Otherwise it takes a fork of
  // the forest that the moats suggest.
  [[nodiscard]] List branch(const Subproblem& part, bound::Standing& standing, WorkBudget& budget) {
    const LimitedProblem& problem = part.problem();
    const PrizeView& graph = problem.graph;
    const Forest grown = Relaxation(problem, compass_.best().spending, budget).grow(budget).forest;
    const Forest pruned =
        problem.forest_of(prune_to_limits(problem, grown, budget).vertices, budget);
    standing.offer(whole_.solution_of(part.lift(pruned.vertices), budget));

    std::vector<Vertex> degrees(graph.vertex_count());
    for (const Vertex v : pruned.vertices) degrees[v] = 1;
    for (const Edge& edge : pruned.edges) {
      for (const Vertex end : {edge.u, edge.v}) ++degrees[pruned.vertices[end]];
    }
    const auto rank = [&](Vertex v) {
      return std::tuple(problem.allowance ? graph.prizes[v] : 0, degrees[v], graph.prizes[v],
                        graph.degree(v));
    };
    Vertex chosen = kNoVertex;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (!graph.is_required(v) && (chosen == kNoVertex || rank(v) > rank(chosen))) chosen = v;
    }
    if (chosen == kNoVertex) {
      standing.offer(whole_.solution_of(vertices_, budget));
      bound_ = kRequired;
      return {};
    }

    ascents_ = 0;
    compass_ = CompassSearch(whole_, compass_.best(), kFactor);
    auto with = std::make_unique<LimitedNode>(*this);
    auto without = std::make_unique<LimitedNode>(*this);
    with->required_ = united(required_, {&vertices_[chosen], 1});
    without->vertices_.erase(without->vertices_.begin() + chosen);
    List sides;
    sides.push_back(std::move(with));
    sides.push_back(std::move(without));
    return sides;
  }

  const LimitedProblem& whole_;
  std::vector<Vertex> vertices_;  // Those that are not ruled out. Both lists ascend.
  std::vector<Vertex> required_;
  CompassSearch compass_;
  int ascents_ = 0;  // Since it was last made much smaller.
  Weight bound_;
};

}  // namespace

// Directions 0 and 1 raise and lower the multiplier on spending, and 2 and 3 that on trees.
CompassSearch::CompassSearch(const LimitedProblem& problem, Multipliers first, double factor)
    : first_direction_(problem.allowance ? 0 : 2),
      end_direction_(problem.trees > 1 ? 4 : 2),
      best_(first),
      factor_(factor),
      direction_(first_direction_) {}

Multipliers CompassSearch::next() const {
  Multipliers moved = best_;
  if (!best_value_) return moved;
  double& one = direction_ < 2 ? moved.spending : moved.tree;
  one = std::clamp(direction_ % 2 == 0 ? one * factor_ : one / factor_, 1 / Multipliers::kMost,
                   Multipliers::kMost);
  return moved;
}

void CompassSearch::note(Weight value) {
  if (!best_value_ || value > *best_value_) {
    best_ = next();
    best_value_ = value;
    failures_ = 0;
    if (++gains_ > 3) factor_ = std::min(factor_ * factor_, 0x1p10);
    return;
  }
  gains_ = 0;
  if (++direction_ == end_direction_) direction_ = first_direction_;
  if (++failures_ % direction_count() == 0) factor_ = std::sqrt(factor_);
}

bool CompassSearch::has_converged() const noexcept {
  return factor_ < 1.01;
}

Weight LimitedProof::ascend(Weight ceiling, WorkBudget& budget) {
  while (!compass_.has_converged() && !problem_.tolerance.meets(bound_, ceiling)) {
    const Weight reached = RelaxedAscent(problem_, compass_.next(), ceiling, budget).bound();
    compass_.note(reached);
    bound_ = std::max(bound_, problem_.tolerance.safe_bound(reached));
    if (budget.exhausted()) break;
  }
  return problem_.tolerance.tighten(bound_, ceiling);
}

search::BoundResult LimitedProof::advance(Weight ceiling, WorkBudget& budget) {
  if (!compass_.has_converged() || !branches_)
    return {.bound = ascend(ceiling, budget), .is_final = !branches_ && compass_.has_converged()};
  if (!nodes_) nodes_.emplace(std::make_unique<LimitedNode>(problem_, compass_.best(), bound_));
  bound::Standing standing{ceiling, problem_.tolerance};
  nodes_->run_round(standing, solve::byte_limit(budget.context()) / 4, budget);
  return {.bound = problem_.tolerance.tighten(nodes_->bound(), standing.ceiling),
          .found = std::move(standing.best),
          .is_final = nodes_->open_count() == 0};
}

}  // namespace orbweave::prize
