// A connected dominating set that many tasks can change at once.
//
// Each member has a rank, and each but the root has a support: an adjacent member of lower rank.
// That proves the set connected, and can be checked where a change happens. Each vertex counts the
// members that dominate it.
//
// Exchanges are planned against the same set, and then committed in three steps, with a barrier
// after each. They reserve their vertices, and give up what they dominate. Each checks that it
// would be feasible even if all the others dropped what they have reserved, and added nothing.
// Those that pass are applied. So the set stays feasible, and the outcome does not depend on the
// team. Source: Blelloch, Fineman, Gibbons and Shun, "Internally deterministic parallel algorithms
// can be fast", 2012.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>

#include "domination/view.hpp"
#include "kernels/prefetch.hpp"

namespace orbweave::domination {

/// A list of a few items, with no allocation.
template <typename T>
class ShortList {
 public:
  static constexpr std::size_t kCapacity = 8;

  [[nodiscard]] std::size_t size() const noexcept { return size_; }
  [[nodiscard]] bool is_full() const noexcept { return size_ == kCapacity; }
  [[nodiscard]] const T* begin() const noexcept { return items_.data(); }
  [[nodiscard]] const T* end() const noexcept { return items_.data() + size_; }
  [[nodiscard]] const T& operator[](std::size_t index) const noexcept { return items_[index]; }
  [[nodiscard]] bool contains(const T& item) const noexcept {
    return std::find(begin(), end(), item) != end();
  }
  void push_back(const T& item) noexcept { items_[size_++] = item; }
  void pop_back() noexcept { --size_; }

 private:
  std::array<T, kCapacity> items_{};
  std::uint32_t size_ = 0;
};

struct Exchange {
  struct Addition {
    Vertex vertex;
    Vertex support;  ///< A member that stays. The new one ranks just above it.
  };

  ShortList<Vertex> dropped;
  ShortList<Addition> added;
  Vertex priority = 0;  ///< The lowest wins a vertex. No two of a batch have the same.
  bool is_approved = false;
};

class RankedSet {
 public:
  /// The members must be a feasible set.
  RankedSet(const DominationView& view, std::span<const Vertex> members, const kernels::Team& team);

  [[nodiscard]] bool contains(Vertex v) const noexcept { return nodes_[v].rank != kOutside; }
  [[nodiscard]] bool may_leave(Vertex member) const noexcept {
    return member != root_ && view_.weight(member) > 0;
  }
  /// Whether it is a target that one member alone dominates.
  [[nodiscard]] bool is_private(Vertex v) const noexcept { return nodes_[v].dominators == 1; }
  /// That member.
  [[nodiscard]] Vertex owner_of(Vertex v) const noexcept { return nodes_[v].their_xor; }
  void prefetch(Vertex v) const noexcept { kernels::prefetch(&nodes_[v]); }

  /// Ranks the members by their distance from the root, and those at one distance by chance.
  void draw_ranks(std::span<const Vertex> members, kernels::Random random);

  /// The lowest member adjacent to `v` that an exchange leaves, or kNoVertex.
  [[nodiscard]] Vertex lowest_neighbour(Vertex v, const Exchange& exchange) const;
  /// A member adjacent to `dropped` that the exchange leaves with no support, or kNoVertex.
  [[nodiscard]] Vertex find_orphan(Vertex dropped, const Exchange& exchange) const;
  [[nodiscard]] bool would_support(Exchange::Addition addition, Vertex member) const noexcept {
    return rank_of(addition) < nodes_[member].rank;
  }
  /// Whether a planned exchange is feasible, given that it was before `dropped` joined its list.
  [[nodiscard]] bool can_also_drop(Vertex dropped, const Exchange& exchange) const;

  /// The three steps of a commit. Each may run for many exchanges at once.
  void reserve(const Exchange& exchange);
  void check(Exchange& exchange) const;
  void settle(const Exchange& exchange);

 private:
  using Rank = std::uint32_t;
  static constexpr Rank kOutside = std::numeric_limits<Rank>::max();

  struct alignas(16) Node {
    std::int32_t dominators;  // A vertex that is no target has a great many more.
    Vertex their_xor;
    Rank rank;
    Vertex reserved_by;  // A priority, or kNoVertex.
  };

  [[nodiscard]] Rank rank_of(Exchange::Addition addition) const noexcept {
    return nodes_[addition.support].rank + 1;
  }
  [[nodiscard]] bool stays(Vertex member, const Exchange& exchange) const noexcept {
    return nodes_[member].reserved_by == kNoVertex && !exchange.dropped.contains(member);
  }
  [[nodiscard]] bool has_support(Vertex member, const Exchange& exchange) const;
  [[nodiscard]] bool is_dominated_anew(Vertex v, const Exchange& exchange) const;
  void count_dominator(Vertex member, std::int32_t change);

  const DominationView& view_;
  const kernels::Team& team_;
  kernels::PageVector<Node> nodes_;
  Vertex root_;
};

}  // namespace orbweave::domination
