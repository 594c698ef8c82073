// Files that say something about some vertices: terminals, demands, weights, prizes, groups and
// places.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>

#include "io/bytes/limits.hpp"
#include "io/tables/vertex_table.hpp"
#include "io/text/folding.hpp"
#include "io/text/label_lookup.hpp"
#include "io/text/label_text.hpp"
#include "io/text/wording.hpp"
#include "kernels/distinct.hpp"
#include "orbweave/io.hpp"

namespace orbweave {
namespace {

using io::SideFile;
using Notes = std::vector<std::string>;

/// The rows of a side file whose labels the graph has. The others are reported at the end, all at
/// once.
class SideFileReader {
 public:
  SideFileReader(const std::filesystem::path& file, const Labels& labels, SideFile kind,
                 const ReadOptions& options)
      : input_(file),
        labels_(labels),
        kind_(kind),
        skips_unknown_(options.skip_unknown),
        layout_(checked_input(), labels, kind),
        table_(layout_.table()),
        row_(table_.scanner()) {
    if (!labels.all_integers()) refuse_labels_in_comments();
  }

  bool next_row() {
    while (row_.next_row()) {
      if (table_.repeats_header(row_) && !layout_.find(field(0))) continue;
      ++row_count_;
      is_one_label_ =
          (table_.headings().size() < 2 || row_.is_split_at_blanks()) && layout_.is_one_label(row_);
      if (!find_vertices()) {
        if (kind_ == SideFile::kGroups) groups_of_unknown_.push_back(field(1));
        continue;
      }
      check_other_fields();
      ++kept_count_;
      return true;
    }
    return false;
  }

  [[nodiscard]] Vertex vertex(std::size_t place = 0) const { return vertices_.at(place); }
  [[nodiscard]] SideFile kind() const noexcept { return kind_; }
  /// The weight or the prize.
  [[nodiscard]] Weight value() {
    if (kind_ == SideFile::kSignedWeights) return row_.signed_weight(field(1), "the weight");
    return row_.weight(field(1), kind_ == SideFile::kPrizes ? "the prize" : "the weight");
  }
  /// Empty for a vertex in no group, which only a table with a header may list.
  [[nodiscard]] std::string group() const {
    const std::string_view name = field(1);
    if (name.empty() && !table_.has_header()) fail("the group is missing");
    if (!name.empty() && (io::marks_absence(name) || io::is_formula_error(name))) {
      fail(fmt::format("{} could be a group, or stand for none; put a group's name in quotes",
                       io::quote(name)));
    }
    return io::label_in(name);
  }
  /// The groups on the rows whose labels the graph lacks, as the file spells them.
  [[nodiscard]] io::Fields groups_of_unknown() const noexcept { return groups_of_unknown_; }
  [[nodiscard]] Point point() {
    return {row_.number(field(1), "the x coordinate"), row_.number(field(2), "the y coordinate")};
  }
  [[noreturn]] void fail(std::string_view cause) const { row_.fail(cause); }
  [[nodiscard]] const io::InputText& input() const noexcept { return input_; }

  /// Comes after the last row. Throws InputError for unknown labels, or if no `things` are left.
  void finish(std::string_view things, Notes& notes) const {
    if (row_count_ == 0) input_.fail(fmt::format("it lists no {}", things));
    if (!unknown_.empty() && (!skips_unknown_ || kept_count_ == 0)) reject_unknown();
    if (table_.has_header() && !layout_.is_label_named()) {
      notes.push_back(fmt::format("took line {} for a header, and {} for the labels",
                                  table_.header_line(), table_.name_of(layout_.columns()[0])));
    }
    if (const std::string_view word = io::value_word(kind_);
        table_.has_header() && !word.empty() && kind_ != SideFile::kWeights &&
        !layout_.names_own_value(table_.heading(layout_.columns()[1]))) {
      notes.push_back(
          fmt::format("took {} for the {}s", table_.name_of(layout_.columns()[1]), word));
    }
    std::vector<std::size_t> taken(layout_.columns().begin(), layout_.columns().end());
    // Remarks make no columns, and neither do the words of a label.
    for (const std::size_t column : table_.used_columns()) {
      if (column >= table_.headings().size()) taken.push_back(column);
    }
    table_.note_skipped(taken, notes);
    if (remark_) {
      notes.push_back(fmt::format("ignored {} on line {}, and any such field below",
                                  io::quote(*remark_), input_.line_number_of(*remark_)));
    }
    if (!unknown_.empty()) {
      notes.push_back(fmt::format("left out {} that the graph lacks: {}{}",
                                  io::count_of(unknown_.size(), "label", "labels"),
                                  list_unknown(io::kMostNames),
                                  io::near_matches(labels_, unknown_)));
    }
  }

