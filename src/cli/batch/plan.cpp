#include "cli/batch/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <utility>

#include "cli/batch/file_pattern.hpp"
#include "cli/batch/option_names.hpp"
#include "cli/batch/shared_graph.hpp"
#include "cli/summary.hpp"
#include "io/bytes/input_bytes.hpp"
#include "io/bytes/output_file.hpp"
#include "io/text/line_scanner.hpp"
#include "job/files.hpp"

namespace orbweave::cli {
namespace {

namespace fs = std::filesystem;

/// Shard N is shard 0, so that a job array may count from 0 or from 1.
Value shard_of(BatchRequest& request) {
  return {"I/N", [&request](std::string_view text) {
            const std::size_t slash = std::min(text.find('/'), text.size());
            try {
              request.shard_count =
                  parse_unsigned(text.substr(std::min(slash + 1, text.size())), 1 << 30);
              request.shard = parse_unsigned(text.substr(0, slash), request.shard_count);
            } catch (const InputError&) {
              request.shard_count = 0;
            }
            if (request.shard_count == 0) {
              throw InputError(fmt::format(
                  "must be I/N, with I from 0 to N - 1 or from 1 to N, not '{}'", text));
            }
            request.shard %= request.shard_count;
          }};
}

/// Reads the manifest, with a note for each column that it takes for remarks.
std::vector<io::ManifestJob> list_jobs(const fs::path& manifest, const OptionNames& options,
                                       FilePatterns& patterns, Console& console) {
  std::map<std::string, bool> holds_remarks;
  const auto is_remark = [&](const std::string& name) {
    const auto [column, is_new] = holds_remarks.try_emplace(name);
    if (is_new && !options.resembled_by(name)) {
      column->second = true;
      console.note(fmt::format("{}: ignored the column {}, which is no option",
                               io::input_name(manifest), io::quote(name)));
    }
    return column->second;
  };
  return io::read_manifest(manifest, {is_remark, std::bind_front(&OptionNames::kind_of, &options),
                                      std::bind_front(&FilePatterns::files_matching, &patterns)});
}

/// What is valid, and seldom meant.
void note_likely_slips(const std::vector<Task>& tasks, const fs::path& manifest, Console& console) {
  const auto note_first = [&](auto task, std::string_view text) {
    if (task == tasks.end()) return;
    console.note(fmt::format("{}, line {}: {}", io::input_name(manifest), task->listed.line, text));
  };
  const auto has_placeholder = [](const Task& task) {
    const auto output = task.listed.options.find("output");
    return output != task.listed.options.end() &&
           output->second.value_or("").find('{') != std::string::npos;
  };
  const auto share_a_best = [](const Task& a, const Task& b) {
    return a.listed.best && a.listed.line == b.listed.line && a.listed.file != b.listed.file;
  };
  note_first(std::ranges::find_if(tasks, has_placeholder),
             "the row does not sweep, so the braces stay in the name of its output");
  note_first(std::ranges::adjacent_find(tasks, share_a_best),
             "all files of the row get the same best cost");
}

/// The identity of each task's output, or an empty path. Each costs calls to the file system.
std::vector<fs::path> outputs_of(const std::vector<Task>& tasks) {
  std::vector<fs::path> outputs;
  outputs.reserve(tasks.size());
  for (const Task& task : tasks)
    outputs.push_back(task.request.output ? identity_of(*task.request.output) : fs::path());
  return outputs;
}

/// No job may write over what the batch or any of its jobs reads or writes.
void refuse_clashes(std::vector<Task>& tasks, const std::vector<fs::path>& outputs,
                    const BatchRequest& request) {
  const auto clash = [](const fs::path& output, const std::string& use) {
    return fmt::format("{}: cannot be written: it is {}", output.string(), use);
  };
  std::map<fs::path, std::string> uses = {{identity_of(request.manifest), "the manifest"}};
  for (const Task& task : tasks) {
    for (const fs::path& input : files_read_by(task)) {
      if (!input.empty())
        uses.emplace(identity_of(input), fmt::format("an input of line {}", task.listed.line));
    }
  }
  if (io::replaced_file(request.output)) {
    const auto [use, is_new] = uses.emplace(identity_of(request.output), "the file of results");
    if (!is_new) throw InputError(clash(request.output, use->second));
  }
  for (std::size_t index = 0; index < tasks.size(); ++index) {
    Task& task = tasks[index];
    const std::optional<fs::path>& output = task.request.output;
    if (!task.fault.empty() || !output || !io::replaced_file(*output)) continue;
    const std::string own_use = fmt::format("the output of line {}", task.listed.line);
    const auto [use, is_new] = uses.emplace(outputs[index], own_use);
    if (is_new) continue;
    task.fault = clash(*output, use->second);
    if (use->second == own_use)
      task.fault += "; tell the jobs of a sweep apart, as in {name}-{seed}.json";
  }
}

}  // namespace

Command batch_command(std::string summary,
                      std::function<void(const BatchRequest&, Supervisor&)> act) {
  const auto request = std::make_shared<BatchRequest>();
  return {
      .name = "batch",
      .summary = std::move(summary),
      .arguments = {{.name = "MANIFEST",
                     .value = file_name(request->manifest),
                     .help = "JSON Lines or CSV, with a file, a command and options for each job",
                     .required = true},
                    {"--output", file_name(request->output),
                     "Gets a JSON line for each job that has none yet (default: standard output)"},
                    {"--shard", shard_of(*request),
                     "Take every N-th job, for task I of a job array"},
                    {"--retry-failed", flag(request->retries_failed),
                     "Drop the rows of failed jobs, and run those again"},
                    {"--retry-changed", flag(request->retries_changed),
                     "The same for jobs whose files have changed since their rows were written"},
                    {"--brief", flag(request->brief), "Leave the answers' lists out of the rows"},
                    threads_option(request->threads),
                    memory_option(request->memory_limit),
                    quiet_option(request->quiet)},
      .action = [request,
                 act = std::move(act)](Supervisor& supervisor) { act(*request, supervisor); },
      .epilogue =
          "A line of a manifest, whose paths are relative to it:\n"
          R"(  {"file": "city.stp", "command": "steiner", "options": {"preset": "strong"}})"
          "\nOne that sweeps over files, values and seeds:\n"
          R"(  {"file": "sets/*.stp", "command": "steiner", "preset": ["plain", "default"], "seed": "1..5"})"};
}

std::vector<io::ManifestJob> jobs_of(const fs::path& manifest, Console& console) {
  FilePatterns patterns(manifest, {});
  return list_jobs(manifest, OptionNames(), patterns, console);
}

std::vector<Task> start_batch(const BatchRequest& request, Supervisor& supervisor) {
  if (request.quiet) supervisor.console().silence();
  supervisor.set_memory_limit(request.memory_limit);
  supervisor.leave_memory_to_caller();  // One job that is too large must not end the others.

  const OptionNames options;
  FilePatterns patterns(request.manifest, request.output);
  std::vector<Task> tasks;
  for (io::ManifestJob& listed :
       list_jobs(request.manifest, options, patterns, supervisor.console())) {
    Task& task = tasks.emplace_back();
    task.listed = std::move(listed);
    understand(task, request.manifest.parent_path(), options);
  }
  const std::vector<fs::path> outputs = outputs_of(tasks);
  patterns.refuse_to_match(outputs);
  refuse_clashes(tasks, outputs, request);
  note_likely_slips(tasks, request.manifest, supervisor.console());

  std::vector<Task> own;
  std::map<std::pair<fs::path, GraphChoice>, std::size_t> graphs;
  for (std::size_t index = request.shard; index < tasks.size(); index += request.shard_count) {
    Task& task = own.emplace_back(std::move(tasks[index]));
    const job::InputRequest& input = task.request.input;
    const fs::path file = input.graph.empty() ? fs::path() : identity_of(input.graph);
    const GraphChoice choice = graph_choice(job::read_options(input, {}));
    task.graph = graphs.emplace(std::pair(file, choice), graphs.size()).first->second;
  }
  std::ranges::stable_sort(own, {}, &Task::graph);
  note_surplus_threads(request.threads, supervisor.console());
  return own;
}

}  // namespace orbweave::cli
