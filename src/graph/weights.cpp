#include "graph/weights.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "kernels/parallel.hpp"

namespace orbweave::graph {
namespace {

/// Integer parts are added as integers, because in floating point 2^53 + 1 rounds back to 2^53.
struct SplitSum {
  std::int64_t integer = 0;
  double fraction = 0;

  friend SplitSum operator+(SplitSum a, SplitSum b) {
    constexpr std::int64_t kSaturated = std::numeric_limits<std::int64_t>::max() / 2;
    return {std::min(a.integer + b.integer, kSaturated), a.fraction + b.fraction};
  }
};

}  // namespace

WeightTotal add_up(const kernels::Team& team, std::span<const Weight> weights, unsigned copies) {
  const SplitSum total = kernels::reduce(team, weights.size(), SplitSum{}, [&](std::size_t index) {
    const auto integer = static_cast<std::int64_t>(weights[index]);
    return SplitSum{integer, weights[index] - static_cast<double>(integer)};
  });
  const std::int64_t integer = total.integer / copies;
  const Weight sum = integer > static_cast<std::int64_t>(kMaxTotalWeight)
                         ? std::numeric_limits<Weight>::infinity()
                         : static_cast<Weight>(integer) + total.fraction / copies;
  return {.sum = sum, .integers = total.fraction == 0};
}

}  // namespace orbweave::graph
