#include "io/graph/matrix_market.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <vector>

#include "io/tables/edge_list.hpp"

namespace orbweave::io::matrix_market {
namespace {

enum class Kind : std::uint8_t { kEntry };

std::vector<RunOf<Kind>> runs_after(const kernels::Team& team, const InputText& input,
                                    const LineScanner& size_line) {
  return find_runs(team, input, size_line.later_lines(), [](LineScanner&) { return Kind::kEntry; });
}

/// A scanner that has passed `%%MatrixMarket`, of whose marks some writers keep only one.
std::optional<LineScanner> find_banner(const InputText& input) {
  for (LineScanner line(input); line.next_line() && at_end_of_content(line);) {
    std::string_view word = line.token();
    word.remove_prefix(std::min(word.find_first_not_of('%'), word.size()));
    if (is_word(word, "matrixmarket")) return line;
    if (word.empty() && is_word(line.token(), "matrixmarket") &&
        is_word(LineScanner(line).token(), "matrix")) {
      return line;
    }
  }
  return std::nullopt;
}

struct Banner {
  std::size_t value_count;  ///< In each entry.
  bool is_general;
};

Banner read_banner(LineScanner line, bool ignore_values) {
  const auto take = [&line](std::string_view what, std::initializer_list<std::string_view> known) {
    const std::string_view word = line.token();
    for (const std::string_view choice : known) {
      if (is_word(word, choice)) return choice;
    }
    line.fail(word.empty() ? fmt::format("the banner names no {}", what)
                           : fmt::format("the {} {} is not supported", what, quote(word)));
  };
  take("object", {"matrix"});
  take("layout", {"coordinate"});
  const std::string_view field =
      take("field", {"pattern", "integer", "unsigned-integer", "real", "double", "complex"});
  const std::string_view symmetry =
      take("symmetry", {"general", "symmetric", "skew-symmetric", "hermitian"});
  const bool is_complex = field == "complex";
  if (!ignore_values && (is_complex || symmetry == "skew-symmetric")) {
    line.fail(fmt::format("the values of a {} matrix cannot be edge weights",
                          is_complex ? field : symmetry));
  }
  const std::size_t value_count = is_complex ? 2 : 1;
  return {field == "pattern" ? 0 : value_count, symmetry == "general"};
}

/// With no banner, `n n m` could as well be an entry. `is_expected` says that the file is known to
/// be a matrix.
bool is_size_line(const kernels::Team& team, const InputText& input, const LineScanner& first,
                  bool is_expected) {
  if (count_tokens(first) != 3) return false;
  LineScanner line = first;
  const auto rows = parse_integer(line.token());
  const auto columns = parse_integer(line.token());
  const auto entries = parse_integer(line.token());
  if (!rows || !columns || !entries || (rows != columns && !is_expected)) return false;

  constexpr int kSampleLines = 1000;
  bool has_values = true;
  bool names_zero = false;
  bool names_bound = false;
  for (int seen = 0; seen < kSampleLines && next_content_line(line); ++seen) {
    for (const std::uint64_t bound : {*rows, *columns}) {
      const std::optional<std::uint64_t> index = parse_integer(line.word());
      if (!index || *index > bound) return false;
      names_zero |= *index == 0;
      names_bound |= *index == bound;
    }
    has_values = !at_end_of_content(line);
  }
  if (names_zero && (names_bound || rows != columns)) return false;
  // Edge lists often count from 0, and matrices seldom, so then the count must hold as well.
  if (!names_zero && (!has_values || (is_expected && rows == columns))) return true;
  auto runs = runs_after(team, input, first);
  return place_runs(runs, Kind::kEntry) == *entries;
}

/// How many values the entries have. The banner has the last word only if they are to be used.
std::size_t count_values(LineScanner line, const std::optional<Banner>& banner,
                         bool ignore_values) {
  if (!next_content_line(line)) return 0;
  const std::size_t found = std::clamp<std::size_t>(count_words(line), 2, 4) - 2;
  if (ignore_values) return found;
  if (!banner) return std::min<std::size_t>(found, 1);
  if (banner->value_count == 0 && found > 0) {
    line.fail("this entry has a value, but the banner says 'pattern'");
  }
  return banner->value_count;
}

/// The format counts rows from 1 to n, but some writers count from 0 to n - 1. These are the first
/// lines that name 0 and n, each of which rules out one way.
struct Extremes {
  static constexpr std::uint64_t kNever = UINT64_MAX;

