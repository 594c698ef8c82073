#include "group/search/group_model.hpp"

#include <algorithm>
#include <utility>

#include "group/construct/shortest_paths.hpp"
#include "group/trimmer.hpp"
#include "kernels/cells.hpp"
#include "steiner/search/local_search.hpp"
#include "steiner/search/perturbed_weights.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::group {
namespace {

std::size_t vicinity_size(std::size_t tree_size) {
  constexpr std::size_t kVerticesPerTreeVertex = 8;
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

// The search in one vicinity, in its own numbers.
class VicinitySearch {
 public:
  VicinitySearch(const Instance& instance, const Solution& start, WorkBudget& budget)
      : instance_(instance),
        pendants_(instance, instance.graph().csr(), start.cost, budget),
        local_(pendants_.view().vertex_count()),
        grower_(instance.graph().vertex_count()),
        trimmer_(instance),
        best_(start) {
    best_.improve_to(descend(pendants_, start, budget));
  }

  [[nodiscard]] const Solution& best() const noexcept { return best_; }

  void perturb(WorkBudget& budget) {
    constexpr int kNoisyPasses = 2;
    if (best_.cost == 0) return;
    const steiner::PerturbedWeights noisy(instance_.view(), budget.random().fraction(), budget);
    const Solution rough = budget.random().below(2) == 0
                               ? regrow(noisy.graph(), budget)
                               : descend({instance_, noisy.graph().rows, best_.cost, budget}, best_,
                                         budget, kNoisyPasses);
    if (rough.exists()) merge(descend(pendants_, rough, budget), budget);
  }

  // Searches the union of the best tree and another.
  void merge(Solution other, WorkBudget& budget) {
    if (!other.exists() || other.items == best_.items) return;
    if (other.cost <= best_.cost) std::swap(other, best_);
    const std::vector<Vertex> start = pendants_.attach(best_).items;
    const Solution found =
        steiner::search_among(pendants_.view(), united(start, other.items), start, budget);
    best_.improve_to(trimmer_.trim(pendants_.detach(found), budget));
  }

 private:
  [[nodiscard]] Solution descend(const PendantGraph& graph, const Solution& start,
                                 WorkBudget& budget,
                                 int most_passes = steiner::LocalSearch::kEnoughPasses) {
    const Solution found =
        local_.descend(graph.view(), graph.attach(start).items, budget, most_passes);
    return trimmer_.trim(graph.detach(found), budget);
  }

  // Clears a ball around one of the tree's vertices, and grows a tree that has the rest for free.
  [[nodiscard]] Solution regrow(const steiner::SteinerView& noisy, WorkBudget& budget) {
    const Vertex centre = any_of(best_.items, budget);
    const kernels::Cells ball = kernels::grow_cells(budget.team(), noisy.rows, {&centre, 1},
                                                    budget.random().below(noisy.vertex_count()));
    budget.spend(noisy.size());
    std::vector<Vertex> kept = best_.items;
    std::erase_if(kept, [&](Vertex v) { return ball.cell_of[v] != kNoVertex; });
    const Vertex root = any_of(kept.empty() ? best_.items : kept, budget);
    return trimmer_.trim(
        grow_tree(instance_, noisy, root, kept, kernels::kInfinity, grower_, budget), budget);
  }

  const Instance& instance_;
  PendantGraph pendants_;
  steiner::LocalSearch local_;
  steiner::PathGrower grower_;
  Trimmer trimmer_;
  Solution best_;
};

// Descends from `tree`, merges it with `other` if that exists, and perturbs it a few times.
Solution search_vicinity(const Instance& instance, const Solution& tree, const Solution& other,
                         int perturbations, WorkBudget& budget) {
  const Subinstance vicinity(
      instance, vertices_around(instance, united(tree.items, other.items), budget), budget.team());
  budget.spend(4 * vicinity.instance().graph().size() + instance.groups().size());
  if (vicinity.instance().groups().size() == 1)
    return vicinity.lift(vicinity.instance().lightest_root());
  VicinitySearch search(vicinity.instance(), vicinity.project(tree), budget);
  search.merge(vicinity.project(other), budget);
  for (; perturbations > 0 && !budget.exhausted(); --perturbations) search.perturb(budget);
  return vicinity.lift(search.best());
}

}  // namespace

// Work is measured by the vicinity, but each task also has a few arrays as large as the graph.
search::Plan GroupModel::plan(const Solution& tree, const runtime::Context& context) const {
  const GraphView& graph = instance_.graph();
  const runtime::Tuning::Steiner& tuning = context.tuning.steiner;
  const std::size_t vertices =
      std::min<std::size_t>(vicinity_size(tree.items.size()), graph.vertex_count());
  const std::size_t size = vertices * graph.size() / graph.vertex_count() + graph.size() / 32;
  return {.activity = steiner::kImprovingTree,
          .rows = graph.csr(),
          .size = size,
          .pace = size > tuning.most_pooled_whole_size ? tuning.trajectory_pace : tuning.pace,
          .is_pooled = context.preset == Preset::kStrong || size <= tuning.most_pooled_whole_size,
          .has_proof = prover_ != nullptr};
}

// Any member may be the root, and one of a small group is likelier.
Solution GroupModel::restart(const Solution& feasible, WorkBudget& budget) const {
  constexpr double kMostLag = 1.5;
  constexpr int kPerturbations = 2;
  steiner::PathGrower grower(instance_.graph().vertex_count());
  Trimmer trimmer(instance_);
  budget.spend(instance_.graph().vertex_count());
  Solution best;
  while (!budget.exhausted() && best.cost > 0) {
    const Group& group = instance_.groups()[budget.random().below(instance_.groups().size())];
    const Solution tree = trimmer.trim(grow_tree(instance_, instance_.view(), any_of(group, budget),
                                                 {}, kMostLag * feasible.cost, grower, budget),
                                       budget);
    if (tree.exists())
      best.improve_to(search_vicinity(instance_, tree, {}, kPerturbations, budget));
  }
  return best;
}

Solution GroupModel::refine(const Solution& start, WorkBudget& budget) const {
  constexpr int kPerturbations = 8;  // The vicinity then moves with the tree.
  Solution best = start;
  while (!budget.exhausted() && best.cost > 0)
    best = search_vicinity(instance_, best, {}, kPerturbations, budget);
  return best;
}

Solution GroupModel::combine(const Solution& first, const Solution& second,
                             WorkBudget& budget) const {
  return refine(search_vicinity(instance_, first, second, /*perturbations=*/0, budget), budget);
}

search::BoundResult GroupModel::improve_bound(const Solution& best, WorkBudget& budget) {
  return prover_ != nullptr ? prover_->advance(best, budget)
                            : search::BoundResult{.is_final = true};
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
