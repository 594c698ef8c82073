#include "steiner/construct/star_queue.hpp"

#include <algorithm>

#include "kernels/rows.hpp"

namespace orbweave::steiner {

using Component = kernels::AdjacentSets::Element;

StarQueue::StarQueue(const Problem& problem)
    : problem_(problem),
      components_(problem.graph.csr(), static_cast<Component>(problem.terminals.size())),
      queue_(problem.graph.vertex_count(),
             kernels::largest_degree(problem.context.team, problem.graph.csr()),
             kernels::YieldQueue::kNewest),
      required_(problem.graph.vertex_count()) {
  const std::span<const Vertex> terminals = problem.terminals;
  for (const Vertex terminal : terminals) required_[terminal] = true;
  for (Component position = 0; position < terminals.size(); ++position) {
    const std::span<const Vertex> neighbours = problem.graph.neighbours(terminals[position]);
    problem.context.monitor.work_or_throw(neighbours.size());
    for (const Vertex v : neighbours) {
      if (!required_[v]) {
        components_.append(v, position);
      } else if (v < terminals[position]) {
        const auto other = std::ranges::lower_bound(terminals, v) - terminals.begin();
        components_.sets().unite(position, static_cast<Component>(other));
      }
    }
  }
  for (Vertex v = 0; v < required_.size(); ++v) enqueue(v);
}

std::size_t StarQueue::find_largest() {
  largest_ = queue_.top([&](Vertex v) {
    problem_.context.monitor.work_or_throw(components_.length(v));
    return components_.count(v) - 1;
  });
  return largest_ == kNoVertex ? 1 : components_.length(largest_);
}

Vertex StarQueue::take_largest() {
  const Vertex centre = largest_;
  const Component merged = components_.list(centre).front();
  for (const Component other : components_.list(centre)) components_.sets().unite(merged, other);
  required_[centre] = true;
  queue_.set(centre, 0);

  const std::span<const Vertex> neighbours = problem_.graph.neighbours(centre);
  problem_.context.monitor.work_or_throw(neighbours.size());
  for (const Vertex v : neighbours) {
    if (required_[v]) continue;
    components_.append(v, merged);
    enqueue(v);
  }
  return centre;
}

void StarQueue::enqueue(Vertex v) {
  if (components_.length(v) > 1) queue_.set(v, components_.length(v) - 1);
}

}  // namespace orbweave::steiner
