#include "cli/scale/subjects.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "orbweave/orbweave.hpp"

namespace orbweave::cli {
namespace {

Solved steiner_cost(const Instance& in, const Options& options) {
  return figures_of(steiner_tree(in.graph, in.terminals, options));
}

Solved cds_cost(const Instance& in, const Options& options) {
  return figures_of(connected_dominating_set(in.graph, options));
}

Solved subset_cost(const Instance& in, const Options& options) {
  return figures_of(dominate_subset(in.graph, in.terminals, options));
}

Solved msti_cost(const Instance& in, const Options& options) {
  return figures_of(in.distance ? spanning_tree(in.point_set(), options)
                                : spanning_tree(in.graph, options));
}

/// On a graph, the limit is a little above what the graph's own diameter may be.
Solved bdst_cost(const Instance& in, const Options& options) {
  if (in.distance)
    return figures_of(shallow_tree(in.point_set(), in.terminals, MaxDiameter{4}, options));
  const double grid_side = in.coordinates.empty() ? 0 : std::sqrt(in.graph.vertex_count());
  const MaxDiameter limit{static_cast<Hops>(12 + 2.2 * grid_side)};
  return figures_of(shallow_tree(in.graph, in.terminals, limit, options));
}

Solved hop_table_cell(const Instance& in, const Options& options) {
  constexpr Hops kHops = 8;
  const auto table = std::make_shared<HopTable>(in.graph, kHops, options);
  return {table->row(0).distance(3, kHops), table->statistics().simulated, table};
}

constexpr auto kSubjects = std::to_array<Subject>({
    {"spider-rounds", steiner_cost},
    {"guha-khuller", steiner_cost},
    {"mehlhorn", steiner_cost, Subject::kFreeVertices},
    {"unit-stars-a", steiner_cost, Subject::kUnitVertices},
    {"unit-stars-b", steiner_cost, Subject::kUnitVertices},
    {"exact", steiner_cost, Subject::kWeighted, 10'000, 11},
    {"branch-spider", steiner_cost, Subject::kWeighted, 500, 50},
    {"bramble-spider", steiner_cost, Subject::kWeighted, 200, 18},
    {"steiner-search", steiner_cost, Subject::kWeighted, 250'000},
    {"pair-scan", cds_cost, Subject::kUnitVertices},
    {"pieces", cds_cost, Subject::kUnitVertices},
    {"dominate-connect", cds_cost, Subject::kUnitVertices},
    {"cover-connect", cds_cost},
    {"piece-spiders", cds_cost},
    {"piece-rounds", cds_cost},
    {"piece-branch-spiders", cds_cost, Subject::kWeighted, 200},
    {"piece-bramble-spiders", cds_cost, Subject::kWeighted, 20},
    {"subset-a", subset_cost, Subject::kUnitVertices},
    {"subset-b", subset_cost, Subject::kUnitVertices},
    {"cds-search", cds_cost, Subject::kWeighted, 250'000},
    {"treestar-rounds", msti_cost},
    {"facility-steiner", msti_cost},
    {"folded-mst", msti_cost},
    {"metric-facility", msti_cost, Subject::kPoints, 5000},
    {"metric-scaled", msti_cost, Subject::kPoints, 5000},
    {"metric-balls", msti_cost, Subject::kPoints, 250'000},
    {"msti-search", msti_cost, Subject::kWeighted, 250'000},
    {"hop-table", hop_table_cell, Subject::kWeighted, 8000},
    {"graft", bdst_cost, Subject::kWeighted, 250'000},
    {"shortest-paths", bdst_cost, Subject::kWeighted, 4000, 40},
    {"st", bdst_cost, Subject::kPoints, 1500, 30},
    {"proc1", bdst_cost, Subject::kWeighted, 400, 20},
    {"bdst-search", bdst_cost, Subject::kWeighted, 100'000},
});

}  // namespace

std::vector<Vertex> Subject::sizes(Vertex most) const {
  constexpr Vertex kLeast = 12;
  const double share = static_cast<double>(most) / kReferenceVertices;
  // An algorithm that is given few vertices takes more than linear time, and soon far too much.
  const double scaled = vertices * (vertices < 100'000 ? std::min(share, 1.0) : share);
  std::vector<Vertex> all = {std::max(kLeast, static_cast<Vertex>(std::lround(scaled)))};
  while (all.size() < 4 && all.front() / 2 >= kLeast) all.insert(all.begin(), all.front() / 2);
  return all;
}

Instance Subject::instance(Family family, Vertex size) const {
  generate::Settings settings = {
      .terminals = std::clamp(terminals > 0 ? terminals : size / 100, Vertex{2}, size / 2),
      .seed = 1};
  if (kind == kUnitVertices) settings.vertex_weights = {1, 1};
  if (kind == kFreeVertices) settings.vertex_weights = {0, 0};
  if (kind == kPoints) {
    Instance points = generate::geometric(size, /*mean_degree=*/4, settings);
    points.graph = Graph::from_edges(size, {}, points.graph.csr().vertex_weights);
    points.distance = Distance::kExact;
    return points;
  }
  if (family == Family::kPowerLaw) return generate::power_law(size, 5, settings);
  const auto side = static_cast<Vertex>(std::lround(std::sqrt(size)));
  return generate::grid(side, side, settings);
}

Options Subject::options() const {
  if (name.ends_with("-search")) return {};
  return {.algorithm = std::string(name), .preset = Preset::kPlain};
}

std::span<const Subject> subjects() {
  return kSubjects;
}

}  // namespace orbweave::cli
