#include "domination/algorithms.hpp"

#include <array>

#include "domination/construct/cover_first.hpp"
#include "domination/construct/depth_first_cover.hpp"
#include "domination/construct/local_ratio_cover.hpp"
#include "domination/construct/piece_branches.hpp"
#include "domination/construct/piece_guha_khuller.hpp"
#include "domination/construct/piece_rounds.hpp"
#include "domination/construct/piece_spiders.hpp"
#include "domination/construct/pieces.hpp"
#include "domination/construct/scan.hpp"
#include "kernels/rows.hpp"
#include "orbweave/domination.hpp"
#include "solve/algorithm_table.hpp"

namespace orbweave {
namespace domination {
namespace {

bool is_small(const Problem& problem) {
  return problem.graph.edge_count() <= problem.context.tuning.construct.most_edges_of_small_graph;
}

bool has_hubs(const Problem& problem) {
  const runtime::Tuning::Construct& tuning = problem.context.tuning.construct;
  const Csr& rows = problem.graph.csr();
  const std::size_t arcs = kernels::reduce(
      problem.context.team, problem.graph.vertex_count(), std::size_t{0}, [&](std::size_t v) {
        const Vertex degree = kernels::degree(rows, static_cast<Vertex>(v));
        return degree > tuning.most_degree_of_mesh ? degree : 0;
      });
  return static_cast<double>(arcs) >=
         tuning.least_share_at_hubs * static_cast<double>(rows.heads.size());
}

// On a mesh of even weights, one growing tree lays itself out in the stripes that the mesh calls
// for. Spiders that start in many places leave seams between them, which no search mends. Under
// other weights that costs little, and is worth it once the serial greedy would take long.
bool suits_rounds(const Problem& problem, bool uniform) {
  if (is_small(problem)) return false;
  const std::size_t size = problem.graph.size();
  return (!uniform && size > problem.context.tuning.loop.most_pooled_size) || has_hubs(problem);
}

constexpr std::array kAlgorithms{
    Algorithm{.info = {"scan", "none", "grows a tree by the vertex that dominates the most"},
              .run = scan},
    Algorithm{.info = {"charge-scan", "2 (1 + H(largest degree)), with uniform weights",
                       "grows a tree by the vertex or pair of least charge, in linear time"},
              .suits = [](const Problem& p,
                          bool uniform) { return uniform && !suits_rounds(p, uniform); },
              .run = charge_scan},
    Algorithm{.info = {"pair-scan", "2 (1 + H(largest degree)), with uniform weights",
                       "grows a tree by the vertex or pair that dominates the most"},
              .run = pair_scan},
    Algorithm{.info = {"pieces", "ln (largest degree) + 3, with uniform weights",
                       "the vertex that joins the most pieces, and then chains of two"},
              .suits = [](const Problem& p, bool uniform) { return uniform && is_small(p); },
              .run = pieces},
    Algorithm{.info = {"dominate-connect", "2 (1 + H(largest degree)), with uniform weights",
                       "a greedy dominating set, joined by a tree of few edges"},
              .run = dominate_connect},
    Algorithm{.info = {"piece-spiders", "2 ln n", "the spider of least weight for each piece"},
              .reads_weights = true,
              .suits = [](const Problem& p,
                          bool uniform) { return !uniform && !suits_rounds(p, uniform); },
              .run = piece_spiders},
    Algorithm{.info = {"piece-rounds", "2.5 ln n", "many nearly best spiders at once, in parallel"},
              .reads_weights = true,
              .suits = suits_rounds,
              .run = piece_rounds},
    Algorithm{.info = {"piece-guha-khuller", "1.6103 ln 2n",
                       "spiders, or many paths between pieces at once"},
              .reads_weights = true,
              .run = [](const Problem& p) { return piece_guha_khuller(p); }},
    Algorithm{
        .info = {"piece-branch-spiders", "1.5 ln n", "spiders with forked legs, for small graphs"},
        .reads_weights = true,
        .run = piece_branch_spiders},
    Algorithm{.info = {"piece-bramble-spiders", "1.35 (1 + epsilon) / (1 - epsilon) ln n",
                       "legs that fork twice, for about 20 vertices; epsilon is 0.1 by default"},
              .reads_weights = true,
              .run = piece_bramble_spiders},
    Algorithm{.info = {"subset-a", "3 ln k, with uniform weights and a large optimum",
                       "a greedy cover of the targets, joined by stars"},
              .goals = kDominateTargets,
              .suits = [](const Problem& p, bool uniform) { return uniform && is_small(p); },
              .run = subset_a},
    Algorithm{.info = {"subset-b", "3 H(most targets at a vertex) + 1, with uniform weights",
                       "a greedy cover of the targets, joined by a tree of few edges"},
              .goals = kDominateTargets,
              .suits = [](const Problem&, bool uniform) { return uniform; },
              .run = subset_b},
    Algorithm{.info = {"cover-connect", "H(largest degree + 1) + 2 ln n; none with targets",
                       "a greedy cover by weight, joined by Klein and Ravi's spiders"},
              .goals = kDominateAll | kDominateTargets,
              .reads_weights = true,
              .suits = [](const Problem& p,
                          bool uniform) { return !uniform && (is_small(p) || !p.targets.empty()); },
              .run = cover_connect},
    Algorithm{.info = {"depth-first", "2, with uniform weights",
                       "the vertices that have a child in a depth-first tree"},
              .goals = kCoverEdges,
              .suits = [](const Problem&, bool uniform) { return uniform; },
              .run = depth_first_cover},
    Algorithm{.info = {"local-ratio", "2 + H(largest degree - 1)",
                       "a cover by the local ratio rule, joined by spiders"},
              .goals = kCoverEdges,
              .reads_weights = true,
              .suits = [](const Problem&, bool) { return true; },
              .run = local_ratio_cover},
};

auto serves(Goal goal) {
  return [goal](const Algorithm& row) { return (row.goals & goal) != 0; };
}

std::string_view name_of(Goal goal) {
  if (goal == kCoverEdges) return "vertex covers";
  return goal == kDominateAll ? "dominating all vertices" : "dominating a subset";
}

}  // namespace

std::span<const Algorithm> algorithms() {
  return kAlgorithms;
}

std::vector<const Algorithm*> choose_algorithms(std::string_view name, Goal goal,
                                                const Problem& problem, bool uniform_weights) {
  return solve::find_algorithms(
      kAlgorithms, name, name_of(goal), serves(goal), [&](const Algorithm& row) {
        return row.suits != nullptr && row.suits(problem, uniform_weights);
      });
}

bool chooses_serial_spiders(std::string_view name, Goal goal, const Problem& problem,
                            bool uniform_weights) {
  const Algorithm& first = *choose_algorithms(name, goal, problem, uniform_weights).front();
  return first.run == piece_spiders && name != first.info.name;
}

}  // namespace domination

std::vector<AlgorithmInfo> dominating_set_algorithms() {
  return solve::list_algorithms(domination::algorithms(),
                                domination::serves(domination::kDominateAll));
}

std::vector<AlgorithmInfo> subset_algorithms() {
  return solve::list_algorithms(domination::algorithms(),
                                domination::serves(domination::kDominateTargets));
}

std::vector<AlgorithmInfo> vertex_cover_algorithms() {
  return solve::list_algorithms(domination::algorithms(),
                                domination::serves(domination::kCoverEdges));
}

}  // namespace orbweave
