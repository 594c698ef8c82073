#include "spanning/bound/balls.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "kernels/least_keys.hpp"
#include "kernels/ratio_scan.hpp"
#include "spanning/trees.hpp"

namespace orbweave::spanning {
namespace {

using kernels::KdTree;

// Some vertices, by their distances from a centre. The mean may be too low.
struct Clump {
  Weight nearest;
  Weight mean;
  Weight farthest;
  double count;
};

// The largest radius up to `radius` within which the clumps pay at most `weight`. What a vertex
// pays is convex in its distance, so a clump pays at most the chord at its mean. That is convex in
// the radius, and Newton's method comes down on it in a few steps.
Weight largest_radius(std::span<const Clump> clumps, Weight weight, Weight radius) {
  for (;;) {
    Weight paid = 0;
    double slope = 0;
    for (const auto& [nearest, mean, farthest, count] : clumps) {
      if (radius <= nearest) continue;
      const bool is_inside = radius >= farthest;
      const double payers = is_inside ? count : count * (farthest - mean) / (farthest - nearest);
      paid += payers * (radius - (is_inside ? mean : nearest));
      slope += payers;
    }
    if (paid <= weight) return radius;
    radius = std::max(radius - (paid - weight) / slope, 0.0) * kernels::kBelowRounding;
  }
}

class BallMeasurer {
 public:
  explicit BallMeasurer(const Problem& problem) : problem_(problem), plane_(problem.plane()) {
    if (plane_ != nullptr) centroids_ = find_centroids();
  }

  // `guess` only saves time, and may be 0. `clumps` is scratch memory.
  [[nodiscard]] Weight radius_of(Vertex v, Weight guess, std::vector<Clump>& clumps) const {
    const Weight weight = problem_.weights[v];
    // The ball cannot reach further than this beyond any other vertex.
    const Weight most = weight + problem_.weight(v, v > 0 ? v - 1 : 1);
    const auto within = [&](Weight limit) {
      list_clumps(v, limit, clumps);
      return largest_radius(clumps, weight, limit);
    };
    Weight limit = guess > 0 ? std::min(kMargin * guess, most) : most;
    Weight radius = within(limit);
    // The clumps of a far wider ball are too coarse.
    for (int tries = 0; 2 * radius < limit && radius < most && has_coarse(clumps) && tries < 64;
         ++tries) {
      limit = std::max(kMargin * radius, limit / 16);
      radius = within(limit);
    }
    for (double growth = 1.4; radius == limit && limit < most;
         growth = std::min(1.2 * growth, 4.0)) {
      limit = limit > 0 ? std::min(growth * limit, most) : most;
      radius = within(limit);
    }
    return radius * kernels::kBelowRounding;
  }

 private:
  static constexpr double kMargin = 1.2;
  static constexpr double kWidestClump = 0.4;  // As a share of the radius.

  static bool has_coarse(std::span<const Clump> clumps) {
    return std::ranges::any_of(clumps, [](const Clump& at) { return at.nearest < at.farthest; });
  }

  // Each is taken from the low corner of its node's box, which keeps it precise far from 0.
  [[nodiscard]] kernels::PageVector<Point> find_centroids() const {
    const KdTree& tree = plane_->tree();
    const auto add = [&](Point& sum, KdTree::Node node, Point corner, Point offset, double count) {
      const double share = count / static_cast<double>(tree.entries(node).size());
      const Point low = tree.box(node).low;
      sum = {sum.x + share * (corner.x - low.x + offset.x),
             sum.y + share * (corner.y - low.y + offset.y)};
    };
    return tree.fold<Point>(
        problem_.context.team,
        [&](KdTree::Node leaf) {
          Point sum{0, 0};
          for (const KdTree::Entry& entry : tree.entries(leaf)) add(sum, leaf, entry.point, {}, 1);
          return sum;
        },
        [&](KdTree::Node node, Point left, Point right) {
          Point sum{0, 0};
          for (const auto& [child, offset] : {std::pair(2 * node, left), {2 * node + 1, right}}) {
            add(sum, node, tree.box(child).low, offset,
                static_cast<double>(tree.entries(child).size()));
          }
          return sum;
        });
  }

  // They hold all the other vertices that are nearer than `limit`.
  void list_clumps(Vertex v, Weight limit, std::vector<Clump>& clumps) const {
    clumps.clear();
    const auto add_vertex = [&](Vertex /*u*/, Weight distance) {
      if (distance < limit) clumps.push_back({distance, distance, distance, 1});
    };
    if (plane_ == nullptr) return GraphRows{*problem_.graph()}.for_each_edge(v, limit, add_vertex);
    const auto enters = [&](KdTree::Node node, Weight distance) {
      if (distance >= limit) return false;
      const auto [low, high] = plane_->tree().box(node);
      if (plane_->distance(low, high) > kWidestClump * limit) return true;
      clumps.push_back(clump_of(node, v, distance));
      return false;
    };
    plane_->search(v, enters, add_vertex);
  }

