// Performance profiles: for each tolerance, the share of the instances on which a configuration
// comes that close to the best of all runs. Source: Dolan and Moré, "Benchmarking optimization
// software with performance profiles", 2002. They have one run in each cell. Here an instance's
// share is divided evenly among the runs of a cell, so that a failed run forfeits just its part.
#pragma once

#include <vector>

#include "cli/report/experiment.hpp"
#include "orbweave/points.hpp"

namespace orbweave::cli::report {

enum class Measure : std::uint8_t { kCost, kSeconds };

/// A step for each excess over the best, as a share of the best, in ascending order from 0. Its y
/// is the share of the instances that have that excess or less. A failed run, a missing cell and a
/// cost above a best of 0 are within no tolerance.
using Profile = std::vector<Point>;

/// In the order of the configurations.
[[nodiscard]] std::vector<Profile> profiles_of(const Experiment& experiment, Measure measure);

}  // namespace orbweave::cli::report
