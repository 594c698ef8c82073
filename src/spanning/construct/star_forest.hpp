// The forest that treestars grow. A treestar is a centre with edges to other trees, and costs those
// edges and each unpaid vertex that they make inner. Its ratio is its cost for each tree, the
// centre's included. A centre is paid even where it stays a leaf.
//
// The best treestar at a paid centre is its one cheapest edge, so a paid hub would be scanned for
// each of its neighbours. Each such edge is therefore left to one end, its holder: to an unpaid
// end, and between two paid ones to that of lower degree. The least ratio over all holders is the
// paper's.
//
// A ratio falls only when a neighbour is paid, which happens once to each vertex.
// Source: Li, Wang, Fleischer, Ge and Zhu, "Approximating spanning tree with weighted inner nodes",
// section 5.
#pragma once

#include <atomic>
#include <bit>
#include <cstdint>
#include <functional>
#include <span>
#include <type_traits>
#include <utility>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/harmonic.hpp"
#include "kernels/parallel.hpp"
#include "kernels/random.hpp"
#include "kernels/shared_roots.hpp"
#include "spanning/construct/star_index.hpp"
#include "spanning/construct/star_scan.hpp"
#include "spanning/problem.hpp"

namespace orbweave::spanning {

enum class Role : std::uint8_t { kAlone, kLeaf, kPaid };

/// An edge of a treestar, from its holder.
struct Spoke {
  Weight weight;
  Vertex end;
  Vertex tree;
  Role role;  ///< Of the end, before the treestar.
};

struct Treestar {
  Weight ratio = kInfinity;
  /// What the holder should wait under afterwards, until a payment lowers that.
  Weight next_bound = kInfinity;
  Vertex holder;
  Vertex tree;
  Role role;                     ///< Of the holder, before the treestar.
  bool holder_is_centre = true;  ///< Otherwise the end of its one spoke is.
};

/// Lets tests check each step.
struct TreestarTrace {
  std::function<void(Weight least_ratio)> on_round;
  std::function<void(const Treestar&, std::span<const Spoke>)> on_treestar;
};

/// Theorem 7.
[[nodiscard]] inline double treestar_factor(Vertex vertex_count) {
  return 2 * (kernels::harmonic(vertex_count) - 1);
}

/// Threads may share it while they all read, or while they all contract treestars that have no tree
/// in common but their anchors.
template <typename Rows>
class StarForest {
 public:
  StarForest(const Problem& problem, const Rows& rows)
      : rows_(rows),
        places_(problem.vertex_count()),
        edges_(problem.vertex_count()),
        index_(problem.context.team, problem.plane()) {
    kernels::for_indices(problem.context.team, places_.size(), [&](std::size_t index) {
      const auto v = static_cast<Vertex>(index);
      places_[v] = {problem.weights[v], v, Role::kAlone,
                    static_cast<std::uint8_t>(std::bit_width(rows.degree(v)))};
    });
  }

  void prefetch(Vertex v) const noexcept { kernels::prefetch(&places_[v]); }

  /// The best treestar that `v` holds. Its legs stay in `scan` for `add_spokes`.
  Treestar best_treestar(Vertex v, StarScan& scan) const {
    const Place& place = places_[v];
    Treestar star{.holder = v, .tree = tree_of(v), .role = place.role};
    scan.start(place.role == Role::kPaid ? 0 : place.weight, 2);
    scan.offer({0, v, star.tree});
    Leg to_paid{kInfinity, kNoVertex, 0};
    const auto offer = [&](Vertex u, Weight weight) {
      const Place& end = places_[u];
      const Weight cost = end.role == Role::kLeaf ? weight + end.weight : weight;
      if (cost > scan.reach() || (place.role == Role::kPaid && !holds_link(place, end))) return;
      const Leg leg{cost, u, tree_of(u)};
      if (leg.tree == star.tree) return;
      scan.offer(leg);
      if (end.role == Role::kPaid && cost < to_paid.cost) to_paid = leg;
    };
    rows_.for_each_edge(v, scan.reach(), offer, [&](StarIndex::Node node, Weight distance) {
      const auto surcharge_of = [&](Vertex u) {
        return places_[u].role == Role::kLeaf ? places_[u].weight : 0;
      };
      const bool may_have_leg =
          place.role == Role::kPaid
              ? index_.has_paid(node)
              : index_.may_have_leg(node, distance, scan.reach(), surcharge_of);
      return may_have_leg && !lies_in(node, star.tree);
    });
    const Weight own_ratio = scan.finish();
    if (kIsIndexed && place.role != Role::kPaid) index_.note_bound(v, own_ratio);
    star.ratio = own_ratio;
    if (place.role == Role::kPaid) {
      star.next_bound = star.ratio;
    } else if (place.role == Role::kAlone && to_paid.cost / 2 <= star.ratio) {
      star.next_bound = std::exchange(star.ratio, to_paid.cost / 2);
      star.holder_is_centre = false;
      scan.start(0, 2);
      scan.offer({0, v, star.tree});
      scan.offer(to_paid);
    }
    return star;
  }

