// Cost and lower bound over time, in a panel for each of a few instances.
#pragma once

#include <map>

#include "cli/figures/sheet.hpp"
#include "cli/report/experiment.hpp"

namespace orbweave::cli::report {

/// The configurations that are drawn, by their numbers.
using Pens = std::map<std::size_t, Pen>;

void add_traces(Sheet& sheet, const Experiment& experiment, const Pens& pens);

}  // namespace orbweave::cli::report
