#include <gtest/gtest.h>

#include <thread>

#include "tests/support/every_problem.hpp"

namespace orbweave::testing {
namespace {

TEST(Concurrent, EightSolvesAtOnceGiveTheAnswersThatTheyGiveAlone) {
  // Large enough for regions, and so for METIS.
  const Instance instance = generate::grid(70, 70, {.terminals = 300});
  std::vector<AnyProblem> problems = every_problem();
  std::erase_if(problems, [](const AnyProblem& problem) { return problem.name == "max-leaf"; });
  ASSERT_EQ(problems.size(), 8);

  std::vector<Result> together(problems.size());
  {
    std::vector<std::jthread> callers;
    callers.reserve(problems.size());
    for (std::size_t index = 0; index < problems.size(); ++index) {
      callers.emplace_back([&, index] {
        together[index] = problems[index].solve(instance, {.threads = 2, .pin = index == 0});
      });
    }
  }
  for (std::size_t index = 0; index < problems.size(); ++index) {
    EXPECT_TRUE(same_answer(together[index], problems[index].solve(instance, {.threads = 2})))
        << problems[index].name;
  }
}

TEST(Concurrent, ParallelConstructionsGiveTheAnswersOfOneThread) {
  // Large enough for every loop to be split.
  const Instance instance = generate::power_law(50'000, 3, {.terminals = 5000});
  for (const AnyProblem& problem : every_problem()) {
    EXPECT_TRUE(same_answer(problem.solve(instance, {.preset = Preset::kPlain, .threads = 4}),
                            problem.solve(instance, {.preset = Preset::kPlain, .threads = 1})))
        << problem.name;
  }
}

TEST(OnAnswer, GetsAValidAnswerThatTheResultIsNoWorseThan) {
  const Instance instance = generate::grid(40, 40, {.terminals = 200});
  for (const AnyProblem& problem : every_problem()) {
    if (problem.name == "vertex-cover") continue;  // It has no search.
    SCOPED_TRACE(problem.name);
    const std::stop_source stop;
    std::vector<Result> offered;
    const Result result = problem.solve(instance, {.preset = Preset::kStrong,
                                                   .stop_token = stop.get_token(),
                                                   .on_answer = [&](const Result& answer) {
                                                     offered.push_back(answer);
                                                     stop.request_stop();
                                                   }});
    ASSERT_EQ(offered.size(), 1);
    EXPECT_EQ(problem.verify(instance, offered[0], {}).fault, "");
    EXPECT_EQ(offered[0].status, Status::kInterrupted);
    EXPECT_EQ(result.status, Status::kInterrupted);
    EXPECT_LE(result.cost, offered[0].cost);
  }
}

}  // namespace
}  // namespace orbweave::testing
