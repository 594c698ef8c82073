// Which trees still have to be joined to another. A tree goes by the position of one of its
// terminals. For a Steiner tree all are active until one is left; under demands, the proper
// function decides.
//
// An inactive tree changes the activity of no tree that takes it in. So the greedies forget its
// terminals, and keep only its vertices and edges, which are then free to pass through.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "steiner/problem.hpp"

namespace orbweave::steiner {

class Activity {
 public:
  using Tree = std::uint32_t;

  explicit Activity(const Problem& problem);

  /// The number of active trees, which is never 1.
  [[nodiscard]] std::size_t count() const noexcept { return count_ > 1 ? count_ : 0; }
  [[nodiscard]] bool is_active(Tree tree) const noexcept { return states_[tree] == kActive; }

  /// From now on the union of the two goes by `into`.
  void merge(Tree into, Tree from);
  /// For merges that the caller keeps track of itself, when there are no demands. The trees that
  /// they take in stay marked as active.
  void count_merges(std::size_t count) noexcept { count_ -= count; }
  /// The trees that merges have left inactive since the last call.
  [[nodiscard]] std::vector<Tree> take_retired();

  /// Tells the monitor how far the merging has come.
  void report_progress() const noexcept;

 private:
  enum State : std::uint8_t { kActive, kInactive, kGone };

  const Problem& problem_;
  ProperFunction::Merge merge_;
  std::vector<State> states_;
  std::size_t count_;
  std::vector<Tree> maybe_retired_;
};

}  // namespace orbweave::steiner
