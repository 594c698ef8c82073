// The rows of an edge list. Most lists have plain integers for labels, so those are tried first.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <exception>
#include <utility>

#include "io/tables/attribute_dict.hpp"
#include "io/tables/edge_list.hpp"
#include "io/tables/numbering.hpp"
#include "io/tables/vertex_names.hpp"

namespace orbweave::io::edge_list {
namespace {

using kernels::Buffer;

/// Ends the attempt to read all labels as integers.
struct TextLabel : std::exception {};

LabelKey integer_key(std::string_view label) {
  const std::optional<std::uint64_t> value = parse_integer(label);
  if (!value || (label.front() < '1' && label.size() > 1)) throw TextLabel();  // "+7" or "007".
  return *value;
}

/// The edges of the body, after a part of its own for the row that may hold counts.
class LabelledEdges {
 public:
  LabelledEdges(const kernels::Team& team, const Table& table, const Columns& columns,
                const ReadOptions& options)
      : team_(team),
        table_(table),
        columns_(columns),
        ignore_values_(options.ignore_edge_values),
        forbids_third_column_(!table.has_header() && !columns.weight && options.columns.empty()),
        expected_width_(table.has_header()      ? table.headings().size()
                        : forbids_third_column_ ? columns.second + 1
                                                : table.width()),
        rows_(columns.weight ? table.scanner({&*columns.weight, 1}) : table.scanner()),
        first_width_(table.sample().front().values().size()),
        chunks_(split_into_chunks(team, table.body())) {
    const Lines& last = chunks_.back();
    rows_.input().check_room(
        0, last.first_number + count_newlines(last.text) - table.body().first_number);
  }

  /// `key_of(label)` gives the keys.
  template <typename KeyOf>
  void parse(const KeyOf& key_of) {
    storage_.resize(chunks_.size());
    parts_.assign(chunks_.size() + 1, {});
    if (table_.counts()) {
      const Fields values = table_.counts()->values();
      first_row_ = {{key_of(values[0]), key_of(values[1])}, 1};
      parts_[0] = {&first_row_, 1};
    }
    try {
      parse_in_parallel(team_, chunks_.size(),
                        [&](std::size_t chunk) { parse_chunk(chunk, key_of); });
    } catch (const UnclosedQuote&) {
      // A chunk may end inside a field with a line break, which only a pass from the start can
      // tell.
      if (chunks_.size() == 1) throw;
      chunks_ = {table_.body()};
      storage_.clear();
      parse(key_of);
    }
  }

  /// Whether a row below the sample has a column that was not noted.
  [[nodiscard]] bool has_wider_row() const noexcept { return has_wider_row_; }

  /// Numbers the labels by `number(parts)`, without the first row if that counts the rest.
  template <typename Number>
  Numbering number_with(const Number& number, std::vector<std::string>& notes) const {
    if (!table_.counts()) return number(parts_);
    const RowScanner& row = *table_.counts();
    const std::uint64_t vertex_count = parse_integer(row.values()[0]).value_or(0);
    const std::uint64_t edge_count = parse_integer(row.values()[1]).value_or(0);
    const bool is_weighted = columns_.weight.has_value();
    if (edge_count != body_size() && !is_weighted) return number(parts_);

    Numbering body = number(EdgeParts(parts_).subspan(1));
    if (edge_count == body_size() && vertex_count == body.keys.size()) {
      notes.push_back(
          fmt::format("took line {} for the numbers of vertices and edges, since both "
                      "match the rest",
                      row.line_number()));
      return body;
    }
    if (is_weighted) {
      row.fail(fmt::format(
          "as an edge, this row lacks a weight; as counts, it does not match the {} vertices and "
          "{} edges below; if this is no edge list, give --format",
          body.keys.size(), body_size()));
    }
    if (vertex_count > body.keys.size()) {
      notes.push_back(fmt::format(
          "took line {} for an edge and not for counts, since the rest has {} vertices, not {}",
          row.line_number(), body.keys.size(), vertex_count));
    }
    body = {};
    return number(parts_);
  }

 private:
  [[nodiscard]] std::size_t body_size() const {
    std::size_t size = 0;
    for (const auto& part : EdgeParts(parts_).subspan(1)) size += part.size();
    return size;
  }

  template <typename KeyOf>
  void parse_chunk(std::size_t chunk, const KeyOf& key_of) {
    Buffer<LabelledEdge>& edges = storage_[chunk];
    if (edges.size() == 0) edges = Buffer<LabelledEdge>(count_newlines(chunks_[chunk].text));
    std::size_t count = 0;
    for (RowScanner row = rows_.on(chunks_[chunk]); row.next_row();) {
      if (table_.repeats_header(row)) continue;
      if (count == edges.size()) row.fail("the file changed while it was being read");
      const Fields fields = table_.fields(row);
      const std::string_view first = checked_label(row, field_at(fields, columns_.first));
      const std::string_view second = checked_label(row, field_at(fields, columns_.second));
      if (fields.size() > expected_width_) check_extra_fields(row);
      const Weight cost = columns_.weight ? weight(row, field_at(fields, *columns_.weight)) : 1;
      edges[count++] = {{key_of(first), key_of(second)}, cost};
    }
    parts_[chunk + 1] = edges.span().first(count);
  }

  void check_extra_fields(const RowScanner& row) {
    const std::string last = quote(row.values().back());
    if (table_.has_header()) {
      row.fail(fmt::format(
          "unexpected {}, in a column that the header does not name; give each column a heading",
          last));
    }
    if (forbids_third_column_) {
      row.fail(fmt::format("{} is in a third column, but the first edge has no weight", last));
    }
    has_wider_row_.store(true, std::memory_order_relaxed);
  }

