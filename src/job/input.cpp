#include "job/input.hpp"

#include <fmt/core.h>

#include <utility>

#include "io/bytes/input_bytes.hpp"
#include "job/demands.hpp"

namespace orbweave::job {
namespace {

bool sets_vertex_weights(const Parameters& parameters) {
  return parameters.node_weight || parameters.node_weights_file;
}

bool ignores_edge_values(const InputRequest& request, const InputRules& rules,
                         const Parameters& recorded) {
  if (rules.edge_values != EdgeValues::kReadUnlessVerticesWeighted) {
    return rules.edge_values == EdgeValues::kIgnored;
  }
  // Whether the graph has vertex weights of its own shows too late.
  return sets_vertex_weights(request.parameters) || sets_vertex_weights(recorded);
}

void drop_steiner_data(Instance& instance) {
  instance.terminals.clear();
  instance.pairs.clear();
  if (std::exchange(instance.fixed_cost, 0) != 0) {
    instance.notes.emplace_back("its fixed cost belongs to a Steiner problem, and is left out");
  }
}

/// Sets a parameter from its side file or its label.
void resolve(const io::Parameter& parameter, const std::string& text, const Labels& labels,
             Parameters& parameters) {
  const auto read_list = [&](const auto& list) {
    parameters.*list.member = list.read(text, labels);
  };
  if (const auto* const vertices = std::get_if<io::kind::VertexList>(&parameter.kind))
    return read_list(*vertices);
  if (const auto* const pairs = std::get_if<io::kind::PairList>(&parameter.kind))
    return read_list(*pairs);
  const std::optional<Vertex> vertex = labels.find(text);
  if (!vertex)
    throw InputError(fmt::format("{}: the graph has no vertex '{}'", parameter.option, text));
  parameters.*std::get<io::kind::OneVertex>(parameter.kind).member = vertex;
}

/// The request's parameters, and those of `recorded` that they do not replace.
Parameters merge(const InputRequest& request, const Labels& labels, Parameters recorded) {
  // Dropping comes first, so that two given parameters that clash both stay for a later check.
  for (const io::Parameter& parameter : io::parameter_table()) {
    if (!request.gives(parameter.name)) continue;
    for (const std::string_view name : parameter.replaces)
      io::parameter_named(name).copy({}, recorded);
  }
  for (const io::Parameter& parameter : io::parameter_table()) {
    if (const auto text = request.unresolved.find(parameter.name);
        text != request.unresolved.end()) {
      resolve(parameter, text->second, labels, recorded);
    } else if (parameter.is_set(request.parameters)) {
      parameter.copy(request.parameters, recorded);
    }
  }
  return recorded;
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

bool InputRequest::gives(std::string_view name) const {
  return unresolved.contains(name) || io::parameter_named(name).is_set(parameters);
}

std::vector<std::filesystem::path> InputRequest::files() const {
  std::vector<std::filesystem::path> files = {graph};
  for (const auto& [name, text] : unresolved) {
    if (io::parameter_named(name).is_list()) files.emplace_back(text);
  }
  for (const io::Parameter& parameter : io::parameter_table()) {
    const auto* const file = std::get_if<io::kind::FileName>(&parameter.kind);
    if (file != nullptr && parameters.*file->member) files.push_back(*(parameters.*file->member));
  }
  return files;
}

ReadOptions read_options(const InputRequest& request, const InputRules& rules,
                         const Parameters& recorded) {
  return {.threads = request.threads,
          .accept_pairs = rules.takes_pairs || !rules.takes_steiner_data,
          .format = request.format,
          .ignore_edge_values = ignores_edge_values(request, rules, recorded),
          .accept_points = rules.takes_points,
          .memory_limit = request.memory_limit};
}

void take_graph(Instance& instance, const InputRequest& request, const InputRules& rules,
                const std::function<void(std::string_view)>& note) {
  if (!rules.takes_steiner_data) drop_steiner_data(instance);
  for (const std::string& text : instance.notes) {
    note(fmt::format("{}: {}", io::input_name(request.graph), text));
  }
}

Input apply_parameters(Instance instance, const InputRequest& request, const InputRules& rules,
                       Parameters recorded) {
  Parameters parameters = merge(request, instance.labels, std::move(recorded));
  if (parameters.terminals) instance.terminals = *parameters.terminals;
  if (sets_vertex_weights(parameters)) instance.graph = reweigh(instance, parameters, rules);
  Input input = {std::move(instance), std::move(parameters)};
  apply_demands(input);
  return input;
}

VertexNamer namer(const Instance& instance) {
  return [&instance](Vertex v) { return instance.labels.name(v); };
}

}  // namespace orbweave::job
