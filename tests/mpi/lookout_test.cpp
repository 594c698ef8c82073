#include "mpi/lookout.hpp"

#include <gtest/gtest.h>

#include <string>

namespace orbweave::mpi {
namespace {

class TheLookout : public testing::Test {
 protected:
  /// Lets that many seconds pass, and returns the message of the failure, if there is one.
  std::string after(int seconds, bool is_due) {
    for (; seconds > 0; --seconds) lookout.pass(1, is_due);
    return lookout.failure() ? lookout.failure()->what() : "";
  }

  Lookout lookout;
};

TEST_F(TheLookout, NamesTheRankThatHasFallenSilent) {
  lookout.enter(Stage::kWorking);
  for (const int rank : {1, 2, 3}) lookout.watch(rank);
  lookout.release(2);
  EXPECT_EQ(after(30, false), "");
  lookout.hear(1);
  lookout.hear(2);
  EXPECT_EQ(after(1, false), "rank 3 is lost: it has not answered for 31 s");
  EXPECT_THROW(lookout.check(), cli::Failure);
  lookout.release(1);
  EXPECT_FALSE(lookout.watches_any());
}

TEST_F(TheLookout, BearsLessSilenceOnceTheRunIsDue) {
  lookout.enter(Stage::kParted);
  lookout.watch(1);
  EXPECT_EQ(after(5, true), "");
  EXPECT_EQ(after(1, true), "rank 1 is lost: it has not answered for 6 s");
}

TEST_F(TheLookout, BearsMoreSilenceOfTheRankThatSavesTheAnswer) {
  lookout.enter(Stage::kWorking);
  lookout.watch(0);
  EXPECT_EQ(after(20, true), "");
  lookout.enter(Stage::kParted);
  EXPECT_EQ(after(100, true), "");
  EXPECT_EQ(after(1, true), "rank 0 is lost: it has not answered for 121 s");
}

TEST_F(TheLookout, StretchesEachWaitByItsPatience) {
  lookout.set_patience(10);
  EXPECT_EQ(after(50, true), "");
  lookout.enter(Stage::kWorking);
  lookout.watch(1);
  EXPECT_EQ(after(50, true), "");
  EXPECT_EQ(after(301, true), "rank 1 is lost: it has not answered for 51 s");
  EXPECT_FALSE(lookout.gives_up());
}

TEST_F(TheLookout, LimitsWorkOnlyFromWhenTheRunIsDue) {
  lookout.enter(Stage::kWorking);
  EXPECT_EQ(after(1000, false), "");
  EXPECT_EQ(after(60, true), "");
  EXPECT_EQ(after(1, true), "the ranks have not all stopped after 61 s");
}

TEST_F(TheLookout, NeverCutsShortTheWritingOfAnAnswer) {
  lookout.enter(Stage::kParted);
  EXPECT_EQ(after(1000, true), "");
}

TEST_F(TheLookout, GivesUpAtOnceOnAStartThatHangs) {
  EXPECT_EQ(after(120, false), "");
  EXPECT_EQ(after(1, false), "the ranks have not all started after 121 s");
  EXPECT_TRUE(lookout.gives_up());
}

TEST_F(TheLookout, GivesUpOnAnEndThatHangsWithTheCodeThatWasEarned) {
  EXPECT_EQ(after(100, false), "");
  lookout.finish(cli::ExitCode::kSuccess);
  EXPECT_EQ(after(10, true), "");
  EXPECT_EQ(after(1, true), "the ranks have not all ended after 11 s");
  EXPECT_EQ(lookout.failure()->code(), cli::ExitCode::kSuccess);
  EXPECT_TRUE(lookout.gives_up());
}

TEST_F(TheLookout, KeepsTheFirstFailureAndLeavesTimeToSave) {
  lookout.enter(Stage::kWorking);
  lookout.watch(1);
  lookout.record({cli::ExitCode::kFault, "the cause"});
  lookout.record({cli::ExitCode::kLimit, "its effect"});
  EXPECT_EQ(after(30, true), "the cause");
  EXPECT_FALSE(lookout.gives_up());
  lookout.pass(1, true);
  EXPECT_TRUE(lookout.gives_up());
}

}  // namespace
}  // namespace orbweave::mpi
