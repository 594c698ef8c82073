#include "prize/exact/cut_program.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "prize/pruning.hpp"

namespace orbweave::prize {

CutProgram::CutProgram(const ReducedProblem& problem, Vertex root, Weight ceiling)
    : problem_(problem),
      graph_(problem.graph()),
      root_(root),
      entry_cost_(root == kNoVertex ? ceiling : 0),
      sinks_(graph_.vertex_count()) {
  const Vertex count = graph_.vertex_count();
  std::iota(sinks_.begin(), sinks_.end(), Vertex{0});
  const std::vector<Vertex> leaves = possible_leaves(graph_, kernels::kOneThread);
  paid_in_advance_ = prizes_left_out(graph_, leaves, kernels::kOneThread);
  for (const Vertex v : leaves) {
    if (!graph_.is_required(v)) {
      sinks_[v] = count + static_cast<Vertex>(optional_.size());
      optional_.push_back(v);
    }
    terminals_.push_back(sinks_[v]);
  }
  const Vertex last_sink = count + static_cast<Vertex>(optional_.size());
  const Vertex source = root != kNoVertex ? root : last_sink + 1;

  for (Vertex v = 0; v < count; ++v) {
    const bool has_sink = sinks_[v] != v;
    const Weight own =
        graph_.weight(v) - (has_sink || graph_.is_required(v) ? 0 : graph_.prizes[v]);
    graph_.for_each_arc(v, [&](Vertex u, Weight edge) { rows_.add_arc(u, edge + own); });
    if (root == kNoVertex && has_sink) rows_.add_arc(source, entry_cost_);
    rows_.end_row();
  }
  for (const Vertex v : optional_) {
    rows_.add_arc(source, graph_.prizes[v]);
    rows_.add_arc(v, 0);
    rows_.end_row();
  }
  if (root == kNoVertex) {
    for (const Vertex v : optional_) rows_.add_arc(v, 0);
    rows_.end_row();
    rows_.end_row();
    terminals_.insert(terminals_.end(), {last_sink, source});
  }
  relaxation_.emplace(bound::ArborescenceProblem({rows_.offsets, rows_.heads}, source, terminals_),
                      std::vector(rows_.edge_weights.begin(), rows_.edge_weights.end()),
                      ceiling + entry_cost_);
}

void CutProgram::add_priced_sets(const bound::VertexSets& sets, WorkBudget& budget) {
  bound::VertexSets cuts;
  for (std::size_t index = 0; index < sets.count(); ++index) {
    const auto leaf = std::ranges::find_if(
        sets[index], [&](Vertex v) { return sinks_[v] != v || graph_.is_required(v); });
    if (leaf == sets[index].end()) continue;
    if (sinks_[*leaf] != *leaf) cuts.add_member(sinks_[*leaf]);
    cuts.add(sets[index]);
  }
  for (const Vertex v : optional_) cuts.add({&sinks_[v], 1});
  if (root_ == kNoVertex) {
    // All vertices with the last sink: the cut that has only the entries.
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) cuts.add_member(v);
    cuts.add_member(graph_.vertex_count() + static_cast<Vertex>(optional_.size()));
    cuts.end_set();
  }
  relaxation_->add_cuts(cuts, budget);
}

Vertex CutProgram::name_of(Vertex node) const {
  const Vertex count = graph_.vertex_count();
  if (node < count) return 2 * problem_.origin(node);
  return node - count < optional_.size() ? 2 * problem_.origin(optional_[node - count]) + 1
                                         : kNoVertex;
}

void CutProgram::add_cuts(const bound::VertexSets& named, WorkBudget& budget) {
  const auto node_of = [&](Vertex name) {
    const Vertex v = problem_.vertex_named(name / 2);
    if (v == kNoVertex || name % 2 == 0) return v;
    return sinks_[v] != v ? sinks_[v] : kNoVertex;
  };
  budget.spend(4 * named.member_count());
  relaxation_->add_cuts(named.renumbered(node_of), budget);
  add_priced_sets({}, budget);
}

bound::VertexSets CutProgram::tight_cuts() const {
  return relaxation_->tight_sets().renumbered([&](Vertex node) { return name_of(node); });
}

void CutProgram::exclude(const ReducedCostTests& tests) {
  std::vector<bound::CutRelaxation::Arc> excluded;
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    for (std::size_t place = 0; place < graph_.degree(v); ++place) {
      if (!tests.admits(graph_.rows.offsets[v] + place))
        excluded.push_back(static_cast<bound::CutRelaxation::Arc>(rows_.offsets[v] + place));
    }
  }
  relaxation_->exclude(excluded);
}

bound::DualBound CutProgram::dual_bound(WorkBudget& budget) const {
  bound::DualBound dual = relaxation_->dual_bound(budget);
  const std::span<const ArcIndex> offsets = graph_.rows.offsets;
  const ArcIndex arcs = offsets.back();
  kernels::PageVector<bound::Units> costs(bound::prize_slot(arcs, graph_.vertex_count()));
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    const bound::Units* row = dual.reduced_costs.data() + rows_.offsets[v];
    std::copy_n(row, graph_.degree(v), costs.data() + offsets[v]);
    costs[bound::prize_slot(arcs, v)] =
        sinks_[v] != v ? dual.reduced_costs[rows_.offsets[sinks_[v]]] : 0;
    costs[bound::entry_slot(arcs, v)] =
        root_ == kNoVertex && sinks_[v] != v ? row[graph_.degree(v)] : bound::kNoEntry;
  }
  return {root_, dual.scale,
          dual.bound + dual.scale.to_units(paid_in_advance_) - dual.scale.to_units(entry_cost_),
          std::move(costs)};
}

std::vector<double> CutProgram::values() const {
  std::vector<double> of_arcs(graph_.rows.heads.size());
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    std::copy_n(relaxation_->values().data() + rows_.offsets[v], graph_.degree(v),
                of_arcs.data() + graph_.rows.offsets[v]);
  }
  return of_arcs;
}

}  // namespace orbweave::prize
