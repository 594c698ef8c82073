#include "steiner/construct/diagram.hpp"

#include <string>
#include <utility>

#include "orbweave/error.hpp"
#include "runtime/threads.hpp"

namespace orbweave::steiner {
namespace {

// The diagram is read only when it has grown, so nothing but its work is of interest.
struct WorkListener {
  runtime::Monitor& monitor;

  static void on_open(std::size_t /*shard*/) {}
  static void on_leg(const auto&... /*offer*/) {}
  static void on_link(const auto&... /*offer*/) {}
  void on_work(std::size_t arcs) const { monitor.work_or_throw(arcs); }
};

}  // namespace

kernels::Voronoi start_diagram(const Problem& problem, const Csr& metric,
                               std::span<const Vertex> sites, kernels::Levels levels,
                               std::size_t shard_count) {
  if (sites.size() > kernels::Voronoi::kMaxSites) {
    throw LimitError("there are more than " + std::to_string(kernels::Voronoi::kMaxSites) +
                     " terminals");
  }
  kernels::Buffer<kernels::Label> labels(problem.graph.vertex_count());
  if (shard_count > 1) runtime::interleave(std::as_writable_bytes(labels.span()));
  return {metric, sites, levels, problem.context.team, shard_count, std::move(labels)};
}

kernels::Voronoi grown_diagram(const Problem& problem, const Csr& metric,
                               std::span<const Vertex> sites, Weight radius) {
  const kernels::Levels levels(1);
  kernels::Voronoi diagram =
      start_diagram(problem, metric, sites, levels, problem.context.team.size());
  WorkListener listener{problem.context.monitor};
  diagram.advance(levels.of(radius), listener);
  return diagram;
}

void throw_split_terminals(const Problem& problem) {
  // Demands were checked component by component, so only an improper function can stall a search.
  if (problem.demands != nullptr) throw InputError("the function of the demands is not proper");
  throw InfeasibleError("no path joins the terminals", {});
}

}  // namespace orbweave::steiner
