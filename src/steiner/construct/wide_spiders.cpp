#include "steiner/construct/wide_spiders.hpp"

#include <algorithm>

#include "kernels/prefetch.hpp"

namespace orbweave::steiner {

using kernels::kInfinity;
using kernels::Leg;

kernels::Level WideSpiders::level_of(Weight ratio) const noexcept {
  return levels_.of(1.5 * kernels::kBelowRounding * ratio);
}

void WideSpiders::requeue(Vertex centre, Weight old_bound) {
  const Weight bound = diagram_[centre].bound;
  if (level_of(bound) <= diagram_.frontier().level()) {
    due_.emplace(bound, centre);
  } else if (level_of(bound) < level_of(old_bound)) {
    waiting_.push(level_of(bound), centre);
  }
}

void WideSpiders::open_level() {
  const kernels::Level level = diagram_.frontier().level();
  std::vector<Vertex> centres;
  waiting_.pop_up_to(level, centres);
  std::size_t kept = 0;
  kernels::for_each_prefetched(
      centres, [&](Vertex v) { kernels::prefetch(&diagram_[v]); },
      [&](Vertex v) {
        if (level_of(diagram_[v].bound) > level) return;
        diagram_.bound(v) = kInfinity;  // Drops its other entries.
        centres[kept++] = v;
      });
  centres.resize(kept);

  constexpr std::size_t kCentresPerTask = 256;
  problem_.context.team.for_each(
      (kept + kCentresPerTask - 1) / kCentresPerTask, [&](std::size_t task) {
        WideSpider spider;
        for (std::size_t index = task * kCentresPerTask;
             index < std::min(kept, (task + 1) * kCentresPerTask); ++index) {
          scan(centres[index], spider);
          diagram_.bound(centres[index]) = spider.ratio;
        }
      });
  for (const Vertex centre : centres) requeue(centre);
  problem_.context.monitor.work_or_throw(kept);
}

const WideSpider& WideSpiders::best(Weight most) {
  while (!due_.empty() && due_.top().first <= most) {
    const auto [key, centre] = due_.top();
    if (key != diagram_[centre].bound) {
      due_.pop();
      continue;
    }
    problem_.context.monitor.work_or_throw(problem_.graph.neighbours(centre).size());
    scan(centre, best_);
    if (best_.ratio <= key) return best_;
    due_.pop();
    diagram_.bound(centre) = best_.ratio;
    requeue(centre);
  }
  best_.ratio = kInfinity;
  return best_;
}

void WideSpiders::scan(Vertex centre, WideSpider& spider) const {
  std::vector<Leg>& legs = spider.legs;
  spider.centre = centre;
  spider.ratio = kInfinity;
  legs.clear();
  if (diagram_[centre].leg_or_less(2) == kInfinity) return;
  diagram_.append_legs(centre, legs);
  if (legs.empty()) return;
  std::iter_swap(legs.begin(), std::min_element(legs.begin(), legs.end(), kernels::kByCost));
  const Leg cheapest = legs.front();
  const auto end = std::remove_if(legs.begin() + 1, legs.end(),
                                  [&](const Leg& leg) { return leg.tree == cheapest.tree; });
  const auto [ratio, length] =
      kernels::best_prefix(diagram_[centre].weight + cheapest.cost, {legs.begin() + 1, end}, 3);
  spider.ratio = ratio;
  legs.resize(length + 1);
}

}  // namespace orbweave::steiner
