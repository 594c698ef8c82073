#include "spanning/construct/folded_mst.hpp"

#include "kernels/parallel.hpp"
#include "spanning/trees.hpp"

namespace orbweave::spanning {

Construction folded_mst(const Problem& problem) {
  Construction tree{.answer = minimum_tree(problem, problem.weights),
                    .guarantee = problem.largest_degree() - 1.0};
  if (problem.integral) return tree;

  // Heavy leaves cost nothing, but their weights round the folded edges that they are added to.
  const Weight rounding =
      0x1p-50 * kernels::reduce(problem.context.team, problem.vertex_count(), Weight{0},
                                [&](std::size_t v) { return problem.weights[v]; });
  const Weight cost = cost_of(problem, tree.answer);
  if (rounding <= 1e-12 * cost || cost == 0) return tree;
  if (rounding < cost) {
    tree.guarantee = tree.guarantee.value() * cost / (cost - rounding);
  } else {
    tree.guarantee.reset();
  }
  return tree;
}

}  // namespace orbweave::spanning
