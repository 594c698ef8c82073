#include "prize/exact/prover.hpp"

#include <algorithm>
#include <utility>

#include "prize/exact/prize_node.hpp"
#include "prize/pruning.hpp"
#include "solve/size_limit.hpp"

namespace orbweave::prize {

// Half of the memory is left for the graphs, the search and the allocator's waste.
Prover::Prover(const PrizeView& graph, Tolerance tolerance, WorkBudget& budget)
    : graph_(graph), tolerance_(tolerance), most_bytes_(solve::byte_limit(budget.context()) / 2) {}

search::BoundResult Prover::advance(const Solution& best, WorkBudget& budget) {
  // So many open nodes keep a team busy.
  constexpr std::size_t kManyNodes = 8;
  if (!tree_) tree_.emplace(first_node(ReducedProblem(graph_, budget)));
  bound::Standing standing{best.cost, tolerance_, {}};
  do {
    tree_->run_round(standing, most_bytes_, budget);
  } while (tree_->open_count() > 0 && !budget.exhausted());

  search::BoundResult result{.found = evaluate(graph_, standing.best.items, budget)};
  result.bound = tolerance_.tighten(tree_->bound(), std::min(best.cost, result.found.cost));
  result.is_final = tree_->open_count() == 0;
  result.is_wide = tree_->open_count() >= kManyNodes;
  return result;
}

}  // namespace orbweave::prize
