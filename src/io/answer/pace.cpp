// The answer of the PACE 2018 challenge: `VALUE cost`, then the two ends of an edge on each line.
//
// The challenge knows Steiner trees alone. Any other answer names its problem in a comment below
// the first line, lists a walk's steps in order, and gives a line to each vertex with no edge.
#include <algorithm>
#include <string>

#include "io/answer/formats.hpp"
#include "io/answer/in_blocks.hpp"
#include "io/answer/parameters.hpp"
#include "io/answer/views.hpp"
#include "io/bytes/limits.hpp"
#include "io/tables/row_scanner.hpp"
#include "io/text/escape.hpp"
#include "io/text/label_text.hpp"
#include "kernels/distinct.hpp"

namespace orbweave::io {
namespace {

/// Reads the comments `# problem NAME` and `# PARAMETER WORD` among the lines above the lists.
void read_pace_comments(const InputText& input, std::uint64_t value_line, Answer& answer) {
  for (LineScanner line(input); line.next_line();) {
    if (line.line_number() <= value_line || line.at_line_end()) continue;
    if (line.token() != "#") return;
    const std::string_view key = line.token();
    const std::string_view word = line.token();
    if (!line.at_line_end()) continue;
    if (key == "problem") answer.problem = word;
    const Parameter* const parameter = find_parameter(key);
    const auto* const scope = parameter ? std::get_if<kind::Scope>(&parameter->kind) : nullptr;
    if (scope == nullptr) continue;
    for (const Components choice : kind::Scope::kChoices) {
      if (word == to_string(choice)) answer.parameters.*scope->member = choice;
    }
  }
}

/// A step goes on from the last walk if it can. One that cannot leaves that walk for a verifier
/// to find open.
void add_step(std::vector<std::vector<Vertex>>& walks, std::span<const Vertex> ends) {
  if (walks.empty() || walks.back().back() != ends.front()) walks.push_back({ends.front()});
  if (ends.size() == 2) walks.back().push_back(ends.back());
}

void keep_distinct_edges(std::vector<Edge>& edges) {
  const auto ends = [](const Edge& edge) -> VertexPair { return std::minmax(edge.u, edge.v); };
  std::ranges::sort(edges, {}, ends);
  edges.erase(std::ranges::unique(edges, {}, ends).begin(), edges.end());
}

/// The vertices of degree two or more.
std::vector<Vertex> repeated_ends(std::span<const Edge> edges) {
  std::vector<Vertex> ends;
  for (const Edge& edge : edges) ends.insert(ends.end(), {edge.u, edge.v});
  std::ranges::sort(ends);
  std::vector<Vertex> repeated;
  for (std::size_t index = 1; index < ends.size(); ++index) {
    if (ends[index] == ends[index - 1]) repeated.push_back(ends[index]);
  }
  kernels::keep_distinct(repeated);
  return repeated;
}

void read_pace_lists(const InputText& input, RowScanner rows, const Labels& labels,
                     Answer& answer) {
  Result& result = answer.result;
  const bool is_set = answer.shape == AnswerShape::kVertexSet;
  const bool is_pace_2018 = answer.shape == AnswerShape::kForest && answer.problem.empty();
  while (rows.next_row()) {
    const std::size_t count = rows.values().size();
    if (is_set && count != 1) rows.fail("expected one vertex, since the answer is a set");
    if (count > 2 || (is_pace_2018 && count != 2)) {
      rows.fail(count == 1 ? "expected the two ends of an edge; if this is a set, give --problem"
                           : "expected the two ends of an edge");
    }
    for (const std::string_view field : rows.values()) {
      result.vertices.push_back(vertex_named(label_in(field), labels, input.name()));
    }
    const auto ends = std::span<const Vertex>(result.vertices).last(count);
    if (count == 2) result.edges.push_back({ends[0], ends[1], 0});
    if (answer.shape == AnswerShape::kWalks) add_step(result.walks, ends);
  }

  if (!is_set) kernels::keep_distinct(result.vertices);
  if (answer.shape == AnswerShape::kWalks) keep_distinct_edges(result.edges);
  if (answer.shape == AnswerShape::kSpanningTree)
    result.inner_vertices = repeated_ends(result.edges);
}

}  // namespace

void write_pace(Output& out, const Instance& instance, const Answer& answer,
                const kernels::Team& team) {
  const auto label = [&instance](Vertex v) { return table_field(instance.labels.name(v)); };
  std::string recorded;
  for (const Parameter& parameter : parameter_table()) {
    const auto* const scope = std::get_if<kind::Scope>(&parameter.kind);
    if (scope == nullptr || !parameter.is_set(answer.parameters)) continue;
    recorded +=
        fmt::format("# {} {}\n", parameter.name, to_string(answer.parameters.*scope->member));
  }
  const bool is_shallow =
      answer.result.diameter || answer.parameters.diameter || answer.parameters.hops;
  const bool is_other_tree = is_shallow || answer.problem == "pcst" || answer.problem == "group";
  const bool is_pace_2018 =
      answer.shape == AnswerShape::kForest && recorded.empty() && !is_other_tree;
  out.print("VALUE {}\n", answer.result.cost);
  if (!is_pace_2018) out.print("# problem {}\n{}", answer.problem, recorded);

  write_in_blocks(
      out, team, listed_edges(instance.graph, answer),
      [&](Output& block, const Edge& edge) { block.put(label(edge.u), ' ', label(edge.v), '\n'); });
  if (is_pace_2018) return;
  write_in_blocks(out, team, lone_vertices(instance.graph, answer.result),
                  [&](Output& block, Vertex v) { block.put(label(v), '\n'); });
}

OpenAnswer open_pace(const InputText& input) {
  input.check_lines(kLongestLine);
  RowScanner rows(input);
  if (!rows.next_row() || !is_word(rows.values().front(), "value")) {
    input.fail("this is not a JSON or PACE answer, which starts with { or VALUE");
  }
  if (rows.values().size() != 2) rows.fail("VALUE must be followed by one number");

  Answer outline;
  outline.result.cost = rows.weight(rows.values()[1], "the value");
  read_pace_comments(input, rows.line_number(), outline);
  return {outline, [&input, rows](const Labels& labels, Answer& answer) {
            read_pace_lists(input, rows, labels, answer);
          }};
}

}  // namespace orbweave::io
