#include "cli/summary.hpp"

#include <fmt/core.h>

#include <cmath>

#include "cli/demands.hpp"
#include "io/text/escape.hpp"

namespace orbweave::cli {
namespace {

std::string vertices_and_edges(std::size_t vertices, std::size_t edges) {
  return count_vertices(vertices) + ", " + count_of(edges, "edge", "edges");
}

/// The gap is a share of the cost, so it is defined for a bound of 0 too.
std::string describe_bound(Weight bound, Weight cost) {
  const double gap = cost > 0 ? (cost - bound) / cost : 0;
  return fmt::format("{} (gap {:.2f}%)", format_weight(bound), 100 * gap);
}

std::string describe_method(const Answer& answer) {
  const Result& result = answer.result;
  return fmt::format("{}, preset {}, {}", result.algorithm, to_string(answer.preset),
                     result.guarantee ? fmt::format("proven factor {:.2f}", *result.guarantee)
                                      : "no proven factor");
}

std::string describe_time(const Answer& answer) {
  return fmt::format(
      "{:.2f} s (read {:.2f} s, solve {:.2f} s) on {}", answer.seconds.total, answer.seconds.read,
      answer.seconds.solve,
      count_of(static_cast<std::size_t>(answer.result.threads), "thread", "threads"));
}

}  // namespace

std::string row(std::string_view heading, std::string_view value) {
  return fmt::format("{:<13}{}\n", heading, io::printable(value));
}

std::string format_weight(Weight weight) {
  return weight == std::floor(weight) ? fmt::format("{:.0f}", weight)
                                      : fmt::format("{:.12g}", weight);
}

std::string count_of(std::size_t count, std::string_view one, std::string_view many) {
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string count_vertices(std::size_t count) {
  return count_of(count, "vertex", "vertices");
}

std::string describe_trees(const Result& result) {
  if (result.vertices.size() != result.edges.size() + 1) return describe_forest(result);
  return vertices_and_edges(result.vertices.size(), result.edges.size());
}

std::string describe_forest(const Result& result) {
  return count_of(result.vertices.size() - result.edges.size(), "tree", "trees") + ", " +
         vertices_and_edges(result.vertices.size(), result.edges.size());
}

std::string describe_leaves(const Result& result) {
  return count_of(leaf_count(result), "leaf", "leaves") + ", " +
         count_of(result.inner_vertices.size(), "inner vertex", "inner vertices");
}

std::string describe_distance(Distance distance) {
  return distance == Distance::kExact ? "exact distances" : "rounded distances";
}

std::string describe_question(const Input& input) {
  const auto& [instance, parameters] = input;
  const Graph& graph = instance.graph;
  std::string size = instance.distance
                         ? count_of(graph.vertex_count(), "point", "points") + ", " +
                               describe_distance(*instance.distance)
                         : vertices_and_edges(graph.vertex_count(), graph.edge_count());
  if (!instance.terminals.empty()) {
    size += ", " + count_of(instance.terminals.size(), "terminal", "terminals");
  }
  std::string rows = row("graph", size) + demands_row(instance, parameters);
  if (parameters.targets) rows += row("to dominate", count_vertices(parameters.targets->size()));
  if (parameters.diameter) rows += row("diameter", fmt::format("at most {}", *parameters.diameter));
  if (parameters.root && parameters.hops) {
    rows += row("hops", fmt::format("at most {} from {}", *parameters.hops,
                                    instance.labels.name(*parameters.root)));
  }
  if (parameters.components != Components::kOne) {
    rows += row("components", to_string(parameters.components));
  }
  return rows;
}

std::string standing(const Progress& progress, Weight fixed_cost) {
  if (!progress.cost || !progress.lower_bound) return {};
  const Weight cost = *progress.cost + fixed_cost;
  return fmt::format("cost {}, bound {}", format_weight(cost),
                     describe_bound(*progress.lower_bound + fixed_cost, cost));
}

std::string summarise(const Problem& problem, const Input& input, const Answer& answer) {
  const Result& result = answer.result;
  return describe_question(input) + row("answer", problem.describe(result) + ", verified") +
         row("cost", fmt::format("{} ({})", format_weight(result.cost), to_string(result.status))) +
         row("lower bound", describe_bound(result.lower_bound, result.cost)) +
         row("algorithm", describe_method(answer)) + row("time", describe_time(answer));
}

}  // namespace orbweave::cli
