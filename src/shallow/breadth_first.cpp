#include "shallow/breadth_first.hpp"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "kernels/parallel.hpp"
#include "kernels/rows.hpp"

namespace orbweave::shallow {
namespace {

using Frontier = kernels::PageVector<Vertex>;

// Takes some vertices at `level` as far as `last`, and returns those that it labelled `last`.
// `lower(hops, value)` says whether it lowered a label.
template <typename Lower>
std::vector<Vertex> expand(const Csr& graph, std::span<const Vertex> stretch, Hops level, Hops last,
                           std::span<Hops> hops, const Lower& lower) {
  // Another task may have found a shorter way since the vertex was listed.
  std::vector<Vertex> frontier;
  for (const Vertex v : stretch) {
    if (kernels::load_relaxed(hops[v]) == level) frontier.push_back(v);
  }
  std::vector<Vertex> next;
  const auto fetch = [&](Vertex v) { kernels::prefetch(&hops[v]); };
  for (; level < last && !frontier.empty(); ++level, frontier.swap(next)) {
    next.clear();
    kernels::for_each_row(graph, frontier, fetch, fetch, [&](std::size_t index) {
      const Vertex v = frontier[index];
      for (const Vertex u : graph.heads.subspan(graph.offsets[v], kernels::degree(graph, v))) {
        if (lower(hops[u], level + 1)) next.push_back(u);
      }
    });
  }
  return frontier;
}

Frontier step_top_down(const kernels::Team& team, const Csr& graph,
                       std::span<const Vertex> frontier, Hops level, Hops last,
                       std::span<Hops> hops) {
  constexpr std::size_t kLeastStretch = 128;
  const std::size_t tasks =
      team.size() == 1
          ? 1
          : std::clamp<std::size_t>(frontier.size() / kLeastStretch, 1, 4 * team.size());
  const auto start = [&](std::size_t task) { return frontier.size() * task / tasks; };
  const auto lower_alone = [](Hops& label, Hops value) {
    if (label <= value) return false;
    label = value;
    return true;
  };
  const auto lower_shared = [](Hops& label, Hops value) {
    return kernels::write_min(label, value);
  };
  std::vector<std::vector<Vertex>> parts(tasks);
  team.for_each(tasks, [&](std::size_t task) {
    const auto stretch = frontier.subspan(start(task), start(task + 1) - start(task));
    parts[task] = tasks == 1 ? expand(graph, stretch, level, last, hops, lower_alone)
                             : expand(graph, stretch, level, last, hops, lower_shared);
  });
  return kernels::concatenate<Frontier>(team, std::move(parts));
}

Frontier step_bottom_up(const kernels::Team& team, const GraphView& graph, Hops level,
                        std::span<Hops> hops) {
  const auto is_in_frontier = [&](Vertex u) { return kernels::load_relaxed(hops[u]) == level; };
  return kernels::collect<Vertex, Frontier>(team, hops.size(), [&](std::size_t index, auto& out) {
    const auto v = static_cast<Vertex>(index);
    if (hops[v] != kUnreached || std::ranges::none_of(graph.neighbours(v), is_in_frontier)) return;
    kernels::store_relaxed(hops[v], level + 1);
    out.push_back(v);
  });
}

// How many levels one fork takes. Only a search that has stayed narrow for long may take several.
Hops stride_at(Hops level, std::size_t width) {
  constexpr std::size_t kVerticesPerFork = std::size_t{1} << 15;
  constexpr std::size_t kLongestStride = 24;
  const std::size_t stride = std::min<std::size_t>(level / 8, kVerticesPerFork / width);
  return static_cast<Hops>(std::clamp<std::size_t>(stride, 1, kLongestStride));
}

}  // namespace

kernels::PageVector<Hops> hops_from(const GraphView& graph, const Root& root,
                                    const kernels::Team& team) {
  // A bottom-up step reads all vertices, so it needs a frontier that holds a fixed share of them.
  const std::size_t least_wide = graph.vertex_count() / 32 + 1;
  kernels::PageVector<Hops> hops = kernels::filled(team, graph.vertex_count(), kUnreached);
  Frontier frontier(root.ends().begin(), root.ends().end());
  for (const Vertex end : frontier) hops[end] = 0;
  for (Hops level = 0; !frontier.empty();) {
    if (frontier.size() >= least_wide) {
      frontier = step_bottom_up(team, graph, level++, hops);
    } else {
      const Hops last = level + stride_at(level, frontier.size());
      frontier = step_top_down(team, graph.csr(), frontier, level, last, hops);
      level = last;
    }
  }
  return hops;
}

}  // namespace orbweave::shallow
