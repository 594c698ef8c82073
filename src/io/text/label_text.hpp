// From a field of a table to the label that it spells.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace orbweave::io {

/// The length of the well-formed UTF-8 character that `text` starts with, or 0.
[[nodiscard]] std::size_t utf8_length(std::string_view text) noexcept;
/// The same, but 0 for a control character, or one that changes the direction of text.
[[nodiscard]] std::size_t printable_length(std::string_view text) noexcept;
[[nodiscard]] bool is_utf8(std::string_view text) noexcept;
/// About how many cells of a font of fixed width the text takes.
[[nodiscard]] std::size_t cell_count(std::string_view text) noexcept;
void append_utf8(char32_t code, std::string& text);

/// Of the ASCII letters, whatever the locale.
[[nodiscard]] std::string lower_case(std::string_view text);

/// Whether a spreadsheet would run the text as a formula, once any apostrophes before it are gone.
/// A table has such a label after one more apostrophe.
[[nodiscard]] bool looks_like_formula(std::string_view text) noexcept;

/// Such ends come with text that is pasted from a web page or joined from several files.
[[nodiscard]] std::string_view without_invisible_ends(std::string_view field);

/// The field in UTF-8, with one quote for each two, and without that apostrophe. A field that is
/// not UTF-8 is taken as Windows-1252, which keeps distinct names distinct whatever their real code
/// page is.
[[nodiscard]] std::string label_in(std::string_view field);

/// The label with a space for each no-break space or line break, which look like one.
[[nodiscard]] std::string with_plain_spaces(std::string label);

/// "7" for "7.0" or "7,00", as data frames and spreadsheets write integers. Other text stays whole.
[[nodiscard]] std::string_view without_zero_fraction(std::string_view label) noexcept;
/// The same, and "100000" for "1e+05".
[[nodiscard]] std::string with_plain_digits(std::string_view label);

}  // namespace orbweave::io
