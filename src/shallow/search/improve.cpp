#include "shallow/search/improve.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "graph/near_edges.hpp"
#include "runtime/tolerance.hpp"
#include "search/levels/level_model.hpp"
#include "shallow/bound/layered_bound.hpp"
#include "shallow/centres.hpp"
#include "shallow/construct/graft.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {
namespace {

using runtime::WorkBudget;
using search::Solution;

std::vector<Edge> edges_in(const Problem& problem, const Tree& tree) {
  return kernels::collect<Edge>(
      problem.context.team, tree.size(), [&](std::size_t place, auto& out) {
        const Node& node = tree[place];
        if (node.parent != kNoVertex)
          out.push_back({node.vertex, node.parent, problem.weight(node.vertex, node.parent)});
      });
}

// A tree that is shallower than it may be still hangs from a root of the problem's kind.
search::LevelTree level_tree_of(const Problem& problem, const Tree& tree) {
  const std::vector<Edge> edges = edges_in(problem, tree);
  Root root =
      problem.fixed_root ? Root(*problem.fixed_root) : middle_of(tree, problem.context.team).centre;
  const Vertex first = root.vertices[0];
  if (!problem.is_odd) {
    root = first;
  } else if (root.ends().size() == 1) {
    const Edge& edge = *std::ranges::find_if(
        edges, [&](const Edge& at) { return at.u == first || at.v == first; });
    root = {edge.u, edge.v};
  }
  return search::hang_from(problem.context.team, problem.vertex_count(), edges, root.ends());
}

class ShallowModel final : public search::LevelModel {
 public:
  ShallowModel(const Problem& problem, const search::LevelGraph& graph, const Root& centre,
               runtime::Tolerance tolerance)
      : LevelModel(graph, /*moves_roots=*/!problem.fixed_root),
        problem_(problem),
        tolerance_(tolerance) {
    const runtime::Tuning::Levels& tuning = problem.context.tuning.levels;
    // A graft among points may take any edge, and a bound must allow for any.
    if (problem.graph() == nullptr && !graph::is_complete(graph.rows)) return;

    if (problem.graph() != nullptr && !problem.fixed_root &&
        problem.terminals.size() * graph.rows.heads.size() > tuning.most_terminals_times_arcs) {
      return;
    }
    if (graph.rows.heads.size() <= tuning.most_arcs_for_restarts)
      roots_ = central_roots(problem, centre, tuning.most_roots_for_restarts);
    has_layers_ = LayeredBound::fits(problem, graph.rows);
  }

  [[nodiscard]] Solution restart(const Solution& feasible, WorkBudget& budget) const override {
    if (roots_.empty()) return LevelModel::restart(feasible, budget);
    kernels::Random& random = budget.random();
    return restart_at(roots_[random.below(1 + random.below(roots_.size()))], budget);
  }

  [[nodiscard]] search::BoundResult improve_bound(const Solution& best,
                                                  WorkBudget& budget) override {
    if (!has_layers_) return {.is_final = true};
    if (!layers_) {
      all_roots_ = all_roots(problem_);
      layers_.emplace(problem_, graph().rows, all_roots_);
    }
    // The best centre need not be central, but its bound is low. So each turn ends with a try
    // there, and those go on when the bound can rise no more.
    WorkBudget half(budget.context(), budget.random().fork(1), budget.left() / 2);
    const runtime::Tolerance of_surcharge(tolerance_.is_integral(), /*terms=*/0);
    const Weight bound = of_surcharge.safe_bound(layers_->raise(best.cost, half));
    search::BoundResult result{tolerance_.tighten(bound, best.cost)};
    budget.spend(half.spent());
    if (result.bound < best.cost)
      result.found = restart_at(all_roots_[layers_->most_promising()], budget);
    return result;
  }

 private:
  [[nodiscard]] Solution restart_at(const Root& root, WorkBudget& budget) const {
    budget.spend(graph().rows.heads.size());
    const kernels::Random random(budget.random().next());
    return anneal_afresh(level_tree_of(problem_, graft_at(problem_, root, random)), budget);
  }

  const Problem& problem_;
  runtime::Tolerance tolerance_;
  std::vector<Root> roots_;  // For restarts, the most central first.
  bool has_layers_ = false;
  std::vector<Root> all_roots_;
  std::optional<LayeredBound> layers_;
};

void search_rows(const Problem& problem, const Csr& rows, Incumbent& incumbent) {
  runtime::Context& context = problem.context;
  const kernels::PageVector<std::uint8_t> required = terminal_flags(problem);
  const graph::OwnedCsr sorted = search::rows_by_weight(rows, context);
  const search::LevelGraph graph{sorted.view(problem.prices), required, problem.height};
  context.monitor.poll_or_throw();

  const auto root_of = [&](const search::LevelTree& tree) {
    return Root(tree.roots.front(), problem.is_odd ? tree.roots.back() : kNoVertex);
  };
  Solution first;
  Root centre = 0;
  {
    const search::LevelTree start = level_tree_of(problem, incumbent.answer());
    centre = root_of(start);
    first = search::encode(context.team, graph, start);
  }
  const auto lift = [&](const Solution& found) {
    Tree tree = hang(problem, search::edges_of(context.team, graph, found),
                     root_of(search::decode_without_levels(context.team, graph, found)));
    prune(problem, tree, context.team);
    return tree;
  };
  incumbent.search_reduced<Solution>(
      context, std::move(first), {lift}, [&](search::Incumbent& inner) {
        // The model's helpers must not throw when the run is stopped, nor report from other
        // threads.
        runtime::Context quiet = context.for_task(context.monitor.without_stops());
        const Problem task{{problem.rows}, problem.prices, problem.terminals,
                           problem.height, problem.is_odd, problem.fixed_root,
                           quiet};
        ShallowModel model(task, graph, centre, inner.tolerance());
        WorkBudget budget =
            WorkBudget::for_team(context.under(quiet.monitor), kernels::Random(context.seed));
        search::improve(model, model.plan(context.tuning.levels.shallow_pace, budget), inner,
                        context);
      });
}

}  // namespace

void improve(const Problem& problem, Incumbent& incumbent) {
  if (incumbent.is_optimal() ||
      incumbent.stop_for(problem.context.monitor.for_search().stop_reason()))
    return;
  if (problem.graph() == nullptr) {
    const runtime::Tuning::Points& tuning = problem.context.tuning.points;
    if (problem.vertex_count() >
        tuning.most_searched + tuning.more_searched_per_terminal * problem.terminals.size())
      return;
    const graph::OwnedCsr rows =
        graph::near_edges(*problem.plane(), edges_in(problem, incumbent.answer()), problem.context);
    search_rows(problem, rows.view(), incumbent);
  } else if (problem.graph()->csr().heads.size() <= search::kMostLevelArcs) {
    search_rows(problem, problem.graph()->csr(), incumbent);
  }
}

}  // namespace orbweave::shallow
