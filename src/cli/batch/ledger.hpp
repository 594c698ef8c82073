// Which tasks of a batch are done: in the file of results, on the console and in the exit code.
#pragma once

#include <span>
#include <vector>

#include "cli/batch/attempt.hpp"

namespace orbweave::cli {

/// For one thread at a time. Its arguments must outlive it.
class Ledger {
 public:
  Ledger(const BatchRequest& request, std::span<const Task> tasks, Console& console);

  /// The positions of the tasks that have no row, in ascending order.
  [[nodiscard]] std::vector<std::size_t> open_tasks() const;
  void record(std::size_t task, const Attempt& attempt);
  /// Prints the summary. Throws Failure unless each task has a row of success.
  void close() const;

 private:
  /// A row must not stand for a job on another file of the same name.
  void check_stamps() const;
  /// 0 for a task with no row.
  [[nodiscard]] int exit_code_of(const Task& task) const;
  void show_progress() const;

  const BatchRequest& request_;
  std::span<const Task> tasks_;
  Console& console_;
  io::ResultsFile results_;
  std::size_t done_before_ = 0;
  std::size_t done_now_ = 0;
};

}  // namespace orbweave::cli
