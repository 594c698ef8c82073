#include "shallow/construct/st.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <tuple>
#include <vector>

#include "kernels/parallel.hpp"
#include "shallow/construct/memo.hpp"
#include "shallow/construct/root_search.hpp"

namespace orbweave::shallow {
namespace {

// The recursion is this deep, and the factor is beyond all use long before.
constexpr Hops kTallestSt = 64;

std::size_t share_of(std::size_t count, Hops height) {
  return (count + height - 1) / height;
}

struct Arc {
  Vertex parent;
  Vertex child;
  Weight cost;
};

// An arc, and the call below it.
struct Pick {
  Weight ratio = kInfinity;
  std::size_t covered = 0;
  Arc arc{};
  Hops height = 0;
  std::size_t wanted = 0;

  void keep_better(const Pick& other) {
    if (std::tie(other.ratio, covered, other.arc.child, other.height, other.wanted, other.arc.cost,
                 other.arc.parent) <
        std::tie(ratio, other.covered, arc.child, height, wanted, arc.cost, arc.parent)) {
      *this = other;
    }
  }
  // No candidate that is bounded above this can win.
  [[nodiscard]] Weight cutoff() const { return ratio * kAboveRounding; }
};

template <typename Rows>
class St {
 public:
  St(const Problem& problem, const Rows& rows, const TerminalPaths& paths)
      : problem_(problem),
        rows_(rows),
        paths_(paths),
        memo_(problem),
        legs_(problem.vertex_count()) {
    kernels::for_indices(problem.context.team, legs_.size(), [&](std::size_t v) {
      if (v % 64 == 0) problem.checkpoint();
      rows.for_each_edge(static_cast<Vertex>(v), kInfinity, [&](Vertex u, Weight weight) {
        if (paths.place_of(u) != kNoVertex) legs_[v].emplace_back(weight, paths.place_of(u));
      });
      legs_[v].shrink_to_fit();
      std::ranges::sort(legs_[v]);
    });
  }

  // The paper's ST, for a height of 2 or more. Removes what it covers from `uncovered`.
  // NOLINTNEXTLINE(misc-no-recursion): no deeper than kTallestSt.
  std::optional<Tree> grow(TerminalSet& uncovered, const Root& root, Hops height,
                           std::size_t wanted, const kernels::Team& team) {
    const std::size_t most_left = uncovered.size() - wanted;
    Tree tree = seed_of(root);
    for (paths_.cover(tree, uncovered); uncovered.size() > most_left;) {
      const Pick pick = best_pick(uncovered, root, height, wanted, team);
      if (pick.covered == 0) return std::nullopt;
      append_pick(pick, uncovered, tree);
      paths_.cover(tree, uncovered);
    }
    merge(tree);
    return tree;
  }

 private:
  // NOLINTBEGIN(misc-no-recursion)
  SharedBranch branch_at(const TerminalSet& uncovered, Vertex top, Hops height,
                         std::size_t wanted) {
    return memo_.find_or_grow({uncovered, top, height, wanted}, [&](TerminalSet& left) {
      return grow(left, top, height, wanted, kernels::Team());
    });
  }

  // The low heights are cheap, and go first to set the ratio that prunes the others.
  Pick best_pick(const TerminalSet& uncovered, const Root& root, Hops height, std::size_t wanted,
                 const kernels::Team& team) {
    Pick best;
    std::vector<Arc> arcs;
    Weight limit = kInfinity;
    // A call overshoots by less than `wanted` at each height.
    const auto most_covered = static_cast<double>((wanted - 1) * (height - 1) + 1);
    for (const Vertex parent : root.ends()) {
      rows_.for_each_edge(parent, limit, [&](Vertex child, Weight weight) {
        if (root.holds(child)) return;
        const Arc arc{parent, child, weight + problem_.prices[child]};
        consider_stars(uncovered, arc, wanted, best);
        limit = best.cutoff() * most_covered;
        if (height > 2) arcs.push_back(arc);
      });
    }
    if (arcs.empty()) return best;

    std::ranges::sort(arcs, {}, &Arc::cost);
    std::vector<Pick> bests(team.size(), best);
    team.for_each(team.size(), [&](std::size_t lane) {
      std::vector<Weight> distances;
      for (Hops below = 2; below < height; ++below) {
        for (std::size_t index = lane; index < arcs.size(); index += team.size()) {
          consider_calls(uncovered, arcs[index], below, wanted, distances, bests[lane]);
        }
      }
    });
    for (const Pick& pick : bests) best.keep_better(pick);
    return best;
  }

