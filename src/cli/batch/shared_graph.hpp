// One reading of a file for all the jobs on it.
#pragma once

#include <exception>
#include <map>
#include <mutex>
#include <optional>
#include <string>
#include <tuple>
#include <vector>

#include "orbweave/io.hpp"

namespace orbweave::cli {

/// The options that choose which graph a file stands for.
[[nodiscard]] inline auto graph_choice(const ReadOptions& options) {
  // All are named, so that a new option does not compile until it is put in or left out.
  const auto& [threads, accept_pairs, format, ignore_edge_values, accept_points, memory_limit,
               columns, weight_transform, skip_unknown, instance, ignore_vertex_weights, copy_file,
               accept_prizes, accept_signed_weights, accept_groups] = options;
  return std::tuple(format, columns, weight_transform, instance);
}
using GraphChoice = decltype(graph_choice({}));

class SharedGraph {
 public:
  /// Gives the graph that `orbweave::read` would. Each call must be for the same file, and one that
  /// comes while another thread reads waits for it. A job's `--start` may record other options than
  /// the manifest gives, so the calls may differ in their `graph_choice`. Coordinates that are
  /// only for drawing are copied only if they `are_shown`.
  [[nodiscard]] Instance read(const std::filesystem::path& file, const ReadOptions& options,
                              bool are_shown = true);

  struct Stamps {
    std::string whole;
    std::string of_start;
  };
  /// Those of the file as it was before it was first read, if this comes before any `read`. Later
  /// jobs solve on that reading, whatever has become of the file.
  [[nodiscard]] const Stamps& stamps(const std::filesystem::path& file);

 private:
  struct Reading {
    std::optional<Instance> instance;  ///< Without its coordinates.
    std::vector<Point> coordinates;
    std::exception_ptr fault;
  };

  const Reading& reading(const std::filesystem::path& file, ReadOptions options);

  std::mutex mutex_;
  std::optional<Stamps> stamps_;
  /// The flags mark a reading without the values of the edges or of the vertices, for a file in
  /// which those are no weights.
  std::map<std::tuple<GraphChoice, bool, bool>, Reading> readings_;
};

}  // namespace orbweave::cli
