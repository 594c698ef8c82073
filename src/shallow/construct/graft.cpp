#include "shallow/construct/graft.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <mutex>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

#include "kernels/random.hpp"
#include "orbweave/error.hpp"
#include "shallow/breadth_first.hpp"
#include "shallow/centres.hpp"
#include "shallow/construct/batch_graft.hpp"
#include "shallow/construct/point_graft.hpp"
#include "shallow/search/cheapest_parents.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {
namespace {

class Grafting {
 public:
  // `guide` has each vertex's parent in the loose tree: itself at the top, and kNoVertex outside.
  Grafting(const Problem& problem, std::span<const Vertex> guide, const Recipe& recipe)
      : problem_(problem),
        rows_{*problem.graph()},
        recipe_(recipe),
        places_(problem.vertex_count()) {
    const kernels::PageVector<Hops> floors = hops_from(rows_.graph, recipe.root);
    for (Vertex v = 0; v < places_.size(); ++v)
      places_[v] = {.floor = floors[v], .guide = guide[v]};
    for (const Vertex end : recipe.root.ends()) places_[end].floor = places_[end].level = 0;
  }

  Tree run() && {
    const std::vector<Vertex> order = recipe_.draw_order(problem_);
    const auto count = static_cast<double>(order.size());
    const double arcs = 1.0 * problem_.vertex_count() * static_cast<double>(rows_.scan_cost());
    std::size_t rank = 0;
    for (const Vertex terminal : order) {
      ++rank;
      const Place& place = places_[terminal];
      if (place.level != kOutside) continue;
      // The i-th search should need about 1/i of the graph.
      join(terminal, recipe_.deadline(problem_, rank, place.floor),
           static_cast<std::size_t>(2 * arcs / static_cast<double>(rank) +
                                    (8 * arcs + kFreeSteps) / count));
    }
    Tree tree = paid_seed_of(problem_, recipe_.root);
    for (const Vertex v : members_) {
      const Place& place = places_[v];
      tree.push_back(
          {v, place.parent, place.level, rows_.weight(v, place.parent) + problem_.prices[v]});
    }
    merge(tree);
    return tree;
  }

 private:
  static constexpr Hops kOutside = std::numeric_limits<Hops>::max() / 2;
  static constexpr double kFreeSteps = 1e6;

  struct Place {
    Hops floor;  // The fewest hops from the root.
    Hops level = kOutside;
    Vertex parent = kNoVertex;
    Vertex guide;
    // The path down to the terminal that last reached it.
    Vertex terminal = kNoVertex;
    Vertex below = kNoVertex;
    Weight cost = 0;
  };

  struct Label {
    Weight cost;
    Hops hops;
    Vertex vertex;

    friend auto operator<=>(const Label&, const Label&) = default;
  };

  // The top edge of a path that reaches the tree in time.
  struct Joint {
    Weight cost = kInfinity;
    Vertex above = kNoVertex;
    Vertex below = kNoVertex;
  };

  // Dijkstra's search up from the terminal, for at most `steps`.
  void join(Vertex terminal, Hops deadline, std::size_t steps) {
    Joint best;
    labels_ = {};
    labels_.push({0, 0, terminal});
    places_[terminal].terminal = terminal;
    places_[terminal].below = kNoVertex;
    places_[terminal].cost = 0;
    std::size_t spent = 0;
    while (!labels_.empty() && labels_.top().cost < best.cost && (spent < steps || spent == 0)) {
      const Label label = labels_.top();
      labels_.pop();
      if (label.cost > places_[label.vertex].cost) continue;
      // The last row may overshoot. But if every search came to a hub, they would take quadratic
      // time.
      if (spent > 0 && rows_.degree(label.vertex) > steps && spent_ > allowed_) continue;
      spent += rows_.degree(label.vertex);
      extend(label, terminal, deadline, best);
    }
    spent_ += spent;
    allowed_ += steps;
    if (best.above == kNoVertex) best = climb(terminal, deadline);
    for (Vertex above = best.above, v = best.below; v != kNoVertex; v = places_[v].below) {
      if (places_[v].level == kOutside) members_.push_back(v);
      places_[v].parent = above;
      places_[v].level = places_[above].level + 1;
      above = v;
    }
    if ((unchecked_ += spent) > std::max<std::size_t>(4 * members_.size(), 64)) tighten_levels();
  }

