#include "verify/audit.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "kernels/rows.hpp"
#include "runtime/threads.hpp"

namespace orbweave::verify {
namespace {

// Leaves room for a cost that went through a few more operations than its sum, or through text.
constexpr double kLeastRelativeSlack = 1e-12;

// Below this many items, starting a team takes longer than the checks.
constexpr std::size_t kLeastItemsForTeam = 2 * kernels::kBlockSize;

// Asks early for the rows of the edges after `index`. Without that, looking up a million edges
// takes longer than a time limit can spare. Hubs tend to come first, so the higher end has the
// shorter row.
void fetch_ahead(const Graph& graph, std::span<const Edge> edges, std::size_t index) {
  constexpr std::size_t kLead = 12;
  const Csr& csr = graph.csr();
  const auto end_ahead = [&](std::size_t lead) {
    return std::min(edges[std::min(index + lead, edges.size() - 1)].v, graph.vertex_count());
  };
  __builtin_prefetch(&csr.offsets[end_ahead(2 * kLead)]);
  __builtin_prefetch(csr.heads.data() + csr.offsets[end_ahead(kLead)]);
  __builtin_prefetch(csr.edge_weights.data() + csr.offsets[end_ahead(kLead)]);
}

}  // namespace

std::string text(double value) {
  std::array<char, 32> digits{};
  const bool integral = std::abs(value) <= kMaxTotalWeight && value == std::floor(value);
  const auto format = integral ? std::chars_format::fixed : std::chars_format::general;
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), value, format).ptr};
}

// Sums of integers are exact up to `kMaxTotalWeight`, which only a walk that repeats its edges can
// pass.
Weight rounding_slack(Weight size, std::size_t term_count, bool are_integral) {
  if (are_integral && size <= kMaxTotalWeight) return 0;
  const auto terms = static_cast<double>(term_count);
  return size * std::max(kLeastRelativeSlack, terms * std::numeric_limits<Weight>::epsilon());
}

Verdict Audit::run(const Graph& graph, const Required& required, const Result& answer,
                   const VerifyOptions& options, kernels::FunctionRef<void(Audit&)> checks) {
  const bool is_small = graph.vertex_count() + answer.edges.size() < kLeastItemsForTeam;
  Verdict verdict;
  runtime::with_team(is_small ? 1 : options.threads, /*pin=*/false, [&](const kernels::Team& team) {
    Audit audit(team, graph, answer, options);
    audit.check_vertices();
    audit.check_edges();
    audit.check_scope(required);
    checks(audit);
    if (audit.checks_claims()) {
      audit.check_cost();
      audit.check_claims();
    }
    verdict = std::move(audit.verdict_);
  });
  return verdict;
}

// Makes `marks` those of `vertices`, or returns the first that is not allowed or comes again.
template <typename IsAllowed>
std::optional<Vertex> Audit::mark_each_once(std::span<const Vertex> vertices, Marks& marks,
                                            const IsAllowed& is_allowed) const {
  marks = kernels::filled<std::uint8_t>(team_, slots_.count(), 0);
  const auto is_faulty = [&](Vertex v) {
    return !is_allowed(v) ||
           std::atomic_ref(marks[slots_[v]]).exchange(1, std::memory_order_relaxed) != 0;
  };
  if (!first_faulty_of(vertices, is_faulty)) return std::nullopt;
  std::ranges::fill(marks, 0);
  return *std::ranges::find_if(vertices, is_faulty);
}

void Audit::check_vertices() {
  const auto v = mark_each_once(answer_.vertices, chosen_, [&](Vertex u) { return exists(u); });
  if (!v) return;
  fail("the vertex " + describe(*v) + (exists(*v) ? " is listed twice" : " is not in the graph"));
}

