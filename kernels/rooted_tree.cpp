#include "kernels/rooted_tree.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "kernels/groups.hpp"
#include "kernels/parallel.hpp"
#include "kernels/vertex_numbers.hpp"

namespace orbweave::kernels {
namespace {

// Arc 2i leads from the u of edge i to its v, and arc 2i + 1 leads back.
using TourArc = std::uint32_t;

Vertex tail_of(std::span<const Edge> edges, std::size_t arc) {
  return arc % 2 == 0 ? edges[arc / 2].u : edges[arc / 2].v;
}

// Every arc whose number is a multiple of this begins a piece of the tour. It is odd, so that arcs
// of both directions do.
constexpr TourArc kSpacing = 127;

struct TourPiece {
  TourArc length;
  TourArc next;
  TourArc start;  // The rank of its first arc.
};

// Replaces each arc's successor by its rank within its piece, and notes the piece. A walk waits for
// memory at every step, so a task advances several in turn.
void walk_pieces(std::span<TourArc> next, std::span<TourArc> piece_of, std::span<TourPiece> pieces,
                 TourArc first, TourArc last) {
  struct Walk {
    TourArc piece;
    TourArc arc;
    TourArc length;
  };
  std::array<Walk, 16> walks{};
  for (std::size_t count = 0; count > 0 || first < last;) {
    for (; count < walks.size() && first < last; ++first)
      walks[count++] = {first, first * kSpacing, 0};
    for (std::size_t index = 0; index < count; ++index) {
      Walk& walk = walks[index];
      piece_of[walk.arc] = walk.piece;
      walk.arc = std::exchange(next[walk.arc], walk.length++);
      if (walk.arc % kSpacing != 0) continue;
      pieces[walk.piece] = {walk.length, walk.arc / kSpacing, 0};
      walk = walks[--count];
    }
  }
}

// The position of each arc in a tour that begins at `root`.
PageVector<TourArc> rank_arcs(const Team& team, Vertex vertex_count, std::span<const Edge> edges,
                              Vertex root) {
  const std::size_t count = 2 * edges.size();
  PageVector<TourArc> ranks(count);
  TourArc first = 0;
  {
    Groups leaving;
    leaving.assign(team, count, vertex_count, [&](TourArc arc) { return tail_of(edges, arc); });
    for_indices(team, vertex_count, [&](std::size_t v) {
      const std::span<const TourArc> arcs = leaving[v];
      for (std::size_t index = 0; index < arcs.size(); ++index) {
        ranks[arcs[index] ^ 1] = arcs[index + 1 < arcs.size() ? index + 1 : 0];
      }
    });
    first = leaving[root].front();
  }

  constexpr std::size_t kPiecesPerTask = 64;
  PageVector<TourArc> piece_of(count);
  std::vector<TourPiece> pieces((count + kSpacing - 1) / kSpacing);
  team.for_each((pieces.size() + kPiecesPerTask - 1) / kPiecesPerTask, [&](std::size_t task) {
    walk_pieces(ranks, piece_of, pieces, static_cast<TourArc>(task * kPiecesPerTask),
                static_cast<TourArc>(std::min(pieces.size(), (task + 1) * kPiecesPerTask)));
  });
  for (TourArc piece = 0, start = 0; start < count; piece = pieces[piece].next) {
    pieces[piece].start = start;
    start += pieces[piece].length;
  }
  const TourArc shift = pieces[piece_of[first]].start + ranks[first];
  for_indices(team, count, [&](std::size_t arc) {
    const TourArc rank = pieces[piece_of[arc]].start + ranks[arc];
    ranks[arc] = rank - shift + (rank < shift ? static_cast<TourArc>(count) : 0);
  });
  return ranks;
}

PageVector<RootedNode> root_by_tour(const Team& team, Vertex vertex_count,
                                    std::span<const Edge> edges, Vertex root) {
  PageVector<RootedNode> nodes(edges.size() + 1);
  nodes[0] = {root, 0, static_cast<Vertex>(nodes.size()), 0, kNoVertex};
  if (edges.empty()) return nodes;
  const PageVector<TourArc> ranks = rank_arcs(team, vertex_count, edges, root);
  const auto down_arc = [&](std::size_t edge) {
    return 2 * edge + (ranks[2 * edge] < ranks[2 * edge + 1] ? 0 : 1);
  };

  // A vertex is numbered when the tour comes down to it.
  PageVector<Vertex> downs_before = filled<Vertex>(team, ranks.size(), 0);
  for_indices(team, edges.size(),
              [&](std::size_t edge) { downs_before[ranks[down_arc(edge)]] = 1; });
  exclusive_scan(team, std::span(downs_before));
  PageVector<Vertex> position_of(vertex_count);
  position_of[root] = 0;
  for_indices(team, edges.size(), [&](std::size_t edge) {
    const std::size_t arc = down_arc(edge);
    position_of[tail_of(edges, arc ^ 1)] = downs_before[ranks[arc]] + 1;
  });
  for_indices(team, edges.size(), [&](std::size_t edge) {
    const std::size_t arc = down_arc(edge);
    const Vertex vertex = tail_of(edges, arc ^ 1);
    const Vertex position = position_of[vertex];
    nodes[position] = {vertex, position_of[tail_of(edges, arc)],
                       position + (ranks[arc ^ 1] - ranks[arc] + 1) / 2,
                       2 * position - 1 - ranks[arc], static_cast<Vertex>(edge)};
  });
  return nodes;
}

}  // namespace

PageVector<RootedNode> root_tree(const Team& team, Vertex vertex_count, std::span<const Edge> edges,
                                 Vertex root) {
  // A small tree is numbered anew, so that it does not pay for arrays as long as its graph.
  constexpr std::size_t kLeastVerticesPerEdge = 32;
  if (vertex_count < kLeastVerticesPerEdge * edges.size())
    return root_by_tour(team, vertex_count, edges, root);
  VertexNumbers numbers;
  const auto number_of = [&](Vertex v) {
    return numbers.insert(v) ? numbers.size() - 1 : numbers.number_of(v);
  };
  const Vertex new_root = number_of(root);
  std::vector<Edge> renumbered;
  renumbered.reserve(edges.size());
  for (const Edge& edge : edges) renumbered.push_back({number_of(edge.u), number_of(edge.v)});
  PageVector<RootedNode> nodes = root_by_tour(team, numbers.size(), renumbered, new_root);
  for (RootedNode& node : nodes) node.vertex = numbers.vertex_at(node.vertex);
  return nodes;
}

}  // namespace orbweave::kernels
