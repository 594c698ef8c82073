// The answer for Graphviz. Its `nop` engine takes the place of each vertex and of its label from
// the file, in points and with y pointing up. It places the numbers on edges itself, and under
// `forcelabels=false` leaves out any that would cover something. A walk's steps are numbered
// arrows. The legend and the leaders are no nodes or edges, so the file holds the graph alone.
#include <algorithm>
#include <cstddef>

#include "io/answer/formats.hpp"
#include "io/export/canvas.hpp"
#include "io/export/legend.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {
namespace {

constexpr double kPointsPerInch = 72;
constexpr double kUsualArrowLength = 10;
constexpr double kNumberFontSize = 10;
constexpr std::string_view kNumberColour = "#1b7837";
/// Graphviz draws the edges vertex by vertex, so an opaque grey would cut up the answer's lines.
constexpr std::string_view kTranslucentGrey = "#60606048";

/// A character that looks like it.
std::string_view glyph_of(Figure figure) {
  switch (figure) {
    case Figure::kDisc:
      return "●";
    case Figure::kSquare:
      return "■";
    case Figure::kDiamond:
      return "◆";
    case Figure::kTriangle:
      return "▲";
    case Figure::kRing:
      return "○";
    case Figure::kThickLine:
      return "━━";
    case Figure::kThinLine:
      return "──";
  }
  return {};
}

/// For the mark of a vertex that stands out.
std::string_view dot_shape_of(Figure figure) {
  if (figure == Figure::kSquare) return "box";
  return figure == Figure::kTriangle ? "triangle" : "diamond";
}

class DotWriter {
 public:
  DotWriter(Output& out, const Instance& instance, const Answer& answer)
      : out_(out),
        instance_(instance),
        answer_(answer),
        canvas_(instance, answer, Canvas::Texts::kLabelsAndWeights) {}

  void write() const {
    out_.print("graph {} {{\n  layout=nop; forcelabels=false; outputorder=edgesfirst;\n",
               dot_string(answer_.problem));
    write_legend();
    write_leaders();
    out_.print(
        "  node [label=\"\", shape=circle, fixedsize=true, width={0:.4f}, height={0:.4f}, "
        "style=filled, penwidth=0, color=\"{1}\", fontname=\"{2}\", fontsize={3}];\n",
        canvas_.radius() * 4 / 3 / kPointsPerInch, kAnswerEdgeMark.colour, kCaptionFont,
        kCaptionFontSize);
    write_vertices();
    if (canvas_.shows_graph()) write_background();
    out_.print(
        "  edge [color=\"{}\", penwidth={:.2f}, arrowsize={:.2f}, fontcolor=\"{}\", "
        "fontname=\"{}\", fontsize={}];\n",
        kAnswerEdgeMark.colour, canvas_.radius() / 3, canvas_.radius() / kUsualArrowLength,
        kNumberColour, kCaptionFont, kNumberFontSize);
    write_edges();
    out_.write("}\n");
  }

 private:
  [[nodiscard]] bool is_walk() const { return answer_.shape == AnswerShape::kWalks; }
  [[nodiscard]] bool has_labels() const { return !canvas_.names().empty(); }

  [[nodiscard]] std::string id(Vertex v) const {
    return dot_string(distinct_name(instance_.labels.name(v), v));
  }
  [[nodiscard]] std::string place(Point point, char separator = ',') const {
    return fmt::format("{:.2f}{}{:.2f}", point.x, separator, canvas_.height() - point.y);
  }

  void write_legend() const {
    const auto write_row = [this](std::string_view colour, std::string_view sample,
                                  std::string_view meaning) {
      out_.print("    <tr><td><font color=\"{}\">{}</font></td><td align=\"left\">{}</td></tr>\n",
                 colour, sample, meaning);
    };
    out_.print(
        "  fontname=\"{}\"; fontsize={}; labeljust=l;\n  label=<<table border=\"0\">\n"
        "    <tr><td colspan=\"2\" align=\"left\">{}</td></tr>\n",
        kCaptionFont, kCaptionFontSize, xml_text(title_of(answer_)));
    for (const auto& [mark, meaning] : legend_of(canvas_))
      write_row(mark.colour, glyph_of(mark.figure), meaning);
    const auto has_weight = [this](Vertex v) { return instance_.graph.vertex_weight(v) > 0; };
    if (has_labels() && instance_.signed_weights.empty() &&
        std::ranges::any_of(canvas_.vertices(), has_weight))
      write_row("black", "(w)", "weight of a vertex");
    if (has_labels() && !canvas_.edges().empty() && !is_walk() &&
        pays_for_edges(instance_.graph, answer_))
      write_row(kNumberColour, "w", "weight of an edge");
    out_.write("  </table>>;\n");
  }

