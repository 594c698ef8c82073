// The checks that the verifiers of all problems are made of. They share only the parallel loops
// with the solvers, so that no one fault can both make a wrong answer and hide it.
//
// A large answer is checked by a team. A fault is always the first that one loop would meet: where
// that depends on the order, the team only finds out whether there is one, and a loop names it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "kernels/function_ref.hpp"
#include "kernels/parallel.hpp"
#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/result.hpp"
#include "verify/linked_sets.hpp"
#include "verify/scope.hpp"
#include "verify/slots.hpp"

namespace orbweave::verify {

/// The vertices whose components an answer must serve.
struct Required {
  std::optional<std::span<const Vertex>> vertices;  ///< Unset for all of them.
  std::string_view role;                            ///< What a fault calls one of them.
};

inline constexpr Required kEveryVertex = {};

/// The shortest text that reads back as `value`, so that two different costs never look alike.
[[nodiscard]] std::string text(double value);

/// How far two orders of adding up `term_count` weights can differ, if their sizes come to `size`.
[[nodiscard]] Weight rounding_slack(Weight size, std::size_t term_count, bool are_integral);

/// `options` for a problem that takes a disconnected graph as it is.
[[nodiscard]] inline VerifyOptions for_whole_graph(VerifyOptions options) {
  options.components = Components::kOne;
  return options;
}

/// Examines one answer, which may hold anything. Each check takes near-linear time, and does
/// nothing once a fault is known, so it may rely on all the checks before it.
class Audit {
 public:
  /// Checks that the required vertices exist, and that the answer is a subgraph of the scope: its
  /// vertices lie there and are distinct, and its edges exist and end in them. Then it calls
  /// `checks`. Last, the stated cost must be the sum of the charges, and the status, the lower
  /// bound and the guarantee consistent with it.
  [[nodiscard]] static Verdict run(const Graph& graph, const Required& required,
                                   const Result& answer, const VerifyOptions& options,
                                   kernels::FunctionRef<void(Audit&)> checks);

  /// The answer holds those of them that lie in the scope.
  void expect_terminals(std::span<const Vertex> terminals);
  /// The answer holds every vertex of the scope.
  void expect_spanning();
  /// No cycle and no repeated edge.
  void expect_forest();
  /// A forest that is not empty, and has no two trees in one part.
  void expect_trees();
  /// No edges, and vertices that induce no two components in one part.
  void expect_connected_sets();
  /// `inner_vertices` are those of degree two or more.
  void expect_inner_vertices();

  // Each of these adds to what the answer costs. What it is given must be in the graph.
  /// `unweighted` is the price of a vertex in a graph with no vertex weights.
  void charge_vertices(std::span<const Vertex> vertices, Weight unweighted = 0);
  /// The answer's own.
  void charge_edges();
  void charge_steps(std::span<const Edge> steps);
  /// Prices that are not the graph's. Some answer could be charged any of `all_of_their_kind`.
  void charge_others(std::span<const Weight> prices, std::span<const Weight> all_of_their_kind);

  // For the checks that one problem alone needs.
  /// Records a fault, unless one is known.
  void fail(std::string fault);
  [[nodiscard]] bool failed() const noexcept { return !verdict_.ok(); }
  [[nodiscard]] bool checks_claims() const noexcept { return options_.check_claims; }
  [[nodiscard]] const kernels::Team& team() const noexcept { return team_; }
  [[nodiscard]] const Scope& scope() const noexcept { return scope_; }
  /// What the graph asks for each of the answer's edges.
  [[nodiscard]] std::span<const Weight> edge_prices() const noexcept { return edge_prices_; }
  /// Whether `v`, which may be any number, is among the answer's vertices.
  [[nodiscard]] bool holds(Vertex v) const { return exists(v) && chosen_[slots_[v]] != 0; }
  /// The vertex that stands for the tree of `v`, or `v` if it is in none. `expect_forest` must have
  /// passed.
  [[nodiscard]] Vertex root(Vertex v) {
    return holds(v) ? slots_.vertex_at(trees_.root(slots_[v])) : v;
  }
  [[nodiscard]] std::string describe(Vertex v) const;
  [[nodiscard]] std::string describe(const Edge& edge) const;

  /// The lowest index below `count` that `is_faulty`, which the team asks in any order. There is
  /// none once a fault is known.
  template <typename IsFaulty>
  [[nodiscard]] std::optional<std::size_t> first_faulty(std::size_t count,
                                                        const IsFaulty& is_faulty) const {
    if (failed()) return std::nullopt;
    std::size_t first = count;
    kernels::for_blocks(team_, count, [&](std::size_t begin, std::size_t end) {
      if (kernels::load_relaxed(first) < begin) return;
      while (begin < end && !is_faulty(begin)) ++begin;
      if (begin < end) kernels::write_min(first, begin);
    });
    return first < count ? std::optional(first) : std::nullopt;
  }
  /// The same among some vertices, and among all.
  template <typename IsFaulty>
  [[nodiscard]] std::optional<Vertex> first_faulty_of(std::span<const Vertex> vertices,
                                                      const IsFaulty& is_faulty) const {
    const auto index =
        first_faulty(vertices.size(), [&](std::size_t at) { return is_faulty(vertices[at]); });
    return index ? std::optional(vertices[*index]) : std::nullopt;
  }
  template <typename IsFaulty>
  [[nodiscard]] std::optional<Vertex> first_faulty_vertex(const IsFaulty& is_faulty) const {
    const auto index = first_faulty(
        graph_.vertex_count(), [&](std::size_t v) { return is_faulty(static_cast<Vertex>(v)); });
    return index ? std::optional(static_cast<Vertex>(*index)) : std::nullopt;
  }

 private:
  using Marks = kernels::PageVector<std::uint8_t>;

  Audit(const kernels::Team& team, const Graph& graph, const Result& answer,
        const VerifyOptions& options)
      : team_(team),
        graph_(graph),
        answer_(answer),
        options_(options),
        slots_(answer.vertices, graph.vertex_count()) {}

  template <typename IsAllowed>
  [[nodiscard]] std::optional<Vertex> mark_each_once(std::span<const Vertex> vertices, Marks& marks,
                                                     const IsAllowed& is_allowed) const;
  void check_vertices();
  void check_edges();
  void check_scope(const Required& required);
  void check_one_root_per_part();
  void check_cost();
  void check_claims();

  void charge(std::span<const Weight> prices, std::span<const Weight> all_of_their_kind);

  [[nodiscard]] bool exists(Vertex v) const noexcept { return v < graph_.vertex_count(); }
  [[nodiscard]] Weight slack_of(Weight cost) const {
    return rounding_slack(cost, charge_count_, has_integral_prices_);
  }

  const kernels::Team& team_;
  const Graph& graph_;
  const Result& answer_;
  const VerifyOptions& options_;
  Slots slots_;
  Scope scope_;
  Marks chosen_;                             // By slot, as `trees_` is.
  kernels::PageVector<Weight> edge_prices_;  // Of the answer's edges, in the graph.
  LinkedSets trees_;                         // The answer's components.
  Weight cost_ = 0;
  std::size_t charge_count_ = 0;
  // In the whole graph, among the kinds of weight that are charged.
  bool has_integral_prices_ = true;
  Verdict verdict_;
};

}  // namespace orbweave::verify
