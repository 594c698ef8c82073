#include "cli/figures/text_table.hpp"

#include <algorithm>
#include <utility>

#include "io/text/escape.hpp"
#include "io/text/label_text.hpp"

namespace orbweave::cli {

TextTable::TextTable(std::vector<TextColumn> columns) : columns_(std::move(columns)) {
  std::vector<std::string> headings;
  headings.reserve(columns_.size());
  for (const TextColumn& column : columns_) headings.push_back(column.heading);
  add(std::move(headings));
}

void TextTable::add(std::vector<std::string> cells) {
  for (std::size_t index = 0; index < cells.size(); ++index) {
    std::size_t& width = columns_[index].width;
    width = std::max(width, io::cell_count(io::printable(cells[index])));
  }
  rows_.push_back(std::move(cells));
}

std::string TextTable::text() const {
  std::string text;
  for (const std::vector<std::string>& cells : rows_) text += line(cells);
  return text;
}

std::string TextTable::line(std::span<const std::string> cells) const {
  std::string line;
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const TextColumn& column = columns_[index];
    const std::string cell = io::printable(cells[index]);
    const std::string blanks(column.width - std::min(column.width, io::cell_count(cell)), ' ');
    line += (column.align == Align::kLeft ? cell + blanks : blanks + cell) + "  ";
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

}  // namespace orbweave::cli
