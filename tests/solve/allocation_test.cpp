// Makes chosen allocations fail, on whichever thread they fall.
#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <new>
#include <optional>

#include "runtime/memory.hpp"
#include "tests/support/every_problem.hpp"
#include "tests/support/small_instances.hpp"

namespace {

constexpr std::int64_t kNever = std::int64_t{1} << 60;

struct Allocations {
  std::atomic<std::int64_t> left = kNever;  ///< The one that finds it at 0 fails.
  std::atomic<bool> stay_failed = false;    ///< Whether all later ones do too.
};

Allocations& allocations() {
  static Allocations state;
  return state;
}

void count_allocation() {
  const std::int64_t left = allocations().left--;
  if (left == 0 || (left < 0 && allocations().stay_failed)) throw std::bad_alloc();
}

}  // namespace

// Once inlined, these would look to the compiler like a mismatch of `new` and `free`.
[[gnu::noinline]] void* operator new(std::size_t size) {
  count_allocation();
  void* const memory = std::malloc(size + (size == 0 ? 1 : 0));
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
// The aligned form of `delete` stays as it is, since it calls `free` too.
[[gnu::noinline]] void* operator new(std::size_t size, std::align_val_t alignment) {
  count_allocation();
  void* memory = nullptr;
  if (posix_memalign(&memory, static_cast<std::size_t>(alignment), size + 1) != 0)
    throw std::bad_alloc();
  return memory;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
  std::free(memory);
}
[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
  std::free(memory);
}

namespace orbweave::testing {
namespace {

// Counts a solve's allocations, and lets chosen ones fail.
class Saboteur {
 public:
  Saboteur(const AnyProblem& problem, Options options, const runtime::Tuning& tuning)
      : problem_(problem), options_(std::move(options)), tuning_(tuning) {
    options_.on_progress = [this](const Progress& progress) {
      if (!progress.cost) return;
      if (!best_cost_) arm_in_search();
      best_cost_ = std::min(*progress.cost, best_cost_.value_or(*progress.cost));
    };
  }

  /// The allocation with that number fails, counted from the start of the call or of the search.
  /// Returns nothing if std::bad_alloc reaches the caller.
  std::optional<Result> solve(std::int64_t failing, bool from_search, bool lasting = false) {
    from_search_ = from_search;
    lasting_ = lasting;
    failing_ = failing;
    best_cost_.reset();
    if (!from_search) allocations().left = failing;
    std::optional<Result> result;
    try {
      result = problem_.solve_tuned(options_, tuning_);
    } catch (const std::bad_alloc&) {
      result.reset();
    }
    allocations().stay_failed = false;
    made_ = failing - allocations().left.exchange(kNever);
    return result;
  }

  /// By the last solve, since the counting began.
  [[nodiscard]] std::int64_t allocations_made() const { return made_; }
  [[nodiscard]] std::optional<Weight> best_cost_reported() const { return best_cost_; }

 private:
  void arm_in_search() const {
    if (!from_search_) return;
    allocations().left = failing_;
    allocations().stay_failed = lasting_;
  }

  const AnyProblem& problem_;
  Options options_;
  const runtime::Tuning& tuning_;
  bool from_search_ = false;
  bool lasting_ = false;
  std::int64_t failing_ = 0;
  std::int64_t made_ = 0;
  std::optional<Weight> best_cost_;
};

// A stable sort does without its buffer, so a failure may change nothing.
void expect_usual_or_memory_limit(const AnyProblem& problem, const Result& result,
                                  const Result& usual, Components components = Components::kOne) {
  EXPECT_EQ(problem.verify(result, {components}).fault, "");
  EXPECT_LE(result.lower_bound, usual.cost);
  EXPECT_TRUE(result.status == Status::kMemoryLimit || result.status == Status::kOptimal ||
              same_answer(result, usual));
}

void fail_here_and_there(const Instance& instance, const Options& options, std::int64_t trials) {
  const bool is_one_part = options.components == Components::kOne;
  for (const AnyProblem& problem :
       (is_one_part ? every_problem_of_one_part : every_problem)(instance)) {
    SCOPED_TRACE(problem.name);
    Saboteur saboteur(problem, options, runtime::kDefaultTuning);
    const Result usual = saboteur.solve(kNever, false).value();
    const std::int64_t count = saboteur.allocations_made();
    int noticed = 0;
    for (std::int64_t trial = 0; trial < trials; ++trial) {
      const std::optional<Result> result =
          saboteur.solve(count * trial * trial / (trials * trials), false);
      if (result) expect_usual_or_memory_limit(problem, *result, usual, options.components);
      if (!result || result->status == Status::kMemoryLimit) ++noticed;
    }
    EXPECT_GT(noticed, trials / 2);
    EXPECT_TRUE(same_answer(problem.solve(options), usual));
  }
}

TEST(FailedAllocation, InAConstructionLeavesTheLibraryUsable) {
  fail_here_and_there(generate::grid(135, 135, {.terminals = 300}),
                      {.preset = Preset::kPlain, .threads = 2}, 8);
}

TEST(FailedAllocation, AnywhereThrowsOrLeavesAValidAnswer) {
  const Instance instance = generate::grid(8, 8, {.terminals = 20});
  fail_here_and_there(instance, {.threads = 2}, 20);
  fail_here_and_there(doubled(instance), {.components = Components::kEach, .threads = 2}, 10);
}

// Calls `check(problem, saboteur, usual)` for each search, under each strategy.
template <typename Check>
void for_each_search(const Check& check) {
  for (const Instance& instance : {generate::grid(24, 24, {.terminals = 120}),
                                   generate::power_law(400, 3, {.terminals = 80})}) {
    for (const runtime::Tuning& tuning : small_tunings()) {
      for (const AnyProblem& problem : every_problem_of_one_part(instance)) {
        SCOPED_TRACE(problem.name);
        Saboteur saboteur(problem, {.threads = 2}, tuning);
        const Result usual = saboteur.solve(kNever, true).value();
        if (usual.status != Status::kOptimal) check(problem, saboteur, usual);
      }
    }
  }
}

TEST(FailedAllocation, InASearchReturnsTheBestAnswerSoFar) {
  int gains_kept = 0;
  for_each_search([&](const AnyProblem& problem, Saboteur& saboteur, const Result& usual) {
    const std::int64_t count = saboteur.allocations_made();
    for (const std::int64_t eighth : {0, 1, 2, 3, 4}) {
      const std::optional<Result> result = saboteur.solve(count * eighth / 8, true);
      ASSERT_TRUE(result.has_value());
      expect_usual_or_memory_limit(problem, *result, usual);
      EXPECT_LE(result->cost, saboteur.best_cost_reported());
      if (result->status == Status::kMemoryLimit &&
          result->cost < usual.statistics.construction_cost)
        ++gains_kept;
    }
  });
  EXPECT_GT(gains_kept, 100);
}

TEST(FailedAllocation, OfEveryOneFromTheSearchOnStillReturnsAnAnswer) {
  for_each_search([](const AnyProblem& problem, Saboteur& saboteur, const Result& usual) {
    const std::optional<Result> result =
        saboteur.solve(saboteur.allocations_made() / 2, true, /*lasting=*/true);
    ASSERT_TRUE(result.has_value());
    EXPECT_EQ(result->status, Status::kMemoryLimit);
    expect_usual_or_memory_limit(problem, *result, usual);
  });
}

TEST(FailedAllocation, InReroutingKeepsWhatTheExchangesHaveGained) {
  const Instance instance = generate::power_law(3000, 3, {.terminals = 150});
  const std::vector<AnyProblem> problems = every_problem(instance);
  const AnyProblem& subset = *std::ranges::find(problems, "subset", &AnyProblem::name);
  const runtime::Tuning with_rerouting = small_tunings().back();
  runtime::Tuning without = with_rerouting;
  without.domination.least_vertices_per_rerouted_member = instance.graph.vertex_count();

  Saboteur exchanging(subset, {.threads = 1}, without);
  const Result exchanged = exchanging.solve(kNever, true).value();
  Saboteur rerouting(subset, {.threads = 1}, with_rerouting);
  ASSERT_TRUE(rerouting.solve(kNever, true).has_value());
  const std::int64_t midway = (exchanging.allocations_made() + rerouting.allocations_made()) / 2;
  const Result result = rerouting.solve(midway, true).value();
  EXPECT_EQ(result.status, Status::kMemoryLimit);
  EXPECT_EQ(result.cost, exchanged.cost);
  EXPECT_LT(result.cost, rerouting.solve(0, true).value().cost);
}

TEST(FailedAllocation, InTheSearchOfOneComponentLeavesAnAnswerInAll) {
  const Instance small = generate::grid(8, 8, {.terminals = 20});
  runtime::Tuning all_big;
  all_big.least_size_of_big_component = 1;
  all_big.loop.extra_steps_per_item = 200;
  all_big.exact.steps_by_default = 200'000;
  const Instance twins = doubled(small);
  for (const AnyProblem& problem : every_problem(twins)) {
    SCOPED_TRACE(problem.name);
    Saboteur saboteur(problem, {.components = Components::kEach, .threads = 1}, all_big);
    const Result usual = saboteur.solve(kNever, true).value();
    const std::int64_t count = saboteur.allocations_made();
    // The last allocations are those of the merge and the statistics.
    for (std::int64_t failing = count - 1; failing >= 0; failing -= 1 + (count - failing) / 8) {
      const std::optional<Result> result = saboteur.solve(failing, true);
      ASSERT_TRUE(result.has_value()) << failing << " of " << count;
      expect_usual_or_memory_limit(problem, *result, usual, Components::kEach);
    }
  }
}

TEST(MemoryLimit, InTheFirstSearchLeavesAnAnswerInEveryComponent) {
  const Instance twins = doubled(generate::grid(110, 110));
  Options options{.preset = Preset::kPlain, .components = Components::kEach, .threads = 1};
  const Result plain = spanning_tree(twins.graph, options);
  runtime::release_freed_memory();
  options.preset = Preset::kDefault;
  options.process_memory_limit = runtime::private_memory() + (14 << 20);
  const Result result = spanning_tree(twins.graph, options);
  EXPECT_EQ(result.status, Status::kMemoryLimit);
  EXPECT_LE(result.cost, plain.cost);
  EXPECT_GE(result.lower_bound, plain.lower_bound);
  EXPECT_EQ(verify_spanning_tree(twins.graph, result, {Components::kEach}).fault, "");
}

TEST(MemoryLimit, EndsASearchThatNeedsMoreAndLeavesTheConstructionAlone) {
  const Instance instance = generate::power_law(100'000, 5, {.terminals = 1000});
  const Result plain = steiner_tree(instance.graph, instance.terminals,
                                    {.preset = Preset::kPlain, .memory_limit = 1});
  EXPECT_EQ(plain.status, Status::kFeasible);
  const Result result = steiner_tree(instance.graph, instance.terminals, {.memory_limit = 1});
  EXPECT_EQ(result.status, Status::kMemoryLimit);
  EXPECT_LE(result.cost, plain.cost);
  EXPECT_EQ(verify_steiner_tree(instance.graph, instance.terminals, result).fault, "");
}

}  // namespace
}  // namespace orbweave::testing
