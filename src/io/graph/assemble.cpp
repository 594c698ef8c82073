#include "io/graph/assemble.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "graph/checks.hpp"
#include "graph/points.hpp"
#include "graph/weights.hpp"
#include "io/graph/weight_transform.hpp"
#include "io/text/wording.hpp"
#include "kernels/distinct.hpp"
#include "orbweave/error.hpp"

namespace orbweave::io {
namespace {

/// Every answer pays the fixed cost, so the limit on the total weight covers it too.
void check_fixed_cost(const Instance& instance) {
  if (instance.fixed_cost == 0) return;
  const kernels::Team alone;
  const Csr& csr = instance.graph.csr();
  graph::check_total_weight(graph::add_up(alone, csr.edge_weights, 2).sum +
                                graph::add_up(alone, csr.vertex_weights, 1).sum,
                            instance.fixed_cost);
}

void check_terminals(const Instance& instance) {
  const Vertex vertex_count = instance.graph.vertex_count();
  const auto check_exists = [vertex_count](Vertex terminal) {
    if (terminal < vertex_count) return;
    throw InputError(
        fmt::format("the terminal {} does not exist: there are {} vertices, numbered from 0",
                    terminal, vertex_count));
  };
  for (const Vertex terminal : instance.terminals) check_exists(terminal);
  if (instance.pairs.empty()) return;

  std::vector<bool> is_paired(vertex_count);
  for (const auto& [u, v] : instance.pairs) {
    check_exists(std::max(u, v));
    is_paired[u] = is_paired[v] = true;
  }
  for (const Vertex terminal : instance.terminals) {
    if (is_paired[terminal]) continue;
    throw InputError(fmt::format(
        "the terminal {} is in no pair, and a file holds terminals or pairs", terminal));
  }
}

void check_one_problem(const Instance& instance) {
  const bool has_signed_weights = !instance.signed_weights.empty();
  const std::array is_stated = {!instance.pairs.empty(), !instance.prizes.empty(),
                                has_signed_weights, !instance.groups.members.empty()};
  if (std::ranges::count(is_stated, true) > 1)
    throw InputError("a file holds only one of pairs, prizes, signed weights and groups");
  if (has_signed_weights && !instance.terminals.empty())
    throw InputError("a file holds terminals or signed weights, not both");
}

void check_prizes_and_signed_weights(const Instance& instance) {
  const Vertex vertex_count = instance.graph.vertex_count();
  const auto suits = [&](const std::vector<Weight>& values, const auto& is_valid) {
    return values.empty() ||
           (values.size() == vertex_count && std::ranges::all_of(values, is_valid));
  };
  if (!suits(instance.prizes, [](Weight prize) { return graph::is_valid(prize); }))
    throw InputError("the prizes must be one from 0 to 2^53 for each vertex, or none");
  if (!suits(instance.signed_weights, [](Weight w) { return graph::is_valid(std::abs(w)); }))
    throw InputError("the signed weights must be one from -2^53 to 2^53 for each vertex, or none");
  if (instance.root && *instance.root >= instance.prizes.size())
    throw InputError("a root goes with prizes, and must be a vertex");
}

void check_groups(const Instance& instance) {
  const auto& [members, labels] = instance.groups;
  if (labels.size() != members.size() && labels.size() != 0)
    throw InputError("the groups' labels must be one for each group, or none");
  for (const std::vector<Vertex>& group : members) {
    if (group.empty() || std::ranges::max(group) >= instance.graph.vertex_count())
      throw InputError("each group must hold one or more of the graph's vertices, and no others");
  }
}

void account_for_edges(const InputText& input, const GraphListing& listing, Instance& instance) {
  const std::size_t kept = instance.graph.edge_count();
  const std::span<const Edge> edges = listing.edges.span();
  const auto is_loop = [](const Edge& edge) { return edge.u == edge.v; };
  const auto loops =
      static_cast<std::size_t>(kept == edges.size() ? 0 : std::ranges::count_if(edges, is_loop));
  if (const auto& claim = listing.distinct_edges;
      claim && (claim->value < kept || claim->value > kept + loops)) {
    reject_count(input, *claim, "edges", claim->value < kept ? kept : edges.size());
  }

  const auto plural = [](std::size_t count) { return count == 1 ? "" : "s"; };
  if (loops > 0) instance.notes.push_back(fmt::format("dropped {} loop{}", loops, plural(loops)));
  if (const std::size_t merged = edges.size() - loops - kept; merged > 0) {
    instance.notes.push_back(
        fmt::format("merged {} parallel edge{}, keeping the cheapest", merged, plural(merged)));
  }
}

}  // namespace

std::string describe_edge(std::string_view from, std::string_view to) {
  return fmt::format("the edge from {} to {}", quote(from), quote(to));
}

void check_instance_choice(std::string_view file, std::uint64_t count, const ReadOptions& options) {
  const std::optional<std::uint64_t> choice = options.instance;
  if (choice ? *choice >= 1 && *choice <= count : count == 1) return;
  const std::string held = count_of(count, "instance", "instances");
  throw InputError(
      choice ? fmt::format("{}: it holds {}, so there is no --instance {}", file, held, *choice)
             : fmt::format("{}: it holds {}; choose one with --instance, from 1 to {}", file, held,
                           count));
}

std::string reason_to_refuse(const Instance& instance, const ReadOptions& options) {
  if (instance.distance && !options.accept_points) return std::string(kTakesOnlyGraphs);
  if (!instance.pairs.empty() && !options.accept_pairs)
    return "it holds pairs, which only a forest takes";
  if (!instance.prizes.empty() && !options.accept_prizes)
    return fmt::format("it holds prizes, and so {}", kStatesPrizes);
  if (!instance.signed_weights.empty() && !options.accept_signed_weights)
    return fmt::format("it holds signed weights, and so {}", kStatesSignedWeights);
  if (!instance.groups.members.empty() && !options.accept_groups)
    return fmt::format("it holds groups, and so {}", kStatesGroups);
  return "";
}

void check_instance(const Instance& instance) {
  check_one_problem(instance);
  check_terminals(instance);
  check_prizes_and_signed_weights(instance);
  check_groups(instance);
  const Vertex vertex_count = instance.graph.vertex_count();
  if (instance.labels.size() != vertex_count && instance.labels.size() != 0) {
    throw InputError("the labels must be one for each vertex, or none");
  }
  const auto is_finite = [](Point point) {
    return std::isfinite(point.x) && std::isfinite(point.y);
  };
  if ((!instance.coordinates.empty() || instance.distance) &&
      (instance.coordinates.size() != vertex_count ||
       !std::ranges::all_of(instance.coordinates, is_finite))) {
    throw InputError("the coordinates must be one finite point for each vertex, or none");
  }
  if (!graph::is_valid(instance.fixed_cost)) {
    throw InputError(fmt::format("the fixed cost {} is not from 0 to 2^53", instance.fixed_cost));
  }
  if (!instance.distance) return;
  if (vertex_count == 0 || instance.graph.edge_count() > 0 || instance.fixed_cost != 0) {
    throw InputError("a point set has one point or more, and no edges and no fixed cost");
  }
  graph::check_points(instance.point_set());
}

void complete(Instance& instance) {
  check_one_problem(instance);
  check_fixed_cost(instance);
  for (const auto& [u, v] : instance.pairs)
    instance.terminals.insert(instance.terminals.end(), {u, v});
  kernels::keep_distinct(instance.terminals);
  for (std::vector<Vertex>& group : instance.groups.members) kernels::keep_distinct(group);
}

Instance assemble(const InputText& input, GraphListing listing, const ReadOptions& options) {
  input.release(input.lines());
  input.check_room(listing.vertex_count, listing.edges.size());
  if (transforms_weights(options)) {
    naming_errors(input.name(), [&] { transform_weights(options.weight_transform, listing); });
  }
  Instance instance = std::move(listing.instance);
  naming_errors(input.name(), [&] {
    instance.graph = Graph::from_edges(listing.vertex_count, listing.edges.span(),
                                       listing.vertex_weights.span(), options.threads);
    if (instance.distance) graph::check_points(instance.point_set());
    complete(instance);
  });

  if (!listing.has_edge_values && !options.ignore_edge_values && listing.edges.size() > 0) {
    instance.notes.emplace_back("edges have no weights: each costs 1");
  }
  account_for_edges(input, listing, instance);
  return instance;
}

}  // namespace orbweave::io
