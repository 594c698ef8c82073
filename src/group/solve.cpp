#include "group/solve.hpp"

#include <string>
#include <utility>

#include "group/algorithms.hpp"
#include "group/reduce/reductions.hpp"
#include "group/search/improve.hpp"
#include "group/trimmer.hpp"
#include "solve/pipeline.hpp"
#include "solve/run.hpp"
#include "solve/vertices.hpp"
#include "steiner/search/tree_model.hpp"
#include "steiner/search/tree_subproblem.hpp"

namespace orbweave {
namespace group {
namespace {

class GroupStages final : public solve::Stages<Solution> {
 public:
  GroupStages(const Instance& instance, std::string_view algorithm, runtime::Context& context)
      : instance_(instance), algorithm_(algorithm), context_(context) {}

  [[nodiscard]] Tolerance tolerance() const override { return instance_.tolerance(); }
  [[nodiscard]] Weight cost_of(const Solution& tree) const override { return tree.cost; }
  [[nodiscard]] std::string_view activity() const override { return steiner::kImprovingTree; }

  [[nodiscard]] solve::NamedConstruction<Solution> construct() override {
    context_.monitor.set_progress("choosing members", 0);
    context_.monitor.poll_or_throw();
    roots_ = rank_roots(instance_, context_);
    return group::construct(algorithm_, instance_, roots_, context_);
  }

  [[nodiscard]] Solution answer_of(const Result& start) const override {
    WorkBudget work = budget();
    return Trimmer(instance_, context_.team).trim(solve::without_repeats(start.vertices), work);
  }

  // Every solution has been trimmed.
  void prune(search::Incumbent& /*incumbent*/) override {}

  void search(search::Incumbent& incumbent) override {
    const bool has_grown_trees = tries_roots(algorithm_, instance_, context_.tuning);
    improve(instance_, has_grown_trees ? std::span<const Vertex>() : roots_.ranked, incumbent,
            context_);
  }

  [[nodiscard]] Result result_of(Solution solution) const override {
    WorkBudget work = budget();
    Trimmer trimmer(instance_, context_.team);
    steiner::Subgraph tree =
        steiner::subgraph_of(trimmer.span(solution, work), instance_.graph(), {}, context_.team);
    return {
        .cost = steiner::connection_cost({.graph = instance_.graph(), .context = context_}, tree),
        .vertices = std::move(tree.vertices),
        .edges = std::move(tree.edges)};
  }

 private:
  [[nodiscard]] WorkBudget budget() const {
    return WorkBudget::for_team(context_, kernels::Random(context_.seed));
  }

  const Instance& instance_;
  std::string_view algorithm_;
  runtime::Context& context_;
  Roots roots_;
};

void check_groups(const Graph& graph, std::span<const Group> groups) {
  if (groups.empty()) throw InputError("there are no groups");
  std::size_t members = 0;
  for (std::size_t index = 0; index < groups.size(); ++index) {
    if (groups[index].empty())
      throw InputError("group " + std::to_string(index) + ", counted from 0, has no member");
    solve::check_vertices(graph.vertex_count(), groups[index], "member");
    members += groups[index].size();
  }
  // Pendants and memberships are numbered as vertices are.
  if (members >= kNoVertex - graph.vertex_count())
    throw LimitError("the vertices and the members of all groups must be fewer than 2^32 together");
}

Instance instance_of(const Graph& graph, std::span<const Group> given, runtime::Context& context) {
  const runtime::PhaseScope phase(context, runtime::Phase::kReduce);
  std::vector<Group> groups(given.size());
  kernels::for_indices<kernels::kShortBlockSize>(
      context.team, groups.size(),
      [&](std::size_t index) { groups[index] = solve::without_repeats(given[index]); });
  drop_stray_members(graph, groups, context.team);
  return {graph, std::move(groups), context.team};
}

}  // namespace

Result solve_tree(const Graph& graph, std::span<const Group> groups, const Options& options,
                  const runtime::Tuning& tuning) {
  check_groups(graph, groups);
  check_algorithm(options.algorithm);
  if (options.components != Components::kOne) {
    throw InputError(
        "a group Steiner tree lies in whichever component is cheapest, so components must be "
        "'one'");
  }
  const solve::Request request{options, tuning,
                               [&](const Result& answer, const VerifyOptions& how) {
                                 return verify_group_steiner_tree(graph, groups, answer, how);
                               }};
  return solve::run(request, [&](const solve::Invocation& call) {
    request.check_start();
    const Instance instance = instance_of(graph, groups, call.context);
    GroupStages stages(instance, options.algorithm, call.context);
    return solve::run_pipeline(stages, call);
  });
}

}  // namespace group

Result group_steiner_tree(const Graph& graph, std::span<const std::vector<Vertex>> groups,
                          const Options& options) {
  return group::solve_tree(graph, groups, options, runtime::kDefaultTuning);
}

}  // namespace orbweave
