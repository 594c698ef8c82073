// A Voronoi diagram of order three: each vertex knows its three nearest trees, as the trees grow,
// merge and leave. Like voronoi.hpp it is grown level by level, up to a radius. Paths do not run on
// through another tree, which keeps the work near the place of each change.
//
// A merge removes the labels of the smaller tree and makes its vertices sources of the larger one,
// so a vertex is renamed O(log k) times. A removal leaves gaps. Each vertex remembers the cheapest
// offer that it turned away, and asks its neighbours again only when the radius comes to that.
//
// Labels keep no parents, since a label may outlive the one that it came from. They guide a search
// for the path instead: see guided_path.hpp.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/frontier.hpp"
#include "kernels/function_ref.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/team.hpp"

namespace orbweave::kernels {

class NearestTrees {
 public:
  using Tree = std::uint32_t;

  /// One cache line.
  struct alignas(64) Node {
    struct Slot {
      Tree tree : 31;
      Tree sent : 1;  ///< The neighbours have been offered this label.
    };

    std::array<Weight, 3> legs;  ///< Ascending, without `weight`; infinity for a gap.
    std::array<Slot, 3> slots;
    bool paid;       ///< It is in the tree of its first slot, and has no other label.
    bool reported;   ///< The path between its two nearest trees has been reported.
    Weight weight;   ///< 0 once it has been paid.
    Weight horizon;  ///< No offer that it turned away was cheaper.
    Weight bound;    ///< No spider of three or more legs here has a lower ratio.

    /// A lower bound on the leg to its nearest tree but `rank`.
    [[nodiscard]] Weight leg_or_less(std::size_t rank) const noexcept {
      return std::min(legs[rank], horizon);
    }
  };

  /// A path from tree `a` to `u`, over an edge or no edge to `v`, and on to tree `b`.
  struct Meeting {
    Weight cost;
    Tree a;
    Tree b;
    Vertex u;
    Vertex v;
  };

  struct Lowering {
    Vertex centre;
    Weight old_bound;
  };

  /// What the search has found since it last told.
  struct News {
    std::vector<Meeting> meetings;
    std::vector<Lowering> lowerings;
    std::size_t arcs = 0;
  };

  /// Meetings are reported up to this many times the radius.
  static constexpr Weight kMeetingReach = 4.0 / 3;

  /// Each site starts as a tree, numbered by its position.
  NearestTrees(const Csr& graph, std::span<const Vertex> sites, Levels levels, const Team& team);

  [[nodiscard]] const Node& operator[](Vertex v) const noexcept { return nodes_[v]; }
  [[nodiscard]] Weight& bound(Vertex v) noexcept { return nodes_[v].bound; }
  [[nodiscard]] const Csr& graph() const noexcept { return graph_; }
  [[nodiscard]] const Frontier& frontier() const noexcept { return frontier_; }

  /// Adds an unpaid vertex to a tree.
  void pay(Vertex v, Tree tree);
  /// Returns the one of the two that stands for their union.
  Tree merge(Tree a, Tree b);
  /// Takes a tree out. Its vertices stay free.
  void release(Tree tree);

  /// Sends every label whose distance is of `level` or less, and calls `tell` on the way.
  void advance(Level level, FunctionRef<void(const News&)> tell);

  /// Appends a leg for each label that the neighbours of `centre` have sent. A centre's own three
  /// labels would not do, since it may have more legs.
  void append_legs(Vertex centre, std::vector<Leg>& legs) const;

 private:
  struct Sender {
    Vertex vertex;
    std::uint32_t count;
    std::array<Tree, 3> trees;
    std::array<Weight, 3> distances;
  };

  struct Delivery {
    Weight edge_weight;
    Vertex head;
    std::uint32_t sender;
  };

  struct Holdings {
    std::vector<Vertex> members;
    std::vector<Vertex> labelled;  // Some stand twice, and some have lost the label.
  };

  void requeue(Vertex v, Weight old_key);
  void remove_labels(Tree tree);
  void expand(std::span<const Vertex> vertices);
  void wake(Vertex v);
  void ask_neighbours(Vertex v);
  void deliver(const Delivery& delivery);
  void insert(Vertex v, Weight leg, Tree tree);

  Csr graph_;
  Frontier frontier_;
  Buffer<Node> nodes_;
  std::vector<Holdings> trees_;
  News news_;
  std::vector<Vertex> bucket_;
  std::vector<Sender> senders_;
  std::vector<Delivery> deliveries_;
  std::vector<Leg> asked_;
};

}  // namespace orbweave::kernels
