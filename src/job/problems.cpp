// The table of problems, below the functions that take each from an Input to the public API.
#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <utility>

#include "io/text/wording.hpp"
#include "job/demands.hpp"
#include "job/problem.hpp"
#include "kernels/distinct.hpp"
#include "orbweave/orbweave.hpp"

namespace orbweave::job {
namespace {

using io::count_of;

// Results in words.

std::string describe_forest(const Result& result) {
  return count_of(result.vertices.size() - result.edges.size(), "tree", "trees") + ", " +
         io::count_vertices_and_edges(result.vertices.size(), result.edges.size());
}

/// Counts the trees only if there are several.
std::string describe_trees(const Result& result) {
  if (result.vertices.size() != result.edges.size() + 1) return describe_forest(result);
  return io::count_vertices_and_edges(result.vertices.size(), result.edges.size());
}

std::string describe_shallow(const Result& result) {
  return describe_trees(result) +
         (result.diameter ? fmt::format(", diameter {}", *result.diameter) : "");
}

std::string describe_leaves(const Result& result) {
  return count_of(leaf_count(result), "leaf", "leaves") + ", " +
         count_of(result.inner_vertices.size(), "inner vertex", "inner vertices");
}

std::string describe_set(const Result& result) {
  return io::count_vertices(result.vertices.size());
}

std::string describe_walks(const Result& result) {
  std::size_t steps = 0;
  for (const std::vector<Vertex>& walk : result.walks) steps += walk.size() - 1;
  return count_of(result.walks.size(), "walk", "walks") + ", " + count_of(steps, "step", "steps") +
         ", " + describe_set(result);
}

// The required vertices.

std::vector<Vertex> those_inside(std::vector<Vertex> vertices, VertexTest is_inside) {
  std::erase_if(vertices, [&](Vertex v) { return !is_inside(v); });
  kernels::keep_distinct(vertices);
  return vertices;
}

std::vector<Vertex> all_vertices(const Input& input, VertexTest is_inside) {
  std::vector<Vertex> vertices(input.instance.graph.vertex_count());
  std::iota(vertices.begin(), vertices.end(), Vertex{0});
  return those_inside(std::move(vertices), is_inside);
}

std::vector<Vertex> terminals_or_all(const Input& input, VertexTest is_inside) {
  const std::vector<Vertex>& terminals = input.instance.terminals;
  return terminals.empty() ? all_vertices(input, is_inside) : those_inside(terminals, is_inside);
}

std::vector<Vertex> targets_or_all(const Input& input, VertexTest is_inside) {
  const auto& targets = input.parameters.targets;
  return targets ? those_inside(*targets, is_inside) : all_vertices(input, is_inside);
}

std::vector<Vertex> ends_of_edges(const Input& input, VertexTest is_inside) {
  return all_vertices(
      input, [&](Vertex v) { return is_inside(v) && !input.instance.graph.neighbours(v).empty(); });
}

// A problem that the graph alone defines.

template <Result (*Solve)(const Graph&, const Options&)>
Result solve_on_graph(const Input& input, const Options& options) {
  return Solve(input.instance.graph, options);
}

template <Verdict (*Verify)(const Graph&, const Result&, const VerifyOptions&)>
Verdict verify_on_graph(const Input& input, const Result& result, const VerifyOptions& options) {
  return Verify(input.instance.graph, result, options);
}

/// Calls `use` with the instance's PointSet, or else with its Graph.
template <typename Use>
auto on_points_or_graph(const Instance& instance, const Use& use) {
  return instance.distance ? use(instance.point_set()) : use(instance.graph);
}

// steiner

const std::vector<Vertex>& required_terminals(const Instance& instance) {
  if (instance.terminals.empty()) {
    throw InputError("the graph has no terminals; list them in a file, and give it to --terminals");
  }
  return instance.terminals;
}

Result solve_steiner(const Input& input, const Options& options) {
  return steiner_tree(input.instance.graph, required_terminals(input.instance), options);
}

Verdict verify_steiner(const Input& input, const Result& result, const VerifyOptions& options) {
  if (demands_of(input)) {
    throw InputError(
        "the answer is for steiner, but TP lines or options state the demands of a forest");
  }
  return verify_steiner_tree(input.instance.graph, required_terminals(input.instance), result,
                             options);
}

// forest

Demands required_demands(const Input& input) {
  if (std::optional<Demands> demands = demands_of(input)) return std::move(*demands);
  throw InputError(
      "the graph has no TP lines; give the demands with --pairs, --sources and --sinks, or --odd");
}

Result solve_forest(const Input& input, const Options& options) {
  return steiner_forest(input.instance.graph, required_demands(input), options);
}

Verdict verify_forest(const Input& input, const Result& result, const VerifyOptions& options) {
  return verify_steiner_forest(input.instance.graph, required_demands(input), result, options);
}

// cds

Result solve_cds(const Input& input, const Options& options) {
  const Graph& graph = input.instance.graph;
  const auto& targets = input.parameters.targets;
  return targets ? dominate_subset(graph, *targets, options)
                 : connected_dominating_set(graph, options);
}

Verdict verify_cds(const Input& input, const Result& result, const VerifyOptions& options) {
  const Graph& graph = input.instance.graph;
  const auto& targets = input.parameters.targets;
  return targets ? verify_dominate_subset(graph, *targets, result, options)
                 : verify_connected_dominating_set(graph, result, options);
}

// msti

const Instance& weighted_instance(const Input& input) {
  if (input.instance.graph.has_vertex_weights()) return input.instance;
  throw InputError(
      "msti pays for inner vertices, but the input has no vertex weights; give --node-weight X or "
      "--node-weights FILE");
}

Result solve_msti(const Input& input, const Options& options) {
  return on_points_or_graph(weighted_instance(input),
                            [&](const auto& graph) { return spanning_tree(graph, options); });
}

Verdict verify_msti(const Input& input, const Result& result, const VerifyOptions& options) {
  return on_points_or_graph(weighted_instance(input), [&](const auto& graph) {
    return verify_spanning_tree(graph, result, options);
  });
}

// bdst

void check_one_limit(bool has_diameter, bool has_root, bool has_hops) {
  if (has_diameter ? !has_root && !has_hops : has_root && has_hops) return;
  throw InputError("bdst takes either --diameter D, or --root R and --hops H");
}

void check_bdst_request(const InputRequest& request) {
  check_one_limit(request.gives("diameter"), request.gives("root"), request.gives("hops"));
}

HopLimit limit_of(const Parameters& parameters) {
  check_one_limit(parameters.diameter.has_value(), parameters.root.has_value(),
                  parameters.hops.has_value());
  if (parameters.diameter) return MaxDiameter{*parameters.diameter};
  return MaxHeight{parameters.root.value(), parameters.hops.value()};
}

Result solve_bdst(const Input& input, const Options& options) {
  return on_points_or_graph(input.instance, [&](const auto& graph) {
    return shallow_tree(graph, input.instance.terminals, limit_of(input.parameters), options);
  });
}

Verdict verify_bdst(const Input& input, const Result& result, const VerifyOptions& options) {
  return on_points_or_graph(input.instance, [&](const auto& graph) {
    return verify_shallow_tree(graph, input.instance.terminals, limit_of(input.parameters), result,
                               options);
  });
}

// pcst

PrizeConstraints constraints_of(const Input& input) {
  const auto& [instance, parameters] = input;
  if (instance.prizes.empty()) {
    throw InputError("the graph has no prizes; list them in a file, and give it to --prizes");
  }
  if (parameters.budget && instance.fixed_cost != 0) {
    throw InputError("--budget needs the graph as it was before the presolve that fixed a cost");
  }
  const std::uint64_t trees =
      std::min<std::uint64_t>(parameters.trees.value_or(1), instance.prizes.size());
  return {instance.root, instance.terminals, static_cast<std::uint32_t>(trees), parameters.budget};
}

Result solve_pcst(const Input& input, const Options& options) {
  const Instance& instance = input.instance;
  return prize_collecting_tree(instance.graph, instance.prizes, constraints_of(input), options);
}

Verdict verify_pcst(const Input& input, const Result& result, const VerifyOptions& options) {
  const Instance& instance = input.instance;
  return verify_prize_collecting_tree(instance.graph, instance.prizes, constraints_of(input),
                                      result, options);
}

// mwcs

std::span<const Weight> required_weights(const Instance& instance) {
  if (const auto weights = vertex_weights_of(instance); !weights.empty()) return weights;
  throw InputError(
      "the graph has no vertex weights; list them in a file, and give it to --node-weights");
}

Result solve_mwcs(const Input& input, const Options& options) {
  return max_weight_subgraph(input.instance.graph, required_weights(input.instance), options);
}

Verdict verify_mwcs(const Input& input, const Result& result, const VerifyOptions& options) {
  return verify_max_weight_subgraph(input.instance.graph, required_weights(input.instance), result,
                                    options);
}

// group

/// A terminal is a group of one.
std::vector<std::vector<Vertex>> required_groups(const Instance& instance) {
  std::vector<std::vector<Vertex>> groups = instance.groups.members;
  if (groups.empty()) {
    throw InputError("the graph has no groups; list them in a file, and give it to --groups");
  }
  for (const Vertex terminal : instance.terminals) groups.push_back({terminal});
  return groups;
}

Result solve_group(const Input& input, const Options& options) {
  return group_steiner_tree(input.instance.graph, required_groups(input.instance), options);
}

Verdict verify_group(const Input& input, const Result& result, const VerifyOptions& options) {
  return verify_group_steiner_tree(input.instance.graph, required_groups(input.instance), result,
                                   options);
}

constexpr InputRules kVerticesAlone = {
    .edge_values = EdgeValues::kIgnored, .default_vertex_weight = 1, .takes_steiner_data = false};

}  // namespace

std::span<const Problem> problems() {
  static const std::vector<Problem> table = {
      {.name = "steiner",
       .summary = "Connect the terminals by a tree of cheap edges and vertices",
       .parameters = {"terminals"},
       .algorithms = {{.rows = steiner_algorithms()}},
       .solve = solve_steiner,
       .verify = verify_steiner,
       .required = terminals_or_all,
       .describe = describe_trees},
      {.name = "forest",
       .summary = "Connect pairs, sources with sinks, or odd vertices by a cheap forest",
       .rules = {.takes_pairs = true},
       .parameters = {"pairs", "sources", "sinks", "odd"},
       .algorithms = {{.rows = forest_algorithms()}},
       .solve = solve_forest,
       .verify = verify_forest,
       .required = required_by_demands,
       .describe = describe_forest},
      {.name = "pcst",
       .summary = "Find a tree that weighs its edges and vertices against the prizes left out",
       .rules = {.takes_prizes = true},
       .parameters = {"prizes_file", "root", "terminals", "trees", "budget"},
       .algorithms = {{.rows = prize_algorithms()}},
       .solve = solve_pcst,
       .verify = verify_pcst,
       .describe = describe_trees},
      {.name = "mwcs",
       .summary = "Find a connected set whose signed vertex weights have the largest sum",
       .rules = {.edge_values = EdgeValues::kIgnored,
                 .takes_steiner_data = false,
                 .takes_signed_weights = true,
                 .signs_given_weights = true},
       .shape = AnswerShape::kVertexSet,
       .algorithms = {{.rows = prize_algorithms()}},
       .solve = solve_mwcs,
       .verify = verify_mwcs,
       .describe = describe_set},
      {.name = "group",
       .summary = "Find a cheap tree that holds a vertex of each group",
       .rules = {.takes_groups = true},
       .parameters = {"groups_file"},
       .algorithms = {{.rows = group_algorithms()}},
       .solve = solve_group,
       .verify = verify_group,
       .describe = describe_trees},
      {.name = "cds",
       .summary = "Find a cheap connected set that holds each vertex or a neighbour of it",
       .rules = kVerticesAlone,
       .shape = AnswerShape::kVertexSet,
       .parameters = {"targets"},
       .algorithms = {{.rows = dominating_set_algorithms()},
                      {"Algorithms for --dominate", subset_algorithms()}},
       .solve = solve_cds,
       .verify = verify_cds,
       .required = targets_or_all,
       .describe = describe_set},
      {.name = "max-leaf",
       .summary = "Find a spanning tree with many leaves, or with cheap inner vertices",
       .rules = kVerticesAlone,
       .shape = AnswerShape::kSpanningTree,
       .algorithms = {{.rows = dominating_set_algorithms()}},
       .solve = solve_on_graph<max_leaf_tree>,
       .verify = verify_on_graph<verify_max_leaf_tree>,
       .required = all_vertices,
       .describe = describe_leaves},
      {.name = "tourist",
       .summary = "Find a cheap closed walk that visits each vertex or a neighbour of it",
       .rules = {.edge_values = EdgeValues::kReadUnlessVerticesWeighted,
                 .default_vertex_weight = 1,
                 .takes_steiner_data = false},
       .shape = AnswerShape::kWalks,
       .algorithms = {{.rows = tourist_algorithms()}},
       .solve = solve_on_graph<tourist_walk>,
       .verify = verify_on_graph<verify_tourist_walk>,
       .required = all_vertices,
       .describe = describe_walks},
      {.name = "vertex-cover",
       .summary = "Find a cheap connected set that holds an end of each edge",
       .rules = kVerticesAlone,
       .shape = AnswerShape::kVertexSet,
       .algorithms = {{.rows = vertex_cover_algorithms()}},
       .solve = solve_on_graph<connected_vertex_cover>,
       .verify = verify_on_graph<verify_connected_vertex_cover>,
       .required = ends_of_edges,
       .describe = describe_set},
      {.name = "msti",
       .summary = "Find a spanning tree whose edges and inner vertices cost little",
       .rules = {.takes_steiner_data = false, .takes_points = true},
       .shape = AnswerShape::kSpanningTree,
       .algorithms = {{.rows = spanning_tree_algorithms()}},
       .step_algorithms = {{"--steiner-algorithm", &Options::steiner_algorithm,
                            steiner_algorithms(),
                            "For facility-steiner: an algorithm of 'steiner' (default: auto)"}},
       .solve = solve_msti,
       .verify = verify_msti,
       .required = all_vertices,
       .describe = describe_leaves},
      {.name = "bdst",
       .summary = "Connect the terminals, or all vertices, by a cheap tree with short paths",
       .rules = {.takes_points = true},
       .parameters = {"diameter", "root", "hops", "terminals"},
       .check_request = check_bdst_request,
       .algorithms = {{.rows = shallow_tree_algorithms()}},
       .solve = solve_bdst,
       .verify = verify_bdst,
       .required = terminals_or_all,
       .describe = describe_shallow},
  };
  return table;
}

const Problem* find_problem(std::string_view name) {
  const std::span table = problems();
  const auto row = std::ranges::find(table, name, &Problem::name);
  return row == table.end() ? nullptr : &*row;
}

bool Problem::takes(const io::Parameter& parameter) const {
  if (std::holds_alternative<io::kind::Scope>(parameter.kind)) return required != nullptr;
  return parameter.is_common || std::ranges::count(parameters, parameter.name) > 0;
}

}  // namespace orbweave::job
