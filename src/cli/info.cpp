// `info`: the size and shape of a graph.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <span>
#include <system_error>
#include <utility>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/summary.hpp"
#include "io/text/escape.hpp"
#include "io/text/wording.hpp"
#include "job/files.hpp"

namespace orbweave::cli {
namespace {

struct InfoRequest {
  job::InputRequest input;
  bool is_signed = false;
  bool json = false;
  bool quiet = false;
};

struct Shape {
  std::size_t edges = 0;
  std::span<const Weight> edge_weights;  ///< Empty if they were not read.
  std::size_t components = 0;
  std::size_t largest_component = 0;
  std::size_t max_degree = 0;
};

Shape shape_of(const Instance& instance, job::EdgeValues edge_values) {
  const Graph& graph = instance.graph;
  if (const std::size_t size = graph.vertex_count(); instance.distance) {
    return {.edges = size * (size - 1) / 2,
            .components = 1,
            .largest_component = size,
            .max_degree = size - 1};
  }
  Shape shape{.edges = graph.edge_count()};
  if (edge_values == job::EdgeValues::kRead) shape.edge_weights = graph.csr().edge_weights;
  std::vector<std::size_t> sizes;
  for (const Vertex component : connected_components(graph)) {
    if (component == sizes.size()) sizes.push_back(0);
    shape.largest_component = std::max(shape.largest_component, ++sizes[component]);
  }
  shape.components = sizes.size();
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    shape.max_degree = std::max(shape.max_degree, graph.neighbours(v).size());
  }
  return shape;
}

std::string range_as_json(std::span<const Weight> weights) {
  if (weights.empty()) return "null";
  const auto [least, most] = std::ranges::minmax(weights);
  return fmt::format(R"({{"min": {}, "max": {}}})", least, most);
}

std::string root_as_json(const Instance& instance) {
  if (!instance.root) return "null";
  const std::string name = instance.labels.name(*instance.root);
  return instance.labels.all_integers() ? name : io::json_string(name);
}

std::string range_as_text(std::span<const Weight> weights) {
  if (weights.empty()) return "none";
  const auto [least, most] = std::ranges::minmax(weights);
  return least == most ? "all " + io::format_weight(least)
                       : io::format_weight(least) + " to " + io::format_weight(most);
}

std::string edge_weights_as_text(const Instance& instance, const Shape& shape) {
  if (instance.distance) return describe_distance(*instance.distance) + " between points";
  return shape.edge_weights.empty() && shape.edges > 0 ? "not read"
                                                       : range_as_text(shape.edge_weights);
}

std::string as_json(const Instance& instance, const Shape& shape) {
  const Graph& graph = instance.graph;
  return fmt::format(
      R"({{"schema": 1, "vertices": {}, "edges": {}, "terminals": {}, "components": {}, )"
      R"("largest_component": {}, "max_degree": {}, "edge_weights": {}, "node_weights": {}, )"
      R"("fixed_cost": {}, "pairs": {}, "prizes": {}, "root": {}, "groups": {}}})"
      "\n",
      graph.vertex_count(), shape.edges, instance.terminals.size(), shape.components,
      shape.largest_component, shape.max_degree, range_as_json(shape.edge_weights),
      range_as_json(job::vertex_weights_of(instance)), instance.fixed_cost, instance.pairs.size(),
      std::ranges::count_if(instance.prizes, [](Weight prize) { return prize > 0; }),
      root_as_json(instance), instance.groups.members.size());
}

std::string as_text(const job::Input& input, const Shape& shape) {
  const Instance& instance = input.instance;
  const Graph& graph = instance.graph;
  std::string components = std::to_string(shape.components);
  if (shape.components > 1) {
    components += ", the largest of " + io::count_vertices(shape.largest_component);
  }
  return row("vertices", std::to_string(graph.vertex_count())) +
         row("edges", std::to_string(shape.edges)) +
         row("terminals", std::to_string(instance.terminals.size())) + parameter_rows(input) +
         row("components", components) + row("max degree", std::to_string(shape.max_degree)) +
         row("edge weights", edge_weights_as_text(instance, shape)) +
         row("node weights", range_as_text(job::vertex_weights_of(instance))) +
         (instance.fixed_cost == 0 ? ""
                                   : row("fixed cost", io::format_weight(instance.fixed_cost)));
}

/// Edge values that are no weights must not hide the rest, so a file that fails is read again
/// without them. A pipe can be read only once, and is read that way from the start.
std::pair<Instance, job::EdgeValues> read_leniently(const InfoRequest& request,
                                                    Supervisor& supervisor) {
  const auto read_with = [&](job::EdgeValues values) {
    return std::pair(
        read_graph(request.input, job::taking_everything(values, request.is_signed), supervisor),
        values);
  };
  const std::filesystem::path& file = request.input.graph;
  std::error_code ignored;
  if (job::is_standard_stream(file) || !std::filesystem::is_regular_file(file, ignored)) {
    return read_with(job::EdgeValues::kIgnored);
  }
  try {
    return read_with(job::EdgeValues::kRead);
  } catch (const InputError& error) {
    auto without_values = read_with(job::EdgeValues::kIgnored);
    const std::string_view refusal = error.what();  // Its advice follows a semicolon.
    supervisor.console().note(
        fmt::format("{}, so the edge values are ignored", refusal.substr(0, refusal.find("; "))));
    return without_values;
  }
}

void run_info(const InfoRequest& request, Supervisor& supervisor) {
  Console& console = supervisor.console();
  if (request.quiet) console.silence();
  job::check_inputs(request.input.files());
  auto [instance, edge_values] = read_leniently(request, supervisor);
  const job::Input input =
      apply_parameters(std::move(instance), request.input,
                       job::taking_everything(edge_values, request.is_signed), notes_to(console));
  const Shape shape = shape_of(input.instance, edge_values);
  console.print(request.json ? as_json(input.instance, shape) : as_text(input, shape));
}

}  // namespace

Command info_command() {
  const auto request = std::make_shared<InfoRequest>();
  std::vector<Argument> arguments = parameter_options(
      request->input,
      {"terminals", "pairs", "sources", "sinks", "odd", "prizes_file", "groups_file"});
  append(arguments, graph_arguments(request->input));
  append(arguments, {signed_option(request->is_signed), json_option(request->json),
                     quiet_option(request->quiet)});
  return {.name = "info",
          .summary = "Count a graph's vertices, edges, terminals and components",
          .arguments = arguments,
          .action = [request](Supervisor& supervisor) { run_info(*request, supervisor); }};
}

}  // namespace orbweave::cli
