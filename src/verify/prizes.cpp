// The verifiers of prizes.hpp. What is left out is added up by itself: as the total less what is
// taken, a small cost would be lost in the rounding of a large prize.
#include "orbweave/prizes.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <string>
#include <string_view>

#include "verify/audit.hpp"

namespace orbweave {
namespace {

using verify::Audit;
using verify::text;

/// A sum that knows how far another order of its terms could take it.
class RoundedSum {
 public:
  void add(Weight term) {
    value_ += term;
    size_ += std::abs(term);
    ++term_count_;
    is_integral_ &= term == std::floor(term);
  }

  [[nodiscard]] Weight value() const { return value_; }
  [[nodiscard]] Weight slack() const {
    return verify::rounding_slack(size_, term_count_, is_integral_);
  }

 private:
  Weight value_ = 0;
  Weight size_ = 0;
  std::size_t term_count_ = 0;
  bool is_integral_ = true;
};

RoundedSum sum_over(std::span<const Vertex> vertices, std::span<const Weight> values) {
  RoundedSum sum;
  for (const Vertex v : vertices) sum.add(values[v]);
  return sum;
}

void expect_one_for_each_vertex(Audit& audit, const Graph& graph, std::span<const Weight> values,
                                std::string_view things) {
  if (values.size() == graph.vertex_count()) return;
  audit.fail("there are " + std::to_string(values.size()) + " " + std::string(things) + " for " +
             std::to_string(graph.vertex_count()) + " vertices");
}

/// `verb` is what the answer does to the amount, as in "collects".
void expect_stated(Audit& audit, std::optional<Weight> stated, Weight actual, Weight slack,
                   std::string_view verb) {
  // Written so that a NaN fails.
  if (!audit.checks_claims() || !stated || std::abs(*stated - actual) <= slack) return;
  audit.fail("the answer " + std::string(verb) + " " + text(actual) + ", but states " +
             text(*stated));
}

void expect_few_trees(Audit& audit, const Result& answer, std::uint32_t most) {
  if (most == 1) return audit.expect_trees();
  audit.expect_forest();
  if (answer.vertices.empty()) audit.fail("the answer has no vertices");
  if (audit.failed()) return;
  if (const std::size_t trees = answer.vertices.size() - answer.edges.size(); trees > most) {
    audit.fail("the answer has " + std::to_string(trees) + " trees, and may have " +
               std::to_string(most));
  }
}

void expect_spending(Audit& audit, const Graph& graph, const Result& answer,
                     std::optional<Weight> budget) {
  RoundedSum spent = sum_over(answer.vertices, graph.csr().vertex_weights);
  for (const Weight price : audit.edge_prices()) spent.add(price);
  if (budget && !(spent.value() <= *budget + spent.slack())) {
    audit.fail("the answer spends " + text(spent.value()) + ", and the budget is " + text(*budget));
  }
  expect_stated(audit, answer.spent, spent.value(), spent.slack(), "spends");
}

/// A solver may come to the weight and its bound from the sum of all gains, and so with its
/// rounding.
void expect_weight(Audit& audit, std::span<const Weight> weights, const Result& answer) {
  RoundedSum gains;
  for (const Weight weight : weights) gains.add(std::max(weight, 0.0));
  const RoundedSum taken = sum_over(answer.vertices, weights);
  const Weight slack = gains.slack() + taken.slack();
  expect_stated(audit, answer.weight, taken.value(), slack, "weighs");

  if (!audit.checks_claims() || !answer.upper_bound) return;
  const Weight bound = *answer.upper_bound;
  const std::string figures = text(bound) + (bound < taken.value() ? " is below" : " is above") +
                              " the weight " + text(taken.value());
  if (!std::isfinite(bound)) return audit.fail("the upper bound is " + text(bound));
  if (bound < taken.value() - slack) return audit.fail("the upper bound " + figures);
  const bool is_integral =
      std::ranges::all_of(weights, [](Weight w) { return w == std::floor(w); });
  const Weight proven = is_integral ? std::floor(bound) : bound;
  if (answer.status == Status::kOptimal && proven > taken.value() + 2 * slack)
    audit.fail("the status is optimal, but the upper bound " + figures);
}

}  // namespace

Verdict verify_prize_collecting_tree(const Graph& graph, std::span<const Weight> prizes,
                                     const PrizeConstraints& constraints, const Result& answer,
                                     const VerifyOptions& options) {
  const auto checks = [&](Audit& audit) {
    expect_one_for_each_vertex(audit, graph, prizes, "prizes");
    if (constraints.root && !audit.holds(*constraints.root))
      audit.fail("the root " + audit.describe(*constraints.root) + " is not in the answer");
    audit.expect_terminals(constraints.terminals);
    expect_few_trees(audit, answer, constraints.trees);
    if (audit.failed()) return;

    expect_spending(audit, graph, answer, constraints.budget);
    const RoundedSum collected = sum_over(answer.vertices, prizes);
    expect_stated(audit, answer.collected, collected.value(), collected.slack(), "collects");
    if (!constraints.budget) {
      audit.charge_vertices(answer.vertices);
      audit.charge_edges();
    }
    const auto forgone = [&](std::size_t v) {
      return audit.holds(static_cast<Vertex>(v)) ? 0 : prizes[v];
    };
    audit.charge_others(kernels::tabulate<Weight>(audit.team(), prizes.size(), forgone), prizes);
  };
  return Audit::run(graph, {constraints.terminals, "terminal"}, answer,
                    verify::for_whole_graph(options), checks);
}

Verdict verify_max_weight_subgraph(const Graph& graph, std::span<const Weight> weights,
                                   const Result& answer, const VerifyOptions& options) {
  const auto checks = [&](Audit& audit) {
    expect_one_for_each_vertex(audit, graph, weights, "weights");
    if (answer.vertices.empty()) audit.fail("the answer has no vertices");
    audit.expect_connected_sets();
    if (audit.failed()) return;

    expect_weight(audit, weights, answer);
    const auto loss = [&](std::size_t v) {
      return std::max(audit.holds(static_cast<Vertex>(v)) ? -weights[v] : weights[v], 0.0);
    };
    audit.charge_others(kernels::tabulate<Weight>(audit.team(), weights.size(), loss), weights);
  };
  return Audit::run(graph, verify::kEveryVertex, answer, verify::for_whole_graph(options), checks);
}

}  // namespace orbweave
