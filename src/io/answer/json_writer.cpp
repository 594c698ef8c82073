// Streams the JSON answer, a field to a line, with the long lists last. A document tree of a
// million edges would take longer to build than they took to find.
#include <cmath>
#include <utility>
#include <vector>

#include "io/answer/formats.hpp"
#include "io/answer/in_blocks.hpp"
#include "io/answer/parameters.hpp"
#include "io/answer/result_lists.hpp"
#include "io/answer/views.hpp"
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

void write_item(Output& out, const Labels& /*labels*/, const std::string& text) {
  out.write(json_string(text));
}

template <typename Item>
void write_item(Output& out, const Labels& labels, const std::vector<Item>& items,
                const kernels::Team& team = kernels::kOneThread) {
  out.write("[");
  write_in_blocks(out, team, items, [&](Output& block, const Item& item) {
    if (&item != items.data()) block.write(", ");
    write_item(block, labels, item);
  });
  out.write("]");
}

/// The parameter must be set.
void write_value(Output& out, const Labels& labels, const Parameter& parameter,
                 const Parameters& given) {
  std::visit(
      ForKind{
          [&](const kind::VertexList& own) { write_item(out, labels, *(given.*own.member)); },
          [&](const kind::PairList& own) { write_item(out, labels, *(given.*own.member)); },
          [&](const kind::OneVertex& own) { write_item(out, labels, *(given.*own.member)); },
          [&](const kind::Count& own) { out.print("{}", *(given.*own.member)); },
          [&](const kind::Ordinal& own) { out.print("{}", *(given.*own.member)); },
          [&](const kind::Amount& own) { out.write(number(given.*own.member)); },
          [&](const kind::FileName& own) { out.write(json_string((given.*own.member)->string())); },
          [&](const kind::Switch& /*own*/) { out.write("true"); },
          [&]<typename Enum>(const kind::Word<Enum>& own) {
            out.write(json_string(own.name_in(given)));
          },
          [&](const kind::Columns& own) { write_item(out, labels, *(given.*own.member)); },
          [&](const kind::Scope& own) { out.write(json_string(to_string(given.*own.member))); },
      },
      parameter.kind);
}

void write_parameters(Output& out, const Labels& labels, const Parameters& given) {
  std::string_view separator;
  out.put('{');
  for (const bool lists : {false, true}) {
    for (const Parameter& parameter : parameter_table()) {
      if (parameter.is_list() != lists || !parameter.is_set(given)) continue;
      out.put(std::exchange(separator, ", "), '"', parameter.name, "\": ");
      write_value(out, labels, parameter, given);
    }
  }
  out.put('}');
}

void write_result_list(Output& out, const Labels& labels, const ResultList& list,
                       const Answer& answer, const kernels::Team& team) {
  const auto field = [&](std::string_view name, const auto& items) {
    out.put('"', name, "\": ");
    write_item(out, labels, items, team);
  };
  const auto write_walks = [&](Walks Result::* member) {
    // The name of the field follows from the options, so that a script knows which to expect.
    const Walks& walks = answer.result.*member;
    const bool is_one = answer.parameters.components != Components::kEach && walks.size() == 1;
    is_one ? field(kOneWalk, walks.front()) : field(list.name, walks);
  };
  std::visit(ForKind{write_walks, [&](auto member) { field(list.name, answer.result.*member); }},
             list.member);
}

void write_statistics(Output& out, const Statistics& statistics) {
  out.print(R"({{"construction_cost": {}, "seconds_to_best": {:.6f}, "cpu_seconds": {:.6f}, )",
            number(statistics.construction_cost), statistics.seconds_to_best,
            statistics.cpu_seconds);
  out.print(R"("peak_bytes": {}, "phases": [)", statistics.peak_bytes);
  std::string_view separator;
  for (const auto& [name, seconds, cpu_seconds, predicted_seconds] : statistics.phases) {
    out.print(R"({}{{"name": {}, "seconds": {:.6f}, "cpu_seconds": {:.6f})",
              std::exchange(separator, ", "), json_string(name), seconds, cpu_seconds);
    if (predicted_seconds) out.print(R"(, "predicted_seconds": {:.6f})", *predicted_seconds);
    out.put('}');
  }
  out.put(R"(], "counters": {)");
  separator = {};
  for (const auto& [name, count] : statistics.counters) {
    out.print("{}{}: {}", std::exchange(separator, ", "), json_string(name), count);
  }
  out.put(R"(}, "trace": [)");
  separator = {};
  for (const auto& [seconds, cost, bound] : statistics.trace) {
    out.print("{}[{:.6f}, {}, {}]", std::exchange(separator, ", "), seconds, number(cost),
              number(bound));
  }
  out.put(']');
  if (const std::optional<Prediction>& simulated = statistics.simulated) {
    out.print(R"(, "simulated": {{"cores": {}, "work_seconds": {:.6f}, "seconds": {:.6f}}})",
              simulated->cores, simulated->work_seconds, simulated->seconds);
  }
  if (statistics.threads_at_once)
    out.print(R"(, "threads_at_once": {})", *statistics.threads_at_once);
  out.put('}');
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
  for (const auto& [name, member] : kResultAmounts) {
    if (result.*member) field(name, number(result.*member));
  }
  field("left_out", std::to_string(left_out_count(answer)));
  if (answer.shape == AnswerShape::kSpanningTree)
    field("leaves", std::to_string(leaf_count(result)));
  if (result.diameter) {
    field("diameter", std::to_string(*result.diameter));
    field("centre", "");
    write_item(out, instance.labels, result.centre);
  }
  field("threads", std::to_string(result.threads));
  field("seed", std::to_string(answer.seed));
  field("seconds", fmt::format(R"({{"read": {:.6f}, "solve": {:.6f}, "total": {:.6f}}})",
                               answer.seconds.read, answer.seconds.solve, answer.seconds.total));
  // An answer that was read from an older file, or made by hand, has none.
  if (result.statistics.phases.empty() && result.statistics.trace.empty()) return;
  field("statistics", "");
  write_statistics(out, result.statistics);
}

void write_json_parameters(Output& out, const Instance& instance, const Answer& answer,
                           std::string_view separator) {
  out.put(separator, "\"parameters\": ");
  write_parameters(out, instance.labels, answer.parameters);
}

void write_json_lists(Output& out, const Instance& instance, const Answer& answer,
                      std::string_view separator, const kernels::Team& team) {
  for (const ResultList& list : kResultLists) {
    if (!list.belongs_to(answer.shape)) continue;
    out.put(separator);
    write_result_list(out, instance.labels, list, answer, team);
  }
}

void write_json(Output& out, const Instance& instance, const Answer& answer,
                const kernels::Team& team) {
  out.put("{\n  \"schema\": ", kAnswerSchema);
  write_json_figures(out, instance, answer, ",\n  ");
  write_json_parameters(out, instance, answer, ",\n  ");
  write_json_lists(out, instance, answer, ",\n  ", team);
  out.write("\n}\n");
}

}  // namespace orbweave::io
