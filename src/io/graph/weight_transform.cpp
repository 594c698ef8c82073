#include "io/graph/weight_transform.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "graph/weights.hpp"

namespace orbweave::io {
namespace {

/// A value is in the domain of a formula just if the result is a valid weight.
struct CostFormula {
  WeightTransform transform;
  std::string_view name;
  std::string_view text;
  std::string_view domain;
  Weight (*cost_of)(double value);
};

constexpr auto kCostFormulas = std::to_array<CostFormula>({
    {WeightTransform::kOneMinus, "one-minus", "1 - x", "from 0 to 1",
     [](double value) { return 1 - value; }},
    {WeightTransform::kNegLog, "neg-log", "-ln x", "above 0 and at most 1",
     [](double value) { return -std::log(value); }},
    {WeightTransform::kInverse, "inverse", "1 / x", "of 2^-53 or more",
     [](double value) { return 1 / value; }},
});

[[noreturn]] void reject_edge_value(const CostFormula& formula, const Edge& edge,
                                    const Labels& labels) {
  throw InputError(fmt::format(
      "{} has the value {}, but --weight-transform {} takes values {}; {}",
      describe_edge(labels.name(edge.u), labels.name(edge.v)), edge.weight, formula.name,
      formula.domain,
      edge.weight > 1 ? "inverse takes larger ones, such as STRING's scores of up to 1000"
                      : "one-minus takes this one, or else leave such edges out"));
}

}  // namespace

void transform_weights(WeightTransform transform, GraphListing& listing) {
  const auto* const formula = std::ranges::find(kCostFormulas, transform, &CostFormula::transform);
  if (formula == kCostFormulas.end()) throw InputError("there is no such weight transform");
  if (!listing.has_edge_values) {
    throw InputError(
        fmt::format("--weight-transform needs values on the edges, and {}",
                    listing.instance.distance ? "this is a point set" : "these have none"));
  }
  for (Edge& edge : listing.edges.span()) {
    if (edge.u == edge.v) continue;  // A loop is dropped, whatever its value.
    const Weight cost = graph::without_negative_zero(formula->cost_of(edge.weight));
    if (!graph::is_valid(cost)) reject_edge_value(*formula, edge, listing.instance.labels);
    edge.weight = cost;
  }
  listing.instance.notes.push_back(
      fmt::format("took {} as the cost of an edge with the value x", formula->text));
}

}  // namespace orbweave::io
