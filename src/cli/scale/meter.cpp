#include "cli/scale/meter.hpp"

#include <algorithm>
#include <limits>
#include <optional>
#include <utility>

#include "orbweave/error.hpp"

namespace orbweave::cli {
namespace {

constexpr double kNotYetTimed = std::numeric_limits<double>::infinity();

Measurement untimed(const Trial& trial, int threads) {
  return {trial.vertices, trial.edges, threads, kNotYetTimed, kNotYetTimed};
}

// The counts take turns, so that all meet the same noise. Noise only adds, so the least counts.
void time_runs(const Meter& meter, const Trial& trial, std::span<Measurement> measured,
               std::span<Measurement> predicted, Load& load) {
  Options options = trial.options;
  options.pin |= meter.pin;
  options.stop_token = meter.stop;
  std::optional<Weight> first_value;
  const auto run = [&](int threads, int simulated_cores) {
    options.threads = threads;
    options.simulated_cores = simulated_cores;
    const Clocks start = meter.clocks();
    const Solved solved = trial.solve(options);
    const Clocks spent = meter.clocks().since(start);
    if (meter.stop.stop_requested()) throw LimitError("interrupted");
    if (std::exchange(first_value, solved.value).value_or(solved.value) != solved.value)
      throw Error("two runs gave different answers");
    load.add_run(spent, threads);
    return std::pair(spent, solved.prediction);
  };

  for (int repetition = 0; repetition < meter.repetitions; ++repetition) {
    for (Measurement& best : measured) {
      const Clocks spent = run(best.threads, 0).first;
      best.seconds = std::min(best.seconds, spent.wall);
      best.cpu_seconds = std::min(best.cpu_seconds, spent.caller);
    }
    for (Measurement& best : predicted) {
      const auto [spent, prediction] = run(1, best.threads);
      if (!prediction) continue;
      // What the call does before and after its solve is serial.
      const double outside = std::max(0.0, spent.caller - prediction->work_seconds);
      best.seconds = std::min(best.seconds, prediction->seconds + outside);
      best.cpu_seconds = std::min(best.cpu_seconds, spent.caller);
    }
  }
}

}  // namespace

Trial trial_on(const Instance& instance, Options options,
               std::function<Solved(const Options&)> solve) {
  const std::uint64_t vertices = instance.graph.vertex_count();
  return {vertices, instance.distance ? vertices * (vertices - 1) / 2 : instance.graph.edge_count(),
          std::move(options), std::move(solve)};
}

void Meter::measure_size(const Trial& trial, Study& study) const {
  Measurement widest = untimed(trial, most_threads);
  time_runs(*this, trial, {&widest, 1}, {}, study.load);
  study.by_size.push_back(widest);
}

void Meter::measure_threads(const Trial& trial, Study& study) const {
  for (std::int64_t threads = 1; threads < most_threads; threads *= 2)
    study.by_threads.push_back(untimed(trial, static_cast<int>(threads)));
  study.by_threads.push_back(untimed(trial, most_threads));
  for (const int cores : simulated_cores) study.predicted.push_back(untimed(trial, cores));
  time_runs(*this, trial, study.by_threads, study.predicted, study.load);
  std::erase_if(study.predicted,
                [](const Measurement& run) { return run.seconds == kNotYetTimed; });
  study.by_size.push_back(study.by_threads.back());
}

}  // namespace orbweave::cli
