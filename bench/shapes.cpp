#include "bench/shapes.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "bench/harness.hpp"
#include "kernels/random.hpp"
#include "kernels/shuffle.hpp"

namespace orbweave::bench {
namespace {

// Edges with no weights yet. The vertices are those up to the highest that an edge has.
struct Sketch {
  void join(Vertex u, Vertex v) {
    edges.push_back({u, v, 0});
    size = std::max({size, u + 1, v + 1});
  }
  /// From `first` to before `end`.
  Vertex draw(Vertex first, Vertex end) {
    return first + static_cast<Vertex>(random.below(end - first));
  }

  kernels::Random random{1};
  std::vector<Edge> edges;
  Vertex size = 0;
};

Vertex root_of(Vertex size, double degree) {
  return static_cast<Vertex>(std::lround(std::pow(size, 1 / degree)));
}

void draw_cube(Sketch& sketch, Vertex size) {
  const Vertex side = root_of(size, 3);
  for (Vertex v = 0; v < side * side * side; ++v) {
    for (const Vertex step : {Vertex{1}, side, side * side}) {
      if (v / step % side > 0) sketch.join(v - step, v);
    }
  }
}

void draw_torus(Sketch& sketch, Vertex size) {
  const Vertex side = root_of(size, 2);
  for (Vertex v = 0; v < side * side; ++v) {
    sketch.join(v, v - v % side + (v + 1) % side);
    sketch.join(v, (v + side) % (side * side));
  }
}

void draw_skewed(Sketch& sketch, Vertex size) {
  for (Vertex v = 1; v < size; ++v) {
    for (Vertex count = sketch.draw(1, 10); count > 0; --count)
      sketch.join(static_cast<Vertex>(v * std::pow(sketch.random.fraction(), 4)), v);
  }
}

void draw_cliques(Sketch& sketch, Vertex size) {
  for (Vertex first = 0; first < size; first += 10) {
    for (Vertex pair = 0; pair < 100; ++pair) {
      if (pair / 10 < pair % 10) sketch.join(first + pair / 10, first + pair % 10);
    }
    for (Vertex tie = 0; tie < 2 && first > 0; ++tie)
      sketch.join(sketch.draw(0, first), first + tie);
  }
}

void draw_depots(Sketch& sketch, Vertex size) {
  for (Vertex arc = 25; arc < 5 * size; ++arc) sketch.join(arc % 5, arc / 5);
}

void draw_feeder(Sketch& sketch, Vertex size) {
  for (Vertex v = 1; v < size; ++v) {
    sketch.join(sketch.draw(v - std::min(v, Vertex{50}), v), v);
    if (v % 50 == 0) sketch.join(sketch.draw(v - std::min(v, Vertex{200}), v), v);
  }
}

void draw_road(Sketch& sketch, Vertex size) {
  const Vertex side = root_of(size / 30, 2);
  sketch.size = side * side;
  for (Vertex v = 0; v < side * side; ++v) {
    for (const Vertex step : {Vertex{1}, side}) {
      if (v / step % side == 0) continue;
      Vertex last = v - step;
      for (Vertex left = sketch.draw(0, 30); left > 0; --left) {
        const Vertex next = sketch.size;
        sketch.join(std::exchange(last, next), next);
      }
      sketch.join(last, v);
    }
  }
}

void draw_islands(Sketch& sketch, Vertex size) {
  while (sketch.size < size) {
    const Vertex first = sketch.size;
    const Vertex end = first + sketch.draw(2, 31);
    for (Vertex v = first + 1; v < end; ++v) {
      sketch.join(sketch.draw(first, v), v);
      sketch.join(sketch.draw(first, end), v);
    }
  }
}

}  // namespace

Graph shaped_graph(std::string_view shape, Vertex size, Weighting weighting) {
  static const std::map<std::string_view, void (*)(Sketch&, Vertex)> drawers{
      {"cube", draw_cube},       {"torus", draw_torus},    {"skewed", draw_skewed},
      {"cliques", draw_cliques}, {"depots", draw_depots},  {"feeder", draw_feeder},
      {"road", draw_road},       {"islands", draw_islands}};
  Sketch sketch;
  drawers.at(shape)(sketch, size);
  const auto draw_weight = [&]() -> Weight {
    if (weighting != Weighting::kWide) return sketch.draw(1, 101);
    return std::pow(10, 15 * sketch.random.fraction() - 6);
  };
  for (Edge& edge : sketch.edges) edge.weight = draw_weight();
  const Graph graph = Graph::from_edges(sketch.size, sketch.edges);
  std::vector<Weight> weights(sketch.size);
  for (Vertex v = 0; v < sketch.size; ++v) {
    const auto degree = static_cast<Weight>(graph.neighbours(v).size());
    weights[v] = weighting == Weighting::kByDegree ? 10 * degree : draw_weight();
  }
  return graph.with_vertex_weights(std::move(weights));
}

std::vector<Point> shaped_points(std::string_view shape, Vertex size) {
  const std::vector<Point> uniform = random_points(size);
  std::vector<Point> points = uniform;
  kernels::Random random(2);
  // The sum of three is nearly normal.
  const auto offset = [&] {
    double sum = -1.5;
    for (int term = 0; term < 3; ++term) sum += random.fraction();
    return sum * std::sqrt(size) / 100;
  };
  for (Vertex v = 0; v < size; ++v) {
    if (shape == "clustered")
      points[v] = {uniform[v % 10].x + offset(), uniform[v % 10].y + offset()};
    if (shape == "duplicate") points[v] = uniform[v % (size / 100)];
    if (shape == "collinear") points[v] = {1.0 * v, 0};
  }
  return points;
}

std::vector<Vertex> random_vertices(const Graph& graph, std::size_t count) {
  std::vector<Vertex> vertices(graph.vertex_count());
  std::iota(vertices.begin(), vertices.end(), Vertex{0});
  kernels::Random random(3);
  kernels::shuffle(vertices, random);
  vertices.resize(count);
  return vertices;
}

}  // namespace orbweave::bench
