#include "domination/construct/pieces.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "domination/colouring.hpp"
#include "kernels/adjacent_sets.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

class Pieces {
 public:
  Pieces(const Problem& problem, Vertex largest_degree)
      : problem_(problem),
        graph_(problem.graph),
        colours_(problem),
        components_(graph_.csr(), graph_.vertex_count()),
        queue_(graph_.vertex_count(), largest_degree, kernels::YieldQueue::kNewest) {}

  std::vector<Vertex> run() && {
    lower_the_count();
    join_by_chains();
    return std::move(colours_).take_black();
  }

 private:
  // The pieces at `v` become one. Only a new black neighbour raises their number, so this bound
  // holds until then.
  [[nodiscard]] Yield most_reduction(Vertex v) const {
    return colours_.yield(v) + components_.length(v) - 1;
  }

  void lower_the_count() {
    for (Vertex v = 0; v < graph_.vertex_count(); ++v) queue_.set(v, most_reduction(v));
    const auto reduction = [&](Vertex v) {
      if (most_reduction(v) >= queue_.key(v)) components_.count(v);
      return most_reduction(v);
    };
    for (Vertex best = queue_.top(reduction); best != kNoVertex; best = queue_.top(reduction)) {
      queue_.set(best, 0);
      blacken(best);
      for (const Vertex v : graph_.neighbours(best)) {
        if (!colours_.is_black(v) && most_reduction(v) > queue_.key(v)) {
          queue_.set(v, most_reduction(v));
        }
      }
    }
  }

  void blacken(Vertex black) {
    colours_.blacken(black);
    for (const Vertex other : components_.list(black)) components_.sets().unite(black, other);
    for (const Vertex v : graph_.neighbours(black)) {
      if (!colours_.is_black(v)) components_.append(v, black);
    }
  }

  // Each grey vertex is adjacent to one component now, so a chain is an edge between two that
  // differ.
  void join_by_chains() {
    kernels::DisjointSets& sets = components_.sets();
    std::vector<Vertex> component(graph_.vertex_count());
    for (Vertex v = 0; v < component.size(); ++v) {
      component[v] = sets.find(colours_.is_black(v) ? v : components_.list(v).front());
    }
    const auto are_apart = [&](Vertex u, Vertex v) {
      return component[u] != component[v] && sets.find(component[u]) != sets.find(component[v]);
    };
    for (Vertex u = 0; u < component.size(); ++u) {
      problem_.context.monitor.work_or_throw(graph_.neighbours(u).size());
      for (const Vertex v : graph_.neighbours(u)) {
        if (v > u) break;
        // An earlier chain may have supplied one of the two.
        for (const Vertex end : {u, v}) {
          if (are_apart(u, v) && !colours_.is_black(end)) blacken(end);
        }
      }
    }
  }

  const Problem& problem_;
  GraphView graph_;
  Colouring colours_;
  kernels::AdjacentSets components_;  // Of the black vertices.
  kernels::YieldQueue queue_;
};

}  // namespace

Construction pieces(const Problem& problem) {
  if (problem.graph.vertex_count() == 1) return {.answer = {0}, .guarantee = 1};
  const Vertex largest_degree = kernels::largest_degree(problem.context.team, problem.graph.csr());
  return {.answer = Pieces(problem, largest_degree).run(),
          .guarantee = std::log(largest_degree) + 3};
}

}  // namespace orbweave::domination