  void add_spokes(const StarScan& scan, std::vector<Spoke>& spokes) const {
    const Vertex holder = scan.legs().front().via;
    for (const Leg& leg : scan.legs().subspan(1)) {
      const Role role = places_[leg.via].role;
      const Weight weight = role == Role::kLeaf ? rows_.weight(holder, leg.via) : leg.cost;
      spokes.push_back({weight, leg.via, leg.tree, role});
    }
  }

  /// The tree that the others of a treestar will hang on. It has the highest hash among those that
  /// are more than a vertex, so the hooks of one round form no cycle, and paths to a root are
  /// short.
  [[nodiscard]] static Vertex anchor_of(const Treestar& star, std::span<const Spoke> spokes) {
    const auto rank = [](Vertex tree, Role role) {
      return std::pair(role != Role::kAlone, kernels::Random(tree).next());
    };
    Vertex anchor = star.tree;
    auto highest = rank(star.tree, star.role);
    for (const Spoke& spoke : spokes) {
      if (spoke.role == Role::kAlone || rank(spoke.tree, spoke.role) < highest) continue;
      anchor = spoke.tree;
      highest = rank(spoke.tree, spoke.role);
    }
    return anchor;
  }

  /// Appends the vertices that this pays to `paid`.
  void contract(const Treestar& star, std::span<const Spoke> spokes, std::vector<Vertex>& paid) {
    const auto promote = [&](Vertex v, Role from, bool is_centre) {
      if (from == Role::kPaid) return;
      const std::atomic_ref role(places_[v].role);
      if (from == Role::kAlone && !is_centre) return role.store(Role::kLeaf, kRelaxed);
      if (role.exchange(Role::kPaid, kRelaxed) == Role::kPaid) return;
      paid.push_back(v);
      if (kIsIndexed) index_.note_payment(v);
    };
    const Vertex anchor = anchor_of(star, spokes);
    promote(star.holder, star.role, star.holder_is_centre);
    for (const Spoke& spoke : spokes) {
      promote(spoke.end, spoke.role, false);
      const Vertex hooked = spoke.tree == anchor ? star.tree : spoke.tree;
      places_[hooked].parent = anchor;
      edges_[hooked] = ordered_edge(star.holder, spoke.end, spoke.weight);
    }
  }

  /// For each vertex whose ratio may have fallen now that `paid` is paid, calls `lower(v, change)`,
  /// where `change` takes a bound on the old ratio to one on the new. `bound_of(v)` is that bound.
  template <typename BoundOf, typename Lower>
  void announce(Vertex paid, const BoundOf& bound_of, const Lower& lower) const {
    const Place& place = places_[paid];
    const Vertex tree = tree_of(paid);
    Weight own_link = kInfinity;
    const auto tell = [&](Vertex v, Weight weight) {
      const Weight half = weight / 2;
      if (half >= own_link && half >= bound_of(v)) return;
      if (tree_of(v) == tree) return;
      const Place& end = places_[v];
      if (holds_link(place, end)) own_link = std::min(own_link, half);
      if (end.role == Role::kLeaf) {
        lower(v, [&](Weight bound) {
          return kernels::bound_with_leg({end.weight, 0, bound}, weight, false);
        });
      } else if (end.role == Role::kAlone || (!kIsIndexed && holds_link(end, place))) {
        lower(v, [half](Weight /*bound*/) { return half; });
      }
    };
    // Among points, both ends hold a link. So the other paid ones need not hear of it.
    rows_.for_each_edge(paid, kInfinity, tell, [&](StarIndex::Node node, Weight distance) {
      const bool may_have_link = distance / 2 < own_link && index_.has_paid(node);
      return (may_have_link || index_.may_wait_above(node, distance / 2)) && !lies_in(node, tree);
    });
    lower(paid, [own_link](Weight /*bound*/) { return own_link; });
  }

  /// Once one tree is left.
  [[nodiscard]] std::vector<Edge> take_edges() && {
    edges_[tree_of(0)] = edges_.back();
    edges_.pop_back();
    return std::move(edges_);
  }

 private:
  static constexpr auto kRelaxed = std::memory_order_relaxed;
  static constexpr bool kIsIndexed = std::is_same_v<Rows, PointRows>;

  // All that a scan needs of a neighbour.
  struct Place {
    Weight weight;
    mutable Vertex parent;
    Role role;
    std::uint8_t degree_class;
  };

  // Whether a paid vertex holds its edge to `end`. Both ends may.
  static bool holds_link(const Place& paid, const Place& end) noexcept {
    return end.role == Role::kPaid && paid.degree_class <= end.degree_class;
  }

  [[nodiscard]] Vertex tree_of(Vertex v) const noexcept {
    return kernels::find_root([this](Vertex u) -> Vertex& { return places_[u].parent; }, v);
  }

  [[nodiscard]] bool lies_in(StarIndex::Node node, Vertex tree) const {
    return index_.lies_in(node, tree, [this](Vertex v) { return tree_of(v); });
  }

  const Rows& rows_;
  kernels::Buffer<Place> places_;
  std::vector<Edge> edges_;  // For each vertex that was a tree's root, the edge that hooked it.
  StarIndex index_;
};

}  // namespace orbweave::spanning
