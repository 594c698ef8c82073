// The answer as a picture: over its graph if that has coordinates, and otherwise as a tree diagram.
#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

#include "io/answer/formats.hpp"
#include "io/answer/tree_layout.hpp"
#include "io/answer/views.hpp"
#include "io/escape.hpp"

namespace orbweave::io {
namespace {

constexpr double kSide = 1000;  ///< The longer side of the drawing.
constexpr double kMargin = 50;
/// More would be a grey blur, and slow to open.
constexpr std::size_t kMostBackgroundEdges = 100'000;
constexpr std::size_t kMostLabels = 200;

/// Where the vertices go in the picture, whose y points down.
class Canvas {
 public:
  Canvas(const Instance& instance, const Result& result)
      : has_coordinates_(instance.coordinates.size() == instance.graph.vertex_count()),
        shows_graph_(has_coordinates_ && instance.graph.edge_count() <= kMostBackgroundEdges),
        points_(has_coordinates_ ? instance.coordinates
                                 : tree_layout(instance.graph.vertex_count(), result)) {
    if (shows_graph_) {
      for (const Point& point : points_) include(point);
    } else {
      for (const Vertex v : result.vertices) include(points_[v]);
    }
    if (least_.x > most_.x) include({0, 0});
    const double extent = std::max(most_.x - least_.x, most_.y - least_.y);
    scale_ = extent > 0 ? kSide / extent : 0;
  }

  [[nodiscard]] bool shows_graph() const noexcept { return shows_graph_; }
  [[nodiscard]] double width() const { return (most_.x - least_.x) * scale_ + 2 * kMargin; }
  [[nodiscard]] double height() const { return (most_.y - least_.y) * scale_ + 2 * kMargin; }
  [[nodiscard]] Point at(Vertex v) const {
    return {(points_[v].x - least_.x) * scale_ + kMargin,
            (most_.y - points_[v].y) * scale_ + kMargin};
  }

 private:
  static constexpr double kInfinity = std::numeric_limits<double>::infinity();

  void include(const Point& point) {
    least_ = {std::min(least_.x, point.x), std::min(least_.y, point.y)};
    most_ = {std::max(most_.x, point.x), std::max(most_.y, point.y)};
  }

  bool has_coordinates_;
  bool shows_graph_;
  std::vector<Point> points_;
  Point least_ = {kInfinity, kInfinity};
  Point most_ = {-kInfinity, -kInfinity};
  double scale_ = 0;
};

std::vector<Edge> edges_of(const Graph& graph) {
  std::vector<Edge> edges;
  for (Vertex u = 0; u < graph.vertex_count(); ++u) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) edges.push_back({u, v, 0});
    }
  }
  return edges;
}

void draw_edges(Output& out, const Canvas& canvas, std::span<const Edge> edges,
                std::string_view colour, double width) {
  out.print("<g stroke=\"{}\" stroke-width=\"{:.2f}\" stroke-linecap=\"round\">\n", colour, width);
  for (const Edge& edge : edges) {
    const Point from = canvas.at(edge.u);
    const Point to = canvas.at(edge.v);
    out.print("<path d=\"M{:.2f} {:.2f}L{:.2f} {:.2f}\"/>\n", from.x, from.y, to.x, to.y);
  }
  out.write("</g>\n");
}

/// Marked vertices are red squares, and the others smaller blue discs.
void draw_vertices(Output& out, const Canvas& canvas, std::span<const Vertex> vertices,
                   std::span<const Vertex> marked, double radius) {
  out.write("<g fill=\"#1f5fa8\">\n");
  for (const Vertex v : vertices) {
    const auto [x, y] = canvas.at(v);
    if (std::ranges::binary_search(marked, v)) {
      out.print(
          "<rect x=\"{0:.2f}\" y=\"{1:.2f}\" width=\"{2:.2f}\" height=\"{2:.2f}\" "
          "fill=\"#c8372d\"/>\n",
          x - radius, y - radius, 2 * radius);
    } else {
      out.print("<circle cx=\"{:.2f}\" cy=\"{:.2f}\" r=\"{:.2f}\"/>\n", x, y, radius * 2 / 3);
    }
  }
  out.write("</g>\n");
}

void draw_labels(Output& out, const Canvas& canvas, const Labels& labels,
                 std::span<const Vertex> vertices, double offset) {
  out.write("<g font-family=\"sans-serif\" font-size=\"14\">\n");
  for (const Vertex v : vertices) {
    const auto [x, y] = canvas.at(v);
    out.print("<text x=\"{:.2f}\" y=\"{:.2f}\">{}</text>\n", x + offset, y - offset,
              xml_text(labels.name(v)));
  }
  out.write("</g>\n");
}

}  // namespace

void write_svg(Output& out, const Instance& instance, const Answer& answer) {
  const Result result = {.vertices = answer.result.vertices,
                         .edges = drawn_edges(instance.graph, answer)};
  const Canvas canvas(instance, result);
  // A share of the spacing that the vertices would have if they were spread evenly.
  const double spacing = kSide / std::sqrt(static_cast<double>(result.vertices.size() + 1));
  const double radius = std::min(spacing / 10, 7.0);

  out.print(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {:.0f} {:.0f}\">\n"
      "<title>{}, cost {}</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      canvas.width(), canvas.height(), xml_text(answer.problem), answer.result.cost);
  if (canvas.shows_graph())
    draw_edges(out, canvas, edges_of(instance.graph), "#d8d8d8", radius / 6);
  draw_edges(out, canvas, result.edges, "#1f5fa8", radius / 2);
  draw_vertices(out, canvas, result.vertices, marked_vertices(instance, answer), radius);
  if (result.vertices.size() <= kMostLabels) {
    draw_labels(out, canvas, instance.labels, result.vertices, radius + 2);
  }
  out.write("</svg>\n");
}

}  // namespace orbweave::io
