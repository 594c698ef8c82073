// Parts a job's options into those that say what was solved, and those that say how.
#pragma once

#include <map>
#include <string>

#include "io/answer/runs.hpp"

namespace orbweave::cli::report {

struct Settings {
  io::OptionValues parameters;  ///< The rows of `io::parameter_table()`.
  io::OptionValues method;      ///< The others, but for the seed and those that change no answer.
};

class OptionSorter {
 public:
  OptionSorter();

  /// Each value gets one spelling. That of a flag is empty, and a flag that is off is left out.
  [[nodiscard]] Settings sort(const io::OptionValues& options) const;

 private:
  enum class Kind : std::uint8_t { kWord, kFlag, kFile, kFraction };

  std::map<std::string, Kind> kinds_;
};

/// The same for "a.stp" and "./a.stp".
[[nodiscard]] std::string plain_path(const std::string& file);

/// Such as "no-metis preset=strong".
[[nodiscard]] std::string spell(const io::OptionValues& options);
/// Those that the other has with the same value.
[[nodiscard]] io::OptionValues shared_with(io::OptionValues options, const io::OptionValues& other);
/// Those whose names the other lacks.
[[nodiscard]] io::OptionValues apart_from(io::OptionValues options, const io::OptionValues& other);

}  // namespace orbweave::cli::report
