#include "bench/harness.hpp"

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <stdexcept>

#include "bench/baseline.hpp"
#include "kernels/random.hpp"
#include "orbweave/generate.hpp"

namespace orbweave::bench {
namespace {

// Long runs even out the noise themselves.
int repetitions(const std::string& name, const Workload& workload) {
  const bool searches = name.find("/default") != std::string::npos;
  return searches || workload.vertices > 1'000'000 ? 3 : 7;
}

double median(std::vector<double> values) {
  std::sort(values.begin(), values.end());
  return values[values.size() / 2];
}

using Columns = std::map<std::string, double>;

// `repeat(columns)` returns the seconds of one repetition.
void report_medians(benchmark::State& state, const std::function<double(Columns&)>& repeat) {
  std::map<std::string, std::vector<double>> series;
  while (state.KeepRunning()) {
    Columns columns;
    state.SetIterationTime(repeat(columns));
    for (const auto& [column, value] : columns) series[column].push_back(value);
  }
  for (const auto& [column, values] : series) state.counters[column] = median(values);
}

}  // namespace

std::string Workload::name() const {
  constexpr std::array kSuffixes{"", "/vertex-weights:0", "/vertex-weights:1"};
  constexpr std::array kShapes{"grid/n:", "power-law/n:", "path/n:", "star/n:"};
  return kShapes.at(shape) + std::to_string(vertices) + "/k:" + std::to_string(terminals) +
         kSuffixes.at(vertex_weights);
}

Instance Workload::generate() const {
  generate::Settings settings{.terminals = terminals, .seed = 1};
  if (vertex_weights == kNone) settings.vertex_weights = {0, 0};
  if (vertex_weights == kUnit) settings.vertex_weights = {1, 1};
  if (shape == kPowerLaw) return generate::power_law(vertices, 5, settings);
  if (shape == kStar) return generate::star(vertices, settings);
  const auto side = static_cast<Vertex>(std::lround(std::sqrt(vertices)));
  Instance grid =
      shape == kPath ? generate::grid(1, vertices, settings) : generate::grid(side, side, settings);
  grid.coordinates = {};
  return grid;
}

double seconds_of(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

Pairs random_pairs(std::vector<Vertex> ends) {
  kernels::Random random(1);
  for (std::size_t i = 1; i < ends.size(); ++i) std::swap(ends[i], ends[random.below(i + 1)]);
  Pairs pairs;
  for (std::size_t i = 1; i < ends.size(); i += 2) pairs.pairs.emplace_back(ends[i - 1], ends[i]);
  return pairs;
}

Options plain(const char* algorithm, int threads) {
  return {.algorithm = algorithm, .preset = Preset::kPlain, .threads = threads};
}

std::string name_of(const Options& options) {
  return options.algorithm + (options.preset == Preset::kPlain ? "" : "/default") +
         "/threads:" + std::to_string(options.threads);
}

void expect_ok(const Verdict& verdict, const Result& result) {
  if (!verdict.ok()) throw std::logic_error(result.algorithm + ": " + verdict.fault);
}

void add_benchmark(const std::string& name, const Workload& workload,
                   const std::function<void(Trial&)>& run) {
  const auto repeat = [=](benchmark::State& state) {
    const Instance instance = workload.generate();
    report_medians(state, [&](Columns& columns) {
      const double unit = seconds_of(
          [&] { benchmark::DoNotOptimize(dijkstra(instance.graph, instance.terminals)); });
      Trial trial{instance, unit};
      run(trial);
      columns = trial.ratios;
      columns["D"] = trial.seconds / unit;
      columns["baseline_ms"] = 1000 * unit;
      return trial.seconds;
    });
  };
  benchmark::RegisterBenchmark((name + "/" + workload.name()).c_str(), repeat)
      ->Iterations(repetitions(name, workload))
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

void add_in_seconds(const std::string& name, int repetitions,
                    const std::function<double(Columns&)>& run) {
  benchmark::RegisterBenchmark(name.c_str(),
                               [=](benchmark::State& state) { report_medians(state, run); })
      ->Iterations(repetitions)
      ->UseManualTime()
      ->Unit(benchmark::kMillisecond);
}

std::vector<Point> random_points(std::size_t count) {
  kernels::Random random(1);
  const double side = std::sqrt(static_cast<double>(count));
  std::vector<Point> points(count);
  for (Point& point : points) point = {side * random.fraction(), side * random.fraction()};
  return points;
}

}  // namespace orbweave::bench
