// The answer as GeoJSON: a point for each vertex and a line string for each edge, one to a line.
//
// The format has no schema. GDAL, through which QGIS reads it, guesses the type of each property
// from its values, and this writer leaves it only the right guess.
#include <algorithm>
#include <span>
#include <string>

#include "io/answer/formats.hpp"
#include "io/answer/in_blocks.hpp"
#include "io/answer/result_lists.hpp"
#include "io/answer/views.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {
namespace {

/// With a fraction or an exponent, so that weights are real numbers even where all are whole.
std::string real_number(double number) {
  std::string text = fmt::format("{}", number);
  return text.find_first_of(".e") == std::string::npos ? text + ".0" : text;
}

/// It errs towards yes, as GDAL does: "1-2-3" is a date to it.
bool could_be_date_or_time(std::string_view label) {
  const std::size_t first = label.find_first_not_of(" +-T");
  return first != std::string_view::npos && label[first] >= '0' && label[first] <= '9' &&
         label.find_first_of("-/:", first) != std::string_view::npos;
}

/// A property stays text if some value is no date. So where labels could pass for dates, points get
/// empty ends and lines an empty label.
class GeojsonWriter {
 public:
  GeojsonWriter(const Instance& instance, const Answer& answer)
      : instance_(instance),
        answer_(answer),
        roles_(roles_in(instance, answer)),
        groups_(instance.groups),
        edges_(network_edges(instance.graph, answer)),
        has_edge_weights_(pays_for_edges(instance.graph, answer)),
        has_dates_(std::ranges::any_of(answer.result.vertices, [&](Vertex v) {
          return could_be_date_or_time(instance.labels.name(v));
        })) {}

  void write(Output& out, const kernels::Team& team) const {
    const Result& result = answer_.result;
    out.put(R"({"type": "FeatureCollection", "problem": )", json_string(answer_.problem),
            R"(, "status": ")", to_string(result.status), R"(", "left_out": )",
            left_out_count(answer_), R"(, "cost": )", result.cost, R"(, "lower_bound": )",
            result.lower_bound);
    for (const auto& [name, member] : kResultAmounts) {
      if (result.*member) out.put(", \"", name, "\": ", *(result.*member));
    }
    out.write(R"(, "features": [)");
    if (!result.vertices.empty()) write_features(out, team);
    out.write("\n]}\n");
  }

 private:
  /// The lines come right after the first point, so that the empty values come early. Once GDAL has
  /// seen both a date and a time, it takes the property for JSON.
  void write_features(Output& out, const kernels::Team& team) const {
    const std::span<const Vertex> vertices = answer_.result.vertices;
    write_point(out, "\n", vertices.front());
    write_in_blocks(out, team, edges_,
                    [this](Output& block, const Edge& edge) { write_line(block, edge); });
    if (has_dates_ && edges_.empty()) {
      out.put(",\n", R"({"type": "Feature", "geometry": null, "properties": {"label": ""}})");
    }
    write_in_blocks(out, team, vertices.subspan(1),
                    [this](Output& block, Vertex v) { write_point(block, ",\n", v); });
  }

  void write_point(Output& out, std::string_view separator, Vertex v) const {
    out.put(separator, R"({"type": "Feature", "geometry": {"type": "Point", "coordinates": )");
    write_position(out, v);
    out.put(R"(}, "properties": {"label": )", label(v), R"(, "role": ")", role_name(roles_[v]),
            R"(", "weight": )", real_number(listed_weight(instance_, answer_, v)));
    if (!instance_.prizes.empty()) out.put(R"(, "prize": )", real_number(instance_.prizes[v]));
    if (!groups_.empty()) out.put(R"(, "groups": )", json_string(groups_.of(v)));
    if (has_dates_) out.write(R"(, "source": "", "target": "")");
    out.write("}}");
  }

  void write_line(Output& out, const Edge& edge) const {
    out.put(",\n", R"({"type": "Feature", "geometry": {"type": "LineString", "coordinates": [)");
    write_position(out, edge.u);
    out.write(", ");
    write_position(out, edge.v);
    out.put(R"(]}, "properties": {"source": )", label(edge.u), R"(, "target": )", label(edge.v),
            R"(, "weight": )", has_edge_weights_ ? real_number(edge.weight) : "null");
    if (answer_.shape == AnswerShape::kWalks) out.put(R"(, "step": )", &edge - edges_.data() + 1);
    if (has_dates_) out.write(R"(, "label": "")");
    out.write("}}");
  }

  void write_position(Output& out, Vertex v) const {
    out.put('[', instance_.coordinates[v].x, ", ", instance_.coordinates[v].y, ']');
  }

  [[nodiscard]] std::string label(Vertex v) const { return json_string(instance_.labels.name(v)); }

  const Instance& instance_;
  const Answer& answer_;
  std::vector<VertexRole> roles_;
  GroupNames groups_;
  std::vector<Edge> edges_;
  bool has_edge_weights_;
  bool has_dates_;
};

}  // namespace

void write_geojson(Output& out, const Instance& instance, const Answer& answer,
                   const kernels::Team& team) {
  GeojsonWriter(instance, answer).write(out, team);
}

}  // namespace orbweave::io
