#include "steiner/reduce/window.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>
#include <vector>

#include "kernels/disjoint_sets.hpp"
#include "kernels/distinct.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/ratio_scan.hpp"
#include "solve/renumbered.hpp"

namespace orbweave::steiner {
namespace {

// Vertices go by the order in which the search has met them, so the terminals come first.
class WindowSearch {
 public:
  explicit WindowSearch(const Problem& problem)
      : problem_(problem),
        terminal_count_(static_cast<Vertex>(problem.terminals.size())),
        cells_(terminal_count_),
        exits_(terminal_count_, kernels::kInfinity) {
    for (Vertex terminal = 0; terminal < terminal_count_; ++terminal) {
      numbers_.insert(problem.terminals[terminal]);
      labels_.push_back({.reach = 0, .cell = terminal, .is_in_tree = true});
      heap_.push(0, terminal);
    }
  }

  // In any order. There are none if it would take more steps than these.
  std::vector<Vertex> run(runtime::Steps most_until_joined, runtime::Steps most_in_all) && {
    while (cells_.set_count() > 1) {
      if (heap_.empty() || !settle_next(most_until_joined)) return {};
    }
    const Weight cost = build_first_tree();
    const Weight ceiling = cost + tolerance_of(problem_).margin(cost);
    for (const Weight radii = sum_of_radii(); 2 * frontier() + radii < ceiling;) {
      if (!settle_next(most_in_all)) return {};
    }

    std::vector<Vertex> vertices;
    const Weight radii = sum_of_radii();
    for (Vertex v = 0; v < labels_.size(); ++v) {
      const Label& label = labels_[v];
      if (label.is_in_tree ||
          (label.is_settled && label.distance() + label.reach + radii < ceiling))
        vertices.push_back(numbers_.vertex_at(v));
    }
    return vertices;
  }

 private:
  struct Label {
    Weight reach = kernels::kInfinity;  // d(v).
    Weight weight = 0;                  // None for a terminal.
    Weight edge = 0;                    // To its parent.
    Vertex parent = kNoVertex;
    Vertex cell = kNoVertex;
    bool is_settled = false;
    bool is_in_tree = false;

    [[nodiscard]] Weight distance() const noexcept { return reach + weight; }
  };

  // An edge between two cells.
  struct Bridge {
    Weight path;  // From one terminal to the other.
    Vertex u;
    Vertex v;
    Weight edge;

    friend auto operator<=>(const Bridge&, const Bridge&) = default;
  };

  // No vertex that is not settled is nearer.
  [[nodiscard]] Weight frontier() const noexcept {
    return heap_.empty() ? kernels::kInfinity : heap_.top().key;
  }

  // Says false if it must give up.
  bool settle_next(runtime::Steps most_steps) {
    constexpr runtime::Steps kStepsPerLook = 1 << 16;
    const Vertex v = heap_.pop().item;
    if (std::exchange(labels_[v].is_settled, true)) return true;
    const std::span<const Vertex> row = problem_.graph.neighbours(numbers_.vertex_at(v));
    const std::span<const Weight> edges = problem_.graph.edge_weights(numbers_.vertex_at(v));
    const runtime::Steps before = std::exchange(steps_, steps_ + 1 + row.size());
    if (steps_ > most_steps) return false;
    if (steps_ / kStepsPerLook != before / kStepsPerLook && problem_.context.monitor.stop_reason())
      return false;
    for (std::size_t place = 0; place < row.size(); ++place) {
      if (numbers_.insert(row[place]))
        labels_.push_back({.weight = problem_.graph.vertex_weight(row[place])});
      relax(v, numbers_.number_of(row[place]), edges[place]);
    }
    return true;
  }

  void relax(Vertex tail, Vertex head, Weight edge) {
    const Label& from = labels_[tail];
    Label& to = labels_[head];
    const Weight reach = from.distance() + edge;
    if (reach < to.reach) {
      to = {reach, to.weight, edge, tail, from.cell};
      heap_.push(reach, head);
    } else if (to.is_settled && to.cell != from.cell) {
      exits_[from.cell] = std::min(exits_[from.cell], reach);
      exits_[to.cell] = std::min(exits_[to.cell], to.distance() + edge);
      bridges_.push_back({reach + to.distance(), tail, head, edge});
      cells_.unite(from.cell, to.cell);
    }
  }

  // Mehlhorn's tree, among the bridges so far. Returns its cost.
  Weight build_first_tree() {
    std::ranges::sort(bridges_);
    cells_.reset(terminal_count_);
    Weight cost = 0;
    for (const Bridge& bridge : bridges_) {
      if (!cells_.unite(labels_[bridge.u].cell, labels_[bridge.v].cell)) continue;
      cost += bridge.edge;
      for (Vertex v : {bridge.u, bridge.v}) {
        for (; !std::exchange(labels_[v].is_in_tree, true); v = labels_[v].parent)
          cost += labels_[v].weight + labels_[v].edge;
      }
    }
    return cost;
  }

  // A way out that has not been seen leads past the frontier.
  [[nodiscard]] Weight sum_of_radii() const {
    if (problem_.demands != nullptr || terminal_count_ <= 2) return 0;
    std::vector<Weight> radii = exits_;
    for (Weight& radius : radii) radius = std::min(radius, frontier());
    std::ranges::sort(radii);
    return std::accumulate(radii.begin(), radii.end() - 2, Weight{0});
  }

  const Problem& problem_;
  Vertex terminal_count_;
  kernels::VertexNumbers numbers_;
  std::vector<Label> labels_;
  kernels::MinHeap<Weight> heap_;
  kernels::DisjointSets cells_;
  std::vector<Weight> exits_;  // For each cell, the cheapest way out so far.
  std::vector<Bridge> bridges_;
  runtime::Steps steps_ = 0;
};

}  // namespace

std::optional<graph::InducedGraph> window_of(const Problem& problem, const solve::Invocation& call,
                                             std::span<const Vertex> kept) {
  const runtime::Tuning::Windows& tuning = problem.context.tuning.windows;
  const auto steps_for = [&](double share) {
    return tuning.steps +
           static_cast<runtime::Steps>(share * static_cast<double>(problem.graph.size()));
  };
  const runtime::Steps most_until_joined = steps_for(tuning.share_until_joined);
  if (problem.graph.size() < tuning.least_size_of_graph || problem.terminals.empty() ||
      tuning.least_steps_per_terminal * problem.terminals.size() > most_until_joined)
    return std::nullopt;

  const runtime::PhaseScope phase(problem.context, runtime::Phase::kReduce);
  std::vector<Vertex> vertices =
      WindowSearch(problem).run(most_until_joined, steps_for(tuning.share));
  if (vertices.empty()) return std::nullopt;
  vertices.insert(vertices.end(), kept.begin(), kept.end());
  if (call.start != nullptr)
    vertices.insert(vertices.end(), call.start->vertices.begin(), call.start->vertices.end());
  kernels::keep_distinct(vertices);
  problem.context.recorder.count(runtime::Counter::kWindowVertices, vertices.size());
  return graph::InducedGraph(problem.graph, std::move(vertices));
}

Result solve_in(const graph::InducedGraph& window, const solve::Invocation& call,
                kernels::FunctionRef<Result(const solve::Invocation&)> job) {
  return solve::solve_renumbered(
      window.originals(), [&](Vertex v) { return window.number_of(v); }, call, job);
}

}  // namespace orbweave::steiner
