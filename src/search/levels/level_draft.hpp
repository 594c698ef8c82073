// A level tree as the move in hand has left it. A move that is alone edits the tree itself, with a
// log to take that back. Among others it edits copies of the vertices, and ends as a proposal.
#pragma once

#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "kernels/prefetch.hpp"
#include "kernels/vertex_numbers.hpp"
#include "search/levels/level_tree.hpp"
#include "search/levels/proposals.hpp"

namespace orbweave::search {

class LevelDraft {
 public:
  /// With `proposals`, it never writes to the tree.
  LevelDraft(std::span<LevelNode> tree, Proposals* proposals)
      : tree_(tree), proposals_(proposals) {}

  /// References are valid until the next edit.
  [[nodiscard]] const LevelNode& operator[](Vertex v) const noexcept {
    const LevelNode* copy = proposals_ != nullptr ? copies_.find(v) : nullptr;
    return copy != nullptr ? *copy : tree_[v];
  }

  void prefetch(Vertex v) const noexcept { kernels::prefetch(&tree_[v]); }

  [[nodiscard]] LevelNode& edit(Vertex v) {
    if (proposals_ != nullptr) return copies_.find_or_insert(v, tree_[v]);
    log_.emplace_back(v, tree_[v]);
    return tree_[v];
  }

  /// `change` is what the move has added to the cost.
  void keep(Weight change) {
    if (proposals_ != nullptr) proposals_->add(tree_, copies_, change);
    log_.clear();
    copies_.clear();
  }

  void take_back() noexcept {
    for (const auto& [v, former] : log_ | std::views::reverse) tree_[v] = former;
    log_.clear();
    copies_.clear();
  }

 private:
  std::span<LevelNode> tree_;
  Proposals* proposals_;
  std::vector<std::pair<Vertex, LevelNode>> log_;
  kernels::VertexMap<LevelNode> copies_;
};

}  // namespace orbweave::search
