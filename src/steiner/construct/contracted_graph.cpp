#include "steiner/construct/contracted_graph.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <utility>

namespace orbweave::steiner {
namespace {

// Rows are filled this many at a time, so that the monitor has its turn.
constexpr std::size_t kRowsPerBatch = 256;

// The two ways on from the vertex where a branch forks.
struct Fork {
  Tips leg;
  Tips rest;
};

std::vector<Fork> forks_of(const Tips& tips) {
  const auto [a, b, c] = tips.trees;
  if (tips.size == 1) return {};
  if (tips.size == 2) return {{{{a}, 1}, {{b}, 1}}};
  return {{{{a}, 1}, {{b, c}, 2}}, {{{b}, 1}, {{a, c}, 2}}, {{{c}, 1}, {{a, b}, 2}}};
}

}  // namespace

ContractedGraph::ContractedGraph(const Problem& problem, std::vector<Group> groups,
                                 Neighbours neighbours)
    : problem_(&problem),
      neighbours_(neighbours),
      vertex_weights_(problem.graph.csr().vertex_weights.begin(),
                      problem.graph.csr().vertex_weights.end()),
      arc_weights_(problem.graph.csr().edge_weights.begin(),
                   problem.graph.csr().edge_weights.end()),
      in_forest_(problem.graph.vertex_count()),
      trees_(problem.graph.vertex_count()),
      groups_(std::move(groups)),
      roots_(problem.terminals.begin(), problem.terminals.end()) {
  for (const Vertex terminal : roots_) {
    vertex_weights_[terminal] = 0;
    in_forest_[terminal] = true;
  }
}

double ContractedGraph::steps_to_measure(const GraphView& graph, std::size_t tree_count,
                                         std::uint32_t most_tips) {
  constexpr double kStepsPerArc = 8;
  constexpr double kStepsPerVertex = 128;  // For its way through the heap.
  return BranchTable::row_count(tree_count, most_tips) *
         (kStepsPerVertex * graph.vertex_count() +
          kStepsPerArc * 2 * static_cast<double>(graph.edge_count()));
}

double ContractedGraph::bytes_to_measure(const GraphView& graph, std::size_t tree_count,
                                         std::uint32_t most_tips) {
  const std::size_t row_bytes = sizeof(Tips) + sizeof(Weight) * graph.vertex_count();
  return BranchTable::row_count(tree_count, most_tips) * static_cast<double>(row_bytes);
}

GraphView ContractedGraph::unpaid_graph() const {
  const Csr& csr = problem_->graph.csr();
  return GraphView({csr.offsets, csr.heads, arc_weights_, vertex_weights_});
}

Subgraph ContractedGraph::forest() const {
  Subgraph forest{.edges = edges_};
  for (Vertex v = 0; v < in_forest_.size(); ++v) {
    if (in_forest_[v]) forest.vertices.push_back(v);
  }
  return forest;
}

BranchTable ContractedGraph::measure(std::uint32_t most_tips, Weight reach) const {
  // All the vertices of a tree are one centre.
  std::vector<Weight> centre_weights = vertex_weights_;
  for (Vertex v = 0; v < in_forest_.size(); ++v) {
    if (in_forest_[v]) centre_weights[v] = kernels::kInfinity;
  }
  for (const Vertex root : roots_) centre_weights[root] = 0;

  BranchTable table(std::move(centre_weights), tree_count(), most_tips);
  std::size_t filled = 0;
  for (std::uint32_t size = 1; size <= most_tips; ++size) {
    const std::span<const Tips> tip_sets = table.tip_sets(size);
    while (filled < tip_sets.size()) {
      const std::size_t batch = std::min(kRowsPerBatch, tip_sets.size() - filled);
      problem_->context.team.for_each(batch, [&](std::size_t index) {
        fill_row(table, tip_sets[filled + index], reach, table.costs(filled + index), {});
      });
      filled += batch;
      problem_->context.monitor.work_or_throw(batch * arc_weights_.size());
    }
  }
  return table;
}

// `costs` start infinite. If there are `parents`, each vertex that is reached along an edge gets
// one.
void ContractedGraph::fill_row(const BranchTable& table, const Tips& tips, Weight reach,
                               std::span<Weight> costs, std::span<Vertex> parents) const {
  if (tips.size == 1) {
    for (const Vertex source : unjoined()[tips.trees[0]]) costs[source] = 0;
  }
  for (const Fork& fork : forks_of(tips)) {
    const std::span<const Weight> leg = table.costs(table.row_of(fork.leg));
    const std::span<const Weight> rest = table.costs(table.row_of(fork.rest));
    for (std::size_t v = 0; v < costs.size(); ++v) costs[v] = std::min(costs[v], leg[v] + rest[v]);
  }

  using Entry = std::pair<Weight, Vertex>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> heap;
  const Csr& csr = problem_->graph.csr();
  const auto relax_arcs = [&](Vertex from) {
    const Weight leaving = costs[from] + vertex_weights_[from];
    if (leaving > reach) return;
    for (ArcIndex arc = csr.offsets[from]; arc < csr.offsets[from + 1]; ++arc) {
      const Vertex to = csr.heads[arc];
      const Weight cost = leaving + arc_weights_[arc];
      if (cost >= costs[to] || cost > reach) continue;
      costs[to] = cost;
      if (!parents.empty()) parents[to] = from;
      heap.emplace(cost, to);
    }
  };
  // One pass spares the heap each vertex that is best left at its own fork.
  for (Vertex v = 0; v < costs.size(); ++v) relax_arcs(v);
  while (!heap.empty()) {
    const auto [cost, v] = heap.top();
    heap.pop();
    if (cost == costs[v]) relax_arcs(v);
  }
}

void ContractedGraph::contract(const BranchSpider& spider, const BranchTable& table) {
  std::vector<std::pair<Vertex, Tips>> untraced;
  untraced.reserve(spider.branches.size());
  for (const Branch& branch : spider.branches) untraced.emplace_back(spider.centre, branch.tips);

  Subgraph bought{.vertices = {spider.centre}};
  while (!untraced.empty()) {
    Vertex v = untraced.back().first;
    const Tips tips = untraced.back().second;
    untraced.pop_back();
    std::vector<Weight> costs(vertex_weights_.size(), kernels::kInfinity);
    std::vector<Vertex> parents(vertex_weights_.size(), kNoVertex);
    fill_row(table, tips, kernels::kInfinity, costs, parents);
    for (; parents[v] != kNoVertex; v = parents[v]) bought.edges.push_back({v, parents[v], 0});
    if (tips.size == 1) continue;

    const Fork fork = std::ranges::min(forks_of(tips), {}, [&](const Fork& way) {
      return table.costs(table.row_of(way.leg))[v] + table.costs(table.row_of(way.rest))[v];
    });
    untraced.emplace_back(v, fork.leg);
    untraced.emplace_back(v, fork.rest);
  }
  contract(bought);
}

void ContractedGraph::contract(const Subgraph& bought) {
  for (const Edge& edge : bought.edges) add_edge(edge.u, edge.v);
  for (const Vertex v : bought.vertices) add_vertex(v);
  if (neighbours_ == Neighbours::kMerge) merge_neighbours();

  // The old roots come first, so a tree that has terminals keeps its lowest.
  std::vector<Vertex> candidates = std::exchange(roots_, {});
  candidates.insert(candidates.end(), bought.vertices.begin(), bought.vertices.end());
  std::vector<bool> has_root(in_forest_.size());
  for (const Vertex root : candidates) {
    const Vertex tree = trees_.find(root);
    if (!has_root[tree]) roots_.push_back(root);
    has_root[tree] = true;
  }
  std::ranges::sort(roots_);

  std::erase_if(groups_, [&](const Group& group) {
    return std::ranges::any_of(group, [&](Vertex v) -> bool { return in_forest_[v]; });
  });
}

void ContractedGraph::add_vertex(Vertex v) {
  paid_ += std::exchange(vertex_weights_[v], 0);
  in_forest_[v] = true;
}

void ContractedGraph::add_edge(Vertex u, Vertex v) {
  if (!trees_.unite(u, v)) return;
  const Weight weight = std::exchange(arc_weights_[arc(u, v)], 0);
  arc_weights_[arc(v, u)] = 0;
  edges_.push_back({std::min(u, v), std::max(u, v), weight});
  paid_ += weight;
  add_vertex(u);
  add_vertex(v);
}

void ContractedGraph::merge_neighbours() {
  for (Vertex u = 0; u < in_forest_.size(); ++u) {
    if (!in_forest_[u]) continue;
    for (const Vertex v : problem_->graph.neighbours(u)) {
      if (in_forest_[v]) add_edge(u, v);
    }
  }
}

ArcIndex ContractedGraph::arc(Vertex from, Vertex to) const {
  const std::span<const Vertex> heads = problem_->graph.neighbours(from);
  return problem_->graph.csr().offsets[from] +
         static_cast<ArcIndex>(std::ranges::lower_bound(heads, to) - heads.begin());
}

}  // namespace orbweave::steiner
