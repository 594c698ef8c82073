#include "io/tables/matrix.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>
#include <unordered_set>
#include <vector>

#include "io/tables/headings.hpp"
#include "io/tables/table.hpp"
#include "io/tables/vertex_names.hpp"

namespace orbweave::io::matrix {
namespace {

/// Whether `names` start with the first cells of `rows`.
bool names_rows(Fields names, Rows rows) {
  return names.size() >= rows.size() && rows.size() > 1 &&
         std::ranges::equal(names.first(rows.size()), rows, {}, {},
                            [](const Row& row) { return row.cells().front(); });
}

bool is_no_edge(std::string_view entry) {
  if (entry.empty() || entry == "0") return true;  // As most are.
  return marks_absence(entry) || parse_number(entry) == 0 ||
         (entry.starts_with("0,") && entry.find_first_not_of('0', 2) == std::string_view::npos);
}

bool are_equal(std::string_view a, std::string_view b) {
  return a == b || (parse_number(a) && parse_number(a) == parse_number(b));
}

/// The cells of the diagonal that starts in that column of the first row.
std::vector<std::string_view> diagonal_of(Rows rows, std::size_t column) {
  std::vector<std::string_view> diagonal;
  for (const Row& row : rows) diagonal.push_back(field_at(row.cells(), column++));
  return diagonal;
}

bool has_zero_diagonal(Rows rows, std::size_t column) {
  return !rows.empty() && std::ranges::all_of(diagonal_of(rows, column), is_no_edge);
}

bool are_distinct_integers(Fields fields) {
  return std::unordered_set(fields.begin(), fields.end()).size() == fields.size() &&
         std::ranges::none_of(fields, has_fraction);
}

RowKind classify_matrix_row(const Row& row, Rows /*above*/, Rows below) {
  const Fields cells = row.cells();
  if (row.values().size() == 1) return is_all_text(row) ? RowKind::kText : RowKind::kData;
  if (is_all_text(row)) {
    return cells.size() + 1 >= usual_width(below) ? RowKind::kHeader : RowKind::kText;
  }

  // Numbers head the columns if they also start the rows, or if the diagonal starts below them.
  if (is_numeric(cells.front())) {
    const bool lacks_corner = cells.size() + 1 == usual_width(below) && names_rows(cells, below);
    const bool is_above_diagonal =
        cells.size() >= below.size() && has_zero_diagonal(below, 0) && are_distinct_integers(cells);
    return lacks_corner || is_above_diagonal ? RowKind::kHeader : RowKind::kData;
  }
  const Fields labels = cells.subspan(1);
  if (!names_rows(labels, below) || !are_distinct_integers(labels)) return RowKind::kData;
  // But the first row and column of any symmetric matrix agree, and its diagonal may be empty.
  if (is_no_edge(cells.front()) && !counts_up(labels) &&
      std::ranges::none_of(diagonal_of(below, 1), is_numeric)) {
    row.fail(
        "this row of a matrix could hold labels or entries; put a word in its first cell, or 0 on "
        "the diagonal");
  }
  return RowKind::kHeader;
}

class SquareTable {
 public:
  explicit SquareTable(const InputText& input)
      : table_(RowScanner(input, common_delimiter(input)), &classify_matrix_row,
               /*count_width=*/1) {
    first_column_ = starts_with_labels() ? 1 : 0;
    size_ = table_.width() - first_column_;
  }

  [[nodiscard]] const Table& table() const noexcept { return table_; }
  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  [[nodiscard]] bool has_row_labels() const noexcept { return first_column_ > 0; }
  /// None unless there is one for each column.
  [[nodiscard]] Fields column_labels() const noexcept {
    return table_.headings().size() >= size_ ? table_.headings().last(size_) : Fields();
  }
  /// Empty for no edge.
  [[nodiscard]] std::string_view entry(const Row& row, std::size_t column) const {
    const std::string_view field = table_.field(row, first_column_ + column);
    return is_no_edge(field) ? std::string_view() : field;
  }
  /// Whether the sample's rows are whole, and the test holds for each entry that is an edge.
  [[nodiscard]] bool has_only(const auto& test) const {
    for (const Row& row : table_.sample()) {
      if (row.is_split_at_blanks() && table_.fields(row).size() != table_.width()) return false;
      for (std::size_t v = 0; v < size_; ++v) {
        if (!entry(row, v).empty() && !test(entry(row, v))) return false;
      }
    }
    return true;
  }

