#include "domination/search/prune.hpp"

#include <algorithm>
#include <tuple>

#include "domination/chunks.hpp"
#include "domination/search/offline_connectivity.hpp"
#include "graph/owned_csr.hpp"
#include "kernels/cut_vertices.hpp"
#include "kernels/flags.hpp"
#include "kernels/link_components.hpp"

namespace orbweave::domination {
namespace {

constexpr int kMostPasses = 8;

// Knows which members the goal can spare. Once it cannot spare one, it never can again.
class Needs {
 public:
  Needs(const Problem& problem, Goal goal, std::span<const Vertex> set)
      : graph_(problem.graph), goal_(goal), spare_(graph_.vertex_count()) {
    const kernels::Team& team = problem.context.team;
    const kernels::Flags is_member = kernels::flags_of(team, spare_.size(), set);
    const kernels::Flags is_listed = kernels::flags_of(team, spare_.size(), problem.targets);
    kernels::for_rows(team, graph_.csr().offsets, [&](Vertex v) {
      Vertex members = is_member[v];
      if (goal == kCoverEdges) {
        spare_[v] = members;
        return;
      }
      for (const Vertex u : graph_.neighbours(v)) members += is_member[u];
      spare_[v] = problem.targets.empty() || is_listed[v] != 0 ? members - 1 : members;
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
  kernels::PageVector<Vertex> spare_;
};

// It works on the graph that the set induces, where a member goes by its position in the set.
class PruningPass {
 public:
  PruningPass(const Problem& problem, Needs& needs, std::span<const Vertex> set)
      : problem_(problem),
        team_(problem.context.team),
        needs_(needs),
        set_(set),
        is_dropped_(kernels::flags_of(team_, set.size(), {})) {}

  // Returns the members that stay.
  std::vector<Vertex> run() && {
    kernels::Flags is_spare(set_.size());
    for_chunked(team_, set_.size(),
                [&](std::size_t member) { is_spare[member] = needs_.can_spare(set_[member]); });
    const std::vector<Vertex> spare = kernels::flagged(team_, is_spare);
    if (!spare.empty()) {
      induce();
      const std::vector<Vertex> candidates = choose_candidates(spare);
      if (!candidates.empty()) decide(candidates);
      drop_hanging_paths();
    }
    return kernels::collect<Vertex>(team_, set_.size(), [&](std::size_t member, auto& out) {
      if (is_dropped_[member] == 0) out.push_back(set_[member]);
    });
  }

 private:
  [[nodiscard]] std::span<const Vertex> row(Vertex member) const {
    return GraphView(induced_.view()).neighbours(member);
  }

  void induce() {
    auto position_of = kernels::filled(team_, problem_.graph.vertex_count(), kNoVertex);
    kernels::for_indices(team_, set_.size(), [&](std::size_t member) {
      position_of[set_[member]] = static_cast<Vertex>(member);
    });
    induced_ = gather_rows(team_, set_.size(), [&](std::size_t member, std::vector<Vertex>& out) {
      for (const Vertex u : problem_.graph.neighbours(set_[member])) {
        if (position_of[u] != kNoVertex) out.push_back(position_of[u]);
      }
    });
  }

  // Of equal weights, a vertex with few neighbours is the least use to the others.
  [[nodiscard]] std::vector<Vertex> choose_candidates(std::span<const Vertex> spare) const {
    const kernels::Flags cuts = kernels::cut_vertices(team_, induced_.view());
    using Rank = std::tuple<Weight, Vertex, Vertex>;
    std::vector<Rank> ranks =
        kernels::collect<Rank>(team_, spare.size(), [&](std::size_t index, auto& out) {
          const Vertex v = set_[spare[index]];
          if (cuts[spare[index]] == 0)
            out.emplace_back(-problem_.weights[v], kernels::degree(problem_.graph.csr(), v),
                             spare[index]);
        });
    kernels::sort(team_, std::span(ranks));
    std::vector<Vertex> candidates(ranks.size());
    std::ranges::transform(ranks, candidates.begin(),
                           [](const Rank& rank) { return std::get<2>(rank); });
    return candidates;
  }

  // The other members stay, so the team contracts their components, and leaves the one serial step
  // a graph that is about as small as the list of candidates.
  void decide(std::span<const Vertex> candidates) {
    const kernels::Flags is_candidate = kernels::flags_of(team_, set_.size(), candidates);
    kernels::SharedSets staying = kernels::components_of(
        team_, induced_.view(),
        [&](Vertex a, Vertex b) { return is_candidate[a] == 0 && is_candidate[b] == 0; });
    const auto roots = kernels::indices_where<Vertex>(team_, set_.size(), [&](Vertex member) {
      return is_candidate[member] == 0 && staying.find(member) == member;
    });
    const std::size_t count = candidates.size() + roots.size();
    kernels::PageVector<Vertex> numbers(set_.size());
    kernels::for_indices(team_, count, [&](std::size_t number) {
      numbers[number < candidates.size() ? candidates[number] : roots[number - candidates.size()]] =
          static_cast<Vertex>(number);
    });
    const graph::OwnedCsr rows =
        gather_rows(team_, candidates.size(), [&](std::size_t index, std::vector<Vertex>& out) {
          const auto first = std::ssize(out);
          for (const Vertex other : row(candidates[index]))
            out.push_back(numbers[staying.find(other)]);
          std::sort(out.begin() + first, out.end());
          out.erase(std::unique(out.begin() + first, out.end()), out.end());
        });
    const auto may_drop = [&](Vertex index) { return drop_if_spare(candidates[index]); };
    drop_while_connected(rows.view(), static_cast<Vertex>(count), problem_.context.monitor,
                         may_drop);
  }

  bool drop_if_spare(Vertex member) {
    if (!needs_.can_spare(set_[member])) return false;
    is_dropped_[member] = 1;
    needs_.drop(set_[member]);
    return true;
  }

  void drop_hanging_paths() {
    const auto stays = [&](Vertex member) { return is_dropped_[member] == 0; };
    kernels::PageVector<Vertex> degrees(set_.size());
    kernels::for_rows(team_, induced_.offsets, [&](Vertex member) {
      degrees[member] = static_cast<Vertex>(std::ranges::count_if(row(member), stays));
    });
    const auto leaves = kernels::indices_where<Vertex>(team_, set_.size(), [&](Vertex member) {
      return stays(member) && degrees[member] == 1 && needs_.can_spare(set_[member]);
    });
    for (Vertex leaf : leaves) {
      while (stays(leaf) && degrees[leaf] == 1 && drop_if_spare(leaf)) {
        leaf = *std::ranges::find_if(row(leaf), stays);
        --degrees[leaf];
      }
    }
  }

  const Problem& problem_;
  const kernels::Team& team_;
  Needs& needs_;
  std::span<const Vertex> set_;
  graph::OwnedCsr induced_;
  kernels::Flags is_dropped_;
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
