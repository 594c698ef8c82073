// The spanning trees with weighted inner nodes, from a finished graph to a finished answer.
#include <string>
#include <vector>

#include "bench/harness.hpp"
#include "orbweave/spanning.hpp"

namespace orbweave::bench {
namespace {

struct TimedTree {
  double seconds;
  Result tree;
};

template <typename Input>
TimedTree span(const Input& input, const Options& options) {
  Result tree;
  const double seconds = seconds_of([&] { tree = spanning_tree(input, options); });
  expect_ok(verify_spanning_tree(input, tree), tree);
  return {seconds, tree};
}

void add_msti(const Options& options, const Workload& workload) {
  add_benchmark("msti/" + name_of(options), workload, [=](Trial& trial) {
    const Graph& graph = trial.instance.graph;
    const auto [seconds, tree] = span(graph, options);
    trial.seconds = seconds;
    trial.ratios["cost"] = tree.cost;
    trial.ratios["bound"] = tree.lower_bound;
    if (options.algorithm != "treestar-rounds") return;
    trial.ratios["speed_up"] = span(graph, plain("treestar-rounds", 1)).seconds / seconds;
    trial.ratios["cost_vs_greedy"] = tree.cost / span(graph, plain("treestar", 1)).tree.cost;
  });
}

void add_on_points(const char* algorithm, std::size_t count, int weight) {
  const Options options = plain(algorithm, 2);
  const std::string name = "msti/" + name_of(options) + "/points:" + std::to_string(count) +
                           "/vertex-weights:" + std::to_string(weight);
  add_in_seconds(name, 1, [=](auto& counters) {
    const std::vector<Point> points = random_points(count);
    const std::vector<Weight> weights(count, weight);
    const auto [seconds, tree] = span(PointSet{points, weights}, options);
    counters["cost"] = tree.cost;
    return seconds;
  });
}

}  // namespace

void add_spanning_benchmarks() {
  for (const Workload::Shape shape : {Workload::kGrid, Workload::kPowerLaw}) {
    add_msti(plain("treestar", 1), {shape});
    for (const char* name : {"treestar-rounds", "folded-mst", "facility-steiner"}) {
      add_msti(plain(name, 2), {shape});
    }
    add_msti({.threads = 2}, {shape});
  }
  for (const int weight : {1, 100, 10'000}) {
    add_on_points("metric-scaled", 5000, weight);
    add_on_points("treestar", 5000, weight);
  }
  for (const char* name : {"metric-scaled", "treestar", "treestar-rounds"}) {
    for (const std::size_t count : {100'000U, 1'000'000U}) add_on_points(name, count, 10);
  }
}

}  // namespace orbweave::bench
