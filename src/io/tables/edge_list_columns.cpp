// Which columns of an edge list are the ends and the weight: those that --columns names, or else
// the header, or else the first three. Position is the weakest evidence, so it is taken only if
// nothing in the first rows speaks against it.
#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "io/tables/attribute_dict.hpp"
#include "io/tables/edge_list.hpp"
#include "io/tables/headings.hpp"
#include "io/tables/weight_column.hpp"
#include "io/text/label_text.hpp"
#include "kernels/distinct.hpp"

namespace orbweave::io::edge_list {
namespace {

constexpr std::string_view kNameTheColumns = "name them with --columns FROM,TO[,WEIGHT]";

class ColumnChooser {
 public:
  ColumnChooser(const Table& table, const ReadOptions& options, std::vector<std::string>& notes)
      : table_(table),
        input_(table.sample().front().input()),
        options_(options),
        notes_(notes),
        used_(table.used_columns()) {}

  Columns choose() && {
    if (!options_.columns.empty()) {
      take_chosen();
    } else {
      if (table_.has_header()) take_headings();
      if (!table_.has_header()) columns_ = by_position();
      if (!is_confirmed(input_, options_)) refuse_doubts();
    }
    if (columns_.has_attributes) choose_attribute();
    take_notes();
    return columns_;
  }

 private:
  [[nodiscard]] bool holds_attributes(std::size_t column) const {
    return is_attribute_dict(table_.field(table_.sample().front(), column));
  }

  void take_chosen() {
    const std::span<const std::string> names = options_.columns;
    if (names.size() < 2 || names.size() > 3) {
      input_.fail("--columns takes FROM,TO or FROM,TO,WEIGHT");
    }
    const bool names_attribute = names.size() == 3 && !table_.has_header() && holds_attributes(2);
    const std::vector<std::size_t> chosen =
        table_.columns_named(names_attribute ? names.first(2) : names);
    columns_ = {.first = chosen[0], .second = chosen[1], .has_attributes = names_attribute};
    if (names.size() == 3) columns_.weight = names_attribute ? 2 : chosen[2];
  }

  /// The first three columns that hold anything.
  [[nodiscard]] Columns by_position() const {
    Columns columns;
    if (used_.size() >= 2) columns = {used_[0], used_[1]};
    // The first edge says whether all have weights, unless it has a gap where its own should be.
    if (used_.size() >= 3 && used_[2] < table_.fields(table_.sample().front()).size()) {
      columns.weight = used_[2];
      columns.has_attributes = holds_attributes(used_[2]);
    }
    return columns;
  }

  void take_headings() {
    const Fields headings = table_.headings();
    if (const std::optional<NamedEnds> ends = named_ends(headings)) {
      columns_ = {ends->first, ends->second};
    } else {
      take_unnamed_ends();
    }

    std::vector<std::size_t> others;
    std::vector<Attribute> attributes;
    for (const std::size_t column : used_) {
      if (column == columns_.first || column == columns_.second || column >= headings.size() ||
          (!names_value(headings[column]) && table_.numbers_rows(column))) {
        continue;
      }
      others.push_back(column);
      attributes.push_back(table_.attribute(column));
    }
    const WeightChoice choice =
        choose_weight(attributes, options_.weight_transform != WeightTransform::kNone);
    if (choice.index) columns_.weight = others[*choice.index];
    if (!options_.ignore_edge_values && !choice.rivals.empty()) {
      table_.refuse(doubt_about_edges(choice));
    }
    if (columns_.weight == 0 && !names_value(headings[0]) && !options_.ignore_edge_values &&
        table_.sample().size() > 1 && ascends(table_.values_in(0))) {
      table_.refuse(
          fmt::format("{} could be the weight, or number the rows; name the columns with --columns "
                      "FROM,TO[,WEIGHT]",
                      table_.name_of(0)));
    }
    if (!choice.index && others.size() == 1 && holds_attributes(others[0])) {
      columns_.weight = others[0];
      columns_.has_attributes = true;
    }
  }

