// The results of a batch: a line of JSON for each job, in a file that only grows. docs/clusters.md
// gives the fields.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "io/batch/manifest.hpp"
#include "io/descriptor.hpp"
#include "orbweave/answer.hpp"

namespace orbweave::io {

struct ResultRow {
  std::string key;
  int exit_code = 0;
  std::string text;  ///< With its newline.
};

[[nodiscard]] ResultRow failed_row(const ManifestJob& job, int exit_code, std::string_view error);
/// With its lists, the row is a JSON answer too.
[[nodiscard]] ResultRow solved_row(const ManifestJob& job, std::span<const std::string> notes,
                                   const Instance& instance, const Answer& answer, bool has_lists);

/// Processes may share one: each takes a lock, and reads what the others have added, before it
/// writes. A stream such as "-" is written to and never read.
class ResultsFile {
 public:
  /// Creates the file, or reads it and cuts off a row that a kill left unfinished. Throws
  /// InputError, and leaves it alone, if it holds anything else.
  explicit ResultsFile(std::filesystem::path file);

  [[nodiscard]] bool is_stream() const noexcept { return is_stream_; }
  /// That of the job's row, if it has one.
  [[nodiscard]] std::optional<int> exit_code_of(const std::string& key) const;
  /// Returns once the row is on the disk. Does nothing if the job has one already.
  void append(const ResultRow& row);

 private:
  void catch_up();
  void take_row(std::string_view text);
  void mend_last_row(std::string_view text);
  void cut_to_whole_rows() const;

  std::filesystem::path name_;
  bool is_stream_;
  Descriptor file_;
  std::uint64_t whole_bytes_ = 0;
  std::uint64_t line_count_ = 0;
  std::unordered_map<std::string, int> exit_codes_;
};

}  // namespace orbweave::io
