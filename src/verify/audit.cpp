#include "verify/audit.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>
#include <optional>
#include <utility>

namespace orbweave::verify {
namespace {

// Leaves room for a cost that went through a few more operations than its sum, or through text.
constexpr double kLeastRelativeSlack = 1e-12;

// The shortest text that reads back as `value`, so that two different costs never look alike.
std::string text(double value) {
  std::array<char, 32> digits{};
  const bool integral = std::abs(value) <= kMaxTotalWeight && value == std::floor(value);
  const auto format = integral ? std::chars_format::fixed : std::chars_format::general;
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value, format).ptr};
}

bool all_integral(std::span<const Weight> weights) {
  return std::ranges::all_of(weights, [](Weight weight) { return weight == std::floor(weight); });
}

// Asks early for the rows of the edges after `edge`. Without that, looking up a million edges takes
// longer than a time limit can spare. Hubs tend to come first, so the higher end has the shorter
// row.
void fetch_ahead(const Graph& graph, std::span<const Edge> edges, const Edge& edge) {
  constexpr std::size_t kLead = 12;
  const Csr& csr = graph.csr();
  const auto end_ahead = [&](std::size_t lead) {
    const auto index = static_cast<std::size_t>(&edge - edges.data()) + lead;
    return std::min(edges[std::min(index, edges.size() - 1)].v, graph.vertex_count());
  };
  __builtin_prefetch(&csr.offsets[end_ahead(2 * kLead)]);
  __builtin_prefetch(csr.heads.data() + csr.offsets[end_ahead(kLead)]);
  __builtin_prefetch(csr.edge_weights.data() + csr.offsets[end_ahead(kLead)]);
}

}  // namespace

Audit::Audit(const Graph& graph, const Required& required, const Result& answer,
             const VerifyOptions& options)
    : graph_(graph), answer_(answer), options_(options), chosen_(graph.vertex_count()) {
  check_vertices();
  check_edges();
  check_scope(required);
}

void Audit::check_vertices() {
  for (const Vertex v : answer_.vertices) {
    if (!exists(v)) return fail("the vertex " + describe(v) + " is not in the graph");
    if (chosen_[v]) return fail("the vertex " + describe(v) + " is listed twice");
    chosen_[v] = true;
  }
}

void Audit::check_edges() {
  if (failed()) return;
  for (const Edge& edge : answer_.edges) {
    fetch_ahead(graph_, answer_.edges, edge);
    if (!graph_.edge_weight(edge.v, edge.u)) return fail(describe(edge) + " is not in the graph");
    for (const Vertex end : {edge.u, edge.v}) {
      if (chosen_[end]) continue;
      return fail(describe(edge) + " ends in " + describe(end) + ", which the answer leaves out");
    }
  }
}

void Audit::check_scope(const Required& required) {
  if (failed()) return;
  for (const Vertex v : required.vertices.value_or(std::span<const Vertex>())) {
    if (exists(v)) continue;
    return fail("the " + std::string(required.role) + " " + describe(v) + " is not in the graph");
  }
  scope_ = Scope(graph_, required.vertices, options_.components);
  for (const Vertex v : answer_.vertices) {
    if (scope_.contains(v)) continue;
    return fail("the vertex " + describe(v) + " lies in a component that needs no answer");
  }
}

void Audit::expect_terminals(std::span<const Vertex> terminals) {
  if (failed()) return;
  for (const Vertex v : terminals) {
    if (chosen_[v] || !scope_.contains(v)) continue;
    return fail("the terminal " + describe(v) + " is not in the answer");
  }
}

void Audit::expect_spanning() {
  if (failed()) return;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (chosen_[v] || !scope_.contains(v)) continue;
    return fail("the answer does not span the vertex " + describe(v));
  }
}

void Audit::expect_forest() {
  if (failed()) return;
  separate_all();
  for (const Edge& edge : answer_.edges) {
    if (!join(edge.u, edge.v)) return fail(describe(edge) + " closes a cycle, or is listed twice");
  }
}

void Audit::expect_trees() {
  expect_forest();
  if (answer_.vertices.empty()) fail("the answer has no vertices");
  check_one_root_per_part();
}

void Audit::expect_connected_sets() {
  if (!answer_.edges.empty()) fail("the answer has edges, but must be a set of vertices");
  if (failed()) return;
  separate_all();
  for (const Vertex u : answer_.vertices) {
    for (const Vertex v : graph_.neighbours(u)) {
      if (v < u && chosen_[v]) join(u, v);
    }
  }
  check_one_root_per_part();
}

void Audit::check_one_root_per_part() {
  if (failed()) return;
  std::vector<Vertex> first_in_part(graph_.vertex_count(), kNoVertex);
  for (const Vertex v : answer_.vertices) {
    Vertex& first = first_in_part[scope_.part(v)];
    if (first == kNoVertex) first = v;
    if (root(v) == root(first)) continue;
    return fail("the answer does not connect " + describe(first) + " and " + describe(v));
  }
}

