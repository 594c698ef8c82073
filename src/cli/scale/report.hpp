// What `scale` tells of its studies as they come: a line each, warnings, a table and a plot.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/console.hpp"
#include "cli/scale/meter.hpp"

namespace orbweave::cli {

class ScaleReport {
 public:
  /// Throws InputError if the files cannot be written, or one of them is among `inputs`.
  ScaleReport(std::filesystem::path stem, const std::vector<std::filesystem::path>& inputs,
              Console& console);

  [[nodiscard]] std::size_t study_count() const noexcept { return studies_.size(); }

  void begin(const Meter& meter);
  /// Writes the files each time, so that a kill loses little.
  void add(Study study);
  void end() const;

 private:
  Console& console_;
  std::string table_;
  std::string plot_;
  std::vector<int> simulated_cores_;
  std::vector<Study> studies_;
};

}  // namespace orbweave::cli
