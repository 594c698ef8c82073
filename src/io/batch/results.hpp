// The results of a batch: a line of JSON for each job, in a file that only grows. docs/clusters.md
// gives the fields.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>

#include "io/batch/manifest.hpp"
#include "io/bytes/descriptor.hpp"
#include "kernels/function_ref.hpp"
#include "orbweave/answer.hpp"

namespace orbweave::io {

/// Tells most different files apart, by their sizes and their first 64 KiB. Empty for what is no
/// readable file.
[[nodiscard]] std::string stamp_of(const std::filesystem::path& file);

/// What a later run needs to know of a row.
struct RowHead {
  std::string key;
  int exit_code = 0;
  std::string stamp;  ///< That of a solved job's graph.
};

struct ResultRow {
  RowHead head;
  std::string text;  ///< With its newline.
};

[[nodiscard]] ResultRow failed_row(const ManifestJob& job, int exit_code, std::string_view error);
/// With its lists, the row is a JSON answer too.
[[nodiscard]] ResultRow solved_row(const ManifestJob& job, const std::string& stamp,
                                   std::span<const std::string> notes, const Instance& instance,
                                   const Answer& answer, bool has_lists);

/// Processes may share one: each takes a lock, and reads what the others have added, before it
/// writes. A stream such as "-" is written to and never read.
class ResultsFile {
 public:
  /// Creates the file, or reads it and cuts off a row that a kill left unfinished. Throws
  /// InputError, and leaves it alone, if it holds anything else.
  explicit ResultsFile(std::filesystem::path file);

  [[nodiscard]] bool is_stream() const noexcept { return is_stream_; }
  /// Null if the job has no row.
  [[nodiscard]] const RowHead* find(const std::string& key) const;
  /// Returns once the row is on the disk. Does nothing if the job has one already.
  void append(const ResultRow& row);
  /// Replaces the file by one without the rows of these jobs.
  void drop(const std::set<std::string>& keys);

 private:
  /// Runs `step` under the lock, with all rows read.
  void while_locked(kernels::FunctionRef<void()> step);
  [[nodiscard]] bool is_replaced() const;
  /// Visits the whole lines from `offset` on, and returns what follows the last.
  std::string read_lines(std::uint64_t offset,
                         kernels::FunctionRef<void(std::string_view)> visit) const;
  /// Nothing for an empty line.
  [[nodiscard]] std::optional<RowHead> head_of(std::string_view text) const;
  void take_row(std::string_view text);
  void mend_last_row(std::string_view text);
  void cut_to_whole_rows() const;

  std::filesystem::path name_;
  bool is_stream_;
  Descriptor file_;
  std::uint64_t whole_bytes_ = 0;
  std::uint64_t line_count_ = 0;
  std::unordered_map<std::string, RowHead> heads_;
};

}  // namespace orbweave::io
