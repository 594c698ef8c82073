#include "io/export/canvas.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <utility>

#include "io/export/stress_layout.hpp"
#include "io/export/tree_layout.hpp"
#include "io/text/escape.hpp"
#include "io/text/label_text.hpp"
#include "io/write/writers.hpp"

namespace orbweave::io {
namespace {

/// More would be a grey blur, and slow to open.
constexpr std::size_t kMostBackgroundEdges = 100'000;
/// For a layout in about a tenth of a second.
constexpr std::size_t kMostLaidOutVertices = 1000;
constexpr std::size_t kMostLaidOutEdges = 10'000;
constexpr std::size_t kMostLabels = 100;
constexpr std::size_t kMostLabelCharacters = 80;

/// The longer side of a drawing, and that of one whose labels would be crowded.
constexpr double kUsualSide = 1000;
constexpr double kRoomySide = 1500;
/// For each caption: as if every other one had a short leader.
constexpr double kTolerableClutter = 30;
constexpr double kDrawingMargin = 50;
constexpr double kCaptionMargin = 10;

bool can_show_graph(const Instance& instance) {
  const Graph& graph = instance.graph;
  if (has_coordinates(instance)) return graph.edge_count() <= kMostBackgroundEdges;
  return graph.vertex_count() <= kMostLaidOutVertices && graph.edge_count() <= kMostLaidOutEdges;
}

std::vector<Point> places_for(const Instance& instance, const Result& drawn) {
  if (has_coordinates(instance)) return instance.coordinates;
  return can_show_graph(instance) ? stress_layout(instance.graph)
                                  : tree_layout(instance.graph.vertex_count(), drawn);
}

std::vector<Edge> edges_outside(const Graph& graph, const Result& drawn) {
  std::vector<Edge> rest;
  const Graph answer = Graph::from_edges(graph.vertex_count(), drawn.edges, {}, /*threads=*/1);
  for_each_edge(graph, [&](Vertex u, Vertex v, Weight weight) {
    if (!answer.edge_weight(u, v)) rest.push_back({u, v, weight});
  });
  return rest;
}

std::vector<Vertex> passed_over_by(const Result& drawn, std::span<const VertexRole> roles) {
  std::vector<Vertex> rest;
  std::vector<bool> is_drawn(roles.size());
  for (const Vertex v : drawn.vertices) is_drawn[v] = true;
  for (Vertex v = 0; v < roles.size(); ++v) {
    if (!is_drawn[v] && !phrase_if_passed_over(roles[v]).empty()) rest.push_back(v);
  }
  return rest;
}

/// On one line, and cut short if it would dwarf the drawing.
std::string shown_label(std::string_view label) {
  const std::string text = printable(label);
  std::size_t end = 0;
  for (std::size_t count = 0; count < kMostLabelCharacters && end < text.size(); ++count) {
    end += utf8_length(std::string_view(text).substr(end));
  }
  return end == text.size() ? text : text.substr(0, end) + "…";
}

/// What the problem asks or offers at a vertex, to follow its label.
std::string stake_at(Vertex v, const Instance& instance, const GroupNames& groups) {
  if (!instance.signed_weights.empty()) {
    const Weight weight = instance.signed_weights[v];
    return fmt::format(" [{}{}]", weight < 0 ? '-' : '+', shown_weight(std::abs(weight)));
  }
  if (!instance.prizes.empty() && instance.prizes[v] > 0)
    return fmt::format(" [prize {}]", shown_weight(instance.prizes[v]));
  return groups.of(v).empty() ? "" : fmt::format(" [in {}]", shown_label(groups.of(v)));
}

/// The least box around some points.
struct Bounds {
  Point least;
  Point most = least;

