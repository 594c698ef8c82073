#include "steiner/exact/dreyfus_wagner.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <functional>
#include <limits>
#include <queue>
#include <utility>

#include "kernels/ratio_scan.hpp"

namespace orbweave::steiner {
namespace {

using kernels::kInfinity;

// A branch that only ties with its replacement must stay, even if rounding has parted the two.
constexpr Weight kAboveRounding = 1 + 1e-6;

std::size_t first_of(std::uint32_t set) {
  return static_cast<std::size_t>(std::countr_zero(set));
}

// Calls `visit(one, other)` once for each way to cut a set into two that are not empty.
template <typename Visit>
void for_each_split(std::uint32_t set, const Visit& visit) {
  const std::uint32_t rest = set & (set - 1);
  for (std::uint32_t part = rest; part != 0; part = (part - 1) & rest) visit(part, set ^ part);
}

// The next larger number with as many bits set.
std::uint64_t next_of_same_size(std::uint64_t set) {
  const std::uint64_t carried = set + (set & -set);
  return carried | (set ^ carried) >> (std::countr_zero(set) + 2);
}

}  // namespace

// Dijkstra's algorithm from given starting costs, below a ceiling that may fall as it runs.
class DreyfusWagner::Search {
 public:
  Search(const DreyfusWagner& table, std::vector<Weight> costs)
      : table_(table),
        ceiling_(table.upper_bound_),
        costs_(std::move(costs)),
        parents_(costs_.size(), kNoVertex) {}

  void lower_ceiling(Weight ceiling) { ceiling_ = std::min(ceiling_, ceiling); }
  [[nodiscard]] std::vector<Vertex> take_parents() { return std::move(parents_); }

  // `settle(v, cost)` hears of vertices in order of cost, and says whether to go on from there.
  template <typename Settle>
  void run(const Settle& settle) {
    constexpr std::size_t kPopsPerLook = 1 << 12;
    Heap heap(std::greater<>(), starts());
    for (std::size_t pops = 1; !heap.empty() && heap.top().first <= ceiling_; ++pops) {
      if (pops % kPopsPerLook == 0 && table_.problem_.context.monitor.stop_reason()) return;
      const auto [cost, v] = heap.top();
      heap.pop();
      if (cost == costs_[v] && settle(v, cost)) relax_arcs(v, heap);
    }
  }

 private:
  using Entry = std::pair<Weight, Vertex>;
  using Heap = std::priority_queue<Entry, std::vector<Entry>, std::greater<>>;

  [[nodiscard]] std::vector<Entry> starts() const {
    std::vector<Entry> entries;
    for (Vertex v = 0; v < costs_.size(); ++v) {
      if (costs_[v] <= ceiling_) entries.emplace_back(costs_[v], v);
    }
    return entries;
  }

  void relax_arcs(Vertex tail, Heap& heap) {
    const Csr& csr = table_.problem_.graph.csr();
    const Weight through = costs_[tail] + table_.weights_[tail];
    for (ArcIndex arc = csr.offsets[tail]; arc < csr.offsets[tail + 1]; ++arc) {
      const Vertex head = csr.heads[arc];
      const Weight cost = through + csr.edge_weights[arc];
      if (cost > ceiling_ || cost >= costs_[head]) continue;
      costs_[head] = cost;
      parents_[head] = tail;
      heap.emplace(cost, head);
    }
  }

