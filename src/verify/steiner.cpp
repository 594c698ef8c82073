#include "orbweave/steiner.hpp"
#include "verify/audit.hpp"

namespace orbweave {

Verdict verify_steiner_tree(const Graph& graph, std::span<const Vertex> terminals,
                            const Result& answer, const VerifyOptions& options) {
  verify::Audit audit(graph, {terminals, "terminal"}, answer, options);
  audit.expect_terminals(terminals);
  audit.expect_trees();
  audit.charge_vertices(answer.vertices);
  audit.charge_edges(answer.edges);
  return audit.settle();
}

}  // namespace orbweave
