#include "solve/incumbent.hpp"

#include <gtest/gtest.h>

#include <limits>
#include <new>
#include <stdexcept>
#include <string>
#include <vector>

#include "tests/support/test_context.hpp"

namespace orbweave::solve {
namespace {

// An answer that records the levels it was lifted through.
struct Ticket {
  Weight cost;
  std::string path;
};

using Holder = Incumbent<Ticket>;

Reduction<Ticket, Ticket> by(Weight fixed_cost, const std::string& name) {
  return {[=](const Ticket& inner) { return Ticket{inner.cost + fixed_cost, inner.path + name}; },
          fixed_cost};
}

struct Listener final : Reporter {
  void note(Standing standing) override { last = standing; }
  bool offer(kernels::FunctionRef<Result()> make) override {
    answers.push_back(make());
    return true;
  }

  Standing last;
  std::vector<Result> answers;
};

struct Nested : ::testing::Test {
  // Runs `search` two reductions down, where answers cost 30 less.
  template <typename Search>
  void two_levels_down(const Search& search) {
    top.search_reduced(context, Ticket{90}, by(10, " top"), [&](Holder& middle) {
      middle.search_reduced(context, Ticket{70}, by(20, " middle"), search);
    });
  }

  Options options;
  runtime::RootContext context{options};
  Listener listener;
  Holder top{{{100, "first"}, 40},
             &Ticket::cost,
             testing::kIntegers,
             {&listener, {.fixed = 1000}, [](const Ticket& answer, Weight cost, Weight bound) {
                return Result{.algorithm = answer.path, .cost = cost, .lower_bound = bound};
              }}};
};

TEST_F(Nested, LiftsWhatWasFoundBeforeAnAllocationFailed) {
  two_levels_down([](Holder& inner) {
    EXPECT_EQ(inner.bound(), 10);
    inner.offer({50, "found"});
    inner.raise_bound(25);
    throw std::bad_alloc();
  });
  EXPECT_EQ(top.answer().path, "found middle top");
  EXPECT_EQ(top.cost(), 80);
  EXPECT_EQ(top.bound(), 55);
  EXPECT_EQ(top.stop(), Status::kMemoryLimit);
}

TEST_F(Nested, ReportsFromAnyDepthInTheCallersTerms) {
  two_levels_down([&](Holder& inner) {
    inner.offer({50, "found"});
    EXPECT_EQ(listener.last.cost, 1080);
    EXPECT_EQ(listener.last.bound, 1040);
    inner.publish();
    inner.publish();
  });
  ASSERT_EQ(listener.answers.size(), 1);
  EXPECT_EQ(listener.answers[0].algorithm, "found middle top");
  EXPECT_EQ(listener.answers[0].cost, 80);
}

TEST_F(Nested, KeepsItsOwnAnswerOnATieAndTakesAProof) {
  two_levels_down([](Holder& inner) { inner.raise_bound(69.5); });
  EXPECT_EQ(top.answer().path, "first");
  EXPECT_TRUE(top.is_optimal());
  EXPECT_EQ(top.stop(), std::nullopt);
}

TEST_F(Nested, TakesNoBoundFromAProblemThatHasLostAnswers) {
  Reduction<Ticket, Ticket> core = by(10, " top");
  core.bound_error = std::numeric_limits<Weight>::infinity();
  top.search_reduced(context, Ticket{80}, core, [](Holder& inner) { inner.raise_bound(80); });
  EXPECT_EQ(top.cost(), 90);
  EXPECT_EQ(top.bound(), 40);
}

TEST_F(Nested, RefusesABoundAboveItsCostAndACostlierReplacement) {
  EXPECT_THROW(top.raise_bound(101), std::logic_error);
  EXPECT_THROW(top.replace({101}), std::logic_error);
  top.offer({101});
  EXPECT_EQ(top.answer().path, "first");
}

}  // namespace
}  // namespace orbweave::solve
