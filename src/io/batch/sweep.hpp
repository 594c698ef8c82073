// A row of a manifest sweeps if one of its values is a list, a range or a pattern of files. It then
// stands for a job for each choice of values, just as if each had been written out.
//
// The first release took every value as it stood. So a text sweeps only where it would have failed
// its job then: it is no label, and no name of a file that exists.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "io/batch/manifest.hpp"

namespace orbweave::io {

/// A value as it was written.
struct WrittenValue {
  std::optional<std::string> text;  ///< Nothing for an option that was given no value.
  /// In place of the text, for what can only be a list, such as an array in JSON.
  std::optional<std::vector<std::string>> items;

  [[nodiscard]] bool is_empty() const { return !items && text.value_or("").empty(); }
};

struct ManifestRow {
  ManifestJob shared;  ///< Its line, id and best cost.
  WrittenValue command;
  WrittenValue file;
  std::map<std::string, WrittenValue> options;
};

/// The items of "[a, b]" or "[a b]", or nothing if the text is no list. An item may stand in quotes
/// or in brackets of its own, which are dropped.
[[nodiscard]] std::optional<std::vector<std::string>> items_in(std::string_view text);

/// Adds the row's jobs, with no keys yet: by file, and then by command and by each option. Throws
/// InputError for a list or a range with nothing in it, and for too many jobs.
void expand(const ManifestRow& row, const ManifestRules& rules, std::vector<ManifestJob>& jobs);

}  // namespace orbweave::io
