#include "cli/batch/ledger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "cli/batch/staleness.hpp"
#include "cli/failure.hpp"
#include "cli/input.hpp"
#include "cli/summary.hpp"
#include "io/bytes/compression.hpp"
#include "io/bytes/input_bytes.hpp"
#include "io/text/wording.hpp"

namespace orbweave::cli {

Ledger::Ledger(const BatchRequest& request, std::span<const Task> tasks, Console& console)
    : request_(request),
      tasks_(tasks),
      console_(console),
      results_(request.output, notes_to(console)) {
  results_.drop(rows_to_drop());
  if (const std::string extension = io::format_extension(request.output);
      extension == ".csv" || extension == ".tsv" || extension == ".svg") {
    console.note(
        fmt::format("{0} gets JSON Lines, whatever its name; `orbweave report {0}` makes a table "
                    "or a plot of them",
                    request.output.string()));
  }
  done_before_ = tasks.size() - open_tasks().size();
  if (results_.is_stream()) console.end_progress();
  console.log_standings();
  show_progress();
}

std::set<std::string> Ledger::rows_to_drop() const {
  std::set<std::string> keys;
  StalenessCheck staleness(request_);
  std::size_t half_stamped = 0;
  for (const Task& task : tasks_) {
    const io::RowHead* const row = results_.find(task.listed.key);
    if (row == nullptr) continue;
    const bool is_retried = request_.retries_failed && row->exit_code != 0;
    const auto changed = is_retried ? std::nullopt : staleness.changed_input(task, *row);
    if (changed && !request_.retries_changed) refuse_stale_row(task, *changed);
    if (changed || is_retried) {
      keys.insert(row->key);
    } else if (!row->stamp.empty() && row->inputs.empty()) {
      ++half_stamped;
    }
  }
  if (half_stamped > 0) {
    console_.note(fmt::format(
        "{}: an earlier release wrote {}, and stamped only the start of each graph, so a change "
        "to the rest or to a side file would not show",
        request_.output.string(), io::count_of(half_stamped, "row", "rows")));
  }
  return keys;
}

void Ledger::refuse_stale_row(const Task& task, const std::filesystem::path& changed) const {
  throw InputError(
      fmt::format("{}: its rows are for another {} than {} is now; give another --output, or "
                  "--retry-changed to run those jobs again",
                  request_.output.string(), changed == task.request.input.graph ? "graph" : "file",
                  changed.string()));
}

int Ledger::exit_code_of(const Task& task) const {
  const io::RowHead* const row = results_.find(task.listed.key);
  return row == nullptr ? 0 : row->exit_code;
}

std::vector<std::size_t> Ledger::open_tasks() const {
  std::vector<std::size_t> open;
  for (std::size_t task = 0; task < tasks_.size(); ++task) {
    if (results_.find(tasks_[task].listed.key) == nullptr) open.push_back(task);
  }
  return open;
}

io::JobClaim Ledger::claim(std::size_t task) {
  const io::JobClaim claim = results_.claim(tasks_[task].listed.key);
  if (claim == io::JobClaim::kDone) {
    done_elsewhere_.push_back(task);
    show_progress();
  }
  if (claim != io::JobClaim::kGranted && !std::exchange(has_told_of_others_, true)) {
    console_.note(fmt::format("another batch works on {} too, so the two share its jobs",
                              request_.output.string()));
  }
  return claim;
}

void Ledger::record(std::size_t task, const Attempt& attempt) {
  if (!attempt.row) return results_.give_up(tasks_[task].listed.key);
  results_.append(*attempt.row);
  ++done_now_;
  if (const auto checkpoint = checkpoint_of(tasks_[task], request_);
      checkpoint && attempt.error.empty()) {
    std::error_code ignored;
    std::filesystem::remove(*checkpoint, ignored);
  }
  if (!attempt.error.empty()) {
    console_.note(fmt::format("{}, line {}: {}", io::input_name(request_.manifest),
                              tasks_[task].listed.line, attempt.error));
  }
  show_progress();
}

void Ledger::show_progress() const {
  const std::size_t done = done_before_ + done_elsewhere_.size() + done_now_;
  console_.set_progress(
      "solving",
      static_cast<double>(done) / static_cast<double>(std::max<std::size_t>(tasks_.size(), 1)),
      fmt::format("{} of {} jobs done", done, tasks_.size()));
}

void Ledger::close() const {
  // The other batch may have read its inputs before this one began.
  StalenessCheck staleness(request_);
  for (const std::size_t index : done_elsewhere_) {
    const Task& task = tasks_[index];
    const io::RowHead* const row = results_.find(task.listed.key);
    if (const auto changed = row ? staleness.changed_input(task, *row) : std::nullopt)
      refuse_stale_row(task, *changed);
  }

  std::size_t failed = 0;
  int worst = 0;
  for (const Task& task : tasks_) {
    const int code = exit_code_of(task);
    failed += code == 0 ? 0 : 1;
    worst = std::max(worst, code);
  }
  const std::size_t open = open_tasks().size();
  if (!results_.is_stream()) {
    const std::string others =
        done_elsewhere_.empty() ? ""
                                : fmt::format(", and {} by another batch", done_elsewhere_.size());
    console_.print(row("jobs", fmt::format("{}, with {} done before this run{}", tasks_.size(),
                                           done_before_, others)) +
                   row("solved", std::to_string(tasks_.size() - failed - open)) +
                   row("failed", std::to_string(failed)) +
                   row("written to", request_.output.string()));
  }
  if (open > 0) {
    throw Failure(ExitCode::kLimit,
                  fmt::format("interrupted with {} left{}", io::count_of(open, "job", "jobs"),
                              results_.is_stream() ? "" : "; the same command goes on from there"));
  }
  if (failed > 0) {
    throw Failure(static_cast<ExitCode>(worst),
                  fmt::format("{} of {} failed; see \"error\" in the results, and --retry-failed",
                              failed, io::count_of(tasks_.size(), "job", "jobs")));
  }
}

}  // namespace orbweave::cli
