// The distances are those of Reinelt's "TSPLIB 95", to the last digit, since published optima rest
// on them.
#include "io/graph/tsplib.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <utility>
#include <vector>

#include "io/tables/points.hpp"

namespace orbweave::io::tsplib {
namespace {

double squared_distance(Point a, Point b) {
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/// GEO gives the latitude and then the longitude, each as degrees, a point, and minutes.
Point in_degrees(Point listed) {
  const auto decimal = [](double value) {
    const double degrees = std::trunc(value);
    return degrees + 5 * (value - degrees) / 3;
  };
  return {decimal(listed.y), decimal(listed.x)};
}

Weight kilometres_between(Point a, Point b) {
  constexpr double kEarthRadius = 6378.388;
  constexpr double kShortPi = 3.141592;
  const auto radians = [](double degrees) { return kShortPi * degrees / 180; };
  const double q1 = std::cos(radians(a.x) - radians(b.x));
  const double q2 = std::cos(radians(a.y) - radians(b.y));
  const double q3 = std::cos(radians(a.y) + radians(b.y));
  const double cosine = std::clamp(((1 + q1) * q2 - (1 - q1) * q3) / 2, -1.0, 1.0);
  return std::floor(kEarthRadius * std::acos(cosine) + 1);
}

/// A value of EDGE_WEIGHT_TYPE.
struct Metric {
  enum class Source : std::uint8_t { kPointSet, kPlane, kGlobe, kMatrix };

  std::string_view name;
  Source source;
  Weight (*distance)(Point, Point) = nullptr;
};

constexpr auto kMetrics = std::to_array<Metric>({
    {"euc_2d", Metric::Source::kPointSet},
    {"ceil_2d", Metric::Source::kPlane,
     [](Point a, Point b) { return std::ceil(std::sqrt(squared_distance(a, b))); }},
    {"att", Metric::Source::kPlane,
     [](Point a, Point b) { return std::ceil(std::sqrt(squared_distance(a, b) / 10)); }},
    {"geo", Metric::Source::kGlobe, kilometres_between},
    {"explicit", Metric::Source::kMatrix},
});

/// A value of EDGE_WEIGHT_FORMAT: the parts of each row that are listed. In a symmetric matrix, the
/// columns of one triangle are the rows of the other.
struct MatrixLayout {
  std::string_view name;
  bool has_lower;
  bool has_diagonal;
  bool has_upper;

  [[nodiscard]] std::uint64_t entries_before_row(std::uint64_t row, std::uint64_t size) const {
    const std::uint64_t lower = row * (row - 1) / 2;
    return (has_lower ? lower : 0) + (has_diagonal ? row : 0) +
           (has_upper ? row * (size - 1) - lower : 0);
  }
  /// For an entry off the diagonal that is listed.
  [[nodiscard]] std::uint64_t place_of(Vertex row, Vertex column, std::uint64_t size) const {
    return column < row ? entries_before_row(row, size) + column
                        : entries_before_row(row + std::uint64_t{1}, size) - (size - column);
  }
};

constexpr auto kMatrixLayouts = std::to_array<MatrixLayout>({
    {"full_matrix", true, true, true},
    {"upper_row", false, false, true},
    {"lower_col", false, false, true},
    {"lower_row", true, false, false},
    {"upper_col", true, false, false},
    {"upper_diag_row", false, true, true},
    {"lower_diag_col", false, true, true},
    {"lower_diag_row", true, true, false},
    {"upper_diag_col", true, true, false},
});

/// The values of TYPE that state no undirected graph with weights.
struct OtherProblem {
  std::string_view name;
  std::string_view description;
};

constexpr auto kOtherProblems = std::to_array<OtherProblem>({
    {"atsp", "an asymmetric problem"},
    {"sop", "a sequential ordering problem, which is asymmetric"},
    {"hcp", "a Hamiltonian cycle problem; save its EDGE_DATA_SECTION as an edge list"},
    {"tour", "a tour, and no instance"},
});

/// The row of a table whose name is the word, or else null.
template <typename Table>
const typename Table::value_type* row_named(const Table& table, std::string_view word) {
  for (const auto& row : table) {
    if (is_word(word, row.name)) return &row;
  }
  return nullptr;
}

class TsplibReader {
 public:
  TsplibReader(const InputText& input, const ReadOptions& options)
      : input_(input), options_(options) {}

  GraphListing read() && {
    for (LineScanner line(input_); next_content_line(line);) {
      const std::string_view first = LineScanner(line).token();
      if (is_word(first, "eof")) break;
      if (!parse_number(first)) {
        read_keyword(line);
      } else if (section_ == Section::kPoints) {
        read_point(line);
      } else if (section_ == Section::kMatrix) {
        while (!at_end_of_content(line)) entries_.push_back(line.weight("the distance"));
      }
    }
    if (metric_ == nullptr) input_.fail("the line EDGE_WEIGHT_TYPE is missing");
    place_points();
    if (has_matrix()) return from_matrix();
    if (metric_->source != Metric::Source::kPointSet) return from_points();
    if (!options_.accept_points) input_.fail(kTakesOnlyGraphs);
    return points::listing_of(input_, std::move(instance_), Distance::kRounded);
  }

 private:
  enum class Section : std::uint8_t { kSkipped, kPoints, kMatrix };

  struct Listed {
    Claim number;
    Point point;
  };

  [[nodiscard]] bool has_matrix() const {
    return metric_ != nullptr && metric_->source == Metric::Source::kMatrix;
  }

  void read_keyword(LineScanner& line) {
    const bool has_colon = line.rest().find(':') != std::string_view::npos;
    const std::string_view key = has_colon ? line.field(':') : line.token();
    if (key.size() > 8 && is_word(key.substr(key.size() - 8), "_section")) {
      open_section(key);
    } else if (is_word(key, "dimension")) {
      dimension_ = read_vertex_count(line);
    } else if (is_word(key, "type")) {
      const std::string_view type = line.token();
      if (const OtherProblem* const other = row_named(kOtherProblems, type)) {
        line.fail(fmt::format("TSPLIB's {} is not read: it is {}", type, other->description));
      }
    } else if (is_word(key, "edge_weight_type")) {
      metric_ = row_named(kMetrics, line.rest());
      if (metric_ != nullptr) return;
      line.fail(fmt::format(
          "of TSPLIB's distances EUC_2D, CEIL_2D, ATT, GEO and EXPLICIT are read, not {}",
          quote(line.rest())));
    } else if (is_word(key, "edge_weight_format")) {
      layout_ = row_named(kMatrixLayouts, line.rest());
    } else if (section_ != Section::kSkipped && !has_colon) {
      line.fail(fmt::format("expected {}, not {}",
                            section_ == Section::kPoints ? "a point's number" : "a distance",
                            quote(key)));
    }
  }

  void open_section(std::string_view key) {
    if (is_word(key, has_matrix() ? "display_data_section" : "node_coord_section")) {
      section_ = Section::kPoints;
    } else if (has_matrix() && is_word(key, "edge_weight_section")) {
      section_ = Section::kMatrix;
    } else {
      section_ = Section::kSkipped;
      instance_.notes.push_back("skipped " + quote(key));
    }
  }

  void read_point(LineScanner& line) {
    const Claim number{line.integer("the point's number"), line.line_number()};
    const Point point{line.number("the x coordinate"), line.number("the y coordinate")};
    listed_.push_back({number, points::checked(line, point)});
    expect_end_of_content(line);
  }

  void place_points() {
    if (has_matrix() && listed_.empty()) return;
    if (dimension_ && dimension_->value != listed_.size()) {
      reject_count(input_, *dimension_, "points", listed_.size());
    }
    instance_.coordinates.resize(listed_.size());
    std::vector<bool> is_placed(listed_.size());
    for (const auto& [number, point] : listed_) {
      if (number.value == 0 || number.value > listed_.size()) {
        input_.fail(number.line_number,
                    fmt::format("the point {} is not from 1 to {}", number.value, listed_.size()));
      }
      if (is_placed[number.value - 1]) {
        input_.fail(number.line_number, fmt::format("the point {} is listed twice", number.value));
      }
      is_placed[number.value - 1] = true;
      instance_.coordinates[number.value - 1] = point;
    }
  }

  GraphListing from_points() {
    std::vector<Point>& points = instance_.coordinates;
    if (metric_->source == Metric::Source::kGlobe) {
      std::ranges::transform(points, points.begin(), [&](Point listed) {
        const Point place = in_degrees(listed);
        if (std::isfinite(place.x) && std::isfinite(place.y)) return place;
        input_.fail("a coordinate is too large to be in degrees");
      });
    }
    return complete_graph(
        points.size(), [&](Vertex u, Vertex v) { return metric_->distance(points[u], points[v]); });
  }

  GraphListing from_matrix() {
    if (!dimension_) input_.fail("EXPLICIT distances need the line DIMENSION");
    if (layout_ == nullptr) {
      input_.fail(
          "EXPLICIT distances need an EDGE_WEIGHT_FORMAT such as FULL_MATRIX, UPPER_ROW or "
          "LOWER_DIAG_ROW");
    }
    const std::uint64_t size = dimension_->value;
    if (const std::uint64_t due = layout_->entries_before_row(size, size); due != entries_.size()) {
      reject_count(input_, {due, dimension_->line_number}, "distances", entries_.size());
    }
    const auto entry = [&](Vertex row, Vertex column) {
      return entries_[layout_->place_of(row, column, size)];
    };
    return complete_graph(size, [&](Vertex u, Vertex v) {
      if (!layout_->has_upper) return entry(v, u);
      if (!layout_->has_lower || entry(u, v) == entry(v, u)) return entry(u, v);
      input_.fail(fmt::format(
          "the matrix is asymmetric, which is not read: from {} to {} it is {}, and back it is {}",
          u + 1, v + 1, entry(u, v), entry(v, u)));
    });
  }

  /// Calls `distance(u, v)` for each u < v.
  template <typename Measure>
  GraphListing complete_graph(std::uint64_t size, const Measure& distance) {
    if (size == 0) input_.fail("it lists no points");
    GraphListing listing{.vertex_count = static_cast<Vertex>(size),
                         .edges = room_for_edges(input_, size * (size - 1) / 2),
                         .has_edge_values = true};
    Edge* next = listing.edges.data();
    for (Vertex u = 0; u < size; ++u) {
      for (Vertex v = u + 1; v < size; ++v) {
        *next++ = {u, v, options_.ignore_edge_values ? 1 : distance(u, v)};
      }
    }
    listing.instance = std::move(instance_);
    listing.instance.labels = Labels::from_one(listing.vertex_count);
    return listing;
  }

  const InputText& input_;
  const ReadOptions& options_;
  Instance instance_;
  std::vector<Listed> listed_;
  std::vector<Weight> entries_;
  std::optional<Claim> dimension_;
  const Metric* metric_ = nullptr;
  const MatrixLayout* layout_ = nullptr;
  Section section_ = Section::kSkipped;
};

}  // namespace

GraphListing read(const kernels::Team& /*team*/, const InputText& input,
                  const ReadOptions& options) {
  return TsplibReader(input, options).read();
}

}  // namespace orbweave::io::tsplib
