#include "group/trimmer.hpp"

#include <algorithm>
#include <iterator>
#include <utility>
#include <vector>

#include "kernels/min_heap.hpp"
#include "runtime/assert.hpp"

namespace orbweave::group {
namespace {

using steiner::Node;

// A tree that loses leaves.
class LeafCutter {
 public:
  LeafCutter(const Instance& instance, const steiner::SpannedTree& tree)
      : instance_(instance), tree_(tree), nodes_(tree.size()), touches_(instance.groups().size()) {
    for (Node node = 0; node < tree.size(); ++node) {
      for (const std::uint32_t group : groups_at(node)) ++touches_[group];
      if (node == 0) continue;
      link(node, tree[node].parent, 1);
      link(tree[node].parent, node, 1);
    }
  }

  [[nodiscard]] bool touches_every_group() const { return std::ranges::min(touches_) > 0; }

  void cut_spare_leaves() {
    for (Node node = 0; node < tree_.size(); ++node) queue_if_spare(node);
    while (!queue_.empty()) {
      const Node leaf = queue_.pop().item;
      if (is_spare_leaf(leaf)) cut_path_from(leaf);
    }
  }

  [[nodiscard]] Solution rest(const kernels::Team& team) const {
    Solution left{.cost = 0};
    for (Node node = 0; node < tree_.size(); ++node) {
      if (nodes_[node].is_cut) continue;
      left.items.push_back(tree_[node].vertex);
      left.cost += weight(node) + (nodes_[tree_[node].parent].is_cut ? 0 : tree_[node].edge);
    }
    kernels::sort(team, std::span(left.items));
    return left;
  }

 private:
  struct Links {
    int degree = 0;
    Node neighbours = 0;  // Their exclusive or, which names the last one.
    bool is_cut = false;
  };

  [[nodiscard]] std::span<const std::uint32_t> groups_at(Node node) const {
    return instance_.groups_at(tree_[node].vertex);
  }
  [[nodiscard]] Weight weight(Node node) const {
    return instance_.graph().vertex_weight(tree_[node].vertex);
  }
  [[nodiscard]] bool is_spare_leaf(Node node) const {
    return nodes_[node].degree == 1 &&
           std::ranges::all_of(groups_at(node), [&](auto group) { return touches_[group] > 1; });
  }

  void link(Node node, Node neighbour, int change) {
    nodes_[node].degree += change;
    nodes_[node].neighbours ^= neighbour;
  }

  // The path of a leaf ends at the next member or fork.
  void queue_if_spare(Node leaf) {
    if (!is_spare_leaf(leaf)) return;
    Weight saving = 0;
    for (Node node = leaf, next = nodes_[leaf].neighbours;;) {
      saving += weight(node) + tree_[std::max(node, next)].edge;
      if (nodes_[next].degree != 2 || !groups_at(next).empty()) break;
      node = std::exchange(next, nodes_[next].neighbours ^ node);
    }
    queue_.push(-saving, leaf);
  }

  void cut_path_from(Node leaf) {
    for (const std::uint32_t group : groups_at(leaf)) --touches_[group];
    do {
      const Node next = nodes_[leaf].neighbours;
      nodes_[leaf] = {.is_cut = true};
      link(next, leaf, -1);
      leaf = next;
    } while (nodes_[leaf].degree == 1 && groups_at(leaf).empty());
    queue_if_spare(leaf);
  }

  const Instance& instance_;
  const steiner::SpannedTree& tree_;
  std::vector<Links> nodes_;
  std::vector<Vertex> touches_;  // For each group, its members in the tree.
  kernels::MinHeap<Weight> queue_;
};

}  // namespace

bool Trimmer::try_to_span(std::span<const Vertex> vertices, WorkBudget& budget) {
  std::vector<Vertex> members;
  std::ranges::copy_if(vertices, std::back_inserter(members),
                       [&](Vertex v) { return instance_.is_member(v); });
  return !members.empty() && tree_.span(instance_.view(members), vertices, budget);
}

Solution Trimmer::trim(std::span<const Vertex> vertices, WorkBudget& budget) {
  if (!try_to_span(vertices, budget)) return {};
  budget.spend(steiner::kHeapSteps * tree_.size() + instance_.groups().size());
  LeafCutter cutter(instance_, tree_);
  if (!cutter.touches_every_group()) return {};
  cutter.cut_spare_leaves();
  return cutter.rest(budget.team());
}

const steiner::SpannedTree& Trimmer::span(const Solution& solution, WorkBudget& budget) {
  const bool is_joined = try_to_span(solution.items, budget);
  ORBWEAVE_ASSERT(is_joined, "a solution is connected");
  return tree_;
}

}  // namespace orbweave::group
