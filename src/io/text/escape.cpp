#include "io/text/escape.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstddef>

#include "io/text/label_text.hpp"

namespace orbweave::io {
namespace {

constexpr std::string_view kReplacementCharacter = "\xef\xbf\xbd";

std::string escape_json(char c) {
  if (c == '"' || c == '\\') return {'\\', c};
  if (c < ' ') return fmt::format("\\u{:04x}", static_cast<int>(c));
  return {c};
}

std::string escape_dot(char c) {
  if (c == '"' || c == '\\') return {'\\', c};
  if (c == '\n') return "\\n";
  if (c == '&') return "&amp;";                          // Graphviz reads entities in any text.
  if (c < ' ') return fmt::format("&#{};", 0x2400 + c);  // The picture of that control character.
  return {c};
}

std::string escape_xml(char c) {
  if (c == '&') return "&amp;";
  if (c == '<') return "&lt;";
  if (c == '>') return "&gt;";
  if (c == '"') return "&quot;";
  if (c == '\r') return "&#13;";  // A parser would make a line feed of it.
  // XML has no way to write the other control characters.
  if (c < ' ' && c != '\t' && c != '\n') return std::string(kReplacementCharacter);
  return {c};
}

/// A parser would make spaces of these two.
std::string escape_xml_attribute(char c) {
  return c == '\t' || c == '\n' ? fmt::format("&#{};", static_cast<int>(c)) : escape_xml(c);
}

/// Copies `text` as well-formed UTF-8, with each ASCII character as `escape` gives it.
std::string transcribe(std::string_view text, std::string (*escape)(char)) {
  std::string result;
  while (!text.empty()) {
    std::size_t taken = 1;
    if (static_cast<unsigned char>(text.front()) < 0x80) {
      result += escape(text.front());
    } else if (const std::size_t length = utf8_length(text); length > 0) {
      taken = length;
      // XML has no way to write these two.
      const bool is_character =
          !text.starts_with("\xef\xbf\xbe") && !text.starts_with("\xef\xbf\xbf");
      result +=
          is_character || escape == escape_json ? text.substr(0, length) : kReplacementCharacter;
    } else {
      result += kReplacementCharacter;
    }
    text.remove_prefix(taken);
  }
  return result;
}

}  // namespace

std::string json_string(std::string_view text) {
  return '"' + transcribe(text, escape_json) + '"';
}

std::string dot_string(std::string_view text) {
  return '"' + transcribe(text, escape_dot) + '"';
}

std::string xml_text(std::string_view text) {
  return transcribe(text, escape_xml);
}

std::string xml_attribute(std::string_view text) {
  return '"' + transcribe(text, escape_xml_attribute) + '"';
}

std::string distinct_name(std::string label, std::size_t number) {
  // A label that had the replacement character all along gets a number too. So names without that
  // character differ as their labels do, and names with it differ at their ends.
  if (xml_text(label).find(kReplacementCharacter) == std::string::npos) return label;
  return fmt::format("{}#{}", label, number);
}

std::string printable(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const std::size_t length = printable_length(text);
    result += length > 0 ? text.substr(0, length) : "?";
    text.remove_prefix(std::max<std::size_t>(utf8_length(text), 1));
  }
  return result;
}

std::string table_field(std::string_view label) {
  std::string text(looks_like_formula(label) ? 1 : 0, '\'');
  text += label;
  // Bare, these would be a hint for Excel, a rule, or a bracket that holds the next field too.
  const bool could_be_misread = text.starts_with("sep=") || text.find_first_of(":([{") == 0;
  if (!could_be_misread && text.find_first_of("\",;|#% \t\v\f\r\n") == std::string::npos)
    return text;
  std::string quoted = "\"";
  for (const char c : text) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

}  // namespace orbweave::io
