// Makes one chosen allocation fail, on whichever thread it falls.
#include <gtest/gtest.h>

#include <atomic>
#include <cstdlib>
#include <new>

#include "tests/support/every_problem.hpp"

namespace {

/// The allocation that finds it at 0 fails.
std::atomic<std::int64_t>& allocations_left() {
  static std::atomic<std::int64_t> count = -1;
  return count;
}

}  // namespace

// Once inlined, these would look to the compiler like a mismatch of `new` and `free`.
[[gnu::noinline]] void* operator new(std::size_t size) {
  void* const memory =
      allocations_left()-- == 0 ? nullptr : std::malloc(size + (size == 0 ? 1 : 0));
  if (memory == nullptr) throw std::bad_alloc();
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

void fail_here_and_there(const Instance& instance, const Options& options, std::int64_t trials) {
  for (const AnyProblem& problem : every_problem()) {
    SCOPED_TRACE(problem.name);
    allocations_left() = -1;
    const Result expected = problem.solve(instance, options);
    const std::int64_t count = -1 - allocations_left();
    int failures = 0;
    for (std::int64_t trial = 0; trial < trials; ++trial) {
      allocations_left() = count * trial * trial / (trials * trials);
      try {
        // A stable sort does without its buffer.
        const Result result = problem.solve(instance, options);
        allocations_left() = -1;
        EXPECT_TRUE(same_answer(result, expected));
      } catch (const std::bad_alloc&) {
        ++failures;
      }
    }
    EXPECT_GT(failures, trials / 2);
    EXPECT_TRUE(same_answer(problem.solve(instance, options), expected));
  }
}

TEST(FailedAllocation, InAConstructionThrowsAndLeavesTheLibraryUsable) {
  fail_here_and_there(generate::grid(190, 190, {.terminals = 2000}),
                      {.preset = Preset::kPlain, .threads = 2}, 8);
}

TEST(FailedAllocation, InASearchThrowsAndLeavesTheLibraryUsable) {
  fail_here_and_there(generate::grid(8, 8, {.terminals = 20}), {.threads = 2}, 20);
}

}  // namespace
}  // namespace orbweave::testing
