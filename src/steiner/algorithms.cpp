#include "steiner/algorithms.hpp"

#include <array>

#include "orbweave/steiner.hpp"
#include "solve/algorithm_table.hpp"
#include "steiner/construct/bramble_spider.hpp"
#include "steiner/construct/branch_spider.hpp"
#include "steiner/construct/guha_khuller.hpp"
#include "steiner/construct/klein_ravi.hpp"
#include "steiner/construct/mehlhorn.hpp"
#include "steiner/construct/spider_rounds.hpp"
#include "steiner/construct/unit_stars.hpp"
#include "steiner/exact/exact.hpp"
#include "steiner/solve.hpp"

namespace orbweave {
namespace steiner {
namespace {

constexpr std::array kAlgorithms{
    Algorithm{.info = {"exact", "1", "an optimal tree, however long that takes"},
              .suits = table_is_quick,
              .run = construct_exactly},
    Algorithm{
        .info = {"klein-ravi", "2 ln k", "the exact greedy: one spider of least ratio at a time"},
        .builds_forests = true,
        .suits =
            [](const Problem& p) {
              return p.graph.edge_count() <= p.context.tuning.construct.most_edges_of_small_graph;
            },
        .run = [](const Problem& p) { return klein_ravi(p); }},
    Algorithm{.info = {"spider-rounds", "2 (1 + epsilon) ln k",
                       "the greedy in parallel rounds; epsilon is 0.1 by default"},
              .builds_forests = true,
              .suits = [](const Problem&) { return true; },
              .run = [](const Problem& p) { return spider_rounds(p); }},
    Algorithm{.info = {"guha-khuller", "1.6103 ln k",
                       "the greedy that avoids spiders of two legs where it can"},
              .builds_forests = true,
              .run = [](const Problem& p) { return guha_khuller(p); }},
    Algorithm{.info = {"branch-spider", "1.5 ln k", "spiders with forked legs, for small graphs"},
              .run = branch_spider},
    Algorithm{.info = {"bramble-spider", "1.35 (1 + epsilon) / (1 - epsilon) ln k",
                       "legs that fork twice, for about 20 terminals; epsilon is 0.1 by default"},
              .run = bramble_spider},
    Algorithm{.info = {"mehlhorn", "2, if no non-terminal has a weight",
                       "the spanning tree of the terminals' distances"},
              .run = [](const Problem& p) { return mehlhorn(p); }},
    Algorithm{.info = {"unit-stars-a", "ln k, with uniform weights and a large optimum",
                       "the largest stars until few components are left"},
              .run = unit_stars_a},
    Algorithm{.info = {"unit-stars-b", "ln (largest degree) + 5, with uniform weights",
                       "the largest stars until none is left"},
              .run = unit_stars_b},
};

}  // namespace

std::span<const Algorithm> algorithms() {
  return kAlgorithms;
}

const Algorithm& choose_algorithm(std::string_view name, const Problem& problem) {
  const bool is_forest = problem.demands != nullptr;
  return *solve::find_algorithms(
              kAlgorithms, name, is_forest ? "forests" : "trees",
              [&](const Algorithm& row) { return row.builds_forests || !is_forest; },
              [&](const Algorithm& row) { return row.suits != nullptr && row.suits(problem); })
              .front();
}

solve::NamedConstruction<Subgraph> construct(std::string_view name, const Problem& problem) {
  const Algorithm& row = choose_algorithm(name, problem);
  if (name == "auto" && row.info.name == "klein-ravi") return construct_greedily(problem);
  return {row.info.name, row.run(problem)};
}

solve::NamedConstruction<Subgraph> construct_greedily(const Problem& problem) {
  solve::NamedConstruction<Subgraph> named{"klein-ravi"};
  if (solve::finishes_in_linear_work(problem.context, problem.graph.size(),
                                     [&] { named.built = klein_ravi(problem); }))
    return named;
  return {"spider-rounds", spider_rounds(problem)};
}

}  // namespace steiner

std::vector<AlgorithmInfo> steiner_algorithms() {
  return solve::list_algorithms(steiner::algorithms(), [](const auto& /*row*/) { return true; });
}

std::vector<AlgorithmInfo> forest_algorithms() {
  return solve::list_algorithms(steiner::algorithms(),
                                [](const auto& row) { return row.builds_forests; });
}

}  // namespace orbweave
