// The checks that the verifiers of all problems are made of. Nothing here is shared with a solver,
// so that no one fault can both make a wrong answer and hide it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/graph.hpp"
#include "orbweave/result.hpp"
#include "verify/scope.hpp"

namespace orbweave::verify {

/// The vertices whose components an answer must serve.
struct Required {
  std::optional<std::span<const Vertex>> vertices;  ///< Unset for all of them.
  std::string_view role;                            ///< What a fault calls one of them.
};

inline constexpr Required kEveryVertex = {};

/// Examines one answer, which may hold anything. Each check takes near-linear time, and does
/// nothing once a fault is known, so it may rely on all the checks before it.
class Audit {
 public:
  /// Checks that the required vertices exist, and that the answer is a subgraph of the scope: its
  /// vertices lie there and are distinct, and its edges exist and end in them. The arguments must
  /// outlive the audit.
  Audit(const Graph& graph, const Required& required, const Result& answer,
        const VerifyOptions& options);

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
  void charge_edges(std::span<const Edge> edges);

  /// The last check: the stated cost is the sum of the charges, and the status, the lower bound and
  /// the guarantee are consistent with it.
  [[nodiscard]] Verdict settle();

  // For the checks that one problem alone needs.
  /// Records a fault, unless one is known.
  void fail(std::string fault);
  [[nodiscard]] bool failed() const noexcept { return !verdict_.ok(); }
  [[nodiscard]] bool checks_claims() const noexcept { return options_.check_claims; }
  [[nodiscard]] const Scope& scope() const noexcept { return scope_; }
  /// Whether `v`, which may be any number, is among the answer's vertices.
  [[nodiscard]] bool holds(Vertex v) const { return exists(v) && chosen_[v]; }
  /// The vertex that stands for the tree of `v`, or `v` if it is in none. `expect_forest` must have
  /// passed.
  [[nodiscard]] Vertex root(Vertex v);
  [[nodiscard]] std::string describe(Vertex v) const;
  [[nodiscard]] std::string describe(const Edge& edge) const;

 private:
  void check_vertices();
  void check_edges();
  void check_scope(const Required& required);
  void check_one_root_per_part();
  void check_cost();
  void check_claims();

  void separate_all();
  /// Returns false if they were joined already.
  bool join(Vertex u, Vertex v);

  [[nodiscard]] bool exists(Vertex v) const noexcept { return v < graph_.vertex_count(); }
  [[nodiscard]] Weight rounding_slack(Weight sum) const;

  const Graph& graph_;
  const Result& answer_;
  const VerifyOptions& options_;
  Scope scope_;
  std::vector<bool> chosen_;
  std::vector<Vertex> parent_;  // The answer's components, as rooted trees.
  Weight cost_ = 0;
  std::size_t charge_count_ = 0;
  // In the whole graph, among the kinds of weight that are charged.
  bool has_integral_prices_ = true;
  Verdict verdict_;
};

}  // namespace orbweave::verify
