// What all the benchmarks share: the reference graphs, and timing as a ratio.
#pragma once

#include <benchmark/benchmark.h>

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "orbweave/forest.hpp"
#include "orbweave/instance.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave::bench {

/// A generated instance with integer edge weights from 1 to 100.
struct Workload {
  enum Shape : std::uint8_t { kGrid, kPowerLaw, kPath, kStar };
  enum VertexWeights : std::uint8_t {
    kRandom,  ///< As the edges' are.
    kNone,
    kUnit,
  };

  Shape shape;
  Vertex vertices = 1'000'000;
  Vertex terminals = 10'000;
  VertexWeights vertex_weights = kRandom;

  [[nodiscard]] std::string name() const;
  [[nodiscard]] Instance generate() const;
};

double seconds_of(const std::function<void()>& work);

/// One repetition of a benchmark. It may add ratios of its own to those that are printed.
struct Trial {
  const Instance& instance;
  double unit;  ///< The seconds of 1 D.
  double seconds = 0;
  std::map<std::string, double> ratios;
};

/// Registers a benchmark. `run` times its subject, checks the answer, and throws if it is wrong.
/// Each repetition follows a run of the baseline, so that both see the same noise; the columns
/// are the medians of the repetitions, with the time as `D`.
void add_benchmark(const std::string& name, const Workload& workload,
                   const std::function<void(Trial&)>& run);

/// Registers a benchmark that has no graph for the baseline. `run` returns its seconds, and may add
/// counters. Those are the medians of the repetitions, and the time is their mean.
void add_in_seconds(const std::string& name, int repetitions,
                    const std::function<double(std::map<std::string, double>&)>& run);

/// Uniform in a square, at one for each unit of area.
[[nodiscard]] std::vector<Point> random_points(std::size_t count);

[[nodiscard]] Pairs random_pairs(std::vector<Vertex> ends);

[[nodiscard]] Options plain(const char* algorithm, int threads);
/// As in "scan/threads:1", or "auto/default/threads:2" beyond the plain preset.
[[nodiscard]] std::string name_of(const Options& options);
/// Throws if the verifier has found a fault.
void expect_ok(const Verdict& verdict, const Result& result);

void add_domination_benchmarks();
void add_prize_benchmarks();
void add_query_benchmarks();
void add_read_benchmarks();
void add_relaxation_benchmarks();
void add_scaling_benchmarks();
void add_shallow_benchmarks();
void add_shape_benchmarks();
void add_spanning_benchmarks();
void add_steiner_benchmarks();

}  // namespace orbweave::bench