void Audit::check_edges() {
  const std::span<const Edge> edges = answer_.edges;
  edge_prices_.resize(edges.size());
  const auto faulty = first_faulty(edges.size(), [&](std::size_t index) {
    fetch_ahead(graph_, edges, index);
    const std::optional<Weight> price = graph_.edge_weight(edges[index].v, edges[index].u);
    edge_prices_[index] = price.value_or(0);
    return !price || !holds(edges[index].u) || !holds(edges[index].v);
  });
  if (!faulty) return;
  const Edge& edge = edges[*faulty];
  if (!graph_.edge_weight(edge.v, edge.u)) return fail(describe(edge) + " is not in the graph");
  fail(describe(edge) + " ends in " + describe(holds(edge.u) ? edge.v : edge.u) +
       ", which the answer leaves out");
}

void Audit::check_scope(const Required& required) {
  if (const auto v = first_faulty_of(required.vertices.value_or(std::span<const Vertex>()),
                                     [&](Vertex u) { return !exists(u); })) {
    fail("the " + std::string(required.role) + " " + describe(*v) + " is not in the graph");
  }
  if (failed()) return;
  scope_ = Scope(team_, graph_, required.vertices, options_.components);
  if (const auto v =
          first_faulty_of(answer_.vertices, [&](Vertex u) { return !scope_.contains(u); }))
    fail("the vertex " + describe(*v) + " lies in a component that needs no answer");
}

void Audit::expect_terminals(std::span<const Vertex> terminals) {
  if (const auto v =
          first_faulty_of(terminals, [&](Vertex u) { return !holds(u) && scope_.contains(u); }))
    fail("the terminal " + describe(*v) + " is not in the answer");
}

void Audit::expect_spanning() {
  if (const auto v = first_faulty_vertex([&](Vertex u) { return !holds(u) && scope_.contains(u); }))
    fail("the answer does not span the vertex " + describe(*v));
}

void Audit::expect_forest() {
  if (failed()) return;
  const std::span<const Edge> edges = answer_.edges;
  const auto closes_cycle = [&](const Edge& edge) {
    return !trees_.join(slots_[edge.u], slots_[edge.v]);
  };
  trees_ = LinkedSets(team_, slots_.count());
  if (!first_faulty(edges.size(), [&](std::size_t index) { return closes_cycle(edges[index]); }))
    return;
  trees_ = LinkedSets(team_, slots_.count());
  fail(describe(*std::ranges::find_if(edges, closes_cycle)) +
       " closes a cycle, or is listed twice");
}

void Audit::expect_trees() {
  expect_forest();
  if (answer_.vertices.empty()) fail("the answer has no vertices");
  check_one_root_per_part();
}

void Audit::expect_connected_sets() {
  if (!answer_.edges.empty()) fail("the answer has edges, but must be a set of vertices");
  if (failed()) return;
  trees_ = LinkedSets(team_, slots_.count());
  kernels::for_rows(team_, graph_.csr().offsets, [&](Vertex u) {
    if (!holds(u)) return;
    for (const Vertex v : graph_.neighbours(u)) {
      if (v < u && holds(v)) trees_.join(slots_[u], slots_[v]);
    }
  });
  check_one_root_per_part();
}

void Audit::check_one_root_per_part() {
  if (failed()) return;
  const std::span<const Vertex> vertices = answer_.vertices;
  // The position of each part's first vertex. They are distinct, so it fits.
  auto firsts = kernels::filled(team_, scope_.part_limit(), kNoVertex);
  kernels::for_indices(team_, vertices.size(), [&](std::size_t index) {
    kernels::write_min(firsts[scope_.part(vertices[index])], static_cast<Vertex>(index));
  });
  const auto first_beside = [&](Vertex v) { return vertices[firsts[scope_.part(v)]]; };
  if (const auto v =
          first_faulty_of(vertices, [&](Vertex u) { return root(u) != root(first_beside(u)); }))
    fail("the answer does not connect " + describe(first_beside(*v)) + " and " + describe(*v));
}

