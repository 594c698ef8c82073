#include "c/boundary.hpp"
#include "orbweave/unit_disk.hpp"

namespace orbweave::c {
namespace {

std::span<const Weight> optional_weights(const Weight* weights, std::size_t count) {
  return {weights, weights == nullptr ? 0 : count};
}

orbweave_code make_graph(orbweave_graph** graph, orbweave_error* error,
                         kernels::FunctionRef<orbweave_graph()> make) {
  return guarded(error, [&] {
    required(graph, "graph") = nullptr;
    *graph = new orbweave_graph(make());
  });
}

}  // namespace

extern "C" {

orbweave_code orbweave_graph_borrow(const orbweave_csr* csr, int threads, orbweave_graph** graph,
                                    orbweave_error* error) {
  return make_graph(graph, error, [&] {
    const std::size_t vertices = required(csr, "csr").vertex_count;
    const std::span offsets = array(csr->offsets, vertices + 1, "offsets");
    return orbweave_graph{Graph::borrow({offsets, array(csr->heads, offsets.back(), "heads"),
                                         optional_weights(csr->edge_weights, offsets.back()),
                                         optional_weights(csr->vertex_weights, vertices)},
                                        threads)};
  });
}

orbweave_code orbweave_graph_from_edges(uint32_t vertex_count, const orbweave_edge* edges,
                                        size_t edge_count, const double* vertex_weights,
                                        int threads, orbweave_graph** graph,
                                        orbweave_error* error) {
  return make_graph(graph, error, [&] {
    return orbweave_graph{Graph::from_edges(vertex_count, copy_edges(edges, edge_count),
                                            optional_weights(vertex_weights, vertex_count),
                                            threads)};
  });
}

orbweave_code orbweave_graph_from_points(uint32_t point_count, const double* xy,
                                         const double* vertex_weights, bool round_distances,
                                         orbweave_graph** graph, orbweave_error* error) {
  return make_graph(graph, error, [&] {
    const std::span coordinates = array(xy, 2 * std::size_t{point_count}, "xy");
    std::vector<Point> points(point_count);
    for (std::size_t v = 0; v < points.size(); ++v)
      points[v] = {coordinates[2 * v], coordinates[2 * v + 1]};
    return orbweave_graph{
        Graph::from_edges(point_count, {}, optional_weights(vertex_weights, point_count), 1),
        std::move(points), round_distances ? Distance::kRounded : Distance::kExact};
  });
}

orbweave_code orbweave_graph_unit_disk(const orbweave_graph* points, double radius, int threads,
                                       orbweave_graph** graph, orbweave_error* error) {
  return make_graph(graph, error, [&] {
    const auto& [weights, coordinates, distance] = required(points, "points");
    if (!distance) throw InputError("a radius is for points, and not for a graph");
    return orbweave_graph{unit_disk_graph(
        {coordinates,
         weights.has_vertex_weights() ? weights.csr().vertex_weights : std::span<const Weight>(),
         *distance},
        radius, {.threads = threads})};
  });
}

void orbweave_graph_free(orbweave_graph* graph) {
  delete graph;
}

}  // extern "C"
}  // namespace orbweave::c
