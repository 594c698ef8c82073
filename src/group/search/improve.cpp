#include "group/search/improve.hpp"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>
#include <vector>

#include "group/bound/group_ascent.hpp"
#include "group/construct/shortest_paths.hpp"
#include "group/exact/group_table.hpp"
#include "group/pendant_graph.hpp"
#include "group/reduce/reductions.hpp"
#include "group/reduce/skeleton.hpp"
#include "group/search/group_model.hpp"
#include "search/prove.hpp"
#include "steiner/exact/prove.hpp"
#include "steiner/search/improve_tree.hpp"
#include "steiner/search/local_search.hpp"

namespace orbweave::group {
namespace {

using runtime::Phase;

// The search of one instance: the caller's, or a part of that.
class GroupSearch {
 public:
  GroupSearch(const Instance& instance, search::Incumbent& incumbent, runtime::Context& context)
      : instance_(instance), incumbent_(incumbent), context_(context) {
    if (instance.groups().size() == 1) {
      incumbent.offer(instance.lightest_root());
      incumbent.raise_bound(incumbent.cost());
      return;
    }
    const runtime::PhaseScope phase(context, Phase::kReduce);
    WorkBudget work = budget();
    tolls_ = low_tolls(instance, incumbent.cost(), work);
  }

  // Among scattered groups the place of the tree matters most, and no local search moves it far.
  void try_roots(std::span<const Vertex> roots) {
    if (!roots.empty() && !is_over() && !are_groups_local())
      incumbent_.offer(shortest_paths(instance_, roots, context_).answer);
  }

  void reduce_and_search() {
    if (is_over()) return;
    const std::optional<Subinstance> part = runtime::in_phase(context_, Phase::kReduce, [&] {
      return part_if_small(vertices_within_reach(instance_, incumbent_.answer(), context_));
    });
    if (!part) return search();
    context_.recorder.count(Counter::kVerticesRemoved,
                            vertex_count() - part->instance().graph().vertex_count());
    search_part(*part, /*bound_error=*/0, context_, &GroupSearch::search);
  }

 private:
  [[nodiscard]] std::size_t vertex_count() const { return instance_.graph().vertex_count(); }
  [[nodiscard]] bool is_large() const {
    return instance_.graph().size() > context_.tuning.steiner.most_copied_size;
  }
  [[nodiscard]] bool is_over() {
    return incumbent_.is_optimal() ||
           incumbent_.stop_for(context_.monitor.for_search().stop_reason());
  }
  [[nodiscard]] WorkBudget budget(Steps quota = 0) const {
    return WorkBudget::for_team(context_.under(context_.monitor.for_search()),
                                kernels::Random(context_.seed), quota);
  }

  // For a step that another follows, and so must end by its work.
  [[nodiscard]] runtime::Context brief_context() const {
    runtime::Context brief = context_.under(context_.monitor.for_search());
    brief.preset = Preset::kDefault;
    brief.completes_proof = false;
    brief.times_phases = context_.times_phases;
    return brief;
  }

  // Few groups are scattered as soon as each spans a good part of the tree.
  [[nodiscard]] bool are_groups_local() const {
    constexpr double kMostTrees = 4;
    constexpr double kMostShareOfTree = 0.25;
    const double trees =
        std::min(kMostTrees, kMostShareOfTree * static_cast<double>(tolls_.size()));
    return std::accumulate(tolls_.begin(), tolls_.end(), Weight{0}) <= trees * incumbent_.cost();
  }

  // The copy is serial, and so must be much smaller to pay.
  [[nodiscard]] std::optional<Subinstance> part_if_small(std::vector<Vertex> vertices) const {
    if (2 * vertices.size() > vertex_count()) return std::nullopt;
    return std::optional<Subinstance>(std::in_place, instance_, std::move(vertices), context_.team);
  }

  void search_part(const Subinstance& part, Weight bound_error, runtime::Context& context,
                   void (GroupSearch::*step)()) {
    const solve::Reduction<Solution, Solution> reduction{
        .lift = [&](const Solution& found) { return part.lift(found); },
        .bound_error = bound_error};
    incumbent_.search_reduced(
        context, part.project(incumbent_.answer()), reduction,
        [&](search::Incumbent& inner) { (GroupSearch(part.instance(), inner, context).*step)(); });
  }

  void search() {
    if (is_over()) return;
    if (!has_exact_sums(instance_, tolls_, incumbent_.cost())) return search_without_tolls();
    if (are_groups_local()) return search_pendant_graph();
    if (is_large()) return search_large_graph();
    if (instance_.groups().size() <= context_.tuning.exact.most_terminals_of_trial)
      return search_pendant_graph();

    runtime::Context brief = brief_context();
    search_by_model(brief);
    if (context_.preset != Preset::kStrong) return search_pendant_graph();
    search_pendant_graph_under(brief);
    constexpr double kMostGapOfLikelyProof = 0.1;
    if (incumbent_.bound() >= (1 - kMostGapOfLikelyProof) * incumbent_.cost())
      return search_pendant_graph();
    search_by_model(context_);
  }

