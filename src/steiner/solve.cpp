#include "steiner/solve.hpp"

#include <algorithm>
#include <utility>

#include "orbweave/steiner.hpp"
#include "solve/components.hpp"
#include "solve/pipeline.hpp"
#include "steiner/exact/exact.hpp"
#include "steiner/reduce/window.hpp"
#include "steiner/stages.hpp"

namespace orbweave {
namespace steiner {
namespace {

// One call of `steiner_tree`. A window shows that the terminals are connected, and then spares the
// search for components.
class Query {
 public:
  Query(const Graph& graph, std::span<const Vertex> terminals, const Options& options,
        const graph::ComponentMap* components)
      : graph_(graph),
        terminals_(solve::distinct_vertices(graph, terminals, "terminal")),
        options_(options),
        components_(components) {}

  [[nodiscard]] std::optional<Result> solve(const runtime::Tuning& tuning,
                                            bool only_if_small) const {
    const solve::Request request{options_, tuning,
                                 [&](const Result& answer, const VerifyOptions& how) {
                                   return verify_steiner_tree(graph_, terminals_, answer, how);
                                 }};
    bool is_left = false;
    Result result = solve::run(request, [&](const solve::Invocation& call) {
      request.check_start();
      const solve::Part whole{graph_, terminals_, call};
      if (std::optional<Result> local = is_split() ? std::nullopt : solve_in_window(whole))
        return std::move(*local);
      is_left = only_if_small && graph_.vertex_count() + 2 * graph_.edge_count() >=
                                     tuning.least_size_of_big_component;
      return is_left ? Result() : solve_by_components(whole);
    });
    return is_left ? std::nullopt : std::optional(std::move(result));
  }

 private:
  // Whether the terminals are known to lie in several components.
  [[nodiscard]] bool is_split() const {
    return components_ != nullptr && std::ranges::any_of(terminals_, [&](Vertex v) {
             return (*components_)[v] != (*components_)[terminals_.front()];
           });
  }

  [[nodiscard]] Result solve_by_components(const solve::Part& whole) const {
    const auto solve_component = [&](const solve::Part& part) {
      const bool has_had_window = part.required.size() == terminals_.size();
      std::optional<Result> local = has_had_window ? std::nullopt : solve_in_window(part);
      return local ? std::move(*local) : solve_all_of(part);
    };
    std::optional<graph::ComponentMap> own;
    return solve::solve_chosen(
        whole, components_ != nullptr ? *components_ : own.emplace(whole.call.context.team, graph_),
        options_.components, solve_component, solve::Strays::kHarmless);
  }

  [[nodiscard]] std::optional<Result> solve_in_window(const solve::Part& part) const {
    const auto window = window_of({part.graph, part.required, part.call.context}, part.call);
    if (!window) return std::nullopt;
    return solve_in(*window, part.call, [&](const solve::Invocation& call) {
      return solve_all_of({window->view(), window->numbers_of(part.required), call});
    });
  }

  [[nodiscard]] Result solve_all_of(const solve::Part& part) const {
    const Problem problem{.graph = part.graph,
                          .terminals = part.required,
                          .context = part.call.context,
                          .seeks_proof = true};
    return solve_problem(problem, options_.algorithm, part.call);
  }

  const Graph& graph_;
  std::vector<Vertex> terminals_;
  const Options& options_;
  const graph::ComponentMap* components_;
};

}  // namespace

Result solve_problem(const Problem& problem, std::string_view algorithm,
                     const solve::Invocation& call) {
  TreeStages stages(problem, algorithm);
  return solve::run_pipeline(stages, call);
}

Construction construct_exactly(const Problem& problem) {
  if (table_is_quick(problem)) return exact(problem);
  runtime::Context quiet = problem.context.under(problem.context.monitor);
  quiet.preset = Preset::kDefault;
  quiet.completes_proof = quiet.is_exact = true;
  Result tree = solve_problem({.graph = problem.graph,
                               .terminals = problem.terminals,
                               .context = quiet,
                               .seeks_proof = true},
                              "exact", {quiet});
  Construction built{.answer = {std::move(tree.vertices), std::move(tree.edges)},
                     .guarantee = tree.guarantee};
  if (tree.status == Status::kOptimal) {
    built.bound = connection_cost(problem, built.answer);
  } else {
    built.bound = std::max(0.0, tree.lower_bound - weight_of(problem, problem.terminals));
    built.stop = tree.status;
  }
  return built;
}

Result solve_tree(const Graph& graph, std::span<const Vertex> terminals, const Options& options,
                  const runtime::Tuning& tuning, const graph::ComponentMap* components) {
  return Query(graph, terminals, options, components)
      .solve(tuning, /*only_if_small=*/false)
      .value();
}

std::optional<Result> solve_tree_if_small(const Graph& graph, std::span<const Vertex> terminals,
                                          const Options& options, const runtime::Tuning& tuning,
                                          const graph::ComponentMap* components) {
  return Query(graph, terminals, options, components).solve(tuning, /*only_if_small=*/true);
}

}  // namespace steiner

Result steiner_tree(const Graph& graph, std::span<const Vertex> terminals, const Options& options) {
  return steiner::solve_tree(graph, terminals, options, runtime::kDefaultTuning);
}

}  // namespace orbweave
