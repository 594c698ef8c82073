#include "domination/reduce/reduced_instance.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "kernels/depth_first.hpp"
#include "kernels/disjoint_sets.hpp"
#include "kernels/groups.hpp"
#include "runtime/assert.hpp"

namespace orbweave::domination {
namespace {

// Which vertices and edges a rebuild keeps, and which vertices it merges.
class Contraction {
 public:
  explicit Contraction(const DominationView& view)
      : view_(view), merged_(view.vertex_count()), anchor_(view.vertex_count(), kNoVertex) {
    for (Vertex v = 0; v < view.vertex_count(); ++v) {
      if (!view.roles[v].forced) continue;
      for (const Vertex u : view.neighbours(v)) {
        if (view.roles[u].forced) merged_.unite(u, v);
      }
    }
    // Each vertex adjacent to forced ones notes the largest group of them.
    std::vector<Vertex> sizes(view.vertex_count());
    for (Vertex v = 0; v < view.vertex_count(); ++v) ++sizes[merged_.find(v)];
    for (Vertex v = 0; v < view.vertex_count(); ++v) {
      if (!view.roles[v].forced) continue;
      const Vertex group = merged_.find(v);
      for (const Vertex u : view.neighbours(v)) {
        if (view.roles[u].forced) continue;
        if (anchor_[u] == kNoVertex || sizes[group] > sizes[anchor_[u]]) anchor_[u] = group;
      }
    }
  }

  [[nodiscard]] Vertex group_of(Vertex v) { return merged_.find(v); }

  [[nodiscard]] bool keeps(Vertex u, Vertex v) const {
    const Role a = view_.roles[u];
    const Role b = view_.roles[v];
    if ((a.candidate && b.target) || (a.target && b.candidate)) return true;
    return a.candidate && b.candidate && (anchor_[u] == kNoVertex || anchor_[u] != anchor_[v]);
  }

  // Numbers the groups that kept edges join to `start`, in the order of their lowest vertices.
  // Returns how many there are.
  Vertex number_from(Vertex start, std::vector<Vertex>& numbers) {
    std::vector<bool> reached(view_.vertex_count());
    reached[start] = true;
    for (std::vector<Vertex> open{start}; !open.empty();) {
      const Vertex v = open.back();
      open.pop_back();
      for (const Vertex u : view_.neighbours(v)) {
        if (reached[u] || !keeps(u, v)) continue;
        reached[u] = true;
        open.push_back(u);
      }
    }
    numbers.assign(view_.vertex_count(), kNoVertex);
    Vertex count = 0;
    for (Vertex v = 0; v < view_.vertex_count(); ++v) {
      if (!reached[v]) continue;
      if (numbers[group_of(v)] == kNoVertex) numbers[group_of(v)] = count++;
      numbers[v] = numbers[group_of(v)];
    }
    return count;
  }

