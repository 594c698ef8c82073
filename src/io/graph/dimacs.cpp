#include "io/graph/dimacs.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <vector>

namespace orbweave::io::dimacs {
namespace {

using kernels::Buffer;

enum class Kind : std::uint8_t {
  kEdge,
  kVertexWeight,
  kDimension,  ///< `d 2 L2` says that the vertices lie in a plane.
  kPosition,   ///< A `v` line. In a file with no `d` line, it gives a vertex weight instead.
  kParameter,  ///< `x MINLENGTH 1` says how the graph was generated.
  kComment,
  kProblem,
  kOther,
};
using Run = RunOf<Kind>;

bool at_digit(LineScanner& line) {
  return line.peek() >= '0' && line.peek() <= '9';
}

Kind classify(LineScanner& line) {
  if (at_digit(line)) return Kind::kEdge;
  const std::string_view keyword = line.token();
  if (is_word(keyword, "e") || is_word(keyword, "a")) return Kind::kEdge;
  if (is_word(keyword, "n")) return Kind::kVertexWeight;
  if (is_word(keyword, "v")) return Kind::kPosition;
  if (is_word(keyword, "d")) return Kind::kDimension;
  if (is_word(keyword, "x") && !at_digit(line)) return Kind::kParameter;
  if (is_word(keyword.substr(0, 1), "c")) return Kind::kComment;
  return is_word(keyword, "p") ? Kind::kProblem : Kind::kOther;
}

/// Passes the `e` or `a` before an edge, if there is one.
std::string_view take_edge_keyword(LineScanner& line) {
  return at_digit(line) ? std::string_view() : line.token();
}

struct Problem {
  Claim vertex_count;
  Claim edge_count;
};

Problem read_problem(const InputText& input, LineScanner& line) {
  Kind first = Kind::kComment;
  while (first == Kind::kComment) {
    if (!next_content_line(line)) input.fail(kEmptyFile);
    first = classify(line);
  }
  if (first != Kind::kProblem) line.fail("expected a problem line, such as 'p edge 5 7', first");
  if (const std::string_view kind = line.token(); !names_graph(kind)) {
    line.fail(fmt::format("the problem {} is not supported; a plain graph starts with 'p edge'",
                          quote(kind)));
  }
  const Problem problem{read_vertex_count(line),
                        {line.integer("the number of edges"), line.line_number()}};
  expect_end_of_content(line);
  return problem;
}

struct WeighedVertex {
  Vertex vertex;
  Weight weight;
  std::uint64_t line_number;
};

/// A vertex with no line of its own weighs 1, as the format's definition says.
void weigh_vertices(const InputText& input, std::span<const WeighedVertex> lines,
                    GraphListing& listing) {
  constexpr Weight kUnset = -1;
  listing.vertex_weights = Buffer<Weight>(listing.vertex_count);
  const std::span<Weight> weights = listing.vertex_weights.span();
  std::ranges::fill(weights, kUnset);
  for (const auto& [v, weight, line_number] : lines) {
    if (weights[v] != kUnset && weights[v] != weight) {
      input.fail(line_number,
                 fmt::format("vertex {} has the weight {} here, and {} on an earlier line", v + 1,
                             weight, weights[v]));
    }
    weights[v] = weight;
  }
  if (const auto unset = std::ranges::count(weights, kUnset); unset > 0) {
    std::ranges::replace(weights, kUnset, Weight{1});
    listing.instance.notes.push_back(
        fmt::format("no weight is given for {} of the {} vertices: each of those costs 1", unset,
                    weights.size()));
  }
}

void check_edge_count(const InputText& input, const Claim& declared, GraphListing& listing) {
  // Some published files count each edge twice and list it once. A short file could as well have
  // been cut in the middle.
  constexpr std::size_t kTooManyForChance = 100;
  const std::size_t count = listing.edges.size();
  if (count > declared.value) {
    listing.distinct_edges = declared;
  } else if (2 * count == declared.value && count >= kTooManyForChance) {
    listing.instance.notes.push_back(
        fmt::format("took the {} edges that line {} declares to count each of the {} twice",
                    declared.value, declared.line_number, count));
  } else if (count < declared.value) {
    reject_count(input, declared, "edges", count);
  }
}

/// How many coordinates a `v` line has. With no `d` line, it makes those lines vertex weights.
std::uint64_t settle_dimensions(const InputText& input, std::vector<Run>& runs) {
  const bool is_geometric = std::ranges::count(runs, Kind::kDimension, &Run::kind) > 0;
  std::optional<std::uint64_t> dimensions;
  for (Run& run : runs) {
    if (run.kind == Kind::kPosition && !is_geometric) run.kind = Kind::kVertexWeight;
    if (run.kind == Kind::kPosition && !dimensions) {
      input.fail(run.lines.first_number,
                 "before the d line, this could be a weight or a position; write n for a weight");
    }
    if (run.kind != Kind::kDimension) continue;
    for (LineScanner line(input, run.lines); next_content_line(line);) {
      if (dimensions) line.fail("the d line comes twice");
      line.token();
      dimensions = line.integer("the number of dimensions");
    }
  }
  return dimensions.value_or(0);
}

/// A `v` line names no vertex, so only a full list tells which is whose.
void place_vertices(std::vector<Point> positions, GraphListing& listing) {
  if (positions.size() == listing.vertex_count) {
    listing.instance.coordinates = std::move(positions);
    return;
  }
  listing.instance.notes.push_back(
      fmt::format("ignored the coordinates, since the v lines number {} and the vertices {}",
                  positions.size(), listing.vertex_count));
}

/// The first edge speaks for all.
void inspect_first_edge(const InputText& input, const std::vector<Run>& runs,
                        GraphListing& listing) {
  const auto first = std::ranges::find(runs, Kind::kEdge, &Run::kind);
  if (first == runs.end()) return;
  LineScanner line(input, first->lines);
  line.next_line();
  if (is_word(take_edge_keyword(line), "a")) listing.instance.notes.emplace_back(kTookArcsAsEdges);
  listing.has_edge_values = count_words(line) > 2;
}

}  // namespace

bool names_graph(std::string_view kind) {
  static constexpr auto kKinds = std::to_array<std::string_view>(
      {"cep", "clq", "col", "ds", "edge", "edges", "sp", "td", "tdp", "tw", "tww", "vc"});
  return std::ranges::any_of(kKinds, [kind](auto known) { return is_word(kind, known); });
}

GraphListing read(const kernels::Team& team, const InputText& input, const ReadOptions& options) {
  LineScanner header(input);
  const Problem problem = read_problem(input, header);
  const auto vertex_count = static_cast<Vertex>(problem.vertex_count.value);

  std::vector<Run> runs = find_runs(team, input, header.later_lines(),
                                    [](LineScanner& line) { return classify(line); });
  GraphListing listing{.instance = {.labels = Labels::from_one(vertex_count)},
                       .vertex_count = vertex_count,
                       .edges = room_for_edges(input, place_runs(runs, Kind::kEdge))};
  const std::uint64_t dimensions = settle_dimensions(input, runs);
  Buffer<WeighedVertex> weighed(place_runs(runs, Kind::kVertexWeight));
  std::vector<Point> positions(place_runs(runs, Kind::kPosition));
  inspect_first_edge(input, runs, listing);

  const EdgeSyntax syntax{vertex_count, listing.has_edge_values, options.ignore_edge_values};
  parse_in_parallel(team, runs.size(), [&](std::size_t index) {
    const Run& run = runs[index];
    if (run.kind == Kind::kEdge) {
      parse_run(input, run, listing.edges.data(), [syntax](LineScanner& line) {
        take_edge_keyword(line);
        return syntax.read(line);
      });
    } else if (run.kind == Kind::kVertexWeight) {
      parse_run(input, run, weighed.data(), [vertex_count](LineScanner& line) {
        line.token();
        return WeighedVertex{read_vertex(line, vertex_count), line.weight("the vertex weight"),
                             line.line_number()};
      });
    } else if (run.kind == Kind::kPosition) {
      parse_run(input, run, positions.data(), [dimensions](LineScanner& line) {
        line.token();
        return read_position(line, dimensions);
      });
    } else if (run.kind == Kind::kProblem || run.kind == Kind::kOther) {
      LineScanner line(input, run.lines);
      line.next_line();
      line.fail(run.kind == Kind::kProblem
                    ? "the problem line comes twice"
                    : fmt::format("unexpected {} at the start of the line", quote(line.token())));
    }
  });

  check_edge_count(input, problem.edge_count, listing);
  check_vertex_count(input, problem.vertex_count,
                     2 * listing.edges.size() + weighed.size() + positions.size(),
                     "give each a weight");
  if (weighed.size() > 0) weigh_vertices(input, weighed.span(), listing);
  if (!positions.empty()) place_vertices(std::move(positions), listing);
  if (std::ranges::count(runs, Kind::kParameter, &Run::kind) > 0) {
    listing.instance.notes.emplace_back("ignored the x lines, which say how the graph was made");
  }
  return listing;
}

}  // namespace orbweave::io::dimacs
