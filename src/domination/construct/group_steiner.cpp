#include "domination/construct/group_steiner.hpp"

#include <utility>

namespace orbweave::domination {

GroupSteiner::GroupSteiner(const Problem& problem)
    : free_arcs_(problem.graph.csr().heads.size()),
      graph_(Graph::borrow(
          {problem.graph.csr().offsets, problem.graph.csr().heads, free_arcs_, problem.weights},
          1)),
      problem_{.graph = graph_,
               .epsilon = problem.epsilon,
               .team = problem.team,
               .monitor = problem.monitor,
               .memory_limit = problem.memory_limit} {}

steiner::ContractedGraph GroupSteiner::all_white() const {
  std::vector<steiner::Group> neighbourhoods(graph_.vertex_count());
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    neighbourhoods[v].assign(graph_.neighbours(v).begin(), graph_.neighbours(v).end());
    neighbourhoods[v].push_back(v);
  }
  return steiner::ContractedGraph(problem_, std::move(neighbourhoods),
                                  steiner::ContractedGraph::Neighbours::kMerge);
}

}  // namespace orbweave::domination
