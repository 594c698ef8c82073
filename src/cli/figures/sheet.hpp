// An SVG picture of texts, lines and legends, for charts to be drawn on. Its y points down. Styles
// are attributes, since not all editors and converters read a style sheet.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/bytes/output.hpp"
#include "orbweave/points.hpp"

namespace orbweave::cli {

enum class Marker : std::uint8_t {
  kNone,
  kDisc,
  kSquare,
  kTriangle,
  kDiamond,
  kWedge,
  kStar,
  kBar
};

/// How one series is drawn.
struct Pen {
  std::string_view colour;
  Marker marker = Marker::kNone;
  bool is_hollow = false;
  bool is_dashed = false;
  double width = 1.5;
};

inline constexpr std::size_t kDistinctPens = 12;
/// Any two of these differ in their markers as well as their colours, so they serve in grey too.
[[nodiscard]] Pen distinct_pen(std::size_t index);

struct LegendEntry {
  Pen pen;
  std::string meaning;
};

enum class Anchor : std::uint8_t { kStart, kMiddle, kEnd };

struct Lettering {
  Anchor anchor = Anchor::kStart;
  bool is_bold = false;
  bool runs_upward = false;
};

inline constexpr double kLineHeight = 16;
/// A generous guess, since the reader's machine chooses the font.
[[nodiscard]] double lettered_width(std::string_view text);
/// Printable lines that fit the width. Past `most_lines` the middle of the text is left out, since
/// names tend to differ at their ends.
[[nodiscard]] std::vector<std::string> wrapped(std::string_view text, double width,
                                               std::size_t most_lines);

class Sheet {
 public:
  static constexpr double kMargin = 14;

  explicit Sheet(double width) : width_(width) {}

  /// The width between the margins.
  [[nodiscard]] double room() const noexcept { return width_ - 2 * kMargin; }

  // These fill the sheet from the top down.

  /// Sets a band of that height aside, and returns its top left corner.
  Point take_band(double height);
  void add_heading(std::string_view words);
  void add_paragraph(std::string_view words);
  /// In as many columns as fit.
  void add_legend(std::span<const LegendEntry> entries);

  // These draw anywhere.

  /// `place` is on the baseline.
  void text(Point place, std::string_view words, Lettering lettering = {});
  void line(std::span<const Point> places, const Pen& pen);
  void mark(Point place, const Pen& pen);

  /// Call it once, last. The picture is as high as its bands.
  void write(io::Output& out);

 private:
  double width_;
  double height_ = kMargin;
  io::OutputText body_;
};

}  // namespace orbweave::cli
