// Which columns of a side file hold the labels and the values.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/tables/headings.hpp"
#include "io/tables/vertex_table.hpp"
#include "io/tables/weight_column.hpp"
#include "io/text/label_text.hpp"

namespace orbweave::io {

VertexTable::VertexTable(const InputText& input, const Labels& labels, SideFile kind)
    : labels_(&labels),
      kind_(kind),
      table_(RowScanner(input), [this](const Row& row, Rows above, Rows below) {
        return classify(row, above, below);
      }) {
  choose_by_position();
  if (!table_.has_header() || table_.sample().empty()) return;
  const std::vector<std::size_t> by_position = std::exchange(columns_, {});
  choose_by_header();
  if (table_.could_be_sentence() && columns_ != by_position) {
    table_.refuse(
        "if this is a header, name the labels 'node'; if not, start the line with '# ' and other "
        "words");
  }
}

bool VertexTable::is_label_named() const {
  return rank_of(table_.heading(columns_[0])) > 0;
}

std::size_t VertexTable::vertices_in(std::size_t column) const {
  return static_cast<std::size_t>(std::ranges::count_if(table_.sample(), [&](const Row& row) {
    return find(table_.field(row, column)) || (column == 0 && is_one_label(row));
  }));
}

/// Those of which most values are vertices, or else any. Among integers, a count or a price is a
/// vertex by chance, so a column also stays in the running if it is the first, or named as labels.
std::vector<std::size_t> VertexTable::columns_of_vertices(std::vector<std::size_t> columns) const {
  std::vector<std::size_t> likely;
  for (const std::size_t column : columns) {
    const std::size_t count = vertices_in(column);
    const bool is_named = rank_of(table_.heading(column)) > 0;
    if (2 * count > table_.sample().size() ||
        (count > 0 && (is_named || column == columns.front())) ||
        (is_named && labels_->all_integers() && table_.holds_numbers(column))) {
      likely.push_back(column);
    }
  }
  if (!likely.empty()) return likely;
  std::erase_if(columns, [this](std::size_t column) { return vertices_in(column) == 0; });
  return columns;
}

/// The one column of vertices, or the one of them with the best heading.
std::size_t VertexTable::choose_label(std::vector<std::size_t> columns) const {
  const Fields headings = table_.headings();
  const bool has_spare = table_.used_columns().size() > field_count(kind_);
  const auto rank = [&](std::size_t column) {
    const int named = column < headings.size() ? rank_of(headings[column]) : -1;
    // An index that does not count the rows may well hold the labels.
    const bool counts_rows = table_.numbers_rows(column) && (!table_.heading(column).empty() ||
                                                             counts_up(table_.values_in(column)));
    return named == 0 && has_spare && counts_rows ? -1 : named;
  };
  const std::vector<std::size_t> likely = columns_of_vertices(columns);
  if (!likely.empty()) columns = likely;
  const std::size_t best = std::ranges::max(columns, {}, rank);
  for (const std::size_t column : likely) {
    if (!has_spare || rank(column) != rank(best) ||
        table_.values_in(column) == table_.values_in(best)) {
      continue;
    }
    table_.refuse(
        fmt::format("the header does not say which column has the labels, and both {} and {} hold "
                    "vertices; name one 'node'",
                    table_.name_of(best), table_.name_of(column)));
  }
  return best;
}

void VertexTable::choose_by_position() {
  const std::vector<std::size_t> used = table_.used_columns();
  columns_ = used;
  // A word is no vertex by chance, so the labels of a list may stand in any column.
  if (field_count(kind_) == 1 && !labels_->all_integers() && !used.empty()) {
    if (const auto likely = columns_of_vertices(used); !likely.empty()) columns_ = likely;
  }
  while (columns_.size() < field_count(kind_)) {
    columns_.push_back(columns_.empty() ? 0 : columns_.back() + 1);
  }
  columns_.resize(field_count(kind_));
}

void VertexTable::choose_by_header() {
  const Fields headings = table_.headings();
  const std::optional<NamedAxes> axes =
      kind_ == SideFile::kCoordinates ? named_axes(headings) : std::nullopt;
  std::vector<std::size_t> others = table_.used_columns();
  if (axes) {
    std::erase_if(others,
                  [&](std::size_t column) { return column == axes->x || column == axes->y; });
  }
  std::vector<std::size_t> free = others;
  std::erase_if(free, [&](std::size_t column) {
    const bool is_unnamed = column >= headings.size() && labels_->all_integers();
    const std::string_view heading = table_.heading(column);
    return is_unnamed ||
           ((names_value(heading) || names_own_value(heading)) && rank_of(heading) == 0);
  });
  if (kind_ == SideFile::kPairs) return choose_pair(free);
  if (free.empty()) table_.refuse("the header names no column of labels; name one 'node'");

  if (kind_ == SideFile::kTerminals) refuse_flags();
  const std::size_t label = choose_label(free);
  columns_ = {label};
  std::erase(others, label);
  if (others.size() >= field_count(kind_)) {
    std::erase_if(others, [&](std::size_t column) {
      return column >= headings.size() ||
             (!names_value(headings[column]) && !names_own_value(headings[column]) &&
              table_.numbers_rows(column));
    });
  }
  if (kind_ == SideFile::kWeights) {
    choose_weight_among(others);
  } else if (kind_ == SideFile::kPrizes || kind_ == SideFile::kSignedWeights) {
    choose_gain_among(others);
  } else if (kind_ == SideFile::kGroups) {
    choose_group_among(others);
  } else if (kind_ == SideFile::kCoordinates) {
    std::erase_if(others, [this](std::size_t column) { return !table_.holds_numbers(column); });
    if (!axes && others.size() != 2) {
      table_.refuse(
          "the header does not say which columns are the coordinates; name them 'x' and 'y'");
    }
    columns_ = {label, axes ? axes->x : others[0], axes ? axes->y : others[1]};
  }
}

/// The rows of "id,terminal" may be all the vertices.
void VertexTable::refuse_flags() const {
  const Fields headings = table_.headings();
  bool has_flags = false;
  bool has_other_labels = false;
  for (std::size_t column = 0; column < headings.size(); ++column) {
    if (mentions(headings[column], Topic::kTerminal) &&
        !mentions(headings[column], Topic::kNoCost)) {
      has_flags |= labels_->all_integers() || vertices_in(column) == 0;
    } else {
      has_other_labels |= rank_of(headings[column]) > 0;
    }
  }
  if (has_flags && has_other_labels) {
    table_.refuse(
        "the header's column of terminals could hold labels or flags; list the terminals alone");
  }
}

/// The two columns that are named as ends, or else the only two of vertices.
void VertexTable::choose_pair(std::vector<std::size_t> columns) {
  if (const std::optional<NamedEnds> ends = named_ends(table_.headings())) {
    columns_ = {std::min(ends->first, ends->second), std::max(ends->first, ends->second)};
    return;
  }
  std::erase_if(columns, [this](std::size_t column) {
    return column < table_.headings().size() &&
           (table_.numbers_rows(column) ||
            consists_of(table_.headings()[column], Topic::kRowNumber));
  });
  columns_ = columns.size() > 2 ? columns_of_vertices(columns) : columns;
  if (columns_.size() != 2) {
    table_.refuse("this header has no two columns of labels; name them 'source' and 'target'");
  }
}

std::vector<Attribute> VertexTable::attributes_of(const std::vector<std::size_t>& columns) const {
  std::vector<Attribute> attributes(columns.size());
  std::ranges::transform(columns, attributes.begin(),
                         [this](std::size_t column) { return table_.attribute(column); });
  return attributes;
}

void VertexTable::choose_weight_among(const std::vector<std::size_t>& columns) {
  const WeightChoice choice = choose_weight(attributes_of(columns), /*is_transformed=*/false);
  if (choice.rivals.size() == 1) {
    table_.refuse(why_no_cost(choice.rivals.front()) + "; if it is one, name it 'weight'");
  }
  if (!choice.index && columns.size() > 1) {
    table_.refuse("the header does not say which column has the weights; name it 'weight'");
  }
  columns_.push_back(columns.empty() ? table_.width() : columns[choice.index.value_or(0)]);
}

void VertexTable::choose_gain_among(const std::vector<std::size_t>& columns) {
  const std::string_view word = value_word(kind_);
  const WeightChoice choice = choose_gain(attributes_of(columns), word);
  if (!choice.index && columns.size() > 1) {
    table_.refuse(
        fmt::format("the header does not say which column has the {0}s; name it '{0}'", word));
  }
  columns_.push_back(columns.empty() ? table_.width() : columns[choice.index.value_or(0)]);
  if (const std::string_view heading = table_.heading(columns_.back());
      names_p_value(heading) && !mentions(heading, Topic::kReward)) {
    table_.refuse(fmt::format(
        "less of {} is better, and here more is; give a score such as -log10 of it, named '{}'",
        table_.name_of(columns_.back()), word));
  }
  if (!choice.index && weight_rank(table_.heading(columns_.back())) > 0) {
    table_.refuse(
        fmt::format("less of {} is better, and here more is; if it is right, name it '{}'",
                    table_.name_of(columns_.back()), word));
  }
}

/// The column that is headed "group", or else by a word like it, or else the only one.
void VertexTable::choose_group_among(std::vector<std::size_t> columns) {
  const auto narrow_to = [&](const auto& is_named) {
    const auto is_other = [&](std::size_t column) { return !is_named(table_.heading(column)); };
    if (!std::ranges::all_of(columns, is_other)) std::erase_if(columns, is_other);
  };
  narrow_to(names_group);
  narrow_to([](std::string_view heading) { return is_word(label_in(heading), "group"); });
  if (columns.size() > 1)
    table_.refuse("the header does not say which column has the groups; name it 'group'");
  columns_.push_back(columns.empty() ? table_.width() : columns.front());
}

}  // namespace orbweave::io
