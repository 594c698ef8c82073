// Points in the plane, as the complete graph of their distances.
#pragma once

#include <cstdint>
#include <span>

#include "orbweave/types.hpp"

namespace orbweave {

struct Point {
  double x;
  double y;
};

enum class Distance : std::uint8_t {
  kExact,
  /// To the nearest integer, as TSPLIB's EUC_2D is. That breaks the triangle inequality.
  kRounded,
};

/// Refers to the caller's arrays. Vertex v is `points[v]`. Distances are computed when they are
/// needed, so a solve takes memory linear in the points. Under the algorithm "auto" its time is
/// near-linear too.
///
/// Whatever takes a point set throws InputError for a coordinate that is not finite or is nearer to
/// 0 than 1e-100 without being 0, for a weight that a Graph refuses, and for points so far apart
/// that a tree could weigh more than `kMaxTotalWeight`.
struct PointSet {
  std::span<const Point> points;
  std::span<const Weight> vertex_weights;  ///< One for each point, or empty for zeros.
  Distance distance = Distance::kExact;
};

}  // namespace orbweave
