// The results of a batch: a row for each job, in a file that only grows.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>

#include "io/batch/leases.hpp"
#include "io/batch/row.hpp"
#include "io/bytes/descriptor.hpp"
#include "kernels/function_ref.hpp"

namespace orbweave::io {

enum class JobClaim : std::uint8_t {
  kGranted,
  kDone,           ///< The job has a row.
  kHeldElsewhere,  ///< Another process is at work on it.
};

/// Processes may share one: each takes a lock, and reads what the others have added, before it
/// claims a job or writes a row. A stream such as "-" is written to and never read.
class ResultsFile {
 public:
  /// Creates the file, or reads it and cuts off a row that a kill left unfinished. Throws
  /// InputError, and leaves it alone, if it holds anything else or cannot be locked in any way.
  /// `note` hears of each long wait for the lock.
  explicit ResultsFile(
      std::filesystem::path file, std::function<void(std::string_view)> note = [](auto) {});

  [[nodiscard]] bool is_stream() const noexcept { return !leases_; }
  /// Null if the job had no row when the file was last read.
  [[nodiscard]] const RowHead* find(const std::string& key) const;

  /// Keeps other processes from the job, until it has a row, is given up, or this process ends.
  [[nodiscard]] JobClaim claim(const std::string& key);
  void give_up(const std::string& key);
  /// Returns once the row is on the disk. Does nothing if the job has one already.
  void append(const ResultRow& row);
  /// Replaces the file by one without the rows of these jobs.
  void drop(const std::set<std::string>& keys);

 private:
  /// Runs `step` under the lock, with all rows read.
  void while_locked(kernels::FunctionRef<void()> step);
  /// The link of the lease on a job, or with no key, on the file.
  [[nodiscard]] std::filesystem::path lease_on(const std::string& key = "") const;
  void reopen();
  void read_new_rows();
  /// Visits the whole lines from `offset` on, and returns what follows the last.
  std::string read_lines(std::uint64_t offset,
                         kernels::FunctionRef<void(std::string_view)> visit) const;
  void take_row(std::string_view text);
  void cut_to_whole_rows() const;

  std::filesystem::path name_;
  std::function<void(std::string_view)> note_;
  std::filesystem::path target_;    ///< Where the name leads, through any links.
  std::unique_ptr<Leases> leases_;  ///< Null for a stream.
  Descriptor file_;
  std::uint64_t whole_bytes_ = 0;
  std::uint64_t line_count_ = 0;
  std::unordered_map<std::string, RowHead> heads_;
};

}  // namespace orbweave::io
