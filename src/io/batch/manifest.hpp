// A list of jobs, as JSON Lines or CSV. The reader knows no command and no option.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "orbweave/types.hpp"

namespace orbweave::io {

struct ManifestJob {
  /// Follows from the id, the command, the file and the options, so it lasts while other lines
  /// change. Stored results hold it, so the way in which it is made must never change.
  std::string key;
  std::uint64_t line = 0;
  std::string id;  ///< The user's own name for it, or empty.
  std::string command;
  std::string file;
  /// By their names without the leading dashes. One that was given no value has nothing.
  std::map<std::string, std::optional<std::string>> options;
  std::optional<Weight> best;  ///< The best cost that the user knows of.
};

enum class ValueKind : std::uint8_t {
  kOther,
  kFraction,  ///< A decimal comma could have split it.
  kLabel,     ///< Any text could be one, so none is taken for a list or a range.
  kInputFile,
  kOutputFile,
};

/// What the reader asks of its caller. Names have the form that `ManifestJob::options` has.
struct ManifestRules {
  /// Is asked for each value whether its column, or its field outside "options", holds remarks.
  /// Those are no part of a job, so editing one leaves its key as it is.
  std::function<bool(const std::string& name)> is_remark = [](const auto&) { return false; };
  std::function<ValueKind(const std::string& name)> kind_of = [](const auto&) {
    return ValueKind::kOther;
  };
  /// The file of that very name, or else those that it matches as a pattern, in a fixed order.
  std::function<std::vector<std::string>(const std::string& name)> find_files = [](const auto&) {
    return std::vector<std::string>();
  };
  /// A slip in a range should not fill the memory.
  std::size_t most_swept_jobs = 1'000'000;
};

/// A row that sweeps gives a job for each choice of its values. Throws InputError if a line is no
/// job at all. Whether a job makes sense is left to its run.
[[nodiscard]] std::vector<ManifestJob> read_manifest(const std::filesystem::path& file,
                                                     const ManifestRules& rules = {});

}  // namespace orbweave::io
