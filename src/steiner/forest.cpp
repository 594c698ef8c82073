// The entry point for forests. A union of inactive groups is inactive, so demands can be met just
// if the terminals of each component are inactive together. That is settled before any search.
//
// One search then serves all the components. To solve them apart would take a state of the proper
// function for each, and each state is as large as all the terminals.
#include "orbweave/forest.hpp"

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <utility>

#include "graph/components.hpp"
#include "solve/components.hpp"
#include "solve/left_out.hpp"
#include "solve/pipeline.hpp"
#include "solve/run.hpp"
#include "steiner/demands.hpp"
#include "steiner/reduce/window.hpp"
#include "steiner/solve.hpp"
#include "steiner/stages.hpp"

namespace orbweave {
namespace {

// The terminals of one component of the graph.
struct ActiveGroup {
  const graph::ComponentMap& component_of;
  Vertex lowest;
  std::size_t size;

  [[nodiscard]] bool reaches(Vertex v) const { return component_of[v] == component_of[lowest]; }
  [[nodiscard]] std::size_t count_reached(std::span<const Vertex> vertices) const {
    return static_cast<std::size_t>(
        std::count_if(vertices.begin(), vertices.end(), [&](Vertex v) { return reaches(v); }));
  }
};

std::string counted(std::size_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

InfeasibleError explain(const Pairs& demands, const ActiveGroup& group) {
  const auto [u, v] = *std::find_if(
      demands.pairs.begin(), demands.pairs.end(),
      [&](const auto& pair) { return group.reaches(pair.first) != group.reaches(pair.second); });
  return {"no path joins the pair {} and {}", {u, v}};
}

InfeasibleError explain(const SourcesAndSinks& demands, const ActiveGroup& group) {
  const auto tally = [](std::size_t sources, std::size_t sinks) {
    return counted(sources, "source") + " and " + counted(sinks, "sink") +
           ", but a tree needs as many of each";
  };
  if (demands.sources.size() != demands.sinks.size()) {
    return {"the demands list " + tally(demands.sources.size(), demands.sinks.size()), {}};
  }
  return {"the component of {} holds " +
              tally(group.count_reached(demands.sources), group.count_reached(demands.sinks)),
          {group.lowest}};
}

InfeasibleError explain(const OddVertices& /*demands*/, const ActiveGroup& group) {
  return {"the component of {} holds " + std::to_string(group.size) +
              " of the odd vertices, but a tree needs an even number",
          {group.lowest}};
}

InfeasibleError explain(const ProperFunction& /*demands*/, const ActiveGroup& group) {
  return {"the component of {} holds " + counted(group.size, "terminal") +
              ", which the proper function leaves active",
          {group.lowest}};
}

void check_feasible(const graph::ComponentMap& component_of, const Demands& demands,
                    const ProperFunction& function) {
  const std::vector<Vertex>& terminals = function.terminals;
  if (terminals.empty()) return;

  struct Group {
    Vertex first = 0;  // A position in `terminals`.
    Vertex size = 0;
    bool active = false;
  };
  std::vector<Group> groups(component_of.count());
  const ProperFunction::Merge merge = function.start();
  for (Vertex index = 0; index < terminals.size(); ++index) {
    Group& group = groups[component_of[terminals[index]]];
    if (group.size++ == 0) group.first = index;
    group.active = group.first == index || merge(group.first, index);
  }
  for (const Group& group : groups) {
    if (!group.active) continue;
    const ActiveGroup active{component_of, terminals[group.first], group.size};
    std::visit([&](const auto& kind) { throw explain(kind, active); }, demands);
  }
}

struct CountedDemands {
  std::optional<Demands> inside;  // If some may have been dropped.
  ProperFunction function;
  std::vector<Vertex> left_out;  // The terminals that only the dropped demands had.
};

// The demands that count under `rule`, which some forest meets.
CountedDemands feasible_demands(const kernels::Team& team, const Graph& graph,
                                const Demands& demands, ProperFunction function, Components rule) {
  std::optional<Demands> inside;
  std::vector<Vertex> left_out;
  const graph::ComponentMap component_of(team, graph);
  if (rule == Components::kLargest && component_of.count() > 1 && !function.terminals.empty()) {
    const Vertex largest = solve::largest_component(component_of, steiner::named_vertices(demands));
    const auto is_inside = [&](Vertex v) { return component_of[v] == largest; };
    inside = steiner::demands_inside(demands, is_inside);
    ProperFunction kept = steiner::to_proper_function(*inside, graph.vertex_count());
    left_out = solve::dropped(function.terminals, kept.terminals);
    function = std::move(kept);
  }
  check_feasible(component_of, demands, function);
  return {std::move(inside), std::move(function), std::move(left_out)};
}

// Whether a tree over all the terminals would meet the demands.
bool is_inactive_as_a_whole(const ProperFunction& function) {
  const ProperFunction::Merge merge = function.start();
  bool is_active = true;
  for (std::size_t index = 1; index < function.terminals.size(); ++index)
    is_active = merge(0, index);
  return !is_active;
}

Result solve_feasible(const GraphView& graph, const Demands& demands,
                      const ProperFunction& function, const Options& options,
                      const solve::Invocation& call) {
  const bool is_built_in = !std::holds_alternative<ProperFunction>(demands);
  const steiner::Problem problem{graph, function.terminals, call.context, &function, is_built_in};
  steiner::ForestStages stages(problem, demands, options.algorithm);
  return solve::run_pipeline(stages, call);
}

std::optional<Result> solve_in_window(const Graph& graph, const Demands& demands,
                                      const ProperFunction& function, const Options& options,
                                      const solve::Invocation& call) {
  // Which component is the largest depends on the whole graph.
  if (options.components == Components::kLargest) return std::nullopt;
  const auto window = steiner::window_of({graph, function.terminals, call.context, &function}, call,
                                         steiner::named_vertices(demands));
  if (!window || !is_inactive_as_a_whole(function)) return std::nullopt;
  const Demands local =
      steiner::renumbered(demands, [&](Vertex v) { return window->number_of(v); });
  return steiner::solve_in(*window, call, [&](const solve::Invocation& own) {
    return solve_feasible(window->view(), local,
                          {window->numbers_of(function.terminals), function.start}, options, own);
  });
}

}  // namespace

Result steiner::solve_forest(const Graph& graph, const Demands& demands, const Options& options,
                             const runtime::Tuning& tuning) {
  const solve::Request request{options, tuning,
                               std::bind_front(verify_steiner_forest, graph, std::cref(demands))};
  return solve::run(request, [&](const solve::Invocation& call) {
    ProperFunction function = to_proper_function(demands, graph.vertex_count());
    // Only feasible demands have a feasible start, and otherwise their fault is the one to name.
    const bool has_sound_start =
        call.start == nullptr ||
        request.verify(*call.start, {.components = options.components, .check_claims = false}).ok();
    if (has_sound_start) {
      if (auto local = solve_in_window(graph, demands, function, options, call))
        return std::move(*local);
    }
    CountedDemands kept = feasible_demands(call.context.team, graph, demands, std::move(function),
                                           options.components);
    if (!has_sound_start) request.check_start();
    return solve::leaving_out(std::move(kept.left_out), call, [&](const solve::Invocation& own) {
      return solve_feasible(graph, kept.inside ? *kept.inside : demands, kept.function, options,
                            own);
    });
  });
}

Result steiner_forest(const Graph& graph, const Demands& demands, const Options& options) {
  return steiner::solve_forest(graph, demands, options, runtime::kDefaultTuning);
}

}  // namespace orbweave
