#include "tests/support/every_problem.hpp"

#include "domination/solve.hpp"
#include "group/solve.hpp"
#include "prize/solve.hpp"
#include "shallow/solve.hpp"
#include "spanning/solve.hpp"
#include "steiner/solve.hpp"

namespace orbweave::testing {
namespace {

using runtime::Tuning;

Demands pairs_among_terminals(const Instance& instance) {
  Pairs demands;
  const std::vector<Vertex>& ends = instance.terminals;
  for (std::size_t i = 1; i < ends.size(); i += 2) demands.pairs.emplace_back(ends[i - 1], ends[i]);
  return demands;
}

HopLimit smallest_diameter(const Instance& instance) {
  try {
    (void)shallow_tree(instance.graph, instance.terminals, MaxDiameter{0},
                       {.components = Components::kEach, .threads = 1});
  } catch (const HopLimitError& error) {
    return MaxDiameter{error.smallest()};
  }
  return MaxDiameter{0};
}

}  // namespace

std::vector<AnyProblem> every_problem(const Instance& instance) {
  using domination::Variant;
  using std::bind_front;
  const Graph& graph = instance.graph;
  const std::span<const Vertex> terminals = instance.terminals;
  const Demands pairs = pairs_among_terminals(instance);
  const HopLimit limit = smallest_diameter(instance);
  const auto variant = [&](Variant kind) {
    return bind_front(domination::solve_variant, graph, kind, terminals);
  };
  return {{"steiner", steiner_algorithms(),
           [=](const Options& options, const Tuning& tuning) {
             return steiner::solve_tree(graph, terminals, options, tuning);
           },
           bind_front(verify_steiner_tree, graph, terminals)},
          {"forest", forest_algorithms(), bind_front(steiner::solve_forest, graph, pairs),
           bind_front(verify_steiner_forest, graph, pairs)},
          {"subset", subset_algorithms(), variant(Variant::kSubset),
           bind_front(verify_dominate_subset, graph, terminals)},
          {"cds", dominating_set_algorithms(), variant(Variant::kSet),
           bind_front(verify_connected_dominating_set, graph)},
          {"max-leaf", dominating_set_algorithms(), variant(Variant::kMaxLeaf),
           bind_front(verify_max_leaf_tree, graph)},
          {"tourist", tourist_algorithms(), variant(Variant::kTourist),
           bind_front(verify_tourist_walk, graph)},
          {"vertex-cover", vertex_cover_algorithms(), variant(Variant::kVertexCover),
           bind_front(verify_connected_vertex_cover, graph)},
          {"msti", spanning_tree_algorithms(),
           [=](const Options& options, const Tuning& tuning) {
             return spanning::solve_tree(graph, options, tuning);
           },
           [=](const Result& answer, const VerifyOptions& how) {
             return verify_spanning_tree(graph, answer, how);
           }},
          {"bdst", shallow_tree_algorithms(),
           [=](const Options& options, const Tuning& tuning) {
             return shallow::solve_tree(graph, terminals, limit, options, tuning);
           },
           [=](const Result& answer, const VerifyOptions& how) {
             return verify_shallow_tree(graph, terminals, limit, answer, how);
           }}};
}

std::vector<AnyProblem> every_problem_of_one_part(const Instance& instance) {
  using std::bind_front;
  const Graph& graph = instance.graph;
  const std::vector<Weight> prizes = generate::with_prizes(instance, {1, 600}).prizes;
  const std::vector<Weight> weights =
      generate::with_signed_weights(instance, {1, 300}).signed_weights;
  const auto groups =
      generate::with_groups(instance, static_cast<Vertex>(instance.terminals.size() / 2))
          .groups.members;
  const auto pcst = [&](const char* name, const PrizeConstraints& constraints) {
    return AnyProblem{name, prize_algorithms(),
                      bind_front(prize::solve_tree, graph, prizes, constraints),
                      bind_front(verify_prize_collecting_tree, graph, prizes, constraints)};
  };
  std::vector<AnyProblem> problems = every_problem(instance);
  problems.insert(problems.end(),
                  {pcst("pcst", {}),
                   pcst("pcst within limits", {.trees = 2, .budget = 5000}),
                   {"mwcs", prize_algorithms(), bind_front(prize::solve_subgraph, graph, weights),
                    bind_front(verify_max_weight_subgraph, graph, weights)},
                   {"group", group_algorithms(), bind_front(group::solve_tree, graph, groups),
                    bind_front(verify_group_steiner_tree, graph, groups)}});
  return problems;
}

std::vector<Tuning> small_tunings() {
  // Copies and reduces, and has small regions and little work to spare.
  Tuning copied;
  copied.least_size_of_big_component = 200;
  copied.construct.most_steps_of_quick_exact = 0;
  copied.construct.most_steps_of_quick_recursion = 0;
  copied.construct.steps_of_grafts = 0;
  copied.loop.extra_steps_per_item = 200;
  copied.exact.steps_by_default = 1'000'000;
  copied.relaxation.extra_steps = 500'000;
  copied.tourist.extra_stretch_steps = 1'000'000;
  copied.steiner.least_region_size = 40;
  copied.steiner.terminals_per_region = 6;
  copied.forest.most_serial_size = 300;
  copied.domination.least_region_size = copied.domination.most_region_size = 60;
  copied.levels.least_vertices_for_batches = 180;
  copied.levels.least_required_for_batches = 0;

  // The same with no pool, so that each step has the team.
  Tuning unpooled = copied;
  unpooled.sharing = {.least_items = 0, .items_per_task = 256};
  unpooled.steiner.most_pooled_whole_size = 0;

  // Builds in parallel rounds, searches in place or in a core, and keeps one trajectory.
  Tuning in_place = copied;
  in_place.construct.most_edges_of_small_graph = 0;
  in_place.sharing = {.least_items = 0, .items_per_task = 256};
  in_place.loop.most_pooled_size = 0;
  in_place.steiner.most_copied_size = 0;
  in_place.steiner.least_core_vertices = 0;
  in_place.domination.most_branched_size = 0;
  in_place.domination.least_vertices_per_rerouted_member = 1;
  in_place.layers.most_size_by_default = 0;

  // The same, but a mesh is searched by its core too.
  Tuning cored = in_place;
  cored.steiner.least_terminals_for_mesh_core = 0;
  cored.steiner.most_share_in_mesh_core = 1;
  cored.steiner.most_pooled_core_size = 0;
  return {copied, unpooled, cored, in_place};
}

std::uint64_t count_of(const Result& result, const std::string& counter) {
  const auto found = result.statistics.counters.find(counter);
  return found == result.statistics.counters.end() ? 0 : found->second;
}

std::uint64_t count_of(const runtime::Context& context, runtime::Counter counter) {
  Result result;
  context.recorder.describe(result);
  return count_of(result, std::string(runtime::kCounterNames[static_cast<std::size_t>(counter)]));
}

bool same_answer(const Result& a, const Result& b) {
  return a.cost == b.cost && a.lower_bound == b.lower_bound && a.vertices == b.vertices &&
         a.edges == b.edges && a.walks == b.walks;
}

}  // namespace orbweave::testing
