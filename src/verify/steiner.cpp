// The verifiers of steiner.hpp and groups.hpp.
#include "orbweave/steiner.hpp"

#include <algorithm>
#include <cstddef>
#include <string>

#include "orbweave/groups.hpp"
#include "verify/audit.hpp"

namespace orbweave {

Verdict verify_steiner_tree(const Graph& graph, std::span<const Vertex> terminals,
                            const Result& answer, const VerifyOptions& options) {
  return verify::Audit::run(graph, {terminals, "terminal"}, answer, options,
                            [&](verify::Audit& audit) {
                              audit.expect_terminals(terminals);
                              audit.expect_trees();
                              audit.charge_vertices(answer.vertices);
                              audit.charge_edges();
                            });
}

Verdict verify_group_steiner_tree(const Graph& graph, std::span<const std::vector<Vertex>> groups,
                                  const Result& answer, const VerifyOptions& options) {
  std::vector<Vertex> members;
  for (const std::vector<Vertex>& group : groups)
    members.insert(members.end(), group.begin(), group.end());
  const auto checks = [&](verify::Audit& audit) {
    const auto missed = audit.first_faulty(groups.size(), [&](std::size_t index) {
      return std::ranges::none_of(groups[index], [&](Vertex v) { return audit.holds(v); });
    });
    if (missed) {
      const std::vector<Vertex>& group = groups[*missed];
      audit.fail(group.empty()
                     ? "the group with index " + std::to_string(*missed) + " is empty"
                     : "the answer holds no vertex of a group of " + std::to_string(group.size()) +
                           ", which starts with " + audit.describe(group.front()));
    }
    audit.expect_trees();
    audit.charge_vertices(answer.vertices);
    audit.charge_edges();
  };
  return verify::Audit::run(graph, {members, "member"}, answer, verify::for_whole_graph(options),
                            checks);
}

}  // namespace orbweave