 private:
  [[nodiscard]] const io::InputText& checked_input() const {
    input_.check_lines(io::kLongestLine);
    return input_;
  }

  void refuse_labels_in_comments() const {
    for (io::LineScanner line(input_); line.next_line();) {
      const std::string_view text = line.rest();
      if (!io::could_be_marked_label(text)) continue;
      const std::string_view word = text.substr(0, text.find_first_of(",;| \t"));
      if (layout_.find(word) || layout_.find(text)) {
        line.fail(
            "this could be a comment or a label; put a label in quotes, or a blank after a "
            "comment's mark");
      }
    }
  }

  [[nodiscard]] std::string_view field(std::size_t place) const {
    return table_.field(row_, layout_.columns()[place]);
  }

  /// Returns false if the graph lacks one.
  bool find_vertices() {
    bool has_all = true;
    for (std::size_t place = 0; place < io::label_count(kind_); ++place) {
      std::string_view label = is_one_label_ ? row_.text() : field(place);
      if (label.empty() && !skips_unknown_) {
        fail(fmt::format("the {}label is missing; --skip-unknown leaves such rows out",
                         place == 0 ? "" : "second "));
      }
      const std::optional<Vertex> v = layout_.find(label);
      vertices_.at(place) = v.value_or(kNoVertex);
      if (v) continue;
      has_all = false;
      const bool is_phrase = io::field_count(kind_) == 1 && row_.is_split_at_blanks() &&
                             table_.headings().size() < 2 && io::is_all_text(row_) &&
                             row_.values().size() > 1;
      if (is_phrase) label = row_.text();
      if (unknown_.empty()) first_unknown_line_ = row_.line_number();
      if (seen_unknown_.insert(label).second) unknown_.push_back(io::label_in(label));
    }
    return has_all;
  }

  /// Text in a column with no heading is a remark, but a vertex or a number may be a value that
  /// would be lost. Only in a list of words is a number harmless, unless it could be a flag. After
  /// a group, any word may be another group, or the rest of its name.
  void check_other_fields() {
    if (is_one_label_) return;
    const io::Fields fields = table_.fields(row_);
    for (std::size_t column = table_.headings().size(); column < fields.size(); ++column) {
      const std::string_view other = fields[column];
      if (other.empty() || std::ranges::count(layout_.columns(), column) > 0) continue;
      const bool is_harmless =
          io::field_count(kind_) == 1 && !labels_.all_integers() && other != "0";
      const bool is_flag = io::is_word(other, "false");
      if (kind_ == SideFile::kGroups || layout_.find(other) || is_flag ||
          (io::stands_for_number(other) && !io::marks_absence(other) && !is_harmless)) {
        fail(fmt::format("unexpected {}; a line holds {}, unless a header names more columns",
                         io::quote(other), contents()));
      }
      if (!remark_) remark_ = other;
    }
  }

  [[nodiscard]] std::string contents() const {
    if (kind_ == SideFile::kPairs) return "two labels";
    if (kind_ == SideFile::kCoordinates) return "a label, x and y";
    const std::string_view word = io::value_word(kind_);
    return word.empty() ? "one label" : fmt::format("a label and a {}", word);
  }

  [[nodiscard]] std::string list_unknown(std::size_t most) const {
    return io::quote_all(std::vector<std::string_view>(unknown_.begin(), unknown_.end()), most);
  }

  [[noreturn]] void reject_unknown() const {
    std::string cause =
        unknown_.size() == 1
            ? "the graph has no vertex " + list_unknown(1)
            : fmt::format("the graph has no vertex for {} labels in {} of the {} rows: {}",
                          unknown_.size(), row_count_ - kept_count_, row_count_,
                          list_unknown(io::kMostNamesToChoose));
    cause += io::near_matches(labels_, unknown_);
    const io::Row& first = table_.sample().front();
    if (!table_.has_header() && kept_count_ > 0 && first_unknown_line_ == first.line_number() &&
        io::is_all_text(first)) {
      cause += "; if this is a heading, start the line with #";
    }
    cause += kept_count_ > 0 ? "; --skip-unknown leaves such rows out"
                             : "; no row would be left under --skip-unknown";
    input_.fail(first_unknown_line_, cause);
  }

