#include "graph/partition.hpp"

#include <metis.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <mutex>

namespace orbweave::graph {
namespace {

// METIS seeds `rand` and draws from it, and sets handlers that it puts back without their flags.
class ProcessState {
 public:
  ProcessState() : hosts_random_(initstate(1, own_random_.data(), own_random_.size())) {
    sigaction(SIGABRT, nullptr, &on_abort_);
    sigaction(SIGTERM, nullptr, &on_terminate_);
  }
  ProcessState(const ProcessState&) = delete;
  ProcessState& operator=(const ProcessState&) = delete;
  ~ProcessState() {
    sigaction(SIGABRT, &on_abort_, nullptr);
    sigaction(SIGTERM, &on_terminate_, nullptr);
    setstate(hosts_random_);
  }

 private:
  alignas(std::int64_t) std::array<char, 128> own_random_{};
  char* hosts_random_;
  struct sigaction on_abort_{};
  struct sigaction on_terminate_{};
};

template <typename T>
std::vector<idx_t> as_indices(std::span<const T> numbers) {
  std::vector<idx_t> indices(numbers.size());
  std::ranges::transform(numbers, indices.begin(),
                         [](T number) { return static_cast<idx_t>(number); });
  return indices;
}

}  // namespace

bool can_partition() noexcept {
  return true;
}

std::optional<std::vector<std::int32_t>> partition(const Csr& graph, std::int32_t part_count,
                                                   std::uint64_t seed) {
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_SEED] = static_cast<idx_t>(seed >> 34);
  options[METIS_OPTION_UFACTOR] = 100;  // A tenth of imbalance buys shorter cuts.
  auto vertex_count = static_cast<idx_t>(graph.vertex_weights.size());
  idx_t weights_per_vertex = 1;
  idx_t cut = 0;
  std::vector<idx_t> parts(graph.vertex_weights.size());

  std::vector<idx_t> offsets = as_indices(graph.offsets);
  std::vector<idx_t> heads = as_indices(graph.heads);
  std::vector<idx_t> edge_weights = as_indices(graph.edge_weights);
  std::vector<idx_t> vertex_weights = as_indices(graph.vertex_weights);

  static std::mutex turn;
  const std::scoped_lock lock(turn);
  const ProcessState saved;
  const int status =
      METIS_PartGraphRecursive(&vertex_count, &weights_per_vertex, offsets.data(), heads.data(),
                               vertex_weights.data(), nullptr, edge_weights.data(), &part_count,
                               nullptr, nullptr, options.data(), &cut, parts.data());
  if (status != METIS_OK) return std::nullopt;
  return parts;
}

}  // namespace orbweave::graph
