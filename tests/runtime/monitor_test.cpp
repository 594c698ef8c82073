#include "runtime/monitor.hpp"

#include <gtest/gtest.h>

#include <new>
#include <stdexcept>

#include "orbweave/error.hpp"
#include "runtime/assert.hpp"
#include "runtime/context.hpp"

namespace orbweave::runtime {
namespace {

TEST(Monitor, AFailedAllocationStopsOnlyThoseThatHaveAnAnswer) {
  const Options options;
  RootContext context(options);
  EXPECT_EQ(context.monitor.attempt([] {}), std::nullopt);
  EXPECT_EQ(context.monitor.attempt([] { throw std::bad_alloc(); }), Status::kMemoryLimit);
  EXPECT_EQ(context.monitor.stop_reason(), std::nullopt);
  const AnswerScope has_answer(context.monitor);
  EXPECT_EQ(context.for_task().monitor.stop_reason(), Status::kMemoryLimit);
  EXPECT_EQ(context.monitor.without_stops().stop_reason(), std::nullopt);
}

TEST(Monitor, TheLimitOnTheProcessStopsAConstructionToo) {
  const Options options{.process_memory_limit = 1};
  RootContext context(options);
  EXPECT_THROW(context.monitor.poll_or_throw(), LimitError);
  EXPECT_EQ(context.monitor.attempt([&] { context.monitor.poll_or_throw(); }),
            Status::kMemoryLimit);
}

TEST(Monitor, RefusesASearchAnAllocationThatWouldPassItsLimit) {
  const Options options{.memory_limit = 100 << 20};
  RootContext context(options);
  EXPECT_NO_THROW(context.monitor.expect_allocation(200 << 20));
  const AnswerScope has_answer(context.monitor);
  EXPECT_NO_THROW(context.monitor.expect_allocation(50 << 20));
  EXPECT_THROW(context.monitor.expect_allocation(200 << 20), std::bad_alloc);
}

TEST(Monitor, AnAttemptHidesNeitherARefusalNorAFailedAssertion) {
  const Options options;
  const RootContext context(options);
  EXPECT_THROW((void)context.monitor.attempt([] { throw LimitError("too large"); }), LimitError);
  const auto step = [&] { ORBWEAVE_ASSERT(context.seed == 1, "the seed is 1"); };
  EXPECT_THROW((void)context.monitor.attempt(step), std::logic_error);
}

}  // namespace
}  // namespace orbweave::runtime
