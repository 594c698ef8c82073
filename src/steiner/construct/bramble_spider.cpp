#include "steiner/construct/bramble_spider.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "kernels/matching.hpp"
#include "steiner/construct/bramble_rule.hpp"
#include "steiner/construct/branch_rule.hpp"
#include "steiner/construct/fallback.hpp"
#include "steiner/construct/klein_ravi.hpp"
#include "steiner/exact/dreyfus_wagner.hpp"
#include "steiner/exact/exact.hpp"

namespace orbweave::steiner {
namespace {

constexpr double kBrambleEpsilon = 0.1;  // The factor is 1.65 ln k. From 0.2 up, it passes 2 ln k.
constexpr std::uint32_t kTipsOfBramble = 3;

// The paper's epsilon, and what follows from it.
struct Accuracy {
  explicit Accuracy(std::optional<double> given) : epsilon(given.value_or(kBrambleEpsilon)) {
    if (epsilon >= 1) throw InputError("epsilon must be below 1 for the bramble rule");
  }

  // The paper's C.
  [[nodiscard]] std::uint32_t threshold() const {
    return static_cast<std::uint32_t>(std::ceil(1 / epsilon));
  }

  [[nodiscard]] double factor(std::size_t terminals) const {
    if (terminals <= threshold()) return 1;
    return kBrambleFactor * (1 + epsilon) / (1 - epsilon) * std::log(terminals);
  }

  // The greedy's tree costs at most 2 ln k times its own bound.
  [[nodiscard]] double most_guesses(std::size_t terminals) const {
    if (terminals <= threshold()) return 1;
    return 1 + std::ceil(std::log(2 * std::log(terminals)) / std::log1p(epsilon));
  }

  double epsilon;
};

class Guessing {
 public:
  Guessing(const ContractedGraph& start, const solve::SizeLimit& size_limit)
      : start_(start),
        size_limit_(size_limit),
        problem_(start.problem()),
        accuracy_(problem_.context.epsilon) {}

  Construction run(const Construction& greedy) {
    const std::vector<Weight> grid = guesses(greedy);
    best_.bound = greedy.bound;
    runs_.push_back({start_, grid});
    for (double finished = 0; !runs_.empty();) {
      problem_.context.monitor.set_progress("trying guesses at the optimum",
                                            finished / static_cast<double>(grid.size()));
      Run run = std::move(runs_.back());
      runs_.pop_back();
      if (run.graph.tree_count() > accuracy_.threshold()) {
        step(run);
      } else if (const std::optional<Status> stop = finish(run.graph)) {
        return {greedy.answer, best_.bound, greedy.guarantee, stop};
      } else {
        finished += static_cast<double>(run.guesses.size());
      }
    }
    best_.guarantee = accuracy_.factor(start_.tree_count());
    return std::move(best_);
  }

 private:
  // Guesses that have chosen the same spiders so far, and what they have built.
  struct Run {
    ContractedGraph graph;
    std::span<const Weight> guesses;
  };

  [[nodiscard]] std::vector<Weight> guesses(const Construction& greedy) const {
    ContractedGraph known = start_;
    known.contract(greedy.answer);
    const double most_guesses = accuracy_.most_guesses(start_.tree_count());
    std::vector<Weight> grid{greedy.bound};
    while (grid.back() < known.paid() && static_cast<double>(grid.size()) < most_guesses) {
      grid.push_back(grid.back() * (1 + accuracy_.epsilon));
    }
    return grid;
  }

  void step(const Run& run) {
    const BranchTable table = run.graph.measure(kTipsOfBramble);
    const CentreSearch search(table, problem_.context.team, problem_.context.monitor);
    raise_bound(branch_bound(best_branch_spider(search, 3), table.tree_count()));

    BrambleRule rule(search, accuracy_.threshold(), [&](std::size_t trees) { admit(trees); });
    for (std::span<const Weight> rest = run.guesses; !rest.empty();) {
      const BranchSpider& spider = rule.choose(rest.front());
      std::size_t agreeing = 1;
      while (agreeing < rest.size() && &rule.choose(rest[agreeing]) == &spider) ++agreeing;
      runs_.push_back({run.graph, rest.first(agreeing)});
      runs_.back().graph.contract(spider, table);
      rest = rest.subspan(agreeing);
    }
  }

