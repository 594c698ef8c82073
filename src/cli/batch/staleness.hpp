// Whether the files of a job are still those that its row was computed from.
#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>

#include "cli/batch/plan.hpp"
#include "io/batch/row.hpp"

namespace orbweave::cli {

/// The name under which a row records an input: that in the manifest, which lasts when the folder
/// moves. One that only a start names has its absolute path.
[[nodiscard]] std::string recorded_name(const std::filesystem::path& input, const Task& task,
                                        const BatchRequest& batch);

/// Reads each file once, however many rows name it.
class StalenessCheck {
 public:
  /// Files whose stamps are `known` are not read at all.
  explicit StalenessCheck(const BatchRequest& batch, const io::Stamps& known = {});

  /// An input that differs now. One that is gone does not count, so inputs may be archived.
  [[nodiscard]] std::optional<std::filesystem::path> changed_input(const Task& task,
                                                                   const io::RowHead& row);

 private:
  std::filesystem::path folder_;
  std::map<std::filesystem::path, std::string> stamps_;
  std::map<std::filesystem::path, std::string> stamps_of_starts_;
};

}  // namespace orbweave::cli
