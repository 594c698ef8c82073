// The answer as a picture, over its graph where the canvas has room for that, and above a legend.
#include <algorithm>
#include <span>

#include "io/answer/formats.hpp"
#include "io/export/canvas.hpp"
#include "io/export/legend.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {
namespace {

constexpr double kLegendIndent = 30;
constexpr double kLegendRowHeight = 20;
constexpr double kLegendMarkWidth = 30;
constexpr double kLegendRadius = 7;

void draw_line(Output& out, const Segment& line) {
  out.print("<path d=\"M{:.2f} {:.2f}L{:.2f} {:.2f}\"/>\n", line.from.x, line.from.y, line.to.x,
            line.to.y);
}

/// Opens a group of lines.
void begin_lines(Output& out, const Mark& mark, double radius) {
  out.print("<g stroke=\"{}\" stroke-width=\"{:.2f}\" stroke-linecap=\"round\">\n", mark.colour,
            radius / (mark.figure == Figure::kThickLine ? 2 : 6));
}

void draw_edges(Output& out, const Canvas& canvas, std::span<const Edge> edges, const Mark& mark) {
  begin_lines(out, mark, canvas.radius());
  for (const Edge& edge : edges) draw_line(out, {canvas.at(edge.u), canvas.at(edge.v)});
  out.write("</g>\n");
}

void draw_mark(Output& out, const Mark& mark, Point centre, double radius) {
  const auto [x, y] = centre;
  switch (mark.figure) {
    case Figure::kDisc:
      out.print(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}")", x, y, radius * 2 / 3);
      break;
    case Figure::kSquare:
      out.print(R"(<rect x="{0:.2f}" y="{1:.2f}" width="{2:.2f}" height="{2:.2f}")", x - radius,
                y - radius, 2 * radius);
      break;
    case Figure::kDiamond:
      out.print(R"(<path d="M{0:.2f} {1:.2f}l{2:.2f} {2:.2f} -{2:.2f} {2:.2f} -{2:.2f} -{2:.2f}z")",
                x, y - radius, radius);
      break;
    case Figure::kTriangle:
      out.print(R"(<path d="M{0:.2f} {1:.2f}l{2:.2f} {3:.2f}h-{3:.2f}z")", x, y - radius, radius,
                2 * radius);
      break;
    case Figure::kRing:
      out.print(R"(<circle cx="{:.2f}" cy="{:.2f}" r="{:.2f}" stroke="{}" stroke-width="{:.2f}")",
                x, y, radius * 2 / 3, mark.colour, radius / 4);
      return out.write(" fill=\"white\"/>\n");
    case Figure::kThickLine:
    case Figure::kThinLine:
      begin_lines(out, mark, radius);
      draw_line(out, {{x - radius, y}, {x + radius, y}});
      return out.write("</g>\n");
  }
  out.put(" fill=\"", mark.colour, "\"/>\n");
}

/// `start` is the middle of the text's left end.
void draw_text(Output& out, Point start, std::string_view text) {
  out.print("<text x=\"{:.2f}\" y=\"{:.2f}\">{}</text>\n", start.x,
            start.y + 0.35 * kCaptionFontSize, xml_text(text));
}

void draw_leaders(Output& out, const Canvas& canvas) {
  begin_lines(out, kLeaderMark, canvas.radius());
  for (const Caption& name : canvas.names()) {
    if (name.leader) draw_line(out, *name.leader);
  }
  out.write("</g>\n");
}

/// Each lies on a veil, which fades any line that it could not avoid.
void draw_names(Output& out, const Canvas& canvas) {
  out.write("<g id=\"labels\">\n");
  for (const Caption& name : canvas.names()) {
    const Box& box = name.box;
    out.print(
        "<path d=\"M{0:.2f} {1:.2f}h{2:.2f}v{3:.2f}h-{2:.2f}z\" fill=\"white\" "
        "fill-opacity=\"0.7\"/>\n",
        box.left(), box.top(), box.width, box.height);
    draw_text(out, {box.centre.x - text_width(name.text) / 2, box.centre.y}, name.text);
  }
  out.write("</g>\n");
}

void draw_legend(Output& out, std::string_view title, std::span<const LegendRow> rows, double top) {
  double y = top + kLegendRowHeight / 2;
  out.write("<g id=\"legend\">\n");
  draw_text(out, {kLegendIndent, y}, title);
  for (const auto& [mark, meaning] : rows) {
    y += kLegendRowHeight;
    draw_mark(out, mark, {kLegendIndent + kLegendRadius, y}, kLegendRadius);
    draw_text(out, {kLegendIndent + kLegendMarkWidth, y}, meaning);
  }
  out.write("</g>\n");
}

}  // namespace

void write_svg(Output& out, const Instance& instance, const Answer& answer,
               const kernels::Team& /*team*/) {
  const Canvas canvas(instance, answer, Canvas::Texts::kLabels);
  const std::string title = title_of(answer);
  const std::vector<LegendRow> legend = legend_of(canvas);
  double legend_width = text_width(title);
  for (const LegendRow& row : legend) {
    legend_width = std::max(legend_width, kLegendMarkWidth + text_width(row.meaning));
  }

  out.print(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {:.0f} {:.0f}\" "
      "font-family=\"{}\" font-size=\"{}\">\n"
      "<title>{}</title>\n"
      "<rect width=\"100%\" height=\"100%\" fill=\"white\"/>\n",
      std::max(canvas.width(), legend_width + 2 * kLegendIndent),
      canvas.height() + kLegendRowHeight * static_cast<double>(legend.size() + 2), kCaptionFont,
      kCaptionFontSize, xml_text(title));
  draw_edges(out, canvas, canvas.background(), kBackgroundMark);
  for (const Vertex v : canvas.passed_over())
    draw_mark(out, kPassedOverMark, canvas.at(v), canvas.radius());
  draw_leaders(out, canvas);
  draw_edges(out, canvas, canvas.edges(), kAnswerEdgeMark);
  // Discs come first, so that they hide no mark that stands out.
  for (const bool discs : {true, false}) {
    for (const Vertex v : canvas.vertices()) {
      const Mark mark = mark_of(canvas.role(v));
      if ((mark.figure == Figure::kDisc) == discs)
        draw_mark(out, mark, canvas.at(v), canvas.radius());
    }
  }
  draw_names(out, canvas);
  draw_legend(out, title, legend, canvas.height());
  out.write("</svg>\n");
}

}  // namespace orbweave::io