void Audit::expect_inner_vertices() {
  if (failed()) return;
  Marks listed;
  if (const auto v =
          mark_each_once(answer_.inner_vertices, listed, [&](Vertex u) { return holds(u); })) {
    return fail("the inner vertex " + describe(*v) +
                (holds(*v) ? " is listed twice" : " is not in the answer"));
  }
  // Counting stops near 2, so that the threads do not contend for a hub.
  auto degrees = kernels::filled<Vertex>(team_, graph_.vertex_count(), 0);
  kernels::for_indices(team_, answer_.edges.size(), [&](std::size_t index) {
    for (const Vertex end : {answer_.edges[index].u, answer_.edges[index].v}) {
      if (kernels::load_relaxed(degrees[end]) < 2)
        std::atomic_ref(degrees[end]).fetch_add(1, std::memory_order_relaxed);
    }
  });
  const auto v = first_faulty_of(
      answer_.vertices, [&](Vertex u) { return (listed[slots_[u]] != 0) != (degrees[u] >= 2); });
  if (!v) return;
  const auto degree = std::ranges::count_if(
      answer_.edges, [&](const Edge& edge) { return edge.u == *v || edge.v == *v; });
  fail("the vertex " + describe(*v) + " has degree " + std::to_string(degree) +
       (listed[slots_[*v]] != 0 ? ", but is listed as inner" : ", but is not listed as inner"));
}

void Audit::charge_vertices(std::span<const Vertex> vertices, Weight unweighted) {
  if (failed()) return;
  const auto price = [&](std::size_t index) {
    return graph_.has_vertex_weights() ? graph_.vertex_weight(vertices[index]) : unweighted;
  };
  charge(kernels::tabulate<Weight>(team_, vertices.size(), price), graph_.csr().vertex_weights);
}

void Audit::charge_edges() {
  if (!failed()) charge(edge_prices_, graph_.csr().edge_weights);
}

void Audit::charge_steps(std::span<const Edge> steps) {
  if (failed()) return;
  const auto price = [&](std::size_t index) {
    fetch_ahead(graph_, steps, index);
    return graph_.edge_weight(steps[index].v, steps[index].u).value();
  };
  charge(kernels::tabulate<Weight>(team_, steps.size(), price), graph_.csr().edge_weights);
}

// The graph knows whether its own weights are integers, which spares reading them all.
void Audit::charge(std::span<const Weight> prices, std::span<const Weight> all_of_their_kind) {
  charge_others(prices,
                graph_.has_integer_weights() ? std::span<const Weight>() : all_of_their_kind);
}

// Looking the prices up is what takes time. They are added in the order of the answer.
void Audit::charge_others(std::span<const Weight> prices,
                          std::span<const Weight> all_of_their_kind) {
  for (const Weight price : prices) cost_ += price;
  charge_count_ += prices.size();
  const auto has_fraction = [&](std::size_t index) {
    return all_of_their_kind[index] != std::floor(all_of_their_kind[index]);
  };
  has_integral_prices_ &= !first_faulty(all_of_their_kind.size(), has_fraction);
}

void Audit::check_cost() {
  // Written so that a NaN fails.
  if (std::abs(answer_.cost - cost_) <= slack_of(cost_)) return;
  fail("the stated cost is " + text(answer_.cost) + ", but the answer costs " + text(cost_));
}

void Audit::check_claims() {
  if (failed()) return;
  const Weight cost = answer_.cost;
  const Weight bound = answer_.lower_bound;
  if (answer_.status > Status::kMemoryLimit) return fail("the status is not a known one");
  if (!std::isfinite(bound)) return fail("the lower bound is " + text(bound));
  if (bound > cost + slack_of(cost)) {
    return fail("the lower bound " + text(bound) + " is above the cost " + text(cost));
  }
  // With integral weights the optimum is integral too, so a bound proves as much as its ceiling.
  const Weight proven = has_integral_prices_ ? std::ceil(bound) : bound;
  if (answer_.status == Status::kOptimal && proven < cost - slack_of(cost)) {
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
