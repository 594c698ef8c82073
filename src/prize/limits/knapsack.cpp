#include "prize/limits/knapsack.hpp"

#include <algorithm>
#include <cstdint>
#include <tuple>
#include <utility>

namespace orbweave::prize {
namespace {

// Without a budget, all that is spent counts as missed.
struct Tally {
  Weight missed = 0;
  Weight spent = 0;
  std::int64_t trees = 0;

  friend Tally operator+(const Tally& a, const Tally& b) {
    return {a.missed + b.missed, a.spent + b.spent, a.trees + b.trees};
  }
  [[nodiscard]] Weight under(const Multipliers& prices) const {
    return missed + prices.spending * spent + prices.tree * static_cast<double>(trees);
  }
};

// A forest without the branches that have no prize, in which each key path is one link. Its nodes
// are the terminals and the forks, children first.
class KeyForest {
 public:
  struct Node {
    Vertex position;
    Vertex parent;  // A root has the number of nodes.
    Weight prize;
    Tally taken;   // As a tree of its own.
    Tally linked;  // What it adds to join that tree to the parent's.
  };

  KeyForest(const LimitedProblem& problem, const Forest& forest)
      : forest_(forest), slots_(forest.vertices.size()) {
    const auto spending = [&](Weight weight, std::int64_t trees) {
      return problem.allowance ? Tally{0, weight, trees} : Tally{weight, 0, trees};
    };
    peel([&](Vertex position, Weight edge) {
      const Slot& slot = slots_[position];
      const Vertex v = forest.vertices[position];
      const Weight weight = problem.graph.weight(v);
      Vertex below = slot.node;
      if (problem.graph.is_terminal(v) || slot.branches > 1) {
        below = slots_[position].node = static_cast<Vertex>(nodes_.size());
        nodes_.push_back({position, kNoVertex, problem.graph.prizes[v], spending(weight, 1),
                          spending(edge, -1)});
      } else if (below != kNoVertex) {
        nodes_[below].linked = nodes_[below].linked + spending(weight + edge, 0);
      }
      if (below == kNoVertex || slot.next == kNoVertex) return;
      slots_[slot.next].node = below;
      ++slots_[slot.next].branches;
    });
    for (Vertex number = 0; number < nodes_.size(); ++number) {
      const Vertex above = follow_link(number, [](Vertex /*v*/) {});
      nodes_[number].parent = above == kNoVertex ? size() : slots_[above].node;
    }
  }

  [[nodiscard]] Vertex size() const { return static_cast<Vertex>(nodes_.size()); }
  [[nodiscard]] const Node& operator[](Vertex number) const { return nodes_[number]; }
  [[nodiscard]] Vertex vertex_of(Vertex number) const {
    return forest_.vertices[nodes_[number].position];
  }

  // Visits the inner vertices of a node's link, and returns the position of its parent.
  template <typename Visit>
  Vertex follow_link(Vertex number, const Visit& visit) const {
    Vertex position = slots_[nodes_[number].position].next;
    for (; position != kNoVertex && slots_[position].node == number;
         position = slots_[position].next)
      visit(forest_.vertices[position]);
    return position;
  }

 private:
  struct Slot {
    Vertex degree = 0;
    Vertex next = 0;          // The exclusive or of its edges' indices, and later its parent.
    Vertex node = kNoVertex;  // Its own, or the one whose link it is on.
    Vertex branches = 0;      // The children that lead to a prize.
  };

  // Takes leaves off one by one, and calls `visit(position, weight of the edge to its parent)`.
  template <typename Visit>
  void peel(const Visit& visit) {
    for (Vertex index = 0; index < forest_.edges.size(); ++index) {
      for (const Vertex end : {forest_.edges[index].u, forest_.edges[index].v}) {
        ++slots_[end].degree;
        slots_[end].next ^= index;
      }
    }
    for (Vertex first = 0; first < slots_.size(); ++first) {
      for (Vertex leaf = first; leaf != kNoVertex && slots_[leaf].degree <= 1;) {
        Slot& slot = slots_[leaf];
        const Vertex index = std::exchange(slot.next, kNoVertex);
        const bool has_parent = std::exchange(slot.degree, kNoVertex) == 1;
        if (has_parent) {
          slot.next = forest_.edges[index].u ^ forest_.edges[index].v ^ leaf;
          --slots_[slot.next].degree;
          slots_[slot.next].next ^= index;
        }
        visit(leaf, has_parent ? forest_.edges[index].weight : 0);
        leaf = slot.next;
      }
    }
  }