 private:
  [[nodiscard]] bool starts_with_labels() const {
    const Rows rows = table_.sample();
    const Fields headings = table_.headings();
    if (rows.empty()) return false;
    if (!table_.holds_numbers(0) && !std::ranges::all_of(table_.values_in(0), marks_absence)) {
      return true;
    }
    if (headings.empty()) {
      return has_zero_diagonal(rows, 1) && are_distinct_integers(table_.values_in(0));
    }
    return headings.front().empty() || headings.size() < table_.width() ||
           names_rows(headings.subspan(1), rows);
  }

  Table table_;
  std::size_t first_column_;
  std::size_t size_;
};

class MatrixReader {
 public:
  MatrixReader(const InputText& input, const ReadOptions& options)
      : input_(input), options_(options), square_(input), table_(square_.table()) {}

  GraphListing read(const kernels::Team& team) && {
    if (table_.sample().empty()) input_.fail(kEmptyFile);
    const std::vector<std::size_t> columns = table_.used_columns();
    table_.note_skipped(columns, listing_.instance.notes);
    Vertex row_count = 0;
    for (RowScanner row = table_.scanner(columns); row.next_row(); ++row_count) {
      read_row(row, row_count);
    }
    if (row_count != square_.size()) {
      table_.refuse(
          fmt::format("a matrix is square, and this has {} rows of {} entries; if they are edges, "
                      "give --format edge-list",
                      row_count, square_.size()));
    }
    if (const auto& counts = table_.counts();
        counts && parse_integer(counts->values()[0]) != row_count) {
      reject_count(input_, {parse_integer(counts->values()[0]).value_or(0), counts->line_number()},
                   "rows", row_count);
    }
    if (!others_.empty() || mirrored_count_ != above_diagonal_.size()) settle_asymmetry();

    listing_.edges = room_for_edges(input_, above_diagonal_.size() + others_.size());
    std::ranges::copy(others_, std::ranges::copy(above_diagonal_, listing_.edges.data()).out);
    if (options_.ignore_edge_values) {
      for (Edge& edge : listing_.edges.span()) edge.weight = 1;
    }
    listing_.has_edge_values = true;
    name_rows(team);
    listing_.instance.notes.push_back(
        fmt::format("took the table for a {0} by {0} matrix, in which 0 is no edge", row_count));
    return std::move(listing_);
  }

 private:
  void read_row(RowScanner& row, Vertex u) {
    if (u == square_.size() || table_.fields(row).size() > table_.width()) {
      row.fail(
          fmt::format("this goes beyond a square matrix of {} columns; if the rows are edges, give "
                      "--format edge-list",
                      square_.size()));
    }
    // Between blanks, an entry that is left out shifts the rest, unless the row ends at the
    // diagonal.
    const std::size_t length = table_.fields(row).size() - (square_.has_row_labels() ? 1 : 0);
    if (row.is_split_at_blanks() && length != square_.size() && length != u + std::size_t{1}) {
      row.fail(fmt::format("this row has {} of the matrix's {} entries", length, square_.size()));
    }
    if (square_.has_row_labels()) row_labels_.push_back(row.cells().front());
    input_.check_room(square_.size(), above_diagonal_.size() + others_.size() + length);
    for (Vertex v = 0; v < length; ++v) {
      const std::string_view field = square_.entry(row, v);
      if (field.empty()) continue;
      const double value = options_.ignore_edge_values ? row.number(field, "the entry")
                                                       : row.weight(field, "the entry");
      if (value == 0) continue;
      if (u < v) {
        above_diagonal_.push_back({u, v, value});
      } else if (u > v && is_listed({v, u, value})) {
        ++mirrored_count_;
      } else {
        others_.push_back({u, v, value});
      }
    }
  }

