#include "shallow/stages.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>
#include <utility>

#include "kernels/parallel.hpp"
#include "shallow/breadth_first.hpp"
#include "shallow/centres.hpp"
#include "shallow/construct/fewest_hops.hpp"
#include "shallow/construct/graft.hpp"
#include "shallow/reduce/narrowing.hpp"
#include "shallow/search/cheap_roots.hpp"
#include "shallow/search/cheapest_parents.hpp"
#include "shallow/search/improve.hpp"
#include "shallow/tree.hpp"
#include "solve/size_limit.hpp"
#include "solve/start.hpp"

namespace orbweave::shallow {

ShallowStages::ShallowStages(const Question& question, const solve::Invocation& call)
    : weights_(question.weights),
      integral_(question.integral),
      algorithm_(question.algorithm),
      prices_(kernels::tabulate<Weight>(call.context.team, weights_.size(),
                                        [&](std::size_t v) { return weights_[v]; })),
      terminals_(question.terminals.begin(), question.terminals.end()),
      limit_(hops_of(question.limit)),
      problem_{question.network, prices_,       {}, limit_, false, std::nullopt,
               call.context,     question.share} {
  if (terminals_.empty()) {
    terminals_.resize(weights_.size());
    std::iota(terminals_.begin(), terminals_.end(), Vertex{0});
  }
  for (const Vertex v : terminals_) terminals_cost_ += std::exchange(prices_[v], 0);
  problem_.terminals = terminals_;
  if (const auto* const height = std::get_if<MaxHeight>(&question.limit)) {
    problem_.fixed_root = height->root;
  } else {
    problem_.height = limit_ / 2;
    problem_.is_odd = limit_ % 2 == 1;
  }
  problem_.height = std::min(problem_.height, problem_.vertex_count() - 1);
  if (call.start != nullptr && terminals_.size() > 1) {
    start_ = hang_from_centre(problem_, solve::edges_of(*call.start, problem_));
  }
}

ShallowStages::Limits ShallowStages::find_centre() {
  const runtime::PhaseScope phase(problem_.context, runtime::Phase::kConstruct);
  const std::size_t count = terminals_.size();
  centre_ = problem_.fixed_root.value_or(terminals_.front());
  if (count == 1) return {0, 0};
  if (problem_.fixed_root) {
    if (problem_.graph() == nullptr) return {1, 1};
    floors_ = hops_from(*problem_.graph(), centre_, problem_.context.team);
    const Hops height =
        floors_[std::ranges::max(terminals_, {}, [&](Vertex v) { return floors_[v]; })];
    return {height, height};
  }
  if (problem_.graph() == nullptr) {
    centre_ =
        problem_.height == 0 ? Root(terminals_[0], terminals_[1]) : centre_of_points(problem_);
    return count == 2 ? Limits{1, 1} : Limits{2, 2};
  }
  const GraphView& graph = *problem_.graph();
  const auto [found, least] = find_centre_of_graph();
  const auto [root, diameter] = found;
  const Vertex first = root.vertices[0];
  centre_ = problem_.is_odd ? root : first;
  if (problem_.is_odd && root.ends().size() == 1) {
    const auto degree = [&](Vertex v) { return graph.neighbours(v).size(); };
    centre_ = {first, std::ranges::max(graph.neighbours(first), {}, degree)};
  }
  if (problem_.grafts_in_batches() && diameter <= limit_ && (floors_.empty() || centre_ != root))
    floors_ = hops_from(graph, centre_, problem_.context.team);
  return {least, diameter};
}

// Keeps the floors if it has found them on the way.
FoundCentre ShallowStages::find_centre_of_graph() {
  runtime::Context& context = problem_.context;
  if (!start_.empty()) return {{middle_of(start_, context.team).centre, limit_}, 0};
  if (problem_.grafts_in_batches()) {
    if (SweptCentre swept = sweep_for_centre(problem_); swept.height <= problem_.height) {
      floors_ = std::move(swept.hops);
      return {{swept.vertex, 2 * swept.height}, 0};
    }
  }
  return shallow::find_centre(*problem_.graph(), terminals_, limit_, context);
}

Weight ShallowStages::cost_of(const Tree& tree) const {
  return shallow::cost_of(tree);
}

Tree ShallowStages::centre_alone() const {
  Tree tree = paid_seed_of(problem_, centre_);
  merge(tree);
  return tree;
}

// Once there is a centre, there is always a tree to fall back on.
ShallowStages::Named ShallowStages::construct() {
  if (is_trivial())
    return {algorithm_ == "auto" ? "shortest-paths" : algorithm_, {centre_alone(), 0, 1}};
  if (!start_.empty()) return run_algorithms();
  Named named;
  if (const auto stop = problem_.context.monitor.attempt([&] { named = run_algorithms(); })) {
    return {"fewest-hops", {.answer = fewest_hops_tree(problem_, centre_), .stop = stop}};
  }
  return named;
}

ShallowStages::Named ShallowStages::run_algorithms() {
  const std::vector<const Algorithm*> rows = choose_algorithms(algorithm_, problem_);
  Relaxation relaxed = relax(problem_);
  relaxed_bound_ = relaxed.bound;
  relaxed_cost_ = relaxed.cost;
  const Groundwork groundwork{centre_, std::move(relaxed.tree), floors_, relaxed.cost};
  const auto run = [&](const Algorithm& row) {
    Construction built =
        row.steps == nullptr ? row.run(problem_, groundwork) : run_unasked(row, groundwork);
    if (built.answer.empty()) return built;
    // A tree that meets the bound spares the later algorithms.
    if (tolerance().meets(relaxed_bound_, cost_of(built.answer))) built.guarantee = 1;
    return built;
  };
  const auto cost_or_none = [](const Tree& tree) {
    return tree.empty() ? kInfinity : shallow::cost_of(tree);
  };
  Named named = rows.size() == 1
                    ? run_alone(*rows.front(), groundwork)
                    : solve::cheapest_of(rows, problem_.context.monitor, run, cost_or_none);
  named.built.bound = std::max(named.built.bound, relaxed_bound_);
  return named;
}

// A recursion that `auto` runs has only a share of the memory for its memo, and of the time. If its
// time runs out it has no tree, or no factor, and the solve goes on.
Construction ShallowStages::run_unasked(const Algorithm& row, const Groundwork& groundwork) {
  const runtime::Monitor& monitor = problem_.context.monitor;
  runtime::Monitor shortened = monitor.for_task();
  shortened.shorten_search(problem_.context.tuning.construct.recursion_share_of_time);
  runtime::Context context = problem_.context.under(
      monitor.has_time_limit() && !problem_.context.completes_proof ? shortened.for_search()
                                                                    : monitor);
  context.memory_limit =
      static_cast<std::uint64_t>(std::min(solve::byte_limit(context), bytes_for_auto(problem_)));
  Construction built;
  const auto stop =
      context.monitor.attempt([&] { built = row.run(problem_.under(context), groundwork); });
  if (stop) built.stop = stop;
  if (built.stop == Status::kTimeLimit)
    late_stop_ = std::exchange(built.stop, monitor.stop_reason());
  return built;
}

// The search runs first, since the better its tree is, the more can be discarded.
Construction ShallowStages::run_narrowed(const Algorithm& row, const Groundwork& groundwork) {
  runtime::Context& context = problem_.context;
  runtime::Context early = context.under(context.monitor);
  early.preset = Preset::kDefault;
  early.monitor.set_shares(context.monitor.work_share(), 1);  // A draft has no time for a search.
  early.monitor.shorten_search(context.tuning.narrowing.share_of_time);
  const Problem before = problem_.under(early);
  Incumbent incumbent({graft(before, groundwork).answer, relaxed_bound_}, shallow::cost_of,
                      tolerance());
  searched_ = incumbent.answer();
  const std::vector<Root> roots = cheap_roots(before).roots;
  try_roots(before, roots, incumbent);
  improve(before, roots, incumbent);
  searched_ = incumbent.answer();
  relaxed_bound_ = incumbent.bound();

  const NarrowedProblem narrowed(before, searched_, relaxed_bound_, tolerance());
  const Problem small = narrowed.problem(context);
  refuse_if_too_large(row, small);
  Construction built = row.run(small, groundwork);
  built.answer = narrowed.lift(std::move(built.answer));
  return built;
}

// A recursion may be stopped before its first tree.
ShallowStages::Named ShallowStages::run_alone(const Algorithm& row, const Groundwork& groundwork) {
  if (row.steps == nullptr) return {row.info.name, row.run(problem_, groundwork)};
  const bool narrows = is_worth_narrowing(row, problem_);
  Tree fallback = graft_once(problem_, groundwork);
  Construction built;
  const auto run = [&] {
    built = narrows ? run_narrowed(row, groundwork) : row.run(problem_, groundwork);
  };
  if (const auto stop = problem_.context.monitor.attempt(run)) built.stop = stop;
  if (!searched_.empty() && cost_of(searched_) < cost_of(fallback)) fallback = searched_;
  if (!built.stop || (!built.answer.empty() && cost_of(built.answer) <= cost_of(fallback))) {
    return {row.info.name, std::move(built)};
  }
  built.answer = std::move(fallback);
  return {"graft", std::move(built)};
}

Tree ShallowStages::answer_of(const Result& /*start*/) const {
  if (is_trivial()) return centre_alone();
  Tree tree = start_;
  shallow::prune(problem_, tree, problem_.context.team);
  return tree;
}

void ShallowStages::prune(Incumbent& incumbent) {
  if (incumbent.guarantee() == 1) return;
  if (!searched_.empty()) incumbent.offer(std::exchange(searched_, {}));
  Tree tree = incumbent.answer();
  take_cheapest_parents(problem_, tree, kernels::Random(problem_.context.seed),
                        problem_.context.team);
  incumbent.replace(std::move(tree));
}

// The relaxation's bound stands even if the algorithms after it were stopped.
void ShallowStages::bound(Incumbent& incumbent, bool thorough) {
  incumbent.raise_bound(relaxed_bound_);
  if (!thorough) incumbent.stop_for(late_stop_);
}

void ShallowStages::search(Incumbent& incumbent) {
  if (relaxes_to_steiner(problem_)) follow_better_relaxation(incumbent);
  improve(problem_, move_centre(incumbent), incumbent);
  incumbent.stop_for(late_stop_);
}

// Returns the roots that it has found promising.
std::vector<Root> ShallowStages::move_centre(Incumbent& incumbent) const {
  runtime::Context& context = problem_.context;
  if (incumbent.is_optimal() || incumbent.stop() || !roots_matter(problem_) ||
      incumbent.cost() <= context.tuning.centres.least_cost_of_limit * relaxed_cost_)
    return {};
  CheapRoots cheap = cheap_roots(problem_);
  incumbent.raise_bound(cheap.bound);
  try_roots(problem_, cheap.roots, incumbent);
  return std::move(cheap.roots);
}

// On a large mesh the annealing makes most of the local gains that a better loose tree would bring.
// But where the limit costs next to nothing, the search of `steiner` does better.
bool ShallowStages::needs_only_bound(const Incumbent& incumbent) const {
  constexpr double kLeastCostOfLimit = 1.002;
  return problem_.context.preset == Preset::kDefault && problem_.grafts_in_batches() &&
         incumbent.cost() > kLeastCostOfLimit * relaxed_cost_ && is_bounded_by_one_ascent(problem_);
}

// It comes after the construction, so that a stop on the way leaves a tree.
void ShallowStages::follow_better_relaxation(Incumbent& incumbent) const {
  const runtime::PhaseScope phase(problem_.context, runtime::Phase::kBound);
  runtime::Monitor& monitor = problem_.context.monitor;
  monitor.report({"improving the tree without its limit", 0});
  if (needs_only_bound(incumbent)) {
    incumbent.raise_bound(ascent_bound(problem_, incumbent.cost()));
    return;
  }
  const bool is_limit_free = follow(relax(problem_, Preset::kDefault), incumbent);
  if (!is_limit_free || incumbent.is_optimal()) return;
  // A loose limit makes the layered graph large, and `steiner` has the stronger methods.
  if (problem_.context.completes_proof) {
    std::ignore = follow(relax_exactly(problem_), incumbent);
  } else if (problem_.context.preset == Preset::kStrong &&
             problem_.context.monitor.has_deadline()) {
    std::ignore = follow(relax(problem_, Preset::kStrong), incumbent);
  }
}

// Says whether the incumbent then costs no more than the loose tree.
bool ShallowStages::follow(Relaxation relaxed, Incumbent& incumbent) const {
  incumbent.raise_bound(relaxed.bound);
  if (incumbent.stop_for(problem_.context.monitor.for_search().stop_reason())) return false;
  incumbent.offer(graft_once(problem_, {centre_, std::move(relaxed.tree), floors_, relaxed.cost}));
  return tolerance().meets(relaxed.cost, incumbent.cost());
}

Result ShallowStages::result_of(Tree tree) const {
  const kernels::Team& team = problem_.context.team;
  const auto top =
      static_cast<std::size_t>(std::ranges::find(tree, kNoVertex, &Node::parent) - tree.begin());
  const auto edge_of = [top](std::size_t place) { return place < top ? place : place - 1; };
  Result result;
  result.vertices.resize(tree.size());
  result.edges.resize(tree.size() - 1);
  std::vector<Weight> weights(tree.size());
  kernels::for_indices<kernels::kShortBlockSize>(team, tree.size(), [&](std::size_t place) {
    const auto& [v, parent, level, cost] = tree[place];
    result.vertices[place] = v;
    weights[place] = weights_[v];
    if (place != top)
      result.edges[edge_of(place)] = {std::min(v, parent), std::max(v, parent),
                                      problem_.weight(v, parent)};
  });
  for (std::size_t place = 0; place < tree.size(); ++place) {
    result.cost += weights[place];
    if (place != top) result.cost += result.edges[edge_of(place)].weight;
  }
  const auto [diameter, centre] = middle_of(tree, team);
  result.diameter = diameter;
  result.centre.assign(centre.ends().begin(), centre.ends().end());
  return result;
}

}  // namespace orbweave::shallow
