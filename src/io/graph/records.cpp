#include "io/graph/records.hpp"

#include <fmt/format.h>

#include "orbweave/error.hpp"

namespace orbweave::io {

void reject_rest_of_line(LineScanner& line) {
  line.fail(fmt::format("unexpected {} at the end of the line", quote(line.rest())));
}

std::size_t count_tokens(LineScanner line) {
  std::size_t count = 0;
  for (; !at_end_of_content(line); ++count) line.token();
  return count;
}

std::size_t count_words(LineScanner line) {
  std::size_t count = 0;
  for (; !at_end_of_content(line); ++count) line.word();
  return count;
}

Claim read_vertex_count(LineScanner& line) {
  const std::uint64_t count = line.integer("the number of vertices");
  if (count > kNoVertex) {
    const std::string limit = fmt::format("a graph may have {} vertices at most", kNoVertex);
    if (count > line.input().lines().text.size()) line.fail(limit);  // The header is just wrong.
    throw LimitError(fmt::format("{}: {}", line.input().name(), limit));
  }
  return {count, line.line_number()};
}

void check_vertex_count(const InputText& input, const Claim& vertex_count, std::uint64_t most_named,
                        std::string_view remedy) {
  if (vertex_count.value <= most_named + kMostUnnamedVertices) return;
  input.fail(
      vertex_count.line_number,
      fmt::format("{} vertices are declared, but the file names {} at most; if that is right, {}",
                  vertex_count.value, most_named, remedy));
}

void reject_count(const InputText& input, const Claim& claim, std::string_view things,
                  std::uint64_t count) {
  input.fail(claim.line_number,
             fmt::format("{} {} are declared, but the file holds {}{}", claim.value, things, count,
                         count < claim.value ? "; it may be truncated" : ""));
}

void reject_vertex(const LineScanner& line, std::uint64_t number, std::uint64_t vertex_count) {
  line.fail(fmt::format("the vertex {} does not exist: {}", number,
                        number == 0 ? "vertices are numbered from 1"
                                    : fmt::format("the highest is {}", vertex_count)));
}

Point read_position(LineScanner& line, std::uint64_t dimensions) {
  Point point = {0, 0};
  for (std::uint64_t axis = 0; axis < dimensions; ++axis) {
    const double value = line.number("the coordinate");
    if (axis < 2) (axis == 0 ? point.x : point.y) = value;
  }
  return point;
}

}  // namespace orbweave::io
