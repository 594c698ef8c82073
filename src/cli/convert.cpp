// `convert`: writes a graph in another format, and says what that cannot hold.
#include <fmt/format.h>

#include <algorithm>
#include <memory>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/mapped_files.hpp"
#include "job/files.hpp"

namespace orbweave::cli {
namespace {

struct ConvertRequest {
  job::InputRequest input;
  std::filesystem::path output;
  Format format = Format::kAuto;
  bool no_edge_weights = false;
  bool is_signed = false;
  bool quiet = false;
};

Value written_format(Format& target) {
  std::vector<io::Named<Format>> names;
  for (const io::Named<Format>& named : io::format_names()) {
    if (!io::is_only_read(named.second)) names.push_back(named);
  }
  return choice(target, names);
}

void run_convert(const ConvertRequest& request, Supervisor& supervisor) {
  Console& console = supervisor.console();
  if (request.quiet) console.silence();
  job::check_inputs(request.input.files());
  job::check_output(request.output, request.input.files());
  const std::string name =
      job::is_standard_stream(request.output) ? "standard output" : request.output.string();
  if (request.format == Format::kAuto && format_to_write(request.output) == Format::kAuto) {
    throw InputError(
        fmt::format("{}: its name does not tell which format to write; give --to", name));
  }

  const job::InputRules rules = job::taking_everything(
      request.no_edge_weights ? job::EdgeValues::kIgnored : job::EdgeValues::kRead,
      request.is_signed);
  Instance instance = read_graph(request.input, rules, supervisor);
  const bool has_other_weights =
      !job::vertex_weights_of(instance).empty() || request.input.parameters.node_weight;
  job::Input input = apply_parameters(std::move(instance), request.input, rules, notes_to(console));
  if (request.input.parameters.node_weights_file && !has_other_weights &&
      std::ranges::count(job::vertex_weights_of(input.instance), 0) > 0) {
    console.note(
        fmt::format("any vertex that --node-weights leaves out now weighs 0{}; --node-weight sets "
                    "another weight",
                    request.is_signed ? "" : ", for every problem"));
  }
  if (input.parameters.terminals) input.instance.pairs.clear();

  console.end_progress();
  check_mapped_files();
  for (const std::string& loss : write(request.output, input.instance, request.format)) {
    console.note(fmt::format("{}: {}", name, loss));
  }
}

}  // namespace

Command convert_command() {
  const auto request = std::make_shared<ConvertRequest>();
  std::vector<Argument> arguments = graph_arguments(request->input);
  append(arguments, {{.name = "OUTPUT",
                      .value = file_name(request->output),
                      .help = "The file to write; - is standard output",
                      .required = true},
                     {"--to", written_format(request->format),
                      "stp, metis, dimacs, matrix-market, edge-list, points, tsplib or owg "
                      "(default: by its extension)"}});
  // No format holds the other kinds of demand.
  append(arguments, parameter_options(request->input, {"terminals", "pairs", "prizes_file", "root",
                                                       "groups_file"}));
  append(arguments, {signed_option(request->is_signed),
                     {"--no-edge-weights", flag(request->no_edge_weights),
                      "Leave out the edges' values, which then need not be valid weights"},
                     quiet_option(request->quiet)});
  return {.name = "convert",
          .summary = "Write a graph in another format, with any side files inside",
          .arguments = arguments,
          .action = [request](Supervisor& supervisor) { run_convert(*request, supervisor); }};
}

}  // namespace orbweave::cli