  /// The first two columns that are neither values nor row numbers, if there is no other choice.
  void take_unnamed_ends() {
    const Fields headings = table_.headings();
    if (named_axes(headings) && !is_confirmed(input_, options_)) {
      table_.refuse(
          fmt::format("these headings suggest a point set, which takes --format points; if the "
                      "rows are edges, {}",
                      kIfItIsAnEdgeList));
    }
    std::vector<std::size_t> free = used_;
    std::erase_if(free, [&](std::size_t column) {
      return column >= headings.size() || headings[column].empty() || names_value(headings[column]);
    });
    if (free.size() > 2 && table_.numbers_rows(free.front())) free.erase(free.begin());
    // In a wider table, position says little: each later heading must show that it is no end.
    const auto could_be_end = [&](std::size_t column) {
      return !mentions(headings[column], Topic::kNoCost) ||
             mentions(headings[column], Topic::kName);
    };
    const bool is_wide = free.size() > 2 && (free.size() > 3 || headings.size() - free.front() > 3);
    if (free.size() < 2 || (is_wide && std::any_of(free.begin() + 2, free.end(), could_be_end))) {
      table_.refuse(fmt::format("the header does not say which two columns are the ends; {}",
                                kNameTheColumns));
    }
    columns_ = {free[0], free[1]};
  }

  void refuse_doubts() const {
    if (table_.could_be_sentence()) {
      const Columns plain = by_position();
      if (columns_.first != plain.first || columns_.second != plain.second ||
          (columns_.weight != plain.weight && !options_.ignore_edge_values)) {
        table_.refuse(fmt::format(
            "this line could be a title, or one that names the columns; to say which they are, {}",
            kNameTheColumns));
      }
    }
    if (named_ends(table_.headings())) return refuse_late_source();
    if (table_.has_row_names() && !table_.holds_numbers(0)) {
      table_.refuse("the header is one short; give the first column or the last a heading");
    }
    if (!table_.has_header()) refuse_header_in_title();
    refuse_other_delimiter();
    if (const std::optional<std::size_t> column = third_column_of_labels()) {
      table_.refuse(
          fmt::format("{} holds labels, so it is no value to weigh or to ignore; if the ends are "
                      "other columns, {}; "
                      "a source, a relation and targets take --format sif",
                      table_.name_of(*column), kNameTheColumns));
    }
    for (const auto& [end, other] :
         {std::pair(columns_.first, columns_.second), std::pair(columns_.second, columns_.first)}) {
      const std::vector<std::string_view> values = table_.values_in(end);
      if (2 * std::ranges::count_if(values, has_fraction) <= std::ssize(values) ||
          table_.holds_numbers(other)) {
        continue;
      }
      table_.refuse(
          fmt::format("{} has fractions, so it is hardly an end; if the ends are other columns, "
                      "{}; a point set takes --format points",
                      table_.name_of(end), kNameTheColumns));
    }
  }

  /// In "miRNA,target,source", the source is a database.
  void refuse_late_source() const {
    if (columns_.first < columns_.second) return;
    for (const std::size_t column : used_) {
      if (column >= columns_.second ||
          table_.holds_numbers(column) != table_.holds_numbers(columns_.second) ||
          table_.numbers_rows(column) || names_value(table_.heading(column))) {
        continue;
      }
      table_.refuse(fmt::format("{} could be an end as well as {}; {}", table_.name_of(column),
                                table_.name_of(columns_.first), kNameTheColumns));
    }
  }

  /// As in "Cost per km From To", whose words belong together and do not start with the ends.
  void refuse_header_in_title() const {
    if (table_.titles().empty()) return;
    const Row& title = table_.titles().back();
    const Fields words = title.cells();
    if (!title.is_split_at_blanks() || words.size() < std::max<std::size_t>(table_.width(), 2)) {
      return;
    }
    const bool has_late_ends = is_word(words[0], "id") || is_word(words[0], "index") ||
                               std::ranges::any_of(words.first(2), weight_rank);
    const bool has_reward = table_.width() > 2 && !options_.ignore_edge_values &&
                            options_.weight_transform == WeightTransform::kNone &&
                            consists_of(words.back(), Topic::kReward);
    if (!has_late_ends && !has_reward) return;
    title.fail(
        "if this is a header, give each column one word, such as 'source', 'target' and 'weight', "
        "or give --columns; if not, start the line with #");
  }

  void refuse_other_delimiter() const {
    const char delimiter = table_.sample().front().delimiter();
    const auto holds_columns = [](const Row& row) {
      const std::string_view label = row.values().front();
      const std::size_t comma = label.find(',');
      return comma < label.size() - 1 && label[comma + 1] != ' ' && !is_numeric(label) &&
             !opens_bracket(label.front());
    };
    if (table_.has_header() || delimiter == ',' ||
        !std::ranges::all_of(table_.sample(), holds_columns)) {
      return;
    }
    table_.refuse(
        fmt::format("commas may part the columns, and so may {}; add a header, or if the commas "
                    "belong to the labels, {}",
                    quote({&delimiter, 1}), kIfItIsAnEdgeList));
  }

