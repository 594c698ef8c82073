#include "steiner/search/moves.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <set>
#include <utility>

namespace orbweave::steiner {
namespace {

// What the moves so far have done to a tree.
class Surgery {
 public:
  Surgery(const SpannedTree& tree, const KeyPaths& paths)
      : tree_(tree), paths_(paths), cuts_(tree.size() + 1), gone_(tree.size()) {}

  [[nodiscard]] bool is_gone(Node node) const { return gone_[node]; }

  [[nodiscard]] bool allows(std::span<const Stretch> stretches,
                            std::span<const Node> anchors) const {
    const auto is_joined = [&](Node anchor) {
      const std::int32_t shared = cuts_above(paths_.common_ancestor(anchors.front(), anchor));
      return cuts_above(anchor) == shared && cuts_above(anchors.front()) == shared;
    };
    const auto holds_anchor = [&](const Stretch& stretch) {
      const auto [first, last] = inner_nodes(stretch);
      const auto next = anchors_.lower_bound(first);
      return next != anchors_.end() && *next < last;
    };
    return std::ranges::all_of(anchors, is_joined) && std::ranges::none_of(stretches, holds_anchor);
  }

  void perform(std::span<const Stretch> stretches, std::span<const Node> anchors) {
    anchors_.insert(anchors.begin(), anchors.end());
    for (const Stretch& stretch : stretches) {
      const auto [first, last] = inner_nodes(stretch);
      for (Node node = first; node < last; ++node) {
        gone_[node] = true;
        cut_above(node);
      }
      cut_above(stretch.low);
    }
  }

 private:
  // A fork (a key vertex that is no terminal) that goes is a stretch from itself to itself.
  [[nodiscard]] std::pair<Node, Node> inner_nodes(const Stretch& stretch) const {
    if (stretch.low == stretch.high) return {stretch.low, stretch.low + 1};
    return {std::max(paths_.top(stretch.low), stretch.high + 1), stretch.low};
  }

  void cut_above(Node node) {
    for (std::size_t i = node + 1; i < cuts_.size(); i += i & -i) ++cuts_[i];
    for (std::size_t i = tree_[node].end + 1; i < cuts_.size(); i += i & -i) --cuts_[i];
  }

  [[nodiscard]] std::int32_t cuts_above(Node node) const {
    std::int32_t count = 0;
    for (std::size_t i = node + 1; i > 0; i &= i - 1) count += cuts_[i];
    return count;
  }

  const SpannedTree& tree_;
  const KeyPaths& paths_;
  std::vector<std::int32_t> cuts_;
  std::vector<bool> gone_;
  std::set<Node> anchors_;
};

template <typename T>
std::span<const T> slice(const std::vector<T>& list, std::size_t begin, std::size_t end) {
  return std::span(list).subspan(begin, end - begin);
}

}  // namespace

Weight Moves::add_vertex(const SteinerView& graph, Vertex v) {
  in_hand_.insert(v);
  added_.push_back(v);
  return graph.weight(v);
}

void Moves::finish(Weight gain, Counter kind) {
  in_hand_.clear();
  if (gain > 0) {
    const Mark end{stretches_.size(), anchors_.size(), added_.size()};
    moves_.push_back({gain, kind, std::exchange(open_, end), end});
  }
  stretches_.resize(open_.stretches);
  anchors_.resize(open_.anchors);
  added_.resize(open_.added);
}

void Moves::append(const Moves& other) {
  const auto shifted = [first = open_](const Mark& mark) {
    return Mark{first.stretches + mark.stretches, first.anchors + mark.anchors,
                first.added + mark.added};
  };
  for (const auto& [gain, kind, begin, end] : other.moves_) {
    moves_.push_back({gain, kind, shifted(begin), shifted(end)});
  }
  open_ = shifted(other.open_);
  stretches_.insert(stretches_.end(), other.stretches_.begin(), other.stretches_.end());
  anchors_.insert(anchors_.end(), other.anchors_.begin(), other.anchors_.end());
  added_.insert(added_.end(), other.added_.begin(), other.added_.end());
}

std::vector<Vertex> Moves::make(const SpannedTree& tree, const KeyPaths& paths,
                                WorkBudget& budget) {
  std::ranges::stable_sort(moves_, std::greater<>(), &Move::gain);
  Surgery surgery(tree, paths);
  std::vector<Vertex> vertices;
  for (const auto& [gain, kind, begin, end] : moves_) {
    const auto stretches = slice(stretches_, begin.stretches, end.stretches);
    const auto anchors = slice(anchors_, begin.anchors, end.anchors);
    if (!surgery.allows(stretches, anchors)) continue;
    surgery.perform(stretches, anchors);
    budget.count(kind);
    std::ranges::copy(slice(added_, begin.added, end.added), std::back_inserter(vertices));
  }
  for (Node node = 0; node < tree.size(); ++node) {
    if (!surgery.is_gone(node)) vertices.push_back(tree[node].vertex);
  }
  moves_.clear();
  open_ = {};
  stretches_.clear();
  anchors_.clear();
  added_.clear();
  return vertices;
}

}  // namespace orbweave::steiner
