// Shrinks an instance for a recursion that would take long on all of it.
//
// Dual ascents on the layered graph delete the roots and arcs that only trees use which are no
// cheaper than a known one: first for all roots together, and then for each that is left. The known
// tree is put back. What remains thus holds an optimal tree and its centre, which is all that the
// recursions' factors and bounds rest on.
#pragma once

#include <vector>

#include "graph/induced.hpp"
#include "runtime/tolerance.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

class NarrowedProblem {
 public:
  /// Whether the problem's layered graph is small enough, in time and in memory.
  [[nodiscard]] static bool is_affordable(const Problem& whole);

  /// `known` is a tree within the limit, and `bound` a lower one on all. It narrows until the
  /// deadline of the search, and throws LimitError only if the solve is stopped.
  NarrowedProblem(const Problem& whole, const Tree& known, Weight bound,
                  runtime::Tolerance tolerance);
  NarrowedProblem(const NarrowedProblem&) = delete;
  NarrowedProblem& operator=(const NarrowedProblem&) = delete;
  ~NarrowedProblem() = default;

  [[nodiscard]] Problem problem(runtime::Context& context) const;
  /// A tree of that problem as one of the whole.
  [[nodiscard]] Tree lift(Tree tree) const;

 private:
  struct Survivors;
  NarrowedProblem(const Problem& whole, const Survivors& survivors);

  const Problem& whole_;
  graph::InducedGraph graph_;  // Its vertices' weights are their prices.
  std::vector<Vertex> terminals_;
  std::vector<Root> roots_;
};

}  // namespace orbweave::shallow