  /// How many of a column's distinct values are also in `other`.
  [[nodiscard]] std::size_t shared_values(std::size_t column, std::size_t other) const {
    std::vector<std::string_view> values = table_.values_in(column);
    kernels::keep_distinct(values);
    const std::vector<std::string_view> others = table_.values_in(other);
    return static_cast<std::size_t>(std::ranges::count_if(values, [&](std::string_view value) {
      return std::ranges::find(others, value) != others.end();
    }));
  }

  /// Whether a header's first column could be the edges' own names, before ends that are numbers.
  [[nodiscard]] bool could_name_edges(std::size_t first, std::size_t second) const {
    return table_.has_header() && table_.holds_numbers(second) &&
           table_.distinct_values(first) == table_.sample().size() &&
           (!table_.holds_numbers(first) || consists_of(table_.heading(first), Topic::kName) ||
            lower_case(table_.heading(first)).ends_with("id"));
  }

  /// The column after the ends, if it looks more like an end than one of them does.
  [[nodiscard]] std::optional<std::size_t> third_column_of_labels() const {
    const auto after = std::ranges::upper_bound(used_, columns_.second);
    if (after == used_.end() || holds_attributes(*after)) return std::nullopt;
    const std::size_t first = columns_.first;
    const std::size_t second = columns_.second;
    const std::size_t third = *after;
    if (names_value(table_.heading(third))) return std::nullopt;
    const auto is_relation = [](std::string_view word) {
      return consists_of(word, Topic::kRelation);
    };
    // The relations of an interaction file are few, and never sources.
    const std::size_t kinds = table_.distinct_values(second);
    const bool has_relations = !table_.holds_numbers(second) && shared_values(second, first) == 0 &&
                               (kinds < table_.distinct_values(third) ||
                                std::ranges::any_of(table_.values_in(second), is_relation));
    bool holds_labels = false;
    if (!table_.holds_numbers(third)) {
      holds_labels =
          has_relations || shared_values(third, first) + shared_values(third, second) > 0;
    } else if (has_relations ? table_.holds_numbers(first) && 2 * kinds <= table_.sample().size()
                             : could_name_edges(first, second)) {
      // Weights and integer labels meet by chance, so most must.
      const std::size_t shared = shared_values(third, has_relations ? first : second);
      holds_labels = 2 * shared >= table_.distinct_values(third);
    }
    return holds_labels ? std::optional(third) : std::nullopt;
  }

  /// Any edge may bring a new attribute, so this looks at them all.
  void choose_attribute() {
    std::vector<Attribute> attributes;
    std::unordered_map<std::string_view, std::size_t> places;
    for (RowScanner row = table_.scanner(); row.next_row();) {
      for (AttributeScanner item(table_.field(row, columns_.weight.value())); item.next();) {
        if (places.emplace(item.name(), attributes.size()).second) {
          attributes.push_back({item.name(), is_numeric(item.value())});
        }
      }
    }
    if (const auto index = weight_attribute(input_, attributes, options_, notes_)) {
      columns_.attribute = attributes[*index].name;
    }
  }

  void take_notes() {
    std::vector<std::size_t> taken = {columns_.first, columns_.second};
    // Where values are ignored, only a column of them goes without saying.
    const bool has_weight =
        columns_.weight && (!options_.ignore_edge_values || columns_.has_attributes ||
                            table_.holds_numbers(*columns_.weight));
    if (has_weight) taken.push_back(*columns_.weight);
    if (table_.has_header() && options_.columns.empty()) {
      const std::optional<NamedEnds> ends = named_ends(table_.headings());
      const bool is_plain =
          ends && ends->are_source_and_target && used_.size() == taken.size() &&
          (!has_weight || mentions(table_.headings()[*columns_.weight], Topic::kCost));
      if (!is_plain) {
        notes_.push_back(
            fmt::format("took line {} for a header: edges join {} and {}{}", table_.header_line(),
                        table_.name_of(columns_.first), table_.name_of(columns_.second),
                        has_weight ? ", and weigh " + table_.name_of(*columns_.weight) : ""));
      }
    } else if (table_.has_header() && !has_headings_of_options()) {
      notes_.push_back(fmt::format("took line {} for a header", table_.header_line()));
    }
    table_.note_skipped(taken, notes_);
  }

  [[nodiscard]] bool has_headings_of_options() const {
    return place_of_name(table_.headings(), options_.columns.front()).has_value();
  }

  const Table& table_;
  const InputText& input_;
  const ReadOptions& options_;
  std::vector<std::string>& notes_;
  std::vector<std::size_t> used_;
  Columns columns_;
};

}  // namespace

Columns choose_columns(const Table& table, const ReadOptions& options,
                       std::vector<std::string>& notes) {
  return ColumnChooser(table, options, notes).choose();
}

}  // namespace orbweave::io::edge_list
