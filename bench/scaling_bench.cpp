// Whole solves on one thread and on two, and what the simulation predicts for 2 and 64 cores.
#include <benchmark/benchmark.h>

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>

#include "bench/harness.hpp"
#include "kernels/parallel.hpp"
#include "orbweave/orbweave.hpp"

namespace orbweave::bench {
namespace {

using Solve = std::function<Result(const Instance&, const Options&)>;

// A virtual machine gives memory that has lain free for a while back to its host, and the next to
// touch it pays dearly. That must not be whichever solve happens to come first.
void touch_free_memory() {
  constexpr std::size_t kBytes = std::size_t{768} << 20;
  benchmark::DoNotOptimize(kernels::filled<char>(kernels::kOneThread, kBytes, 1).data());
  benchmark::ClobberMemory();
}

void add_scaling(const std::string& name, const Workload& workload, const Solve& solve,
                 const Options& options = {}) {
  add_benchmark("scaling/" + name, workload, [=](Trial& trial) {
    std::optional<Weight> cost;
    Statistics statistics;
    const auto seconds_on = [&](int threads, int simulated_cores) {
      Options own = options;
      own.threads = threads;
      own.simulated_cores = simulated_cores;
      touch_free_memory();
      Result result;
      const double seconds = seconds_of([&] { result = solve(trial.instance, own); });
      if (cost && *cost != result.cost)
        throw std::logic_error(name + ": the team changed the cost");
      cost = result.cost;
      statistics = result.statistics;
      return statistics.simulated ? statistics.simulated->seconds : seconds;
    };
    trial.seconds = seconds_on(2, 0);
    const double serial = seconds_on(1, 0);
    trial.ratios["speed_up"] = serial / trial.seconds;
    trial.ratios["predicted_2_vs_measured"] = seconds_on(1, 2) / trial.seconds;
    const double predicted = seconds_on(1, 64);
    trial.ratios["predicted_64_D"] = predicted / trial.unit;
    trial.ratios["predicted_64_speed_up"] = serial / predicted;
    trial.ratios["work_64_vs_1"] = statistics.cpu_seconds / serial;
  });
}

Result tree_of(const Instance& instance, const Options& options) {
  return steiner_tree(instance.graph, instance.terminals, options);
}

Result set_of(const Instance& instance, const Options& options) {
  return connected_dominating_set(instance.graph, options);
}

}  // namespace

void add_scaling_benchmarks() {
  for (const Workload::Shape shape : {Workload::kGrid, Workload::kPowerLaw}) {
    add_scaling("spider-rounds", {.shape = shape, .terminals = 200'000}, tree_of,
                plain("spider-rounds", 0));
    add_scaling("steiner/default", {shape}, tree_of);
    add_scaling("forest/default", {shape}, [](const Instance& in, const Options& options) {
      return steiner_forest(in.graph, random_pairs(in.terminals), options);
    });
    add_scaling("cds/default", {.shape = shape, .vertex_weights = Workload::kUnit}, set_of);
    add_scaling("cds/default", {shape}, set_of);
    add_scaling("msti/default", {shape}, [](const Instance& in, const Options& options) {
      return spanning_tree(in.graph, options);
    });
    const MaxDiameter limit{shape == Workload::kGrid ? 2200U : 12U};
    add_scaling("bdst/default", {shape}, [limit](const Instance& in, const Options& options) {
      return shallow_tree(in.graph, in.terminals, limit, options);
    });
  }
}

}  // namespace orbweave::bench
