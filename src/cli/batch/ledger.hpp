// Which tasks of a batch are done: in the file of results, on the console and in the exit code.
#pragma once

#include <chrono>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "cli/batch/attempt.hpp"
#include "io/batch/results.hpp"

namespace orbweave::cli {

/// How long to wait before asking again for the tasks that another batch holds.
inline constexpr std::chrono::milliseconds kPauseBetweenClaims(200);

/// For one thread at a time. Its arguments must outlive it.
class Ledger {
 public:
  Ledger(const BatchRequest& request, std::span<const Task> tasks, Console& console);

  /// The positions of the tasks that have no row, in ascending order.
  [[nodiscard]] std::vector<std::size_t> open_tasks() const;
  /// Must come before a task is run, since another batch may share the file of results. A task that
  /// is held elsewhere should be tried again, once there is nothing else to do.
  [[nodiscard]] io::JobClaim claim(std::size_t task);
  /// Ends the claim too.
  void record(std::size_t task, const Attempt& attempt);
  /// Prints the summary. Throws Failure unless each task has a row of success, and
  /// InputError if a row of another batch is stale.
  void close() const;

 private:
  /// Those that the request wants done again. Throws InputError for any other whose files have
  /// changed.
  [[nodiscard]] std::set<std::string> rows_to_drop() const;
  [[noreturn]] void refuse_stale_row(const Task& task, const std::filesystem::path& changed) const;
  /// 0 for a task with no row.
  [[nodiscard]] int exit_code_of(const Task& task) const;
  void show_progress() const;

  const BatchRequest& request_;
  std::span<const Task> tasks_;
  Console& console_;
  io::ResultsFile results_;
  std::size_t done_before_ = 0;
  std::vector<std::size_t> done_elsewhere_;
  std::size_t done_now_ = 0;
  bool has_told_of_others_ = false;
};

}  // namespace orbweave::cli
