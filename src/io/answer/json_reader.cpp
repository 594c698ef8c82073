// Reads the JSON answer.
#include <algorithm>
#include <memory>
#include <nlohmann/json.hpp>

#include "io/answer/formats.hpp"
#include "io/answer/json_field.hpp"
#include "io/answer/parameters.hpp"
#include "io/answer/result_lists.hpp"
#include "io/text/line_scanner.hpp"

namespace orbweave::io {
namespace {

using Json = nlohmann::json;

Json parse(const InputText& input) {
  const std::string_view text = input.lines().text;
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    if (error.byte >= text.size()) input.fail("the JSON text ends too early");
    const std::string_view before = text.substr(0, error.byte - 1);
    const std::size_t line_start = before.rfind('\n') + 1;
    input.fail(static_cast<std::uint64_t>(std::ranges::count(before, '\n')) + 1,
               fmt::format("this is not valid JSON at column {}", error.byte - line_start));
  } catch (const Json::out_of_range&) {
    input.fail("a number is too large");
  }
}

/// Without labels, it passes over the kinds that name vertices.
void read_parameter(const JsonField& field, const Parameter& parameter, const Labels* labels,
                    Parameters& given) {
  std::visit(
      ForKind{
          [&](const kind::VertexList& own) {
            if (labels == nullptr) return;
            const auto& list = given.*own.member = field.vertices(*labels);
            field.expect(own.may_be_empty || !list->empty(), "one vertex or more");
          },
          [&](const kind::PairList& own) {
            if (labels != nullptr) given.*own.member = field.pairs(*labels);
          },
          [&](const kind::OneVertex& own) {
            if (labels != nullptr) given.*own.member = field.vertex(*labels);
          },
          [&](const kind::Count& own) { given.*own.member = field.unsigned_integer<Hops>(); },
          [&](const kind::Ordinal& own) {
            given.*own.member = field.unsigned_integer<std::uint64_t>();
            field.expect(given.*own.member != 0U, "1 or more");
          },
          [&](const kind::Amount& own) {
            field.expect(own.may_be_negative || field.number() >= 0,
                         "a number that is not negative");
            given.*own.member = field.number();
          },
          [&](const kind::FileName& own) { given.*own.member = field.text(); },
          [&](const kind::Switch& own) { given.*own.member = field.boolean(); },
          [&]<typename Enum>(const kind::Word<Enum>& own) {
            given.*own.member = field.one_of(own.names);
          },
          [&](const kind::Columns& own) {
            std::vector<std::string>& names = (given.*own.member).emplace();
            for (const JsonField& name : field.items()) names.push_back(name.text());
            field.expect(names.size() != 1 && names.size() <= 3, "a list of two or three columns");
          },
          [&](const kind::Scope& own) {
            given.*own.member =
                field.one_of({Components::kOne, Components::kEach, Components::kLargest});
          },
      },
      parameter.kind);
}

Parameters read_parameters(const JsonField& object, const Labels* labels) {
  Parameters given;
  object.for_each_member([&](const JsonField& field) {
    const Parameter* const parameter = find_parameter(field.name());
    // Other unknown fields are skipped, but without this one the problem would be another.
    if (parameter == nullptr) {
      field.fail(fmt::format("this version does not know the parameter {}", quote(field.name())));
    }
    read_parameter(field, *parameter, labels, given);
  });
  return given;
}

Statistics read_statistics(const JsonField& object) {
  Statistics statistics = {.construction_cost = object.number_or_zero("construction_cost"),
                           .seconds_to_best = object.number_or_zero("seconds_to_best"),
                           .cpu_seconds = object.number_or_zero("cpu_seconds")};
  if (const auto field = object.find("peak_bytes"))
    statistics.peak_bytes = field->unsigned_integer<std::uint64_t>();
  if (const auto phases = object.find("phases")) {
    for (const JsonField& phase : phases->items()) {
      statistics.phases.push_back({phase.at("name").text(), phase.number_or_zero("seconds"),
                                   phase.number_or_zero("cpu_seconds")});
      if (const auto field = phase.find("predicted_seconds"))
        statistics.phases.back().predicted_seconds = field->number();
    }
  }
  if (const auto counters = object.find("counters")) {
    counters->for_each_member([&](const JsonField& counter) {
      statistics.counters.emplace(counter.name(), counter.unsigned_integer<std::uint64_t>());
    });
  }
  if (const auto trace = object.find("trace")) {
    for (const JsonField& point : trace->items()) {
      const std::vector<JsonField> row = point.items();
      point.expect(row.size() == 3, "a list of rows of seconds, cost and lower bound");
      statistics.trace.push_back({row[0].number(), row[1].number(), row[2].number()});
    }
  }
  if (const auto simulated = object.find("simulated")) {
    statistics.simulated = {simulated->at("cores").unsigned_integer<int>(),
                            simulated->at("work_seconds").number(),
                            simulated->at("seconds").number()};
  }
  if (const auto field = object.find("threads_at_once"))
    statistics.threads_at_once = field->unsigned_integer<int>();
  return statistics;
}

Result read_claims(const JsonField& root) {
  Result result;
  result.cost = root.at("cost").number();
  if (const auto field = root.find("algorithm")) result.algorithm = field->text();
  if (const auto field = root.find("lower_bound")) result.lower_bound = field->number();
  if (const auto field = root.find("guarantee")) result.guarantee = field->number();
  for (const auto& [name, member] : kResultAmounts) {
    if (const auto field = root.find(name)) result.*member = field->number();
  }
  if (const auto field = root.find("diameter")) result.diameter = field->unsigned_integer<Hops>();
  if (const auto field = root.find("threads")) result.threads = field->unsigned_integer<int>();
  if (const auto field = root.find("status")) {
    result.status = field->one_of({Status::kOptimal, Status::kFeasible, Status::kTimeLimit,
                                   Status::kInterrupted, Status::kMemoryLimit});
  }
  if (const auto field = root.find("statistics")) result.statistics = read_statistics(*field);
  return result;
}

Timings read_timings(const JsonField& object) {
  return {.read = object.number_or_zero("read"),
          .solve = object.number_or_zero("solve"),
          .total = object.number_or_zero("total")};
}

Walks read_walks(const JsonField& root, std::string_view name, const Labels& labels) {
  const std::optional<JsonField> walks = root.find(name);
  if (!walks) return {root.at(kOneWalk).vertices(labels)};
  walks->expect(!root.find(kOneWalk), fmt::format("left out if there is a \"{}\"", kOneWalk));
  return walks->walks(labels);
}

void read_result_list(const JsonField& root, const ResultList& list, const Labels& labels,
                      Result& result) {
  std::visit(
      ForKind{
          [&](std::vector<Vertex> Result::* member) {
            result.*member = root.at(list.name).vertices(labels);
          },
          [&](std::vector<Edge> Result::* member) {
            for (const auto& [u, v] : root.at(list.name).pairs(labels))
              (result.*member).push_back({u, v, 0});
          },
          [&](Walks Result::* member) { result.*member = read_walks(root, list.name, labels); },
      },
      list.member);
}

void read_json_lists(const JsonField& root, const Labels& labels, Answer& answer) {
  for (const ResultList& list : kResultLists) {
    const bool is_left_out = list.optional_for == answer.shape && !root.find(list.name);
    if (list.belongs_to(answer.shape) && !is_left_out)
      read_result_list(root, list, labels, answer.result);
  }
  if (const auto field = root.find("centre")) answer.result.centre = field->vertices(labels);
  if (const auto field = root.find("leaves"); field && answer.shape == AnswerShape::kSpanningTree) {
    answer.stated_leaves = field->unsigned_integer<std::size_t>();
  }
  if (const auto field = root.find("parameters")) {
    answer.parameters = read_parameters(*field, &labels);
  }
}

}  // namespace

