#include "kernels/plane.hpp"

#include <cmath>
#include <limits>
#include <numeric>

namespace orbweave::kernels {
namespace {

constexpr double kFar = std::numeric_limits<double>::infinity();

double square_of(double dx, double dy) noexcept {
  return dx * dx + dy * dy;
}

template <Distance Rule>
Weight length_of(double square) noexcept {
  return Rule == Distance::kRounded ? std::floor(std::sqrt(square) + 0.5) : std::sqrt(square);
}

// The points that are not yet in Prim's tree, as parallel arrays with no gaps.
struct Outsiders {
  std::vector<double> xs;
  std::vector<double> ys;
  std::vector<Weight> surcharges;
  std::vector<Weight> costs;    // Of the cheapest edge into the tree.
  std::vector<double> parents;  // Its other end, as wide as a cost so that both share a mask.
  std::vector<Vertex> vertices;

  // Moves one into the tree, and returns the place of the cheapest that is left.
  template <Distance Rule>
  std::size_t admit(std::size_t place) noexcept {
    const auto take = [place](auto& items) {
      const auto item = items[place];
      items[place] = items.back();
      items.pop_back();
      return item;
    };
    const double x = take(xs);
    const double y = take(ys);
    const Weight surcharge = take(surcharges);
    const double vertex = take(vertices);
    take(costs);
    take(parents);

    const std::size_t count = vertices.size();
    const double* const x_of = xs.data();
    const double* const y_of = ys.data();
    const Weight* const surcharge_of = surcharges.data();
    Weight* const cost_of = costs.data();
    double* const parent_of = parents.data();
    Weight least = kFar;
#pragma omp simd reduction(min : least)
    for (std::size_t index = 0; index < count; ++index) {
      const Weight offer = length_of<Rule>(square_of(x_of[index] - x, y_of[index] - y)) +
                           (surcharge + surcharge_of[index]);
      const Weight old_cost = cost_of[index];
      const double old_parent = parent_of[index];
      const Weight cost = offer < old_cost ? offer : old_cost;
      parent_of[index] = offer < old_cost ? vertex : old_parent;
      cost_of[index] = cost;
      least = cost < least ? cost : least;
    }
    return static_cast<std::size_t>(std::ranges::find(costs, least) - costs.begin());
  }
};

}  // namespace

Plane::Plane(std::span<const Point> points, Distance rule, InstructionSet set)
    : size_(static_cast<Vertex>(points.size())),
      rule_(rule),
      set_(set),
      xs_((points.size() + kGroupSize - 1) / kGroupSize * kGroupSize, kFar),
      ys_(xs_) {
  std::ranges::transform(points, xs_.begin(), &Point::x);
  std::ranges::transform(points, ys_.begin(), &Point::y);
}

Weight Plane::distance(Vertex u, Vertex v) const noexcept {
  const double square = square_of(xs_[u] - xs_[v], ys_[u] - ys_[v]);
  return rule_ == Distance::kRounded ? length_of<Distance::kRounded>(square)
                                     : length_of<Distance::kExact>(square);
}

Plane Plane::subset(std::span<const Vertex> vertices) const {
  std::vector<Point> points;
  points.reserve(vertices.size());
  for (const Vertex v : vertices) points.push_back(point(v));
  return {points, rule_, set_};
}

std::size_t Plane::measure_next(Vertex v, std::size_t first, std::size_t end, Weight limit,
                                Group& distances) const noexcept {
  // Squares spare the roots. The margin covers their rounding.
  const double reach = (rule_ == Distance::kRounded ? limit + 0.5 : limit) * (1 + 0x1p-40);
  const double most = reach * reach;
  const double x = xs_[v];
  const double y = ys_[v];
  return run_with(set_, [&, x, y, most] {
    std::size_t start = first;
    for (; start < end; start += kGroupSize) {
      const double* const xs = &xs_[start];
      const double* const ys = &ys_[start];
      Group squares;
      std::int64_t within = 0;
      for (std::size_t place = 0; place < kGroupSize; ++place) {
        squares[place] = square_of(xs[place] - x, ys[place] - y);
        within += squares[place] <= most ? 1 : 0;
      }
      if (within == 0) continue;
      if (rule_ == Distance::kRounded) {
        std::ranges::transform(squares, distances.begin(), length_of<Distance::kRounded>);
      } else {
        std::ranges::transform(squares, distances.begin(), length_of<Distance::kExact>);
      }
      break;
    }
    return start;
  });
}

std::vector<Edge> Plane::spanning_tree(std::span<const Weight> surcharges, OnWork on_work) const {
  Outsiders outside{.xs = {xs_.begin(), xs_.begin() + size_},
                    .ys = {ys_.begin(), ys_.begin() + size_},
                    .surcharges = {surcharges.begin(), surcharges.end()},
                    .costs = std::vector<Weight>(size_, kFar),
                    .parents = std::vector<double>(size_),
                    .vertices = std::vector<Vertex>(size_)};
  outside.surcharges.resize(size_);
  std::iota(outside.vertices.begin(), outside.vertices.end(), Vertex{0});

  std::vector<Edge> edges;
  edges.reserve(size_);
  for (std::size_t place = 0; outside.vertices.size() > 1;) {
    place = run_with(set_, [&] {
      return rule_ == Distance::kRounded ? outside.admit<Distance::kRounded>(place)
                                         : outside.admit<Distance::kExact>(place);
    });
    const Vertex v = outside.vertices[place];
    const auto parent = static_cast<Vertex>(outside.parents[place]);
    edges.push_back({std::min(v, parent), std::max(v, parent), distance(v, parent)});
    on_work(outside.vertices.size());
  }
  return edges;
}

}  // namespace orbweave::kernels
