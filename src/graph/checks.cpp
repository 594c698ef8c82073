#include "graph/checks.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <string>

#include "kernels/parallel.hpp"
#include "orbweave/error.hpp"

namespace orbweave::graph {
namespace {

using kernels::Team;
using std::to_string;

/// The lowest index below `size` that `is_faulty` holds for.
template <typename Predicate>
std::optional<std::size_t> first_fault(const Team& team, std::size_t size,
                                       const Predicate& is_faulty) {
  const std::size_t first = kernels::reduce(
      team, size, size, [&](std::size_t index) { return is_faulty(index) ? index : size; },
      [](std::size_t a, std::size_t b) { return std::min(a, b); });
  return first < size ? std::optional(first) : std::nullopt;
}

/// Calls `is_faulty(tail, arc)`, and returns the first arc that it holds for.
template <typename Predicate>
std::optional<Edge> first_faulty_arc(const Team& team, const Csr& csr, const Predicate& is_faulty) {
  const auto search_row = [&](std::size_t row) -> std::optional<Edge> {
    const auto tail = static_cast<Vertex>(row);
    for (ArcIndex arc = csr.offsets[row]; arc < csr.offsets[row + 1]; ++arc) {
      if (is_faulty(tail, arc)) return Edge{tail, csr.heads[arc], csr.edge_weights[arc]};
    }
    return std::nullopt;
  };
  const auto row = first_fault(team, csr.offsets.size() - 1, search_row);
  return row ? search_row(*row) : std::nullopt;
}

std::string name_of(const Edge& edge) {
  return "the edge from vertex " + to_string(edge.u) + " to vertex " + to_string(edge.v);
}

[[noreturn]] void reject_weight(const std::string& owner, Weight weight) {
  const char* fault = "is above the limit of 2^53";
  if (weight < kMinPositiveWeight) fault = "is above 0 but below the limit of 1e-280";
  if (weight < 0) fault = "is negative";
  if (!std::isfinite(weight)) fault = "is not finite";
  throw InputError(owner + " has the weight " + shortest_text(weight) + ", which " + fault);
}

void check_offsets(const Team& team, const Csr& csr) {
  if (csr.offsets.empty() || csr.offsets.front() != 0 || csr.offsets.back() != csr.heads.size()) {
    throw InputError("the offsets must run from 0 to the number of heads, " +
                     to_string(csr.heads.size()));
  }
  const std::size_t rows = csr.offsets.size() - 1;
  if (rows > kNoVertex) {
    throw LimitError("a graph may have " + to_string(kNoVertex) + " vertices at most");
  }
  if (csr.edge_weights.size() != csr.heads.size()) {
    throw InputError("there are " + to_string(csr.edge_weights.size()) + " edge weights for " +
                     to_string(csr.heads.size()) + " heads");
  }
  const auto falls = [&](std::size_t row) { return csr.offsets[row] > csr.offsets[row + 1]; };
  if (const auto row = first_fault(team, rows, falls)) {
    throw InputError("the row of vertex " + to_string(*row) + " ends before it starts");
  }
}

void check_arcs(const Team& team, const Csr& csr) {
  const auto vertex_count = static_cast<Vertex>(csr.offsets.size() - 1);
  const auto edge = first_faulty_arc(team, csr, [&](Vertex tail, ArcIndex arc) {
    const Vertex head = csr.heads[arc];
    return !is_valid({tail, head, csr.edge_weights[arc]}, vertex_count) || head == tail ||
           (arc > csr.offsets[tail] && head <= csr.heads[arc - 1]);
  });
  if (!edge) return;
  if (!is_valid(*edge, vertex_count)) reject(*edge, vertex_count);
  if (edge->u == edge->v) throw InputError(name_of(*edge) + " is a loop");
  throw InputError(name_of(*edge) + " is out of order: the heads of a row must rise strictly");
}

void check_symmetry(const Team& team, const Csr& csr) {
  const auto sum_of_row = [&](std::size_t row) {
    std::uint64_t sum = 0;
    for (ArcIndex arc = csr.offsets[row]; arc < csr.offsets[row + 1]; ++arc) {
      sum += symmetry_term({static_cast<Vertex>(row), csr.heads[arc], csr.edge_weights[arc]});
    }
    return sum;
  };
  if (kernels::reduce(team, csr.offsets.size() - 1, std::uint64_t{0}, sum_of_row) == 0) return;
  const auto edge = first_faulty_arc(team, csr, [&](Vertex tail, ArcIndex arc) {
    const Vertex head = csr.heads[arc];
    const Vertex* const end = csr.heads.data() + csr.offsets[head + 1];
    const Vertex* const twin = std::lower_bound(csr.heads.data() + csr.offsets[head], end, tail);
    return twin == end || *twin != tail ||
           csr.edge_weights.data()[twin - csr.heads.data()] != csr.edge_weights[arc];
  });
  if (edge) {
    throw InputError(name_of(*edge) + " is not in the row of vertex " + to_string(edge->v) +
                     " with the same weight, " + shortest_text(edge->weight));
  }
}

}  // namespace

std::string shortest_text(Weight weight) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), weight).ptr};
}

void reject(const Edge& edge, Vertex vertex_count) {
  if (!is_valid(edge.weight)) reject_weight(name_of(edge), edge.weight);
  throw InputError(name_of(edge) + " has an end that does not exist: there are " +
                   to_string(vertex_count) + " vertices, numbered from 0");
}

void check_vertex_weights(const Team& team, Vertex vertex_count, std::span<const Weight> weights) {
  if (!weights.empty() && weights.size() != vertex_count) {
    throw InputError("there are " + to_string(weights.size()) + " vertex weights for " +
                     to_string(vertex_count) + " vertices");
  }
  const auto is_invalid = [&](std::size_t v) { return !is_valid(weights[v]); };
  if (const auto v = first_fault(team, weights.size(), is_invalid)) {
    reject_weight("vertex " + to_string(*v), weights[*v]);
  }
}

void check_rows(const Team& team, const Csr& csr) {
  // Each step makes the array accesses of the next one safe.
  check_offsets(team, csr);
  check_arcs(team, csr);
  check_symmetry(team, csr);
}

void check_total_weight(Weight of_edges, Weight of_vertices) {
  // The difference is exact for integers, where the sum could round down to the limit.
  if (of_edges > kMaxTotalWeight - of_vertices) {
    throw InputError("the weights add up to more than 2^53, past which costs are not exact");
  }
}

}  // namespace orbweave::graph
