// Any solve takes time quadratic in the points, so one thread reads them.
#include "io/tables/points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "io/tables/headings.hpp"
#include "io/tables/table.hpp"
#include "io/tables/vertex_names.hpp"
#include "kernels/distinct.hpp"

namespace orbweave::io::points {
namespace {

Table layout_of_points(const InputText& input, std::span<const std::string> chosen = {}) {
  const auto classify = [chosen](const Row& row, Rows /*above*/, Rows /*below*/) {
    const Fields values = row.values();
    if (is_numeric(values.front()) || is_formula_error(values.front())) return RowKind::kData;
    if (has_headings(row, chosen) || named_axes(values)) return RowKind::kHeader;
    // A row that ends in a number, and has room for both coordinates or no more, is more likely a
    // point with a slip or a name. It must not vanish.
    const bool is_point = values.size() > 1 && is_numeric(values.back()) &&
                          (values.size() == 2 || is_numeric(values[values.size() - 2]));
    if (is_point) return RowKind::kData;
    return is_all_text(row) || row.is_split_at_blanks() || values.size() == 1 ? RowKind::kText
                                                                              : RowKind::kUnclear;
  };
  return {RowScanner(input, common_delimiter(input)), classify, /*count_width=*/1};
}

class PointReader {
 public:
  PointReader(const InputText& input, const ReadOptions& options)
      : input_(input),
        table_(layout_of_points(input, options.columns)),
        others_(table_.used_columns()) {
    if (table_.sample().empty()) input.fail("it lists no points");
    if (options.columns.empty()) {
      find_columns();
    } else if (options.columns.size() == 2 || options.columns.size() == 3) {
      columns_ = table_.columns_named(options.columns);
    } else {
      input.fail("for points, --columns takes X,Y or X,Y,WEIGHT");
    }
    refuse_degrees();
    for (const std::size_t column : columns_) std::erase(others_, column);
    find_labels();
  }

  GraphListing read(const kernels::Team& team) && {
    for (RowScanner row = table_.scanner(columns_); row.next_row();) {
      if (!table_.repeats_header(row)) read_point(row);
    }
    if (const auto& counts = table_.counts()) {
      const Claim claim{parse_integer(counts->values()[0]).value_or(0), counts->line_number()};
      if (claim.value != instance_.coordinates.size()) {
        reject_count(input_, claim, "points", instance_.coordinates.size());
      }
    }
    const std::optional<Labels> labels = name_points(team);
    if (labels) columns_.push_back(label_column_.value());
    if (table_.has_header() && !named_axes(table_.headings())) {
      instance_.notes.push_back(fmt::format("took line {} for a header: x is {}, and y is {}",
                                            table_.header_line(), table_.name_of(columns_[0]),
                                            table_.name_of(columns_[1])));
    }
    table_.note_skipped(columns_, instance_.notes);
    GraphListing listing = listing_of(input_, std::move(instance_), Distance::kExact, weights_);
    if (labels) listing.instance.labels = *labels;
    return listing;
  }

 private:
  void find_columns() {
    const Fields headings = table_.headings();
    const std::optional<NamedAxes> axes = named_axes(headings);
    if (!axes) {
      // Only a name or an index may come before the two numbers.
      const bool has_name = others_.size() == 3 &&
                            (!table_.holds_numbers(others_[0]) || table_.numbers_rows(others_[0]));
      columns_.assign(others_.begin() + (has_name ? 1 : 0), others_.end());
      if (columns_.size() < 2) columns_ = {0, 1};
      if (columns_.size() == 2) return;
      table_.refuse(
          "a line holds x and y, unless a header names them among more columns, or --columns X,Y "
          "does");
    }
    columns_ = {axes->x, axes->y};
    for (std::size_t column = 0; column < headings.size(); ++column) {
      const auto is_same_axis = [&](std::size_t axis) {
        return axis != column && axis_named_by(headings[axis]) == axis_named_by(headings[column]);
      };
      const bool is_weight = mentions(headings[column], Topic::kCost) ||
                             is_word(headings[column], "value") || is_word(headings[column], "w");
      if (is_same_axis(axes->x) || is_same_axis(axes->y) || (is_weight && columns_.size() == 3)) {
        table_.refuse(fmt::format(
            "{} and another heading name the same thing; choose with --columns X,Y[,WEIGHT]",
            table_.name_of(column)));
      }
      if (is_weight) columns_.push_back(column);
    }
  }

  void refuse_degrees() const {
    for (const std::size_t column : table_.used_columns()) {
      const Axis axis = axis_named_by(table_.heading(column));
      if (axis != Axis::kLatitude && axis != Axis::kLongitude) continue;
      // x and y may be copies of such columns.
      const std::vector<std::string_view> degrees = table_.values_in(column);
      if (degrees != table_.values_in(columns_[0]) && degrees != table_.values_in(columns_[1])) {
        continue;
      }
      table_.refuse(
          "latitude and longitude are no plane, so the distances would be wrong; project them, as "
          "to UTM, and name the columns x and y");
    }
  }

