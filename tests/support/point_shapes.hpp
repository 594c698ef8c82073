// Point sets that are deep enough for a k-d tree to prune, and rich in ties.
#pragma once

#include <cmath>
#include <cstdint>
#include <vector>

#include "kernels/random.hpp"
#include "orbweave/points.hpp"

namespace orbweave::testing {

/// By the seed they are uniform, in tight clusters far from 0, on a lattice with many in one place,
/// or on a line.
inline std::vector<Point> shaped_points(std::uint64_t seed, std::size_t count) {
  kernels::Random random(seed);
  const double side = std::sqrt(static_cast<double>(count));
  const auto whole = [&](std::uint64_t bound) { return static_cast<double>(random.below(bound)); };
  std::vector<Point> points(count);
  for (Point& point : points) {
    switch (seed % 4) {
      case 0:
        point = {side * random.fraction(), side * random.fraction()};
        break;
      case 1:
        point = {1e6 + 40 * whole(3) + random.fraction(), random.fraction()};
        break;
      case 2:
        point = {1.5 * whole(5), -whole(3)};
        break;
      default:
        point = {whole(2 * count), 7};
    }
  }
  return points;
}

/// By the seed they are equal or mixed, and light or heavy.
inline std::vector<Weight> shaped_weights(std::uint64_t seed, std::size_t count) {
  kernels::Random random(seed);
  const Weight scale = std::pow(10, static_cast<double>(random.below(4)) - 1);
  std::vector<Weight> weights(count, scale);
  if (seed % 3 == 0) {
    for (Weight& weight : weights) weight *= static_cast<double>(random.below(20));
  }
  return weights;
}

}  // namespace orbweave::testing
