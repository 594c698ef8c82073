#include "steiner/search/voronoi_diagram.hpp"

#include <atomic>
#include <utility>

#include "runtime/slices.hpp"

namespace orbweave::steiner {

bool VoronoiDiagram::assign(const SteinerView& graph, const SpannedTree& tree, Weight radius,
                            WorkBudget& budget) {
  const bool is_shared = budget.tasks_for(graph.size()) > 1;
  if (is_shared) start_from(tree, budget.team());
  if (!is_shared || !spread_in_rounds(graph, radius, budget)) {
    start_from(tree, budget.team());
    spread_in_order(graph, tree, radius, budget);
  }
  members_.assign(budget.team(), labels_.size(), tree.size(),
                  [&](Vertex v) { return labels_[v].base; });
  budget.spend(labels_.size());
  return !budget.stopped();
}

void VoronoiDiagram::start_from(const SpannedTree& tree, const kernels::Team& team) {
  kernels::for_indices(team, labels_.size(), [&](std::size_t v) { labels_[v] = {}; });
  kernels::for_indices(team, tree.size(), [&](std::size_t index) {
    const auto node = static_cast<Node>(index);
    labels_[tree[node].vertex] = {0, kNoVertex, node};
  });
}

void VoronoiDiagram::spread_in_order(const SteinerView& graph, const SpannedTree& tree,
                                     Weight radius, WorkBudget& budget) {
  const auto scan = [&](Vertex v) {
    const Label from = labels_[v];
    budget.spend(graph.degree(v) + kHeapSteps);
    graph.for_each_arc(v, [&](Vertex u, Weight edge) {
      if (relax(graph, {v, u, edge}, from, radius, labels_[u])) heap_.push(labels_[u].distance, u);
    });
  };
  for (Node node = 0; node < tree.size(); ++node) scan(tree[node].vertex);
  while (!heap_.empty() && !budget.stopped()) {
    const auto [distance, v] = heap_.pop();
    if (distance == labels_[v].distance) scan(v);
  }
  heap_.clear();
}

// In a round, each vertex that is due works out its label from those of the round before. Where one
// changes, the neighbours that it may help are due in the next. The order of a list does not
// matter.
// At worst that takes O(n m), so it gives up after a few times the graph's size, and says false.
bool VoronoiDiagram::spread_in_rounds(const SteinerView& graph, Weight radius, WorkBudget& budget) {
  constexpr Steps kMostStepsPerItem = 16;
  const Steps limit = budget.spent() + kMostStepsPerItem * graph.size();
  std::vector<Vertex> due = kernels::indices_where<Vertex>(
      budget.team(), labels_.size(), [&](Vertex v) { return labels_[v].base == kNoNode; });
  using Change = std::pair<Vertex, Label>;
  std::vector<std::uint32_t> due_in(labels_.size());
  const std::size_t items_per_vertex = graph.size() / graph.vertex_count() + 1;
  for (std::uint32_t round = 1; !due.empty() && !budget.stopped(); ++round) {
    if (budget.spent() > limit) return false;
    const std::vector<Change> changes =
        runtime::Slices(budget, due.size(), items_per_vertex * due.size())
            .collect<Change>(budget, [&](const runtime::Slice& slice, WorkBudget& own,
                                         std::vector<Change>& out) {
              for (const Vertex v : std::span(due).subspan(slice.begin, slice.end - slice.begin)) {
                const Label& known = labels_[v];
                const Label offer = offer_to(graph, labels_, v, radius, own);
                if (offer.distance < known.distance) {
                  out.emplace_back(v, offer);
                } else if (known.parent != kNoVertex && labels_[known.parent].base != known.base) {
                  // The parent has come nearer by less than the sum can show.
                  out.emplace_back(v,
                                   Label{known.distance, known.parent, labels_[known.parent].base});
                }
              }
            });
    kernels::for_indices(budget.team(), changes.size(), [&](std::size_t index) {
      labels_[changes[index].first] = changes[index].second;
    });
    due = runtime::Slices(budget, changes.size(), items_per_vertex * changes.size())
              .collect<Vertex>(budget, [&](const runtime::Slice& slice, WorkBudget& own,
                                           std::vector<Vertex>& out) {
                for (const auto& [v, label] :
                     std::span(changes).subspan(slice.begin, slice.end - slice.begin)) {
                  own.spend(graph.degree(v));
                  graph.for_each_arc(v, [&, from = v, distance = label.distance](Vertex u,
                                                                                 Weight edge) {
                    const bool may_help = distance + edge + graph.weight(u) < labels_[u].distance ||
                                          labels_[u].parent == from;
                    if (may_help && std::atomic_ref(due_in[u]).exchange(
                                        round, std::memory_order_relaxed) != round)
                      out.push_back(u);
                  });
                }
              });
  }
  return true;
}

}  // namespace orbweave::steiner