  /// The first column that is named as labels, or else one of text, or else an index.
  void find_labels() {
    const auto rank = [this](std::size_t column) {
      if (table_.distinct_values(column) != table_.values_in(column).size()) return 0;
      if (label_rank(table_.heading(column)) > 0) return 3;
      if (table_.numbers_rows(column)) return 1;
      return column == others_.front() && column < columns_[0] && !table_.holds_numbers(column) ? 2
                                                                                                : 0;
    };
    const auto best = std::ranges::max_element(others_, {}, rank);
    if (best != others_.end() && rank(*best) > 0) label_column_ = *best;
  }

  void read_point(RowScanner& row) {
    if (table_.fields(row).size() >
        (table_.has_header() ? table_.headings().size() : table_.width())) {
      row.fail(fmt::format("unexpected {}, after the last column", quote(row.values().back())));
    }
    const double x = row.number(table_.field(row, columns_[0]), "the x coordinate");
    const double y = row.number(table_.field(row, columns_[1]), "the y coordinate");
    instance_.coordinates.push_back(checked(row, {x, y}));
    if (columns_.size() > 2) {
      weights_.push_back(row.weight(table_.field(row, columns_[2]), "the weight"));
    }
    if (!label_column_) return;
    names_.push_back(table_.field(row, *label_column_));
    if (is_word(names_.back(), "total")) row.fail("a row of totals is no point; remove it");
  }

  /// Puts the points in the order of their labels, if each has one of its own.
  std::optional<Labels> name_points(const kernels::Team& team) {
    std::vector<std::string_view> distinct = names_;
    kernels::keep_distinct(distinct);
    std::optional<Naming> naming;
    if (!names_.empty() && distinct.size() == names_.size() && !distinct.front().empty()) {
      naming = name_vertices(team, input_, names_, instance_.notes);
    }
    if (!naming || naming->labels.size() != names_.size()) {
      if (!others_.empty()) {
        instance_.notes.emplace_back(
            "no column has a label for each point, so they are numbered from 1, by row");
      }
      return std::nullopt;
    }
    const auto reorder = [&](auto& values) {
      const auto by_row = values;
      for (std::size_t row = 0; row < std::min(by_row.size(), naming->vertices.size()); ++row) {
        values[naming->vertices[row]] = by_row[row];
      }
    };
    reorder(instance_.coordinates);
    reorder(weights_);
    return naming->labels;
  }

  const InputText& input_;
  Table table_;
  std::vector<std::size_t> columns_;  ///< Of x, y and perhaps the weight.
  std::vector<std::size_t> others_;
  std::optional<std::size_t> label_column_;
  Instance instance_;
  std::vector<Weight> weights_;
  std::vector<std::string_view> names_;
};

}  // namespace

GraphListing listing_of(const InputText& input, Instance instance, Distance distance,
                        std::span<const Weight> weights) {
  if (instance.coordinates.empty()) input.fail("it lists no points");
  GraphListing listing{.instance = std::move(instance),
                       .vertex_weights = kernels::Buffer<Weight>(weights.size())};
  listing.vertex_count = static_cast<Vertex>(listing.instance.coordinates.size());
  listing.instance.labels = Labels::from_one(listing.vertex_count);
  listing.instance.distance = distance;
  std::ranges::copy(weights, listing.vertex_weights.data());
  return listing;
}

bool shows_points(const InputText& input) {
  const Table table = layout_of_points(input);
  const auto has_fractions = [&table](std::size_t column) {
    return std::ranges::any_of(table.values_in(column), has_fraction);
  };
  const std::optional<NamedEnds> ends = named_ends(table.headings());
  if (const std::optional<NamedAxes> axes = named_axes(table.headings())) {
    // In "name,x,y,address1,address2", the twins are no ends.
    const bool has_ends = ends && (ends->are_source_and_target || ends->first < axes->x);
    return !has_ends && (axes->are_degrees || has_fractions(axes->x) || has_fractions(axes->y));
  }
  const auto is_pair = [](const Row& row) {
    return row.values().size() == 2 && std::ranges::all_of(row.values(), is_numeric);
  };
  return !(ends && ends->are_source_and_target) && std::ranges::all_of(table.sample(), is_pair) &&
         std::ranges::any_of(table.used_columns(), has_fractions);
}

GraphListing read_table(const kernels::Team& team, const InputText& input,
                        const ReadOptions& options) {
  return PointReader(input, options).read(team);
}

}  // namespace orbweave::io::points