  const DreyfusWagner& table_;
  Weight ceiling_;
  std::vector<Weight> costs_;
  std::vector<Vertex> parents_;
};

DreyfusWagner::Estimate DreyfusWagner::worst_case(const Csr& graph, std::size_t terminal_count) {
  constexpr double kStepsPerHeapStep = 8;  // Its branches and loads are hard to foresee.
  constexpr double kBytesPerBranch = sizeof(Weight) + 2 * sizeof(Vertex);
  const auto terminals = static_cast<double>(terminal_count);
  const auto vertices = static_cast<double>(graph.vertex_weights.size());
  const auto arcs = static_cast<double>(graph.heads.size());
  const double rows = std::exp2(terminals - 1);
  const double splits = std::pow(3, terminals - 1) / 2;
  const double search = kStepsPerHeapStep * (arcs + vertices * std::log2(vertices + 1));
  return {.steps = splits * vertices + (rows + terminals) * search,
          .bytes = rows * (sizeof(Row) + vertices * kBytesPerBranch) +
                   terminals * vertices * sizeof(Weight)};
}

DreyfusWagner::DreyfusWagner(const Problem& problem, std::span<const Group> groups,
                             Weight upper_bound)
    : problem_(problem),
      terminals_{groups, problem.terminals},
      upper_bound_(upper_bound),
      all_but_root_((Subset{1} << (terminals_.size() - 1)) - 1),
      weights_(problem.graph.csr().vertex_weights.begin(),
               problem.graph.csr().vertex_weights.end()),
      distances_(weights_.size() * terminals_.size(), kInfinity),
      rows_(std::size_t{all_but_root_} + 1) {
  for (const Vertex terminal : problem.terminals) weights_[terminal] = 0;
}

std::optional<Status> DreyfusWagner::fill() {
  constexpr std::size_t kRowsPerReport = 1 << 12;
  runtime::Monitor& monitor = problem_.context.monitor;
  // A task that sees a stop leaves its work undone. A stop lasts, so the next poll sees it too.
  const auto run_tasks = [&](std::size_t count, const auto& task) {
    problem_.context.team.for_each(count, [&](std::size_t index) {
      if (!monitor.stop_reason()) task(index);
    });
    return monitor.poll();
  };

  constexpr std::string_view kPhase = "searching for the optimum";
  monitor.set_progress(kPhase, 0);
  std::optional<Status> stop =
      run_tasks(terminals_.size(), [&](std::size_t terminal) { measure_from(terminal); });

  std::vector<Subset> batch;
  std::size_t filled = 0;
  for (std::uint64_t first = 1; first <= all_but_root_; first = 2 * first + 1) {
    for (std::uint64_t next = first; next <= all_but_root_ && !stop;) {
      batch.clear();
      for (; next <= all_but_root_ && batch.size() < kRowsPerReport;
           next = next_of_same_size(next)) {
        batch.push_back(static_cast<Subset>(next));
      }
      filled += batch.size();
      monitor.set_progress(kPhase, static_cast<double>(filled) / all_but_root_);
      stop = run_tasks(batch.size(), [&](std::size_t i) { rows_[batch[i]] = make_row(batch[i]); });
    }
  }
  return stop;
}

void DreyfusWagner::measure_from(std::size_t terminal) {
  Search(*this, costs_at(terminal)).run([&](Vertex v, Weight cost) {
    distances_[v * terminals_.size() + terminal] = cost;
    return true;
  });
}

// 0 where the terminal is reached, and infinite elsewhere.
std::vector<Weight> DreyfusWagner::costs_at(std::size_t terminal) const {
  std::vector<Weight> costs(weights_.size(), kInfinity);
  for (const Vertex v : terminals_[terminal]) costs[v] = 0;
  return costs;
}

DreyfusWagner::Range DreyfusWagner::distances_outside(Subset subset, Vertex v) const {
  const std::size_t count = terminals_.size();
  const std::span<const Weight> distances = std::span(distances_).subspan(v * count, count);
  Range range{kInfinity, 0};
  for (Subset outside = (2 * all_but_root_ + 1) ^ subset; outside != 0; outside &= outside - 1) {
    const std::size_t terminal = first_of(outside);
    if (!terminals_.is_group(terminal))
      range.nearest = std::min(range.nearest, distances[terminal]);
    range.farthest = std::max(range.farthest, distances[terminal]);
  }
  return range;
}

// For each vertex, the cheapest branch that forks or ends there. Empty if no split has two rows.
std::vector<Weight> DreyfusWagner::fork_costs(Subset subset) const {
  std::vector<Weight> costs;
  if (std::has_single_bit(subset)) costs = costs_at(first_of(subset));
  for_each_split(subset, [&](Subset one, Subset other) {
    const Row& a = rows_[one];
    const Row& b = rows_[other];
    if (a.kept.empty() || b.kept.empty()) return;
    if (costs.empty()) costs.assign(weights_.size(), kInfinity);
    for (const Vertex v : a.kept.size() < b.kept.size() ? a.kept : b.kept) {
      costs[v] = std::min(costs[v], a.cost[v] + b.cost[v]);
    }
  });
  return costs;
}

DreyfusWagner::Row DreyfusWagner::make_row(Subset subset) const {
  std::vector<Weight> costs = fork_costs(subset);
  if (costs.empty()) return {};

  Weight way_out = kInfinity;  // The shortest path from a terminal inside to one outside.
  for (Subset inside = subset; inside != 0; inside &= inside - 1) {
    const std::size_t terminal = first_of(inside);
    if (terminals_.is_group(terminal)) continue;
    way_out = std::min(way_out, distances_outside(subset, terminals_[terminal].front()).nearest);
  }

  Row row;
  Search search(*this, std::move(costs));
  search.run([&](Vertex v, Weight cost) {
    const auto [nearest, farthest] = distances_outside(subset, v);
    const Weight paid = cost + weights_[v];
    search.lower_ceiling((paid + std::min(nearest, way_out)) * kAboveRounding);
    if (paid + farthest >= upper_bound_) return false;
    if (row.cost.empty()) row.cost.assign(weights_.size(), kInfinity);
    row.cost[v] = cost;
    row.kept.push_back(v);
    return true;
  });
  if (row.kept.empty()) return {};
  row.kept.shrink_to_fit();
  row.parent = search.take_parents();
  return row;
}

std::optional<Subgraph> DreyfusWagner::best() const {
  const auto cost = [&](Subset subset, Vertex v) {
    return rows_[subset].kept.empty() ? kInfinity : rows_[subset].cost[v];
  };
  const auto paid = [&](Vertex v) { return cost(all_but_root_, v) + weights_[v]; };
  const Vertex root = std::ranges::min(terminals_[terminals_.size() - 1], {}, paid);
  if (cost(all_but_root_, root) == kInfinity) return std::nullopt;

  Subgraph found{.vertices = {root}};
  std::vector<std::pair<Subset, Vertex>> branches{{all_but_root_, root}};
  while (!branches.empty()) {
    const Subset subset = branches.back().first;
    Vertex v = branches.back().second;
    branches.pop_back();
    for (Vertex u = rows_[subset].parent[v]; u != kNoVertex; v = u, u = rows_[subset].parent[v]) {
      found.vertices.push_back(u);
      found.edges.push_back(edge_between(problem_.graph, u, v));
    }
    Subset part = 0;
    for_each_split(subset, [&](Subset one, Subset other) {
      if (cost(one, v) + cost(other, v) == cost(subset, v)) part = one;
    });
    if (part != 0) branches.insert(branches.end(), {{part, v}, {subset ^ part, v}});
  }
  std::ranges::sort(found.vertices);
  found.vertices.erase(std::ranges::unique(found.vertices).begin(), found.vertices.end());
  return found;
}

}  // namespace orbweave::steiner
