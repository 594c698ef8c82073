// A job of a manifest, with its options understood.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "cli/batch/option_names.hpp"
#include "io/batch/manifest.hpp"
#include "job/job.hpp"

namespace orbweave::cli {

struct Task {
  io::ManifestJob listed;
  const job::Problem* problem = nullptr;
  job::JobRequest request;
  std::string fault;      ///< Why it cannot run, or empty.
  std::size_t graph = 0;  ///< Tasks on one graph have the same number.
};

/// Fills in the task's problem and request, or its fault. Its paths start from `folder`.
void understand(Task& task, const std::filesystem::path& folder, const OptionNames& options);

/// The graph, the side files, and the start unless the job replaces that.
[[nodiscard]] std::vector<std::filesystem::path> files_read_by(const Task& task);

}  // namespace orbweave::cli
