// Which trees still have to be joined to another. A tree goes by the position of one of its
// terminals. For a Steiner tree all are active until one is left; under demands, the proper
// function decides.
//
// An inactive tree changes the activity of no tree that takes it in. So the greedies forget its
// terminals, and keep only its vertices and edges, which are then free to pass through. A greedy
// may also keep it as a tree, which spiders reach as they do the active ones: see kept_trees.hpp.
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

  /// Whether it is active or kept.
  [[nodiscard]] bool takes_part(Tree tree) const noexcept {
    return is_active(tree) || is_kept(tree);
  }
  [[nodiscard]] bool is_kept(Tree tree) const noexcept { return !kept_.empty() && kept_[tree]; }
  /// For a tree that has just retired. Its unions are kept too, active or not, and do not retire.
  void keep(Tree tree);
  /// The kept trees that are inactive.
  [[nodiscard]] std::size_t idle_count() const noexcept { return idle_count_; }
  /// Keeps none any longer, so that those retire.
  void let_go();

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
  std::vector<bool> kept_;  // Empty if none is.
  std::size_t idle_count_ = 0;
};

}  // namespace orbweave::steiner
