// A tree that a move takes apart and puts together again, with the groups that it touches. Its
// pieces are rooted trees. All changes since the last commit can be undone.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <span>
#include <utility>
#include <vector>

#include "group/trimmer.hpp"

namespace orbweave::group {

class UndoableForest {
 public:
  /// The instance and the work budget must outlive it.
  UndoableForest(const Instance& instance, const Solution& tree, WorkBudget& budget)
      : instance_(instance),
        budget_(budget),
        nodes_(instance.graph().vertex_count()),
        places_(nodes_.size()),
        touches_(instance.groups().size()) {
    Trimmer trimmer(instance);
    const steiner::SpannedTree& spanned = trimmer.span(tree, budget);
    set(spanned[0].vertex, {spanned[0].vertex});
    for (steiner::Node node = 1; node < spanned.size(); ++node)
      hang(spanned[node].vertex, spanned[spanned[node].parent].vertex, spanned[node].edge);
    commit();
  }

  /// In no order.
  [[nodiscard]] std::span<const Vertex> vertices() const noexcept { return vertices_; }
  [[nodiscard]] bool holds(Vertex v) const noexcept { return nodes_[v].parent != kNoVertex; }
  [[nodiscard]] bool touches(std::uint32_t group) const noexcept {
    return touches_[group].count > 0;
  }
  [[nodiscard]] int piece_count() const noexcept { return piece_count_; }
  /// Whether `v` is a leaf or alone, and other vertices touch all its groups.
  [[nodiscard]] bool is_spare_end(Vertex v) const {
    return holds(v) && nodes_[v].degree <= 1 &&
           std::ranges::all_of(instance_.groups_at(v),
                               [&](auto group) { return touches_[group].count > 1; });
  }

  /// These three are since the last commit or undo. A relieved vertex was the only one to touch
  /// some group, until another did.
  [[nodiscard]] Weight added_cost() const noexcept { return added_cost_; }
  [[nodiscard]] std::span<const std::uint32_t> lost_groups() const noexcept { return lost_; }
  [[nodiscard]] std::span<const Vertex> relieved() const noexcept { return relieved_; }

  [[nodiscard]] Vertex root_of(Vertex v) const {
    for (; nodes_[v].parent != v; v = nodes_[v].parent) budget_.spend(1);
    return v;
  }

  /// Calls `visit(u)` for each neighbour of `v` in the forest.
  template <typename Visit>
  void for_each_neighbour(Vertex v, const Visit& visit) const {
    budget_.spend(instance_.graph().neighbours(v).size());
    for (const Vertex u : instance_.graph().neighbours(v)) {
      if (nodes_[u].parent == v || nodes_[v].parent == u) visit(u);
    }
  }

  /// Deletes a vertex, and appends its neighbours to the list.
  void remove(Vertex v, std::vector<Vertex>& neighbours) {
    for_each_neighbour(v, [&](Vertex u) {
      const auto [parent, degree, edge] = nodes_[u];
      change(u, parent == v ? Links{u, degree - 1} : Links{parent, degree - 1, edge});
      neighbours.push_back(u);
    });
    change(v, {});
  }

  /// Makes `v`, which is new or lies in another piece, a child of `parent`.
  void hang(Vertex v, Vertex parent, Weight edge) {
    change(parent, {nodes_[parent].parent, nodes_[parent].degree + 1, nodes_[parent].edge});
    // The path from there to the root of its piece turns round.
    for (Vertex gain = 1;; gain = 0) {
      const Links old = nodes_[v];
      change(v, {parent, old.degree + gain, edge});
      if (old.parent == kNoVertex || old.parent == v) return;
      parent = std::exchange(v, old.parent);
      edge = old.edge;
    }
  }

  void commit() {
    log_.clear();
    lost_.clear();
    relieved_.clear();
    added_cost_ = 0;
  }

  void undo() {
    for (const auto& [v, links] : log_ | std::views::reverse) set(v, links);
    commit();
  }

 private:
  struct Links {
    Vertex parent = kNoVertex;  // A root is its own.
    Vertex degree = 0;
    Weight edge = 0;
  };

  struct Touches {
    Vertex count = 0;
    Vertex members = 0;  // Their exclusive or, which names the only one.
  };

  void change(Vertex v, const Links& links) {
    log_.emplace_back(v, nodes_[v]);
    set(v, links);
  }

  void set(Vertex v, const Links& links) {
    budget_.spend(2);
    const Links old = std::exchange(nodes_[v], links);
    added_cost_ += links.edge - old.edge;
    piece_count_ += int{links.parent == v} - int{old.parent == v};
    if (old.parent == kNoVertex) enter(v);
    if (links.parent == kNoVertex) leave(v);
  }

  void enter(Vertex v) {
    added_cost_ += instance_.graph().vertex_weight(v);
    places_[v] = static_cast<Vertex>(vertices_.size());
    vertices_.push_back(v);
    for (const std::uint32_t group : instance_.groups_at(v)) {
      if (touches_[group].count++ == 1) relieved_.push_back(touches_[group].members);
      touches_[group].members ^= v;
    }
  }

  void leave(Vertex v) {
    added_cost_ -= instance_.graph().vertex_weight(v);
    places_[vertices_.back()] = places_[v];
    vertices_[places_[v]] = vertices_.back();
    vertices_.pop_back();
    for (const std::uint32_t group : instance_.groups_at(v)) {
      if (--touches_[group].count == 0) lost_.push_back(group);
      touches_[group].members ^= v;
    }
  }

  const Instance& instance_;
  WorkBudget& budget_;
  std::vector<Links> nodes_;
  std::vector<Vertex> vertices_;
  std::vector<Vertex> places_;  // In `vertices_`.
  std::vector<Touches> touches_;
  int piece_count_ = 0;
  Weight added_cost_ = 0;
  std::vector<std::pair<Vertex, Links>> log_;
  std::vector<std::uint32_t> lost_;
  std::vector<Vertex> relieved_;
};

}  // namespace orbweave::group