  const Forest& forest_;
  std::vector<Slot> slots_;
  std::vector<Node> nodes_;
};

// Finds the multipliers at which the best pruning of a forest, with no limits, just meets them.
class MultiplierSearch {
 public:
  MultiplierSearch(const LimitedProblem& problem, const KeyForest& nodes, WorkBudget& budget)
      : problem_(problem), nodes_(nodes), budget_(budget) {
    for (Vertex number = 0; number < nodes.size(); ++number) {
      const KeyForest::Node& node = nodes[number];
      all_ = all_ + node.taken + node.linked + Tally{node.prize < kRequired ? node.prize : 0};
    }
  }

  [[nodiscard]] Multipliers run() {
    prices_.spending = 0;
    if (!problem_.allowance) {
      std::ignore = with_few_trees();
      return {1, prices_.tree};
    }
    if (problem_.affords(all_.spent)) return prices_;
    const Weight allowance = *problem_.allowance;
    const double highest = std::min(
        0x1p10 * all_.missed / std::max(allowance, 0x1p-30 * all_.spent), Multipliers::kMost);
    std::ignore = meet_limit(
        prices_.spending, highest, [&] { return with_few_trees(); },
        [](const Tally& tally) { return tally.missed; },
        [&](const Tally& tally) { return tally.spent - allowance; });
    return prices_;
  }

 private:
  // Each pruning's value is a line in the multiplier. The next one to try is where two of them
  // cross, one from either side of the limit. Returns the one within the limit.
  template <typename Solve, typename Value, typename Excess>
  [[nodiscard]] Tally meet_limit(double& price, double highest, const Solve& solve,
                                 const Value& value, const Excess& excess) {
    constexpr int kMostCrossings = 12;
    price = 0;
    Tally over = solve();
    if (excess(over) <= 0) return over;
    price = highest;
    Tally within = solve();
    for (int step = 0; step < kMostCrossings && excess(within) <= 0 && !budget_.stopped(); ++step) {
      price = std::max(0.0, (value(within) - value(over)) / (excess(over) - excess(within)));
      const Tally next = solve();
      Tally& side = excess(next) > 0 ? over : within;
      if (excess(std::exchange(side, next)) == excess(next)) break;
    }
    return within;
  }

  [[nodiscard]] Tally with_few_trees() {
    return meet_limit(
        prices_.tree, 2 * (all_.missed + prices_.spending * all_.spent), [&] { return relax(); },
        [&](const Tally& tally) { return tally.under({prices_.spending, 0}); },
        [&](const Tally& tally) {
          return static_cast<double>(tally.trees) - static_cast<double>(problem_.trees);
        });
  }

  [[nodiscard]] Tally relax() {
    const auto better = [&](const Tally& a, const Tally& b) {
      return b.under(prices_) < a.under(prices_) ? b : a;
    };
    below_.assign(nodes_.size() + 1, {});
    for (Vertex number = 0; number < nodes_.size(); ++number) {
      const KeyForest::Node& node = nodes_[number];
      const Tally with = below_[number].with + node.taken;
      const Tally any = better(with, below_[number].without + Tally{node.prize});
      Below& parent = below_[node.parent];
      parent = {parent.with + better(with + node.linked, any), parent.without + any};
    }
    budget_.spend(2 * nodes_.size());
    return below_.back().without;
  }

  struct Below {
    Tally with;
    Tally without;
  };

