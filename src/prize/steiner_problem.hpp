// Once it is settled which terminals a tree holds, what is left is a Steiner tree problem. So the
// Steiner moves, reductions and bounds all work on a prize-collecting graph through this.
#pragma once

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "kernels/flags.hpp"
#include "prize/view.hpp"

namespace orbweave::prize {

/// The terminals for which `holds(v)`, in ascending order.
template <typename Holds>
[[nodiscard]] std::vector<Vertex> terminals_where(const PrizeView& graph, const kernels::Team& team,
                                                  const Holds& holds) {
  return kernels::collect<Vertex>(team, graph.terminals.size(),
                                  [&](std::size_t index, std::vector<Vertex>& out) {
                                    if (holds(graph.terminals[index]))
                                      out.push_back(graph.terminals[index]);
                                  });
}

class SteinerProblem {
 public:
  /// `terminals` ascend. The graph's arrays must outlive it.
  SteinerProblem(const PrizeView& graph, std::vector<Vertex> terminals, WorkBudget& budget)
      : rows_(graph.rows),
        terminals_(std::move(terminals)),
        flags_(kernels::flags_of(budget.team(), graph.vertex_count(), terminals_)) {
    budget.spend(graph.vertex_count() / 16 + terminals_.size());
  }

  [[nodiscard]] static SteinerProblem of_all(const PrizeView& graph, WorkBudget& budget) {
    return {graph, {graph.terminals.begin(), graph.terminals.end()}, budget};
  }
  /// It may have no terminal.
  [[nodiscard]] static SteinerProblem of_required(const PrizeView& graph, WorkBudget& budget) {
    const auto is_required = [&](Vertex v) { return graph.is_required(v); };
    return {graph, terminals_where(graph, budget.team(), is_required), budget};
  }
  /// The terminals among some vertices, which ascend, or else the first of those.
  [[nodiscard]] static SteinerProblem of_those_in(const PrizeView& graph,
                                                  std::span<const Vertex> vertices,
                                                  WorkBudget& budget) {
    std::vector<Vertex> held = kernels::collect<Vertex>(
        budget.team(), vertices.size(), [&](std::size_t index, std::vector<Vertex>& out) {
          if (graph.is_terminal(vertices[index])) out.push_back(vertices[index]);
        });
    if (held.empty()) held.push_back(vertices.front());
    return {graph, std::move(held), budget};
  }

  [[nodiscard]] steiner::SteinerView graph() const { return {rows_, terminals_, flags_}; }

 private:
  Csr rows_;
  std::vector<Vertex> terminals_;
  kernels::Flags flags_;
};

}  // namespace orbweave::prize
