// Where a picture puts the vertices and their labels, and how much of the graph it shows behind the
// answer.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "io/answer/views.hpp"
#include "io/export/captions.hpp"
#include "orbweave/answer.hpp"

namespace orbweave::io {

/// It follows the file's coordinates. Without them it lays a small graph out itself, and draws the
/// answer on a larger one alone, as a tree diagram. All that it places lies between the origin and
/// its width and height, with y pointing down.
class Canvas {
 public:
  /// What stands beside each vertex of a small answer.
  enum class Texts : std::uint8_t { kLabels, kLabelsAndWeights };

  Canvas(const Instance& instance, const Answer& answer, Texts texts);

  [[nodiscard]] const std::vector<Vertex>& vertices() const noexcept { return drawn_.vertices; }
  /// The answer's lines, each once.
  [[nodiscard]] const std::vector<Edge>& edges() const noexcept { return drawn_.edges; }
  [[nodiscard]] VertexRole role(Vertex v) const { return roles_[v]; }
  [[nodiscard]] bool shows_graph() const noexcept { return shows_graph_; }
  /// The graph's edges that the answer does not cover, if it is shown.
  [[nodiscard]] const std::vector<Edge>& background() const noexcept { return background_; }
  /// The prizes, positive weights or members of groups outside the answer, if the graph is shown.
  /// In ascending order.
  [[nodiscard]] const std::vector<Vertex>& passed_over() const noexcept { return passed_over_; }

  [[nodiscard]] double width() const noexcept { return size_.x; }
  [[nodiscard]] double height() const noexcept { return size_.y; }
  [[nodiscard]] Point at(Vertex v) const;
  /// No vertex's mark reaches further along an axis.
  [[nodiscard]] double radius() const noexcept { return radius_; }

  /// One for each of `vertices`, or none if they are too many.
  [[nodiscard]] const std::vector<Caption>& names() const noexcept { return view_.captions; }

 private:
  /// One way to draw the points.
  struct View {
    double side = 0;  ///< The longer one of the drawing.
    bool is_turned = false;
    std::vector<Caption> captions;
    double clutter = 0;

    [[nodiscard]] Point project(Point point) const;
  };

  void scale_to_unit_square();
  void choose_view(const Instance& instance, Texts texts);
  void add_captions(View& view, const Instance& instance, Texts texts) const;
  void frame();

  Result drawn_;
  std::vector<VertexRole> roles_;
  bool shows_graph_;
  std::vector<Edge> background_;
  std::vector<Vertex> passed_over_;
  std::vector<Point> points_;
  double radius_ = 0;
  Point extent_{};  ///< Of the points that are shown, which start from 0.
  View view_;
  Point origin_{};
  Point size_{};
};

/// Rounded to four digits, or to a whole number if that has more.
[[nodiscard]] std::string shown_weight(Weight weight);

}  // namespace orbweave::io
