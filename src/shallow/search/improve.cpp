#include "shallow/search/improve.hpp"

#include <algorithm>
#include <ranges>
#include <utility>

#include "graph/near_edges.hpp"
#include "kernels/parallel.hpp"
#include "runtime/tolerance.hpp"
#include "search/levels/level_model.hpp"
#include "search/prove.hpp"
#include "shallow/centres.hpp"
#include "shallow/construct/graft.hpp"
#include "shallow/exact/exact_solver.hpp"
#include "shallow/search/level_form.hpp"
#include "shallow/tree.hpp"
#include "solve/size_limit.hpp"

namespace orbweave::shallow {
namespace {

using runtime::WorkBudget;
using search::Solution;

// A graft among points may take any edge, and a bound must allow for any.
bool has_all_edges(const Problem& problem, const Csr& rows) {
  return problem.graph() != nullptr || graph::is_complete(rows);
}

// Whether the exact solver runs beside the search.
bool bounds_by_layers(const Problem& problem, const search::LevelGraph& graph) {
  const runtime::Tuning::Layers& tuning = problem.context.tuning.layers;
  const double most_size = problem.context.preset == Preset::kStrong ? tuning.most_size_under_strong
                                                                     : tuning.most_size_by_default;
  return has_all_edges(problem, graph.rows) && can_list_roots(problem) &&
         ExactSolver::size_for(problem, graph) <= most_size &&
         ExactSolver::fits_in_memory(problem, graph);
}

class ShallowModel final : public search::LevelModel {
 public:
  ShallowModel(const Problem& problem, const search::LevelGraph& graph, const Root& centre,
               std::span<const Root> cheap_roots, runtime::Tolerance tolerance)
      : LevelModel(graph, /*moves_roots=*/!problem.fixed_root),
        problem_(problem),
        solver_(problem, graph, tolerance),
        has_bound_(bounds_by_layers(problem, graph)) {
    const runtime::Tuning::Levels& tuning = problem.context.tuning.levels;
    if (!has_all_edges(problem, graph.rows)) return;
    cheap_roots_ = cheap_roots;
    if (can_list_roots(problem) && graph.rows.heads.size() <= tuning.most_arcs_for_restarts)
      central_roots_ = central_roots(problem, centre, tuning.most_roots_for_restarts);
  }

  [[nodiscard]] bool has_bound() const noexcept { return has_bound_; }

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override {
    kernels::Random& random = budget.random();
    const std::span<const Root> roots =
        !cheap_roots_.empty() && random.below(2) == 0 ? cheap_roots_ : central_roots_;
    if (roots.empty()) return LevelModel::restart(feasible, budget);
    const Root& root = roots[random.below(1 + random.below(roots.size()))];
    budget.spend(graph().rows.heads.size());
    const Tree tree = graft_at(problem_, root, kernels::Random(random.next()));
    return anneal_afresh(level_tree_of(problem_, tree), budget);
  }

  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override {
    return has_bound_ ? prove(best, budget) : search::BoundResult{.is_final = true};
  }

  // A tree that the bound has guided is rough, but has a good root and a good trunk. So each turn
  // ends by annealing one.
  [[nodiscard]] search::BoundResult prove(const Solution& best, WorkBudget& budget) {
    const double share = problem_.context.tuning.layers.share_of_annealing;
    const auto for_annealing =
        static_cast<runtime::Steps>(share * static_cast<double>(budget.left()));
    search::BoundResult result;
    budget.within(budget.left() - for_annealing,
                  [&] { result = solver_.advance(best.cost, budget); });
    if (result.found.exists() && !result.is_final)
      result.found.improve_to(best_of_annealings(result.found, budget));
    return result;
  }

 private:
  // A long turn has several, so that a team need not wait for one.
  [[nodiscard]] Solution best_of_annealings(const Solution& start, WorkBudget& budget) const {
    constexpr runtime::Steps kStepsPerVertex = 8000;
    constexpr std::size_t kMostTasks = 64;
    std::vector<Solution> found(std::clamp<std::size_t>(
        budget.left() / (kStepsPerVertex * graph().vertex_count()), 1, kMostTasks));
    budget.share_out(found.size(), [&](std::size_t index, std::size_t /*lane*/, WorkBudget& own) {
      found[index] = anneal_afresh(search::decode(graph(), start), own);
    });
    return std::move(*std::ranges::min_element(found, {}, &Solution::cost));
  }

  const Problem& problem_;
  ExactSolver solver_;
  bool has_bound_;
  // For restarts, each with the best first.
  std::span<const Root> cheap_roots_;
  std::vector<Root> central_roots_;
};

// The search and the proof on one graph of the problem's edges.
class RowSearch {
 public:
  RowSearch(const Problem& problem, const Csr& rows, std::span<const Root> cheap_roots)
      : problem_(problem),
        cheap_roots_(cheap_roots),
        required_(terminal_flags(problem)),
        sorted_(search::rows_by_weight(rows, problem.context)),
        graph_{sorted_.view(problem.prices), required_, problem.height} {
    problem.context.monitor.poll_or_throw();
  }

  void search_and_prove(Incumbent& incumbent) const {
    with_model(incumbent, [&](ShallowModel& model, search::Plan plan, search::Incumbent& inner) {
      const runtime::Tuning::Layers& tuning = problem_.context.tuning.layers;
      plan.has_proof = problem_.context.preset == Preset::kStrong && plan.is_pooled &&
                       model.has_bound() &&
                       ExactSolver::size_for(problem_, graph_) <= tuning.most_size_of_likely_proof;
      search::improve(model, plan, inner, problem_.context);
      run_proof(model, plan, inner);
    });
  }

