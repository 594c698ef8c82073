#include "group/search/group_model.hpp"

#include <algorithm>
#include <utility>

#include "group/construct/shortest_paths.hpp"
#include "group/pendant_graph.hpp"
#include "group/search/ruin_annealing.hpp"
#include "group/trimmer.hpp"
#include "kernels/cells.hpp"
#include "steiner/search/local_search.hpp"
#include "steiner/search/small_problem.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::group {
namespace {

std::size_t vicinity_size(std::size_t tree_size) {
  constexpr std::size_t kVerticesPerTreeVertex = 20;
  constexpr std::size_t kExtraVertices = 500;
  return kExtraVertices + kVerticesPerTreeVertex * tree_size;
}

Vertex any_of(std::span<const Vertex> vertices, WorkBudget& budget) {
  return vertices[budget.random().below(vertices.size())];
}

std::vector<Vertex> vertices_around(const Instance& instance, std::span<const Vertex> seeds,
                                    WorkBudget& budget) {
  const GraphView& graph = instance.graph();
  const kernels::Cells cells =
      kernels::grow_cells(budget.team(), graph.csr(), seeds, vicinity_size(seeds.size()));
  budget.spend(graph.vertex_count() / 2);
  return kernels::indices_where<Vertex>(budget.team(), graph.vertex_count(),
                                        [&](Vertex v) { return cells.cell_of[v] != kNoVertex; });
}

// The part of the graph around one tree or two. Its solutions are in its own numbers.
class Vicinity {
 public:
  Vicinity(const Instance& whole, std::span<const Vertex> seeds, Weight cost, WorkBudget& budget)
      : part_(whole, vertices_around(whole, seeds, budget), budget.team()),
        pendants_(instance(), cost, budget),
        local_(pendants_.view().vertex_count()),
        trimmer_(instance()) {
    budget.spend(4 * instance().graph().size() + whole.groups().size());
  }

  [[nodiscard]] const Subinstance& part() const noexcept { return part_; }
  [[nodiscard]] const Instance& instance() const noexcept { return part_.instance(); }

  [[nodiscard]] Solution descend(Solution tree, WorkBudget& budget) {
    const Solution found = local_.descend(pendants_.view(), pendants_.attach(tree).items, budget);
    tree.improve_to(trimmer_.trim(pendants_.detach(found), budget));
    return tree;
  }

  // The first tree, or a cheaper one in the union of both.
  [[nodiscard]] Solution combine(Solution first, const Solution& second, WorkBudget& budget) {
    // The tolls may carry sums of integers past the exact ones.
    const Tolerance inexact(/*integral=*/false, pendants_.view().vertex_count());
    const Solution found =
        steiner::combine_trees(pendants_.view(), pendants_.attach(first), pendants_.attach(second),
                               budget.left() / 2, inexact, budget);
    first.improve_to(trimmer_.trim(pendants_.detach(found), budget));
    return first;
  }

 private:
  Subinstance part_;
  PendantGraph pendants_;
  steiner::LocalSearch local_;
  Trimmer trimmer_;
};

}  // namespace

// Work is measured by the vicinity, but each task also has a few arrays as large as the graph.
search::Plan GroupModel::plan(const Solution& tree, const runtime::Tuning& tuning) const {
  const GraphView& graph = instance_.graph();
  const std::size_t vertices =
      std::min<std::size_t>(vicinity_size(tree.items.size()), graph.vertex_count());
  return {.activity = steiner::kImprovingTree,
          .rows = graph.csr(),
          .size = vertices * graph.size() / graph.vertex_count() + graph.size() / 32,
          .pace = tuning.swaps.pace};
}

Solution GroupModel::descend(const Solution& start, WorkBudget& budget) const {
  Vicinity vicinity(instance_, start.items, start.cost, budget);
  return vicinity.part().lift(vicinity.descend(vicinity.part().project(start), budget));
}

// Any member may be the root, and one of a small group is likelier.
Solution GroupModel::restart(const Solution& feasible, WorkBudget& budget) const {
  steiner::PathGrower grower(instance_.graph().vertex_count());
  Trimmer trimmer(instance_);
  budget.spend(instance_.graph().vertex_count());
  Solution best;
  budget.within(budget.left() / 4, [&] {
    do {
      const Group& group = instance_.groups()[budget.random().below(instance_.groups().size())];
      best.improve_to(trimmer.trim(
          grow_tree(instance_, any_of(group, budget), best.cost, grower, budget), budget));
    } while (!budget.exhausted());
  });
  return refine(best.exists() ? best : feasible, budget);
}

Solution GroupModel::refine(const Solution& start, WorkBudget& budget) const {
  if (start.cost == 0) return start;
  Vicinity vicinity(instance_, start.items, start.cost, budget);
  const Solution annealed =
      anneal(vicinity.instance(), vicinity.part().project(start), budget.left() / 4 * 3, budget);
  return vicinity.part().lift(vicinity.descend(annealed, budget));
}

Solution GroupModel::combine(const Solution& first, const Solution& second,
                             WorkBudget& budget) const {
  Vicinity vicinity(instance_, united(first.items, second.items), second.cost, budget);
  const Subinstance& part = vicinity.part();
  return refine(part.lift(vicinity.combine(part.project(first), part.project(second), budget)),
                budget);
}

bool GroupModel::is_feasible(const Solution& solution) const {
  std::vector<Vertex> members = solution.items;
  std::erase_if(members, [&](Vertex v) { return !instance_.is_member(v); });
  const auto is_touched = [&](const Group& group) {
    return std::ranges::any_of(group,
                               [&](Vertex v) { return std::ranges::binary_search(members, v); });
  };
  return std::ranges::all_of(instance_.groups(), is_touched) &&
         steiner::joins_terminals(instance_.view(members), solution.items);
}

}  // namespace orbweave::group
