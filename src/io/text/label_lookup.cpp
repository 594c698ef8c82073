#include "io/text/label_lookup.hpp"

#include <fmt/format.h>

#include <unordered_map>

#include "io/text/folding.hpp"
#include "io/text/label_text.hpp"
#include "io/text/line_scanner.hpp"

namespace orbweave::io {

std::optional<Vertex> find_label(const Labels& labels, std::string_view label) {
  if (const std::optional<Vertex> v = labels.find(label)) return v;
  return labels.find(labels.all_integers() ? with_plain_digits(label)
                                           : with_plain_spaces(std::string(label)));
}

std::string describe_near_match(std::string_view a, std::string_view b) {
  std::string_view difference = "case";
  if (with_plain_spaces(std::string(a)) == with_plain_spaces(std::string(b))) {
    difference = "the kind of a space";
  } else if (fold_accents(a) == fold_accents(b)) {
    difference = "how an accent is stored: with its letter (NFC) or after it (NFD)";
  }
  return fmt::format("{} and {} differ only in {}", quote(a), quote(b), difference);
}

std::string near_matches(const Labels& labels, std::span<const std::string> unknown) {
  constexpr std::size_t kMostMatches = 3;
  if (labels.all_integers()) return "";
  std::unordered_map<std::string, std::string_view> by_folded;
  for (const std::string& label : unknown) {
    by_folded.emplace(fold_accents_and_case(with_plain_spaces(label)), label);
  }
  std::string text;
  std::size_t count = 0;
  for (Vertex v = 0; v < labels.size(); ++v) {
    const std::string name = labels.name(v);
    const auto match = by_folded.find(fold_accents_and_case(with_plain_spaces(name)));
    if (match == by_folded.end()) continue;
    if (++count <= kMostMatches) text += "; " + describe_near_match(match->second, name);
  }
  if (count > kMostMatches) text += fmt::format("; {} vertices match so nearly", count);
  return text;
}

}  // namespace orbweave::io
