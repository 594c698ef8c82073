// From a command line and a manifest to the jobs that they ask for.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "cli/batch/task.hpp"
#include "cli/command.hpp"

namespace orbweave::cli {

struct BatchRequest {
  std::filesystem::path manifest;
  std::filesystem::path output = "-";
  std::size_t shard = 0;
  std::size_t shard_count = 1;
  int threads = 0;
  std::optional<std::uint64_t> memory_limit;
  bool retries_failed = false;
  bool retries_changed = false;
  bool brief = false;
  bool quiet = false;
};

/// `act` does the work, once the arguments are stored.
[[nodiscard]] Command batch_command(std::string summary,
                                    std::function<void(const BatchRequest&, Supervisor&)> act);

/// The jobs of all shards.
[[nodiscard]] std::vector<io::ManifestJob> jobs_of(const std::filesystem::path& manifest,
                                                   Console& console);

/// Sets up the supervisor, and returns the tasks of the request's shard. Those on one graph are
/// consecutive.
[[nodiscard]] std::vector<Task> start_batch(const BatchRequest& request, Supervisor& supervisor);

}  // namespace orbweave::cli
