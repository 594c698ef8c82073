// Plans one exchange of exchange_rounds.hpp, and changes nothing. It drops a member, dominates that
// one's private targets by the greedy for set cover, gives its orphans a support, and drops the
// members that have become spare. That takes O(d^2) for degrees of d.
#pragma once

#include <cstddef>
#include <limits>
#include <span>
#include <vector>

#include "domination/search/ranked_set.hpp"

namespace orbweave::domination {

/// A member with more is seldom worth replacing.
inline constexpr std::size_t kMostPrivateTargets = 5;
/// A vertex with a longer row is neither added nor dropped.
inline constexpr std::size_t kLongestExchangedRow = 512;

[[nodiscard]] inline bool is_exchangeable(const DominationView& view, const RankedSet& set,
                                          Vertex member) {
  return set.may_leave(member) && view.neighbours(member).size() <= kLongestExchangedRow;
}

/// What the set looked like at the start of a round. It only steers choices, so it may be stale.
struct Survey {
  static constexpr float kNotOffered = std::numeric_limits<float>::infinity();
  static constexpr double kMostPrice = 1e30;

  /// For a private target, what its owner gains by being rid of it: the owner's weight over the
  /// square of its number of private targets, since it can leave only when it has none.
  kernels::PageVector<float> burdens;
  /// For a candidate that may be added, its weight less the burdens around it.
  kernels::PageVector<float> prices;
  Weight unit;  ///< Of both: the mean weight of a member.
};

/// For one task.
class ExchangePlanner {
 public:
  ExchangePlanner(const DominationView& view, const RankedSet& set, const Survey& survey)
      : view_(view), set_(set), survey_(survey) {}

  /// Fills an empty exchange. Says whether it drops `member`, is feasible, and raises the cost by
  /// no more than `slack`.
  [[nodiscard]] bool plan(Vertex member, Weight slack, kernels::Random& random, Exchange& exchange);

  [[nodiscard]] std::size_t steps() const noexcept { return steps_; }

 private:
  struct Offer {
    Vertex vertex;
    unsigned targets;  // A bit for each private target that it dominates.
    float price;
  };

  // How many of a member's private targets the additions dominate.
  struct Relief {
    Vertex member;
    Vertex targets;
    float burden;  // Of one.
  };

  void charge_row(Vertex v);
  [[nodiscard]] std::span<const Vertex> read_row(Vertex v);
  [[nodiscard]] bool dominate_private_targets(Vertex member, kernels::Random& random,
                                              Exchange& exchange);
  void gather_offers(const ShortList<Vertex>& targets, kernels::Random& random);
  [[nodiscard]] Vertex support_for(Vertex candidate, const Exchange& exchange);
  void add(Exchange::Addition addition, Exchange& exchange);
  [[nodiscard]] bool support_orphans(Vertex member, Exchange& exchange);
  void drop_spare_members(Exchange& exchange);

  const DominationView& view_;
  const RankedSet& set_;
  const Survey& survey_;
  Weight room_ = 0;  // How much more the exchange may add.
  std::size_t steps_ = 0;
  std::vector<Offer> offers_;
  std::vector<Relief> reliefs_;
};

}  // namespace orbweave::domination
