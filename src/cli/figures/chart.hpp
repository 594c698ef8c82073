// A frame with two axes, in which lines are drawn by their values.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "cli/figures/axis.hpp"
#include "cli/figures/sheet.hpp"

namespace orbweave::cli {

/// A rectangle on a sheet.
struct Area {
  Point corner;  ///< At the top left.
  Point size;
};

class Chart {
 public:
  /// The height that `label_x` needs below the frame.
  static constexpr double kFootHeight = 2 * kLineHeight + 4;
  /// The width that `label_y` needs beside the frame.
  [[nodiscard]] static double side_width(const Axis& y);

  /// Draws the frame and its grid. `sheet` must outlive the chart.
  Chart(Sheet& sheet, Area frame, Axis x, Axis y);

  void label_x(std::string_view caption) const;
  /// The caption stands at the left of a side of that width, so that those of a column line up.
  void label_y(std::string_view caption, double side_width) const;

  void line(std::span<const Point> values, const Pen& pen) const;
  /// Each value holds until the next one.
  void steps(std::span<const Point> values, const Pen& pen) const;
  void marks(std::span<const Point> values, const Pen& pen) const;
  /// Marks the line of `steps` at even distances. The marks of lines that coincide stay apart if
  /// the lines have different phases, from 0 to 1.
  void mark_steps(std::span<const Point> values, const Pen& pen, int count, double phase) const;

 private:
  [[nodiscard]] Point at(Point value) const;

  Sheet& sheet_;
  Area frame_;
  Axis x_;
  Axis y_;
};

}  // namespace orbweave::cli
