#include "job/input.hpp"

#include <fmt/format.h>

#include <span>
#include <utility>

#include "io/bytes/input_bytes.hpp"
#include "io/text/label_lookup.hpp"
#include "io/text/wording.hpp"
#include "job/demands.hpp"
#include "orbweave/unit_disk.hpp"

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

void pass_on(std::span<const std::string> notes, const std::filesystem::path& file,
             const Note& note) {
  for (const std::string& text : notes) note(fmt::format("{}: {}", io::input_name(file), text));
}

/// What all the side files of one graph are read with.
struct SideFiles {
  const Labels& labels;
  ReadOptions options;
  const Note& note;

  /// Calls one of the readers of io.hpp, and passes on its notes.
  template <typename Reader, typename... More>
  [[nodiscard]] auto read(Reader reader, const std::filesystem::path& file, More... more) const {
    std::vector<std::string> notes;
    auto items = reader(file, labels, std::move(more)..., options, notes);
    pass_on(notes, file, note);
    return items;
  }
};

/// Sets a parameter from its side file or its label.
void resolve(const io::Parameter& parameter, const std::string& text, const SideFiles& side_files,
             Parameters& parameters) {
  const auto read_list = [&](const auto& list) {
    parameters.*list.member = side_files.read(list.read, text);
  };
  if (const auto* const vertices = std::get_if<io::kind::VertexList>(&parameter.kind))
    return read_list(*vertices);
  if (const auto* const pairs = std::get_if<io::kind::PairList>(&parameter.kind))
    return read_list(*pairs);
  const std::optional<Vertex> vertex = io::find_label(side_files.labels, text);
  if (!vertex) {
    throw InputError(fmt::format("{}: the graph has no vertex '{}'{}", parameter.option, text,
                                 io::near_matches(side_files.labels, {&text, 1})));
  }
  parameters.*std::get<io::kind::OneVertex>(parameter.kind).member = vertex;
}

/// The request's parameters, and those of `recorded` that they do not replace.
Parameters merge(const InputRequest& request, const SideFiles& side_files, Parameters recorded) {
  // Dropping comes first, so that two given parameters that clash both stay for a later check.
  for (const io::Parameter& parameter : io::parameter_table()) {
    if (!request.gives(parameter.name)) continue;
    for (const std::string_view name : parameter.replaces)
      io::parameter_named(name).copy({}, recorded);
  }
  for (const io::Parameter& parameter : io::parameter_table()) {
    if (const auto text = request.unresolved.find(parameter.name);
        text != request.unresolved.end()) {
      resolve(parameter, text->second, side_files, recorded);
    } else if (parameter.is_set(request.parameters)) {
      parameter.copy(request.parameters, recorded);
    }
  }
  // The first release knows the other formats, but would refuse an answer that records one.
  if (request.format != Format::kAuto) {
    recorded.format =
        io::is_only_read(request.format) ? std::optional(request.format) : std::nullopt;
  }
  return recorded;
}

void join_within_radius(Instance& instance, double radius, const ReadOptions& options) {
  if (!instance.distance) {
    throw InputError(
        "--radius is for points, but the input was read as a graph; if its rows are coordinates, "
        "give --format points");
  }
  PointSet points = instance.point_set();
  if (!instance.graph.has_vertex_weights()) points.vertex_weights = {};
  instance.graph = unit_disk_graph(points, radius, {options.threads, options.memory_limit});
  if (options.ignore_edge_values) instance.graph = instance.graph.without_edge_weights();
  instance.distance.reset();
}

void reweigh(Instance& instance, const Parameters& parameters, const InputRules& rules,
             const SideFiles& side_files) {
  const bool are_signed = rules.signs_given_weights || !instance.signed_weights.empty();
  if (!are_signed) refuse_negative_weight(parameters);
  const std::span<const Weight> own = vertex_weights_of(instance);
  std::vector<Weight> weights(own.begin(), own.end());
  if (are_signed && instance.signed_weights.empty() && !weights.empty() &&
      !parameters.node_weight) {
    side_files.note("left out the graph's own vertex weights, which may be costs and not scores");
    weights.clear();
  }
  if (parameters.node_weight || weights.empty()) {
    weights.assign(instance.graph.vertex_count(),
                   parameters.node_weight.value_or(rules.default_vertex_weight));
  }
  if (parameters.node_weights_file) {
    const auto reader = [&](auto&&... all) {
      return are_signed ? read_signed_weights(std::forward<decltype(all)>(all)...)
                        : read_vertex_weights(std::forward<decltype(all)>(all)...);
    };
    weights = side_files.read(reader, *parameters.node_weights_file, std::move(weights));
  }
  if (are_signed) {
    instance.signed_weights = std::move(weights);
  } else {
    instance.graph = instance.graph.with_vertex_weights(std::move(weights));
  }
}

