// Which rows of an edge list are edges. A row is never taken for a heading if its labels recur.
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "io/tables/edge_list.hpp"
#include "io/tables/headings.hpp"

namespace orbweave::io::edge_list {
namespace {

Fields labels_of(const Row& row) {
  return row.values().first(std::min<std::size_t>(row.values().size(), 2));
}

/// Whether the row names the two ends of an edge, and is not itself one, as `a b` may be.
bool is_named_header(const Row& row, Rows below) {
  const std::optional<NamedEnds> ends = named_ends(row.cells());
  if (!ends) return false;
  const std::array names = {row.cells()[ends->first], row.cells()[ends->second]};
  const bool is_over_numbers = heads_numbers(row, below);
  // Years may head columns.
  if (!is_all_text(row)) {
    return (is_over_numbers || (ends->are_source_and_target && row.cells().size() > 3)) &&
           !recurs(names, row, below);
  }
  // A flow network may well have vertices of those names, but no edge weighs "weight".
  if (is_over_numbers && std::ranges::any_of(row.cells(), weight_rank)) return true;
  if (recurs(names, row, below)) return false;
  if (ends->are_source_and_target || is_over_numbers) return true;
  // "v1 v2" is an edge above "v3 v4", and "a b" above "c d", but "u v" is none above "A B".
  const std::string_view stem = names[0].substr(0, names[0].size() - 1);
  const auto is_like_names = [&](std::string_view field) {
    if (is_numeric(field)) return false;
    if (stem.empty()) return field.size() == 1 && (field >= "a") == (names[0] >= "a");
    return field.size() > 1 && (names_end(field) || field.starts_with(stem));
  };
  return !below.empty() && std::ranges::none_of(below, [&](const Row& other) {
    return std::ranges::any_of(other.values(), is_like_names) &&
           !std::ranges::equal(other.cells(), row.cells());
  });
}

class EdgeRows {
 public:
  EdgeRows(const InputText& input, const ReadOptions& options)
      : options_(options),
        is_confirmed_(is_confirmed(input, options)),
        is_declared_(declares_columns(input)) {}

  RowKind operator()(const Row& row, Rows above, Rows below) const {
    if (is_declared_) return row.line_number() == 1 ? RowKind::kHeader : RowKind::kData;
    if (has_headings(row, options_.columns)) return RowKind::kHeader;
    const Fields labels = labels_of(row);
    if (std::ranges::count_if(labels, is_numeric) == 2 ||
        std::ranges::any_of(labels, is_formula_error)) {
      return RowKind::kData;
    }
    if (is_named_header(row, below) && are_titles(above, row, below)) return RowKind::kHeader;
    if (!above.empty() || below.empty() || recurs(labels, row, below)) return RowKind::kUnclear;
    if (labels.size() == 1) {
      const bool has_letters =
          labels[0].find_first_not_of("0123456789.,;|+- \t") != std::string_view::npos;
      return has_letters ? RowKind::kText : RowKind::kData;
    }
    if (is_all_text(row)) return heads_numbers(row, below) ? RowKind::kText : RowKind::kUnclear;
    if (!has_numbers_in(0, below) || !has_numbers_in(1, below)) return RowKind::kUnclear;
    if (row.values().size() != below.back().values().size() ||
        std::ranges::none_of(row.values(), is_numeric)) {
      return RowKind::kText;
    }
    confirm_edge(row);
    return RowKind::kData;
  }

 private:
  /// Whether the rows above a named header are titles, and not edges before one between words.
  [[nodiscard]] bool are_titles(Rows above, const Row& header, Rows below) const {
    if (heads_numbers(header, below)) return true;
    for (const Row& row : above) {
      if (row.values().size() != header.values().size()) continue;
      const Rows later(&row + 1, below.data() + below.size());
      if (recurs(labels_of(row), row, later) ||
          !named_ends(header.cells())->are_source_and_target) {
        return false;
      }
      if (above.back().line_number() + 1 == header.line_number()) {
        confirm_edge(row);
        return false;
      }
    }
    return true;
  }

  /// For a row that could be a title or an edge.
  void confirm_edge(const Row& row) const {
    if (is_confirmed_) return;
    row.fail(fmt::format("if this is a title, start the line with #; if it is an edge, {}",
                         kIfItIsAnEdgeList));
  }

  const ReadOptions& options_;
  bool is_confirmed_;
  bool is_declared_;
};

}  // namespace

bool declares_columns(const InputText& input) {
  LineScanner line(input);
  line.next_line();
  const std::string_view text = line.rest();
  return text == "# source target" || text == "# source target weight" ||
         text == "source,target,weight" || text == "source\ttarget\tweight";
}

bool is_confirmed(const InputText& input, const ReadOptions& options) {
  // A spreadsheet keeps the header as it rounds the labels, so only the comment vouches for those.
  return options.format == Format::kEdgeList ||
         (declares_columns(input) && input.lines().text.starts_with('#'));
}

Table find_layout(const InputText& input, const ReadOptions& options) {
  Table table(RowScanner(input, common_delimiter(input)), EdgeRows(input, options),
              /*count_width=*/declares_columns(input) ? 0 : 2);
  if (table.sample().empty()) {
    input.fail(table.has_header() || !table.titles().empty() ? "it lists no edges" : kEmptyFile);
  }
  return table;
}

}  // namespace orbweave::io::edge_list