  void add(Point point) {
    least = {std::min(least.x, point.x), std::min(least.y, point.y)};
    most = {std::max(most.x, point.x), std::max(most.y, point.y)};
  }
};

}  // namespace

std::string shown_weight(Weight weight) {
  return weight < 1000 ? fmt::format("{:.4g}", weight) : fmt::format("{:.0f}", weight);
}

Canvas::Canvas(const Instance& instance, const Answer& answer, Texts texts)
    : drawn_{.vertices = answer.result.vertices, .edges = drawn_edges(instance.graph, answer)},
      roles_(roles_in(instance, answer)),
      shows_graph_(can_show_graph(instance)),
      points_(places_for(instance, drawn_)),
      view_{.side = kUsualSide} {
  if (shows_graph_) {
    background_ = edges_outside(instance.graph, drawn_);
    passed_over_ = passed_over_by(drawn_, roles_);
  }
  // A share of the spacing that the marks would have if they were spread evenly.
  const auto mark_count = static_cast<double>(vertices().size() + passed_over_.size() + 1);
  radius_ = std::min(kUsualSide / std::sqrt(mark_count) / 8, 7.0);
  scale_to_unit_square();
  if (vertices().size() <= kMostLabels) choose_view(instance, texts);
  frame();
}

Point Canvas::View::project(Point point) const {
  if (is_turned) std::swap(point.x, point.y);
  return {point.x * side, point.y * side};
}

Point Canvas::at(Vertex v) const {
  const Point point = view_.project(points_[v]);
  return {origin_.x + point.x, origin_.y + point.y};
}

void Canvas::scale_to_unit_square() {
  const std::size_t count = shows_graph_ ? points_.size() : vertices().size();
  if (count == 0) return;
  const auto shown = [this](std::size_t index) -> Point& {
    return points_[shows_graph_ ? index : vertices()[index]];
  };
  Bounds bounds = {shown(0)};
  for (std::size_t index = 1; index < count; ++index) bounds.add(shown(index));
  // The difference of two finite numbers can overflow, but not that of their halves.
  const auto from_corner = [&bounds](Point point) {
    return Point{point.x / 2 - bounds.least.x / 2, bounds.most.y / 2 - point.y / 2};
  };
  const Point span = from_corner({bounds.most.x, bounds.least.y});
  const double longer = span.x > 0 || span.y > 0 ? std::max(span.x, span.y) : 1;
  const auto scaled = [longer](Point point) { return Point{point.x / longer, point.y / longer}; };
  for (Point& point : points_) point = scaled(from_corner(point));
  extent_ = scaled(span);
}

/// Text runs across, so a row of vertices is easier to label as a column. A map must keep north up.
void Canvas::choose_view(const Instance& instance, Texts texts) {
  for (const double side : {kUsualSide, kRoomySide}) {
    for (const bool is_turned : {false, true}) {
      if (is_turned && has_coordinates(instance)) continue;
      View view = {.side = side, .is_turned = is_turned};
      add_captions(view, instance, texts);
      if (view_.captions.empty() || view.clutter < view_.clutter) view_ = std::move(view);
    }
    if (view_.clutter <= kTolerableClutter * static_cast<double>(view_.captions.size())) return;
  }
}

void Canvas::add_captions(View& view, const Instance& instance, Texts texts) const {
  const auto place = [&](Vertex v) { return view.project(points_[v]); };
  const GroupNames groups(instance.groups);
  for (const Vertex v : vertices()) {
    std::string text = shown_label(instance.labels.name(v));
    const Weight weight = instance.graph.vertex_weight(v);
    if (texts == Texts::kLabelsAndWeights && weight > 0 && instance.signed_weights.empty())
      text += fmt::format(" ({})", shown_weight(weight));
    text += stake_at(v, instance, groups);
    view.captions.push_back({std::move(text), {place(v), 2 * radius_, 2 * radius_}});
  }
  std::vector<Segment> lines;
  lines.reserve(edges().size());
  for (const Edge& edge : edges()) lines.push_back({place(edge.u), place(edge.v)});
  view.clutter = place_captions(view.captions, lines);
}

/// Makes the picture as large as the drawing and its captions need, and moves both into it.
void Canvas::frame() {
  const Point corner = view_.project(extent_);
  Bounds bounds = {{-kDrawingMargin, -kDrawingMargin},
                   {corner.x + kDrawingMargin, corner.y + kDrawingMargin}};
  for (const Caption& caption : view_.captions) {
    bounds.add({caption.box.left() - kCaptionMargin, caption.box.top() - kCaptionMargin});
    bounds.add({caption.box.right() + kCaptionMargin, caption.box.bottom() + kCaptionMargin});
  }
  origin_ = {-bounds.least.x, -bounds.least.y};
  size_ = {origin_.x + bounds.most.x, origin_.y + bounds.most.y};
  const auto shift = [this](Point& point) { point = {origin_.x + point.x, origin_.y + point.y}; };
  for (Caption& caption : view_.captions) {
    shift(caption.mark.centre);
    shift(caption.box.centre);
    if (caption.leader) {
      shift(caption.leader->from);
      shift(caption.leader->to);
    }
  }
}

}  // namespace orbweave::io