void Audit::expect_inner_vertices() {
  if (failed()) return;
  std::vector<bool> listed(graph_.vertex_count());
  for (const Vertex v : answer_.inner_vertices) {
    if (!holds(v)) return fail("the inner vertex " + describe(v) + " is not in the answer");
    if (listed[v]) return fail("the inner vertex " + describe(v) + " is listed twice");
    listed[v] = true;
  }
  std::vector<Vertex> degree(graph_.vertex_count());
  for (const Edge& edge : answer_.edges) {
    ++degree[edge.u];
    ++degree[edge.v];
  }
  for (const Vertex v : answer_.vertices) {
    if (listed[v] == (degree[v] >= 2)) continue;
    return fail("the vertex " + describe(v) + " has degree " + std::to_string(degree[v]) +
                (listed[v] ? ", but is listed as inner" : ", but is not listed as inner"));
  }
}

void Audit::charge_vertices(std::span<const Vertex> vertices, Weight unweighted) {
  if (failed()) return;
  for (const Vertex v : vertices) {
    cost_ += graph_.has_vertex_weights() ? graph_.vertex_weight(v) : unweighted;
  }
  charge_count_ += vertices.size();
  has_integral_prices_ &= graph_.has_integer_weights() || all_integral(graph_.csr().vertex_weights);
}

void Audit::charge_edges(std::span<const Edge> edges) {
  if (failed()) return;
  for (const Edge& edge : edges) {
    fetch_ahead(graph_, edges, edge);
    cost_ += graph_.edge_weight(edge.v, edge.u).value();
  }
  charge_count_ += edges.size();
  has_integral_prices_ &= graph_.has_integer_weights() || all_integral(graph_.csr().edge_weights);
}

Verdict Audit::settle() {
  if (!checks_claims()) return verdict_;
  check_cost();
  check_claims();
  return verdict_;
}

void Audit::check_cost() {
  // Written so that a NaN fails.
  if (std::abs(answer_.cost - cost_) <= rounding_slack(cost_)) return;
  fail("the stated cost is " + text(answer_.cost) + ", but the answer costs " + text(cost_));
}

void Audit::check_claims() {
  if (failed()) return;
  const Weight cost = answer_.cost;
  const Weight bound = answer_.lower_bound;
  if (answer_.status > Status::kMemoryLimit) return fail("the status is not a known one");
  if (!std::isfinite(bound)) return fail("the lower bound is " + text(bound));
  if (bound > cost + rounding_slack(cost)) {
    return fail("the lower bound " + text(bound) + " is above the cost " + text(cost));
  }
  // With integral weights the optimum is integral too, so a bound proves as much as its ceiling.
  const Weight proven = has_integral_prices_ ? std::ceil(bound) : bound;
  if (answer_.status == Status::kOptimal && proven < cost - rounding_slack(cost)) {
    return fail("the status is optimal, but the lower bound " + text(bound) +
                " is below the cost " + text(cost));
  }
  if (const auto factor = answer_.guarantee; factor && !(std::isfinite(*factor) && *factor >= 1)) {
    fail("the guarantee " + text(*factor) + " is not a factor of 1 or more");
  }
}

void Audit::fail(std::string fault) {
  if (!failed()) verdict_.fault = std::move(fault);
}

void Audit::separate_all() {
  parent_.resize(graph_.vertex_count());
  std::iota(parent_.begin(), parent_.end(), Vertex{0});
}

bool Audit::join(Vertex u, Vertex v) {
  const Vertex a = root(u);
  const Vertex b = root(v);
  parent_[std::max(a, b)] = std::min(a, b);
  return a != b;
}

// Path splitting alone keeps this to O(log n), amortised.
Vertex Audit::root(Vertex v) {
  while (parent_[v] != v) v = std::exchange(parent_[v], parent_[parent_[v]]);
  return v;
}

// How far two orders of adding up the answer's weights can differ. Sums of integers are exact
// up to `kMaxTotalWeight`, which only a walk that repeats its edges can pass.
Weight Audit::rounding_slack(Weight sum) const {
  if (has_integral_prices_ && sum <= kMaxTotalWeight) return 0;
  const auto terms = static_cast<double>(charge_count_);
  return sum * std::max(kLeastRelativeSlack, terms * std::numeric_limits<Weight>::epsilon());
}

// The caller's namer need only know the vertices that exist.
std::string Audit::describe(Vertex v) const {
  if (!exists(v)) return "with index " + std::to_string(v);
  return options_.name ? options_.name(v) : std::to_string(v);
}

std::string Audit::describe(const Edge& edge) const {
  const auto end = [&](Vertex v) { return (exists(v) ? "" : "a vertex ") + describe(v); };
  return "the edge from " + end(edge.u) + " to " + end(edge.v);
}

}  // namespace orbweave::verify
