#include "spanning/solve.hpp"

#include <numeric>
#include <string_view>
#include <utility>

#include "solve/components.hpp"
#include "solve/pipeline.hpp"
#include "solve/points.hpp"
#include "solve/start.hpp"
#include "spanning/algorithms.hpp"
#include "spanning/bound/balls.hpp"
#include "spanning/bound/relaxations.hpp"
#include "spanning/construct/metric_balls.hpp"
#include "spanning/exact/tiny_graph.hpp"
#include "spanning/search/improve.hpp"
#include "spanning/trees.hpp"

namespace orbweave {
namespace spanning {
namespace {

class SpanningStages final : public solve::Stages<Tree> {
 public:
  SpanningStages(const Problem& problem, std::string_view algorithm)
      : problem_(problem), algorithm_(algorithm) {}

  [[nodiscard]] runtime::Tolerance tolerance() const override { return problem_.tolerance(); }
  [[nodiscard]] Weight cost_of(const Tree& tree) const override {
    return spanning::cost_of(problem_, tree);
  }
  [[nodiscard]] std::string_view activity() const override { return "improving the tree"; }

  [[nodiscard]] solve::NamedConstruction<Tree> construct() override {
    const auto run = [&](const Algorithm& algorithm) {
      // Up to two vertices, there is only one tree.
      if (problem_.vertex_count() <= 2) return Construction{minimum_tree(problem_), 0, 1};
      Construction built = algorithm.run(problem_);
      built.bound = tolerance().safe_bound(built.bound);
      has_ball_bound_ = algorithm.run == metric_balls;
      return built;
    };
    return solve::cheapest_of(choose_algorithms(algorithm_, problem_), problem_.context.monitor,
                              run, [&](const Tree& tree) { return cost_of(tree); });
  }

  [[nodiscard]] Tree answer_of(const Result& start) const override {
    return solve::edges_of(start, problem_);
  }

  void prune(Incumbent& incumbent) override {
    if (incumbent.guarantee() == 1) return;
    incumbent.replace(tree_through(problem_, inner_vertices(problem_, incumbent.answer())));
    // It takes about as long as a construction, so a component's draft is its final answer.
    if (problem_.graph() != nullptr && problem_.vertex_count() <= kMostTinyVertices &&
        !incumbent.is_optimal())
      solve_tiny_graph(problem_, problem_.context.tuning.levels.steps_for_tiny_graph, incumbent);
  }

  void bound(Incumbent& incumbent, bool thorough) override {
    if (incumbent.is_optimal()) return;
    const auto goes_on = [&] { return !incumbent.stop_for(problem_.context.monitor.poll()); };
    if (problem_.plane() != nullptr) {
      if (!has_ball_bound_ && goes_on())
        incumbent.raise_bound(ball_bound(problem_, ball_radii(problem_), minimum_tree(problem_)));
    } else if (thorough ? !bounds_after_search() : is_small(problem_) && goes_on()) {
      incumbent.raise_bound(tree_and_backbone_bound(problem_, incumbent.bound()));
    } else {
      incumbent.raise_bound(cheapest_edges_bound(problem_));
    }
  }

  void search(Incumbent& incumbent) override {
    improve(problem_, incumbent);
    if (!bounds_after_search() || incumbent.is_optimal() || incumbent.stop()) return;
    const runtime::PhaseScope phase(problem_.context, runtime::Phase::kBound);
    problem_.context.monitor.report({"bounding the optimum", 0});
    incumbent.raise_bound(tree_and_backbone_bound(problem_, incumbent.bound()));
    // A stop only makes the packing weaker, and would go unnoticed.
    incumbent.stop_for(problem_.context.monitor.stop_reason());
  }

  [[nodiscard]] Result result_of(Tree tree) const override {
    Result result{.vertices = std::vector<Vertex>(problem_.vertex_count()),
                  .edges = std::move(tree)};
    std::iota(result.vertices.begin(), result.vertices.end(), Vertex{0});
    result.inner_vertices = inner_vertices(problem_, result.edges);
    result.cost = weight_of(problem_, result.edges) + weight_of(problem_, result.inner_vertices);
    return result;
  }

 private:
  // The search's dual ascent mostly gives more, and then spares the backbone bound its packing. But
  // that bound may prove the first tree of a nearly acyclic graph optimal, and a search that the
  // clock ends leaves no time for it.
  [[nodiscard]] bool bounds_after_search() const {
    return problem_.graph() != nullptr && !is_small(problem_) &&
           !problem_.context.monitor.has_deadline() &&
           2 * problem_.graph()->edge_count() > 3 * std::size_t{problem_.vertex_count()};
  }

  Problem problem_;
  std::string_view algorithm_;
  bool has_ball_bound_ = false;
};

template <typename GraphOrPoints>
solve::Request request_for(const GraphOrPoints& network, const Options& options,
                           const runtime::Tuning& tuning) {
  return {options, tuning, [&network](const Result& answer, const VerifyOptions& how) {
            return verify_spanning_tree(network, answer, how);
          }};
}

}  // namespace

Result solve_tree(const Graph& graph, const Options& options, const runtime::Tuning& tuning) {
  return solve::solve_components(graph, {}, request_for(graph, options, tuning),
                                 [&](const solve::Part& part) {
                                   SpanningStages stages({{GraphRows{part.graph}},
                                                          part.graph.csr().vertex_weights,
                                                          part.call.context,
                                                          part.graph.has_integer_weights(),
                                                          options.steiner_algorithm},
                                                         options.algorithm);
                                   return solve::run_pipeline(stages, part.call);
                                 });
}

Result solve_tree(const PointSet& points, const Options& options, const runtime::Tuning& tuning) {
  return solve::solve_points(points, request_for(points, options, tuning),
                             [&](const solve::PointPart& part) {
                               SpanningStages stages({{PointRows{part.plane}},
                                                      part.weights,
                                                      part.call.context,
                                                      part.integral,
                                                      options.steiner_algorithm},
                                                     options.algorithm);
                               return solve::run_pipeline(stages, part.call);
                             });
}

}  // namespace spanning

Result spanning_tree(const Graph& graph, const Options& options) {
  return spanning::solve_tree(graph, options, runtime::kDefaultTuning);
}

Result spanning_tree(const PointSet& points, const Options& options) {
  return spanning::solve_tree(points, options, runtime::kDefaultTuning);
}

}  // namespace orbweave
