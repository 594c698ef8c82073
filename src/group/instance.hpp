// A group Steiner problem as the solver sees it. A member is a vertex of some group, and a tree
// touches a group if it holds a member of that. A solution is a connected set of vertices that
// touches every group, and its tree is their minimum spanning tree.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "graph/induced.hpp"
#include "kernels/flags.hpp"
#include "kernels/groups.hpp"
#include "solve/construction.hpp"
#include "steiner/terminal_sets.hpp"
#include "steiner/view.hpp"

namespace orbweave::group {

using runtime::Counter;
using runtime::Steps;
using runtime::Tolerance;
using runtime::WorkBudget;
using solve::Solution;
using solve::united;
using steiner::Group;

using Construction = solve::Construction<Solution>;

/// The graph may be disconnected, but some component touches every group.
class Instance {
 public:
  /// There is one group or more, and each ascends. A tree that touches a group also touches any
  /// that contains it, so those are dropped, as far as near-linear work finds them.
  Instance(const GraphView& graph, std::vector<Group> groups, const kernels::Team& team);

  [[nodiscard]] const GraphView& graph() const noexcept { return graph_; }
  /// The smallest come first.
  [[nodiscard]] std::span<const Group> groups() const noexcept { return groups_; }
  /// The vertices that are a group by themselves, in ascending order. They are the first groups,
  /// and lie in no other.
  [[nodiscard]] std::span<const Vertex> terminals() const noexcept { return terminals_; }
  /// The other groups, and those.
  [[nodiscard]] steiner::TerminalSets terminal_sets() const noexcept {
    return {groups().subspan(terminals_.size()), terminals_};
  }
  /// The numbers of the groups that hold `v`, in ascending order.
  [[nodiscard]] std::span<const std::uint32_t> groups_at(Vertex v) const { return groups_at_[v]; }
  [[nodiscard]] bool is_member(Vertex v) const noexcept { return member_flags_[v] != 0; }
  /// In ascending order.
  [[nodiscard]] std::vector<Vertex> members(const kernels::Team& team) const {
    return kernels::flagged(team, member_flags_);
  }

  /// The graph with every member flagged as a terminal, and `listed` as the list of those. All
  /// vertices keep their weights.
  [[nodiscard]] steiner::SteinerView view(std::span<const Vertex> listed = {}) const noexcept {
    return {graph_.csr(), listed, member_flags_};
  }
  [[nodiscard]] Tolerance tolerance() const noexcept {
    return {graph_.has_integer_weights(), 2 * std::size_t{graph_.vertex_count()}};
  }
  /// The member of the smallest group that weighs least. With one group, it is an optimal tree.
  [[nodiscard]] Solution lightest_root() const;

 private:
  void index_members(const kernels::Team& team);
  [[nodiscard]] bool drop_supersets(const kernels::Team& team);

  GraphView graph_;
  std::vector<Group> groups_;
  std::vector<Vertex> terminals_;
  kernels::Groups groups_at_;
  kernels::Flags member_flags_;
};

/// The instance on some of the vertices, in time that follows those and the number of groups.
class Subinstance {
 public:
  /// `vertices` ascend, and hold a solution.
  Subinstance(const Instance& whole, std::vector<Vertex> vertices, const kernels::Team& team);

  [[nodiscard]] const Instance& instance() const noexcept { return instance_; }
  /// For a solution of the whole that lies within it.
  [[nodiscard]] Solution project(const Solution& solution) const {
    return {graph_.numbers_of(solution.items), solution.cost};
  }
  [[nodiscard]] Solution lift(Solution solution) const;

 private:
  graph::InducedGraph graph_;
  Instance instance_;
};

}  // namespace orbweave::group
