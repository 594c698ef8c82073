// Prize-collecting trees and maximum-weight subgraphs, with the terminals of the reference graphs
// turned into prizes.
#include <string>

#include "bench/harness.hpp"
#include "orbweave/generate.hpp"
#include "orbweave/prizes.hpp"

namespace orbweave::bench {
namespace {

// At these, a good tree holds about half of the terminals.
generate::WeightRange prizes_for(Workload::Shape shape) {
  return {1, shape == Workload::kGrid ? 1200U : 250U};
}

// `solve(instance, options)` times itself, and checks its answer.
template <typename Solve>
void add_presets(const std::string& problem, Workload::Shape shape, const Solve& solve) {
  const auto add = [&](const std::string& name, const Options& options) {
    add_benchmark(problem + "/" + name, {shape}, [=](Trial& trial) {
      const Result result = solve(trial, options);
      if (const auto& simulated = result.statistics.simulated) trial.seconds = simulated->seconds;
      trial.ratios["gap"] = 100 * (1 - result.lower_bound / result.cost);
    });
  };
  add("plain/threads:2", plain("auto", 2));
  add("default/threads:2", {.threads = 2});
  add("default/simulated:64", {.simulated_cores = 64});
}

}  // namespace

void add_prize_benchmarks() {
  for (const Workload::Shape shape : {Workload::kGrid, Workload::kPowerLaw}) {
    add_presets("pcst", shape, [=](Trial& trial, const Options& options) {
      const Instance given = generate::with_prizes(trial.instance, prizes_for(shape));
      Result result;
      trial.seconds = seconds_of(
          [&] { result = prize_collecting_tree(given.graph, given.prizes, {}, options); });
      expect_ok(verify_prize_collecting_tree(given.graph, given.prizes, {}, result), result);
      return result;
    });
    add_presets("mwcs", shape, [=](Trial& trial, const Options& options) {
      const Instance given = generate::with_signed_weights(trial.instance, prizes_for(shape));
      Result result;
      trial.seconds = seconds_of(
          [&] { result = max_weight_subgraph(given.graph, given.signed_weights, options); });
      expect_ok(verify_max_weight_subgraph(given.graph, given.signed_weights, result), result);
      return result;
    });
  }
}

}  // namespace orbweave::bench
