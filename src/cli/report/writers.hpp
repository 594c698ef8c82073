// The forms of a report. Each has a source file of its name, and a row in command.cpp.
#pragma once

#include "cli/report/experiment.hpp"
#include "io/bytes/output.hpp"

namespace orbweave::cli::report {

void write_text(io::Output& out, const Experiment& experiment);
void write_csv(io::Output& out, const Experiment& experiment);
void write_plot(io::Output& out, const Experiment& experiment);

}  // namespace orbweave::cli::report