Answer read_json_outline(const JsonField& root) {
  if (const int schema = root.at("schema").unsigned_integer<int>(); schema != kAnswerSchema) {
    root.fail(fmt::format("the answer has schema {}, and this version reads only schema {}", schema,
                          kAnswerSchema));
  }

  Answer answer = {.problem = root.at("problem").text(), .result = read_claims(root)};
  root.at("problem").expect(!answer.problem.empty(), "the name of a problem");
  if (const auto field = root.find("parameters")) {
    answer.parameters = read_parameters(*field, nullptr);
  }
  if (const auto field = root.find("preset")) {
    answer.preset = field->one_of({Preset::kPlain, Preset::kDefault, Preset::kStrong});
  }
  if (const auto field = root.find("seed")) answer.seed = field->unsigned_integer<std::uint64_t>();
  if (const auto field = root.find("seconds")) answer.seconds = read_timings(*field);
  if (const auto field = root.find("left_out"))
    answer.stated_left_out = field->unsigned_integer<std::size_t>();
  return answer;
}

OpenAnswer open_json(const InputText& input) {
  const auto document = std::make_shared<const Json>(parse(input));
  const JsonField root(input.name(), "answer", *document);
  return {read_json_outline(root), [document, root](const Labels& labels, Answer& answer) {
            read_json_lists(root, labels, answer);
          }};
}

}  // namespace orbweave::io
