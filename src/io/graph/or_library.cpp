// The largest published file has 62,500 edges, so one thread reads them.
#include "io/graph/or_library.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>
#include <vector>

#include "io/tables/points.hpp"

namespace orbweave::io::or_library {
namespace {

/// The last integer on the line, if it holds that many integers and nothing else.
std::optional<std::uint64_t> last_of_integers(LineScanner line, std::size_t count) {
  std::optional<std::uint64_t> last;
  for (; count > 0; --count) {
    last = parse_integer(line.token());
    if (!last) break;
  }
  return at_end_of_content(line) ? last : std::nullopt;
}

/// Passes that many lines. Only the first few are held to the width, because a long edge list may
/// start with its counts too, and should not be read twice.
bool skip_rows(LineScanner& line, std::uint64_t count, std::size_t width) {
  constexpr std::uint64_t kCheckedRows = 64;
  for (std::uint64_t row = 0; row < count; ++row) {
    if (!next_content_line(line)) return false;
    if (row < kCheckedRows && count_tokens(line) != width) return false;
  }
  return count > 0;
}

/// Takes the next line as one count.
Claim read_count(LineScanner& line, std::string_view what) {
  if (!next_content_line(line)) {
    line.input().fail(fmt::format("{} is missing; the file may be truncated", what));
  }
  const Claim count{line.integer(what), line.line_number()};
  expect_end_of_content(line);
  return count;
}

/// Takes `read_row()` from each of the next lines.
template <typename Read>
auto read_rows(LineScanner& line, const Claim& count, std::string_view things,
               const Read& read_row) {
  std::vector<decltype(read_row())> rows;
  while (rows.size() < count.value) {
    if (!next_content_line(line)) reject_count(line.input(), count, things, rows.size());
    rows.push_back(read_row());
    expect_end_of_content(line);
  }
  return rows;
}

GraphListing read_graph(LineScanner& line, const ReadOptions& options) {
  const InputText& input = line.input();
  check_instance_choice(input.name(), 1, options);
  const Claim vertex_count = read_vertex_count(line);
  const Claim edge_count{line.integer("the number of edges"), line.line_number()};
  expect_end_of_content(line);

  const EdgeSyntax syntax{vertex_count.value, /*has_values=*/true, options.ignore_edge_values};
  const auto edges = read_rows(line, edge_count, "edges", [&] { return syntax.read(line); });
  check_vertex_count(input, vertex_count, 2 * edges.size(), "give each a loop");
  GraphListing listing{.vertex_count = static_cast<Vertex>(vertex_count.value),
                       .edges = room_for_edges(input, edges.size()),
                       .has_edge_values = true};
  std::ranges::copy(edges, listing.edges.data());
  listing.instance.labels = Labels::from_one(listing.vertex_count);

  const Claim terminal_count = read_count(line, "the number of terminals");
  std::vector<Vertex>& terminals = listing.instance.terminals;
  while (next_content_line(line)) {
    while (!at_end_of_content(line)) terminals.push_back(read_vertex(line, vertex_count.value));
  }
  if (terminals.size() != terminal_count.value) {
    reject_count(input, terminal_count, "terminals", terminals.size());
  }
  return listing;
}

GraphListing read_point_sets(LineScanner& line, const ReadOptions& options) {
  const InputText& input = line.input();
  if (!options.accept_points) input.fail(kTakesOnlyGraphs);
  const std::uint64_t set_count = line.integer("the number of sets");
  Instance instance;
  for (std::uint64_t set = 0; set < set_count; ++set) {
    const Claim size = read_count(line, fmt::format("the size of set {}", set + 1));
    std::vector<Point> points = read_rows(line, size, "points", [&] {
      return points::checked(line,
                             {line.number("the x coordinate"), line.number("the y coordinate")});
    });
    if (set + 1 == options.instance.value_or(1)) instance.coordinates = std::move(points);
  }
  if (next_content_line(line)) line.fail("the sets that the file declares end before this line");
  if (set_count > 0) check_instance_choice(input.name(), set_count, options);
  return points::listing_of(input, std::move(instance), Distance::kExact);
}

}  // namespace

bool is_shown_by(const InputText& input) {
  LineScanner line(input);
  const auto next_count = [&line] {
    return next_content_line(line) ? last_of_integers(line, 1) : std::nullopt;
  };
  if (!next_content_line(line)) return false;
  if (const auto edge_count = last_of_integers(line, 2)) {
    return skip_rows(line, *edge_count, 3) && next_count();
  }
  const std::optional<std::uint64_t> set_count = last_of_integers(line, 1);
  if (!set_count || !skip_rows(line, next_count().value_or(0), 2)) return false;
  return set_count == 1 ? !next_content_line(line) : next_count().has_value();
}

GraphListing read(const kernels::Team& /*team*/, const InputText& input,
                  const ReadOptions& options) {
  LineScanner line(input);
  if (!next_content_line(line)) input.fail(kEmptyFile);
  return count_tokens(line) == 1 ? read_point_sets(line, options) : read_graph(line, options);
}

}  // namespace orbweave::io::or_library
