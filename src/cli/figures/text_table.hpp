// Cells in aligned columns, for a terminal.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace orbweave::cli {

enum class Align : std::uint8_t { kLeft, kRight };

struct TextColumn {
  std::string heading;
  Align align = Align::kRight;
  std::size_t width = 0;  ///< The least. It grows to hold the heading, and each cell that is added.
};

class TextTable {
 public:
  explicit TextTable(std::vector<TextColumn> columns);

  /// Takes a cell for each column.
  void add(std::vector<std::string> cells);
  /// The headings, and the rows that were added.
  [[nodiscard]] std::string text() const;
  /// A row at the present widths, for a table that is printed as it grows.
  [[nodiscard]] std::string line(std::span<const std::string> cells) const;

 private:
  std::vector<TextColumn> columns_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace orbweave::cli
