#include <memory>
#include <utility>

#include "c/boundary.hpp"

namespace orbweave::c {
namespace {

static_assert(static_cast<int>(Status::kOptimal) == ORBWEAVE_OPTIMAL &&
              static_cast<int>(Status::kFeasible) == ORBWEAVE_FEASIBLE &&
              static_cast<int>(Status::kTimeLimit) == ORBWEAVE_TIME_LIMIT &&
              static_cast<int>(Status::kInterrupted) == ORBWEAVE_INTERRUPTED &&
              static_cast<int>(Status::kMemoryLimit) == ORBWEAVE_MEMORY_LIMIT);

/// The caller sees the base, which points into the members.
struct OwnedResult : orbweave_result {
  Result source;
  std::vector<orbweave_edge> own_edges;
  std::vector<orbweave_vertices> own_walks;
  std::vector<orbweave_phase> own_phases;
  std::vector<orbweave_counter> own_counters;
  std::vector<orbweave_trace_point> own_trace;
};

orbweave_vertices view_of(const std::vector<Vertex>& vertices) {
  return {vertices.data(), vertices.size()};
}

std::vector<Vertex> copy_of(const orbweave_vertices& vertices) {
  const std::span items = array(vertices.items, vertices.count, "a list of the start");
  return {items.begin(), items.end()};
}

}  // namespace

orbweave_result* to_c(Result result) {
  auto owned = std::make_unique<OwnedResult>();
  owned->own_edges.reserve(result.edges.size());
  for (const auto& [u, v, weight] : std::exchange(result.edges, {}))
    owned->own_edges.push_back({u, v, weight});
  const Result& source = owned->source = std::move(result);
  for (const std::vector<Vertex>& walk : source.walks) owned->own_walks.push_back(view_of(walk));
  const Statistics& statistics = source.statistics;
  for (const auto& [name, seconds, cpu_seconds, predicted] : statistics.phases)
    owned->own_phases.push_back({name.c_str(), seconds, cpu_seconds, predicted.value_or(0)});
  for (const auto& [name, count] : statistics.counters)
    owned->own_counters.push_back({name.c_str(), count});
  for (const auto& [seconds, cost, bound] : statistics.trace)
    owned->own_trace.push_back({seconds, cost, bound});

  const Prediction simulated = statistics.simulated.value_or(Prediction());
  orbweave_result& view = *owned;
  view = {.algorithm = source.algorithm.c_str(),
          .status = static_cast<orbweave_status>(source.status),
          .cost = source.cost,
          .lower_bound = source.lower_bound,
          .guarantee = source.guarantee.value_or(0),
          .threads = source.threads,
          .vertices = view_of(source.vertices),
          .edges = owned->own_edges.data(),
          .edge_count = owned->own_edges.size(),
          .inner_vertices = view_of(source.inner_vertices),
          .walks = owned->own_walks.data(),
          .walk_count = owned->own_walks.size(),
          .diameter = source.diameter.value_or(0),
          .centre = view_of(source.centre),
          .construction_cost = statistics.construction_cost,
          .seconds_to_best = statistics.seconds_to_best,
          .cpu_seconds = statistics.cpu_seconds,
          .peak_bytes = statistics.peak_bytes,
          .phases = owned->own_phases.data(),
          .phase_count = owned->own_phases.size(),
          .counters = owned->own_counters.data(),
          .counter_count = owned->own_counters.size(),
          .trace = owned->own_trace.data(),
          .trace_count = owned->own_trace.size(),
          .simulated = {simulated.cores, simulated.work_seconds, simulated.seconds},
          .left_out = view_of(source.left_out),
          .threads_at_once = statistics.threads_at_once.value_or(0),
          .collected = source.collected.value_or(0),
          .spent = source.spent.value_or(0),
          .weight = source.weight.value_or(0),
          .upper_bound = source.upper_bound.value_or(0)};
  return owned.release();
}

Result lists_of(const orbweave_result& result) {
  Result lists = {.vertices = copy_of(result.vertices),
                  .edges = copy_edges(result.edges, result.edge_count),
                  .inner_vertices = copy_of(result.inner_vertices)};
  for (const orbweave_vertices& walk : array(result.walks, result.walk_count, "walks")) {
    lists.walks.push_back(copy_of(walk));
  }
  return lists;
}

}  // namespace orbweave::c

void orbweave_result_free(orbweave_result* result) {
  delete static_cast<orbweave::c::OwnedResult*>(result);
}
