// Reads the figures in a batch's results, where each line is a JSON answer or a failure, and names
// its job. docs/clusters.md gives the fields.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "orbweave/result.hpp"
#include "orbweave/statistics.hpp"

namespace orbweave::io {

using OptionValues = std::map<std::string, std::string>;  ///< By name, without the dashes.

/// One job, and how it ended.
struct Run {
  std::string key;
  std::uint64_t manifest_line = 0;
  std::string file;
  std::string command;
  OptionValues options;
  std::optional<Weight> best_known;
  std::map<std::string, std::string> inputs;  ///< The stamps of whole files, by their names.

  std::optional<std::string> error;  ///< Set for a failed job, which has none of the rest.
  std::string stamp;                 ///< Of the start of its graph.
  /// Only for a job with a start, which may bring some. A hash stands for a list.
  OptionValues parameters;
  Status status = Status::kFeasible;
  Weight cost = 0;
  Weight lower_bound = 0;
  double seconds = 0;  ///< Of the solve, since only the first job on a graph pays for reading it.
  /// Never empty: a row that has no trace gets one of its final figures.
  std::vector<TracePoint> trace;
};

/// The rows of a file, in its order. A last row that is unfinished is left out, with a note. Throws
/// InputError for any other line that is no row. The lists of an answer are checked for their
/// syntax, and never built. A plain file may grow meanwhile.
[[nodiscard]] std::vector<Run> read_runs(const std::filesystem::path& file,
                                         std::vector<std::string>& notes);

}  // namespace orbweave::io
