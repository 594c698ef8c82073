// Reading a file of each format, which the page cache holds, into a finished graph.
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <stdexcept>

#include "bench/harness.hpp"
#include "orbweave/io.hpp"

namespace orbweave::bench {
namespace {

struct FileFormat {
  const char* name;
  const char* extension;
  bool keeps_vertex_weights = false;
  bool keeps_terminals = false;
};

constexpr auto kFileFormats = std::to_array<FileFormat>({
    {.name = "stp", .extension = ".stp", .keeps_vertex_weights = true, .keeps_terminals = true},
    {.name = "metis", .extension = ".graph", .keeps_vertex_weights = true},
    {.name = "dimacs", .extension = ".col", .keeps_vertex_weights = true},
    {.name = "matrix-market", .extension = ".mtx"},
    {.name = "edge-list", .extension = ".txt"},
    {.name = "csv", .extension = ".csv"},
    {.name = "owg", .extension = ".owg", .keeps_vertex_weights = true, .keeps_terminals = true},
});

bool same_instance(const FileFormat& format, const Instance& a, const Instance& b) {
  const Csr& left = a.graph.csr();
  const Csr& right = b.graph.csr();
  return std::ranges::equal(left.offsets, right.offsets) &&
         std::ranges::equal(left.heads, right.heads) &&
         std::ranges::equal(left.edge_weights, right.edge_weights) &&
         (!format.keeps_terminals || a.terminals == b.terminals) &&
         (!format.keeps_vertex_weights ||
          std::ranges::equal(left.vertex_weights, right.vertex_weights));
}

void time_reading(const FileFormat& format, Trial& trial) {
  const std::filesystem::path file =
      std::filesystem::temp_directory_path() /
      ("orbweave-bench-" + std::to_string(getpid()) + format.extension);
  write(file, trial.instance);
  Instance copy;
  trial.seconds = seconds_of([&] { copy = read(file, {.threads = 2}); });
  std::filesystem::remove(file);
  if (!same_instance(format, copy, trial.instance)) {
    throw std::logic_error("the reader changed the graph");
  }
}

}  // namespace

void add_read_benchmarks() {
  for (const FileFormat& format : kFileFormats) {
    for (const Workload::Shape shape : {Workload::kGrid, Workload::kPowerLaw}) {
      add_benchmark(std::string("read-") + format.name + "/threads:2", {shape},
                    [&format](Trial& trial) { time_reading(format, trial); });
    }
  }
}

}  // namespace orbweave::bench
