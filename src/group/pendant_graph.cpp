#include "group/pendant_graph.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

#include "group/trimmer.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"
#include "kernels/rows.hpp"
#include "kernels/vertex_numbers.hpp"
#include "runtime/slices.hpp"
#include "steiner/construct/mehlhorn.hpp"

namespace orbweave::group {
namespace {

// Dijkstra's algorithm from one member of a group, in memory that follows what it reaches.
class SpreadSearch {
 public:
  explicit SpreadSearch(const Instance& instance)
      : graph_(instance.view()), reaches_(graph_.vertex_count()) {}

  // No path between two members need be longer, without their own weights. It is infinite if some
  // member is beyond the radius, or beyond the steps.
  Weight spread_of(const Group& group, Weight radius, Steps most_steps, WorkBudget& budget) {
    const Vertex centre = group[group.size() / 2];
    reaches_.clear();
    heap_.clear();
    lower(centre, 0);
    std::size_t found = 0;
    Weight last = 0;
    for (const Steps end = budget.spent() + most_steps; !heap_.empty();) {
      const auto [reach, v] = heap_.pop();
      if (reach > radius || budget.stopped()) break;
      if (reach != *reaches_.find(v)) continue;
      if (graph_.is_terminal(v) && std::ranges::binary_search(group, v)) {
        // The two farthest members are joined through the centre.
        if (++found == group.size())
          return found == 2 ? reach : last + graph_.weight(centre) + reach;
        last = reach;
      }
      budget.spend(graph_.degree(v) + steiner::kHeapSteps);
      if (budget.spent() > end) break;
      const Weight leaving = v == centre ? 0 : reach + graph_.weight(v);
      graph_.for_each_arc(v, [&](Vertex u, Weight edge) { lower(u, leaving + edge); });
    }
    return kernels::kInfinity;
  }

 private:
  void lower(Vertex v, Weight reach) {
    Weight& known = reaches_.find_or_insert(v, kernels::kInfinity);
    if (reach < known) heap_.push(known = reach, v);
  }

