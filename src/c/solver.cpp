#include <utility>

#include "c/boundary.hpp"
#include "orbweave/steiner_solver.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): orbweave.h names it.
struct orbweave_steiner_solver {
  orbweave::SteinerSolver solver;
};

namespace orbweave::c {

extern "C" {

orbweave_code orbweave_steiner_solver_new(const orbweave_graph* graph, int threads,
                                          orbweave_steiner_solver** solver, orbweave_error* error) {
  return guarded(error, [&] {
    required(solver, "solver") = nullptr;
    *solver =
        new orbweave_steiner_solver{SteinerSolver(graph_of(required(graph, "graph")), threads)};
  });
}

void orbweave_steiner_solver_free(orbweave_steiner_solver* solver) {
  delete solver;
}

orbweave_code orbweave_steiner_solve(const orbweave_steiner_solver* solver,
                                     const uint32_t* terminals, size_t terminal_count,
                                     const orbweave_options* options, orbweave_result** result,
                                     orbweave_error* error) {
  return guarded(error, [&] {
    required(result, "result") = nullptr;
    const SteinerSolver& own = required(solver, "solver").solver;
    with_options(options, [&](const Options& settings) {
      *result = to_c(own.solve(array(terminals, terminal_count, "terminals"), settings));
    });
  });
}

orbweave_code orbweave_steiner_solve_each(const orbweave_steiner_solver* solver,
                                          const orbweave_vertices* terminal_sets, size_t set_count,
                                          const orbweave_options* options,
                                          orbweave_outcome* outcomes, orbweave_error* error) {
  return guarded(error, [&] {
    const std::span answers(set_count == 0 ? outcomes : &required(outcomes, "outcomes"), set_count);
    for (orbweave_outcome& answer : answers) answer.result = nullptr;
    const SteinerSolver& own = required(solver, "solver").solver;
    std::vector<std::vector<Vertex>> sets;
    for (const auto& [items, count] : array(terminal_sets, set_count, "terminal_sets")) {
      const std::span terminals = array(items, count, "a set of terminals");
      sets.emplace_back(terminals.begin(), terminals.end());
    }
    std::vector<Outcome> found;
    with_options(options, [&](const Options& settings) { found = own.solve_each(sets, settings); });
    for (std::size_t index = 0; index < set_count; ++index) {
      answers[index].code = guarded(&answers[index].error, [&] {
        if (!found[index].ok()) std::rethrow_exception(found[index].error);
        answers[index].result = to_c(std::move(found[index].result));
      });
    }
  });
}

}  // extern "C"
}  // namespace orbweave::c