  void search_large_graph() {
    search_skeleton();
    raise_bound_by_ascent();
    if (is_over()) return;
    const runtime::Tuning::Steiner& tuning = context_.tuning.steiner;
    const GroupModel model(instance_);
    const std::size_t size = model.plan(incumbent_.answer(), context_.tuning).size;
    WorkBudget work = budget(tuning.pace.total * size);
    incumbent_.offer(model.descend(incumbent_.answer(), work));
    work.count(Counter::kSearchSteps, work.spent());
    // The annealing is serial, and the default preset has too little work to cool a large tree.
    if (context_.preset == Preset::kStrong || size <= 2 * tuning.most_pooled_whole_size)
      search_by_model(context_);
    if (context_.completes_proof) search_pendant_graph();
  }

  void search_without_tolls() {
    raise_bound_by_ascent();
    search_by_model(context_);
    prove_by_table(instance_, search::steps_for_proof(instance_.graph().size(), context_),
                   incumbent_, context_);
  }

  void search_skeleton() {
    // With more members, or with hubs, the skeleton is most of the graph.
    constexpr std::size_t kLeastVerticesPerMember = 200;
    if (kLeastVerticesPerMember * instance_.members(context_.team).size() > vertex_count() ||
        !steiner::has_separators(instance_.graph().csr(), context_))
      return;
    const std::optional<Subinstance> part = runtime::in_phase(context_, Phase::kReduce, [&] {
      return part_if_small(united(skeleton_of(instance_, context_), incumbent_.answer().items));
    });
    runtime::Context brief = brief_context();
    if (part) search_part(*part, kernels::kInfinity, brief, &GroupSearch::search_pendant_graph);
  }

  void raise_bound_by_ascent() {
    if (is_over()) return;
    const runtime::PhaseScope phase(context_, Phase::kBound);
    const runtime::Tuning::Steiner& tuning = context_.tuning.steiner;
    const Steps per_item = context_.preset == Preset::kStrong ? tuning.strong_ascent_steps_per_item
                                                              : tuning.ascent_steps_per_item;
    // Sets that span the graph take their turns one at a time, and the first steps gain most.
    WorkBudget work = budget(per_item * instance_.graph().size() / 4);
    incumbent_.raise_bound(ascent_bound(instance_, incumbent_.cost(), work));
    work.count(Counter::kBoundSteps, work.spent());
  }

  void search_by_model(runtime::Context& context) {
    if (is_over()) return;
    GroupModel model(instance_);
    search::improve(model, model.plan(incumbent_.answer(), context.tuning), incumbent_, context);
  }

  void search_pendant_graph() { search_pendant_graph_under(context_); }

  // Tolls that were set by a far costlier tree may drown a proof in rounding. It is then done
  // again.
  void search_pendant_graph_under(runtime::Context& context) {
    for (Weight before = kernels::kInfinity; 2 * incumbent_.cost() < before && !is_over();) {
      before = incumbent_.cost();
      for (Weight& toll : tolls_) toll = std::min(toll, prohibitive_toll(before));
      WorkBudget work = budget();
      const PendantGraph pendants(instance_, tolls_, work);
      if (!solve_steiner_problem(pendants, context)) return;
      if (pendants.proves_optimal(incumbent_.cost())) incumbent_.raise_bound(incumbent_.cost());
    }
  }

  // Says whether it has proven a tree of the pendant graph optimal.
  bool solve_steiner_problem(const PendantGraph& pendants, runtime::Context& context) {
    const steiner::SteinerView graph = pendants.view();
    WorkBudget work = budget(runtime::kNoLimit);
    const solve::Reduction<Solution, Solution> reduction{
        .lift = [&](const Solution& found) { return pendants.lift(found, work); },
        .fixed_cost = pendants.fixed_cost(),
        .bound_error = pendants.bound_error(incumbent_.cost())};
    bool is_closed = false;
    incumbent_.search_reduced(
        context, pendants.attach(incumbent_.answer()), reduction, [&](search::Incumbent& inner) {
          inner.raise_bound(0);
          // The solver may go straight to its regions, which choose members badly.
          constexpr int kPasses = 2;
          if (!tolls_.empty()) {
            inner.offer(steiner::LocalSearch(graph.vertex_count())
                            .descend(graph, inner.answer().items, work, kPasses));
          }
          steiner::search_and_prove(graph, inner, context);
          is_closed = inner.is_optimal();
        });
    return is_closed;
  }

  const Instance& instance_;
  search::Incumbent& incumbent_;
  runtime::Context& context_;
  std::vector<Weight> tolls_;
};

}  // namespace

void improve(const Instance& instance, std::span<const Vertex> untried_roots,
             search::Incumbent& incumbent, runtime::Context& context) {
  GroupSearch search(instance, incumbent, context);
  search.try_roots(untried_roots);
  search.reduce_and_search();
}

}  // namespace orbweave::group