  // No mean distance is below the distance to the centroid.
  [[nodiscard]] Clump clump_of(KdTree::Node node, Vertex v, Weight nearest) const {
    const KdTree& tree = plane_->tree();
    const auto [low, high] = tree.box(node);
    const auto [x, y] = plane_->point(v);
    const Weight farthest =
        plane_->length(std::max(x - low.x, high.x - x), std::max(y - low.y, high.y - y));
    const double dx = low.x - x + centroids_[node].x;
    const double dy = low.y - y + centroids_[node].y;
    const auto count = static_cast<double>(tree.entries(node).size());
    const double others = count - (tree.holds(node, v) ? 1 : 0);
    const Weight rounding = plane_->rule() == Distance::kRounded ? 0.5 : 0;
    const Weight mean = std::sqrt(dx * dx + dy * dy) * count / others - rounding;
    return {nearest, std::clamp(mean, nearest, farthest), farthest, others};
  }

  const Problem& problem_;
  const kernels::Plane* plane_;
  kernels::PageVector<Point> centroids_;
};

// A value for each vertex: `value_of(v, last)`, where `last` is that of v - 1, or 0.
template <typename ValueOf>
kernels::PageVector<Weight> for_each_vertex(const Problem& problem, const ValueOf& value_of) {
  kernels::PageVector<Weight> values(problem.vertex_count());
  kernels::for_blocks<kernels::kShortBlockSize>(
      problem.context.team, values.size(), [&](std::size_t begin, std::size_t end) {
        problem.context.monitor.for_task().poll_or_throw();
        auto own = value_of;
        for (std::size_t v = begin; v < end; ++v)
          values[v] = own(static_cast<Vertex>(v), v > begin ? values[v - 1] : 0);
      });
  return values;
}

kernels::PageVector<Weight> budgets_of(const Problem& problem, std::span<const Weight> radii) {
  const kernels::LeastKeys least_radii(problem.context.team, problem.plane(),
                                       [&](Vertex v) { return radii[v]; });
  // The ball that gave the last budget is tried first. Where the radii slope, a search from nothing
  // would gain a little at every leaf of its way.
  return for_each_vertex(problem, [&, giver = kNoVertex](Vertex v, Weight /*last*/) mutable {
    Weight budget = kernels::kInfinity;
    const auto visit = [&](Vertex u, Weight distance) {
      if (std::max(radii[u], distance) >= budget) return;
      budget = std::max(radii[u], distance);
      giver = u;
    };
    if (giver != kNoVertex && giver != v) visit(giver, problem.weight(v, giver));
    const auto enters = [&](KdTree::Node node, Weight distance) {
      return std::max(least_radii[node], distance) < budget;
    };
    std::visit([&](const auto& rows) { rows.for_each_edge(v, budget, visit, enters); },
               problem.rows);
    return budget;
  });
}

}  // namespace

kernels::PageVector<Weight> ball_radii(const Problem& problem) {
  const BallMeasurer measurer(problem);
  return for_each_vertex(problem,
                         [&, clumps = std::vector<Clump>()](Vertex v, Weight last) mutable {
                           return measurer.radius_of(v, last, clumps);
                         });
}

Weight ball_bound(const Problem& problem, std::span<const Weight> radii,
                  std::span<const Edge> minimum_tree) {
  constexpr std::size_t kMostSamples = 4096;
  const kernels::Team& team = problem.context.team;
  const kernels::PageVector<Weight> budgets = budgets_of(problem, radii);
  const auto with_cap = [&](Weight cap) {
    const auto budget = [&](std::size_t v) { return std::min(budgets[v], cap); };
    const auto excess = [&](std::size_t at) {
      return std::max(minimum_tree[at].weight - cap, 0.0);
    };
    // The root's budget does not count. It is taken off as safely as the rest is added up.
    return kernels::reduce(team, budgets.size(), Weight{0}, budget) * kernels::kBelowRounding -
           cap + kernels::reduce(team, minimum_tree.size(), Weight{0}, excess);
  };

  std::vector<Weight> sample;
  for (std::size_t v = 0; v < budgets.size(); v += 1 + budgets.size() / kMostSamples)
    sample.push_back(budgets[v]);
  std::ranges::sort(sample);
  Weight bound = weight_of(problem, minimum_tree) + std::ranges::min(problem.weights);
  for (std::size_t above = sample.size(); above > 0; above /= 2)
    bound = std::max(bound, with_cap(sample[sample.size() - above]));
  return problem.tolerance().safe_bound(bound);
}

}  // namespace orbweave::spanning
