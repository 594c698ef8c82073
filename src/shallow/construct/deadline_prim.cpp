#include "shallow/construct/deadline_prim.hpp"

#include <algorithm>
#include <cstdint>
#include <ranges>
#include <utility>
#include <vector>

#include "kernels/min_heap.hpp"
#include "kernels/parallel.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {
namespace {

using LinkIndex = Scaffold::LinkIndex;

class KeyGraph {
 public:
  struct Path {
    Vertex tail;
    Vertex head;
    Hops hops;
    Weight cost;  // Without the prices of its ends.
    LinkIndex first;
  };

  KeyGraph(const Problem& problem, const Scaffold& scaffold) : scaffold_(scaffold) {
    const kernels::Team& team = problem.context.team;
    const auto degree = [&](Vertex knot) {
      std::uint32_t count = 0;
      scaffold.for_each_link(knot, [&](LinkIndex /*at*/) { ++count; });
      return count;
    };
    const std::size_t knot_count = scaffold.knots().size();
    is_terminal_ = kernels::filled<std::uint8_t>(team, knot_count, 0);
    kernels::for_indices(team, problem.terminals.size(), [&](std::size_t index) {
      is_terminal_[scaffold.site(problem.terminals[index]).knot] = 1;
    });
    knots_ = kernels::indices_where<Vertex>(team, knot_count, [&](Vertex knot) {
      return is_terminal_[knot] != 0 || scaffold.knots()[knot].depth == 0 || degree(knot) != 2;
    });
    keys_ = kernels::filled(team, knot_count, kNoVertex);
    offsets_ = kernels::filled<std::uint32_t>(team, size() + 1, 0);
    kernels::for_indices<kernels::kShortBlockSize>(team, size(), [&](std::size_t key) {
      keys_[knots_[key]] = static_cast<Vertex>(key);
      offsets_[key] = degree(knots_[key]);
    });
    paths_.resize(kernels::exclusive_scan(team, std::span(offsets_)));
    kernels::for_indices<kernels::kShortBlockSize>(team, size(), [&](std::size_t key) {
      std::uint32_t place = offsets_[key];
      scaffold.for_each_link(knots_[key], [&](LinkIndex first) {
        Path path{static_cast<Vertex>(key), kNoVertex, 0, 0, first};
        walk(first, [&](const Scaffold::Link& link) {
          path.head = keys_[link.head];
          path.cost += link.weight;
          if (path.head == kNoVertex) path.cost += problem.prices[vertex_of(link)];
          ++path.hops;
        });
        paths_[place++] = path;
      });
    });
  }

  [[nodiscard]] std::size_t size() const { return knots_.size(); }
  [[nodiscard]] Vertex key_at(Vertex v) const { return keys_[scaffold_.site(v).knot]; }
  [[nodiscard]] const Scaffold::Knot& knot(std::size_t key) const {
    return scaffold_.knots()[knots_[key]];
  }
  [[nodiscard]] bool is_terminal(Vertex key) const { return is_terminal_[knots_[key]] != 0; }
  [[nodiscard]] const Path& path(std::uint32_t index) const { return paths_[index]; }
  [[nodiscard]] auto paths_from(Vertex key) const {
    return std::views::iota(offsets_[key], offsets_[key + 1]);
  }
  [[nodiscard]] Vertex vertex_of(const Scaffold::Link& link) const {
    return scaffold_.knots()[link.head].vertex;
  }

  // Calls `visit(link)` along the key path that begins with the link `at`.
  template <typename Visit>
  void walk(LinkIndex at, const Visit& visit) const {
    for (;;) {
      const Scaffold::Link& link = scaffold_.link(at);
      visit(link);
      if (keys_[link.head] != kNoVertex) return;
      const LinkIndex first = scaffold_.knots()[link.head].first;
      at = first == (at ^ 1) ? scaffold_.link(first).next : first;
    }
  }

