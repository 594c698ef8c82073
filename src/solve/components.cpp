#include "solve/components.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>
#include <string>
#include <vector>

#include "kernels/distinct.hpp"
#include "solve/left_out.hpp"

namespace orbweave::solve {
namespace {

using graph::ComponentMap;

constexpr std::size_t kMostSizesShown = 5;

// In ascending order. As in Part, an empty `required` stands for every vertex.
std::vector<Vertex> components_holding(const ComponentMap& map, std::span<const Vertex> required) {
  std::vector<Vertex> components(required.empty() ? map.count() : 0);
  std::iota(components.begin(), components.end(), Vertex{0});
  for (const Vertex v : required) {
    if (components.empty() || components.back() != map[v]) components.push_back(map[v]);
  }
  if (!required.empty()) kernels::keep_distinct(components);
  return components;
}

// Of equals the first, which has the lowest vertex.
Vertex largest_of(const ComponentMap& map, std::span<const Vertex> components) {
  if (components.size() == 1) return components.front();
  const std::vector<Vertex> sizes = map.sizes_of(components);
  return components[static_cast<std::size_t>(std::ranges::max_element(sizes) - sizes.begin())];
}

Vertex first_required_in(const ComponentMap& map, std::span<const Vertex> required,
                         Vertex component) {
  for (Vertex index = 0;; ++index) {
    const Vertex v = required.empty() ? index : required[index];
    if (map[v] == component) return v;
  }
}

// The largest few, as in "7, 3 and 2".
std::string list_sizes(const ComponentMap& map, std::span<const Vertex> components) {
  const std::vector<Vertex> sizes = map.sizes_of(components);
  std::vector<Vertex> shown(std::min(sizes.size(), kMostSizesShown));
  std::ranges::partial_sort_copy(sizes, shown, std::greater<>());

  std::string text = std::to_string(shown.front());
  for (std::size_t index = 1; index < shown.size(); ++index) {
    text += (index + 1 < shown.size() ? ", " : " and ") + std::to_string(shown[index]);
  }
  return text;
}

DisconnectedError disconnected(const ComponentMap& map, std::span<const Vertex> required,
                               std::span<const Vertex> components) {
  return {"no path joins {} and {}: the vertices to connect lie in " +
              std::to_string(components.size()) + " components, " +
              (components.size() > kMostSizesShown ? "the largest of " : "of ") +
              list_sizes(map, components) + " vertices",
          {first_required_in(map, required, components.front()),
           first_required_in(map, required, components.back())}};
}

std::vector<Vertex> required_outside(const ComponentMap& map, const Part& whole, Vertex component) {
  const std::size_t count =
      whole.required.empty() ? whole.graph.vertex_count() : whole.required.size();
  std::vector<Vertex> outside;
  for (Vertex index = 0; index < count; ++index) {
    const Vertex v = whole.required.empty() ? index : whole.required[index];
    if (map[v] != component) outside.push_back(v);
  }
  return outside;
}

Result solve_one(const Part& whole, const ComponentMap& map, Vertex component, PartSolver solver,
                 Strays strays) {
  return leaving_out(required_outside(map, whole, component), whole.call,
                     [&](const Invocation& call) {
                       if (strays == Strays::kRemoved)
                         return solve_parts({whole.graph, whole.required, call}, map,
                                            {&component, 1}, component, solver);
                       std::vector<Vertex> inside;
                       std::ranges::copy_if(whole.required, std::back_inserter(inside),
                                            [&](Vertex v) { return map[v] == component; });
                       return solver({whole.graph, inside, call});
                     });
}

}  // namespace

Result solve_chosen(const Part& whole, const ComponentMap& map, Components rule, PartSolver solver,
                    Strays strays) {
  if (map.count() == 1) return solver(whole);

  const std::vector<Vertex> chosen = components_holding(map, whole.required);
  if (chosen.size() > 1 && rule == Components::kOne)
    throw disconnected(map, whole.required, chosen);
  const Vertex largest = largest_of(map, chosen);
  if (chosen.size() > 1 && rule == Components::kEach)
    return solve_parts(whole, map, chosen, largest, solver);
  return solve_one(whole, map, largest, solver, strays);
}

Result solve_components(const Graph& graph, std::optional<std::span<const Vertex>> required,
                        const Request& request, PartSolver solver, Strays strays) {
  if (graph.vertex_count() == 0) throw InputError("the graph has no vertices");
  return run(request, [&](const Invocation& call) {
    request.check_start();
    const Part whole{graph, required.value_or(std::span<const Vertex>()), call};
    return solve_chosen(whole, ComponentMap(call.context.team, graph), request.options.components,
                        solver, strays);
  });
}

Vertex largest_component(const ComponentMap& map, std::span<const Vertex> required) {
  return largest_of(map, components_holding(map, required));
}

}  // namespace orbweave::solve
