// The verifiers of domination.hpp. Each checks its problem by the definition.
#include "orbweave/domination.hpp"

#include <algorithm>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "verify/audit.hpp"

namespace orbweave {
namespace {

using verify::Audit;
using verify::kEveryVertex;

constexpr Weight kUnweightedVertexPrice = 1;

bool is_undominated(const Audit& audit, const Graph& graph, Vertex v) {
  return audit.scope().contains(v) && !audit.holds(v) &&
         std::ranges::none_of(graph.neighbours(v), [&](Vertex u) { return audit.holds(u); });
}

void report_undominated(Audit& audit, std::optional<Vertex> v) {
  if (v) audit.fail("the answer holds neither " + audit.describe(*v) + " nor a neighbour of it");
}

void expect_all_dominated(Audit& audit, const Graph& graph) {
  report_undominated(
      audit, audit.first_faulty_vertex([&](Vertex v) { return is_undominated(audit, graph, v); }));
}

void expect_edges_covered(Audit& audit, const Graph& graph) {
  const auto is_left_out = [&](Vertex v) { return !audit.holds(v); };
  const std::optional<Vertex> u = audit.first_faulty_vertex([&](Vertex v) {
    return is_left_out(v) && audit.scope().contains(v) &&
           std::ranges::any_of(graph.neighbours(v), is_left_out);
  });
  if (!u) return;
  const Edge edge{*u, *std::ranges::find_if(graph.neighbours(*u), is_left_out), 0};
  audit.fail("the answer holds neither end of " + audit.describe(edge));
}

/// Each walk is closed, has a part to itself, and keeps to the answer's vertices, all of which
/// are visited.
void expect_closed_walks(Audit& audit, const Graph& graph, const Result& answer) {
  if (audit.failed()) return;
  std::vector<bool> visited(graph.vertex_count());
  std::vector<bool> part_has_walk(graph.vertex_count());
  for (const std::vector<Vertex>& walk : answer.walks) {
    if (walk.empty()) return audit.fail("a walk has no vertices");
    for (const Vertex v : walk) {
      if (!audit.holds(v)) {
        return audit.fail("a walk visits the vertex " + audit.describe(v) +
                          ", which the answer leaves out");
      }
      visited[v] = true;
    }
    const Vertex start = walk.front();
    if (walk.back() != start) {
      return audit.fail("the walk from " + audit.describe(start) + " ends in " +
                        audit.describe(walk.back()));
    }
    if (part_has_walk[audit.scope().part(start)]) {
      return audit.fail("the walk from " + audit.describe(start) + " is not the only one");
    }
    part_has_walk[audit.scope().part(start)] = true;
  }
  for (const Vertex v : answer.vertices) {
    if (!visited[v]) return audit.fail("no walk visits the vertex " + audit.describe(v));
  }
}

std::vector<Edge> steps_of_walks(const Result& answer) {
  std::vector<Edge> steps;
  for (const std::vector<Vertex>& walk : answer.walks) {
    for (std::size_t index = 1; index < walk.size(); ++index) {
      steps.push_back({walk[index - 1], walk[index], 0});
    }
  }
  return steps;
}

/// The place of an edge in the row of its lower end, if the graph has that edge.
std::optional<ArcIndex> lower_arc(const Graph& graph, const Edge& edge) {
  const auto [low, high] = std::minmax(edge.u, edge.v);
  const std::span<const Vertex> row = graph.neighbours(low);
  const auto found = std::ranges::lower_bound(row, high);
  if (found == row.end() || *found != high) return std::nullopt;
  return graph.csr().offsets[low] + static_cast<ArcIndex>(found - row.begin());
}

/// The answer lists each edge that a step takes once, and no other.
void expect_edges_of_steps(Audit& audit, const Graph& graph, const Result& answer,
                           std::span<const Edge> steps) {
  if (audit.failed()) return;
  std::vector<bool> listed(graph.csr().heads.size());
  for (const Edge& edge : answer.edges) {
    const ArcIndex arc = lower_arc(graph, edge).value();
    if (listed[arc]) return audit.fail(audit.describe(edge) + " is listed twice");
    listed[arc] = true;
  }
  std::vector<bool> taken(listed.size());
  for (const Edge& step : steps) {
    const std::optional<ArcIndex> arc = lower_arc(graph, step);
    if (!arc || !listed[*arc]) {
      return audit.fail("a walk takes " + audit.describe(step) +
                        (arc ? ", which the answer leaves out" : ", which is not in the graph"));
    }
    taken[*arc] = true;
  }
  for (const Edge& edge : answer.edges) {
    if (taken[lower_arc(graph, edge).value()]) continue;
    return audit.fail("no walk takes " + audit.describe(edge));
  }
}

}  // namespace

Verdict verify_connected_dominating_set(const Graph& graph, const Result& answer,
                                        const VerifyOptions& options) {
  return Audit::run(graph, kEveryVertex, answer, options, [&](Audit& audit) {
    audit.expect_connected_sets();
    expect_all_dominated(audit, graph);
    audit.charge_vertices(answer.vertices, kUnweightedVertexPrice);
  });
}

Verdict verify_dominate_subset(const Graph& graph, std::span<const Vertex> targets,
                               const Result& answer, const VerifyOptions& options) {
  return Audit::run(graph, {targets, "target"}, answer, options, [&](Audit& audit) {
    audit.expect_connected_sets();
    // Without its repeats, a target's row is read once.
    std::vector<Vertex> distinct(targets.begin(), targets.end());
    std::ranges::sort(distinct);
    distinct.erase(std::ranges::unique(distinct).begin(), distinct.end());
    report_undominated(audit, audit.first_faulty_of(distinct, [&](Vertex v) {
      return is_undominated(audit, graph, v);
    }));
    audit.charge_vertices(answer.vertices, kUnweightedVertexPrice);
  });
}

Verdict verify_max_leaf_tree(const Graph& graph, const Result& answer,
                             const VerifyOptions& options) {
  return Audit::run(graph, kEveryVertex, answer, options, [&](Audit& audit) {
    audit.expect_spanning();
    audit.expect_trees();
    audit.expect_inner_vertices();
    audit.charge_vertices(answer.inner_vertices, kUnweightedVertexPrice);
  });
}

Verdict verify_tourist_walk(const Graph& graph, const Result& answer,
                            const VerifyOptions& options) {
  return Audit::run(graph, kEveryVertex, answer, options, [&](Audit& audit) {
    const std::vector<Edge> steps = steps_of_walks(answer);
    expect_closed_walks(audit, graph, answer);
    expect_edges_of_steps(audit, graph, answer, steps);
    expect_all_dominated(audit, graph);
    if (graph.has_vertex_weights()) {
      audit.charge_vertices(answer.vertices);
    } else {
      audit.charge_steps(steps);
    }
  });
}

Verdict verify_connected_vertex_cover(const Graph& graph, const Result& answer,
                                      const VerifyOptions& options) {
  return Audit::run(graph, kEveryVertex, answer, options, [&](Audit& audit) {
    audit.expect_connected_sets();
    expect_edges_covered(audit, graph);
    if (const auto v = audit.first_faulty_of(answer.vertices,
                                             [&](Vertex u) { return graph.neighbours(u).empty(); }))
      audit.fail("the vertex " + audit.describe(*v) + " has no edge to cover");
    audit.charge_vertices(answer.vertices, kUnweightedVertexPrice);
  });
}

}  // namespace orbweave
