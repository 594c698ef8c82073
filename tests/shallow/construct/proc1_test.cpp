#include <cmath>

#include "tests/shallow/construct/literal.hpp"

namespace orbweave::shallow::literal {
namespace {

class PaperProc1 {
 public:
  PaperProc1(const Case& drawn, double epsilon)
      : drawn_(drawn), epsilon_(epsilon), mu_(std::pow(drawn.terminals.size(), epsilon)) {}

  std::optional<Tree> sp(const Set& root, const Set& uncovered, Hops height, std::size_t t) {
    std::vector<std::pair<Weight, const Tree*>> nearest;
    for (const auto& [v, path] : paths(root, height)) {
      if (uncovered.contains(v)) nearest.emplace_back(weight_of(path), &path);
    }
    if (nearest.size() < t) return std::nullopt;
    std::ranges::sort(nearest);
    Tree tree = seed(root);
    for (std::size_t index = 0; index < t; ++index) merge_into(tree, *nearest[index].second, 0);
    return tree;
  }

  // NOLINTNEXTLINE(misc-no-recursion)
  std::optional<Tree> proc1(const Set& root, Set uncovered, Hops height, std::size_t count) {
    auto t = static_cast<double>(count);
    if (t <= 3 * mu_) return sp(root, uncovered, height, count);
    Tree tree = seed(root);
    for (const double t0 = t; t0 - t < t0 * epsilon_;) {
      const auto share = static_cast<std::size_t>(std::ceil(t / (3 * mu_)));
      std::optional<Tree> best = proc1(root, uncovered, height, share);
      if (!best) return std::nullopt;
      Tree best_path;
      std::tuple<Weight, Vertex, Hops> best_rank(weight_of(*best), *root.begin(), height);
      for (Hops below = 1; below < height; ++below) {
        for (const auto& [w, path] : paths(root, height - below)) {
          const auto subtree =
              root.contains(w) ? std::nullopt : proc1({w}, uncovered, below, share);
          if (!subtree) continue;
          const std::tuple rank(weight_of(path) + weight_of(*subtree), w, below);
          if (rank >= best_rank) continue;
          best_rank = rank;
          best = subtree;
          best_path = path;
        }
      }
      merge_into(tree, best_path, 0);
      merge_into(tree, *best, static_cast<Hops>(best_path.size()));
      t -= static_cast<double>(cover(*best, uncovered));
    }
    return tree;
  }

 private:
  using Paths = std::map<Vertex, Tree>;

  // The lightest path of at most `hops` edges to each vertex that has one, without its start.
  // NOLINTNEXTLINE(misc-no-recursion)
  const Paths& paths(const Set& root, Hops hops) {
    if (const auto found = paths_.find({root, hops}); found != paths_.end()) return found->second;
    Paths lightest;
    for (const Vertex end : root) lightest[end];
    if (hops > 0) {
      lightest = paths(root, hops - 1);
      for (const auto& [u, before] : paths(root, hops - 1)) {
        for (const Vertex v : drawn_.graph.neighbours(u)) {
          if (lightest.contains(v) &&
              weight_of(lightest[v]) <= weight_of(before) + drawn_.arc(u, v))
            continue;
          lightest[v] = before;
          lightest[v][v] = {static_cast<Hops>(before.size() + 1), drawn_.arc(u, v), u};
        }
      }
    }
    return paths_[{root, hops}] = lightest;
  }

  const Case& drawn_;
  double epsilon_;
  double mu_;
  std::map<std::pair<Set, Hops>, Paths> paths_;
};

TEST(Proc1, CostsWhatTheLiteralRecursionDoes) {
  int solved = 0;
  for (std::uint64_t index = 0; index < 45 && !HasFailure(); ++index) {
    SCOPED_TRACE(index);
    // At 0.1, the calls below the top recurse too.
    const double epsilon = std::array{0.1, 0.3, 0.5}[index % 3];
    const Case drawn = random_case(index, 20, 14 + static_cast<Vertex>(index % 4));
    const auto kind = static_cast<Hops>(index % 5);
    const HopLimit limit = kind < 2 ? HopLimit(MaxDiameter{6 + kind}) : MaxHeight{0, kind + 1};
    PaperProc1 paper(drawn, epsilon);
    const Weight expected = drawn.best_cost(limit, [&](const Set& root, Hops height) {
      return drawn.cost_from(root, [&](const Set& uncovered) {
        return paper.proc1(root, uncovered, height, uncovered.size());
      });
    });
    Options options{.algorithm = "proc1", .epsilon = epsilon};
    // That leaves room for the terminals' rows alone.
    if (index % 2 == 1) options.memory_limit = 18'000;
    solved += expect_cost(drawn, limit, options, expected) ? 1 : 0;
  }
  EXPECT_GT(solved, 30);
}

TEST(ShortestPaths, CostsWhatTheLiteralSpDoes) {
  int solved = 0;
  for (std::uint64_t index = 0; index < 60 && !HasFailure(); ++index) {
    SCOPED_TRACE(index);
    const Case drawn = random_case(index, 14, 6);
    const MaxDiameter limit{2 + static_cast<Hops>(index % 7)};
    PaperProc1 paper(drawn, 0.5);
    const Weight expected = drawn.best_cost(limit, [&](const Set& root, Hops height) {
      return drawn.cost_from(root, [&](const Set& uncovered) {
        return paper.sp(root, uncovered, height, uncovered.size());
      });
    });
    solved += expect_cost(drawn, limit, {.algorithm = "shortest-paths"}, expected) ? 1 : 0;
  }
  EXPECT_GT(solved, 40);
}

}  // namespace
}  // namespace orbweave::shallow::literal