  void extend(const Label& label, Vertex terminal, Hops deadline, Joint& best) {
    const Vertex v = label.vertex;
    const Place& from = places_[v];
    const Weight price = from.level == kOutside ? problem_.prices[v] : 0;
    const Weight base = label.cost + price * (from.guide != kNoVertex ? recipe_.discount : 1);
    const Hops hops = label.hops + 1;
    Weight limit = kInfinity;
    rows_.for_each_edge(v, limit, [&](Vertex u, Weight weight) {
      Place& to = places_[u];
      const Weight cost = base + weight * (from.guide == u || to.guide == v ? recipe_.discount : 1);
      if (cost >= best.cost || to.floor + hops > deadline) return;
      if (to.level + hops <= deadline) {
        best = {cost, u, v};
        limit = (cost - base) / recipe_.discount;
      } else if (to.terminal != terminal || cost < to.cost) {
        to.terminal = terminal;
        to.below = v;
        to.cost = cost;
        labels_.push({cost, hops, u});
      }
    });
  }

  // For a search that ran out of steps: straight towards the root, by the cheapest edges.
  Joint climb(Vertex terminal, Hops deadline) {
    Vertex v = terminal;
    for (Hops hops = 1;; ++hops) {
      Joint step;
      rows_.for_each_edge(v, kInfinity, [&](Vertex u, Weight weight) {
        const Weight cost = weight + (places_[u].level == kOutside ? problem_.prices[u] : 0);
        if (places_[u].floor < places_[v].floor && cost < step.cost) step = {cost, u, v};
      });
      if (places_[step.above].level + hops <= deadline) return step;
      places_[step.above].below = v;
      v = step.above;
    }
  }

  // A vertex that was hung higher takes its subtree along.
  void tighten_levels() {
    unchecked_ = 0;
    problem_.checkpoint();
    for (const Vertex v : members_) places_[v].level = kOutside;
    std::vector<Vertex> chain;
    for (Vertex v : members_) {
      for (; places_[v].level == kOutside; v = places_[v].parent) chain.push_back(v);
      for (; !chain.empty(); chain.pop_back()) {
        places_[chain.back()].level = places_[places_[chain.back()].parent].level + 1;
      }
    }
  }

  const Problem& problem_;
  GraphRows rows_;
  Recipe recipe_;
  std::vector<Place> places_;
  std::vector<Vertex> members_;  // Of the tree, but for the root.
  std::priority_queue<Label, std::vector<Label>, std::greater<>> labels_;
  std::size_t unchecked_ = 0;  // Steps since the levels were last made tight.
  std::size_t spent_ = 0;      // By all searches so far.
  std::size_t allowed_ = 0;
};

// Merged and pruned. Only among points does it use the team.
Tree run_recipe(const Problem& problem, std::span<const Vertex> guide, const Recipe& recipe,
                const kernels::Team& team) {
  Tree tree = problem.graph() != nullptr ? Grafting(problem, guide, recipe).run()
                                         : graft_points(problem, guide, recipe, team);
  prune(problem, tree, team);
  // The pipeline does that for the best of the runs.
  if (!problem.has_many_points()) take_cheapest_parents(problem, tree, recipe.random.fork(0));
  return tree;
}

class Grafter {
 public:
  Grafter(const Problem& problem, const Groundwork& groundwork)
      : problem_(problem), guide_(problem.vertex_count(), kNoVertex), roots_{groundwork.centre} {
    if (groundwork.loose_tree.empty()) return;
    const Vertex top = problem.fixed_root.value_or(problem.terminals.front());
    for (const Node& node : hang(problem, groundwork.loose_tree, top)) {
      guide_[node.vertex] = node.vertex == top ? top : node.parent;
    }
    fitting_ = hang_if_shallow(problem, groundwork.loose_tree);
  }

  [[nodiscard]] const std::optional<Tree>& fitting_tree() const { return fitting_; }

  void try_roots(std::vector<Root> roots) { roots_ = std::move(roots); }

