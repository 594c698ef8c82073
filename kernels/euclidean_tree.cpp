#include "kernels/euclidean_tree.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "kernels/least_keys.hpp"
#include "kernels/shared_sets.hpp"
#include "kernels/spanning_forest.hpp"

namespace orbweave::kernels {
namespace {

class PointBoruvka {
 public:
  PointBoruvka(const Team& team, const Plane& plane, std::span<const Weight> surcharges)
      : team_(team),
        plane_(plane),
        surcharges_(surcharges),
        least_surcharges_(team, &plane, [&](Vertex v) { return surcharge(v); }),
        pieces_(tabulate<Vertex>(team, plane.size(),
                                 [](std::size_t v) { return static_cast<Vertex>(v); })),
        piece_count_(plane.size()),
        exits_(filled(team, plane.size(), Exit{0, kNoVertex})) {}

  std::vector<Edge> run(OnWork on_work) && {
    std::vector<Edge> tree;
    tree.reserve(plane_.size() - 1);
    while (piece_count_ > 1) {
      const std::vector<Edge> joints = acyclic(cheapest_exits(on_work));
      tree.insert(tree.end(), joints.begin(), joints.end());
      merge(joints);
    }
    for_indices(team_, tree.size(), [&](std::size_t index) {
      const auto [u, v] = std::minmax({tree[index].u, tree[index].v});
      tree[index] = {u, v, plane_.distance(u, v)};
    });
    return tree;
  }

 private:
  static constexpr Weight kNoExit = std::numeric_limits<Weight>::infinity();

  // A point's cheapest edge out of its piece. Without an end, the cost is a lower bound.
  struct Exit {
    Weight cost;
    Vertex end;
  };

  [[nodiscard]] Weight surcharge(Vertex v) const noexcept {
    return surcharges_.empty() ? 0 : surcharges_[v];
  }

  // For each node, the piece of all its points, or kNoVertex.
  [[nodiscard]] PageVector<Vertex> pieces_of_nodes() const {
    const auto of_leaf = [&](KdTree::Node leaf) {
      const std::span<const KdTree::Entry> entries = plane_.tree().entries(leaf);
      const Vertex piece = pieces_[entries.front().vertex];
      const auto is_inside = [&](const KdTree::Entry& at) { return pieces_[at.vertex] == piece; };
      return std::ranges::all_of(entries, is_inside) ? piece : kNoVertex;
    };
    return plane_.tree().fold<Vertex>(team_, of_leaf,
                                      [](KdTree::Node /*node*/, Vertex left, Vertex right) {
                                        return left == right ? left : kNoVertex;
                                      });
  }

  // How far a search gets depends on the other threads. But a point whose exit is the cheapest of
  // its piece always finds the first such, and the lowest of those points wins.
  [[nodiscard]] PageVector<Edge> cheapest_exits(OnWork on_work) {
    constexpr std::size_t kPointsPerPoll = std::size_t{1} << 18;
    constexpr std::size_t kStepsPerSearch = 64;
    PageVector<Weight> least = filled(team_, piece_count_, kNoExit);
    for_indices(team_, exits_.size(), [&](std::size_t v) {
      Exit& exit = exits_[v];
      if (exit.end != kNoVertex && pieces_[exit.end] == pieces_[v]) exit.end = kNoVertex;
      if (exit.end != kNoVertex) write_min(least[pieces_[v]], exit.cost);
    });
    const PageVector<Vertex> node_pieces = pieces_of_nodes();
    for (std::span rest = plane_.tree().entries(); !rest.empty();) {
      const auto some = rest.first(std::min(rest.size(), kPointsPerPoll));
      for_indices<kShortBlockSize>(team_, some.size(), [&](std::size_t index) {
        const Vertex v = some[index].vertex;
        if (exits_[v].end == kNoVertex) find_exit(v, node_pieces, least[pieces_[v]]);
      });
      on_work(kStepsPerSearch * some.size());
      rest = rest.subspan(some.size());
    }

    PageVector<Vertex> winners = filled(team_, piece_count_, kNoVertex);
    for_indices(team_, exits_.size(), [&](std::size_t v) {
      if (exits_[v].end != kNoVertex && exits_[v].cost == least[pieces_[v]])
        write_min(winners[pieces_[v]], static_cast<Vertex>(v));
    });
    return tabulate<Edge>(team_, piece_count_, [&](std::size_t piece) {
      return Edge{winners[piece], exits_[winners[piece]].end, least[piece]};
    });
  }

  void find_exit(Vertex v, std::span<const Vertex> node_pieces, Weight& least_of_piece) {
    const Weight most = load_relaxed(least_of_piece);
    if (exits_[v].cost > most) return;
    const Vertex piece = pieces_[v];
    const Weight own = surcharge(v);
    Exit best{kNoExit, kNoVertex};
    Weight least_skipped = kNoExit;
    const auto may_win = [&](Weight cost) {
      if (cost > most) least_skipped = std::min(least_skipped, cost);
      return cost <= most && cost < best.cost;
    };
    plane_.search(
        v,
        [&](KdTree::Node node, Weight distance) {
          return node_pieces[node] != piece && may_win(distance + (own + least_surcharges_[node]));
        },
        [&](Vertex u, Weight distance) {
          const Weight cost = distance + (own + surcharge(u));
          if (pieces_[u] != piece && may_win(cost)) best = {cost, u};
        });
    exits_[v] = best.end != kNoVertex ? best : Exit{least_skipped, kNoVertex};
    write_min(least_of_piece, best.cost);
  }

  // Edges that tie may close a cycle of pieces.
  [[nodiscard]] std::vector<Edge> acyclic(std::span<const Edge> exits) const {
    return minimum_spanning_forest(team_, {pieces_.begin(), pieces_.end()}, piece_count_, exits);
  }

  void merge(std::span<const Edge> joints) {
    SharedSets sets(team_, piece_count_);
    for_indices(team_, joints.size(), [&](std::size_t index) {
      sets.unite(pieces_[joints[index].u], pieces_[joints[index].v]);
    });
    PageVector<Vertex> numbers = tabulate<Vertex>(team_, piece_count_, [&](std::size_t piece) {
      return Vertex{sets.find(static_cast<Vertex>(piece)) == piece};
    });
    piece_count_ = exclusive_scan(team_, std::span(numbers));
    for_indices(team_, pieces_.size(),
                [&](std::size_t v) { pieces_[v] = numbers[sets.find(pieces_[v])]; });
  }

  const Team& team_;
  const Plane& plane_;
  std::span<const Weight> surcharges_;
  LeastKeys least_surcharges_;
  PageVector<Vertex> pieces_;  // They are numbered from 0.
  Vertex piece_count_;
  PageVector<Exit> exits_;
};

}  // namespace

std::vector<Edge> euclidean_spanning_tree(const Team& team, const Plane& plane,
                                          std::span<const Weight> surcharges, OnWork on_work) {
  return PointBoruvka(team, plane, surcharges).run(on_work);
}

}  // namespace orbweave::kernels
