// `report`: turns the results of a batch into a table or a picture.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <memory>
#include <utility>

#include "cli/batch/plan.hpp"
#include "cli/commands.hpp"
#include "cli/report/tally.hpp"
#include "cli/report/writers.hpp"
#include "cli/summary.hpp"
#include "io/bytes/input_bytes.hpp"
#include "io/bytes/output_file.hpp"
#include "io/text/wording.hpp"
#include "job/files.hpp"

namespace orbweave::cli {
namespace report {
namespace {

struct Request {
  std::vector<std::filesystem::path> results;
  std::filesystem::path output = "-";
  std::optional<std::filesystem::path> manifest;
  bool compares = false;
  bool quiet = false;
};

using Writer = void (*)(io::Output&, const Experiment&);

Writer writer_for(const std::filesystem::path& file) {
  constexpr auto kWriters = std::to_array<std::pair<std::string_view, Writer>>(
      {{".txt", write_text}, {".csv", write_csv}, {".svg", write_plot}});
  io::check_codec(file);
  const std::string extension = io::format_extension(file);
  for (const auto& [name, writer] : kWriters) {
    if (name == extension) return writer;
  }
  if (extension.empty() && !io::replaced_file(file)) return write_text;
  throw InputError(
      fmt::format("{}: the name of a report must end in .txt, .csv or .svg", file.string()));
}

/// A row is never rewritten, so it outlasts an edit of its job or of its best cost.
void keep_to_manifest(const std::filesystem::path& manifest, std::vector<Source>& sources,
                      Console& console) {
  std::map<std::string, std::optional<Weight>> bests;
  for (const io::ManifestJob& job : jobs_of(manifest, console)) bests.emplace(job.key, job.best);
  std::size_t dropped = 0;
  for (Source& source : sources) {
    dropped +=
        std::erase_if(source.runs, [&](const io::Run& run) { return !bests.contains(run.key); });
    for (io::Run& run : source.runs) run.best_known = bests.at(run.key);
  }
  if (dropped > 0 &&
      std::ranges::all_of(sources, [](const Source& source) { return source.runs.empty(); })) {
    throw InputError(fmt::format(
        "{}: none of its jobs has a row; the files that its patterns matched must still be there",
        io::input_name(manifest)));
  }
  if (dropped > 0) {
    console.note(fmt::format("left out {} that {} does not list",
                             io::count_of(dropped, "row of a job", "rows of jobs"),
                             io::input_name(manifest)));
  }
}

/// What a reader of the file could overlook.
void note_troubles(const Experiment& experiment, Console& console) {
  std::size_t failed = 0;
  std::size_t missing = 0;
  for (const Total& total : totals_of(experiment)) {
    failed += total.failed;
    missing += total.missing;
  }
  std::size_t flagged = 0;
  for (const Question& instance : experiment.instances) {
    for (const Cell& cell : instance.cells) flagged += flags_of(instance, cell).empty() ? 0 : 1;
  }
  if (failed > 0) console.note(io::count_of(failed, "job has failed", "jobs have failed"));
  if (missing > 0) {
    console.note(io::count_of(missing, "pair", "pairs") +
                 " of an instance and a configuration had no job");
  }
  if (flagged > 0)
    console.note(
        io::count_of(flagged, "row of the table has flags", "rows of the table have flags"));
}

void run(const Request& request, Console& console) {
  if (request.quiet) console.silence();
  std::vector<std::filesystem::path> inputs = request.results;
  if (request.manifest) inputs.push_back(*request.manifest);
  job::check_inputs(inputs);
  job::check_output(request.output, inputs);
  const Writer write = writer_for(request.output);

  console.set_progress("reading");
  std::vector<std::string> notes;
  std::vector<Source> sources;
  sources.reserve(request.results.size());
  for (const std::filesystem::path& file : request.results)
    sources.push_back({io::input_name(file), io::read_runs(file, notes)});
  if (request.manifest) keep_to_manifest(*request.manifest, sources, console);
  const Experiment experiment = gather(std::move(sources), request.compares, notes);
  for (const std::string& note : notes) console.note(note);
  note_troubles(experiment, console);

  console.end_progress();
  io::OutputFile out(request.output);
  write(out, experiment);
  out.commit();
  if (io::replaced_file(request.output)) console.print(row("written to", request.output.string()));
}

}  // namespace
}  // namespace report

Command report_command() {
  const auto request = std::make_shared<report::Request>();
  const Value files = {"FILE", [&results = request->results](std::string_view text) {
                         results.push_back(parse_file_name(text));
                       }};
  return {
      .name = "report",
      .summary = "Turn a batch's results into a table or plots, by instance and configuration",
      .arguments =
          {{.name = "RESULTS...",
            .value = files,
            .help = "One file of results or several, plain or compressed; - is standard input",
            .required = true,
            .repeats = true},
           {"--output", file_name(request->output),
            "A table as .txt or .csv, or plots as .svg (default: text on standard output)"},
           {"--manifest", file_name(request->manifest),
            "Keep to the jobs that it lists now, and take its best costs"},
           {"--compare", flag(request->compares),
            "Keep the files apart, as for two runs of one manifest"},
           quiet_option(request->quiet)},
      .action = [request](Supervisor& supervisor) { report::run(*request, supervisor.console()); },
      .epilogue =
          "An instance is a file, a command and the options that change the problem.\n"
          "A configuration is the other options, apart from the seed and the outputs."};
}

}  // namespace orbweave::cli
