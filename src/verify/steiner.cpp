#include "orbweave/steiner.hpp"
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

}  // namespace orbweave