 private:
  const DominationView& view_;
  kernels::DisjointSets merged_;
  std::vector<Vertex> anchor_;
};

}  // namespace

ReducedInstance::ReducedInstance(const Problem& problem, std::span<const Vertex> set)
    : rows_(problem.graph.csr()),
      roles_(problem.weights.size(), {.target = problem.targets.empty(), .candidate = true}),
      in_set_(roles_.size()),
      origins_(roles_.size()) {
  own_.vertex_weights.assign(problem.weights.begin(), problem.weights.end());
  rows_.vertex_weights = own_.vertex_weights;
  for (const Vertex v : problem.targets) roles_[v].target = true;
  for (const Vertex v : set) in_set_[v] = true;
  std::iota(origins_.begin(), origins_.end(), Vertex{0});
}

void ReducedInstance::force(Vertex v) {
  roles_[v].forced = true;
  fixed_cost_ += std::exchange(own_.vertex_weights[v], 0);
  view().for_around(v, [&](Vertex u) { roles_[u].target = false; });
}

std::size_t ReducedInstance::force_vertices(WorkBudget& budget) {
  const DominationView now = view();
  std::vector<Vertex> required;
  for (Vertex v = 0; v < now.vertex_count(); ++v) {
    if (roles_[v].target || roles_[v].forced) required.push_back(v);
  }
  const std::vector<bool> cuts = kernels::cut_vertices(kernels::Team(), rows_, required);
  const std::size_t before = fixed_.size();
  const auto take = [&](Vertex v) {
    if (roles_[v].forced) return;
    budget.count(Counter::kForcedVertices);
    force(v);
    fixed_.push_back(origins_[v]);
  };
  for (Vertex v = 0; v < now.vertex_count(); ++v) {
    if (cuts[v]) take(v);
  }
  for (const Vertex v : required) {
    std::size_t count = 0;
    Vertex last = kNoVertex;
    now.for_around(v, [&](Vertex u) {
      if (!roles_[u].candidate) return;
      ++count;
      last = u;
    });
    if (roles_[v].target && count == 1) take(last);
  }
  budget.spend(4 * now.size());
  return fixed_.size() - before;
}

bool ReducedInstance::is_equal_or_adjacent(Vertex a, Vertex b) const {
  if (view().neighbours(a).size() > view().neighbours(b).size()) std::swap(a, b);
  return a == b || std::ranges::binary_search(view().neighbours(a), b);
}

// Calls `suits` on the other vertices that dominate every vertex that `v` dominates and that
// `matters`, and returns the first that it accepts.
template <typename Matters, typename Suits>
Vertex ReducedInstance::find_superset(Vertex v, const Matters& matters, const Suits& suits,
                                      WorkBudget& budget) const {
  constexpr std::size_t kMostTestsPerArc = 24;
  const DominationView now = view();
  const auto degree = [&](Vertex u) { return now.neighbours(u).size(); };
  std::vector<Vertex> needed;
  now.for_around(v, [&](Vertex u) {
    if (matters(u)) needed.push_back(u);
  });
  if (needed.empty()) return kNoVertex;
  // The vertex itself is a poor pivot, since it says nothing of its neighbours.
  const auto rank = [&](Vertex u) { return std::pair(u == v, degree(u)); };
  std::iter_swap(needed.begin(), std::ranges::min_element(needed, {}, rank));
  std::size_t tests = kMostTestsPerArc * (degree(v) + 1);
  const Vertex pivot = degree(needed.front()) <= degree(v) + tests / 4 ? needed.front() : v;
  const auto untested = needed.begin() + (pivot == needed.front() ? 1 : 0);

  Vertex found = kNoVertex;
  now.for_around(pivot, [&](Vertex other) {
    if (found != kNoVertex || other == v || degree(other) + 1 < needed.size()) return;
    const bool is_superset = std::all_of(untested, needed.end(), [&](Vertex u) {
      budget.spend(2);
      return tests > 0 && (--tests, is_equal_or_adjacent(u, other));
    });
    if (is_superset && suits(other)) found = other;
  });
  return found;
}

std::size_t ReducedInstance::drop_candidates(WorkBudget& budget) {
  std::size_t dropped = 0;
  for (Vertex v = 0; v < roles_.size() && !budget.stopped(); ++v) {
    if (!roles_[v].candidate || roles_[v].forced) continue;
    const Vertex better = find_superset(
        v, [&](Vertex u) { return roles_[u].target || (roles_[u].candidate && u != v); },
        [&](Vertex u) {
          return roles_[u].candidate && own_.vertex_weights[u] <= own_.vertex_weights[v];
        },
        budget);
    if (better == kNoVertex) continue;
    roles_[v].candidate = false;
    if (in_set_[v]) in_set_[better] = true;
    in_set_[v] = false;
    ++dropped;
  }
  budget.count(Counter::kSubsumedCandidates, dropped);
  return dropped;
}

std::size_t ReducedInstance::drop_targets(WorkBudget& budget) {
  std::size_t dropped = 0;
  const auto drop = [&](Vertex u) {
    if (roles_[u].target) ++dropped;
    roles_[u].target = false;
    return false;
  };
  for (Vertex v = 0; v < roles_.size() && !budget.stopped(); ++v) {
    if (!roles_[v].target) continue;
    std::ignore = find_superset(v, [&](Vertex u) { return roles_[u].candidate; }, drop, budget);
  }
  budget.count(Counter::kSubsumedTargets, dropped);
  return dropped;
}

void ReducedInstance::rebuild() {
  const DominationView old = view();
  Contraction contraction(old);
  std::vector<Vertex> numbers;
  const auto matters = [](Role role) { return role.target || role.forced; };
  const Vertex count = contraction.number_from(
      static_cast<Vertex>(std::ranges::find_if(roles_, matters) - roles_.begin()), numbers);
  kernels::Groups groups;
  groups.assign(numbers.size(), count, [&](Vertex v) { return numbers[v]; });

  graph::OwnedCsr fresh;
  std::vector<Role> roles;
  std::vector<bool> in_set(count);
  for (Vertex group = 0; group < count; ++group) {
    for (const Vertex v : groups[group]) {
      for (const Vertex u : old.neighbours(v)) {
        if (numbers[u] != group && contraction.keeps(u, v)) fresh.add_arc(numbers[u]);
      }
    }
    const auto row = fresh.heads.begin() + static_cast<std::ptrdiff_t>(fresh.offsets.back());
    std::sort(row, fresh.heads.end());
    fresh.heads.erase(std::unique(row, fresh.heads.end()), fresh.heads.end());

    const Vertex first = groups[group].front();
    fresh.end_row(own_.vertex_weights[first]);
    roles.push_back(roles_[first]);
    in_set[group] = in_set_[first];
    origins_[group] = origins_[first];
  }
  origins_.resize(count);
  in_set_ = std::move(in_set);
  own_ = std::move(fresh);
  roles_ = std::move(roles);
  rows_ = own_.view();
}

void ReducedInstance::reduce(WorkBudget& budget) {
  // A round that changes fewer vertices than one in this many is the last.
  constexpr std::size_t kLeastYield = 50;
  while (!budget.stopped()) {
    const std::size_t before = roles_.size();
    std::size_t changes = force_vertices(budget);
    changes += drop_candidates(budget);
    changes += drop_targets(budget);
    if (changes * kLeastYield * kLeastYield > before && !budget.stopped()) {
      const std::size_t arcs = rows_.heads.size();
      rebuild();
      budget.count(Counter::kVerticesRemoved, before - roles_.size());
      budget.count(Counter::kEdgesRemoved, (arcs - rows_.heads.size()) / 2);
    }
    ORBWEAVE_HEAVY_ASSERT(is_feasible_set(view(), solution().items),
                          "the reductions keep the set that they carry feasible");
    if (changes * kLeastYield <= before) return;
  }
}

Solution ReducedInstance::solution() const {
  std::vector<Vertex> set;
  for (Vertex v = 0; v < in_set_.size(); ++v) {
    if (in_set_[v]) set.push_back(v);
  }
  return view().solution_of(std::move(set));
}

std::vector<Vertex> ReducedInstance::lift(std::span<const Vertex> set) const {
  std::vector<Vertex> lifted = fixed_;
  for (const Vertex v : set) {
    if (!roles_[v].forced) lifted.push_back(origins_[v]);
  }
  std::ranges::sort(lifted);
  return lifted;
}

}  // namespace orbweave::domination
