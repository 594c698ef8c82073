#include "domination/construct/piece_branches.hpp"

#include <string_view>
#include <utility>

#include "domination/construct/group_steiner.hpp"
#include "domination/construct/piece_spiders.hpp"
#include "kernels/matching.hpp"
#include "steiner/construct/bramble_spider.hpp"
#include "steiner/construct/branch_spider.hpp"

namespace orbweave::domination {
namespace {

using PieceRule = kernels::FunctionRef<steiner::Construction(const steiner::ContractedGraph& start,
                                                             const steiner::Construction& greedy)>;

solve::SizeLimit piece_size_limit(std::string_view algorithm, const Problem& problem) {
  return {algorithm, problem.context, "piece-spiders"};
}

Construction contract_pieces(const Problem& problem, PieceRule rule) {
  // One white piece is the only state with a single piece that is no answer.
  if (problem.graph.vertex_count() == 1) return {{0}, problem.weights[0], 1};

  Construction greedy = piece_spiders(problem);
  const GroupSteiner pieces(problem);
  auto [tree, bound, guarantee, stop] =
      rule(pieces.all_white(), {{std::move(greedy.answer)}, greedy.bound, greedy.guarantee});
  return {std::move(tree.vertices), bound, guarantee, stop};
}

}  // namespace

Construction piece_branch_spiders(const Problem& problem) {
  kernels::require_matching("piece-branch-spiders");
  steiner::refuse_large_matchings(piece_size_limit("piece-branch-spiders", problem), problem.graph,
                                  problem.graph.vertex_count());
  return contract_pieces(problem, &steiner::contract_branch_spiders);
}

Construction piece_bramble_spiders(const Problem& problem) {
  kernels::require_matching("piece-bramble-spiders");
  const solve::SizeLimit size_limit = piece_size_limit("piece-bramble-spiders", problem);
  steiner::refuse_large_packings(size_limit, problem.graph, problem.graph.vertex_count());
  return contract_pieces(
      problem, [&](const steiner::ContractedGraph& start, const steiner::Construction& greedy) {
        return steiner::contract_bramble_spiders(start, greedy, size_limit);
      });
}

}  // namespace orbweave::domination
