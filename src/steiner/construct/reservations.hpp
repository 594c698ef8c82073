// Contracts the candidates of a round on many threads, with just the outcome of taking them one by
// one in order.
//
// Each candidate reserves its trees by an atomic minimum of its position. One that gets all of
// them but one can be decided at once: no earlier candidate touches those trees, so they are apart
// when its turn comes, and to hang them on the remaining tree early changes nothing for the earlier
// ones. The others try again. For links alone this is Boruvka's algorithm. Once few are left, or a
// pass decides too few, one thread takes the rest in order. So the work is linear in the legs, but
// for the finds.
//
// Where the round's quota ends is known only afterwards, so decisions are made on a scratch forest.
// Source: Blelloch, Fineman, Gibbons and Shun, "Internally deterministic parallel algorithms can be
// fast", 2012.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "kernels/buffer.hpp"
#include "steiner/construct/spider_search.hpp"

namespace orbweave::steiner {

/// A due spider or link. It holds all that matters of a link or a spider of two legs.
struct DueSpider {
  Weight ratio;
  Vertex centre;  ///< Or one end of the link.
  Vertex via;     ///< Where the second leg starts, or the other end.
  std::uint32_t tree;
  std::uint32_t via_tree;
  Spider* spider;  ///< Null for a link.
  bool is_wide;    ///< It has more than two legs.

  /// The order of a round, whichever shard found what.
  friend bool operator<(const DueSpider& a, const DueSpider& b) {
    return std::tie(a.ratio, a.centre, a.via) < std::tie(b.ratio, b.centre, b.via);
  }
};

/// For trees alone: under demands, each merge has to ask the proper function before the next.
class Reservations {
 public:
  Reservations(const Problem& problem, SpiderSearch& search);

  /// Contracts those of `order` that are still due in their turn. Spiders that cost something count
  /// their merges against `quota`, and once that is used up, only links are taken.
  void contract(std::span<const DueSpider> order, std::size_t quota);

 private:
  using Tree = std::uint32_t;

  struct Slot {
    std::uint64_t holder;  // The pass, counted downwards so that old ones lose, and a position.
    Tree parent;           // In the scratch forest. Between rounds, the tree itself.
  };

  // A candidate that is not yet decided, with the roots of its first two trees.
  struct Pending {
    std::uint32_t position;
    Tree tree;
    Tree via_tree;
    bool is_wide;
  };

  // A stretch of the order, which one task looks after.
  struct alignas(64) Part {
    std::vector<Pending> pending;
    std::vector<Tree> hung;   // One for each merge that it has decided on.
    std::size_t charged = 0;  // Those of them that count against the quota.
  };

  void decide_all(bool takes_spiders);
  void enlist(std::size_t part, bool takes_spiders);
  void reserve(Part& part);
  void decide_holders(Part& part);
  bool update_roots(Pending& pending);
  void decide(Part& part, const Pending& pending, Tree anchor);
  template <typename Visit>
  void for_trees(const Pending& pending, const Visit& visit) const;

  [[nodiscard]] std::size_t end_of_quota(std::size_t quota) const;
  void carry_out(std::size_t end);

  [[nodiscard]] std::size_t start_of(std::size_t part) const noexcept {
    return order_.size() * part / part_count_;
  }
  [[nodiscard]] std::uint64_t ticket(const Pending& pending) const noexcept {
    return pass_ << 32 | pending.position;
  }
  [[nodiscard]] std::size_t charge_of(std::size_t position) const noexcept {
    const Spider* const spider = order_[position].spider;
    return spider != nullptr && merges_[position] > 0 && spider->ratio > 0 ? merges_[position] : 0;
  }

  const kernels::Team& team_;
  SpiderSearch& search_;
  kernels::PageVector<Slot> slots_;
  std::uint64_t pass_ = UINT32_MAX;

  std::span<const DueSpider> order_;
  kernels::PageVector<std::uint32_t> merges_;  // For each candidate; 0 unless it is taken.
  std::vector<Part> parts_;
  std::size_t part_count_ = 0;
};

}  // namespace orbweave::steiner