  [[nodiscard]] Tree run(std::size_t index) const {
    constexpr std::array<std::pair<double, double>, 4> kSettings{
        {{0.3, 1}, {1, 1}, {0.1, 0.4}, {0.6, 0}}};
    const auto [discount, caution] = kSettings[index % kSettings.size()];
    const Recipe recipe{roots_[index / kSettings.size() % roots_.size()], discount, caution,
                        kernels::Random(problem_.context.seed).fork(index)};
    return run_recipe(problem_, guide_, recipe,
                      problem_.has_many_points() ? problem_.context.team : kernels::kOneThread);
  }

 private:
  const Problem& problem_;
  std::vector<Vertex> guide_;
  std::vector<Root> roots_;
  std::optional<Tree> fitting_;
};

// About what one run takes.
double steps_of_run(const Problem& problem) {
  const auto terminals = static_cast<double>(problem.terminals.size());
  if (problem.graph() == nullptr)
    return problem.vertex_count() +
           (terminals + 8) * std::min(100.0 + problem.vertex_count(), 1500.0);
  return 20 * static_cast<double>(problem.graph()->edge_count() + problem.vertex_count());
}

Construction best_of_runs(const Problem& problem, const Groundwork& groundwork) {
  Grafter grafter(problem, groundwork);
  if (grafter.fitting_tree()) return {.answer = *grafter.fitting_tree()};
  const std::size_t runs = affordable_grafts(problem);
  if (runs >= 8) grafter.try_roots(central_roots(problem, groundwork.centre, runs / 8));

  problem.context.monitor.report({"grafting", 0});
  Construction best;
  std::pair<Weight, std::size_t> best_rank{kInfinity, 0};
  std::mutex mutex;
  best.stop = problem.context.monitor.attempt([&] {
    (problem.has_many_points() ? kernels::kOneThread : problem.context.team)
        .for_each(runs, [&](std::size_t index) {
          if (index > 0) problem.checkpoint();
          Tree tree = grafter.run(index);
          const std::pair rank(cost_of(tree), index);
          const std::scoped_lock lock(mutex);
          if (rank > best_rank) return;
          best_rank = rank;
          best.answer = std::move(tree);
        });
  });
  if (best.answer.empty()) problem.context.monitor.give_up(best.stop.value());
  if (!best.stop) best.stop = problem.context.monitor.stop_reason();
  return best;
}

}  // namespace

Construction graft(const Problem& problem, const Groundwork& groundwork) {
  if (!problem.grafts_in_batches()) return best_of_runs(problem, groundwork);
  problem.context.monitor.report({"grafting", 0});
  Construction built{.answer = batch_graft(problem, groundwork)};
  // Each shortcut is chosen for one terminal, so all may shun a costly path that they could share.
  // The runs search in another way, and are worth their time if so much may have been lost.
  constexpr Weight kMostRatio = 2;
  const Weight cost = cost_of(built.answer);
  if (cost <= kMostRatio * groundwork.loose_cost) return built;
  const std::optional<Status> stop = problem.context.monitor.attempt([&] {
    Construction other = best_of_runs(problem, groundwork);
    built.stop = other.stop;
    if (cost_of(other.answer) < cost) built.answer = std::move(other.answer);
  });
  if (stop) built.stop = stop;
  return built;
}

std::size_t affordable_grafts(const Problem& problem) {
  constexpr double kMostRuns = 512;
  const double steps = problem.share * problem.context.tuning.construct.steps_of_grafts;
  return static_cast<std::size_t>(std::clamp(steps / steps_of_run(problem), 4.0, kMostRuns));
}

Tree graft_at(const Problem& problem, const Root& root, kernels::Random random) {
  const std::vector<Vertex> no_guide(problem.vertex_count(), kNoVertex);
  const Recipe recipe{root, 1, random.fraction(), random};
  return run_recipe(problem, no_guide, recipe, kernels::kOneThread);
}

Tree graft_once(const Problem& problem, const Groundwork& groundwork) {
  if (problem.grafts_in_batches()) return batch_graft(problem, groundwork);
  const Grafter grafter(problem, groundwork);
  return grafter.fitting_tree() ? *grafter.fitting_tree() : grafter.run(0);
}

}  // namespace orbweave::shallow
