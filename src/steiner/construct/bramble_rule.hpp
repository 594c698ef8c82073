// One step of Guha and Khuller's Algorithm II, on a table that holds the triples. A bramble is a
// branch to three trees. The paper's C bounds both the brambles of the spider that is found
// exactly, and the trees of the one that is found greedily.
// Source: Guha and Khuller, "Improved methods for approximating node weighted Steiner trees and
// connected dominating sets", 1999, section 3.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>

#include "steiner/construct/centre_search.hpp"

namespace orbweave::steiner {

/// The paper's alpha.
inline constexpr double kBrambleFactor = 1.35;

inline constexpr std::size_t kMostPackedTrees = 30;

/// Throws if so many trees are too many to pack, as any above `kMostPackedTrees` are. Any thread
/// may call it. It may be empty for a table that is known to be small.
using PackingCheck = std::function<void(std::size_t tree_count)>;

/// Step 3: the best spider with four trees or more and at most `most_brambles` brambles, or none
/// if its ratio is not below `ratio_to_beat`. At each centre it packs the subsets of the trees
/// that might be in such a spider, and first asks `admit` about their number.
[[nodiscard]] BranchSpider best_bramble_spider(const CentreSearch& search,
                                               std::uint32_t most_brambles, Weight ratio_to_beat,
                                               const PackingCheck& admit = {});

/// The most steps and bytes that step 3 takes at one centre.
[[nodiscard]] double steps_to_pack(std::size_t tree_count, std::uint32_t most_brambles);
[[nodiscard]] double bytes_to_pack(std::size_t tree_count, std::uint32_t most_brambles);

/// Step 4: a good spider with `least_trees` trees or more. It is the better of the two that the
/// paper's proof builds: the best branch-spider, and the best that takes cheapest brambles first.
[[nodiscard]] BranchSpider good_large_spider(const CentreSearch& search, std::uint32_t least_trees);

/// Step 5. The candidates do not depend on the guess at the optimum, so all guesses share them.
class BrambleRule {
 public:
  /// `threshold` is the paper's C, from 2 up. The table must have more trees than that.
  BrambleRule(const CentreSearch& search, std::uint32_t threshold, PackingCheck admit = {});

  /// The spider to contract if the optimum is `guess`. Guesses that stop at the same test get the
  /// same object.
  [[nodiscard]] const BranchSpider& choose(Weight guess);

 private:
  const CentreSearch& search_;
  std::uint32_t threshold_;
  PackingCheck admit_;
  BranchSpider two_legs_or_more_;
  BranchSpider three_legs_or_more_;
  std::optional<BranchSpider> branched_;  // The winner of steps 3 and 4, once a guess needs it.
};

}  // namespace orbweave::steiner