  io::InputText input_;
  const Labels& labels_;
  SideFile kind_;
  bool skips_unknown_;
  io::VertexTable layout_;
  const io::Table& table_;
  io::RowScanner row_;
  bool is_one_label_ = false;
  std::array<Vertex, 2> vertices_{};
  std::size_t row_count_ = 0;
  std::size_t kept_count_ = 0;
  std::optional<std::string_view> remark_;  ///< The first field that was ignored.
  std::vector<std::string> unknown_;        ///< Each once, in the file's order.
  std::unordered_set<std::string_view> seen_unknown_;
  std::uint64_t first_unknown_line_ = 0;
  std::vector<std::string_view> groups_of_unknown_;
};

std::vector<Vertex> read_list(SideFileReader reader, std::string_view things, Notes& notes) {
  std::vector<Vertex> vertices;
  while (reader.next_row()) vertices.push_back(reader.vertex());
  reader.finish(things, notes);
  return vertices;
}

/// One more group by a slip of the pen would be one more demand. Notes the first such pair.
void note_near_duplicates(std::span<const std::string> groups, Notes& notes) {
  std::unordered_map<std::string, std::string_view> by_folded;
  for (const std::string& name : groups) {
    const std::string stem = name.substr(0, name.find_last_not_of(". ") + 1);
    const auto [first, is_new] = by_folded.try_emplace(io::fold_accents_and_case(stem), name);
    if (is_new) continue;
    notes.push_back(fmt::format("took {} and {} for two groups, though they look alike",
                                io::quote(first->second), io::quote(name)));
    return;
  }
}

/// Replaces the `values` of the vertices that have a row.
std::vector<Weight> read_values(SideFileReader reader, const Labels& labels,
                                std::vector<Weight> values, Notes& notes) {
  const std::string_view word = io::value_word(reader.kind());
  std::vector<bool> listed(values.size());
  while (reader.next_row()) {
    const Vertex v = reader.vertex();
    const Weight value = reader.value();
    if (v >= values.size()) reader.fail("there are fewer weights to replace than vertices");
    if (listed[v] && values[v] != value) {
      reader.fail(fmt::format("vertex {} has the {} {} here, and {} on an earlier line",
                              io::quote(labels.name(v)), word, value, values[v]));
    }
    listed[v] = true;
    values[v] = value;
  }
  reader.finish(fmt::format("{}s", word), notes);
  return values;
}

}  // namespace

std::vector<Vertex> read_terminals(const std::filesystem::path& file, const Labels& labels,
                                   const ReadOptions& options, Notes& notes) {
  std::vector<Vertex> terminals =
      read_list({file, labels, SideFile::kTerminals, options}, "vertices", notes);
  kernels::keep_distinct(terminals);
  return terminals;
}

std::vector<Vertex> read_sources(const std::filesystem::path& file, const Labels& labels,
                                 const ReadOptions& options, Notes& notes) {
  return read_list({file, labels, SideFile::kSources, options}, "sources", notes);
}

std::vector<Vertex> read_sinks(const std::filesystem::path& file, const Labels& labels,
                               const ReadOptions& options, Notes& notes) {
  return read_list({file, labels, SideFile::kSinks, options}, "sinks", notes);
}

std::vector<VertexPair> read_pairs(const std::filesystem::path& file, const Labels& labels,
                                   const ReadOptions& options, Notes& notes) {
  SideFileReader reader(file, labels, SideFile::kPairs, options);
  std::vector<VertexPair> pairs;
  while (reader.next_row()) pairs.emplace_back(reader.vertex(0), reader.vertex(1));
  reader.finish("pairs", notes);
  return pairs;
}

std::vector<Weight> read_vertex_weights(const std::filesystem::path& file, const Labels& labels,
                                        std::vector<Weight> weights, const ReadOptions& options,
                                        Notes& notes) {
  return read_values({file, labels, SideFile::kWeights, options}, labels, std::move(weights),
                     notes);
}

std::vector<Weight> read_signed_weights(const std::filesystem::path& file, const Labels& labels,
                                        std::vector<Weight> weights, const ReadOptions& options,
                                        Notes& notes) {
  return read_values({file, labels, SideFile::kSignedWeights, options}, labels, std::move(weights),
                     notes);
}

std::vector<Weight> read_prizes(const std::filesystem::path& file, const Labels& labels,
                                const ReadOptions& options, Notes& notes) {
  return read_values({file, labels, SideFile::kPrizes, options}, labels,
                     std::vector<Weight>(labels.size()), notes);
}

VertexGroups read_groups(const std::filesystem::path& file, const Labels& labels,
                         const ReadOptions& options, Notes& notes) {
  SideFileReader reader(file, labels, SideFile::kGroups, options);
  std::vector<std::vector<Vertex>> members;
  std::vector<std::string> names;
  std::unordered_map<std::string, std::size_t> places;
  std::size_t groupless = 0;
  while (reader.next_row()) {
    std::string name = reader.group();
    if (name.empty()) {
      ++groupless;
      continue;
    }
    const auto [place, is_new] = places.try_emplace(name, names.size());
    if (is_new) {
      names.push_back(std::move(name));
      members.emplace_back();
    }
    members[place->second].push_back(reader.vertex());
  }
  reader.finish("groups", notes);
  if (members.empty()) reader.input().fail("it lists no groups");
  if (groupless > 0)
    notes.push_back(
        fmt::format("skipped {} with no group", io::count_of(groupless, "row", "rows")));

  std::vector<std::string> lost;
  for (const std::string_view field : reader.groups_of_unknown()) {
    const std::string name = io::label_in(field);
    if (!name.empty() && places.try_emplace(name).second) lost.push_back(io::quote(name));
  }
  if (!lost.empty()) {
    notes.push_back(fmt::format("left out {} with no vertex in the graph: {}",
                                io::count_of(lost.size(), "group", "groups"),
                                io::list_in_words(lost)));
  }
  note_near_duplicates(names, notes);
  for (std::vector<Vertex>& group : members) kernels::keep_distinct(group);
  return {std::move(members), Labels::from_text(names)};
}

std::vector<Point> read_coordinates(const std::filesystem::path& file, const Labels& labels,
                                    const ReadOptions& options, Notes& notes) {
  SideFileReader reader(file, labels, SideFile::kCoordinates, options);
  std::vector<Point> points(labels.size());
  std::vector<bool> listed(labels.size());
  while (reader.next_row()) {
    const Vertex v = reader.vertex();
    const Point point = reader.point();
    if (listed[v] && (points[v].x != point.x || points[v].y != point.y)) {
      reader.fail(
          fmt::format("vertex {} has another place on an earlier line", io::quote(labels.name(v))));
    }
    listed[v] = true;
    points[v] = point;
  }
  reader.finish("coordinates", notes);
  std::vector<std::string> missing;
  for (Vertex v = 0; v < labels.size(); ++v) {
    if (!listed[v]) missing.push_back(io::quote(labels.name(v)));
  }
  if (!missing.empty()) {
    reader.input().fail(fmt::format("it has no coordinates for {}: {}",
                                    io::count_vertices(missing.size()),
                                    io::list_in_words(missing)));
  }
  return points;
}

std::vector<Vertex> read_terminals(const std::filesystem::path& file, const Labels& labels) {
  Notes notes;
  return read_terminals(file, labels, {}, notes);
}

std::vector<Vertex> read_sources(const std::filesystem::path& file, const Labels& labels) {
  Notes notes;
  return read_sources(file, labels, {}, notes);
}

std::vector<Vertex> read_sinks(const std::filesystem::path& file, const Labels& labels) {
  Notes notes;
  return read_sinks(file, labels, {}, notes);
}

std::vector<VertexPair> read_pairs(const std::filesystem::path& file, const Labels& labels) {
  Notes notes;
  return read_pairs(file, labels, {}, notes);
}

std::vector<Weight> read_vertex_weights(const std::filesystem::path& file, const Labels& labels,
                                        std::vector<Weight> weights) {
  Notes notes;
  return read_vertex_weights(file, labels, std::move(weights), {}, notes);
}

}  // namespace orbweave
