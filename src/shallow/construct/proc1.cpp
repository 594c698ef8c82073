#include "shallow/construct/proc1.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <tuple>
#include <vector>

#include "shallow/all_pairs.hpp"
#include "shallow/construct/memo.hpp"
#include "shallow/construct/root_search.hpp"
#include "solve/size_limit.hpp"

namespace orbweave::shallow {
namespace {

struct Shares {
  explicit Shares(const Problem& problem)
      : epsilon(problem.context.epsilon.value_or(0.5)),
        mu(std::pow(static_cast<double>(problem.terminals.size()), epsilon)) {}

  [[nodiscard]] bool is_few(std::size_t count) const {
    return static_cast<double>(count) <= 3 * mu;
  }
  [[nodiscard]] std::size_t of_call(std::size_t count) const {
    return static_cast<std::size_t>(std::ceil(static_cast<double>(count) / (3 * mu)));
  }
  // What a call for `count` covers at least.
  [[nodiscard]] std::size_t covered(std::size_t count) const {
    if (is_few(count)) return count;
    return static_cast<std::size_t>(std::ceil(epsilon * static_cast<double>(count)));
  }

  double epsilon;
  double mu;
};

// The cheapest paths from a root to every vertex.
class RootPaths {
 public:
  RootPaths(const Problem& problem, const std::optional<AllPairs>& pairs, const Root& root)
      : problem_(problem), root_(root) {
    if (!pairs) return;
    for (const Vertex end : root.ends()) rows_.push_back(pairs->row(end));
  }

  [[nodiscard]] Weight distance(Vertex v, Hops hops) const {
    const Weight first = from_end(0, v, hops);
    return root_.ends().size() == 1 ? first : std::min(first, from_end(1, v, hops));
  }

  [[nodiscard]] std::vector<Vertex> path(Vertex v, Hops hops) const {
    const std::size_t end = from_end(0, v, hops) == distance(v, hops) ? 0 : 1;
    if (rows_.empty()) return {root_.vertices[end], v};
    std::vector<Vertex> path = rows_[end].tables->path_back(rows_[end].source, hops, v);
    std::ranges::reverse(path);
    return path;
  }

 private:
  [[nodiscard]] Weight from_end(std::size_t end, Vertex v, Hops hops) const {
    if (!rows_.empty()) return rows_[end].tables->distance(rows_[end].source, hops, v);
    return problem_.plane()->distance(root_.vertices[end], v) + problem_.prices[v];
  }

  const Problem& problem_;
  Root root_;
  std::vector<AllPairs::Row> rows_;
};

class Proc1 {
 public:
  Proc1(const Problem& problem, const TerminalPaths& paths)
      : problem_(problem), paths_(paths), shares_(problem), memo_(problem) {
    const std::size_t terminals = problem.terminals.size();
    if (problem.graph() == nullptr || shares_.is_few(terminals)) return;
    pairs_.emplace(std::make_shared<kernels::HopCosts>(problem.context.team, *problem.graph(),
                                                       problem.prices, kernels::Paid::kOnEntry,
                                                       problem.height - 1));
    const bool needs_one_row = problem.fixed_root && shares_.is_few(shares_.of_call(terminals));
    const solve::SizeLimit size_limit{"proc1", problem.context};
    const double bytes = pairs_->costs().table_bytes(problem.vertex_count());
    if (!needs_one_row &&
        bytes <= problem.context.tuning.construct.most_bytes_of_stored_hop_table &&
        size_limit.fits_in_memory(Memo::with_room(bytes + TerminalPaths::bytes(problem)))) {
      pairs_->store(problem.context.team, problem.context.monitor);
    }
  }

  // The paper's Proc1. Removes what it covers from `uncovered`. Each level of the recursion divides
  // the count by 3 or more.
  // NOLINTBEGIN(misc-no-recursion)
  std::optional<Tree> grow(TerminalSet& uncovered, const Root& root, Hops height, std::size_t count,
                           const kernels::Team& team) {
    if (shares_.is_few(count)) {
      std::optional<Tree> tree = paths_.join_nearest(root, height, uncovered, count);
      if (tree) paths_.cover(*tree, uncovered);
      return tree;
    }
    const RootPaths from_root(problem_, pairs_, root);
    const std::size_t at_first = uncovered.size();
    Tree tree = seed_of(root);
    for (std::size_t done = 0; done < shares_.covered(count); done = at_first - uncovered.size()) {
      const Choice choice =
          best_choice({uncovered, root, height, shares_.of_call(count - done)}, from_root, team);
      if (!choice.branch) return std::nullopt;
      const std::vector<Vertex> path = root.holds(choice.top)
                                           ? std::vector{choice.top}
                                           : from_root.path(choice.top, height - choice.height);
      append_path(problem_, path, tree);
      append_branch(tree, choice.branch->tree, static_cast<Hops>(path.size() - 1));
      paths_.cover(choice.branch->tree, uncovered);
    }
    merge(tree);
    return tree;
  }