  Weight weight(RowScanner& row, std::string_view field) const {
    if (columns_.has_attributes) {
      if (!field.empty() && !is_attribute_dict(field)) {
        row.fail(fmt::format("expected attributes in braces, not {}", quote(field)));
      }
      return columns_.attribute
                 ? row.weight(attribute_in(field, *columns_.attribute), "the edge weight")
                 : 1;
    }
    if (!ignore_values_) return row.weight(field, "the edge weight");
    // Between blanks, only the values show that each label is one word.
    if (row.is_split_at_blanks() && row.values().size() != first_width_ && !is_numeric(field)) {
      row.fail(fmt::format(
          "this row has {} fields, and the first has {}; a label with a blank needs quotes",
          row.values().size(), first_width_));
    }
    return 1;
  }

  const kernels::Team& team_;
  const Table& table_;
  Columns columns_;
  bool ignore_values_;
  /// A table with no header and no weights has two columns, unless the user has chosen them.
  bool forbids_third_column_;
  std::size_t expected_width_;
  RowScanner rows_;
  std::size_t first_width_;
  std::vector<Lines> chunks_;
  std::vector<Buffer<LabelledEdge>> storage_;
  LabelledEdge first_row_{};
  std::vector<std::span<const LabelledEdge>> parts_;
  std::atomic<bool> has_wider_row_ = false;
};

/// What KONECT and SNAP say of a file in the comments at its top. Returns the number of edges.
std::optional<Claim> read_comments(const InputText& input, bool is_confirmed) {
  std::optional<Claim> edge_count;
  for (LineScanner line(input); line.next_line() && at_end_of_content(line);) {
    const std::array words = {line.token(), line.token(), line.token(), line.token(), line.token()};
    if (words[0] == "%" && words[1] == "bip" && !is_confirmed) {
      line.fail(fmt::format(
          "'bip' says that each column numbers its own vertices, which is not supported; if "
          "equal labels are the same vertex, {}",
          kIfItIsAnEdgeList));
    }
    if (const auto count = parse_integer(words[4]); count && words[3] == "Edges:") {
      edge_count = Claim{*count, line.line_number()};
    }
  }
  return edge_count;
}

/// Among text labels, such a line may well be an edge.
void note_marked_labels(const InputText& input, const Table& table,
                        std::vector<std::string>& notes) {
  const std::string_view text = input.lines().text;
  if (text.find('#') == std::string_view::npos && text.find('%') == std::string_view::npos) return;
  const char delimiter = table.sample().front().delimiter();
  for (LineScanner line(input); line.next_line();) {
    const std::string_view row = line.rest();
    if (!could_be_marked_label(row) || row.find(delimiter) == std::string_view::npos) continue;
    if (table.has_header() && line.line_number() <= table.header_line()) continue;
    notes.push_back(fmt::format(
        "took line {} and any like it for a comment; a label that starts with {} needs quotes",
        line.line_number(), row.front()));
    return;
  }
}

/// Vertices 0 and 1 are those of the first row. A header in unknown words leaves them on their own.
void note_lone_first_edge(const Row& first, std::span<const Edge> edges,
                          std::vector<std::string>& notes) {
  const auto meets_first = [](const Edge& edge) { return std::min(edge.u, edge.v) < 2; };
  if (edges.size() < 2 || std::ranges::any_of(edges.subspan(1), meets_first)) return;
  notes.push_back(fmt::format(
      "took line {} for an edge, though no other meets it; if it is a heading, start it with #",
      first.line_number()));
}

bool parse_as_integers(LabelledEdges& edges) {
  try {
    edges.parse([](std::string_view label) { return integer_key(label); });
    return true;
  } catch (const TextLabel&) {
    return false;
  }
}

}  // namespace

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  const std::optional<Claim> claim = read_comments(input, is_confirmed(input, options));
  const Table table = find_layout(input, options);
  GraphListing listing;
  std::vector<std::string>& notes = listing.instance.notes;
  const Columns columns = choose_columns(table, options, notes);
  listing.has_edge_values =
      columns.has_attributes ? columns.attribute.has_value() : columns.weight.has_value();

  LabelledEdges edges(team, table, columns, options);
  if (parse_as_integers(edges)) {
    input.release(table.body());
    Numbering numbering =
        edges.number_with([&](EdgeParts parts) { return number_integers(team, parts); }, notes);
    listing.edges = std::move(numbering.edges);
    listing.vertex_count = static_cast<Vertex>(numbering.keys.size());
    listing.instance.labels = Labels::from_integers(std::move(numbering.keys));
  } else {
    note_marked_labels(input, table, notes);
    const NameKeys keys(input.lines().text);
    edges.parse([keys](std::string_view label) { return keys.key(label); });
    Numbering numbering =
        edges.number_with([&](EdgeParts parts) { return number_names(team, parts, keys); }, notes);
    listing.edges = std::move(numbering.edges);
    const std::vector<std::string_view> fields = keys.names(numbering.keys);
    if (!is_confirmed(input, options)) refuse_odd_numbers(input, fields);
    name_vertices(team, input, fields, listing);
    if (!table.has_header() && !listing.instance.labels.all_integers()) {
      note_lone_first_edge(table.counts().value_or(table.sample().front()), listing.edges.span(),
                           notes);
    }
  }

  if (edges.has_wider_row()) {
    notes.push_back(fmt::format("ignored what some rows have after column {}", table.width()));
  }
  if (listing.edges.size() == 0) input.fail("it lists no edges");
  // Only a note, because people cut such files down and leave the comment.
  if (claim && claim->value > listing.edges.size()) {
    notes.push_back(
        fmt::format("line {} speaks of {} edges, but the file holds {}; it may be "
                    "truncated",
                    claim->line_number, claim->value, listing.edges.size()));
  }
  return listing;
}

}  // namespace orbweave::io::edge_list