  // Few trees are packed at most centres, so only a packing itself shows that it is too large. To
  // a caller with a time limit, that is a lack of memory, and leaves the greedy's tree.
  void admit(std::size_t trees) const {
    const runtime::Context& context = problem_.context;
    const std::uint32_t threshold = accuracy_.threshold();
    const double packings = 1.0 * problem_.graph.vertex_count() * start_.tree_count();
    size_limit_.refuse_past(packings * steps_to_pack(trees, threshold),
                            context.tuning.limits.bramble_spider_steps);
    const auto at_once =
        static_cast<double>(std::min(context.team.size(), CentreSearch::kBatchSize));
    const double bytes = at_once * bytes_to_pack(trees, threshold);
    if (!context.monitor.has_time_limit()) size_limit_.refuse_past_memory(bytes);
    if (trees > kMostPackedTrees || !size_limit_.fits_in_memory(bytes)) throw runtime::NoRoom();
  }

  // Returns why the monitor cut it short, if it did.
  std::optional<Status> finish(ContractedGraph& graph) {
    const Construction rest =
        exact({graph.unpaid_graph(), graph.roots(), problem_.context}, graph.groups());
    raise_bound(rest.bound);  // Contraction never raises the optimum.
    graph.contract(rest.answer);
    if (graph.paid() < least_paid_) {
      least_paid_ = graph.paid();
      best_.answer = graph.forest();
    }
    return rest.stop;
  }

  void raise_bound(Weight bound) { best_.bound = std::max(best_.bound, bound); }

  const ContractedGraph& start_;
  const solve::SizeLimit& size_limit_;
  const Problem& problem_;
  Accuracy accuracy_;
  std::vector<Run> runs_;
  Construction best_;
  Weight least_paid_ = kernels::kInfinity;
};

}  // namespace

void refuse_large_packings(const solve::SizeLimit& size_limit, const GraphView& graph,
                           std::size_t tree_count) {
  const runtime::Context& context = size_limit.context;
  const Accuracy accuracy(context.epsilon);
  const std::uint32_t threshold = accuracy.threshold();
  auto [steps, bytes] =
      DreyfusWagner::worst_case(graph.csr(), std::min<std::size_t>(tree_count, threshold));
  if (tree_count > threshold) {
    const auto steps_with = [&](std::size_t trees) {
      // With more trees than a packing can have, some packing is likely to be too large.
      const double to_pack =
          trees > kMostPackedTrees ? steps_to_pack(kMostPackedTrees, threshold) : 0;
      return ContractedGraph::steps_to_measure(graph, trees, kTipsOfBramble) +
             graph.vertex_count() * to_pack;
    };
    // All guesses share the first step, and no other.
    for (std::size_t trees = threshold + 1; trees < tree_count; ++trees) steps += steps_with(trees);
    steps = steps_with(tree_count) + accuracy.most_guesses(tree_count) * steps;
    bytes = std::max(bytes, ContractedGraph::bytes_to_measure(graph, tree_count, kTipsOfBramble));
  }
  size_limit.refuse_past(steps, context.tuning.limits.bramble_spider_steps);
  size_limit.refuse_past_memory(bytes);
}

Construction contract_bramble_spiders(const ContractedGraph& start, const Construction& greedy,
                                      const solve::SizeLimit& size_limit) {
  return with_fallback(greedy, start.problem().context.monitor,
                       [&] { return Guessing(start, size_limit).run(greedy); });
}

Construction bramble_spider(const Problem& problem) {
  kernels::require_matching("bramble-spider");
  const std::size_t terminals = problem.terminals.size();
  const solve::SizeLimit size_limit{"bramble-spider", problem.context};
  refuse_large_packings(size_limit, problem.graph, terminals);
  if (terminals <= Accuracy(problem.context.epsilon).threshold()) return exact(problem);
  return contract_bramble_spiders(ContractedGraph(problem), klein_ravi(problem), size_limit);
}

}  // namespace orbweave::steiner
