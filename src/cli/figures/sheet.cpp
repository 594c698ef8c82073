#include "cli/figures/sheet.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "io/text/escape.hpp"
#include "io/text/label_text.hpp"

namespace orbweave::cli {
namespace {

constexpr double kFontSize = 12;
constexpr double kCellWidth = 0.6 * kFontSize;

/// Around the origin, in the order of `Marker`.
constexpr auto kOutlines = std::to_array<std::string_view>({
    "",
    "M-3 0A3 3 0 1 0 3 0A3 3 0 1 0 -3 0Z",
    "M-2.7 -2.7H2.7V2.7H-2.7Z",
    "M0 -3.8L3.4 2.4H-3.4Z",
    "M0 -3.8L3.4 0L0 3.8L-3.4 0Z",
    "M0 3.8L3.4 -2.4H-3.4Z",
    "M0 -4.4L1.2 -1.2L4.4 0L1.2 1.2L0 4.4L-1.2 1.2L-4.4 0L-1.2 -1.2Z",
    "M0 -3.5V3.5",
});

/// The length of the longest start of printable text that fits into so many cells.
std::size_t fitting_length(std::string_view text, std::size_t cells) {
  std::size_t end = 0;
  while (end < text.size()) {
    const std::string_view character = text.substr(end, io::utf8_length(text.substr(end)));
    if (io::cell_count(character) > cells) break;
    cells -= io::cell_count(character);
    end += character.size();
  }
  return end;
}

}  // namespace

Pen distinct_pen(std::size_t index) {
  constexpr std::size_t kShapes = 6;
  static constexpr std::array<std::string_view, kDistinctPens> kColours = {
      "#1f5fa8", "#d55e00", "#009e73", "#b5519c", "#d9a000", "#222222",
      "#3fb0e0", "#8c4a1e", "#7a9a01", "#5b3fb0", "#e0457b", "#808080"};
  return {.colour = kColours.at(index),
          .marker = static_cast<Marker>(1 + index % kShapes),
          .is_hollow = index >= kShapes};
}

double lettered_width(std::string_view text) {
  return kCellWidth * static_cast<double>(io::cell_count(text));
}

std::vector<std::string> wrapped(std::string_view text, double width, std::size_t most_lines) {
  const auto cells = static_cast<std::size_t>(width / kCellWidth);
  std::string rest = io::printable(text);
  std::vector<std::string> lines;
  while (io::cell_count(rest) > cells && lines.size() + 1 < most_lines) {
    std::size_t end = fitting_length(rest, cells);
    const std::size_t gap = rest.find_last_of(" /", end - 1);
    if (gap != std::string::npos && gap >= end / 2) end = gap + 1;
    lines.push_back(rest.substr(0, end));
    rest.erase(0, end);
  }
  if (const std::size_t needed = io::cell_count(rest); needed > cells)
    rest.replace(0, fitting_length(rest, needed - cells + 3), "…");
  lines.push_back(std::move(rest));
  return lines;
}

Point Sheet::take_band(double height) {
  return {kMargin, std::exchange(height_, height_ + height)};
}

void Sheet::add_heading(std::string_view words) {
  const Point corner = take_band(kLineHeight + 2);
  text({corner.x, corner.y + kFontSize}, words, {.is_bold = true});
}

void Sheet::add_paragraph(std::string_view words) {
  constexpr std::size_t kMostLines = 4;
  constexpr double kProseRoom = 1.1;  // Prose has narrower letters than names and numbers.
  for (const std::string& line : wrapped(words, kProseRoom * room(), kMostLines))
    text({kMargin, take_band(kLineHeight).y + kFontSize}, line);
}

void Sheet::add_legend(std::span<const LegendEntry> entries) {
  constexpr double kSampleWidth = 28;
  constexpr double kIndent = kSampleWidth + 7;
  constexpr std::size_t kMostLines = 3;
  double width = 0;
  for (const LegendEntry& entry : entries)
    width = std::max(width, kIndent + lettered_width(entry.meaning) + kFontSize);
  const auto columns = std::max<std::size_t>(1, static_cast<std::size_t>(room() / width));
  Point corner{};
  for (std::size_t index = 0; index < entries.size(); ++index) {
    const auto& [pen, meaning] = entries[index];
    const std::vector<std::string> lines = wrapped(meaning, room() - kIndent, kMostLines);
    corner = index % columns == 0 ? take_band(kLineHeight * static_cast<double>(lines.size()) + 2)
                                  : Point{corner.x + width, corner.y};
    const double middle = corner.y + kLineHeight / 2;
    line(std::array<Point, 2>{{{corner.x, middle}, {corner.x + kSampleWidth, middle}}}, pen);
    mark({corner.x + kSampleWidth / 2, middle}, pen);
    double baseline = corner.y + kFontSize;
    for (const std::string& words : lines)
      text({corner.x + kIndent, std::exchange(baseline, baseline + kLineHeight)}, words);
  }
}

void Sheet::text(Point place, std::string_view words, Lettering lettering) {
  constexpr auto kAnchors = std::to_array<std::string_view>({"start", "middle", "end"});
  body_.print(R"(<text x="{:.1f}" y="{:.1f}" text-anchor="{}")", place.x, place.y,
              kAnchors.at(static_cast<std::size_t>(lettering.anchor)));
  if (lettering.is_bold) body_.write(R"( font-weight="bold")");
  if (lettering.runs_upward)
    body_.print(" transform=\"rotate(-90 {:.1f} {:.1f})\"", place.x, place.y);
  body_.put('>', io::xml_text(words), "</text>\n");
}

void Sheet::line(std::span<const Point> places, const Pen& pen) {
  body_.print(R"(<polyline fill="none" stroke="{}" stroke-width="{}"{} points=")", pen.colour,
              pen.width, pen.is_dashed ? R"( stroke-dasharray="4 3")" : "");
  std::string last;
  for (const Point place : places) {
    std::string pair = fmt::format("{:.1f},{:.1f} ", place.x, place.y);
    if (pair != last) body_.write(pair);
    last = std::move(pair);
  }
  body_.write("\"/>\n");
}

void Sheet::mark(Point place, const Pen& pen) {
  if (pen.marker == Marker::kNone) return;
  body_.print(
      "<path transform=\"translate({:.1f} {:.1f})\" d=\"{}\" fill=\"{}\" stroke=\"{}\" "
      "stroke-width=\"1.2\"/>\n",
      place.x, place.y, kOutlines.at(static_cast<std::size_t>(pen.marker)),
      pen.is_hollow ? "white" : pen.colour, pen.colour);
}

void Sheet::write(io::Output& out) {
  out.print(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" "
      "viewBox=\"0 0 {0} {1}\" font-family=\"Helvetica, Arial, sans-serif\" font-size=\"{2}\" "
      "fill=\"#222222\" stroke-linejoin=\"round\">\n"
      "<rect width=\"{0}\" height=\"{1}\" fill=\"white\"/>\n",
      width_, height_ + kMargin, kFontSize);
  out.put(std::move(body_).text(), "</svg>\n");
}

}  // namespace orbweave::cli
