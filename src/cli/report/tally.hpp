// The figures of a report. docs/report.md defines each. A gap is a share, such as 0.01.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cli/report/experiment.hpp"

namespace orbweave::cli::report {

/// Over the solved runs of a cell.
struct CellTally {
  Weight best = 0;
  Weight mean = 0;
  Weight worst = 0;
  std::optional<Weight> spread;  ///< The sample standard deviation, which takes two runs.
  double best_gap = 0;
  double mean_gap = 0;
  Weight lower_bound = 0;  ///< The highest.
  double proven_gap = 0;
  std::size_t proofs = 0;
  std::size_t stopped = 0;  ///< By a limit on time or memory.
  double seconds = 0;
};

/// Nothing if all its runs failed.
[[nodiscard]] std::optional<CellTally> tally(const Question& instance, const Cell& cell);

/// What a reader should look into, such as a new record. Empty for most cells.
[[nodiscard]] std::string flags_of(const Question& instance, const Cell& cell);
/// Each distinct message once, with its count if it came more often.
[[nodiscard]] std::vector<std::string> distinct_errors(const Cell& cell);

/// Of one configuration, over all instances.
struct Total {
  std::size_t solved = 0;   ///< Instances with an answer.
  std::size_t missing = 0;  ///< Instances with no run.
  std::size_t wins = 0;     ///< Instances on which no configuration found a lower cost.
  std::size_t runs = 0;
  std::size_t failed = 0;
  std::size_t proofs = 0;
  // Means over the solved instances, each of which weighs the same.
  double mean_gap = 0;
  double proven_gap = 0;
  double seconds = 0;
};

/// In the order of the configurations.
[[nodiscard]] std::vector<Total> totals_of(const Experiment& experiment);

/// The share of `reference` by which `value` is above it: 0 if they differ only as two roundings of
/// one sum may, and infinite if the reference alone is 0.
[[nodiscard]] double excess(double value, double reference);

}  // namespace orbweave::cli::report
