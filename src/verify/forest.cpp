// Checks each kind of demand by its definition, and not through the solver's proper functions.
#include <cstdint>
#include <cstdlib>
#include <span>
#include <string>
#include <vector>

#include "orbweave/forest.hpp"
#include "verify/audit.hpp"

namespace orbweave {
namespace {

using verify::Audit;

std::vector<Vertex> vertices_named_in(const Pairs& demands) {
  std::vector<Vertex> named;
  for (const auto& [u, v] : demands.pairs) named.insert(named.end(), {u, v});
  return named;
}

std::vector<Vertex> vertices_named_in(const SourcesAndSinks& demands) {
  std::vector<Vertex> named = demands.sources;
  named.insert(named.end(), demands.sinks.begin(), demands.sinks.end());
  return named;
}

std::vector<Vertex> vertices_named_in(const OddVertices& demands) {
  return demands.vertices;
}

std::vector<Vertex> vertices_named_in(const ProperFunction& demands) {
  return demands.terminals;
}

void expect_met(Audit& audit, const Graph& /*graph*/, const Pairs& demands) {
  for (const auto& [u, v] : demands.pairs) {
    if (u == v || !audit.scope().contains(u) || !audit.scope().contains(v)) continue;
    audit.expect_terminals({{u, v}});
    if (audit.failed()) return;
    if (audit.root(u) == audit.root(v)) continue;
    return audit.fail("the answer does not connect the pair " + audit.describe(u) + " and " +
                      audit.describe(v));
  }
}

// A vertex outside the answer is its own root, so it passes just if it balances itself.
void expect_met(Audit& audit, const Graph& graph, const SourcesAndSinks& demands) {
  std::vector<std::int64_t> surplus(graph.vertex_count());
  for (const Vertex v : demands.sources) ++surplus[audit.root(v)];
  for (const Vertex v : demands.sinks) --surplus[audit.root(v)];
  for (const std::vector<Vertex>* listed : {&demands.sources, &demands.sinks}) {
    for (const Vertex v : *listed) {
      const std::int64_t excess = surplus[audit.root(v)];
      if (excess == 0 || !audit.scope().contains(v)) continue;
      audit.expect_terminals({{v}});
      return audit.fail("the tree of " + audit.describe(v) + " holds more " +
                        (excess > 0 ? "sources than sinks" : "sinks than sources") + ", by " +
                        std::to_string(std::abs(excess)));
    }
  }
}

void expect_met(Audit& audit, const Graph& graph, const OddVertices& demands) {
  audit.expect_terminals(demands.vertices);
  if (audit.failed()) return;
  std::vector<bool> counted(graph.vertex_count());
  std::vector<Vertex> count(graph.vertex_count());
  for (const Vertex v : demands.vertices) {
    if (!counted[v]) ++count[audit.root(v)];
    counted[v] = true;
  }
  for (const Vertex v : demands.vertices) {
    if (count[audit.root(v)] % 2 == 0 || !audit.scope().contains(v)) continue;
    return audit.fail("the tree of " + audit.describe(v) + " holds " +
                      std::to_string(count[audit.root(v)]) +
                      " of the odd vertices, which is no even number");
  }
}

void expect_met(Audit& audit, const Graph& graph, const ProperFunction& demands) {
  const std::vector<Vertex>& terminals = demands.terminals;
  audit.expect_terminals(terminals);
  if (audit.failed() || terminals.empty()) return;
  const ProperFunction::Merge merge = demands.start ? demands.start() : nullptr;
  if (!merge) return audit.fail("the proper function's `start` gives no way to merge");

  std::vector<bool> merged(graph.vertex_count());
  std::vector<Vertex> group(graph.vertex_count(), kNoVertex);  // By root, as is `active`.
  std::vector<bool> active(graph.vertex_count());
  for (std::size_t index = 0; index < terminals.size(); ++index) {
    const Vertex v = terminals[index];
    if (merged[v]) return audit.fail("the terminal " + audit.describe(v) + " is listed twice");
    merged[v] = true;
    if (!audit.scope().contains(v)) continue;
    const Vertex root = audit.root(v);
    if (group[root] == kNoVertex) group[root] = static_cast<Vertex>(index);
    active[root] = group[root] == index || merge(group[root], index);
  }
  for (const Vertex v : terminals) {
    if (active[audit.root(v)]) return audit.fail("the tree of " + audit.describe(v) + " is active");
  }
}

}  // namespace

Verdict verify_steiner_forest(const Graph& graph, const Demands& demands, const Result& answer,
                              const VerifyOptions& options) {
  const std::vector<Vertex> named =
      std::visit([](const auto& kind) { return vertices_named_in(kind); }, demands);
  return Audit::run(graph, {named, "terminal"}, answer, options, [&](Audit& audit) {
    audit.expect_forest();
    if (!audit.failed()) {
      std::visit([&](const auto& kind) { expect_met(audit, graph, kind); }, demands);
    }
    audit.charge_vertices(answer.vertices);
    audit.charge_edges();
  });
}

}  // namespace orbweave
