// Tells a manifest's column of remarks from an option whose name is misspelt. To skip the second
// would run its jobs with other settings than were meant, so a doubt counts as a misspelling.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "io/batch/manifest.hpp"

namespace orbweave::cli {

/// The options of all problems. Names are in lower case, and have no leading dashes.
class OptionNames {
 public:
  OptionNames();

  /// The option that `name` is, or else the nearest that it could be meant for.
  [[nodiscard]] std::optional<std::string> resembled_by(const std::string& name) const;
  /// How the message about an unknown option goes on. It may be empty.
  [[nodiscard]] std::string advice_on(const std::string& name) const;
  [[nodiscard]] io::ValueKind kind_of(const std::string& name) const;

 private:
  std::map<std::string, io::ValueKind> kinds_;
};

}  // namespace orbweave::cli
