#include "shallow/construct/terminal_paths.hpp"

#include <algorithm>
#include <memory>
#include <tuple>

#include "shallow/all_pairs.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {

double TerminalPaths::bytes(const Problem& problem) {
  if (problem.graph() == nullptr) return 0;
  return kernels::HopCosts::table_bytes(*problem.graph(), problem.height, problem.terminals.size());
}

double TerminalPaths::steps(const Problem& problem) {
  constexpr double kLanesPerStep = 4;
  if (problem.graph() == nullptr) return 0;
  return (1 + static_cast<double>(problem.terminals.size()) / kLanesPerStep) * problem.height * 2 *
         static_cast<double>(problem.graph()->edge_count());
}

bool TerminalPaths::are_exact(const Problem& problem) {
  return problem.plane() == nullptr || problem.plane()->rule() == Distance::kExact;
}

TerminalPaths::TerminalPaths(const Problem& problem)
    : problem_(problem), places_(problem.vertex_count(), kNoVertex) {
  for (Vertex place = 0; const Vertex v : problem.terminals) places_[v] = place++;
  if (problem.graph() == nullptr) return;
  problem.context.monitor.report({"measuring paths", 0});
  // The tables run from the terminals, against the paths. So what these enter, those leave.
  tables_.emplace(
      problem.context.team,
      std::make_shared<kernels::HopCosts>(problem.context.team, *problem.graph(), problem.prices,
                                          kernels::Paid::kOnExit, problem.height),
      std::vector(problem.terminals.begin(), problem.terminals.end()), host_tiling(),
      [&] { problem.checkpoint(); });
}

void TerminalPaths::cover(const Tree& tree, TerminalSet& set) const {
  for (const Node& node : tree) set.remove(places_[node.vertex]);
}

void TerminalPaths::measure(Vertex from, Hops hops, std::span<Weight> distances) const {
  if (tables_) return tables_->distances(hops, from, distances);
  std::ranges::transform(problem_.terminals, distances.begin(), [&](Vertex terminal) {
    return hops > 0 || terminal == from ? problem_.plane()->distance(from, terminal) : kInfinity;
  });
}

void TerminalPaths::least_distances(const Root& root, Hops hops, const TerminalSet& set,
                                    std::vector<Weight>& distances) const {
  const std::size_t count = problem_.terminals.size();
  distances.resize(count * root.ends().size());
  for (std::size_t end = 0; end < root.ends().size(); ++end) {
    measure(root.vertices[end], hops, std::span(distances).subspan(end * count, count));
  }
  // Each edge of a path, and the single edge, may have been rounded by a half.
  const Weight slack = are_exact(problem_) ? 0 : (hops + 1.0) / 2;
  const std::size_t last_end = distances.size() - count;
  std::size_t kept = 0;
  for (Vertex place = 0; place < count; ++place) {
    const Weight distance = std::min(distances[place], distances[last_end + place]);
    if (set.holds(place) && distance < kInfinity)
      distances[kept++] = std::max(0.0, distance - slack);
  }
  distances.resize(kept);
}

std::optional<Tree> TerminalPaths::join_nearest(const Root& root, Hops hops, const TerminalSet& set,
                                                std::size_t wanted) const {
  const std::size_t count = problem_.terminals.size();
  const Vertex last_end = root.ends().back();
  std::vector<Weight> from_first(count);
  measure(root.vertices[0], hops, from_first);
  std::vector<Weight> from_last = from_first;
  if (last_end != root.vertices[0]) measure(last_end, hops, from_last);

  std::vector<std::pair<Weight, Vertex>> nearest;
  for (Vertex place = 0; place < count; ++place) {
    const Weight distance = std::min(from_first[place], from_last[place]);
    if (set.holds(place) && distance < kInfinity) nearest.emplace_back(distance, place);
  }
  if (nearest.size() < wanted) return std::nullopt;
  std::ranges::nth_element(nearest, nearest.begin() + static_cast<std::ptrdiff_t>(wanted));

  Tree tree = seed_of(root);
  for (const auto& [distance, place] : std::span(nearest).first(wanted)) {
    const Vertex from = distance == from_first[place] ? root.vertices[0] : last_end;
    const Vertex terminal = problem_.terminals[place];
    if (root.holds(terminal)) continue;
    append_path(problem_,
                tables_ ? tables_->path_back(place, hops, from) : std::vector{from, terminal},
                tree);
  }
  merge(tree);
  return tree;
}

void append_path(const Problem& problem, std::span<const Vertex> path, Tree& nodes) {
  for (Hops level = 1; level < path.size(); ++level) {
    const Vertex v = path[level];
    nodes.push_back(
        {v, path[level - 1], level, problem.weight(path[level - 1], v) + problem.prices[v]});
  }
}

}  // namespace orbweave::shallow
