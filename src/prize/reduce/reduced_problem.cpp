#include "prize/reduce/reduced_problem.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "kernels/rows.hpp"
#include "prize/pruning.hpp"
#include "prize/search/descent.hpp"
#include "prize/steiner_problem.hpp"
#include "steiner/reduce/reductions.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::prize {

using steiner::Fate;

ReducedProblem::ReducedProblem(const PrizeView& whole, std::span<const Vertex> vertices,
                               WorkBudget& budget)
    : reduced_(steiner::ReducedGraph::induced(SteinerProblem::of_required(whole, budget).graph(),
                                              vertices, budget, whole.prizes)),
      left_out_(prizes_left_out(whole, vertices, budget.team())) {
  read_prizes(budget.team());
}

ReducedProblem::ReducedProblem(const PrizeView& whole, WorkBudget& budget)
    : reduced_(steiner::ReducedGraph::copy_of(SteinerProblem::of_required(whole, budget).graph(),
                                              budget, whole.prizes)) {
  read_prizes(budget.team());
}

void ReducedProblem::read_prizes(const kernels::Team& team) {
  prizes_ = kernels::tabulate<Weight>(team, reduced_.graph().vertex_count(), [&](std::size_t v) {
    const steiner::ReducedGraph::Site& site = reduced_.site(static_cast<Vertex>(v));
    return site.terminal ? kRequired : site.prize;
  });
  terminals_ = kernels::indices_where<Vertex>(team, prizes_.size(),
                                              [&](Vertex v) { return prizes_[v] > 0; });
}

Vertex ReducedProblem::vertex_named(Vertex origin) const noexcept {
  const auto vertices = std::views::iota(Vertex{0}, graph().vertex_count());
  const auto origin_of = [this](Vertex v) { return reduced_.site(v).origin; };
  const auto found = std::ranges::lower_bound(vertices, origin, {}, origin_of);
  return found != vertices.end() && origin_of(*found) == origin ? *found : kNoVertex;
}

std::size_t ReducedProblem::bytes() const noexcept {
  return reduced_.bytes() + sizeof(Weight) * prizes_.size() + sizeof(Vertex) * terminals_.size();
}

void ReducedProblem::apply(Decisions decisions, WorkBudget& budget) {
  for (const Vertex v : decisions.required) reduced_.require(v);
  for (const Vertex v : decisions.ruled_out) reduced_.forgo(v);
  reduced_.shrink(std::move(decisions.fates), budget);
  read_prizes(budget.team());
}

void ReducedProblem::reduce(WorkBudget& budget) {
  // A test that took less than one edge in this many is not run again.
  constexpr std::size_t kLeastYield = 32;
  const auto has_paid = [&](std::size_t before) {
    return (before - edges().count) * kLeastYield > before;
  };
  for (bool tests_distances = true; !budget.stopped();) {
    const std::size_t at_first = edges().count;
    apply({contract_paying_edges(graph(), edges(), budget), {}, {}}, budget);
    const std::size_t before = edges().count;
    if (before == 0) return;
    if (tests_distances) {
      const steiner::EdgeTests chosen{.nearest_vertex = required().terminals.size() > 1};
      apply({steiner::test_edges(required(), edges(), chosen, budget, prizes_), {}, {}}, budget);
      tests_distances = has_paid(before);
    }
    if (!has_paid(at_first)) return;
  }
}

Solution ReducedProblem::project(std::span<const Vertex> vertices, WorkBudget& budget) const {
  std::vector<Vertex> here = reduced_.project(vertices);
  if (here.empty()) here.push_back(best_single_vertex(graph(), budget.team()));
  return join(graph(), here, {}, budget);
}

Solution ReducedProblem::lift(const Solution& solution, WorkBudget& budget) const {
  if (!solution.exists()) return {};
  steiner::SpannedTree tree(graph().vertex_count(), budget.team());
  tree.span(SteinerProblem::of_those_in(graph(), solution.items, budget).graph(), solution.items,
            budget);
  return {reduced_.lift(tree, budget.team()),
          fixed_cost() + tree.cost() + prizes_left_out(graph(), solution.items, budget.team())};
}

// The edges that are chosen in one round are Boruvka's, so one minimum spanning tree has them all.
// Where they weigh nothing, a vertex may as well choose several.
std::vector<Fate> contract_paying_edges(const PrizeView& graph, const steiner::NumberedEdges& edges,
                                        WorkBudget& budget) {
  const Csr& rows = graph.rows;
  std::vector fates(edges.count, Fate::kKept);
  budget.spend(graph.size());
  kernels::for_rows(budget.team(), rows.offsets, [&](Vertex v) {
    if (graph.weight(v) > 0 || graph.degree(v) == 0) return;
    const Weight least =
        std::ranges::min(rows.edge_weights.subspan(rows.offsets[v], graph.degree(v)));
    if (least > graph.prizes[v]) return;
    for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
      const Vertex u = rows.heads[arc];
      if (rows.edge_weights[arc] > least || graph.weight(u) > 0 || least > graph.prizes[u])
        continue;
      kernels::store_relaxed(fates[edges.of_arc[arc]], Fate::kContracted);
      if (least > 0) return;
    }
  });
  budget.count(Counter::kNearestVertex,
               static_cast<std::size_t>(std::ranges::count(fates, Fate::kContracted)));
  return fates;
}

}  // namespace orbweave::prize