  /// As xdot operations: one sets the pen's colour, and each other draws a line of two points.
  void write_leaders() const {
    std::string lines;
    for (const Caption& name : canvas_.names()) {
      if (!name.leader) continue;
      lines +=
          fmt::format(" L 2 {} {}", place(name.leader->from, ' '), place(name.leader->to, ' '));
    }
    if (lines.empty()) return;
    out_.print("  _background=\"c {} -{}{}\";\n", kLeaderMark.colour.size(), kLeaderMark.colour,
               lines);
  }

  void begin_vertex(Vertex v) const {
    out_.put("  ", id(v), " [pos=\"", place(canvas_.at(v)), "!\"");
  }

  void write_background() const {
    out_.print(
        "  subgraph background {{\n"
        "  node [shape=point, width=0.02, height=0.02, color=\"{0}\"];\n"
        "  edge [color=\"{0}\"];\n",
        kTranslucentGrey);
    for (Vertex v = 0; v < instance_.graph.vertex_count(); ++v) {
      if (std::ranges::binary_search(canvas_.vertices(), v)) continue;
      begin_vertex(v);
      if (std::ranges::binary_search(canvas_.passed_over(), v)) {
        out_.print(
            R"(, shape=circle, fillcolor=white, color="{0}", penwidth={1:.2f}, width={2:.4f}, height={2:.4f})",
            kPassedOverMark.colour, canvas_.radius() / 4,
            canvas_.radius() * 4 / 3 / kPointsPerInch);
      }
      out_.write("];\n");
    }
    for (const Edge& edge : canvas_.background())
      out_.put("  ", id(edge.u), " -- ", id(edge.v), ";\n");
    out_.write("  }\n");
  }

  void write_vertices() const {
    for (std::size_t index = 0; index < canvas_.vertices().size(); ++index) {
      const Vertex v = canvas_.vertices()[index];
      begin_vertex(v);
      if (const Mark mark = mark_of(canvas_.role(v)); mark.figure != Figure::kDisc) {
        out_.print(R"(, shape={0}, color="{1}", width={2:.4f}, height={2:.4f})",
                   dot_shape_of(mark.figure), mark.colour, 2 * canvas_.radius() / kPointsPerInch);
      }
      if (has_labels()) {
        const Caption& name = canvas_.names()[index];
        out_.put(", xlabel=", dot_string(name.text), ", xlp=\"", place(name.box.centre), '"');
      }
      if (const Weight weight = instance_.graph.vertex_weight(v); weight > 0)
        out_.put(", tooltip=\"", weight, '"');
      out_.write("];\n");
    }
  }

  void write_edges() const {
    std::size_t step = 0;
    for (const Edge& edge : network_edges(instance_.graph, answer_)) {
      out_.put("  ", id(edge.u), " -- ", id(edge.v));
      if (is_walk()) {
        out_.print(" [dir=forward, {}=\"step {}\"]", has_labels() ? "label" : "tooltip", ++step);
      } else if (pays_for_edges(instance_.graph, answer_)) {
        out_.put(" [tooltip=\"", edge.weight, '"');
        if (has_labels()) out_.put(", label=\"", shown_weight(edge.weight), '"');
        out_.put(']');
      }
      out_.write(";\n");
    }
  }

  Output& out_;
  const Instance& instance_;
  const Answer& answer_;
  Canvas canvas_;
};

}  // namespace

void write_dot(Output& out, const Instance& instance, const Answer& answer,
               const kernels::Team& /*team*/) {
  DotWriter(out, instance, answer).write();
}

}  // namespace orbweave::io