 private:
  const Scaffold& scaffold_;
  kernels::PageVector<std::uint8_t> is_terminal_;  // By knot.
  kernels::PageVector<Vertex> keys_;               // By knot.
  std::vector<Vertex> knots_;
  kernels::PageVector<std::uint32_t> offsets_;
  kernels::PageVector<Path> paths_;
};

struct KeyTree {
  std::vector<std::uint32_t> paths;  // Each comes after the one above it.
  std::vector<Hops> levels;          // By key.
  Weight cost = kInfinity;
};

KeyTree span_keys(const KeyGraph& graph, const Root& root, std::span<const Hops> deadlines) {
  KeyTree tree{.levels = std::vector<Hops>(graph.size(), Scaffold::kAdrift)};
  kernels::MinHeap<Weight> heap;
  const auto offer_paths = [&](Vertex key) {
    for (const std::uint32_t index : graph.paths_from(key)) {
      const KeyGraph::Path& path = graph.path(index);
      if (tree.levels[path.head] == Scaffold::kAdrift &&
          tree.levels[key] + path.hops <= deadlines[path.head])
        heap.push(path.cost, index);
    }
  };
  for (const Vertex end : root.ends()) tree.levels[graph.key_at(end)] = 0;
  for (const Vertex end : root.ends()) offer_paths(graph.key_at(end));
  while (!heap.empty()) {
    const std::uint32_t index = heap.pop().item;
    const KeyGraph::Path& path = graph.path(index);
    if (tree.levels[path.head] != Scaffold::kAdrift) continue;
    tree.levels[path.head] = tree.levels[path.tail] + path.hops;
    tree.paths.push_back(index);
    offer_paths(path.head);
  }
  return tree;
}

// Drops the paths that lead to no terminal, adds up the rest, and returns the next deadlines.
std::vector<Hops> trim(const Problem& problem, const KeyGraph& graph, KeyTree& tree) {
  std::vector<Hops> deadlines(graph.size(), problem.height);
  const auto is_spare = [&](std::uint32_t index) {
    const Vertex head = graph.path(index).head;
    return deadlines[head] == problem.height && !graph.is_terminal(head);
  };
  tree.cost = 0;
  for (const std::uint32_t index : tree.paths | std::views::reverse) {
    if (is_spare(index)) continue;
    const KeyGraph::Path& path = graph.path(index);
    deadlines[path.tail] = std::min(deadlines[path.tail], deadlines[path.head] - path.hops);
    tree.cost += path.cost + problem.prices[graph.knot(path.head).vertex];
  }
  std::erase_if(tree.paths, is_spare);
  return deadlines;
}

Tree lay_out(const Problem& problem, const KeyGraph& graph, const Root& root, const KeyTree& keys) {
  const kernels::Team& team = problem.context.team;
  Tree tree = paid_seed_of(problem, root);
  const std::size_t seeds = tree.size();
  auto starts = kernels::tabulate<std::size_t>(team, keys.paths.size(), [&](std::size_t index) {
    return graph.path(keys.paths[index]).hops;
  });
  tree.resize(seeds + kernels::exclusive_scan(team, std::span(starts)));
  kernels::for_indices<kernels::kShortBlockSize>(team, keys.paths.size(), [&](std::size_t index) {
    const KeyGraph::Path& path = graph.path(keys.paths[index]);
    std::size_t place = seeds + starts[index];
    Vertex parent = graph.knot(path.tail).vertex;
    Hops level = keys.levels[path.tail];
    graph.walk(path.first, [&](const Scaffold::Link& link) {
      const Vertex v = graph.vertex_of(link);
      tree[place++] = {v, std::exchange(parent, v), ++level, link.weight + problem.prices[v]};
    });
  });
  merge(tree, team);
  prune(problem, tree, team);
  return tree;
}

}  // namespace

Tree deadline_prim(const Problem& problem, const Scaffold& scaffold, const Root& root) {
  constexpr int kMostPasses = 4;
  const KeyGraph graph(problem, scaffold);
  std::vector<Hops> deadlines(graph.size());
  for (std::size_t key = 0; key < graph.size(); ++key)
    deadlines[key] = std::min(graph.knot(key).depth, problem.height);
  KeyTree best;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    problem.checkpoint();
    KeyTree tree = span_keys(graph, root, deadlines);
    deadlines = trim(problem, graph, tree);
    if (tree.cost >= best.cost) break;
    best = std::move(tree);
  }
  return lay_out(problem, graph, root, best);
}

}  // namespace orbweave::shallow
