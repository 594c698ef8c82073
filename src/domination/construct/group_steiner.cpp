#include "domination/construct/group_steiner.hpp"

#include <utility>

namespace orbweave::domination {

GroupSteiner::GroupSteiner(const Problem& problem)
    : free_arcs_(problem.graph.csr().heads.size()),
      problem_{.graph = GraphView({problem.graph.csr().offsets, problem.graph.csr().heads,
                                   free_arcs_, problem.weights}),
               .context = problem.context} {}

steiner::ContractedGraph GroupSteiner::all_white() const {
  const GraphView& graph = problem_.graph;
  std::vector<steiner::Group> neighbourhoods(graph.vertex_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    neighbourhoods[v].assign(graph.neighbours(v).begin(), graph.neighbours(v).end());
    neighbourhoods[v].push_back(v);
  }
  return steiner::ContractedGraph(problem_, std::move(neighbourhoods),
                                  steiner::ContractedGraph::Neighbours::kMerge);
}

}  // namespace orbweave::domination
