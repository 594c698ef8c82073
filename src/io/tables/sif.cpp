#include "io/tables/sif.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>
#include <utility>
#include <vector>

#include "io/tables/edge_list.hpp"
#include "io/tables/headings.hpp"
#include "io/tables/vertex_names.hpp"

namespace orbweave::io::sif {
namespace {

/// A vertex on its own is numbered as a loop, and this weight tells it from a real one.
constexpr Weight kNoEdge = -1;

/// Pathway Commons puts a header above its interactions, and may add columns that are no targets.
bool has_header(RowScanner row) {
  if (!row.next_row() || row.values().size() < 3) return false;
  const std::vector words(row.values().begin(), row.values().begin() + 3);
  const std::optional<NamedEnds> ends = named_ends(words);
  if (!ends || ends->first + ends->second != 2 || words[0].size() == 1 ||
      consists_of(words[1], Topic::kRelation)) {
    return false;
  }
  // "node1 pp node2" is an interaction if any of its words comes again.
  bool has_rows = false;
  for (; row.next_row(); has_rows = true) {
    if (std::ranges::find_first_of(row.values(), words) != row.values().end()) return false;
  }
  return has_rows;
}

}  // namespace

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  // The format says that one tab anywhere lets labels hold blanks.
  const bool has_tabs = input.lines().text.find('\t') != std::string_view::npos;
  RowScanner row(input, has_tabs ? '\t' : ' ');
  if (has_header(row)) return edge_list::read(team, input, options);

  const NameKeys keys(input.lines().text);
  std::vector<LabelledEdge> edges;
  std::set<std::string_view> relations;
  while (row.next_row()) {
    const Fields fields = row.values();
    if (fields.size() == 2 || row.cells().front().empty()) {
      row.fail(
          "a line holds a source, a relation and targets, or one vertex; an edge list takes "
          "--format edge-list");
    }
    const LabelKey source = keys.key(checked_label(row, fields[0]));
    if (fields.size() == 1) {
      edges.push_back({{source, source}, kNoEdge});
      continue;
    }
    relations.insert(fields[1]);
    input.check_room(0, edges.size() + fields.size());
    for (const std::string_view target : fields.subspan(2)) {
      if (has_fraction(target) && !has_fraction(fields[0])) {
        row.fail(fmt::format(
            "{} is hardly a target; a table with values takes --format edge-list and --columns",
            quote(target)));
      }
      edges.push_back({{source, keys.key(checked_label(row, target))}, 1});
    }
  }
  if (relations.empty()) {
    input.fail(edges.empty()
                   ? kEmptyFile
                   : "it lists no edges; if it has one tab, tabs must part all its fields");
  }

  // A part may hold no more edges than a chunk of text could.
  std::vector<std::span<const LabelledEdge>> parts;
  for (std::size_t first = 0; first < edges.size(); first += kChunkBytes) {
    parts.push_back(std::span(edges).subspan(first, std::min(kChunkBytes, edges.size() - first)));
  }
  const Numbering numbering = number_names(team, parts, keys);
  const auto is_edge = [](const Edge& edge) { return edge.weight != kNoEdge; };
  const std::span<const Edge> numbered = numbering.edges.span();
  GraphListing listing{
      .edges = room_for_edges(input,
                              static_cast<std::size_t>(std::ranges::count_if(numbered, is_edge)))};
  std::ranges::copy_if(numbered, listing.edges.data(), is_edge);
  name_vertices(team, input, keys.names(numbering.keys), listing);
  listing.instance.notes.push_back(
      fmt::format("took each relation for an undirected edge: {}",
                  quote_all(std::vector(relations.begin(), relations.end()))));
  return listing;
}

}  // namespace orbweave::io::sif
