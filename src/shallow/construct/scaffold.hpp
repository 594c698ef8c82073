// The scaffold is the subgraph from which a batch graft takes its tree: the loose tree, the root,
// and the shortcuts that were added to them. Its vertices are called knots. It keeps each knot's
// depth, which is the fewest hops from the root within the scaffold. A shortcut lowers the depths
// by a breadth-first search of just the knots that gain.
#pragma once

#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/rooted_tree.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

class Scaffold {
 public:
  using LinkIndex = std::size_t;
  static constexpr LinkIndex kNoLink = std::numeric_limits<LinkIndex>::max();
  /// The depth of what is not joined to the root.
  static constexpr Hops kAdrift = std::numeric_limits<Hops>::max() / 2;

  /// What a search needs of a vertex of the graph, in one cache line.
  struct Site {
    Weight price;
    Hops floor;   ///< The fewest hops from the root in the graph.
    Vertex knot;  ///< Or kNoVertex.
  };

  struct Knot {
    Vertex vertex;
    Hops depth = kAdrift;
    LinkIndex first = kNoLink;
  };

  /// An arc of the scaffold, in the list of its tail. Links 2i and 2i + 1 are opposite.
  struct Link {
    Vertex head;  ///< A knot.
    LinkIndex next;
    Weight weight;
  };

  /// `loose` is `groundwork.loose_tree` in preorder.
  Scaffold(const Problem& problem, const Groundwork& groundwork,
           std::span<const kernels::RootedNode> loose);

  /// `path` leads from a terminal to a knot that is shallow enough to give it a depth of at most
  /// `deadline`. Adds as much of it as is needed for that.
  void add_shortcut(std::span<const Vertex> path, Hops deadline);

  [[nodiscard]] const Site& site(Vertex v) const { return sites_[v]; }
  [[nodiscard]] std::span<const Knot> knots() const { return knots_; }
  [[nodiscard]] const Link& link(LinkIndex index) const { return links_[index]; }
  [[nodiscard]] Hops depth_of(const Site& site) const {
    return site.knot == kNoVertex ? kAdrift : knots_[site.knot].depth;
  }

  /// Calls `visit(index)` for each link from a knot.
  template <typename Visit>
  void for_each_link(Vertex knot, const Visit& visit) const {
    for (LinkIndex at = knots_[knot].first; at != kNoLink; at = links_[at].next) visit(at);
  }

 private:
  Vertex knot_at(Vertex v);
  void tie(Vertex first, Vertex second, Weight weight);
  void lower_depths(Vertex knot, Hops depth);

  const Problem& problem_;
  kernels::PageVector<Site> sites_;
  kernels::PageVector<Knot> knots_;
  kernels::PageVector<Link> links_;
  std::vector<Vertex> queue_;
};

}  // namespace orbweave::shallow
