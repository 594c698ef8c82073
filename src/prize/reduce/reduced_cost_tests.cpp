#include "prize/reduce/reduced_cost_tests.hpp"

#include <algorithm>
#include <utility>

#include "prize/pruning.hpp"

namespace orbweave::prize {
namespace {

using bound::Units;

// Above any room. A few of them still add up.
constexpr Units kOutOfReach = Units{1} << 60;

// The cheapest way on from a vertex, for each neighbour that it may not take.
class Ways {
 public:
  Ways() = default;
  explicit Ways(Units any) : least_(std::min(any, kOutOfReach)), second_(least_) {}

  void offer(Vertex through, Units cost) noexcept {
    second_ = std::min(second_, std::max(least_, cost));
    if (cost >= least_) return;
    least_ = cost;
    through_ = through;
  }
  [[nodiscard]] Units but_for(Vertex neighbour) const noexcept {
    return neighbour == through_ ? second_ : least_;
  }

 private:
  Units least_ = kOutOfReach;
  Units second_ = kOutOfReach;
  Vertex through_ = kNoVertex;
};

}  // namespace

ReducedCostTests::ReducedCostTests(const ReducedProblem& problem, bound::DualBound dual,
                                   Weight cutoff, WorkBudget& budget)
    : problem_(problem),
      leaves_(problem.graph(), possible_leaves(problem.graph(), budget.team()), budget),
      tests_(leaves_.graph(), std::move(dual), cutoff, budget) {
  find_excesses(budget);
}

// Each pass makes the ways from the root and to a leaf one arc longer.
void ReducedCostTests::find_excesses(WorkBudget& budget) {
  constexpr int kPasses = 3;
  const PrizeView graph = problem_.graph();
  const Csr& rows = graph.rows;
  std::vector<Ways> back;
  std::vector<Ways> on;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    back.emplace_back(tests_.from_root(v));
    on.emplace_back(tests_.to_terminal(v));
  }
  excesses_.resize(rows.heads.size());
  for (int pass = 0; pass < kPasses; ++pass) {
    std::vector<Ways> further_back(back.size());
    std::vector<Ways> further_on(on.size());
    for (Vertex head = 0; head < graph.vertex_count(); ++head) {
      further_back[head] = Ways(cost_to_begin_at(head));
      for (ArcIndex arc = rows.offsets[head]; arc < rows.offsets[head + 1]; ++arc) {
        const Vertex tail = rows.heads[arc];
        const Units before = back[tail].but_for(head) + tests_.entering_cost(arc);
        const Units after =
            rows.edge_weights[arc] < graph.prizes[head] ? 0 : on[head].but_for(tail);
        excesses_[arc] = before + after;
        if (!admits(arc)) continue;
        further_back[head].offer(tail, before);
        further_on[tail].offer(head, tests_.entering_cost(arc) + after);
      }
    }
    back = std::move(further_back);
    on = std::move(further_on);
    budget.spend(graph.size());
  }
}

Units ReducedCostTests::cost_to_begin_at(Vertex v) const {
  if (tests_.root() != kNoVertex) return v == tests_.root() ? 0 : kOutOfReach;
  return leaves_.graph().is_terminal(v) ? tests_.entry_cost(v) : kOutOfReach;
}

Decisions ReducedCostTests::decide() const {
  const PrizeView graph = problem_.graph();
  Decisions decisions{std::vector(problem_.edges().count, steiner::Fate::kDeleted), {}, {}};
  for (ArcIndex arc = 0; arc < excesses_.size(); ++arc) {
    if (admits(arc)) decisions.fates[problem_.edges().of_arc[arc]] = steiner::Fate::kKept;
  }
  for (const Vertex v : graph.terminals) {
    if (graph.is_required(v)) continue;
    if (tests_.unspent_prize(v) > tests_.room()) {
      decisions.required.push_back(v);
    } else if (tests_.from_root(v) > tests_.room()) {
      decisions.ruled_out.push_back(v);
    }
  }
  return decisions;
}

std::vector<Vertex> ReducedCostTests::promising_vertices(double share) const {
  const PrizeView graph = problem_.graph();
  std::vector<Vertex> vertices;
  std::vector<std::pair<bound::Units, Vertex>> others;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const bound::Units excess = tests_.from_root(v) + tests_.to_terminal(v);
    if (excess == 0 || graph.is_required(v)) {
      vertices.push_back(v);
    } else if (share > 0 && excess <= tests_.room()) {
      others.emplace_back(excess, v);
    }
  }
  std::ranges::sort(others);
  const auto wanted = static_cast<std::size_t>(share * static_cast<double>(vertices.size()));
  others.resize(std::min(others.size(), wanted));
  for (const auto& [excess, v] : others) vertices.push_back(v);
  if (vertices.empty()) vertices.push_back(graph.terminals.front());
  std::ranges::sort(vertices);
  return vertices;
}

Vertex ReducedCostTests::branching_vertex() const {
  if (!problem_.required().terminals.empty())
    return steiner::busiest_vertex(problem_.required(), tests_);
  const PrizeView graph = problem_.graph();
  return std::ranges::max(graph.terminals, {}, [&](Vertex v) {
    return std::pair(tests_.unspent_prize(v), graph.prizes[v]);
  });
}

}  // namespace orbweave::prize