  steiner::SteinerView graph_;
  kernels::VertexMap<Weight> reaches_;  // Without the weights of the centre and the vertex itself.
  kernels::MinHeap<Weight> heap_;
};

}  // namespace

// In each round, the groups that are still open share a few passes over the graph. The rounds go on
// while each closes half of them.
std::vector<Weight> low_tolls(const Instance& instance, Weight cost, WorkBudget& budget) {
  constexpr Steps kStepsPerItem = 6;
  constexpr Steps kExtraSteps = 4'000'000;
  constexpr Steps kStepsPerMember = 64;
  constexpr Steps kMostShare = 500'000;  // No group may hold up the team for long.
  const std::span<const Group> groups = instance.terminal_sets().groups;
  const Steps steps = kExtraSteps + kStepsPerItem * instance.graph().size();
  std::vector<Weight> tolls(groups.size(), kernels::kInfinity);
  std::vector<std::size_t> open(groups.size());
  std::iota(open.begin(), open.end(), std::size_t{0});
  while (!open.empty()) {
    const Steps share = std::min(kMostShare, steps / open.size());
    runtime::Slices(budget, open.size(), share * open.size())
        .for_each(budget, [&](const runtime::Slice& slice, WorkBudget& own) {
          SpreadSearch search(instance);
          for (Vertex place = slice.begin; place < slice.end; ++place) {
            const Group& group = groups[open[place]];
            tolls[open[place]] =
                search.spread_of(group, cost, share + kStepsPerMember * group.size(), own);
          }
        });
    const std::size_t closed =
        std::erase_if(open, [&](std::size_t index) { return tolls[index] < kernels::kInfinity; });
    if (closed < open.size() || share == kMostShare) break;
  }
  for (Weight& toll : tolls) toll = std::min(toll, prohibitive_toll(cost));
  return tolls;
}

// The solver adds up a few trees or paths at most, and compares the sum with a tree's cost.
bool has_exact_sums(const Instance& instance, std::span<const Weight> tolls, Weight cost) {
  return tolls.empty() || !instance.tolerance().is_integral() ||
         std::accumulate(tolls.begin(), tolls.end(), cost) <= kMaxTotalWeight / 8;
}

PendantGraph::PendantGraph(const Instance& instance, Weight cost, WorkBudget& budget)
    : PendantGraph(instance,
                   std::vector(instance.terminal_sets().groups.size(), prohibitive_toll(cost)),
                   budget) {}

PendantGraph::PendantGraph(const Instance& instance, std::span<const Weight> tolls,
                           WorkBudget& budget)
    : instance_(instance),
      terminals_(instance.terminals().begin(), instance.terminals().end()),
      tolls_(std::accumulate(tolls.begin(), tolls.end(), Weight{0})) {
  const kernels::Team& team = budget.team();
  const Csr& rows = instance.graph().csr();
  const std::span<const Group> groups = instance.terminal_sets().groups;
  const Vertex count = instance.graph().vertex_count();
  const std::size_t plain_count = terminals_.size();
  for (const Vertex v : terminals_) plain_cost_ += rows.vertex_weights[v];
  for (Vertex pendant = 0; pendant < groups.size(); ++pendant)
    terminals_.push_back(count + pendant);
  const std::size_t size = count + groups.size();
  terminal_flags_ = kernels::flags_of(team, size, terminals_);

  const auto groups_at = [&](Vertex v) {
    return terminal_flags_[v] != 0 ? std::span<const std::uint32_t>() : instance.groups_at(v);
  };
  rows_.offsets = kernels::tabulate<ArcIndex>(team, size + 1, [&](std::size_t index) {
    const auto v = static_cast<Vertex>(index);
    if (v < count) return kernels::degree(rows, v) + groups_at(v).size();
    return v < size ? groups[v - count].size() : 0;
  });
  const ArcIndex arcs = kernels::exclusive_scan(team, std::span(rows_.offsets));
  budget.expect_allocation((sizeof(Vertex) + sizeof(Weight)) * (arcs + size));
  budget.spend(arcs + size);
  rows_.heads.resize(arcs);
  rows_.edge_weights.resize(arcs);
  rows_.vertex_weights.resize(size);
  kernels::for_rows(team, rows_.offsets, [&](Vertex v) {
    auto add_arc = [&, next = rows_.offsets[v]](std::size_t head, Weight weight) mutable {
      rows_.heads[next] = static_cast<Vertex>(head);
      rows_.edge_weights[next++] = weight;
    };
    rows_.vertex_weights[v] = terminal_flags_[v] != 0 ? 0 : rows.vertex_weights[v];
    if (v >= count) {
      for (const Vertex member : groups[v - count]) add_arc(member, tolls[v - count]);
      return;
    }
    for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc)
      add_arc(rows.heads[arc], rows.edge_weights[arc]);
    for (const std::uint32_t group : groups_at(v))
      add_arc(count + group - plain_count, tolls[group - plain_count]);
  });
}

bool PendantGraph::proves_optimal(Weight cost) const noexcept {
  constexpr double kMostShareOfCost = 1e-9;
  constexpr double kMostMargins = 64;
  return bound_error(cost) <=
         std::max(kMostShareOfCost * cost, kMostMargins * instance_.tolerance().margin(cost));
}

Solution PendantGraph::attach(const Solution& tree) const {
  return {united(tree.items, terminals_), tree.cost - fixed_cost()};
}

std::span<const Vertex> PendantGraph::detach(const Solution& tree) const {
  return {tree.items.begin(),
          std::ranges::lower_bound(tree.items, instance_.graph().vertex_count())};
}

// The spanning tree of the vertices' distances is no costlier than their edges and the crossings.
Solution PendantGraph::lift(const Solution& tree, WorkBudget& budget) const {
  const std::span<const Vertex> vertices = detach(tree);
  Trimmer trimmer(instance_, budget.team());
  Solution lifted = trimmer.trim(vertices, budget);
  if (lifted.cost <=
      tree.cost + fixed_cost() + instance_.tolerance().margin(tree.cost + plain_cost_))
    return lifted;
  runtime::Context context = budget.context().under(budget.context().monitor.without_stops());
  budget.spend(steiner::kHeapSteps * instance_.graph().size());
  return trimmer.trim(steiner::mehlhorn({instance_.graph(), vertices, context}).answer.vertices,
                      budget);
}

}  // namespace orbweave::group