  [[nodiscard]] bool is_listed(const Edge& edge) const {
    const auto key = [](const Edge& other) { return std::tuple(other.u, other.v, other.weight); };
    return std::ranges::binary_search(above_diagonal_, key(edge), {}, key);
  }

  void settle_asymmetry() {
    const auto loops = static_cast<std::size_t>(
        std::ranges::count_if(others_, [](const Edge& edge) { return edge.u == edge.v; }));
    const bool is_symmetric = loops == others_.size() && mirrored_count_ == above_diagonal_.size();
    if (options_.format != Format::kMatrix) {
      table_.refuse(fmt::format(
          "this square table {}; if it is a matrix of costs, give --format matrix, and if its rows "
          "are edges, --format edge-list",
          is_symmetric ? "is symmetric, but its diagonal is not 0" : "is not symmetric"));
    }
    if (!is_symmetric) listing_.instance.notes.emplace_back(kTookArcsAsEdges);
  }

  void name_rows(const kernels::Team& team) {
    const Fields column_labels = square_.column_labels();
    const Fields labels = row_labels_.empty() ? column_labels : row_labels_;
    listing_.vertex_count = static_cast<Vertex>(square_.size());
    listing_.instance.labels = Labels::from_one(listing_.vertex_count);
    if (labels.empty()) return;
    // R changes a heading that is no name of its own, so only one that is out of place is a fault.
    const std::unordered_set<std::string_view> known(labels.begin(), labels.end());
    for (std::size_t v = 0; v < column_labels.size(); ++v) {
      if (column_labels[v] == labels[v] || !known.contains(column_labels[v])) continue;
      table_.refuse(fmt::format("the rows and the columns must be in one order, and {} is not",
                                quote(column_labels[v])));
    }
    if (known.size() == labels.size() && !known.contains("")) {
      name_vertices(team, input_, labels, listing_);
      if (listing_.vertex_count == labels.size()) return;
    }
    table_.refuse("each row of a matrix needs a label of its own");
  }

  const InputText& input_;
  const ReadOptions& options_;
  SquareTable square_;
  const Table& table_;
  GraphListing listing_;
  std::vector<std::string_view> row_labels_;
  std::vector<Edge> above_diagonal_;  ///< In the order of the rows, and so sorted.
  std::vector<Edge> others_;          ///< Loops, and entries that mirror none of those.
  std::size_t mirrored_count_ = 0;
};

}  // namespace

bool shows_matrix(const InputText& input) {
  // A few edges with their values make a square by chance, but not this many.
  constexpr std::size_t kTooWideForEdges = 6;
  const SquareTable square(input);
  const Table& table = square.table();
  const Rows rows = table.sample();
  const std::size_t size = square.size();
  if (rows.size() < 2) return false;
  // Numbers prove nothing here, since the index and the headings of pandas agree in any table.
  if (!table.holds_numbers(0) && names_rows(square.column_labels(), rows)) return true;
  if (size < 3 || !square.has_only(is_numeric)) return false;

  const std::optional<NamedEnds> ends = named_ends(table.headings());
  if (size > 3 && !ends && square.has_only([](auto entry) { return parse_number(entry) == 1; })) {
    return true;
  }
  if (table.is_sampled_whole() ? rows.size() != size : rows.size() >= size) return false;

  bool is_symmetric = true;
  bool has_even_diagonal = true;
  for (std::size_t u = 0; u < rows.size(); ++u) {
    has_even_diagonal &= square.entry(rows[u], u) == square.entry(rows[0], 0);
    for (std::size_t v = 0; v < u; ++v) {
      is_symmetric &= are_equal(square.entry(rows[u], v), square.entry(rows[v], u));
    }
  }
  const bool has_no_loops = has_even_diagonal && square.entry(rows[0], 0).empty();
  if (ends) {
    return is_symmetric && has_no_loops && !ends->are_source_and_target &&
           !names_value(table.headings().back());
  }
  return has_no_loops || (size > 3 && (is_symmetric || has_even_diagonal)) ||
         size >= kTooWideForEdges;
}

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  return MatrixReader(input, options).read(team);
}

}  // namespace orbweave::io::matrix
