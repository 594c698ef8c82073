// What the formats show of an answer of each shape.
#pragma once

#include <vector>

#include "orbweave/answer.hpp"

namespace orbweave::io {

/// The rows of an edge list: the steps of the walks in order, or else the answer's edges.
[[nodiscard]] std::vector<Edge> listed_edges(const Graph& graph, const Answer& answer);
/// Whether the answer pays for its edges. If not, their weights were not read.
[[nodiscard]] bool pays_for_edges(const Graph& graph, const Answer& answer);
/// The answer's vertices that none of its edges touches.
[[nodiscard]] std::vector<Vertex> lone_vertices(const Graph& graph, const Result& result);

/// The lines of a picture: the edges that a set induces, or else the answer's own.
[[nodiscard]] std::vector<Edge> drawn_edges(const Graph& graph, const Answer& answer);
/// Those that a picture makes stand out, in ascending order: terminals, targets, inner vertices or
/// the starts of walks.
[[nodiscard]] std::vector<Vertex> marked_vertices(const Instance& instance, const Answer& answer);

}  // namespace orbweave::io
