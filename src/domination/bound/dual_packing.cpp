#include "domination/bound/dual_packing.hpp"

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <vector>

#include "domination/chunks.hpp"
#include "kernels/flags.hpp"
#include "kernels/groups.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

class DualPacking {
 public:
  explicit DualPacking(const Problem& problem)
      : problem_(problem),
        team_(problem.context.team),
        rows_(problem.graph.csr()),
        size_(problem.graph.vertex_count()),
        is_open_(problem.targets.empty() ? kernels::filled<std::uint8_t>(team_, size_, 1)
                                         : kernels::flags_of(team_, size_, problem.targets)),
        reduced_costs_(size_) {
    kernels::for_rows(team_, rows_.offsets, [&](Vertex v) {
      if (problem.weights[v] == 0)
        for_around(v, [&](Vertex u) { kernels::store_relaxed(is_open_[u], 0); });
    });
  }

  // No packing passes the cost of a fractional cover, such as the one in which each target asks
  // equally much of all the vertices around it.
  [[nodiscard]] Weight upper_limit() {
    kernels::for_rows(team_, rows_.offsets, [&](Vertex v) {
      Vertex fewest = kNoVertex;
      for_around(v, [&](Vertex u) {
        if (is_open_[u] != 0) fewest = std::min(fewest, kernels::degree(rows_, u));
      });
      reduced_costs_[v] = fewest == kNoVertex ? 0 : problem_.weights[v] / (fewest + 1.0);
    });
    return kernels::reduce(team_, size_, Weight{0},
                           [&](std::size_t v) { return reduced_costs_[v]; });
  }

  // First each vertex shares its weight evenly among its targets. That suits dense graphs. It also
  // sets the order of the targets, so it must come first.
  [[nodiscard]] Weight evenly() {
    kernels::PageVector<Weight>& shares = reduced_costs_;
    kernels::for_rows(team_, rows_.offsets, [&](Vertex v) {
      Vertex targets = 0;
      for_around(v, [&](Vertex u) { targets += is_open_[u]; });
      shares[v] = problem_.weights[v] / std::max<Vertex>(1, targets);
    });
    kernels::PageVector<Weight> values(size_);
    kernels::for_rows(team_, rows_.offsets,
                      [&](Vertex v) { values[v] = is_open_[v] != 0 ? least_around(v) : 0; });
    kernels::for_rows(team_, rows_.offsets, [&](Vertex v) {
      Weight left = problem_.weights[v];
      for_around(v, [&](Vertex u) { left -= values[u]; });
      reduced_costs_[v] = left;
    });
    const Weight shared =
        kernels::reduce(team_, size_, Weight{0}, [&](std::size_t v) { return values[v]; });
    order_targets();
    return shared + take_what_is_left();
  }

  // Each target in turn takes all that is left. That suits sparse ones.
  [[nodiscard]] Weight greedily() {
    kernels::for_indices(team_, size_,
                         [&](std::size_t v) { reduced_costs_[v] = problem_.weights[v]; });
    return take_what_is_left();
  }

 private:
  static constexpr std::size_t kBatchSize = 6144;

  template <typename Visit>
  void for_around(Vertex v, const Visit& visit) const {
    visit(v);
    for (const Vertex u : problem_.graph.neighbours(v)) visit(u);
  }

  [[nodiscard]] Weight least_around(Vertex target) const {
    Weight least = kernels::kInfinity;
    for_around(target, [&](Vertex v) { least = std::min(least, reduced_costs_[v]); });
    return least;
  }

  // A vertex is scarce as far as the even shares have used it up. The targets that draw on the
  // least of what is scarce come first. Close numbers are often close in the graph, and would
  // contest each other, so a large graph deals out equals with a stride.
  void order_targets() {
    constexpr std::size_t kFullyUsed = 64;
    const auto scarcities = kernels::tabulate<std::uint8_t>(team_, size_, [&](std::size_t v) {
      const double used =
          problem_.weights[v] > 0 ? std::min(1.0, 1 - reduced_costs_[v] / problem_.weights[v]) : 1;
      return static_cast<std::uint8_t>(kFullyUsed * used * used);
    });
    constexpr std::size_t kStride = 13;
    const std::size_t most_draw = kFullyUsed * std::min<std::size_t>(size_, 64);
    const std::size_t stride = is_shared_out() ? kStride : 1;
    const std::size_t key_count = (most_draw + 1) * stride;
    kernels::PageVector<std::uint16_t> keys(size_);
    kernels::for_rows(team_, rows_.offsets, [&](Vertex v) {
      std::size_t draw = 0;
      for_around(v, [&](Vertex u) { draw += scarcities[u]; });
      keys[v] = static_cast<std::uint16_t>(
          is_open_[v] != 0 ? std::min(draw, most_draw) * stride + v % stride : key_count);
    });
    order_.assign(team_, size_, key_count, [&](Vertex v) { return keys[v]; });
  }

