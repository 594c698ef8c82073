#include "steiner/exact/fractional_tree.hpp"

#include <algorithm>
#include <numeric>

#include "bound/cut_separator.hpp"
#include "kernels/rows.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"

namespace orbweave::steiner {

double FractionalTree::entering(Vertex v) const {
  const std::span<const double> row = values_.subspan(graph_.rows.offsets[v], graph_.degree(v));
  return std::clamp(std::accumulate(row.begin(), row.end(), 0.0), 0.0, 1.0);
}

double FractionalTree::leaving(Vertex v) const {
  double total = 0;
  graph_.for_each_arc(v, [&](Vertex u, Weight /*edge*/) {
    total += values_[kernels::arc_between(graph_.rows, u, v)];
  });
  return total;
}

std::vector<Vertex> FractionalTree::guided_paths(WorkBudget& budget) const {
  const Csr& rows = graph_.rows;
  std::vector<Weight> edge_weights(rows.heads.size());
  std::vector<Weight> vertex_weights(graph_.vertex_count());
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    vertex_weights[v] = graph_.weight(v) * (1 - entering(v));
    for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
      const double used = values_[arc] + values_[kernels::arc_between(rows, rows.heads[arc], v)];
      edge_weights[arc] = rows.edge_weights[arc] * (1 - std::clamp(used, 0.0, 1.0));
    }
  }
  budget.spend(3 * graph_.size());
  SteinerView guided = graph_;
  guided.rows = {rows.offsets, rows.heads, edge_weights, vertex_weights};
  return shortest_path_heuristic(guided, {}, budget);
}

// Both sides change the solution most at a vertex that much leaves, and that is far from whole.
Vertex FractionalTree::branching_vertex() const {
  Vertex best = kNoVertex;
  double best_score = bound::kLeastViolation;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (graph_.is_terminal(v)) continue;
    const double score = (1 - entering(v)) * leaving(v);
    if (score <= best_score) continue;
    best_score = score;
    best = v;
  }
  return best;
}

}  // namespace orbweave::steiner
