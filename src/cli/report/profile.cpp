#include "cli/report/profile.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "cli/report/tally.hpp"

namespace orbweave::cli::report {

std::vector<Profile> profiles_of(const Experiment& experiment, Measure measure) {
  constexpr double kLeastSeconds = 1e-6;  // A row's times have six decimals.
  const auto measured = [&](const io::Run& run) {
    return measure == Measure::kCost ? run.cost : std::max(run.seconds, kLeastSeconds);
  };
  // For each configuration and excess, how many instances have just that.
  std::vector<std::map<double, double>> counts(experiment.configurations.size(), {{0.0, 0.0}});
  for (const Question& instance : experiment.instances) {
    double best = std::numeric_limits<double>::infinity();
    for (const Cell& cell : instance.cells) {
      for (const io::Run& run : cell.solved) best = std::min(best, measured(run));
    }
    for (const Cell& cell : instance.cells) {
      for (const io::Run& run : cell.solved) {
        constexpr double kMostExcess = 1e30;
        if (const double above = excess(measured(run), best); above <= kMostExcess)
          counts[cell.configuration][above] += 1 / static_cast<double>(cell.run_count());
      }
    }
  }

  std::vector<Profile> profiles;
  for (const std::map<double, double>& own : counts) {
    Profile& profile = profiles.emplace_back();
    double within = 0;
    for (const auto& [above, count] : own) {
      within += count;
      profile.push_back({above, within / static_cast<double>(experiment.instances.size())});
    }
  }
  return profiles;
}

}  // namespace orbweave::cli::report
