#include "spanning/construct/metric_balls.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "kernels/flags.hpp"
#include "kernels/least_keys.hpp"
#include "kernels/ratio_scan.hpp"
#include "spanning/bound/balls.hpp"
#include "spanning/construct/metric_check.hpp"
#include "spanning/trees.hpp"

namespace orbweave::spanning {
namespace {

constexpr double kClearRadii = 1.5;

// In ascending order. The team first drops those of a batch that an earlier batch rules out, which
// leaves few for the loop that opens them. So the outcome is that of one loop over all.
template <typename Rows>
std::vector<Vertex> open_far_apart(const Problem& problem, const Rows& rows,
                                   std::span<const Weight> radii) {
  struct Ball {
    Weight radius;
    Vertex centre;
  };
  const kernels::Team& team = problem.context.team;
  auto balls = kernels::tabulate<Ball>(
      team, radii.size(), [&](std::size_t v) { return Ball{radii[v], static_cast<Vertex>(v)}; });
  kernels::sort(team, std::span(balls),
                [](const Ball& a, const Ball& b) { return a.radius < b.radius; });

  auto is_open = kernels::filled<std::uint8_t>(team, radii.size(), 0);
  const kernels::LeastKeys closed(team, problem.plane(), [](Vertex /*v*/) { return 1; });
  const auto is_clear = [&](const Ball& ball) {
    const Weight limit = std::nextafter(kClearRadii * ball.radius, kernels::kInfinity);
    return rows.nearest(
                   ball.centre, {.distance = limit}, [&](Vertex u) { return is_open[u] != 0; },
                   [&](kernels::KdTree::Node node, Weight /*gap*/) { return closed[node] == 0; })
               .vertex == kNoVertex;
  };
  for (std::size_t done = 0; done < balls.size();) {
    const auto batch = std::span(balls).subspan(done, std::min(balls.size() - done, 64 + done / 8));
    const std::vector<Ball> candidates =
        kernels::collect_short<Ball>(team, batch.size(), [&](std::size_t index, auto& out) {
          if (is_clear(batch[index])) out.push_back(batch[index]);
        });
    for (const Ball& ball : candidates) {
      if (!is_clear(ball)) continue;
      is_open[ball.centre] = 1;
      closed.lower(ball.centre, 0);
    }
    problem.context.monitor.work_or_throw(batch.size() * rows.scan_cost());
    done += batch.size();
  }
  return kernels::flagged(team, is_open);
}

}  // namespace

Construction metric_balls(const Problem& problem) {
  if (problem.graph() != nullptr) check_metric(problem);
  problem.context.monitor.report({"measuring balls", 0});
  const kernels::PageVector<Weight> radii = ball_radii(problem);
  const std::vector<Vertex> open = std::visit(
      [&](const auto& rows) { return open_far_apart(problem, rows, radii); }, problem.rows);
  Construction built{.answer = tree_through(problem, open)};
  built.stop = problem.context.monitor.attempt([&] {
    Tree shortest = minimum_tree(problem);
    built.bound = ball_bound(problem, radii, shortest);
    if (cost_of(problem, shortest) < cost_of(problem, built.answer))
      built.answer = std::move(shortest);
  });

  const Weight cost = cost_of(problem, built.answer);
  if (problem.tolerance().meets(built.bound, cost)) {
    built.guarantee = 1;
  } else if (built.bound > 0) {
    constexpr double kDigits = 1000;
    built.guarantee =
        std::floor(kDigits * cost / problem.tolerance().reportable(built.bound) + 1) / kDigits;
  }
  return built;
}

}  // namespace orbweave::spanning
