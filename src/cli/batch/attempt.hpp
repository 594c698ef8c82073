// Runs one task of a batch, and turns however it ends into a row.
#pragma once

#include <optional>
#include <stop_token>

#include "cli/batch/plan.hpp"
#include "cli/batch/shared_graph.hpp"
#include "io/batch/row.hpp"

namespace orbweave::cli {

struct Means {
  int threads;           ///< The task may ask for fewer.
  std::uint64_t memory;  ///< For its graph and for its tables. The task may ask for less.
  std::stop_token stop_token;
  const Supervisor* supervisor;  ///< For its memory limit, which holds for all jobs together.
};

struct Attempt {
  std::optional<io::ResultRow> row;  ///< Nothing if it was interrupted.
  std::string error;                 ///< That of the row, or empty.
  bool lacked_memory = false;  ///< If so, a second try with no other job running may do better.
  std::optional<Weight> cost;  ///< Of an answer that a second try must match.
};

/// Where a search keeps its best answer until its row is written, if it does.
[[nodiscard]] std::optional<std::filesystem::path> checkpoint_of(const Task& task,
                                                                 const BatchRequest& batch);

/// If an `earlier` try of the task has an answer, so has the result, and it costs no more.
[[nodiscard]] Attempt attempt(const Task& task, const BatchRequest& batch, SharedGraph& graph,
                              const Means& means, const Attempt& earlier = {});

}  // namespace orbweave::cli
