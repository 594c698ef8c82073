#include <gmock/gmock.h>

#include <stop_token>

#include "kernels/random.hpp"
#include "tests/support/edges.hpp"
#include "tests/support/every_problem.hpp"
#include "tests/support/small_instances.hpp"

namespace orbweave::testing {
namespace {

/// The same edges under other weights, whose answers are feasible and often wasteful.
Instance reweighed(Instance instance, std::uint64_t seed) {
  kernels::Random random(seed);
  std::vector<Edge> edges = edges_of(instance.graph);
  for (Edge& edge : edges) edge.weight = static_cast<Weight>(random.below(50));
  std::vector<Weight> weights(instance.graph.vertex_count());
  for (Weight& weight : weights) weight = static_cast<Weight>(random.below(50));
  instance.graph = Graph::from_edges(instance.graph.vertex_count(), edges, weights, 1);
  return instance;
}

std::stop_token stopped() {
  const std::stop_source source;
  source.request_stop();
  return source.get_token();
}

TEST(Start, IsNeverLostEvenToAStopAtOnce) {
  for (std::uint64_t seed = 0; seed < seed_count(15); ++seed) {
    const Instance one = generate::power_law(40, 2, {.terminals = 8, .seed = seed});
    for (const Components components :
         {Components::kOne, Components::kEach, Components::kLargest}) {
      const Instance instance = components == Components::kOne ? one : doubled(one);
      for (const AnyProblem& problem : every_problem(instance)) {
        SCOPED_TRACE(problem.name + ", seed " + std::to_string(seed));
        Options options{.components = components, .threads = 1};
        const Result good = problem.solve(options);
        options.start = &good;
        options.preset = seed % 2 == 0 ? Preset::kPlain : Preset::kDefault;
        for (const std::stop_token& token : {std::stop_token(), stopped()}) {
          options.stop_token = token;
          const Result again = problem.solve(options);
          EXPECT_EQ(problem.verify(again, {components}).fault, "");
          EXPECT_LE(again.cost, good.cost);
          if (token.stop_requested() && options.preset == Preset::kDefault &&
              again.status != Status::kOptimal) {
            EXPECT_EQ(again.status, Status::kInterrupted);
          }
        }
      }
    }
  }
}

TEST(Start, NeedsToBeNoMoreThanFeasible) {
  for (std::uint64_t seed = 0; seed < seed_count(120); ++seed) {
    const Instance instance = small_instance(seed, 12);
    const Instance twin = reweighed(instance, seed);
    const std::vector<AnyProblem> twins = every_problem(twin);
    for (std::size_t index = 0; const AnyProblem& problem : every_problem(instance)) {
      SCOPED_TRACE(problem.name + ", seed " + std::to_string(seed));
      Options options{.preset = Preset::kPlain, .threads = 1};
      const Result fresh = problem.solve(options);
      Result other = twins[index++].solve(options);
      other.cost = other.lower_bound = 1e9;
      options.start = &other;
      const Result result = problem.solve(options);
      EXPECT_EQ(problem.verify(result, {}).fault, "");
      // There the two are compared as sets, of which a tree may leave some as leaves.
      if (problem.name != "max-leaf") {
        EXPECT_LE(result.cost, fresh.cost);
      }
      options.stop_token = stopped();
      EXPECT_EQ(problem.verify(problem.solve(options), {}).fault, "");
    }
  }
}

TEST(Start, IsRefusedIfItIsNotFeasible) {
  const Instance instance = generate::grid(5, 5, {.terminals = 6});
  for (const AnyProblem& problem : every_problem(instance)) {
    for (const Result& start : {Result(), Result{.vertices = {99}, .edges = {{99, 100, 1}}}}) {
      EXPECT_THAT([&] { (void)problem.solve({.start = &start}); },
                  ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("not feasible")))
          << problem.name;
    }
  }
}

}  // namespace
}  // namespace orbweave::testing
