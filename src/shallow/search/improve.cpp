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
  std::vector<Edge> edges;
  for (const Node& node : tree) {
    if (node.parent == kNoVertex) continue;
    edges.push_back({node.vertex, node.parent, problem.weight(node.vertex, node.parent)});
  }
  return edges;
}

// A tree that is shallower than it may be still hangs from a root of the problem's kind.
search::LevelTree hanging(const Problem& problem, const Tree& tree) {
  const std::vector<Edge> edges = edges_in(problem, tree);
  Root root = problem.fixed_root ? Root(*problem.fixed_root) : middle_of(tree).centre;
  const Vertex first = root.vertices[0];
  if (!problem.is_odd) {
    root = first;
  } else if (root.ends().size() == 1) {
    const Edge& edge = *std::ranges::find_if(
        edges, [&](const Edge& at) { return at.u == first || at.v == first; });
    root = {edge.u, edge.v};
  }
  return search::hang_from(problem.vertex_count(), edges, root.ends());
}

class ShallowModel final : public search::LevelModel {
 public:
  ShallowModel(const Problem& problem, const search::LevelGraph& graph, const Root& centre,
               search::Rounding rounding)
      : LevelModel(graph, /*moves_roots=*/!problem.fixed_root),
        problem_(problem),
        rounding_(rounding) {
    constexpr std::size_t kMostRoots = 64;
    constexpr std::size_t kMostGraftedArcs = 500'000;
    // A graft among points may take any edge, and a bound must allow for any.
    if (problem.graph() == nullptr && !graph::is_complete(graph.rows)) return;
    // To list the roots takes a search for each 64 terminals, which nothing can stop.
    constexpr std::size_t kMostTerminalsTimesArcs = 100'000'000;
    if (problem.graph() != nullptr && !problem.fixed_root &&
        problem.terminals.size() * graph.rows.heads.size() > kMostTerminalsTimesArcs) {
      return;
    }
    if (graph.rows.heads.size() <= kMostGraftedArcs)
      roots_ = central_roots(problem, centre, kMostRoots);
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
    WorkBudget half(budget.monitor(), budget.random().fork(1), budget.left() / 2);
    search::BoundResult proof{rounding_.firm(layers_->raise(best.cost, half), best.cost)};
    budget.spend(half.spent());
    if (proof.bound < best.cost)
      proof.found = restart_at(all_roots_[layers_->most_promising()], budget);
    return proof;
  }

 private:
  [[nodiscard]] Solution restart_at(const Root& root, WorkBudget& budget) const {
    budget.spend(graph().rows.heads.size());
    const kernels::Random random(budget.random().next());
    return anneal_afresh(hanging(problem_, graft_at(problem_, root, random)), budget);
  }

  const Problem& problem_;
  search::Rounding rounding_;
  std::vector<Root> roots_;  // For restarts, the most central first.
  bool has_layers_ = false;
  std::vector<Root> all_roots_;
  std::optional<LayeredBound> layers_;
};

void search_rows(const Problem& problem, const Csr& rows, search::Rounding rounding,
                 search::Setting setting, Construction& built,
                 const search::ResultOf<Construction>& result_of) {
  constexpr runtime::Steps kBudgetPerItem = 120;
  std::vector<std::uint8_t> required(problem.vertex_count());
  for (const Vertex terminal : problem.terminals) required[terminal] = 1;
  const search::SortedRows sorted(problem.team, rows);
  const search::LevelGraph graph{sorted.with_prices(problem.prices), required, problem.height};
  problem.monitor.poll_or_throw();

  // The model's helpers must not throw when the run is stopped, nor report from other threads.
  runtime::Monitor quiet = problem.monitor.without_stops();
  const kernels::Team alone;
  const Problem task{{problem.rows},  problem.prices, problem.terminals,
                     problem.height,  problem.is_odd, problem.fixed_root,
                     problem.options, alone,          quiet};
  search::Outcome outcome;
  Root centre = 0;
  {
    const search::LevelTree start = hanging(problem, built.tree);
    centre = {start.roots.front(), problem.is_odd ? start.roots.back() : kNoVertex};
    outcome.best = search::encode(graph, start);
  }
  outcome.bound = rounding.firm(built.bound, outcome.best.cost);
  ShallowModel model(task, graph, centre, rounding);
  WorkBudget budget(quiet, kernels::Random(setting.seed), 0);
  const auto construction_of = [&](const search::Outcome& found) {
    const std::vector<Vertex> roots = search::decode(graph, found.best).roots;
    Tree tree = hang(problem, search::edges_of(graph, found.best),
                     {roots.front(), problem.is_odd ? roots.back() : kNoVertex});
    prune(problem, tree);
    if (cost_of(tree) >= cost_of(built.tree)) tree = built.tree;
    return Construction{std::move(tree), std::max(built.bound, found.bound), built.guarantee,
                        found.stop};
  };
  setting.result_of = [&](const search::Outcome& found) {
    return result_of(construction_of(found));
  };
  built = construction_of(
      search::improve(model, model.plan(kBudgetPerItem, budget), std::move(outcome), setting));
}

}  // namespace

void improve(const Problem& problem, bool whole, Weight terminals_cost, Construction& built,
             const search::ResultOf<Construction>& result_of) {
  const search::Rounding rounding{whole};
  const Weight cost = cost_of(built.tree);
  if (cost == 0 || rounding.firm(built.bound, cost) == cost) return;
  built.stop = problem.monitor.for_search().stop_reason();
  if (built.stop) return;
  search::Setting setting =
      search::setting_for(problem.options, problem.team, problem.monitor, "improving the tree");
  setting.fixed_cost = terminals_cost;
  if (problem.graph() == nullptr) {
    // The neighbours of all points must not take far longer than the terminals' did.
    const std::size_t count = problem.vertex_count();
    if (count > 30'000 + 64 * problem.terminals.size()) return;
    const graph::Rows rows =
        graph::near_edges(problem.team, *problem.plane(), edges_in(problem, built.tree),
                          problem.monitor.for_search());
    search_rows(problem, rows.csr(), rounding, setting, built, result_of);
  } else if (problem.graph()->csr().heads.size() <= search::kMostLevelArcs) {
    search_rows(problem, problem.graph()->csr(), rounding, setting, built, result_of);
  }
}

}  // namespace orbweave::shallow
