#include "steiner/search/improve_tree.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "steiner/search/grow_tree.hpp"
#include "steiner/search/reductions.hpp"
#include "steiner/search/slacks.hpp"
#include "steiner/search/spanned_tree.hpp"
#include "steiner/search/tree_model.hpp"

namespace orbweave::steiner {
namespace {

// Raises the bound on the way. Gives nothing if it is stopped.
std::optional<Minor> core_of(const WorkGraph& graph, Rounding rounding, search::Outcome& known,
                             Effort& effort) {
  constexpr Steps kAscentStepsPerItem = 50;
  constexpr std::size_t kCoreVerticesPerTreeVertex = 2;
  constexpr std::size_t kLeastCoreVertices = 10'000;
  search::DualAscent ascent = start_ascent(graph, known.best.cost, effort);
  ascent.ascend(kAscentStepsPerItem * graph.size(), effort);
  known.bound = std::max(known.bound, rounding.firm(ascent.bound(), known.best.cost));
  if (effort.stopped_now()) return std::nullopt;

  const Slacks::Units most = ascent.scale().to_units(known.best.cost) - ascent.bound_in_units();
  const std::size_t size = std::clamp<std::size_t>(
      kCoreVerticesPerTreeVertex * known.best.items.size(), kLeastCoreVertices, kNoVertex);
  const std::vector<Vertex> promising =
      Slacks(graph, std::move(ascent), most, static_cast<Vertex>(size), effort)
          .vertices_within(most);
  if (effort.stopped_now()) return std::nullopt;
  return Minor::induced(graph, united(promising, known.best.items), effort);
}

}  // namespace

search::Outcome improve_tree(const WorkGraph& graph, Rounding rounding, search::Outcome start,
                             search::Setting setting) {
  if (start.bound >= start.best.cost) return start;
  Effort effort(setting.monitor.for_search(), kernels::Random(setting.seed), 0);
  const auto unimproved = [&] {
    return search::Outcome{std::move(start.best), start.bound, effort.monitor().stop_reason()};
  };
  if (effort.stopped_now()) return unimproved();
  constexpr std::size_t kSparseDegree = 3;
  const bool is_copied = graph.size() <= kMostCopiedSize ||
                         graph.rows.heads.size() <= kSparseDegree * graph.vertex_count();
  if (!is_copied) {
    TreeModel model(graph, rounding, /*is_whole_graph=*/true);
    const search::Plan plan = tree_plan(graph, effort);
    if (plan.region_size > 0) return search::improve(model, plan, std::move(start), setting);
  }

  std::optional<Minor> made =
      is_copied ? Minor::copy_of(graph, effort) : core_of(graph, rounding, start, effort);
  if (!made || effort.stopped_now()) return unimproved();
  Minor& minor = *made;
  reduce(minor, effort);
  const WorkGraph small = minor.graph();
  search::Outcome reduced{
      .best = evaluate(small, grow_tree(small, minor.project(start.best.items), effort), effort),
      .bound = start.bound - minor.fixed_cost()};
  if (!reduced.best.exists()) return unimproved();

  const auto lifted = [&](const search::Outcome& found) {
    search::Outcome outcome{start.best, start.bound, found.stop};
    outcome.best.improve_to(minor.lift(found.best, effort));
    if (!is_copied) return outcome;  // What holds in the core need not hold in the graph.
    outcome.bound = found.bound == found.best.cost
                        ? outcome.best.cost
                        : rounding.firm(found.bound + minor.fixed_cost(), outcome.best.cost);
    return outcome;
  };
  setting.fixed_cost += minor.fixed_cost();
  if (setting.result_of) {
    setting.result_of = [&, result_of = setting.result_of](const search::Outcome& found) {
      return result_of(lifted(found));
    };
  }
  TreeModel model(small, rounding, is_copied);
  return lifted(search::improve(model, tree_plan(small, effort), std::move(reduced), setting));
}

}  // namespace orbweave::steiner