  [[nodiscard]] bool is_shared_out() const {
    return problem_.graph.edge_count() >
           problem_.context.tuning.construct.most_edges_of_small_graph;
  }

  Weight take_what_is_left() {
    const std::span<const Vertex> targets = order_.range(0, order_.count());
    Weight total = 0;
    for (std::size_t first = 0; first < targets.size() && !problem_.context.monitor.poll();
         first += kBatchSize) {
      const auto batch = targets.subspan(first, std::min(kBatchSize, targets.size() - first));
      values_.resize(batch.size());
      if (team_.size() > 1 && is_shared_out()) {
        take_side_by_side(batch);
      } else {
        for_each_target(batch, [&](std::size_t index) { values_[index] = take(batch[index]); });
      }
      total = std::accumulate(values_.begin(), values_.end(), total);
    }
    return total;
  }

  template <typename Body>
  void for_each_target(std::span<const Vertex> targets, const Body& body) const {
    const auto fetch = [&](Vertex v) { kernels::prefetch(&reduced_costs_[v]); };
    kernels::for_each_row(rows_, targets, fetch, fetch, body);
  }

  Weight take(Vertex target) {
    const Weight value = least_around(target);
    if (value <= 0) return 0;
    for_around(target, [&](Vertex v) { reduced_costs_[v] -= value; });
    return value;
  }

  // Claims fall from batch to batch, so the old ones need no clearing until the numbers run out.
  void take_side_by_side(std::span<const Vertex> batch) {
    if (first_claim_ < batch.size()) {
      claims_ = kernels::filled(team_, size_, kNoVertex);
      first_claim_ = kNoVertex;
    }
    first_claim_ -= static_cast<Vertex>(batch.size());
    const auto claim_of = [&](std::size_t index) {
      return first_claim_ + static_cast<Vertex>(index);
    };
    const Chunks chunks(batch.size());
    team_.for_each(chunks.count(), [&](std::size_t chunk) {
      for_each_target(chunks.of(batch, chunk), [&](std::size_t offset) {
        const std::size_t index = chunks.begin(chunk) + offset;
        values_[index] = std::max(0.0, least_around(batch[index]));
        if (values_[index] > 0)
          for_around(batch[index],
                     [&](Vertex v) { kernels::write_min(claims_[v], claim_of(index)); });
      });
    });
    constexpr Weight kContested = -1;
    for_chunked(team_, batch.size(), [&](std::size_t index) {
      if (values_[index] == 0) return;
      bool holds_all = true;
      for_around(batch[index], [&](Vertex v) { holds_all &= claims_[v] == claim_of(index); });
      values_[index] = holds_all ? take(batch[index]) : kContested;
    });
    for (std::size_t index = 0; index < batch.size(); ++index) {
      if (values_[index] == kContested) values_[index] = take(batch[index]);
    }
  }

  const Problem& problem_;
  const kernels::Team& team_;
  const Csr& rows_;
  std::size_t size_;
  kernels::Flags is_open_;  // The targets that no free vertex dominates.
  kernels::Groups order_;
  kernels::PageVector<Weight> reduced_costs_;
  kernels::PageVector<Vertex> claims_;
  Vertex first_claim_ = 0;
  std::vector<Weight> values_;  // Of the batch.
};

}  // namespace

Weight pack_duals(const Problem& problem, Weight known) {
  if (problem.context.monitor.poll()) return known;
  DualPacking packing(problem);
  if (packing.upper_limit() <= known) return known;
  known = std::max(known, packing.evenly());
  return problem.context.monitor.poll() ? known : std::max(known, packing.greedily());
}

}  // namespace orbweave::domination
