// Which rows of a side file are data.
#include <algorithm>
#include <array>

#include "io/tables/headings.hpp"
#include "io/tables/vertex_table.hpp"
#include "io/text/label_lookup.hpp"
#include "io/text/label_text.hpp"

namespace orbweave::io {
namespace {

/// A field such as "1.5", "12b" or "#N/A" is a wrong label rather than a heading.
bool is_value(std::string_view field) {
  const std::size_t first = field.find_first_not_of("+-.,");
  return is_formula_error(field) ||
         (first < field.size() && field[first] >= '0' && field[first] <= '9');
}

/// As headings are, and symbols such as "EGFR" and "C1orf7" are not.
bool is_plain_word(std::string_view word) {
  return word.find_first_of("0123456789") == std::string_view::npos &&
         std::ranges::any_of(word, [](char c) { return c >= 'a' && c <= 'z'; });
}

}  // namespace

std::optional<Vertex> VertexTable::find(std::string_view field) const {
  return labels_->all_integers() ? find_label(*labels_, field)
                                 : find_label(*labels_, label_in(field));
}

bool VertexTable::is_one_label(const Row& row) const {
  return field_count(kind_) == 1 && row.values().size() > 1 && !labels_->all_integers() &&
         find(row.text());
}

/// "Sink" goes before "node" in a table of sinks, and that before "gene" and "id".
int VertexTable::rank_of(std::string_view heading) const {
  constexpr int kRole = 3;
  if (kind_ == SideFile::kPairs && names_end(heading)) return kRole;
  const bool has_role = kind_ == SideFile::kSources || kind_ == SideFile::kSinks;
  const Topic role = kind_ == SideFile::kSources ? Topic::kSource : Topic::kTarget;
  return has_role && mentions(heading, role) && names_end(heading) ? kRole : label_rank(heading);
}

bool VertexTable::names_own_value(std::string_view heading) const {
  if (kind_ == SideFile::kWeights) return names_value(heading);
  if (kind_ == SideFile::kGroups) return names_group(heading);
  return !value_word(kind_).empty() && gain_rank(heading, value_word(kind_)) > 0;
}

bool VertexTable::names_columns(const Row& row) const {
  const Fields words = row.values();
  const auto shows_sentence = [](std::string_view word) {
    return consists_of(word, Topic::kSentence);
  };
  if (row.is_split_at_blanks() && std::ranges::any_of(words, shows_sentence)) return false;
  return std::ranges::any_of(words, [this](std::string_view word) { return rank_of(word) > 0; }) ||
         (kind_ == SideFile::kPairs && named_ends(words)) ||
         (words.size() > 1 &&
          std::ranges::any_of(words, [this](auto word) { return names_own_value(word); })) ||
         (kind_ == SideFile::kCoordinates && named_axes(words));
}

bool VertexTable::has_vertex(const Row& row) const {
  return is_one_label(row) || std::ranges::any_of(row.values(), [this](std::string_view field) {
           return find(field).has_value();
         });
}

RowKind VertexTable::classify(const Row& row, Rows above, Rows below) const {
  const Fields values = row.values();
  if (is_one_label(row) || find(values.front()) || is_value(values.front())) return RowKind::kData;
  // A title may hold any word, so such a row is data unless a header follows.
  if (has_vertex(row)) return RowKind::kUnclear;
  // Years may head columns, but only after a word for the labels.
  if (std::ranges::any_of(values, is_value)) {
    return rank_of(values.front()) > 0 && !row.is_split_at_blanks() ? RowKind::kHeader
                                                                    : RowKind::kUnclear;
  }
  // A row such as "EGRF,pathway A" has a wrong label, and no heading.
  if (kind_ == SideFile::kGroups && !std::ranges::any_of(values, is_known_heading) &&
      recurs(values, row, below)) {
    return RowKind::kUnclear;
  }
  if (below.empty()) return names_columns(row) ? RowKind::kHeader : RowKind::kUnclear;

  const Row& next = below.front();
  if (names_columns(row)) {
    // "Terminals" is a title above "node", and above "gene,score".
    const bool is_title = !has_vertex(next) && is_all_text(next) &&
                          (names_columns(next) || (next.cells().size() > row.cells().size() &&
                                                   !next.is_split_at_blanks()));
    return is_title ? RowKind::kText : RowKind::kHeader;
  }
  // R quotes the heading of a vector, and its row names.
  const bool heads_vector =
      values.size() == 1 && row.text().starts_with('"') && next.cells().size() == 2;
  if (heads_vector && kind_ != SideFile::kPairs) return RowKind::kHeader;
  if (labels_->all_integers()) return RowKind::kText;
  if (!is_unlike_labels(row, below)) return RowKind::kUnclear;
  const auto is_narrower = [&](const Row& title) { return title.values().size() < values.size(); };
  return !above.empty() && std::ranges::all_of(above, is_narrower) ? RowKind::kHeader
                                                                   : RowKind::kText;
}

/// Among words, an unknown one may be a wrong label, which must not pass for a heading and vanish.
bool VertexTable::is_unlike_labels(const Row& row, Rows below) const {
  const Fields values = row.values();
  if (!is_all_text(row) || recurs(values, row, below) ||
      !near_matches(*labels_, std::array{label_in(values.front())}).empty()) {
    return false;
  }
  const bool has_columns = values.size() > 1 && usual_width(below) > 1;
  if (has_columns && (heads_numbers(row, below) || has_numbers_in(1, below))) return true;

  const auto data =
      std::ranges::find_if(below, [this](const Row& other) { return has_vertex(other); });
  if (data == below.end()) return false;
  const auto label =
      std::ranges::find_if(data->cells(), [this](auto field) { return find(field).has_value(); });
  const std::size_t column =
      label == data->cells().end() ? 0 : static_cast<std::size_t>(label - data->cells().begin());
  const std::string_view word = field_at(row.cells(), column);
  if (has_columns && !row.is_split_at_blanks()) return is_plain_word(word);
  // With no other column to go by, it must not look like "Actb" either, nor like any label below.
  constexpr std::size_t kLongestSymbol = 6;
  return is_plain_word(word) && (word.front() >= 'a' || word.size() > kLongestSymbol) &&
         std::ranges::none_of(below, is_plain_word, [column](const Row& other) {
           return field_at(other.cells(), column);
         });
}

}  // namespace orbweave::io
