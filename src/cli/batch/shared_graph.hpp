// One reading of a file for all the jobs on it.
#pragma once

#include <array>
#include <exception>
#include <mutex>
#include <optional>

#include "orbweave/io.hpp"

namespace orbweave::cli {

class SharedGraph {
 public:
  /// Gives the graph that `orbweave::read` would. Each call must be for the same file and format,
  /// and one that comes while another thread reads waits for it.
  [[nodiscard]] Instance read(const std::filesystem::path& file, const ReadOptions& options);

 private:
  struct Reading {
    std::optional<Instance> instance;
    std::exception_ptr fault;
  };

  const Reading& reading(const std::filesystem::path& file, ReadOptions options,
                         bool ignores_values);

  std::mutex mutex_;
  /// With the edges' values, and without them for a file in which they are no weights.
  std::array<Reading, 2> readings_;
};

}  // namespace orbweave::cli
