#include "search/levels/proposals.hpp"

#include <algorithm>
#include <cstddef>

#include "kernels/prefetch.hpp"

namespace orbweave::search {

void Proposals::add(std::span<const LevelNode> tree, kernels::VertexMap<LevelNode>& edited,
                    Weight change) {
  std::vector<Edit>& edits = change < 0 ? gainful_ : others_;
  const std::size_t first = edits.size();
  bool moves_any = false;
  for (Vertex index = 0; index < edited.numbers().size(); ++index) {
    const Vertex v = edited.numbers().vertex_at(index);
    LevelNode node = edited.value_at(index);
    const LevelNode& old = tree[v];
    const bool is_inner = node.children > 0;
    const bool is_owned = node.parent != old.parent || is_inner != (old.children > 0) ||
                          (is_inner && node.level != old.level);
    if (!is_owned && !is_inner) continue;
    if (!is_owned) node.children -= old.children;
    edits.push_back({v, is_owned, false, node});
    moves_any |= node.parent != old.parent;
    // Its level is only right while its parent keeps its own.
    if (is_owned && node.parent != kNoVertex) edited.find_or_insert(node.parent, tree[node.parent]);
  }
  // A new level alone would only be in the way of other moves, since each pass draws new ones.
  if (moves_any) {
    edits.back().is_last = true;
  } else {
    edits.resize(first);
  }
}

void Proposals::commit(std::span<const Proposals> lists, std::span<LevelNode> tree,
                       std::uint32_t batch) {
  for (const Proposals& list : lists) commit(list.gainful_, tree, batch);
  for (const Proposals& list : lists) commit(list.others_, tree, batch);
}

void Proposals::commit(std::span<const Edit> edits, std::span<LevelNode> tree,
                       std::uint32_t batch) {
  // When the claims wrap around, an old one may pass for new. That only turns a move away.
  const auto shared = static_cast<std::uint16_t>(2 * batch);
  const auto owned = static_cast<std::uint16_t>(shared + 1);
  const auto fits = [&](const Edit& edit) {
    const LevelNode& node = tree[edit.vertex];
    if (node.claim == owned) return false;
    return edit.is_owned ? node.claim != shared : node.children + edit.node.children != 0;
  };
  const auto apply = [&](const Edit& edit) {
    LevelNode& node = tree[edit.vertex];
    if (edit.is_owned) {
      node = edit.node;
    } else {
      node.children += edit.node.children;
    }
    node.claim = edit.is_owned ? owned : shared;
  };

  constexpr std::size_t kLead = 32;
  for (std::size_t first = 0, end = 0, fetched = 0; first < edits.size(); first = end) {
    while (!edits[end++].is_last) {
    }
    for (; fetched < std::min(end + kLead, edits.size()); ++fetched) {
      kernels::prefetch(&tree[edits[fetched].vertex]);
    }
    const std::span<const Edit> move = edits.subspan(first, end - first);
    if (std::ranges::all_of(move, fits)) std::ranges::for_each(move, apply);
  }
}

}  // namespace orbweave::search
