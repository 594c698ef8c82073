#include "domination/colouring.hpp"

#include "kernels/rows.hpp"

namespace orbweave::domination {

Colouring::Colouring(const Problem& problem)
    : problem_(problem),
      colours_(problem.graph.vertex_count(),
               problem.targets.empty() ? Colour::kWhite : Colour::kGrey),
      white_neighbours_(colours_.size()),
      target_count_(problem.targets.empty() ? colours_.size() : problem.targets.size()),
      white_count_(target_count_) {
  const GraphView& graph = problem.graph;
  kernels::for_indices(problem.context.team, colours_.size(), [&](std::size_t v) {
    white_neighbours_[v] =
        problem.targets.empty() ? kernels::degree(graph.csr(), static_cast<Vertex>(v)) : 0;
  });
  for (const Vertex target : problem.targets) {
    colours_[target] = Colour::kWhite;
    for (const Vertex u : graph.neighbours(target)) ++white_neighbours_[u];
  }
  // Pages that are never touched cost nothing, and the loops of the greedies allocate none.
  black_.reserve(colours_.size());
  dominated_.reserve(target_count_);
}

std::span<const Vertex> Colouring::blacken(Vertex v) {
  const GraphView& graph = problem_.graph;
  dominated_.clear();
  for (const Vertex u : graph.neighbours(v)) {
    if (!is_white(u)) continue;
    colours_[u] = Colour::kGrey;
    dominated_.push_back(u);
  }
  const std::size_t greyed = dominated_.size();
  if (is_white(v)) dominated_.push_back(v);
  colours_[v] = Colour::kBlack;
  black_.push_back(v);

  std::size_t arcs = graph.neighbours(v).size();
  kernels::for_each_row(
      graph.csr(), dominated_, [](Vertex /*v*/) {}, [](Vertex /*u*/) {},
      [&](std::size_t index) {
        const std::span<const Vertex> row = graph.neighbours(dominated_[index]);
        for (const Vertex u : row) --white_neighbours_[u];
        arcs += row.size();
      });
  white_count_ -= dominated_.size();
  problem_.context.monitor.set_progress(
      "dominating", 1 - static_cast<double>(white_count_) / static_cast<double>(target_count_));
  problem_.context.monitor.work_or_throw(arcs);
  return std::span(dominated_).first(greyed);
}

}  // namespace orbweave::domination