  void prove(Incumbent& incumbent) const {
    with_model(incumbent, [&](ShallowModel& model, const search::Plan& plan,
                              search::Incumbent& inner) { run_proof(model, plan, inner); });
  }

 private:
  template <typename Step>
  void with_model(Incumbent& incumbent, const Step& step) const {
    runtime::Context& context = problem_.context;
    Solution first;
    Root centre = 0;
    {
      const search::LevelTree start = level_tree_of(problem_, incumbent.answer());
      centre = root_of(start);
      first = search::encode(context.team, graph_, start);
    }
    const auto lift = [&](const Solution& found) { return tree_of(problem_, graph_, found); };
    incumbent.search_reduced<Solution>(
        context, std::move(first), {lift}, [&](search::Incumbent& inner) {
          // The model's helpers must not throw when the run is stopped, nor report from other
          // threads.
          runtime::Context quiet = context.for_task(context.monitor.without_stops());
          const Problem task = problem_.under(quiet);
          ShallowModel model(task, graph_, centre, cheap_roots_, inner.tolerance());
          WorkBudget budget =
              WorkBudget::for_team(context.under(quiet.monitor), kernels::Random(context.seed));
          step(model, model.plan(context.tuning.levels.shallow_pace, budget), inner);
        });
  }

  void run_proof(ShallowModel& model, const search::Plan& plan, search::Incumbent& inner) const {
    runtime::Context& context = problem_.context;
    if (inner.is_optimal() || !has_all_edges(problem_, graph_.rows)) return;
    if (!(context.completes_proof ? ExactSolver::fits_in_memory(problem_, graph_)
                                  : model.has_bound()))
      return;
    search::prove(plan.size, search::steps_for_proof(plan.size, context), inner, context,
                  [&](const Solution& best, WorkBudget& own) { return model.prove(best, own); });
  }

  const Problem& problem_;
  std::span<const Root> cheap_roots_;
  kernels::PageVector<std::uint8_t> required_;
  graph::OwnedCsr sorted_;
  search::LevelGraph graph_;
};

// A row and its sorted copy are in memory together.
bool all_edges_fit(const Problem& problem) {
  constexpr double kBytesPerArc = 2 * (sizeof(Vertex) + sizeof(Weight));
  const double arcs = 1.0 * problem.vertex_count() * problem.vertex_count();
  return arcs <= search::kMostLevelArcs &&
         kBytesPerArc * arcs <= solve::byte_limit(problem.context) / 4;
}

// For each vertex, the height of its subtree. It is 0 outside the tree.
kernels::PageVector<Hops> subtree_heights(const Problem& problem, const Tree& tree) {
  const std::vector<Vertex> parents = parent_places(tree, problem.context.team);
  const std::vector<Vertex> order = top_down(parents);
  auto heights = kernels::filled<Hops>(problem.context.team, problem.vertex_count(), 0);
  for (const Vertex place : order | std::views::drop(1) | std::views::reverse) {
    const Node& node = tree[place];
    heights[node.parent] = std::max(heights[node.parent], heights[node.vertex] + 1);
  }
  return heights;
}

bool is_over(const Problem& problem, Incumbent& incumbent) {
  return incumbent.is_optimal() ||
         incumbent.stop_for(problem.context.monitor.for_search().stop_reason());
}

// Of many points only the near ones are joined for the search. A proof then needs a graph of its
// own.
void improve_among_points(const Problem& problem, std::span<const Root> cheap_roots,
                          Incumbent& incumbent) {
  const runtime::Context& context = problem.context;
  const kernels::Plane& plane = *problem.plane();
  const bool takes_all =
      graph::joins_all(plane.size(), context.tuning) ||
      (context.preset == Preset::kStrong &&
       plane.size() <= context.tuning.layers.most_points_under_strong && all_edges_fit(problem));
  const auto search_rows = [&] {
    if (takes_all) return graph::all_edges(plane, context);
    const Tree& tree = incumbent.answer();
    return graph::near_edges(plane, edges_in(problem, tree), subtree_heights(problem, tree),
                             context);
  };
  {
    const RowSearch near(problem, search_rows().view(), cheap_roots);
    near.search_and_prove(incumbent);
  }
  if (!context.completes_proof || is_over(problem, incumbent) || !all_edges_fit(problem)) return;
  const RowSearch complete(problem, graph::all_edges(plane, context).view(), cheap_roots);
  complete.prove(incumbent);
}

}  // namespace

void improve(const Problem& problem, std::span<const Root> cheap_roots, Incumbent& incumbent) {
  if (is_over(problem, incumbent)) return;
  if (problem.graph() == nullptr) {
    improve_among_points(problem, cheap_roots, incumbent);
  } else if (problem.graph()->csr().heads.size() <= search::kMostLevelArcs) {
    RowSearch(problem, problem.graph()->csr(), cheap_roots).search_and_prove(incumbent);
  }
  // Only a lack of room keeps a proof from running.
  if (problem.context.completes_proof && !is_over(problem, incumbent))
    incumbent.stop_for(Status::kMemoryLimit);
}

}  // namespace orbweave::shallow
