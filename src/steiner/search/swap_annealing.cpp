#include "steiner/search/swap_annealing.hpp"

#include <algorithm>
#include <limits>
#include <vector>

#include "search/annealing.hpp"
#include "steiner/search/induced_forest.hpp"
#include "steiner/search/shortest_path_heuristic.hpp"
#include "steiner/search/spanned_tree.hpp"

namespace orbweave::steiner {
namespace {

struct Schedule {
  Weight hot;
  Weight cold;
  Weight first_surcharge;
  // A surcharge would grow by e to this power, if its terminal were never covered.
  double growth;
  // A surcharge is steady if its terminal is uncovered for this share of the time.
  double share_uncovered;
};

// Equal weights want the hotter end of these ranges, and small differences the colder. Regular
// covers form best under mild penalties, and sparse graphs need stern ones. Drawing from the whole
// of each range costs less than a wrong guess would.
Schedule draw_schedule(Weight vertex_price, std::size_t terminal_count, kernels::Random& random) {
  const auto between = [&](double low, double high) {
    return low + (high - low) * random.fraction();
  };
  return {.hot = between(0.09, 0.19) * vertex_price,
          .cold = between(0.05, 0.09) * vertex_price,
          .first_surcharge = between(0.3, 0.6) * vertex_price,
          .growth = 1 / between(0.01, 0.2),
          // So few at a time that the trajectory often passes through feasible sets.
          .share_uncovered = std::min(between(0.3, 6) / static_cast<double>(terminal_count), 0.1)};
}

// The set always has the required terminals, and its forest is one tree and the uncovered
// terminals.
class SwapAnnealing {
 public:
  // Without prizes, all terminals are required.
  SwapAnnealing(const SteinerView& graph, std::span<const Weight> prizes, const Solution& start,
                const Schedule& schedule, WorkBudget& budget)
      : graph_(graph),
        schedule_(schedule),
        budget_(budget),
        annealing_(schedule.hot, schedule.cold, budget),
        forest_(graph, budget),
        penalties_(graph.vertex_count()),
        best_(start) {
    for (const Vertex terminal : graph.terminals) {
      penalties_[terminal] = {graph.cheapest_edge(terminal), schedule.first_surcharge,
                              prizes.empty() ? kRequired : prizes[terminal]};
    }
    for (const Vertex v : start.items) {
      if (!budget.exhausted()) forest_.insert(v);
    }
    if (!budget.exhausted() && !prizes.empty()) best_.cost = forest_.cost();
  }

  [[nodiscard]] std::vector<Vertex> last_set() const { return forest_.members(); }

  // The best feasible set.
  std::vector<Vertex> run() {
    for (std::size_t pass = 0; !budget_.exhausted(); ++pass) {
      const double progress = annealing_.progress();
      annealing_.cool();
      if (pass % kPassesPerSurvey == 0) forest_.survey();
      try_each_vertex();
      adapt_penalties(annealing_.progress() - progress);
    }
    return std::move(best_.items);
  }

 private:
  using Arc = InducedForest::Arc;
  static constexpr std::size_t kPassesPerSurvey = 4;
  static constexpr double kMostGrowthInPass = 0.1;
  static constexpr Weight kNoEdge = std::numeric_limits<Weight>::infinity();
  static constexpr Weight kRequired = std::numeric_limits<Weight>::infinity();

  struct Penalty {
    Weight edge = 0;  // The terminal's cheapest, which is about what any tree pays for it.
    Weight surcharge = 0;
    Weight prize = 0;

    [[nodiscard]] Weight total() const { return std::min(edge + surcharge, prize); }
  };

  // Some terminals that the tree lacks.
  struct Loss {
    std::int64_t required = 0;
    Weight prizes = 0;

    void add(Weight prize) {
      required += prize == kRequired ? 1 : 0;
      prizes += prize == kRequired ? 0 : prize;
    }
  };

  [[nodiscard]] bool is_terminal_of_degree(Vertex v, std::size_t degree) const {
    return forest_.arcs_into_set(v).size() == degree && graph_.is_terminal(v);
  }

  // Most moves fail by far. So each is first tested by an optimistic price, which reads only the
  // vertex's own arcs.
  void try_each_vertex() {
    for (Vertex v = 0; v < graph_.vertex_count() && !budget_.exhausted(); ++v) {
      if (penalties_[v].prize == kRequired) continue;
      budget_.spend(1 + forest_.arcs_into_set(v).size() / 2);
      if (forest_.contains(v) ? try_to_drop(v) : try_to_add(v)) keep_if_best();
    }
  }

