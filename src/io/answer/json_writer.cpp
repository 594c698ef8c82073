// Streams the JSON answer, a field to a line, with the long lists last. A document tree of a
// million edges would take longer to build than they took to find.
#include <cmath>
#include <vector>

#include "io/answer/formats.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {
namespace {

std::string number(std::optional<double> value) {
  return value && std::isfinite(*value) ? fmt::format("{}", *value) : "null";
}

void write_item(Output& out, const Labels& labels, Vertex v) {
  out.write(labels.all_integers() ? labels.name(v) : json_string(labels.name(v)));
}

void write_item(Output& out, const Labels& labels, const VertexPair& pair) {
  out.put('[');
  write_item(out, labels, pair.first);
  out.put(", ");
  write_item(out, labels, pair.second);
  out.put(']');
}

void write_item(Output& out, const Labels& labels, const Edge& edge) {
  write_item(out, labels, VertexPair(edge.u, edge.v));
}

template <typename Item>
void write_list(Output& out, const Labels& labels, const std::vector<Item>& items) {
  out.write("[");
  for (const Item& item : items) {
    if (&item != items.data()) out.write(", ");
    write_item(out, labels, item);
  }
  out.write("]");
}

void write_parameters(Output& out, const Labels& labels, const Parameters& parameters) {
  std::string_view separator;
  const auto begin_field = [&](std::string_view name) {
    out.print("{}\"{}\": ", separator, name);
    separator = ", ";
  };
  out.write("{");
  if (parameters.node_weight) {
    begin_field("node_weight");
    out.write(number(parameters.node_weight));
  }
  if (parameters.node_weights_file) {
    begin_field("node_weights_file");
    out.write(json_string(parameters.node_weights_file->string()));
  }
  if (parameters.components != Components::kOne) {
    begin_field("components");
    out.write(json_string(to_string(parameters.components)));
  }
  const auto count_field = [&](std::string_view name, std::optional<Hops> count) {
    if (!count) return;
    begin_field(name);
    out.print("{}", *count);
  };
  count_field("diameter", parameters.diameter);
  if (parameters.root) {
    begin_field("root");
    write_item(out, labels, *parameters.root);
  }
  count_field("hops", parameters.hops);
  const auto list_field = [&](std::string_view name, const auto& list) {
    if (!list) return;
    begin_field(name);
    write_list(out, labels, *list);
  };
  list_field("terminals", parameters.terminals);
  list_field("pairs", parameters.pairs);
  list_field("sources", parameters.sources);
  list_field("sinks", parameters.sinks);
  list_field("odd", parameters.odd);
  list_field("targets", parameters.targets);
  out.write("}");
}

/// The name of the field follows from the options, so that a script knows which to expect.
void write_walks(Output& out, const Labels& labels, const Answer& answer) {
  const std::vector<std::vector<Vertex>>& walks = answer.result.walks;
  if (answer.parameters.components != Components::kEach && walks.size() == 1) {
    out.write("\"walk\": ");
    return write_list(out, labels, walks.front());
  }
  out.write("\"walks\": [");
  for (const std::vector<Vertex>& walk : walks) {
    if (&walk != walks.data()) out.write(", ");
    write_list(out, labels, walk);
  }
  out.write("]");
}

}  // namespace

void write_json_figures(Output& out, const Instance& instance, const Answer& answer,
                        std::string_view separator) {
  const Result& result = answer.result;
  const auto field = [&](std::string_view name, const std::string& value) {
    out.put(separator, '"', name, "\": ", value);
  };
  field("problem", json_string(answer.problem));
  field("algorithm", json_string(result.algorithm));
  field("preset", json_string(to_string(answer.preset)));
  field("status", json_string(to_string(result.status)));
  field("cost", number(result.cost));
  field("lower_bound", number(result.lower_bound));
  field("guarantee", number(result.guarantee));
  if (answer.shape == AnswerShape::kSpanningTree)
    field("leaves", std::to_string(leaf_count(result)));
  if (result.diameter) {
    field("diameter", std::to_string(*result.diameter));
    field("centre", "");
    write_list(out, instance.labels, result.centre);
  }
  field("threads", std::to_string(result.threads));
  field("seed", std::to_string(answer.seed));
  field("seconds", fmt::format(R"({{"read": {:.6f}, "solve": {:.6f}, "total": {:.6f}}})",
                               answer.seconds.read, answer.seconds.solve, answer.seconds.total));
}

void write_json_lists(Output& out, const Instance& instance, const Answer& answer,
                      std::string_view separator) {
  const auto list_field = [&](std::string_view name, const auto& list) {
    out.put(separator, '"', name, "\": ");
    write_list(out, instance.labels, list);
  };
  out.put(separator, "\"parameters\": ");
  write_parameters(out, instance.labels, answer.parameters);
  list_field("vertices", answer.result.vertices);
  list_field("edges", answer.result.edges);
  if (answer.shape == AnswerShape::kSpanningTree)
    list_field("inner_vertices", answer.result.inner_vertices);
  if (answer.shape != AnswerShape::kWalks) return;
  out.put(separator);
  write_walks(out, instance.labels, answer);
}

void write_json(Output& out, const Instance& instance, const Answer& answer) {
  out.put("{\n  \"schema\": ", kAnswerSchema);
  write_json_figures(out, instance, answer, ",\n  ");
  write_json_lists(out, instance, answer, ",\n  ");
  out.write("\n}\n");
}

}  // namespace orbweave::io
