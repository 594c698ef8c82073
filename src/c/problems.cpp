#include "c/boundary.hpp"
#include "orbweave/orbweave.hpp"

namespace orbweave::c {
namespace {

/// The arguments that every problem takes.
struct Call {
  const orbweave_graph* input;
  const orbweave_options* options;
  orbweave_result** result;
  orbweave_error* error;

  /// `solve` takes a Graph or a PointSet, and the options.
  template <typename Solve>
  [[nodiscard]] orbweave_code on_graph_or_points(const Solve& solve) const {
    return run([&](const Options& own) {
      const auto& [graph, points, distance] = *input;
      return distance ? solve(PointSet{points, graph.csr().vertex_weights, *distance}, own)
                      : solve(graph, own);
    });
  }

  template <typename Solve>
  [[nodiscard]] orbweave_code on_graph(const Solve& solve) const {
    return run([&](const Options& own) { return solve(graph_of(*input), own); });
  }

  [[nodiscard]] orbweave_code run(kernels::FunctionRef<Result(const Options&)> solve) const {
    return guarded(error, [&] {
      required(result, "result") = nullptr;
      required(input, "graph");
      with_options(options, [&](const Options& own) { *result = to_c(solve(own)); });
    });
  }
};

std::vector<Vertex> vertex_list(const Vertex* items, std::size_t count, const char* name) {
  const std::span list = array(items, count, name);
  return {list.begin(), list.end()};
}

PrizeConstraints from_c(const orbweave_prize_constraints* given) {
  if (given == nullptr) return {};
  return {.root = given->has_root ? std::optional(given->root) : std::nullopt,
          .terminals = vertex_list(given->terminals.items, given->terminals.count, "terminals"),
          .trees = given->trees == 0 ? 1 : given->trees,
          .budget = given->has_budget ? std::optional(given->budget) : std::nullopt};
}

orbweave_code solve_shallow(const Call& call, const Vertex* terminals, std::size_t count,
                            const HopLimit& limit) {
  return call.on_graph_or_points([&](const auto& input, const Options& own) {
    return shallow_tree(input, array(terminals, count, "terminals"), limit, own);
  });
}

}  // namespace

extern "C" {

orbweave_code orbweave_steiner_tree(const orbweave_graph* graph, const uint32_t* terminals,
                                    size_t terminal_count, const orbweave_options* options,
                                    orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    return steiner_tree(input, array(terminals, terminal_count, "terminals"), own);
  });
}

orbweave_code orbweave_forest_of_pairs(const orbweave_graph* graph, const uint32_t* ends,
                                       size_t pair_count, const orbweave_options* options,
                                       orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    const std::span list = array(ends, 2 * pair_count, "ends");
    Pairs demands;
    for (std::size_t at = 0; at < list.size(); at += 2)
      demands.pairs.emplace_back(list[at], list[at + 1]);
    return steiner_forest(input, std::move(demands), own);
  });
}

orbweave_code orbweave_forest_of_sources_and_sinks(const orbweave_graph* graph,
                                                   const uint32_t* sources, const uint32_t* sinks,
                                                   size_t count, const orbweave_options* options,
                                                   orbweave_result** result,
                                                   orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    SourcesAndSinks demands;
    demands.sources = vertex_list(sources, count, "sources");
    demands.sinks = vertex_list(sinks, count, "sinks");
    return steiner_forest(input, std::move(demands), own);
  });
}

orbweave_code orbweave_forest_of_odd_vertices(const orbweave_graph* graph, const uint32_t* vertices,
                                              size_t count, const orbweave_options* options,
                                              orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    return steiner_forest(input, OddVertices{vertex_list(vertices, count, "vertices")}, own);
  });
}

orbweave_code orbweave_prize_collecting_tree(const orbweave_graph* graph, const double* prizes,
                                             const orbweave_prize_constraints* constraints,
                                             const orbweave_options* options,
                                             orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    return prize_collecting_tree(input, array(prizes, input.vertex_count(), "prizes"),
                                 from_c(constraints), own);
  });
}

orbweave_code orbweave_max_weight_subgraph(const orbweave_graph* graph, const double* weights,
                                           const orbweave_options* options,
                                           orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    return max_weight_subgraph(input, array(weights, input.vertex_count(), "weights"), own);
  });
}

orbweave_code orbweave_group_steiner_tree(const orbweave_graph* graph,
                                          const orbweave_vertices* groups, size_t group_count,
                                          const orbweave_options* options, orbweave_result** result,
                                          orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    std::vector<std::vector<Vertex>> lists;
    for (const orbweave_vertices& group : array(groups, group_count, "groups"))
      lists.push_back(vertex_list(group.items, group.count, "a group"));
    return group_steiner_tree(input, lists, own);
  });
}

orbweave_code orbweave_connected_dominating_set(const orbweave_graph* graph,
                                                const orbweave_options* options,
                                                orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph(connected_dominating_set);
}

orbweave_code orbweave_dominate_subset(const orbweave_graph* graph, const uint32_t* targets,
                                       size_t target_count, const orbweave_options* options,
                                       orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph([&](const Graph& input, const Options& own) {
    return dominate_subset(input, array(targets, target_count, "targets"), own);
  });
}

orbweave_code orbweave_max_leaf_tree(const orbweave_graph* graph, const orbweave_options* options,
                                     orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph(max_leaf_tree);
}

orbweave_code orbweave_tourist_walk(const orbweave_graph* graph, const orbweave_options* options,
                                    orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph(tourist_walk);
}

orbweave_code orbweave_connected_vertex_cover(const orbweave_graph* graph,
                                              const orbweave_options* options,
                                              orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph(connected_vertex_cover);
}

orbweave_code orbweave_spanning_tree(const orbweave_graph* graph, const orbweave_options* options,
                                     orbweave_result** result, orbweave_error* error) {
  return Call{graph, options, result, error}.on_graph_or_points(
      [](const auto& input, const Options& own) { return spanning_tree(input, own); });
}

orbweave_code orbweave_shallow_tree(const orbweave_graph* graph, const uint32_t* terminals,
                                    size_t terminal_count, uint32_t diameter,
                                    const orbweave_options* options, orbweave_result** result,
                                    orbweave_error* error) {
  return solve_shallow({graph, options, result, error}, terminals, terminal_count,
                       MaxDiameter{diameter});
}

orbweave_code orbweave_rooted_shallow_tree(const orbweave_graph* graph, const uint32_t* terminals,
                                           size_t terminal_count, uint32_t root, uint32_t hops,
                                           const orbweave_options* options,
                                           orbweave_result** result, orbweave_error* error) {
  return solve_shallow({graph, options, result, error}, terminals, terminal_count,
                       MaxHeight{root, hops});
}

}  // extern "C"
}  // namespace orbweave::c
