#include "cli/batch/plan.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <memory>
#include <system_error>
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

/// The same for all the names of a file, whether it exists or not.
fs::path identity_of(const fs::path& file) {
  std::error_code failure;
  fs::path resolved = fs::weakly_canonical(fs::absolute(file), failure);
  return failure ? file : resolved;
}

/// The manifest, the results or a checkpoint, which a wide pattern must not take for graphs.
bool is_own_file(const fs::path& file, const BatchRequest& request) {
  const auto is_called = [&](const fs::path& own) {
    return file.filename().string().starts_with(own.filename().string()) &&
           (identity_of(file) == identity_of(own) ||
            (file.extension() == ".json" &&
             identity_of(file.parent_path() / own.filename()) == identity_of(own)));
  };
  return is_called(request.manifest) || is_called(request.output);
}

/// Reads the manifest, with a note for each column that it takes for remarks.
std::vector<io::ManifestJob> list_jobs(const BatchRequest& request, const OptionNames& options,
                                       Console& console) {
  std::map<std::string, bool> holds_remarks;
  const auto is_remark = [&](const std::string& name) {
    const auto [column, is_new] = holds_remarks.try_emplace(name);
    if (is_new && !options.resembled_by(name)) {
      column->second = true;
      console.note(fmt::format("{}: ignored the column {}, which is no option",
                               io::input_name(request.manifest), io::quote(name)));
    }
    return column->second;
  };
  const fs::path folder = request.manifest.parent_path();
  std::map<std::string, std::vector<std::string>> matches;  // So that all rows see the same files.
  const auto find_files = [&](const std::string& pattern) {
    const auto [found, is_new] = matches.try_emplace(pattern);
    if (!is_new) return found->second;
    found->second = files_matching(folder, pattern);
    std::erase_if(found->second,
                  [&](const std::string& name) { return is_own_file(folder / name, request); });
    return found->second;
  };
  return io::read_manifest(
      request.manifest, {is_remark, std::bind_front(&OptionNames::kind_of, &options), find_files});
}

/// No job may write over what the batch or any of its jobs reads or writes.
void refuse_clashes(std::vector<Task>& tasks, const BatchRequest& request) {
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
  for (Task& task : tasks) {
    const std::optional<fs::path>& output = task.request.output;
    if (!task.fault.empty() || !output || !io::replaced_file(*output)) continue;
    const std::string own_use = fmt::format("the output of line {}", task.listed.line);
    const auto [use, is_new] = uses.emplace(identity_of(*output), own_use);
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

std::vector<Task> start_batch(const BatchRequest& request, Supervisor& supervisor) {
  if (request.quiet) supervisor.console().silence();
  supervisor.set_memory_limit(request.memory_limit);
  supervisor.leave_memory_to_caller();  // One job that is too large must not end the others.

  const OptionNames options;
  std::vector<Task> tasks;
  for (io::ManifestJob& listed : list_jobs(request, options, supervisor.console())) {
    Task& task = tasks.emplace_back();
    task.listed = std::move(listed);
    understand(task, request.manifest.parent_path(), options);
  }
  refuse_clashes(tasks, request);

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