void apply_prizes_and_groups(Instance& instance, const Parameters& parameters,
                             const InputRules& rules, const SideFiles& side_files) {
  const std::string own_terminals =
      io::count_of(instance.terminals.size(), "terminal", "terminals");
  const bool has_own_terminals = !instance.terminals.empty() && !parameters.terminals;
  if (parameters.prizes_file) {
    if (has_own_terminals && instance.prizes.empty())
      side_files.note(fmt::format("an answer must still hold the graph's {}", own_terminals));
    instance.prizes = side_files.read(read_prizes, *parameters.prizes_file);
  }
  if (parameters.root && rules.takes_prizes) instance.root = parameters.root;
  if (parameters.groups_file) {
    instance.groups = side_files.read(read_groups, *parameters.groups_file);
    if (has_own_terminals) {
      side_files.note(fmt::format("the groups take the place of the graph's {}", own_terminals));
      instance.terminals.clear();
      instance.pairs.clear();
    }
  }
}

}  // namespace

void refuse_negative_weight(const Parameters& parameters) {
  if (parameters.node_weight.value_or(0) >= 0) return;
  throw InputError(
      fmt::format("--node-weight must be a number that is not negative, not '{}'; only mwcs takes "
                  "signed weights",
                  *parameters.node_weight));
}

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
  if (coordinates) files.push_back(*coordinates);
  return files;
}

ReadOptions read_options(const InputRequest& request, const InputRules& rules,
                         const Parameters& recorded) {
  const auto given_or_recorded = [&](auto member) {
    return request.parameters.*member ? request.parameters.*member : recorded.*member;
  };
  return {.threads = request.threads,
          .accept_pairs = rules.takes_pairs || !rules.takes_steiner_data,
          .format = request.format != Format::kAuto ? request.format
                                                    : recorded.format.value_or(Format::kAuto),
          .ignore_edge_values = ignores_edge_values(request, rules, recorded),
          .accept_points = rules.takes_points || given_or_recorded(&Parameters::radius),
          .memory_limit = request.memory_limit,
          .columns = given_or_recorded(&Parameters::columns).value_or(std::vector<std::string>()),
          .weight_transform =
              given_or_recorded(&Parameters::weight_transform).value_or(WeightTransform::kNone),
          .skip_unknown = request.parameters.skip_unknown || recorded.skip_unknown,
          .instance = given_or_recorded(&Parameters::instance),
          .ignore_vertex_weights = given_or_recorded(&Parameters::node_weight).has_value(),
          .accept_prizes = rules.takes_prizes,
          .accept_signed_weights = rules.takes_signed_weights,
          .accept_groups = rules.takes_groups};
}

void take_graph(Instance& instance, const InputRequest& request, const InputRules& rules,
                const Note& note) {
  if (!rules.takes_steiner_data) drop_steiner_data(instance);
  pass_on(instance.notes, request.graph, note);
}

Input apply_parameters(Instance instance, const InputRequest& request, const InputRules& rules,
                       const Note& note, Parameters recorded) {
  const SideFiles side_files = {instance.labels, read_options(request, rules, recorded), note};
  Parameters parameters = merge(request, side_files, std::move(recorded));
  // An answer for points and a radius is also one for the graph that `convert` makes of them.
  if (!instance.distance && !request.parameters.radius) parameters.radius.reset();
  if (parameters.radius) join_within_radius(instance, *parameters.radius, side_files.options);
  if (parameters.terminals) instance.terminals = *parameters.terminals;
  apply_prizes_and_groups(instance, parameters, rules, side_files);
  if (sets_vertex_weights(parameters)) reweigh(instance, parameters, rules, side_files);
  Input input = {std::move(instance), std::move(parameters)};
  apply_demands(input);
  return input;
}

Instance placed_instance(const Input& input, const InputRequest& request, const Note& note) {
  Instance placed = input.instance;
  if (!request.coordinates) return placed;
  const SideFiles side_files = {placed.labels, read_options(request, {}, input.parameters), note};
  placed.coordinates = side_files.read(read_coordinates, *request.coordinates);
  return placed;
}

std::span<const Weight> vertex_weights_of(const Instance& instance) {
  if (!instance.signed_weights.empty()) return instance.signed_weights;
  const Graph& graph = instance.graph;
  return graph.has_vertex_weights() ? graph.csr().vertex_weights : std::span<const Weight>();
}

VertexNamer namer(const Instance& instance) {
  return [&instance](Vertex v) { return instance.labels.name(v); };
}

}  // namespace orbweave::job