  const LimitedProblem& problem_;
  const KeyForest& nodes_;
  WorkBudget& budget_;
  Tally all_;  // Every prize missed, and every weight spent.
  Multipliers prices_;
  std::vector<Below> below_;
};

class TreeKnapsack {
 public:
  TreeKnapsack(const LimitedProblem& problem, const KeyForest& nodes, Multipliers prices,
               WorkBudget& budget)
      : problem_(problem),
        nodes_(nodes),
        budget_(budget),
        most_trees_(static_cast<std::int64_t>(std::min<std::size_t>(problem.trees, nodes.size()))),
        eager_{prices.spending * kEagerness, prices.tree * kEagerness},
        wary_{prices.spending * kWariness, prices.tree * kWariness},
        joins_(2 * std::size_t{nodes.size()} + 1) {
    const std::size_t cells = std::max<std::size_t>(kLeastCells, kLabels / nodes.size());
    const auto rows = static_cast<std::int64_t>(problem.allowance ? kRowsUnderBudget : cells);
    trees_per_row_ = (most_trees_ + rows - 1) / rows;
    const std::size_t used_rows = row_of(most_trees_);
    if (problem.allowance > 0) {
      const std::size_t columns = std::min(cells, kCellsUnderBudget) / used_rows + 1;
      last_column_ = static_cast<double>(columns);
      row_length_ += columns;
    }
    cells_.resize((used_rows + 1) * row_length_ + kLoneCells);
  }

  [[nodiscard]] std::vector<Vertex> run() && {
    std::vector<Below> below(nodes_.size() + 1);
    for (Vertex number = 0; number < nodes_.size(); ++number) {
      if (budget_.stopped()) return {};
      const KeyForest::Node& node = nodes_[number];
      Below own = std::move(below[number]);
      if (!own.has_children) own.with = own.without = {Label{}};

      offer_each(own.with, {node.taken, taking(number)});
      const Labels with = harvest();
      is_closed_ = true;
      offer_each(with, {});
      if (node.prize < kRequired) offer_each(own.without, {{node.prize}});
      const Labels any = harvest();
      Below& parent = below[node.parent];
      combine(parent.without, any, parent.has_children);
      is_closed_ = false;
      if (node.parent < nodes_.size()) {
        offer_each(any, {});
        offer_each(with, {node.linked, linking(number)});
        combine(parent.with, harvest(), parent.has_children);
      }
      parent.has_children = true;
    }
    const Labels& all = below.back().without;
    const auto best = std::ranges::min_element(all, {}, [](const Label& label) {
      return std::tuple(label.tally.trees == 0, label.tally.missed, label.tally.spent);
    });
    return best == all.end() ? std::vector<Vertex>() : vertices_of(best->trace);
  }

 private:
  static constexpr std::size_t kLabels = 4'000'000;  // For all nodes together.
  static constexpr std::size_t kLeastCells = 24;
  static constexpr std::size_t kCellsUnderBudget = 96;
  static constexpr std::size_t kRowsUnderBudget = 4;
  // A cell leans towards taking more, or else small items that barely pay would never add up to the
  // next cell. One more label breaks ties the other way, so that the limits are met.
  static constexpr double kEagerness = 0.98;
  static constexpr double kWariness = 1 + 1e-6;
  static constexpr std::size_t kLoneCells = 2;  // That one, and the best that can grow no further.

  // How a label came about: nothing, a node or its link, or the number of a join of two traces.
  using Trace = std::uint32_t;
  static Trace taking(Vertex number) { return 2 * number + 1; }
  static Trace linking(Vertex number) { return 2 * number + 2; }

  struct Label {
    Tally tally;
    Trace trace = 0;
  };
  using Labels = std::vector<Label>;  // By their trees, and then by their spending.
  // The ways to prune a node's children, if it is taken and if it is not.
  struct Below {
    Labels with;
    Labels without;
    bool has_children = false;
  };
  struct Candidate {
    Tally tally;
    std::pair<Trace, Trace> parts;
  };
  struct Cell {
    std::pair<Weight, Weight> rank{kRequired, kRequired};
    Candidate best;
  };

  [[nodiscard]] std::size_t row_of(std::int64_t trees) const {
    return static_cast<std::size_t>(
        trees_per_row_ == 1 ? trees : (trees + trees_per_row_ - 1) / trees_per_row_);
  }

