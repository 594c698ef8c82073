#include "io/tables/vertex_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "graph/name_table.hpp"
#include "io/tables/edge_list.hpp"
#include "io/text/folding.hpp"
#include "io/text/label_lookup.hpp"
#include "io/text/label_text.hpp"
#include "kernels/parallel.hpp"

namespace orbweave::io {
namespace {

using graph::NameTable;

/// Holds both the signed and the unsigned 64-bit integers.
using WideInteger = __int128_t;

struct IntegerLabel {
  WideInteger value;
  bool is_padded;  ///< With zeros, as in a postcode. Those are part of the name.
};

std::optional<IntegerLabel> as_integer(std::string_view label) {
  const bool is_negative = label.starts_with('-');
  label.remove_prefix(is_negative ? 1 : 0);
  if (label.empty() || label.front() < '0' || label.front() > '9') return std::nullopt;
  const std::string digits = with_plain_digits(label);
  const std::optional<std::uint64_t> size = parse_integer(digits);
  if (!size || (is_negative && *size > std::uint64_t{1} << 63)) return std::nullopt;
  return IntegerLabel{is_negative ? -WideInteger{*size} : *size,
                      digits.size() > 1 && digits.front() == '0'};
}

/// Nothing, and at most a note, unless every field is an integer without padding.
std::optional<Naming> name_by_integers(Fields fields, std::vector<std::string>& notes) {
  std::vector<std::pair<WideInteger, Vertex>> sorted;
  bool is_padded = false;
  for (const std::string_view field : fields) {
    const std::optional<IntegerLabel> label = as_integer(field);
    if (!label) return std::nullopt;
    is_padded |= label->is_padded;
    sorted.emplace_back(label->value, static_cast<Vertex>(sorted.size()));
  }
  std::ranges::sort(sorted);
  if (is_padded) {
    const auto twin =
        std::ranges::adjacent_find(sorted, [](auto a, auto b) { return a.first == b.first; });
    if (twin != sorted.end()) {
      notes.push_back(
          fmt::format("leading zeros make the labels text, so {} and {} are different vertices",
                      quote(fields[twin[0].second]), quote(fields[twin[1].second])));
    }
    return std::nullopt;
  }

  std::vector<std::string> names;
  std::vector<Vertex> vertices(fields.size());
  for (std::size_t rank = 0; rank < sorted.size(); ++rank) {
    const auto [value, field] = sorted[rank];
    if (rank == 0 || value != sorted[rank - 1].first) names.push_back(fmt::format("{}", value));
    vertices[field] = static_cast<Vertex>(names.size() - 1);
  }
  return Naming{Labels::from_text(names), std::move(vertices)};
}

/// A footer or a slip among integers becomes a vertex like any other, and so does "NA" among words.
void note_stray_text(const InputText& input, Fields fields, std::vector<std::string>& notes) {
  const auto is_text = [](std::string_view field) { return !as_integer(field); };
  const auto count = static_cast<std::size_t>(std::ranges::count_if(fields, is_text));
  if (count > 0 && 2 * count <= fields.size()) {
    const std::string_view first = *std::ranges::find_if(fields, is_text);
    notes.push_back(fmt::format("took all labels as text, since {} on line {} is no integer",
                                quote(first), input.line_number_of(first)));
  } else if (const auto mark = std::ranges::find_if(fields, marks_absence); mark != fields.end()) {
    notes.push_back(
        fmt::format("took {} on line {} for a label; if it marks a missing one, remove its rows",
                    quote(*mark), input.line_number_of(*mark)));
  }
}

/// "Oban" and "OBAN" may be meant as one vertex or as two, so they are pointed out.
void note_near_twins(std::span<const std::string> names, std::vector<std::string>& notes) {
  const auto could_fold = [](const std::string& name) {
    return std::ranges::any_of(name,
                               [](unsigned char c) { return c >= 0x80 || (c >= 'A' && c <= 'Z'); });
  };
  if (std::ranges::none_of(names, could_fold)) return;
  NameTable table;
  for (Vertex v = 0; v < names.size(); ++v) {
    const std::string folded = fold_accents_and_case(names[v]);
    if (const Vertex twin = table.add(folded, NameTable::hash_of(folded)); twin != v) {
      notes.push_back(describe_near_match(names[twin], names[v]) + ", and are different vertices");
      return;
    }
  }
}

}  // namespace

void reject_label(const RowScanner& row, std::string_view field) {
  if (field.empty()) row.fail("an edge needs two labels, and one is missing");
  if (is_formula_error(field)) {
    row.fail(fmt::format("{} is a failed formula, not a label", quote(field)));
  }
  throw LimitError(fmt::format("{}, line {}: a label may have {} bytes at most", row.input().name(),
                               row.line_number(), NameKeys::kLongestName));
}

Naming name_vertices(const kernels::Team& team, const InputText& input, Fields fields,
                     std::vector<std::string>& notes) {
  if (std::optional<Naming> naming = name_by_integers(fields, notes)) return std::move(*naming);
  note_stray_text(input, fields, notes);
  if (const auto odd = std::ranges::find_if_not(fields, is_utf8); odd != fields.end()) {
    notes.push_back(fmt::format(
        "line {} is not UTF-8: took it as Windows-1252, in which the label is {}; if that is "
        "wrong, save the file as UTF-8",
        input.line_number_of(*odd), quote(label_in(*odd))));
  }

  std::vector<std::string> names(fields.size());
  kernels::for_indices(team, names.size(),
                       [&](std::size_t v) { names[v] = with_plain_spaces(label_in(fields[v])); });
  std::vector<Vertex> vertices;
  if (!std::ranges::equal(names, fields)) {
    NameTable table;
    for (const std::string& name : names) {
      vertices.push_back(table.add(name, NameTable::hash_of(name)));
    }
    names.resize(table.size());
    for (Vertex v = 0; v < table.size(); ++v) names[v] = table.name(v);
  }
  note_near_twins(names, notes);
  return {Labels::from_text(names), std::move(vertices)};
}

void name_vertices(const kernels::Team& team, const InputText& input, Fields fields,
                   GraphListing& listing) {
  const Naming naming = name_vertices(team, input, fields, listing.instance.notes);
  listing.instance.labels = naming.labels;
  listing.vertex_count = naming.labels.size();
  if (naming.vertices.empty()) return;
  kernels::for_indices(team, listing.edges.size(), [&](std::size_t index) {
    Edge& edge = listing.edges[index];
    edge = {naming.vertices[edge.u], naming.vertices[edge.v], edge.weight};
  });
}

// Fractions are far more often coordinates, or ids that a spreadsheet has rounded or grouped, than
// names. And "NA" would join the edges that lack an end.
void refuse_odd_numbers(const InputText& input, Fields fields) {
  if (!std::ranges::all_of(fields, stands_for_number) || std::ranges::none_of(fields, is_numeric)) {
    return;
  }
  for (const std::string_view field : fields) {
    const bool is_real =
        !as_integer(field) && field.find_first_of(".,eE") != std::string_view::npos;
    if (!is_real && !marks_absence(field)) continue;
    input.fail(input.line_number_of(field),
               fmt::format("the label {} {}, and if such labels name vertices, {}", quote(field),
                           marks_absence(field)
                               ? "marks a missing one; remove its rows"
                               : "is not a whole number; a point set takes --format points",
                           edge_list::kIfItIsAnEdgeList));
  }
}

}  // namespace orbweave::io
