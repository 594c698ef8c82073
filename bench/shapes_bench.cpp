// Jobs with a hard case that the reference graphs do not show. Each runs at two sizes, on two
// threads, so that growth beyond the linear stands out.
#include <cmath>
#include <functional>
#include <stdexcept>
#include <string>

#include "bench/harness.hpp"
#include "bench/shapes.hpp"
#include "orbweave/orbweave.hpp"

namespace orbweave::bench {
namespace {

using Counters = std::map<std::string, double>;

const Options kTwoThreads{.threads = 2};

// `run(size, counters)` returns its seconds.
void add_at_two_sizes(const std::string& name, Vertex larger,
                      const std::function<double(Vertex, Counters&)>& run) {
  for (const Vertex size : {larger / 10, larger}) {
    add_in_seconds("shapes/" + name + "/n:" + std::to_string(size), 1,
                   [=](Counters& counters) { return run(size, counters); });
  }
}

template <typename Solve, typename Verify>
double time_and_check(Counters& counters, const Solve& solve, const Verify& verify) {
  Result result;
  const double seconds = seconds_of([&] { result = solve(); });
  expect_ok(verify(result), result);
  counters["cost"] = result.cost;
  counters["gap"] = 100 * (1 - result.lower_bound / result.cost);
  return seconds;
}

template <typename Input>
double time_msti(const Input& input, Components components, Counters& counters) {
  return time_and_check(
      counters, [&] { return spanning_tree(input, {.components = components, .threads = 2}); },
      [&](const Result& tree) { return verify_spanning_tree(input, tree, {components}); });
}

template <typename Input>
double time_bdst(const Input& input, std::span<const Vertex> terminals, Hops diameter,
                 const Options& options, Counters& counters) {
  const MaxDiameter limit{diameter};
  return time_and_check(
      counters, [&] { return shallow_tree(input, terminals, limit, options); },
      [&](const Result& tree) { return verify_shallow_tree(input, terminals, limit, tree); });
}

double time_cds(const Graph& graph, Counters& counters) {
  return time_and_check(
      counters, [&] { return connected_dominating_set(graph, kTwoThreads); },
      [&](const Result& set) { return verify_connected_dominating_set(graph, set); });
}

HopLimitError refusal_of(const Graph& graph, std::span<const Vertex> terminals, Hops diameter) {
  try {
    (void)shallow_tree(graph, terminals, MaxDiameter{diameter}, kTwoThreads);
  } catch (const HopLimitError& error) {
    return error;
  }
  throw std::logic_error("the diameter was met");
}

void add_forests(const char* shape) {
  for (const bool is_flow : {false, true}) {
    const std::string name =
        std::string(is_flow ? "forest/flow/" : "forest/odd/") + shape + "/wide";
    add_at_two_sizes(name, 1'000'000, [=](Vertex size, Counters& counters) {
      const Graph graph = shaped_graph(shape, size, Weighting::kWide);
      const std::vector<Vertex> ends = random_vertices(graph, size / 20);
      const auto middle = ends.begin() + std::ssize(ends) / 2;
      const Demands demands =
          is_flow ? Demands(SourcesAndSinks{{ends.begin(), middle}, {middle, ends.end()}})
                  : OddVertices{ends};
      return time_and_check(
          counters, [&] { return steiner_forest(graph, demands, kTwoThreads); },
          [&](const Result& forest) { return verify_steiner_forest(graph, demands, forest); });
    });
  }
}

void add_points(const std::string& shape) {
  add_at_two_sizes("msti/points/" + shape, 1'000'000, [=](Vertex size, Counters& counters) {
    const std::vector<Point> points = shaped_points(shape, size);
    const std::vector<Weight> weights(size, 10);
    return time_msti(PointSet{points, weights}, Components::kOne, counters);
  });
  add_at_two_sizes("bdst/points/" + shape, 1'000'000, [=](Vertex size, Counters& counters) {
    const std::vector<Point> points = shaped_points(shape, size);
    return time_bdst(PointSet{points}, {}, 30, kTwoThreads, counters);
  });
}

void add_shallow_shapes() {
  add_at_two_sizes("bdst/feeder", 100'000, [](Vertex size, Counters& counters) {
    const Graph graph = shaped_graph("feeder", size, Weighting::kUniform);
    const std::vector<Vertex> terminals = random_vertices(graph, size / 100);
    const Hops diameter = refusal_of(graph, terminals, 2).smallest() * 21 / 20;
    return time_bdst(graph, terminals, diameter, kTwoThreads, counters);
  });
  add_at_two_sizes("bdst/depots", 1'000'000, [](Vertex size, Counters& counters) {
    const Graph graph = shaped_graph("depots", size, Weighting::kUniform);
    return time_bdst(graph, random_vertices(graph, size / 100), 4, kTwoThreads, counters);
  });
  add_at_two_sizes("bdst/refusal/torus", 1'000'000, [](Vertex size, Counters& counters) {
    const Graph graph = shaped_graph("torus", size, Weighting::kUniform);
    return seconds_of([&] {
      const HopLimitError error = refusal_of(graph, {}, static_cast<Hops>(std::sqrt(size)));
      counters["least"] = error.lower_bound();
      counters["enough"] = error.smallest();
    });
  });
}

void add_recursion(const char* algorithm, Vertex larger, Vertex terminals) {
  add_at_two_sizes(std::string("bdst/") + algorithm + "/power-law", larger,
                   [=](Vertex size, Counters& counters) {
                     const Instance drawn = generate::power_law(size, 5, {.terminals = terminals});
                     return time_bdst(drawn.graph, drawn.terminals, 8, plain(algorithm, 2),
                                      counters);
                   });
}

}  // namespace

void add_shape_benchmarks() {
  for (const char* shape : {"uniform", "clustered", "duplicate", "collinear"}) add_points(shape);
  add_at_two_sizes("msti/points/collinear/heavy", 1'000'000, [](Vertex size, Counters& counters) {
    const std::vector<Point> points = shaped_points("collinear", size);
    const std::vector<Weight> weights(size, 1e9);
    return time_msti(PointSet{points, weights}, Components::kOne, counters);
  });
  for (const char* shape : {"cube", "skewed", "cliques", "depots"}) add_forests(shape);
  add_shallow_shapes();
  add_recursion("st", 1000, 50);
  add_recursion("proc1", 100'000, 100);
  for (const std::string shape : {"islands", "road"}) {
    add_at_two_sizes("msti/" + shape, 1'000'000, [=](Vertex size, Counters& counters) {
      return time_msti(shaped_graph(shape, size, Weighting::kUniform), Components::kEach, counters);
    });
  }
  add_at_two_sizes("cds/greedy-trap", 1'000'000, [](Vertex size, Counters& counters) {
    return time_cds(generate::greedy_trap(size / 2).graph, counters);
  });
  add_at_two_sizes("cds/skewed/by-degree", 1'000'000, [](Vertex size, Counters& counters) {
    return time_cds(shaped_graph("skewed", size, Weighting::kByDegree), counters);
  });
}

}  // namespace orbweave::bench
