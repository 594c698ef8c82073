// Runs with chosen figures, for tests of what a report makes of them.
#pragma once

#include <gmock/gmock.h>

#include "cli/report/writers.hpp"

namespace orbweave::cli::report {

class MadeUpRuns : public ::testing::Test {
 protected:
  /// Adds a job of its own, with half its cost for a bound. The reference holds until the next.
  io::Run& solved(const std::string& file, const io::OptionValues& options, Weight cost) {
    return runs.emplace_back(io::Run{.key = std::to_string(runs.size()),
                                     .file = file,
                                     .command = "steiner",
                                     .options = options,
                                     .cost = cost,
                                     .lower_bound = cost / 2,
                                     .seconds = 1,
                                     .trace = {{0, cost, 0}, {1, cost, cost / 2}}});
  }

  io::Run& failed(const std::string& file, const io::OptionValues& options) {
    io::Run& run = solved(file, options, 0);
    run.error = "no luck";
    return run;
  }

  Experiment gathered() { return gather({{"results", runs}}, /*compares_sources=*/false, notes); }

  std::string written(void (*write)(io::Output&, const Experiment&)) {
    io::OutputText out;
    write(out, gathered());
    return std::move(out).text();
  }

  const io::OptionValues plain = {{"preset", "plain"}};
  const io::OptionValues strong = {{"preset", "strong"}};
  std::vector<io::Run> runs;
  std::vector<std::string> notes;
};

}  // namespace orbweave::cli::report
