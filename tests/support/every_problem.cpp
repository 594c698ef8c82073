#include "tests/support/every_problem.hpp"

namespace orbweave::testing {
namespace {

Pairs pairs_among_terminals(const Instance& instance) {
  Pairs demands;
  const std::vector<Vertex>& ends = instance.terminals;
  for (std::size_t i = 1; i < ends.size(); i += 2) demands.pairs.emplace_back(ends[i - 1], ends[i]);
  return demands;
}

MaxDiameter any_diameter(const Instance& instance) {
  return {instance.graph.vertex_count()};
}

template <Result (*Solve)(const Graph&, const Options&),
          Verdict (*Verify)(const Graph&, const Result&, const VerifyOptions&)>
AnyProblem on_graph_alone(const char* name) {
  return {name, [](const Instance& in, const Options& options) { return Solve(in.graph, options); },
          [](const Instance& in, const Result& answer, const VerifyOptions& options) {
            return Verify(in.graph, answer, options);
          }};
}

template <auto Solve, auto Verify>
AnyProblem on_terminals(const char* name) {
  return {name,
          [](const Instance& in, const Options& options) {
            return Solve(in.graph, in.terminals, options);
          },
          [](const Instance& in, const Result& answer, const VerifyOptions& options) {
            return Verify(in.graph, in.terminals, answer, options);
          }};
}

}  // namespace

std::vector<AnyProblem> every_problem() {
  return {on_terminals<steiner_tree, verify_steiner_tree>("steiner"),
          on_terminals<dominate_subset, verify_dominate_subset>("subset"),
          on_graph_alone<connected_dominating_set, verify_connected_dominating_set>("cds"),
          on_graph_alone<max_leaf_tree, verify_max_leaf_tree>("max-leaf"),
          on_graph_alone<tourist_walk, verify_tourist_walk>("tourist"),
          on_graph_alone<connected_vertex_cover, verify_connected_vertex_cover>("vertex-cover"),
          on_graph_alone<spanning_tree, verify_spanning_tree>("msti"),
          {"forest",
           [](const Instance& in, const Options& options) {
             return steiner_forest(in.graph, pairs_among_terminals(in), options);
           },
           [](const Instance& in, const Result& answer, const VerifyOptions& options) {
             return verify_steiner_forest(in.graph, pairs_among_terminals(in), answer, options);
           }},
          {"bdst",
           [](const Instance& in, const Options& options) {
             return shallow_tree(in.graph, in.terminals, any_diameter(in), options);
           },
           [](const Instance& in, const Result& answer, const VerifyOptions& options) {
             return verify_shallow_tree(in.graph, in.terminals, any_diameter(in), answer, options);
           }}};
}

bool same_answer(const Result& a, const Result& b) {
  return a.cost == b.cost && a.lower_bound == b.lower_bound && a.vertices == b.vertices &&
         a.edges == b.edges && a.walks == b.walks;
}

}  // namespace orbweave::testing
