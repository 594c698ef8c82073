#include "cli/input.hpp"

#include <utility>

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
          [&](const kind::Amount& own) { return non_negative_number(given.*own.member, "X"); },
          [&](const kind::FileName& own) { return file_name(given.*own.member); },
          [&](const kind::Scope& own) { return scope_name(given.*own.member); },
      },
      parameter.kind);
}

}  // namespace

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

std::vector<Argument> graph_arguments(job::InputRequest& request) {
  std::vector<Argument> arguments = {
      {.name = "GRAPH",
       .value = file_name(request.graph),
       .help = "The graph's file, plain or compressed; - is standard input",
       .required = true},
      {"--format", format_name(request.format),
       "stp, metis, dimacs, matrix-market, edge-list, points, tsplib or owg (default: by "
       "content)"}};
  append(arguments, parameter_options(request, {"node_weight", "node_weights_file"}));
  append(arguments, {threads_option(request.threads), memory_option(request.memory_limit)});
  return arguments;
}

Instance read_graph(const job::InputRequest& request, const job::InputRules& rules,
                    Supervisor& supervisor, const Parameters& recorded) {
  job::check_requested_demands(request);
  supervisor.set_memory_limit(request.memory_limit);
  supervisor.console().set_progress("reading");
  Instance instance = read(request.graph, read_options(request, rules, recorded));
  take_graph(instance, request, rules,
             [&](std::string_view note) { supervisor.console().note(note); });
  return instance;
}

}  // namespace orbweave::cli
