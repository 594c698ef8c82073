#include "domination/search/prune.hpp"

#include <algorithm>
#include <tuple>

#include "graph/owned_csr.hpp"
#include "kernels/depth_first.hpp"
#include "kernels/rows.hpp"
#include "kernels/undoable_sets.hpp"

namespace orbweave::domination {
namespace {

constexpr int kMostPasses = 8;

// Knows which members the goal can spare. Once it cannot spare one, it never can again.
class Needs {
 public:
  Needs(const Problem& problem, Goal goal, std::span<const Vertex> set)
      : graph_(problem.graph), goal_(goal), spare_(graph_.vertex_count()) {
    std::vector<bool> is_member(spare_.size());
    for (const Vertex v : set) is_member[v] = true;
    std::vector<bool> is_target(spare_.size(), problem.targets.empty());
    for (const Vertex v : problem.targets) is_target[v] = true;
    kernels::for_indices(problem.context.team, spare_.size(), [&](std::size_t index) {
      const auto v = static_cast<Vertex>(index);
      Vertex members = is_member[v] ? 1 : 0;
      if (goal == kCoverEdges) {
        spare_[v] = members;
        return;
      }
      for (const Vertex u : graph_.neighbours(v)) members += is_member[u] ? 1 : 0;
      spare_[v] = is_target[v] ? members - 1 : members;
    });
  }

  [[nodiscard]] bool can_spare(Vertex v) const {
    return spare_[v] > 0 &&
           std::ranges::all_of(graph_.neighbours(v), [&](Vertex u) { return spare_[u] > 0; });
  }

  void drop(Vertex v) {
    --spare_[v];
    if (goal_ == kCoverEdges) return;
    for (const Vertex u : graph_.neighbours(v)) --spare_[u];
  }

 private:
  GraphView graph_;
  Goal goal_;
  // How many more members that dominate a vertex may go. For a cover of the edges, only the vertex
  // itself counts.
  std::vector<Vertex> spare_;
};

// It works on the graph that the set induces, where a member goes by its position in the set.
class PruningPass {
 public:
  PruningPass(const Problem& problem, Needs& needs, std::span<const Vertex> set)
      : problem_(problem),
        needs_(needs),
        set_(set),
        states_(set.size(), kAbsent),
        components_(static_cast<Vertex>(set.size())),
        left_(set.size()) {
    std::vector<Vertex> position_of(problem.graph.vertex_count(), kNoVertex);
    for (Vertex member = 0; member < set.size(); ++member) position_of[set[member]] = member;
    for (const Vertex v : set) {
      for (const Vertex u : problem.graph.neighbours(v)) {
        if (position_of[u] != kNoVertex) induced_.add_arc(position_of[u]);
      }
      induced_.end_row();
    }
  }

  // Returns the members that stay.
  std::vector<Vertex> run() && {
    const std::vector<Vertex> candidates = choose_candidates();
    if (!candidates.empty()) decide(candidates);
    drop_hanging_paths();
    std::vector<Vertex> kept;
    kept.reserve(left_);
    for (Vertex member = 0; member < set_.size(); ++member) {
      if (states_[member] != kDropped) kept.push_back(set_[member]);
    }
    return kept;
  }

 private:
  enum State : std::uint8_t { kAbsent, kPresent, kDropped };  // Present in `components_`, that is.

  [[nodiscard]] std::span<const Vertex> row(Vertex member) const {
    return GraphView(induced_.view()).neighbours(member);
  }

  // The other members are present from here on.
  std::vector<Vertex> choose_candidates() {
    const std::vector<bool> cuts = kernels::cut_vertices(problem_.context.team, induced_.view());
    std::vector<Vertex> candidates;
    for (Vertex member = 0; member < set_.size(); ++member) {
      if (!cuts[member] && needs_.can_spare(set_[member])) {
        candidates.push_back(member);
      } else {
        insert({&member, 1});
      }
    }
    // Of equal weights, a vertex with few neighbours is the least use to the others.
    const auto rank = [&](Vertex member) {
      return std::tuple(-problem_.weights[set_[member]],
                        kernels::degree(problem_.graph.csr(), set_[member]));
    };
    kernels::sort(problem_.context.team, std::span(candidates),
                  [&](Vertex a, Vertex b) { return rank(a) < rank(b); });
    return candidates;
  }

  // All members but these are present or dropped. The depth is the logarithm of their number.
  // NOLINTNEXTLINE(misc-no-recursion)
  void decide(std::span<const Vertex> candidates) {
    if (candidates.size() == 1) {
      const bool rest_is_connected = left_ - 1 == components_.union_count() + 1;
      if (rest_is_connected && needs_.can_spare(set_[candidates[0]])) drop(candidates[0]);
      return;
    }
    constexpr std::size_t kLeastPolled = 4096;
    if (candidates.size() >= kLeastPolled && problem_.context.monitor.poll()) return;
    const auto first = candidates.first(candidates.size() / 2);
    const auto second = candidates.subspan(first.size());
    for (const auto& [decided, other] : {std::pair(first, second), std::pair(second, first)}) {
      const std::size_t unions = components_.union_count();
      insert(other);
      decide(decided);
      components_.undo_to(unions);
      for (const Vertex member : other) {
        if (states_[member] == kPresent) states_[member] = kAbsent;
      }
    }
  }

  void insert(std::span<const Vertex> members) {
    for (const Vertex member : members) {
      if (states_[member] == kDropped) continue;
      states_[member] = kPresent;
      for (const Vertex other : row(member)) {
        if (states_[other] == kPresent) components_.unite(other, member);
      }
    }
  }

  void drop(Vertex member) {
    states_[member] = kDropped;
    needs_.drop(set_[member]);
    --left_;
  }

  void drop_hanging_paths() {
    const auto stays = [&](Vertex member) { return states_[member] != kDropped; };
    std::vector<Vertex> degrees(set_.size());
    for (Vertex member = 0; member < set_.size(); ++member) {
      degrees[member] = static_cast<Vertex>(std::ranges::count_if(row(member), stays));
    }
    for (Vertex start = 0; start < set_.size(); ++start) {
      for (Vertex leaf = start;
           stays(leaf) && degrees[leaf] == 1 && needs_.can_spare(set_[leaf]);) {
        drop(leaf);
        leaf = *std::ranges::find_if(row(leaf), stays);
        --degrees[leaf];
      }
    }
  }

  const Problem& problem_;
  Needs& needs_;
  std::span<const Vertex> set_;
  graph::OwnedCsr induced_;
  std::vector<State> states_;
  kernels::UndoableSets components_;
  std::size_t left_;  // How many are not dropped.
};

}  // namespace

std::optional<Status> prune(const Problem& problem, Goal goal, std::vector<Vertex>& set) {
  Needs needs(problem, goal, set);
  for (int pass = 0; pass < kMostPasses && set.size() > 1; ++pass) {
    problem.context.monitor.set_progress("dropping spare vertices", 1.0 * pass / kMostPasses);
    if (const std::optional<Status> stop = problem.context.monitor.poll()) return stop;
    const std::size_t size = set.size();
    set = PruningPass(problem, needs, set).run();
    problem.context.recorder.count(runtime::Counter::kDroppedVertices, size - set.size());
    if (set.size() == size) break;
  }
  return problem.context.monitor.poll();
}

}  // namespace orbweave::domination
