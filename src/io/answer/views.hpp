// What the formats show of an answer of each shape.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "orbweave/answer.hpp"

namespace orbweave::io {

/// The rows of an edge list: the steps of the walks in order, or else the answer's edges.
[[nodiscard]] std::vector<Edge> listed_edges(const Graph& graph, const Answer& answer);
/// Whether the answer pays for its edges. If not, their weights were not read.
[[nodiscard]] bool pays_for_edges(const Graph& graph, const Answer& answer);
/// The answer's vertices that none of its edges touches.
[[nodiscard]] std::vector<Vertex> lone_vertices(const Graph& graph, const Result& result);
/// Its signed weight, if it has one. A vertex weighs 1 if the graph has no vertex weights and the
/// answer pays for nothing else.
[[nodiscard]] Weight listed_weight(const Instance& instance, const Answer& answer, Vertex v);
/// How many required vertices the answer leaves out, by its list or else as its file stated.
[[nodiscard]] std::size_t left_out_count(const Answer& answer);
/// Such as "2 required vertices".
[[nodiscard]] std::string count_required(std::size_t count);

/// The lines of a picture: the edges that a set induces, or else the answer's own.
[[nodiscard]] std::vector<Edge> drawn_edges(const Graph& graph, const Answer& answer);
/// The edges of the answer as a graph: the steps of the walks, or else those that are drawn.
[[nodiscard]] std::vector<Edge> network_edges(const Graph& graph, const Answer& answer);
[[nodiscard]] bool has_coordinates(const Instance& instance);

/// What a vertex is to the answer that holds it.
enum class VertexRole : std::uint8_t {
  kRoot,
  kTerminal,
  kPrize,
  kPositive,
  kGroup,
  kCentre,
  kTarget,
  kInner,
  kStart,
  kSteiner,
  kConnector,  ///< In a subgraph of maximum weight, to which it adds none.
  kLeaf,
  kVisited,
  kMember,
};

/// The word for it in a file, such as "terminal".
[[nodiscard]] std::string_view role_name(VertexRole role);
/// The words for it in a legend.
[[nodiscard]] std::string_view role_phrase(VertexRole role);
/// A role for each vertex of the graph. One outside the answer has the role that it would play.
[[nodiscard]] std::vector<VertexRole> roles_in(const Instance& instance, const Answer& answer);
/// The words for a vertex that the answer passes over, if its role makes it worth showing.
[[nodiscard]] std::string_view phrase_if_passed_over(VertexRole role);

/// The groups that each vertex is in.
class GroupNames {
 public:
  explicit GroupNames(const VertexGroups& groups);

  [[nodiscard]] bool empty() const noexcept { return names_.empty(); }
  /// Such as "north, coast", or empty.
  [[nodiscard]] std::string_view of(Vertex v) const;

 private:
  std::unordered_map<Vertex, std::string> names_;
};

}  // namespace orbweave::io