 private:
  struct Choice {
    Weight cost = kInfinity;
    Vertex top = kNoVertex;
    Hops height = 0;
    SharedBranch branch;

    void keep_better(const Choice& other) {
      if (std::tie(other.cost, other.top, other.height) < std::tie(cost, top, height))
        *this = other;
    }
  };

  SharedBranch branch_of(const Call& call) {
    return memo_.find_or_grow(call, [&](TerminalSet& left) {
      return grow(left, call.root, call.height, call.wanted, kernels::Team());
    });
  }

  // `own` is the call at the root itself. A tree that covers k terminals costs at least the path to
  // the k-th nearest, which prunes most others.
  Choice best_choice(const Call& own, const RootPaths& from_root, const kernels::Team& team) {
    Choice best;
    if (const SharedBranch branch = branch_of(own)) {
      best = {branch->cost, own.root.vertices[0], own.height, branch};
    }
    const std::size_t least_covered = shares_.covered(own.wanted);
    std::vector<Choice> bests(team.size(), best);
    team.for_each(team.size(), [&](std::size_t lane) {
      Choice& found = bests[lane];
      std::vector<Weight> distances;
      for (std::size_t index = lane; index < problem_.vertex_count(); index += team.size()) {
        const auto top = static_cast<Vertex>(index);
        if (index % 1024 < team.size()) problem_.checkpoint();
        for (Hops height = 1; height < own.height && !own.root.holds(top); ++height) {
          // With fewer hops to spare, it only rises.
          const Weight path = from_root.distance(top, own.height - height);
          if (path == kInfinity || path > found.cost) break;
          paths_.least_distances(top, height, own.uncovered, distances);
          const auto is_near = [&](Weight d) { return path + d <= found.cost * kAboveRounding; };
          if (std::cmp_less(std::ranges::count_if(distances, is_near), least_covered)) continue;
          if (const SharedBranch branch = branch_of({own.uncovered, top, height, own.wanted})) {
            found.keep_better({path + branch->cost, top, height, branch});
          }
        }
      }
    });
    for (const Choice& choice : bests) best.keep_better(choice);
    return best;
  }
  // NOLINTEND(misc-no-recursion)

  const Problem& problem_;
  const TerminalPaths& paths_;
  Shares shares_;
  std::optional<AllPairs> pairs_;
  Memo memo_;
};

// Lemma 4.6, for each call of Alg2.
double proc1_factor(const Problem& problem) {
  const Shares shares(problem);
  const double epsilon = shares.epsilon;
  const double calls =
      std::floor(std::log(static_cast<double>(problem.terminals.size())) / -std::log1p(-epsilon)) +
      1;
  return shares.mu / epsilon * std::pow(3 / (1 - epsilon), 1 / epsilon + 1) * calls;
}

}  // namespace

Construction proc1(const Problem& problem) {
  const TerminalPaths paths(problem);
  Proc1 recursion(problem, paths);
  const double factor = proc1_factor(problem);
  const bool has_factor = TerminalPaths::are_exact(problem) && std::isfinite(factor);
  return best_of_roots(
      problem, paths, has_factor ? std::optional(factor) : std::nullopt,
      [&](const Root& root, TerminalSet uncovered, const kernels::Team& team) {
        const std::size_t count = uncovered.size();
        return recursion.grow(uncovered, root, problem.height, count, team).value();
      });
}

double proc1_steps(const Problem& problem) {
  const Shares shares(problem);
  const auto terminals = static_cast<double>(problem.terminals.size());
  const double tops = 1.0 * problem.vertex_count() * problem.height;
  const double row =
      problem.graph() == nullptr
          ? 0
          : 2.0 * problem.height * static_cast<double>(problem.graph()->edge_count());
  // The choices of the top-level calls, and then those of the calls below each.
  double choices = 0;
  std::size_t count = problem.terminals.size();
  for (std::size_t left = count; !shares.is_few(left); ++choices) {
    left -= shares.covered(shares.of_call(left));
  }
  double steps = shortest_paths_steps(problem);
  while (!shares.is_few(count)) {
    steps += choices * (row + tops * terminals);
    count = shares.of_call(count);
    const std::size_t each = shares.covered(shares.of_call(count));
    choices *=
        tops * std::ceil(static_cast<double>(shares.covered(count)) / static_cast<double>(each));
  }
  return steps;
}

}  // namespace orbweave::shallow
