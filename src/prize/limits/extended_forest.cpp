#include "prize/limits/extended_forest.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "kernels/min_heap.hpp"
#include "kernels/vertex_numbers.hpp"

namespace orbweave::prize {

Extent Extent::around(const PrizeView& graph, const Forest& forest, double factor) {
  const auto held = static_cast<std::size_t>(
      std::ranges::count_if(forest.vertices, [&](Vertex v) { return graph.is_terminal(v); }));
  const auto scaled = [&](std::size_t count) {
    return static_cast<std::size_t>(factor * static_cast<double>(count));
  };
  return {scaled(forest.vertices.size() + 16),
          std::min(scaled(held / 16 + 4), graph.terminals.size() - held)};
}

ExtendedForest::ExtendedForest(const PrizeView& graph, Forest core, Weight reach, Extent extent,
                               WorkBudget& budget)
    : graph_(graph),
      forest_(std::move(core)),
      core_size_(static_cast<Vertex>(forest_.vertices.size())),
      reach_(reach),
      distances_(core_size_),
      parents_(core_size_, kNoVertex) {
  struct Label {
    Weight distance = kRequired;
    Edge last;  // From a position.
  };
  kernels::VertexMap<Label> labels(graph.vertex_count());
  kernels::MinHeap<Weight> queue;
  for (const Vertex v : forest_.vertices) labels.find_or_insert(v, {0});
  const auto scan = [&](Vertex position) {
    const Vertex v = forest_.vertices[position];
    graph.for_each_arc(v, [&](Vertex u, Weight edge) {
      const Weight distance = distances_[position] + edge + graph.weight(u);
      if (distance > reach) return;
      Label& label = labels.find_or_insert(u, {});
      if (distance >= label.distance) return;
      label = {distance, {position, 0, edge}};
      queue.push(distance, u);
    });
    budget.spend(2 * (kHeapSteps + graph.degree(v)));
  };
  for (Vertex position = 0; position < core_size_; ++position) scan(position);
  for (Extent gained; !queue.empty() && !budget.stopped() &&
                      (gained.vertices < extent.vertices || gained.terminals < extent.terminals);) {
    const auto [distance, v] = queue.pop();
    const Label label = *labels.find(v);
    if (distance > label.distance) continue;
    const auto position = static_cast<Vertex>(forest_.vertices.size());
    forest_.vertices.push_back(v);
    forest_.edges.push_back({label.last.u, position, label.last.weight});
    distances_.push_back(distance);
    parents_.push_back(label.last.u);
    ++gained.vertices;
    if (graph.is_terminal(v)) ++gained.terminals;
    scan(position);
  }
}

std::vector<Vertex> ExtendedForest::filled_up(WorkBudget& budget) const {
  std::vector<std::pair<double, Vertex>> turns;
  for (Vertex position = core_size_; position < distances_.size(); ++position) {
    const Weight prize = graph_.prizes[forest_.vertices[position]];
    if (prize > 0) turns.emplace_back(distances_[position] / prize, position);
  }
  std::ranges::sort(turns);
  budget.spend(distances_.size() + kHeapSteps * turns.size());

  // Each vertex is walked once. One on a path that was too costly remembers where that path began.
  std::vector<Vertex> starts(distances_.size(), kNoVertex);
  std::iota(starts.begin(), starts.begin() + core_size_, Vertex{0});
  const auto is_taken = [&](Vertex position) { return starts[position] == position; };
  Weight spent = 0;
  for (const auto& [ratio, terminal] : turns) {
    Vertex known = terminal;
    while (starts[known] == kNoVertex) known = parents_[known];
    const Vertex start = starts[known];
    for (Vertex at = terminal; at != known; at = parents_[at]) starts[at] = start;
    if (spent + (distances_[terminal] - distances_[start]) > reach_) continue;
    Vertex at = terminal;
    for (; !is_taken(at); at = parents_[at]) starts[at] = at;
    spent += distances_[terminal] - distances_[at];
  }
  std::vector<Vertex> vertices;
  for (Vertex position = 0; position < starts.size(); ++position) {
    if (is_taken(position)) vertices.push_back(forest_.vertices[position]);
  }
  return vertices;
}

}  // namespace orbweave::prize
