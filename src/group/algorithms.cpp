#include "group/algorithms.hpp"

#include <algorithm>
#include <array>
#include <tuple>

#include "group/construct/shortest_paths.hpp"
#include "orbweave/groups.hpp"
#include "solve/algorithm_table.hpp"

namespace orbweave {
namespace group {
namespace {

struct Algorithm {
  AlgorithmInfo info;
  bool is_for_large_graphs;
  Construction (*run)(const Instance&, const Roots&, runtime::Context&);
};

constexpr std::array kAlgorithms{
    Algorithm{.info = {"nearest-members", "that of the spiders, if each group is one vertex",
                       "spiders join each group's nearest member to a root, in parallel"},
              .is_for_large_graphs = true,
              .run = nearest_members},
    Algorithm{.info = {"shortest-paths", "k - 1, if it has the work to try every root",
                       "adds the nearest missing group, from each member of the smallest"},
              .is_for_large_graphs = false,
              .run = [](const Instance& instance, const Roots& roots, runtime::Context& context) {
                return shortest_paths(instance, roots.ranked, context);
              }}};

std::vector<const Algorithm*> choose_algorithms(std::string_view name, bool is_large) {
  return solve::find_algorithms(
      kAlgorithms, name, "group Steiner trees", [](const Algorithm& /*row*/) { return true; },
      [&](const Algorithm& row) { return row.is_for_large_graphs || !is_large; });
}

bool is_large(const Instance& instance, const runtime::Tuning& tuning) {
  return instance.graph().edge_count() > tuning.construct.most_edges_of_small_graph;
}

}  // namespace

bool tries_roots(std::string_view name, const Instance& instance, const runtime::Tuning& tuning) {
  return choose_algorithms(name, is_large(instance, tuning)).back() == &kAlgorithms.back();
}

void check_algorithm(std::string_view name) {
  std::ignore = choose_algorithms(name, /*is_large=*/false);
}

solve::NamedConstruction<Solution> construct(std::string_view name, const Instance& instance,
                                             const Roots& roots, runtime::Context& context) {
  const std::vector<const Algorithm*> rows =
      choose_algorithms(name, is_large(instance, context.tuning));
  if (instance.groups().size() == 1)
    return {rows.front()->info.name, {.answer = instance.lightest_root(), .guarantee = 1}};
  solve::NamedConstruction<Solution> best = solve::cheapest_of(
      rows, context.monitor,
      [&](const Algorithm& row) { return row.run(instance, roots, context); },
      [](const Solution& tree) { return tree.cost; });
  best.built.bound = std::max(best.built.bound, roots.bound);
  return best;
}

}  // namespace group

std::vector<AlgorithmInfo> group_algorithms() {
  return solve::list_algorithms(group::kAlgorithms, [](const auto& /*row*/) { return true; });
}

}  // namespace orbweave
