#include "cli/batch/ledger.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <system_error>

#include "cli/failure.hpp"
#include "cli/summary.hpp"
#include "io/bytes/input_bytes.hpp"
#include "io/text/wording.hpp"

namespace orbweave::cli {

Ledger::Ledger(const BatchRequest& request, std::span<const Task> tasks, Console& console)
    : request_(request), tasks_(tasks), console_(console), results_(request.output) {
  check_stamps();
  if (request.retries_failed) {
    std::set<std::string> failed;
    for (const Task& task : tasks) {
      if (exit_code_of(task) != 0) failed.insert(task.listed.key);
    }
    results_.drop(failed);
  }
  done_before_ = tasks.size() - open_tasks().size();
  if (results_.is_stream()) console.end_progress();
  console.log_standings();
  show_progress();
}

void Ledger::check_stamps() const {
  std::map<std::size_t, std::string> stamps;  // By graph.
  for (const Task& task : tasks_) {
    const io::RowHead* const row = results_.find(task.listed.key);
    if (row == nullptr || row->stamp.empty()) continue;
    const auto [stamp, is_new] = stamps.try_emplace(task.graph);
    if (is_new) stamp->second = io::stamp_of(task.request.input.graph);
    if (stamp->second.empty() || stamp->second == row->stamp) continue;
    throw InputError(
        fmt::format("{}: its rows are for another graph than {} is now; give another --output",
                    request_.output.string(), task.request.input.graph.string()));
  }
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

void Ledger::record(std::size_t task, const Attempt& attempt) {
  if (!attempt.row) return;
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
  const std::size_t done = done_before_ + done_now_;
  console_.set_progress(
      "solving",
      static_cast<double>(done) / static_cast<double>(std::max<std::size_t>(tasks_.size(), 1)),
      fmt::format("{} of {} jobs done", done, tasks_.size()));
}

void Ledger::close() const {
  std::size_t failed = 0;
  int worst = 0;
  for (const Task& task : tasks_) {
    const int code = exit_code_of(task);
    failed += code == 0 ? 0 : 1;
    worst = std::max(worst, code);
  }
  const std::size_t open = open_tasks().size();
  if (!results_.is_stream()) {
    console_.print(
        row("jobs", fmt::format("{}, with {} done before this run", tasks_.size(), done_before_)) +
        row("solved", std::to_string(tasks_.size() - failed - open)) +
        row("failed", std::to_string(failed)) + row("written to", request_.output.string()));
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