  void offer(const Label& a, const Label& b) {
    const Tally tally = a.tally + b.tally;
    if (tally.trees > most_trees_ || !problem_.affords(tally.spent)) return;
    const auto compete = [&](std::size_t index, std::pair<Weight, Weight> rank) {
      Cell& cell = cells_[index];
      if (!(rank < cell.rank)) return;
      if (cell.rank.first == kRequired) filled_.push_back(index);
      cell = {rank, {tally, {a.trace, b.trace}}};
    };
    if (is_closed_ && tally.trees == most_trees_) return compete(0, {tally.missed, tally.spent});
    compete(1, {tally.under(wary_), tally.spent});
    // A row also keeps its leanest label, since required vertices may leave room for no other.
    const std::size_t row = kLoneCells + row_of(tally.trees) * row_length_;
    compete(row,
            {problem_.allowance ? tally.spent : static_cast<Weight>(tally.trees), tally.missed});
    const auto column = static_cast<std::size_t>(
        tally.spent > 0 ? tally.spent / *problem_.allowance * last_column_ + 0.5 : 0);
    compete(row + 1 + column, {tally.under(eager_), tally.missed});
  }

  void offer_each(const Labels& labels, const Label& addition) {
    for (const Label& label : labels) offer(label, addition);
    budget_.spend(2 * labels.size());
  }

  void combine(Labels& sums, const Labels& more, bool has_sums) {
    if (!has_sums) {
      sums = more;
      return;
    }
    for (const Label& label : more) offer_each(sums, label);
    sums = harvest();
  }

  // Empties the cells, and returns those of their labels that no other with as many trees beats.
  [[nodiscard]] Labels harvest() {
    survivors_.clear();
    for (const std::size_t index : filled_)
      survivors_.push_back(std::exchange(cells_[index], {}).best);
    filled_.clear();
    std::ranges::sort(survivors_, {}, [](const Candidate& one) {
      return std::tie(one.tally.trees, one.tally.spent, one.tally.missed, one.parts);
    });
    Labels labels;
    labels.reserve(survivors_.size());
    for (const auto& [tally, parts] : survivors_) {
      if (!labels.empty() && labels.back().tally.trees == tally.trees &&
          labels.back().tally.missed <= tally.missed)
        continue;
      const bool is_join = parts.first != 0 && parts.second != 0;
      labels.push_back(
          {tally, is_join ? static_cast<Trace>(joins_.size()) : parts.first + parts.second});
      if (is_join) joins_.push_back(parts);
    }
    budget_.spend(kHeapSteps * (1 + survivors_.size()));
    return labels;
  }

  [[nodiscard]] std::vector<Vertex> vertices_of(Trace whole) const {
    std::vector<Vertex> vertices;
    for (std::vector<Trace> stack{whole}; !stack.empty();) {
      const Trace trace = stack.back();
      stack.pop_back();
      const Vertex number = (trace - 1) / 2;
      if (trace == 0) continue;
      if (number >= nodes_.size()) {
        stack.insert(stack.end(), {joins_[trace].first, joins_[trace].second});
      } else if (trace == taking(number)) {
        vertices.push_back(nodes_.vertex_of(number));
      } else {
        nodes_.follow_link(number, [&](Vertex v) { vertices.push_back(v); });
      }
    }
    return vertices;
  }

  const LimitedProblem& problem_;
  const KeyForest& nodes_;
  WorkBudget& budget_;
  std::int64_t most_trees_;
  std::int64_t trees_per_row_;
  std::size_t row_length_ = 2;
  double last_column_ = 0;
  Multipliers eager_;
  Multipliers wary_;
  bool is_closed_ = false;  // Whether no tree of the labels on offer will be linked to a parent.
  std::vector<Cell> cells_;
  std::vector<std::size_t> filled_;
  std::vector<Candidate> survivors_;
  std::vector<std::pair<Trace, Trace>> joins_;  // The places of the other traces are unused.
};

}  // namespace

PrunedForest prune_to_limits(const LimitedProblem& problem, const Forest& forest,
                             WorkBudget& budget) {
  const KeyForest nodes(problem, forest);
  budget.spend(4 * forest.vertices.size());
  if (nodes.size() == 0) return {};
  const Multipliers prices = MultiplierSearch(problem, nodes, budget).run();
  return {TreeKnapsack(problem, nodes, prices, budget).run(), prices};
}

}  // namespace orbweave::prize
