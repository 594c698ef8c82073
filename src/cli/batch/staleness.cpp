#include "cli/batch/staleness.hpp"

namespace orbweave::cli {

namespace fs = std::filesystem;

std::string recorded_name(const fs::path& input, const Task& task, const BatchRequest& batch) {
  const auto names_it = [&](const std::string& name) {
    return batch.manifest.parent_path() / name == input;
  };
  if (names_it(task.listed.file)) return task.listed.file;
  for (const auto& [option, value] : task.listed.options) {
    if (value && names_it(*value)) return *value;
  }
  return fs::absolute(input);
}

StalenessCheck::StalenessCheck(const BatchRequest& batch, const io::Stamps& known)
    : folder_(batch.manifest.parent_path()) {
  for (const auto& [name, stamp] : known) stamps_.emplace(folder_ / name, stamp);
}

std::optional<fs::path> StalenessCheck::changed_input(const Task& task, const io::RowHead& row) {
  const auto differs = [](auto& known, auto stamp_of, const fs::path& file,
                          const std::string& recorded) {
    const auto [stamp, is_new] = known.try_emplace(file);
    if (is_new) stamp->second = stamp_of(file);
    return !stamp->second.empty() && stamp->second != recorded;
  };
  for (const auto& [name, stamp] : row.inputs) {
    if (differs(stamps_, io::stamp_of, folder_ / name, stamp)) return folder_ / name;
  }
  const fs::path& graph = task.request.input.graph;
  if (!row.stamp.empty() && differs(stamps_of_starts_, io::stamp_of_start, graph, row.stamp))
    return graph;
  return std::nullopt;
}

}  // namespace orbweave::cli
