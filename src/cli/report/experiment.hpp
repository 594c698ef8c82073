// The runs of a batch, grouped by what they solved and by how. docs/report.md defines the terms.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "io/answer/runs.hpp"

namespace orbweave::cli::report {

/// The rows of one file of results.
struct Source {
  std::string name;
  std::vector<io::Run> runs;
};

struct Configuration {
  io::OptionValues options;
  std::string label;  ///< What tells it from the others.
};

/// The runs of one configuration on one instance. There is one at least.
struct Cell {
  std::size_t configuration;
  std::vector<io::Run> solved;      ///< From the cheapest up.
  std::vector<std::string> errors;  ///< One for each failed run, sorted.

  [[nodiscard]] std::size_t run_count() const { return solved.size() + errors.size(); }
};

/// An instance: a file, a command and its parameters. Only costs on one of them are ever compared.
struct Question {
  std::string file;
  std::string command;
  io::OptionValues parameters;
  std::string label;        ///< Its file, and what else tells it from the others.
  std::vector<Cell> cells;  ///< In the order of the configurations. One with no run has none.
  std::optional<Weight> given_best;  ///< The least `best` of its rows.
  std::optional<Weight> least_cost;  ///< Among its runs.
  bool has_several_bests = false;

  [[nodiscard]] std::optional<Weight> best_known() const {
    return given_best ? given_best : least_cost;
  }
};

/// Nothing in it depends on the order in which the jobs ended, or on how they were sharded.
struct Experiment {
  std::vector<Question> instances;            ///< By file, with "b2" before "b10".
  std::vector<Configuration> configurations;  ///< By their first lines in the manifest.
  std::string in_common;                      ///< What all runs share, and so no label has.
};

/// A job with several rows counts once. With `compares_sources` it counts once in each source, and
/// the source is part of the configuration. Throws InputError if there is no run.
[[nodiscard]] Experiment gather(std::vector<Source> sources, bool compares_sources,
                                std::vector<std::string>& notes);

}  // namespace orbweave::cli::report