  // A tree that covers k terminals costs at least the path to the k-th nearest.
  void consider_calls(const TerminalSet& uncovered, const Arc& arc, Hops height,
                      std::size_t most_wanted, std::vector<Weight>& distances, Pick& best) {
    paths_.least_distances(arc.child, height, uncovered, distances);
    std::ranges::sort(distances);
    for (std::size_t wanted = 1; wanted <= std::min(most_wanted, distances.size()); ++wanted) {
      const std::size_t most_covered = std::min((wanted - 1) * height + 1, distances.size());
      std::size_t count = wanted;
      while (count <= most_covered &&
             arc.cost + distances[count - 1] > best.cutoff() * static_cast<double>(count)) {
        ++count;
      }
      if (count > most_covered) continue;
      if (const SharedBranch branch = branch_at(uncovered, arc.child, height, wanted)) {
        const Weight ratio = (arc.cost + branch->cost) / static_cast<double>(branch->covered);
        best.keep_better({ratio, branch->covered, arc, height, wanted});
      }
    }
  }

  void append_pick(const Pick& pick, const TerminalSet& uncovered, Tree& tree) {
    const Vertex child = pick.arc.child;
    tree.push_back({child, pick.arc.parent, 1, pick.arc.cost});
    if (pick.height > 1) {
      return append_branch(tree, branch_at(uncovered, child, pick.height, pick.wanted)->tree, 1);
    }
    std::size_t count = uncovered.holds(paths_.place_of(child)) ? 1 : 0;
    for (auto leg = legs_[child].begin(); count < pick.covered; ++leg) {
      if (!uncovered.holds(leg->second)) continue;
      tree.push_back({problem_.terminals[leg->second], child, 2, leg->first});
      ++count;
    }
  }
  // NOLINTEND(misc-no-recursion)

  // At heights 0 and 1, each call is a prefix of the child's one sorted list.
  void consider_stars(const TerminalSet& uncovered, const Arc& arc, std::size_t most_wanted,
                      Pick& best) const {
    std::size_t count = 0;
    if (uncovered.holds(paths_.place_of(arc.child)))
      best.keep_better({arc.cost, ++count, arc, 0, 1});
    Weight total = arc.cost;
    for (const auto& [weight, place] : legs_[arc.child]) {
      if (count == most_wanted || weight > best.cutoff()) return;
      if (!uncovered.holds(place)) continue;
      total += weight;
      const auto share = static_cast<double>(++count);
      if (total <= best.cutoff() * share) best.keep_better({total / share, count, arc, 1, count});
    }
  }

  const Problem& problem_;
  const Rows& rows_;
  const TerminalPaths& paths_;
  Memo memo_;
  // For each vertex, its edges to terminals and their places, in ascending order.
  std::vector<std::vector<std::pair<Weight, Vertex>>> legs_;
};

// Theorem 3.4 leaves out the q that its proof has. The proof's q ln (terminals) calls are too few
// only for two or three terminals.
double st_factor(const Problem& problem) {
  double calls = 0;
  for (std::size_t left = problem.terminals.size(); left > 0; ++calls) {
    left -= share_of(left, problem.height);
  }
  return std::numbers::e * std::exp2(problem.height - 1) *
         std::max(calls, problem.height * std::log(static_cast<double>(problem.terminals.size())));
}

}  // namespace

Construction st(const Problem& problem) {
  // There ST takes each terminal's lightest edge, as SP does.
  if (problem.height == 1) return shortest_paths(problem);
  const TerminalPaths paths(problem);
  const auto run = [&](const auto& rows) {
    St recursion(problem, rows, paths);
    const auto call = [&](const Root& root, TerminalSet uncovered, const kernels::Team& team) {
      const std::size_t wanted = share_of(uncovered.size(), problem.height);
      return recursion.grow(uncovered, root, problem.height, wanted, team).value();
    };
    return best_of_roots(problem, paths, st_factor(problem), call);
  };
  return std::visit(run, problem.rows);
}

// A pick at one height makes calls for each child and number wanted. Each call picks once among the
// same terminals, and again among fewer; but no set and vertex is worked on twice for one number.
double st_steps(const Problem& problem) {
  if (problem.height == 1) return shortest_paths_steps(problem);
  if (problem.height > kTallestSt) return kInfinity;
  const auto terminals = static_cast<double>(problem.terminals.size());
  const auto wanted = static_cast<double>(share_of(problem.terminals.size(), problem.height));
  const double degree = problem.degree_at_edge();
  const double later_picks = wanted * (wanted - 1) / 4;
  double sets = terminals;
  double picks = terminals;
  double steps = 0;
  for (Hops height = problem.height; height > 2; --height) {
    constexpr double kStepsPerCall = 50;
    steps += picks * degree * (height - 2) * (terminals + wanted * kStepsPerCall);
    sets = std::min(std::exp2(terminals), sets + picks * degree * later_picks);
    picks =
        std::min(picks * degree * (wanted + later_picks), sets * problem.vertex_count() * wanted);
  }
  return steps + picks * degree * std::min(wanted, degree);
}

double st_bytes(const Problem& problem) {
  constexpr double kBytesPerLeg = 16;
  double legs = 0;
  for (const Vertex v : problem.terminals) {
    legs += std::visit([v](const auto& rows) { return rows.degree(v); }, problem.rows);
  }
  return problem.height == 1 ? 0 : kBytesPerLeg * legs;
}

}  // namespace orbweave::shallow
