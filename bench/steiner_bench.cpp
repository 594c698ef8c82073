// The Steiner constructions and the search, from a finished graph to a finished answer.
#include <string>

#include "bench/harness.hpp"
#include "orbweave/forest.hpp"
#include "orbweave/steiner.hpp"

namespace orbweave::bench {
namespace {

struct Run {
  double seconds;
  Weight cost;
};

Run solve(const Instance& instance, const char* algorithm, int threads) {
  const Options options = plain(algorithm, threads);
  Result result;
  const double seconds =
      seconds_of([&] { result = steiner_tree(instance.graph, instance.terminals, options); });
  expect_ok(verify_steiner_tree(instance.graph, instance.terminals, result), result);
  return {seconds, result.cost};
}

void klein_ravi(Trial& trial) {
  trial.seconds = solve(trial.instance, "klein-ravi", 1).seconds;
}

void spider_rounds(Trial& trial) {
  const Run parallel = solve(trial.instance, "spider-rounds", 2);
  trial.seconds = parallel.seconds;
  trial.ratios["speed_up"] = solve(trial.instance, "spider-rounds", 1).seconds / parallel.seconds;
  trial.ratios["cost_vs_greedy"] = parallel.cost / solve(trial.instance, "klein-ravi", 1).cost;
}

void add_on_two_threads(const char* algorithm, const Workload& workload) {
  add_benchmark(std::string(algorithm) + "/threads:2", workload,
                [=](Trial& trial) { trial.seconds = solve(trial.instance, algorithm, 2).seconds; });
}

// `saving` is the percentage by which the tree is cheaper than plain Klein and Ravi's.
void add_search(const std::string& name, const Workload& workload, const Options& options) {
  add_benchmark("steiner/" + name + "/threads:2", workload, [=](Trial& trial) {
    const Instance& instance = trial.instance;
    Result result;
    trial.seconds =
        seconds_of([&] { result = steiner_tree(instance.graph, instance.terminals, options); });
    expect_ok(verify_steiner_tree(instance.graph, instance.terminals, result), result);
    trial.ratios["saving"] = 100 * (1 - result.cost / solve(instance, "klein-ravi", 1).cost);
    trial.ratios["gap"] = 100 * (1 - result.lower_bound / result.cost);
  });
}

void add_forest(const char* algorithm, Workload::Shape shape) {
  add_benchmark(std::string("forest/") + algorithm + "/threads:2", {shape}, [=](Trial& trial) {
    const Pairs pairs = random_pairs(trial.instance.terminals);
    const Graph& graph = trial.instance.graph;
    Result result;
    trial.seconds = seconds_of([&] { result = steiner_forest(graph, pairs, plain(algorithm, 2)); });
    expect_ok(verify_steiner_forest(graph, pairs, result), result);
  });
}

}  // namespace

void add_steiner_benchmarks() {
  for (const Workload& workload :
       {Workload{Workload::kGrid}, Workload{Workload::kPowerLaw},
        Workload{.shape = Workload::kGrid, .terminals = 200'000},
        Workload{.shape = Workload::kPowerLaw, .terminals = 200'000},
        Workload{.shape = Workload::kGrid, .vertices = 10'000'000, .terminals = 100'000}}) {
    add_benchmark("klein-ravi/threads:1", workload, klein_ravi);
    add_benchmark("spider-rounds/threads:2", workload, spider_rounds);
  }
  for (const Workload::Shape shape : {Workload::kGrid, Workload::kPowerLaw}) {
    add_on_two_threads("exact", {.shape = shape, .vertices = 10'000, .terminals = 12});
    add_on_two_threads("guha-khuller", {shape});
    add_on_two_threads("mehlhorn", {.shape = shape, .vertex_weights = Workload::kNone});
    add_on_two_threads("unit-stars-a", {.shape = shape, .vertex_weights = Workload::kUnit});
    add_on_two_threads("unit-stars-b", {.shape = shape, .vertex_weights = Workload::kUnit});
    for (const Workload::VertexWeights weights : {Workload::kRandom, Workload::kNone}) {
      add_search("default", {.shape = shape, .vertex_weights = weights}, {.threads = 2});
    }
    add_forest("spider-rounds", shape);
    add_forest("guha-khuller", shape);
  }
}

}  // namespace orbweave::bench
