#include "domination/construct/greedy_cover.hpp"

#include <algorithm>
#include <utility>

#include "kernels/parallel.hpp"
#include "kernels/ratio_queue.hpp"

namespace orbweave::domination {
namespace {

Yield highest_yield(const Problem& problem, const Colouring& colours) {
  return kernels::reduce(
      problem.context.team, problem.graph.vertex_count(), Yield{0},
      [&](std::size_t v) { return colours.yield(static_cast<Vertex>(v)); },
      [](Yield a, Yield b) { return std::max(a, b); });
}

class CoverRater : public kernels::Rater {
 public:
  CoverRater(const Problem& problem, const Colouring& colours)
      : problem_(problem), colours_(colours) {}

  [[nodiscard]] Weight ratio(Vertex v) const {
    const Yield yield = colours_.yield(v);
    return yield == 0 ? kernels::kInfinity : problem_.weights[v] / yield;
  }

  void rate(std::span<const Vertex> vertices, std::span<Weight> ratios) const override {
    std::ranges::transform(vertices, ratios.begin(), [&](Vertex v) { return ratio(v); });
  }
  void on_work(std::size_t steps) override { problem_.context.monitor.work_or_throw(steps); }

 private:
  const Problem& problem_;
  const Colouring& colours_;
};

}  // namespace

Cover cover_by_yield(const Problem& problem, Yield least_yield) {
  const Vertex vertex_count = problem.graph.vertex_count();
  Colouring colours(problem);
  Cover cover{.widest = highest_yield(problem, colours)};
  kernels::YieldQueue queue(vertex_count, cover.widest, kernels::YieldQueue::kNewest);
  const auto yield_of = [&](Vertex v) { return colours.yield(v); };
  for (Vertex v = 0; v < vertex_count; ++v) queue.set(v, yield_of(v));
  while (colours.white_count() > 0) {
    const Vertex best = queue.top(yield_of, least_yield);
    if (best == kNoVertex) break;
    colours.blacken(best);
  }
  for (Vertex v = 0; cover.uncovered.size() < colours.white_count(); ++v) {
    if (colours.is_white(v)) cover.uncovered.push_back(v);
  }
  cover.vertices = std::move(colours).take_black();
  return cover;
}

Cover cover_by_ratio(const Problem& problem) {
  const Vertex vertex_count = problem.graph.vertex_count();
  Colouring colours(problem);
  const Yield widest = highest_yield(problem, colours);
  CoverRater rater(problem, colours);
  kernels::RatioQueue queue(problem.context.team, vertex_count, rater);
  for (Vertex v = 0; v < vertex_count; ++v) queue.lower(v, rater.ratio(v));
  while (colours.white_count() > 0) colours.blacken(queue.pop_least().vertex);
  return {.vertices = std::move(colours).take_black(), .widest = widest};
}

}  // namespace orbweave::domination
