#include "cli/input.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "cli/mapped_files.hpp"
#include "job/demands.hpp"

namespace orbweave::cli {
namespace {

Value scope_name(Components& target) {
  std::vector<std::pair<std::string_view, Components>> choices;
  choices.reserve(io::kind::Scope::kChoices.size());
  for (const Components scope : io::kind::Scope::kChoices)
    choices.emplace_back(to_string(scope), scope);
  return choice(target, choices);
}

template <typename Enum, typename Target>
Value named_value(Target& target, std::span<const io::Named<Enum>> names) {
  return choice<Enum>(target, {names.begin(), names.end()});
}

/// Splits a row of CSV, and drops the blanks around each field. Returns nothing if a quote is open.
std::vector<std::string> split_at_commas(std::string_view text) {
  std::vector<std::string> fields(1);
  bool is_quoted = false;
  for (std::size_t at = 0; at < text.size(); ++at) {
    std::string& field = fields.back();
    if (is_quoted && text.substr(at).starts_with(R"("")")) {
      field += text[++at];
    } else if (text[at] == '"' && (is_quoted || field.empty())) {
      is_quoted = !is_quoted;
    } else if (text[at] == ',' && !is_quoted) {
      fields.emplace_back();
    } else if (text[at] != ' ' || !field.empty()) {
      field += text[at];
    }
  }
  for (std::string& field : fields) field.erase(field.find_last_not_of(' ') + 1);
  return is_quoted ? std::vector<std::string>() : fields;
}

Value column_names(std::optional<std::vector<std::string>>& target) {
  return {"FROM,TO[,WEIGHT]", [&target](std::string_view text) {
            std::vector<std::string>& names = target.emplace();
            if (text == "auto") return;  // It overrides the record of an answer.
            names = split_at_commas(text);
            if (names.size() < 2 || names.size() > 3 || std::ranges::count(names, "") > 0) {
              throw InputError(fmt::format(
                  "must be FROM,TO or FROM,TO,WEIGHT, by heading or by number, not '{}'", text));
            }
          }};
}

Value parameter_value(const io::Parameter& parameter, job::InputRequest& request) {
  namespace kind = io::kind;
  Parameters& given = request.parameters;
  const auto keep = [&request, name = parameter.name](std::string_view text) {
    request.unresolved[name] = text;
  };
  const auto keep_file = [keep](std::string_view text) { keep(parse_file_name(text).string()); };
  return std::visit(
      io::ForKind{
          [&](const kind::VertexList&) { return Value{"FILE", keep_file}; },
          [&](const kind::PairList&) { return Value{"FILE", keep_file}; },
          [&](const kind::OneVertex&) { return Value{"LABEL", keep}; },
          [&](const kind::Count& own) { return unsigned_integer(given.*own.member); },
          [&](const kind::Ordinal& own) { return ordinal(given.*own.member); },
          [&](const kind::Amount& own) {
            return own.may_be_negative ? any_number(given.*own.member, "X")
                                       : non_negative_number(given.*own.member, "X");
          },
          [&](const kind::FileName& own) { return file_name(given.*own.member); },
          [&](const kind::Switch& own) { return flag(given.*own.member); },
          [&](const kind::Word<Format>& own) { return named_value(request.format, own.names); },
          [&](const kind::Word<WeightTransform>& own) {
            return named_value(given.*own.member, own.names);
          },
          [&](const kind::Columns& own) { return column_names(given.*own.member); },
          [&](const kind::Scope& own) { return scope_name(given.*own.member); },
      },
      parameter.kind);
}

}  // namespace

job::Note notes_to(Console& console) {
  return [&console](std::string_view note) { console.note(note); };
}

std::vector<Argument> parameter_options(job::InputRequest& request,
                                        const std::vector<std::string_view>& names) {
  std::vector<Argument> options;
  for (const std::string_view name : names) {
    const io::Parameter& parameter = io::parameter_named(name);
    options.push_back({std::string(parameter.option), parameter_value(parameter, request),
                       std::string(parameter.help)});
  }
  return options;
}

std::vector<Argument> reading_options(job::InputRequest& request) {
  return parameter_options(request,
                           {"format", "columns", "weight_transform", "instance", "skip_unknown"});
}

std::vector<Argument> graph_arguments(job::InputRequest& request) {
  std::vector<Argument> arguments = {
      {.name = "GRAPH",
       .value = file_name(request.graph),
       .help = "The graph's file, plain or compressed; - is standard input",
       .required = true}};
  append(arguments, reading_options(request));
  append(arguments, parameter_options(request, {"radius", "node_weight", "node_weights_file"}));
  append(arguments, {threads_option(request.threads), memory_option(request.memory_limit)});
  return arguments;
}

Argument coordinates_option(job::InputRequest& request) {
  return {"--coordinates", file_name(request.coordinates),
          "Positions for pictures, GraphML and GeoJSON: 'label x y' on each line"};
}

Argument signed_option(bool& target) {
  return {"--signed", flag(target),
          "Take --node-weight and --node-weights as signed, as mwcs does"};
}

Instance read_graph(const job::InputRequest& request, const job::InputRules& rules,
                    Supervisor& supervisor, const Parameters& recorded) {
  job::check_requested_demands(request);
  supervisor.set_memory_limit(request.memory_limit);
  supervisor.console().set_progress("reading");
  Instance instance = read_guarded(request.graph, read_options(request, rules, recorded));
  take_graph(instance, request, rules, notes_to(supervisor.console()));
  return instance;
}

}  // namespace orbweave::cli
