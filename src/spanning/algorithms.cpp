#include "spanning/algorithms.hpp"

#include <array>

#include "orbweave/spanning.hpp"
#include "solve/algorithm_table.hpp"
#include "spanning/construct/facility_steiner.hpp"
#include "spanning/construct/folded_mst.hpp"
#include "spanning/construct/metric.hpp"
#include "spanning/construct/metric_balls.hpp"
#include "spanning/construct/star_forest.hpp"
#include "spanning/construct/treestar.hpp"

namespace orbweave {
namespace spanning {
namespace {

// At worst, it scans a hub at each step.
bool exact_greedy_is_quick(const Problem& problem) {
  return is_small(problem) && 1.0 * problem.vertex_count() * problem.largest_degree() <=
                                  problem.context.tuning.construct.most_steps_of_quick_treestar;
}

bool is_many_points(const Problem& problem) {
  return problem.plane() != nullptr && !is_small(problem);
}

bool has_low_degrees(const Problem& problem) {
  return problem.largest_degree() < 1 + treestar_factor(problem.vertex_count());
}

constexpr std::array kAlgorithms{
    Algorithm{.info = {"treestar", "2 (H(n) - 1)",
                       "the exact greedy: one treestar of least ratio at a time"},
              .suits = exact_greedy_is_quick,
              .run = [](const Problem& p) { return treestar(p); }},
    Algorithm{
        .info = {"treestar-rounds", "2 (1 + epsilon) (H(n) - 1)",
                 "the greedy in parallel rounds; epsilon is 0.1 by default"},
        .suits = [](const Problem& p) { return !exact_greedy_is_quick(p) && !is_many_points(p); },
        .run = [](const Problem& p) { return treestar_rounds(p); }},
    Algorithm{.info = {"facility-steiner", "H(largest degree + 1) + that of the Steiner routine",
                       "greedy facilities, joined by a Steiner tree"},
              .run = facility_steiner},
    Algorithm{.info = {"metric-facility", "3.52",
                       "for metrics: facility location, and the facilities' spanning tree"},
              .run = metric_facility},
    Algorithm{.info = {"metric-scaled", "3.106", "for metrics: the same, with fewer facilities"},
              .suits = [](const Problem& p) { return p.plane() != nullptr && is_small(p); },
              .run = metric_scaled},
    Algorithm{.info = {"metric-balls", "its cost over its bound",
                       "for metrics: inner vertices far apart, in near-linear time on points"},
              .suits = is_many_points,
              .run = metric_balls},
    Algorithm{.info = {"folded-mst", "largest degree - 1",
                       "the minimum spanning tree, with the ends' weights on each edge"},
              .suits = has_low_degrees,
              .run = folded_mst},
};

constexpr auto kEveryRow = [](const Algorithm& /*row*/) { return true; };

}  // namespace

bool is_small(const Problem& problem) {
  const runtime::Tuning& tuning = problem.context.tuning;
  if (problem.plane() != nullptr) return problem.vertex_count() <= tuning.points.most_of_small_set;
  return problem.graph()->edge_count() <= tuning.construct.most_edges_of_small_graph;
}

std::vector<const Algorithm*> choose_algorithms(std::string_view name, const Problem& problem) {
  std::vector<const Algorithm*> chosen = solve::find_algorithms(
      kAlgorithms, name, "spanning trees", kEveryRow,
      [&](const Algorithm& row) { return row.suits != nullptr && row.suits(problem); });
  if (problem.steiner_algorithm != "auto" && chosen.front()->run != facility_steiner) {
    throw InputError("only the algorithm facility-steiner takes a Steiner algorithm");
  }
  return chosen;
}

}  // namespace spanning

std::vector<AlgorithmInfo> spanning_tree_algorithms() {
  return solve::list_algorithms(spanning::kAlgorithms, spanning::kEveryRow);
}

}  // namespace orbweave
