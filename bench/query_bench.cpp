// Many small Steiner trees in one large grid.
#include <algorithm>
#include <cmath>
#include <vector>

#include "bench/harness.hpp"
#include "kernels/random.hpp"
#include "orbweave/steiner.hpp"
#include "orbweave/steiner_solver.hpp"

namespace orbweave::bench {
namespace {

// Each has five terminals in a box of 20 by 20.
std::vector<std::vector<Vertex>> local_sets(const Graph& grid) {
  constexpr std::size_t kSets = 1000;
  constexpr Vertex kBox = 20;
  const auto side = static_cast<Vertex>(std::lround(std::sqrt(grid.vertex_count())));
  kernels::Random random(1);
  const auto draw_in_square = [&](Vertex width) {
    const auto row = static_cast<Vertex>(random.below(width));
    return row * side + static_cast<Vertex>(random.below(width));
  };
  std::vector<std::vector<Vertex>> sets(kSets, std::vector<Vertex>(5));
  for (std::vector<Vertex>& set : sets) {
    const Vertex corner = draw_in_square(side - kBox);
    for (Vertex& v : set) v = corner + draw_in_square(kBox);
  }
  return sets;
}

// The time is that of the median call. `side_by_side_ms` is the mean for a set in one call for all.
void time_queries(Trial& trial) {
  const Graph& graph = trial.instance.graph;
  const std::vector<std::vector<Vertex>> sets = local_sets(graph);
  const auto count = static_cast<double>(sets.size());
  const SteinerSolver solver(graph);
  const Options options{.threads = 2};
  std::vector<double> seconds;
  for (const std::vector<Vertex>& set : sets) {
    Result tree;
    seconds.push_back(seconds_of([&] { tree = solver.solve(set, options); }));
    expect_ok(verify_steiner_tree(graph, set, tree), tree);
    trial.ratios["proven"] += tree.status == Status::kOptimal ? 100 / count : 0;
  }
  std::ranges::sort(seconds);
  trial.seconds = seconds[seconds.size() / 2];
  trial.ratios["slowest_ms"] = 1000 * seconds.back();
  trial.ratios["side_by_side_ms"] =
      1000 * seconds_of([&] { (void)solver.solve_each(sets, options); }) / count;
}

}  // namespace

void add_query_benchmarks() {
  for (const Vertex size : {1'000'000U, 10'000'000U}) {
    add_benchmark("queries/default/threads:2", {Workload::kGrid, size, size / 100}, time_queries);
  }
}

}  // namespace orbweave::bench
