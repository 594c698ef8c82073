#include "cli/figures/chart.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace orbweave::cli {
namespace {

constexpr Pen kGridPen = {.colour = "#e6e6e6", .width = 0.8};
constexpr Pen kFramePen = {.colour = "#777777", .width = 0.8};
constexpr double kTickGap = 5;  ///< Between a label and the frame.

}  // namespace

double Chart::side_width(const Axis& y) {
  double width = 0;
  for (const Tick& tick : y.ticks()) width = std::max(width, lettered_width(tick.label));
  return kLineHeight + width + 2 * kTickGap;
}

Chart::Chart(Sheet& sheet, Area frame, Axis x, Axis y)
    : sheet_(sheet), frame_(frame), x_(std::move(x)), y_(std::move(y)) {
  const auto [left, top] = frame.corner;
  const double right = left + frame.size.x;
  const double bottom = top + frame.size.y;
  for (const Tick& tick : x_.ticks()) {
    const double place = at({tick.value, 0}).x;
    sheet.line(std::array<Point, 2>{{{place, top}, {place, bottom}}}, kGridPen);
  }
  for (const Tick& tick : y_.ticks()) {
    const double place = at({0, tick.value}).y;
    sheet.line(std::array<Point, 2>{{{left, place}, {right, place}}}, kGridPen);
  }
  sheet.line(
      std::array<Point, 5>{
          {{left, top}, {right, top}, {right, bottom}, {left, bottom}, {left, top}}},
      kFramePen);
}

void Chart::label_x(std::string_view caption) const {
  const double baseline = frame_.corner.y + frame_.size.y + kLineHeight;
  double taken = 0;  // A label that would run into the one before is left out.
  for (const Tick& tick : x_.ticks()) {
    const double middle = at({tick.value, 0}).x;
    const double reach = lettered_width(tick.label) / 2;
    if (middle - reach < taken) continue;
    sheet_.text({middle, baseline}, tick.label, {Anchor::kMiddle});
    taken = middle + reach + kTickGap;
  }
  sheet_.text({frame_.corner.x + frame_.size.x / 2, baseline + kLineHeight}, caption,
              {Anchor::kMiddle});
}

void Chart::label_y(std::string_view caption, double side_width) const {
  const auto [left, top] = frame_.corner;
  for (const Tick& tick : y_.ticks()) {
    sheet_.text({left - kTickGap, at({0, tick.value}).y + kLineHeight / 4}, tick.label,
                {Anchor::kEnd});
  }
  sheet_.text({left - side_width + kLineHeight * 3 / 4, top + frame_.size.y / 2}, caption,
              {.anchor = Anchor::kMiddle, .runs_upward = true});
}

void Chart::line(std::span<const Point> values, const Pen& pen) const {
  std::vector<Point> places;
  places.reserve(values.size());
  for (const Point value : values) places.push_back(at(value));
  sheet_.line(places, pen);
}

void Chart::steps(std::span<const Point> values, const Pen& pen) const {
  std::vector<Point> corners;
  for (const Point value : values) {
    if (!corners.empty()) corners.push_back({value.x, corners.back().y});
    corners.push_back(value);
  }
  line(corners, pen);
}

void Chart::marks(std::span<const Point> values, const Pen& pen) const {
  for (const Point value : values) sheet_.mark(at(value), pen);
}

void Chart::mark_steps(std::span<const Point> values, const Pen& pen, int count,
                       double phase) const {
  const double start = at(values.front()).x;
  const double length = at(values.back()).x - start;
  for (int index = 0; index < count; ++index) {
    const double place = start + length * (index + phase) / count;
    const auto next = std::ranges::partition_point(
        values.subspan(1), [&](Point value) { return at(value).x <= place; });
    sheet_.mark({place, at(next[-1]).y}, pen);
  }
}

Point Chart::at(Point value) const {
  return {frame_.corner.x + frame_.size.x * x_.share(value.x),
          frame_.corner.y + frame_.size.y * (1 - y_.share(value.y))};
}

}  // namespace orbweave::cli
