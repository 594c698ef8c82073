#include "spanning/search/improve.hpp"

#include <algorithm>
#include <utility>

#include "graph/near_edges.hpp"
#include "solve/claims.hpp"
#include "spanning/bounds.hpp"
#include "spanning/search/hub_model.hpp"
#include "spanning/search/inner_model.hpp"
#include "spanning/trees.hpp"
#include "steiner/search/improve_tree.hpp"

namespace orbweave::spanning {
namespace {

class Improvement {
 public:
  Improvement(const Problem& problem, const Csr& rows, Construction& tree,
              const search::ResultOf<Construction>& result_of)
      : problem_(problem),
        rows_(rows),
        tree_(tree),
        result_of_(result_of),
        cost_(cost_of(problem, tree.edges)),
        rounding_{problem.whole},
        has_all_edges_(problem.graph() != nullptr || graph::is_complete(rows)),
        setting_(search::setting_for(problem.options, problem.team, problem.monitor,
                                     "improving the tree")),
        budget_(problem.monitor.without_stops(), kernels::Random(problem.options.seed), 0) {}

  void run() {
    if (cost_ == 0 || tree_.bound >= cost_) return;
    if (has_all_edges_ && HubModel::fits(rows_)) {
      search_hubs();
    } else if (rows_.heads.size() <= search::kMostLevelArcs) {
      search_levels();
    }
  }

 private:
  [[nodiscard]] Construction with(std::vector<Edge> edges, Weight bound,
                                  std::optional<Status> stop) const {
    return {std::move(edges), std::max(tree_.bound, firm_bound(problem_, bound)), tree_.guarantee,
            stop};
  }

  void search_hubs() {
    const HubModel model(problem_.team, rows_);
    const Weight surcharge = model.surcharge();
    // Real sums are off by a share of the surcharge too, which may dwarf the tree's cost.
    constexpr Weight kHarmlessSurcharge = 8;
    const bool is_exact = problem_.whole || surcharge <= kHarmlessSurcharge * tree_.bound;
    const Weight doubt =
        is_exact ? 0 : surcharge * (0x1p-43 + solve::rounding_share(rows_.heads.size()));
    setting_.fixed_cost = -surcharge;
    const auto tree_of = [&](const search::Outcome& outcome) {
      runtime::Monitor unhurried = problem_.monitor.without_stops();
      const Problem last{
          {problem_.rows}, problem_.weights, problem_.options, problem_.team, unhurried};
      std::vector<Edge> edges = tree_through(last, model.hubs_of(outcome.best, budget_));
      const Weight cost = cost_of(problem_, edges);
      const bool is_proven = is_exact && outcome.bound == outcome.best.cost;
      return with(cost < cost_ ? std::move(edges) : tree_.edges,
                  is_proven ? cost : outcome.bound - surcharge - doubt, outcome.stop);
    };
    setting_.result_of = [&](const search::Outcome& found) { return result_of_(tree_of(found)); };
    tree_ = tree_of(
        steiner::improve_tree(model.graph(), rounding_,
                              {model.solution_of(inner_vertices(problem_, tree_.edges), budget_),
                               tree_.bound + surcharge},
                              setting_));
  }

  void search_levels() {
    constexpr runtime::Steps kBudgetPerItem = 150;
    constexpr Hops kNoLimit = 1 << 30;
    const search::SortedRows sorted(problem_.team, rows_);
    const std::vector<std::uint8_t> required(problem_.vertex_count(), 1);
    const search::LevelGraph graph{sorted.with_prices(problem_.weights), required, kNoLimit};
    InnerModel model(graph, rounding_, has_all_edges_);
    const search::Plan plan = model.plan(kBudgetPerItem, budget_);
    problem_.monitor.poll_or_throw();
    search::Solution start = model.solution_of(std::exchange(tree_.edges, {}), budget_);
    const auto tree_of = [&](const search::Outcome& outcome) {
      return with(search::edges_of(graph, outcome.best), outcome.bound, outcome.stop);
    };
    setting_.result_of = [&](const search::Outcome& found) { return result_of_(tree_of(found)); };
    tree_ = tree_of(search::improve(model, plan, {std::move(start), tree_.bound}, setting_));
  }

  const Problem& problem_;
  Csr rows_;
  Construction& tree_;
  const search::ResultOf<Construction>& result_of_;
  Weight cost_;
  search::Rounding rounding_;
  bool has_all_edges_;
  search::Setting setting_;
  runtime::WorkBudget budget_;
};

}  // namespace

void improve(const Problem& problem, Construction& tree,
             const search::ResultOf<Construction>& result_of) {
  problem.monitor.offer_answer([&] { return result_of(tree); });
  tree.stop = problem.monitor.for_search().stop_reason();
  if (tree.stop) return;
  if (problem.graph() != nullptr)
    return Improvement(problem, problem.graph()->csr(), tree, result_of).run();
  const graph::Rows rows =
      graph::near_edges(problem.team, *problem.plane(), tree.edges, problem.monitor.for_search());
  Improvement(problem, rows.csr(problem.weights), tree, result_of).run();
}

}  // namespace orbweave::spanning
