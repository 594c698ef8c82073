// A side file as a table: each row names a vertex, and may give a second one, a number, a group or
// a place.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "io/tables/table.hpp"
#include "orbweave/instance.hpp"

namespace orbweave::io {

/// What each row holds.
enum class SideFile : std::uint8_t {
  kTerminals,
  kSources,
  kSinks,
  kPairs,
  kWeights,
  kSignedWeights,
  kPrizes,
  kGroups,
  kCoordinates
};

/// What a row gives its vertex, such as "prize". Empty unless that is one field, and no label.
[[nodiscard]] constexpr std::string_view value_word(SideFile kind) noexcept {
  if (kind == SideFile::kWeights || kind == SideFile::kSignedWeights) return "weight";
  if (kind == SideFile::kPrizes) return "prize";
  return kind == SideFile::kGroups ? "group" : "";
}

/// How many fields a row needs, of which the first are labels.
[[nodiscard]] constexpr std::size_t field_count(SideFile kind) noexcept {
  if (kind == SideFile::kCoordinates) return 3;
  return kind == SideFile::kPairs || !value_word(kind).empty() ? 2 : 1;
}
[[nodiscard]] constexpr std::size_t label_count(SideFile kind) noexcept {
  return kind == SideFile::kPairs ? 2 : 1;
}

/// The graph tells a side file's layout: data is where its vertices are.
class VertexTable {
 public:
  /// Throws InputError unless it is clear which columns are meant.
  VertexTable(const InputText& input, const Labels& labels, SideFile kind);

  [[nodiscard]] const Table& table() const noexcept { return table_; }
  /// One for each field that a row needs.
  [[nodiscard]] std::span<const std::size_t> columns() const noexcept { return columns_; }
  /// Whether the header's words told the labels' column, so that the choice needs no note.
  [[nodiscard]] bool is_label_named() const;
  /// Whether a heading names what the rows give their vertices.
  [[nodiscard]] bool names_own_value(std::string_view heading) const;

  [[nodiscard]] std::optional<Vertex> find(std::string_view field) const;
  /// In a plain list, a label such as "Le Mans" needs no quotes.
  [[nodiscard]] bool is_one_label(const Row& row) const;

 private:
  [[nodiscard]] RowKind classify(const Row& row, Rows above, Rows below) const;
  [[nodiscard]] bool names_columns(const Row& row) const;
  [[nodiscard]] bool has_vertex(const Row& row) const;
  [[nodiscard]] bool is_unlike_labels(const Row& row, Rows below) const;
  [[nodiscard]] int rank_of(std::string_view heading) const;
  [[nodiscard]] std::size_t vertices_in(std::size_t column) const;
  [[nodiscard]] std::vector<std::size_t> columns_of_vertices(
      std::vector<std::size_t> columns) const;
  [[nodiscard]] std::size_t choose_label(std::vector<std::size_t> columns) const;
  void choose_by_position();
  void choose_by_header();
  void refuse_flags() const;
  void choose_pair(std::vector<std::size_t> columns);
  [[nodiscard]] std::vector<Attribute> attributes_of(const std::vector<std::size_t>& columns) const;
  void choose_weight_among(const std::vector<std::size_t>& columns);
  void choose_gain_among(const std::vector<std::size_t>& columns);
  void choose_group_among(std::vector<std::size_t> columns);

  const Labels* labels_;
  SideFile kind_;
  Table table_;
  std::vector<std::size_t> columns_;
};

}  // namespace orbweave::io