  // At best, all edges to the tree but one displace the heaviest edge above their other end.
  bool try_to_add(Vertex v) {
    if (is_terminal_of_degree(v, 0)) {
      forest_.insert(v);  // It is uncovered now, and later moves will see that.
      return false;
    }
    Weight relief = penalties_[v].prize;
    Loss regained{.prizes = relief};
    Weight least_price = graph_.weight(v);
    Weight to_tree = kNoEdge;  // It stays so for a vertex that would start a second tree.
    for (const Arc& arc : forest_.arcs_into_set(v)) {
      if (is_terminal_of_degree(arc.head, 0)) {
        relief += penalties_[arc.head].total();
        regained.add(penalties_[arc.head].prize);
        least_price += arc.weight;
      } else {
        const Weight displaced = std::max(arc.weight, forest_.heaviest_above(arc.head));
        least_price += arc.weight - displaced;
        to_tree = std::min(to_tree, displaced);
      }
    }
    const Weight allowance = annealing_.draw_allowance() + relief;
    if (least_price + to_tree >= allowance || forest_.price_insertion(v).cost >= allowance)
      return false;
    forest_.insert(v);
    loss_.required -= regained.required;
    loss_.prizes -= regained.prizes;
    budget_.count(Counter::kSwapAdditions);
    return true;
  }

  // The pieces that it leaves are joined again by edges no lighter than those that they lose, or
  // the forest would not be minimal. So of its edges to them, at best the lightest is saved.
  bool try_to_drop(Vertex v) {
    Weight penalty = penalties_[v].prize;
    Loss lost{.prizes = penalty};
    std::int64_t uncovered = 0;
    Weight least_price = -graph_.weight(v);
    Weight to_piece = kNoEdge;
    for (const Arc& arc : forest_.arcs_into_set(v)) {
      if (is_terminal_of_degree(arc.head, 1)) {
        penalty += penalties_[arc.head].total();
        lost.add(penalties_[arc.head].prize);
        ++uncovered;
        least_price -= arc.weight;
      } else if (forest_.has_edge(v, arc.head)) {
        to_piece = std::min(to_piece, arc.weight);
      }
    }
    if (to_piece == kNoEdge) return false;  // No tree would be left to add to.
    const Weight allowance = annealing_.draw_allowance() - penalty;
    if (least_price - to_piece >= allowance) return false;
    const InducedForest::Change change = forest_.price_erasure(v);
    const bool splits_tree = change.trees > uncovered;
    if (splits_tree || change.cost >= allowance) return false;
    forest_.erase(v);
    loss_.required += lost.required;
    loss_.prizes += lost.prizes;
    budget_.count(Counter::kSwapRemovals);
    return true;
  }

  // The pace follows the pass's share of the trajectory, so that a short one adapts in time.
  void adapt_penalties(double share_of_trajectory) {
    const double growth = std::min(schedule_.growth * share_of_trajectory, kMostGrowthInPass);
    for (const Vertex terminal : graph_.terminals) {
      const double uncovered = forest_.arcs_into_set(terminal).empty() ? 1 : 0;
      Penalty& penalty = penalties_[terminal];
      const double factor = 1 + growth * (uncovered - schedule_.share_uncovered);
      penalty.surcharge = std::min(factor * penalty.surcharge, penalty.prize);
    }
    budget_.spend(graph_.terminals.size() / 2);
  }

  // Ties count, so that the next trajectory starts elsewhere on a plateau.
  void keep_if_best() {
    const Weight cost = forest_.cost() + loss_.prizes;
    if (loss_.required == 0 && cost <= best_.cost) best_ = {forest_.members(), cost};
  }

  const SteinerView& graph_;
  const Schedule schedule_;
  WorkBudget& budget_;
  search::Annealing annealing_;
  InducedForest forest_;
  std::vector<Penalty> penalties_;
  Loss loss_;  // Beside the start's.
  Solution best_;
};

}  // namespace

// The first terminal is the root, and needs no edge of its own.
Weight price_of_vertex(const SteinerView& graph, const Solution& tree) {
  Weight avoidable = tree.cost;
  for (const Vertex terminal : graph.terminals.subspan(1))
    avoidable -= graph.cheapest_edge(terminal);
  return avoidable / static_cast<Weight>(tree.items.size() - graph.terminals.size() + 1);
}

Solution anneal_swaps(const SteinerView& graph, const Solution& start, WorkBudget& budget) {
  const Weight vertex_price = price_of_vertex(graph, start);
  if (vertex_price <= 0) return start;  // No tree is cheaper.
  const Schedule schedule = draw_schedule(vertex_price, graph.terminals.size(), budget.random());
  SwapAnnealing annealing(graph, {}, start, schedule, budget);
  const std::vector<Vertex> best = annealing.run();
  // A short trajectory may never have covered all terminals at once, so its last set is mended.
  const std::vector<Vertex> mended = shortest_path_heuristic(graph, annealing.last_set(), budget);
  Solution found = evaluate(graph, best, budget);
  found.improve_to(evaluate(graph, mended, budget));
  // The running cost may have rounding errors.
  return found.cost <= start.cost ? found : start;
}

std::vector<Vertex> anneal_swaps(const SteinerView& graph, std::span<const Weight> prizes,
                                 std::span<const Vertex> start, Weight vertex_price,
                                 WorkBudget& budget) {
  const Schedule schedule = draw_schedule(vertex_price, graph.terminals.size(), budget.random());
  return SwapAnnealing(graph, prizes, {{start.begin(), start.end()}}, schedule, budget).run();
}

}  // namespace orbweave::steiner