  /// Takes the next word as a vertex that is counted from 1. A 0 wraps round to `kNoVertex`.
  Vertex read_index(LineScanner& line, std::uint64_t vertex_count) {
    const std::uint64_t index = line.integer("the vertex");
    if (index == 0 || index >= vertex_count) [[unlikely]] {
      if (index > vertex_count) reject_vertex(line, index, vertex_count);
      if (index == 0) line_of_zero = std::min(line_of_zero, line.line_number());
      if (index == vertex_count) line_of_n = std::min(line_of_n, line.line_number());
    }
    return static_cast<Vertex>(index - 1);
  }

  std::uint64_t line_of_zero = kNever;
  std::uint64_t line_of_n = kNever;
};

/// Renumbers the vertices if the file counts them from 0. They keep the file's numbers as labels.
void settle_numbering(const InputText& input, std::span<const Extremes> parts,
                      GraphListing& listing) {
  Extremes first;
  for (const Extremes& part : parts) {
    first = {std::min(first.line_of_zero, part.line_of_zero),
             std::min(first.line_of_n, part.line_of_n)};
  }
  if (first.line_of_zero == Extremes::kNever) return;
  if (first.line_of_n != Extremes::kNever) {
    input.fail(first.line_of_zero,
               fmt::format("the vertex 0 does not exist: vertices are numbered from 1, as line {} "
                           "names vertex {}",
                           first.line_of_n, listing.vertex_count));
  }
  for (Edge& edge : listing.edges.span()) edge = {edge.u + 1, edge.v + 1, edge.weight};
  std::vector<std::uint64_t> numbers(listing.vertex_count);
  std::iota(numbers.begin(), numbers.end(), 0);
  listing.instance.labels = Labels::from_integers(std::move(numbers));
  listing.instance.notes.push_back(
      fmt::format("took the vertices as numbered from 0, since line {} names 0 and none names {}",
                  first.line_of_zero, listing.vertex_count));
}

}  // namespace

bool has_banner(const InputText& input) {
  return find_banner(input).has_value();
}

bool starts_with_size_line(const kernels::Team& team, const InputText& input) {
  LineScanner line(input);
  return next_content_line(line) && is_size_line(team, input, line, /*is_expected=*/false);
}

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  const bool ignore_values = options.ignore_edge_values;
  std::optional<Banner> banner;
  if (const auto line = find_banner(input)) banner = read_banner(*line, ignore_values);
  LineScanner size(input);
  if (!next_content_line(size)) input.fail(kEmptyFile);
  if (banner ? count_tokens(size) == 2 && banner->value_count == 0
             : !is_size_line(team, input, size, /*is_expected=*/true)) {
    GraphListing listing = edge_list::read(team, input, options);
    listing.instance.notes.emplace_back("there is no size line: read the file as an edge list");
    return listing;
  }

  const Claim rows = read_vertex_count(size);
  const std::uint64_t columns = size.integer("the number of columns");
  const Claim entries{size.integer("the number of entries"), size.line_number()};
  expect_end_of_content(size);
  if (columns != rows.value) {
    size.fail(fmt::format("the matrix has {} rows and {} columns, but that of a graph is square",
                          rows.value, columns));
  }

  const auto vertex_count = static_cast<Vertex>(rows.value);
  const std::size_t value_count = count_values(size, banner, ignore_values);
  auto runs = runs_after(team, input, size);
  GraphListing listing{.instance = {.labels = Labels::from_one(vertex_count)},
                       .vertex_count = vertex_count,
                       .edges = room_for_edges(input, place_runs(runs, Kind::kEntry)),
                       .has_edge_values = value_count > 0};
  std::vector<Extremes> extremes(runs.size());
  parse_in_parallel(team, runs.size(), [&](std::size_t run) {
    parse_run(
        input, runs[run], listing.edges.data(), [=, &seen = extremes[run]](LineScanner& line) {
          Edge edge{seen.read_index(line, vertex_count), seen.read_index(line, vertex_count), 1};
          // The diagonal is dropped, so its values need not be weights.
          for (std::size_t value = 0; value < value_count; ++value) {
            edge.weight = read_edge_value(line, ignore_values || edge.u == edge.v);
          }
          return edge;
        });
  });

  const std::size_t count = listing.edges.size();
  if (count != entries.value) reject_count(input, entries, "entries", count);
  check_vertex_count(input, rows, 2 * count, "give each an entry on the diagonal");
  settle_numbering(input, extremes, listing);
  std::vector<std::string>& notes = listing.instance.notes;
  if (!banner) notes.push_back(fmt::format("took line {} for a size line", rows.line_number));
  if (banner && banner->is_general) notes.emplace_back(kTookArcsAsEdges);
  return listing;
}

}  // namespace orbweave::io::matrix_market
