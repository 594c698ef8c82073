#include "domination/reduce/contraction.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "kernels/groups.hpp"
#include "kernels/link_components.hpp"

namespace orbweave::domination {
namespace {

class Contraction {
 public:
  Contraction(const DominationView& view, const kernels::Team& team) : view_(view), team_(team) {
    group_forced_vertices();
    choose_anchors();
  }

  ContractedInstance run() && {
    number_vertices();
    const std::size_t count = built_.sources.size();
    OwnedInstance& instance = built_.instance;
    instance.roles = kernels::tabulate<Role>(
        team_, count, [&](std::size_t v) { return view_.roles[built_.sources[v]]; });
    instance.rows.vertex_weights = kernels::tabulate<Weight>(
        team_, count, [&](std::size_t v) { return view_.weight(built_.sources[v]); });
    build_rows();
    return std::move(built_);
  }

 private:
  struct Arc {
    Vertex tail;
    Vertex head;
  };

  [[nodiscard]] bool is_forced(Vertex v) const { return view_.roles[v].forced; }

  void group_forced_vertices() {
    kernels::SharedSets sets = kernels::components_of(
        team_, view_.rows, [&](Vertex v, Vertex u) { return is_forced(v) && is_forced(u); });
    group_of_ = kernels::tabulate<Vertex>(team_, view_.vertex_count(), [&](std::size_t v) {
      return sets.find(static_cast<Vertex>(v));
    });
  }

  // Each vertex adjacent to forced ones notes the largest group of them.
  void choose_anchors() {
    const Vertex size = view_.vertex_count();
    kernels::Groups groups;
    groups.assign(team_, size, size,
                  [&](Vertex v) { return is_forced(v) ? group_of_[v] : kNoVertex; });
    anchors_.resize(size);
    kernels::for_rows(team_, view_.rows.offsets, [&](Vertex v) {
      Vertex& anchor = anchors_[v] = kNoVertex;
      if (is_forced(v)) return;
      for (const Vertex u : view_.neighbours(v)) {
        if (is_forced(u) &&
            (anchor == kNoVertex || groups[group_of_[u]].size() > groups[anchor].size()))
          anchor = group_of_[u];
      }
    });
  }

  [[nodiscard]] bool keeps(Vertex u, Vertex v) const {
    const Role a = view_.roles[u];
    const Role b = view_.roles[v];
    if ((a.candidate && b.target) || (a.target && b.candidate)) return true;
    return a.candidate && b.candidate && (anchors_[u] == kNoVertex || anchors_[u] != anchors_[v]);
  }

  // Numbers the groups that kept edges join to the targets and the forced vertices.
  void number_vertices() {
    kernels::SharedSets joined =
        kernels::components_of(team_, view_.rows, [&](Vertex v, Vertex u) { return keeps(v, u); });
    const auto first =
        std::ranges::find_if(view_.roles, [](Role role) { return role.target || role.forced; });
    const Vertex kept = joined.find(static_cast<Vertex>(first - view_.roles.begin()));
    built_.sources = kernels::indices_where<Vertex, kernels::PageVector<Vertex>>(
        team_, view_.vertex_count(),
        [&](Vertex v) { return group_of_[v] == v && joined.find(v) == kept; });
    numbers_ = kernels::filled(team_, view_.vertex_count(), kNoVertex);
    kernels::for_indices(team_, built_.sources.size(), [&](std::size_t number) {
      numbers_[built_.sources[number]] = static_cast<Vertex>(number);
    });
  }

  // Calls `body(block, number, row)` for each new vertex that is not forced.
  template <typename Body>
  void for_free_rows(const kernels::RowBlocks& blocks, const Body& body) const {
    team_.for_each(blocks.count(), [&](std::size_t block) {
      std::vector<Vertex> row;
      for (Vertex v = blocks.begin(block), end = blocks.begin(block + 1); v < end; ++v) {
        if (numbers_[v] == kNoVertex || is_forced(v)) continue;
        row.clear();
        for (const Vertex u : view_.neighbours(v)) {
          if (keeps(u, v)) row.push_back(numbers_[group_of_[u]]);
        }
        if (!std::ranges::is_sorted(row)) std::ranges::sort(row);
        row.erase(std::unique(row.begin(), row.end()), row.end());
        body(block, numbers_[v], row);
      }
    });
  }

  // A forced group may hold most of the graph, which is too much for one task. But its neighbours
  // are not forced, so its row can be gathered from theirs.
  void build_rows() {
    graph::OwnedCsr& rows = built_.instance.rows;
    const std::span<const Role> roles = built_.instance.roles;
    const kernels::RowBlocks blocks(view_.rows.offsets);
    rows.offsets = kernels::filled<ArcIndex>(team_, roles.size() + 1, 0);
    std::vector<std::vector<Arc>> parts(blocks.count());
    for_free_rows(blocks, [&](std::size_t block, Vertex v, const std::vector<Vertex>& row) {
      rows.offsets[v] = row.size();
      for (const Vertex u : row) {
        if (roles[u].forced) parts[block].push_back({u, v});
      }
    });
    const auto arcs = kernels::concatenate<kernels::PageVector<Arc>>(team_, std::move(parts));
    kernels::Groups by_tail;
    by_tail.assign(team_, arcs.size(), roles.size(),
                   [&](std::uint32_t arc) { return arcs[arc].tail; });
    kernels::for_indices(team_, roles.size(),
                         [&](std::size_t v) { rows.offsets[v] += by_tail[v].size(); });

    rows.heads.resize(kernels::exclusive_scan(team_, std::span(rows.offsets)));
    for_free_rows(blocks, [&](std::size_t /*block*/, Vertex v, const std::vector<Vertex>& row) {
      std::ranges::copy(row, rows.heads.data() + rows.offsets[v]);
    });
    const std::span<const std::uint32_t> sorted = by_tail.range(0, roles.size());
    kernels::for_indices(team_, sorted.size(), [&](std::size_t index) {
      const Arc arc = arcs[sorted[index]];
      rows.heads[rows.offsets[arc.tail] + index - by_tail.range(0, arc.tail).size()] = arc.head;
    });
  }

  const DominationView& view_;
  const kernels::Team& team_;
  kernels::PageVector<Vertex> group_of_;  // Its lowest vertex.
  kernels::PageVector<Vertex> anchors_;
  kernels::PageVector<Vertex> numbers_;  // By group.
  ContractedInstance built_;
};

}  // namespace

ContractedInstance contract(const DominationView& view, const kernels::Team& team) {
  return Contraction(view, team).run();
}

}  // namespace orbweave::domination
