#include <cstdio>
#include <exception>

#include "bench/harness.hpp"

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  orbweave::bench::add_read_benchmarks();
  orbweave::bench::add_steiner_benchmarks();
  orbweave::bench::add_domination_benchmarks();
  orbweave::bench::add_spanning_benchmarks();
  orbweave::bench::add_shallow_benchmarks();
  orbweave::bench::add_relaxation_benchmarks();
  orbweave::bench::add_prize_benchmarks();
  orbweave::bench::add_query_benchmarks();
  orbweave::bench::add_shape_benchmarks();
  orbweave::bench::add_scaling_benchmarks();
  benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  return 0;
} catch (const std::exception& error) {
  std::fprintf(stderr, "orbweave_bench: %s\n", error.what());
  return 1;
}
