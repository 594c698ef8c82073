#include "domination/reduce/subsumption.hpp"

#include <algorithm>
#include <atomic>
#include <tuple>
#include <utility>
#include <vector>

#include "domination/chunks.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

class SupersetFinder {
 public:
  explicit SupersetFinder(const DominationView& view) : view_(view) {}

  // Calls `accept` on the other vertices that `suit`, and that dominate every vertex that `v`
  // dominates and that `matters`, until it returns true.
  template <typename Matters, typename Suits, typename Accept>
  void find(Vertex v, const Matters& matters, const Suits& suits, const Accept& accept) {
    constexpr std::size_t kMostTestsPerArc = 24;
    needed_.clear();
    view_.for_around(v, [&](Vertex u) {
      if (matters(u)) needed_.push_back({degree(u), u});
    });
    if (needed_.empty()) return;
    // Most vertices fail the first comparison, so it should read a short row.
    std::ranges::partial_sort(needed_,
                              needed_.begin() + std::min<std::ptrdiff_t>(2, std::ssize(needed_)));
    std::size_t tests = kMostTestsPerArc * (degree(v) + 1);
    const bool has_pivot = needed_.front().first <= degree(v) + tests / 4;
    const auto untested = std::span(needed_).subspan(has_pivot ? 1 : 0);

    bool is_done = false;
    view_.for_around(has_pivot ? needed_.front().second : v, [&](Vertex other) {
      if (is_done || other == v || !suits(other)) return;
      const bool is_superset = std::ranges::all_of(untested, [&](const auto& entry) {
        const Vertex u = entry.second;
        return tests > 0 &&
               (--tests, u == other || std::ranges::binary_search(view_.neighbours(u), other));
      });
      is_done = is_superset && accept(other);
    });
  }

 private:
  [[nodiscard]] Vertex degree(Vertex v) const { return kernels::degree(view_.rows, v); }

  const DominationView& view_;
  std::vector<std::pair<Vertex, Vertex>> needed_;  // Each after its degree.
};

// Calls `test(v, finder)` for each vertex, or for those that it reaches before a stop.
template <typename Test>
void test_vertices(const DominationView& view, WorkBudget& budget, const Test& test) {
  const kernels::RowBlocks blocks(view.rows.offsets, kernels::kBlockSize);
  const runtime::Monitor& monitor = budget.context().monitor;
  budget.team().for_each(blocks.count(), [&](std::size_t block) {
    if (monitor.stop_reason()) return;
    SupersetFinder finder(view);
    for (Vertex v = blocks.begin(block), end = blocks.begin(block + 1); v < end; ++v)
      test(v, finder);
  });
  budget.spend(4 * view.size());
}

// Whether `has_superset(v, finder)` for some vertex of a sample. A test that fails on all of them
// would change too few vertices to pay for a rebuild.
template <typename HasSuperset>
bool is_promising(const DominationView& view, WorkBudget& budget, const HasSuperset& has_superset) {
  constexpr std::size_t kSampleSize = 16'384;
  if (view.vertex_count() <= 4 * kSampleSize) return true;
  const kernels::Random random(budget.random().next());
  const Chunks chunks(kSampleSize);
  std::atomic<bool> is_found = false;
  budget.team().for_each(chunks.count(), [&](std::size_t chunk) {
    SupersetFinder finder(view);
    for (std::size_t index = chunks.begin(chunk); index < chunks.begin(chunk + 1) && !is_found;
         ++index) {
      if (has_superset(static_cast<Vertex>(random.fork(index).below(view.vertex_count())), finder))
        is_found = true;
    }
  });
  return is_found;
}

// For each vertex, for how many roles around it `holds` is true.
template <typename Holds>
kernels::PageVector<Vertex> count_roles(const DominationView& view, const kernels::Team& team,
                                        const Holds& holds) {
  kernels::PageVector<Vertex> counts(view.vertex_count());
  kernels::for_rows(team, view.rows.offsets, [&](Vertex v) {
    counts[v] = view.count_around(v, [&](Vertex u) { return holds(view.roles[u]); });
  });
  return counts;
}

}  // namespace

kernels::PageVector<Vertex> find_substitutes(const DominationView& view, WorkBudget& budget) {
  const auto substitute = [&](Vertex v, SupersetFinder& finder, const auto& wins_tie) {
    Vertex found = kNoVertex;
    if (!view.roles[v].candidate || view.roles[v].forced) return found;
    finder.find(
        v, [&](Vertex u) { return view.roles[u].target || (view.roles[u].candidate && u != v); },
        [&](Vertex u) { return view.roles[u].candidate; },
        [&](Vertex u) {
          if (view.weight(u) < view.weight(v) || (view.weight(u) == view.weight(v) && wins_tie(u)))
            found = u;
          return found != kNoVertex;
        });
    return found;
  };
  const auto has_substitute = [&](Vertex v, SupersetFinder& finder) {
    return substitute(v, finder, [](Vertex /*u*/) { return true; }) != kNoVertex;
  };
  if (!is_promising(view, budget, has_substitute)) return {};

  const auto uses =
      count_roles(view, budget.team(), [](Role role) { return role.target || role.candidate; });
  auto substitutes = kernels::filled(budget.team(), view.vertex_count(), kNoVertex);
  test_vertices(view, budget, [&](Vertex v, SupersetFinder& finder) {
    substitutes[v] = substitute(v, finder, [&](Vertex u) {
      return view.roles[u].forced || std::tie(uses[u], u) > std::tie(uses[v], v);
    });
  });
  return substitutes;
}

kernels::Flags find_implied_targets(const DominationView& view, WorkBudget& budget) {
  const auto for_implied = [&](Vertex v, SupersetFinder& finder, const auto& accept) {
    if (!view.roles[v].target) return;
    finder.find(
        v, [&](Vertex u) { return view.roles[u].candidate; },
        [&](Vertex u) { return view.roles[u].target; }, accept);
  };
  const auto implies_another = [&](Vertex v, SupersetFinder& finder) {
    bool is_found = false;
    for_implied(v, finder, [&](Vertex /*u*/) { return is_found = true; });
    return is_found;
  };
  if (!is_promising(view, budget, implies_another)) return {};

  const auto choices = count_roles(view, budget.team(), [](Role role) { return role.candidate; });
  kernels::Flags implied = kernels::flags_of(budget.team(), view.vertex_count(), {});
  test_vertices(view, budget, [&](Vertex v, SupersetFinder& finder) {
    for_implied(v, finder, [&](Vertex u) {
      if (std::tie(choices[u], u) > std::tie(choices[v], v)) kernels::store_relaxed(implied[u], 1);
      return false;
    });
  });
  return implied;
}

}  // namespace orbweave::domination
