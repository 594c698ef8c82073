#include "cli/input.hpp"

#include <fmt/core.h>

#include <utility>

#include "cli/demands.hpp"
#include "cli/files.hpp"

namespace orbweave::cli {
namespace {

bool ignores_edge_values(const InputRequest& request, const InputRules& rules,
                         const Parameters& recorded) {
  if (rules.edge_values != EdgeValues::kReadUnlessVerticesWeighted) {
    return rules.edge_values == EdgeValues::kIgnored;
  }
  // Whether the graph has vertex weights of its own shows too late.
  return request.node_weight || request.node_weights_file || recorded.node_weight ||
         recorded.node_weights_file;
}

void drop_steiner_data(Instance& instance) {
  instance.terminals.clear();
  instance.pairs.clear();
  if (std::exchange(instance.fixed_cost, 0) != 0) {
    instance.notes.emplace_back("its fixed cost belongs to a Steiner problem, and is left out");
  }
}

/// A limit of one kind replaces a recorded one of the other.
void apply_hop_limit(const InputRequest& request, const Labels& labels, Parameters& parameters) {
  if (request.diameter) parameters.root = parameters.hops = std::nullopt;
  if (request.diameter || request.root || request.hops) parameters.diameter = request.diameter;
  if (request.hops) parameters.hops = request.hops;
  if (!request.root) return;
  parameters.root = labels.find(*request.root);
  if (!parameters.root)
    throw InputError(fmt::format("--root: the graph has no vertex '{}'", *request.root));
}

Graph reweigh(const Instance& instance, const Parameters& parameters, const InputRules& rules) {
  const auto own = instance.graph.csr().vertex_weights;
  std::vector<Weight> weights(own.begin(), own.end());
  if (parameters.node_weight || !instance.graph.has_vertex_weights()) {
    weights.assign(own.size(), parameters.node_weight.value_or(rules.default_vertex_weight));
  }
  if (parameters.node_weights_file) {
    weights =
        read_vertex_weights(*parameters.node_weights_file, instance.labels, std::move(weights));
  }
  return instance.graph.with_vertex_weights(std::move(weights));
}

}  // namespace

std::vector<std::filesystem::path> InputRequest::files() const {
  std::vector<std::filesystem::path> files = {graph};
  for (const auto& file : {targets_file, terminals_file, node_weights_file, pairs_file,
                           sources_file, sinks_file, odd_file}) {
    if (file) files.push_back(*file);
  }
  return files;
}

Value format_name(Format& target) {
  return choice<Format>(target, {{"stp", Format::kStp},
                                 {"metis", Format::kMetis},
                                 {"dimacs", Format::kDimacs},
                                 {"matrix-market", Format::kMatrixMarket},
                                 {"edge-list", Format::kEdgeList},
                                 {"points", Format::kPoints},
                                 {"tsplib", Format::kTsplib},
                                 {"owg", Format::kOwg}});
}

std::vector<Argument> graph_arguments(InputRequest& request) {
  return {
      {.name = "GRAPH",
       .value = file_name(request.graph),
       .help = "The graph's file, plain or compressed; - is standard input",
       .required = true},
      {"--format", format_name(request.format),
       "stp, metis, dimacs, matrix-market, edge-list, points, tsplib or owg (default: by content)"},
      {"--node-weight", non_negative_number(request.node_weight, "X"),
       "The weight of every vertex, in place of the graph's own"},
      {"--node-weights", file_name(request.node_weights_file),
       "Weights for some or all vertices: 'label weight' on each line"},
      threads_option(request.threads),
      memory_option(request.memory_limit),
  };
}

Argument terminals_option(InputRequest& request) {
  return {"--terminals", file_name(request.terminals_file),
          "The terminals, in place of the graph's own: a label on each line"};
}

Argument components_option(InputRequest& request) {
  return {"--components",
          choice<Components>(request.components,
                             {{to_string(Components::kEach), Components::kEach},
                              {to_string(Components::kLargest), Components::kLargest}}),
          "For a graph in several pieces: each, or the largest alone"};
}

ReadOptions read_options(const InputRequest& request, const InputRules& rules,
                         const Parameters& recorded) {
  return {.threads = request.threads,
          .accept_pairs = request.takes_demands || !rules.takes_steiner_data,
          .format = request.format,
          .ignore_edge_values = ignores_edge_values(request, rules, recorded),
          .accept_points = rules.takes_points,
          .memory_limit = request.memory_limit};
}

void take_graph(Instance& instance, const InputRequest& request, const InputRules& rules,
                const std::function<void(std::string_view)>& note) {
  if (!rules.takes_steiner_data) drop_steiner_data(instance);
  for (const std::string& text : instance.notes) {
    note(fmt::format("{}: {}", input_name(request.graph), text));
  }
}

Instance read_graph(const InputRequest& request, const InputRules& rules, Supervisor& supervisor,
                    const Parameters& recorded) {
  check_demand_options(request);
  supervisor.set_memory_limit(request.memory_limit);
  supervisor.console().set_progress("reading");
  Instance instance = read(request.graph, read_options(request, rules, recorded));
  take_graph(instance, request, rules,
             [&](std::string_view note) { supervisor.console().note(note); });
  return instance;
}

Input apply_parameters(Instance instance, const InputRequest& request, const InputRules& rules,
                       Parameters recorded) {
  Parameters parameters = std::move(recorded);
  if (request.terminals_file) {
    parameters.terminals = read_terminals(*request.terminals_file, instance.labels);
  }
  if (request.targets_file) {
    parameters.targets = read_terminals(*request.targets_file, instance.labels);
  }
  apply_hop_limit(request, instance.labels, parameters);
  if (request.components) parameters.components = *request.components;
  if (request.node_weight) parameters.node_weight = request.node_weight;
  if (request.node_weights_file) parameters.node_weights_file = request.node_weights_file;

  if (parameters.terminals) instance.terminals = *parameters.terminals;
  if (parameters.node_weight || parameters.node_weights_file) {
    instance.graph = reweigh(instance, parameters, rules);
  }
  Input input = {std::move(instance), std::move(parameters)};
  apply_demands(request, input);
  return input;
}

Graph with_fixed_cost(const Instance& instance, Vertex carrier) {
  if (instance.fixed_cost == 0) return instance.graph;
  const auto own = instance.graph.csr().vertex_weights;
  std::vector<Weight> weights(own.begin(), own.end());
  weights[carrier] += instance.fixed_cost;
  return instance.graph.with_vertex_weights(std::move(weights));
}

VertexNamer namer(const Instance& instance) {
  return [&instance](Vertex v) { return instance.labels.name(v); };
}

VerifyOptions verify_options(const Input& input) {
  return {.components = input.parameters.components, .name = namer(input.instance)};
}

}  // namespace orbweave::cli
