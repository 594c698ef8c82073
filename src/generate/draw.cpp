#include "generate/draw.hpp"

#include <string>
#include <utility>

#include "kernels/buffer.hpp"
#include "kernels/parallel.hpp"
#include "kernels/shuffle.hpp"
#include "orbweave/error.hpp"
#include "runtime/threads.hpp"

namespace orbweave::generate {
namespace {

void check_range(WeightRange range, const std::string& what) {
  if (range.least <= range.most) return;
  throw InputError("the least " + what + " " + std::to_string(range.least) +
                   " is above the greatest, " + std::to_string(range.most));
}

// Calls `assign(index, weight)` for each index from 0 to `count`.
template <typename Assign>
void draw_weights(std::size_t count, WeightRange range, kernels::Random random, int threads,
                  const Assign& assign) {
  const std::uint64_t choices = std::uint64_t{range.most} - range.least + 1;
  runtime::with_team(threads, /*pin=*/false, [&](const kernels::Team& team) {
    kernels::for_indices(team, count, [&](std::size_t index) {
      assign(index, static_cast<Weight>(range.least + random.fork(index).below(choices)));
    });
  });
}

// Floyd's sampling: one draw for each terminal, however many of the vertices they are.
std::vector<Vertex> draw_terminals(Vertex vertices, Vertex count, const Settings& settings) {
  kernels::Random random = stream(settings, Part::kTerminals);
  std::vector<bool> drawn(vertices);
  for (Vertex last = vertices - count; last < vertices; ++last) {
    const std::uint64_t v = random.below(std::uint64_t{last} + 1);
    drawn[drawn[v] ? last : v] = true;
  }
  std::vector<Vertex> terminals;
  terminals.reserve(count);
  for (Vertex v = 0; v < vertices; ++v) {
    if (drawn[v]) terminals.push_back(v);
  }
  return terminals;
}

// A uniform perfect matching: each step takes the last terminal and a random one of the others.
std::vector<VertexPair> draw_pairs(std::vector<Vertex> unpaired, const Settings& settings) {
  kernels::Random random = stream(settings, Part::kPairs);
  std::vector<VertexPair> pairs;
  for (std::size_t left = unpaired.size(); left > 0; left -= 2) {
    std::swap(unpaired[left - 2], unpaired[random.below(left - 1)]);
    pairs.emplace_back(unpaired[left - 2], unpaired[left - 1]);
  }
  return pairs;
}

std::vector<Vertex> take_terminals(Instance& instance, const std::string& purpose) {
  if (instance.terminals.empty() || !instance.pairs.empty())
    throw InputError("the instance needs terminals, and no pairs, to turn into " + purpose);
  return std::exchange(instance.terminals, {});
}

// Replaces the terminals' `values`.
std::vector<Weight> draw_prizes(Instance& instance, std::vector<Weight> values, WeightRange range,
                                std::uint64_t seed) {
  check_range(range, "prize");
  const std::vector<Vertex> terminals = take_terminals(instance, "prizes");
  draw_weights(terminals.size(), range, stream({.seed = seed}, Part::kPrizes), /*threads=*/1,
               [&](std::size_t index, Weight prize) { values.at(terminals[index]) = prize; });
  return values;
}

}  // namespace

Vertex checked_vertex_count(std::uint64_t vertices, const Settings& settings) {
  if (vertices == 0) throw InputError("a generated graph needs at least one vertex");
  if (vertices >= kNoVertex) {
    throw InputError("the graph would have " + std::to_string(vertices) +
                     " vertices; the limit is " + std::to_string(kNoVertex - 1));
  }
  if (settings.terminals > vertices) {
    throw InputError("cannot draw " + std::to_string(settings.terminals) + " terminals from " +
                     std::to_string(vertices) + " vertices");
  }
  if (settings.pairs > 0 && settings.terminals > 0) {
    throw InputError("an instance has terminals or pairs, not both");
  }
  if (settings.pairs > vertices / 2) {
    throw InputError("cannot draw " + std::to_string(settings.pairs) + " pairs from " +
                     std::to_string(vertices) + " vertices");
  }
  check_range(settings.edge_weights, "edge weight");
  check_range(settings.vertex_weights, "vertex weight");
  return static_cast<Vertex>(vertices);
}

void draw_edge_weights(std::span<Edge> edges, const Settings& settings) {
  draw_weights(edges.size(), settings.edge_weights, stream(settings, Part::kEdgeWeights),
               settings.threads,
               [&](std::size_t edge, Weight weight) { edges[edge].weight = weight; });
}

void draw_vertex_weights(std::span<Weight> weights, const Settings& settings) {
  draw_weights(weights.size(), settings.vertex_weights, stream(settings, Part::kVertexWeights),
               settings.threads, [&](std::size_t v, Weight weight) { weights[v] = weight; });
}

Instance draw_instance(Vertex vertices, std::span<const Edge> edges, const Settings& settings) {
  kernels::Buffer<Weight> weights(settings.weigh_vertices.value_or(true) ? vertices : 0);
  draw_vertex_weights(weights.span(), settings);
  Instance instance{
      .graph = Graph::from_edges(vertices, edges, weights.span(), settings.threads),
      .terminals = draw_terminals(vertices, settings.terminals + 2 * settings.pairs, settings),
      .labels = Labels::from_one(vertices)};
  if (settings.pairs > 0) instance.pairs = draw_pairs(instance.terminals, settings);
  return instance;
}

Instance with_prizes(Instance instance, WeightRange prizes, std::uint64_t seed) {
  instance.prizes =
      draw_prizes(instance, std::vector<Weight>(instance.graph.vertex_count()), prizes, seed);
  return instance;
}

Instance with_signed_weights(Instance instance, WeightRange prizes, std::uint64_t seed) {
  const Graph& graph = instance.graph;
  std::vector<Weight> losses(graph.vertex_count(), -1);
  if (graph.has_vertex_weights()) {
    for (Vertex v = 0; v < graph.vertex_count(); ++v) losses[v] = 0 - graph.vertex_weight(v);
  }
  instance.signed_weights = draw_prizes(instance, std::move(losses), prizes, seed);
  instance.graph = graph.without_edge_weights().with_vertex_weights({});
  return instance;
}

Instance with_groups(Instance instance, Vertex groups, std::uint64_t seed) {
  const std::vector<Vertex> terminals = take_terminals(instance, "groups");
  if (groups == 0 || groups > terminals.size()) {
    throw InputError("cannot deal " + std::to_string(terminals.size()) + " terminals into " +
                     std::to_string(groups) + " groups");
  }
  std::vector<Vertex> hands(terminals.size());
  for (Vertex index = 0; index < hands.size(); ++index) hands[index] = index % groups;
  kernels::Random random = stream({.seed = seed}, Part::kGroups);
  kernels::shuffle(hands, random);
  instance.groups = {.members = std::vector<std::vector<Vertex>>(groups)};
  for (std::size_t index = 0; index < hands.size(); ++index)
    instance.groups.members[hands[index]].push_back(terminals[index]);
  return instance;
}

}  // namespace orbweave::generate
