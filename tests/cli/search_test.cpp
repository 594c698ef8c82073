#include "orbweave/options.hpp"
#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

class Search : public ProgramTest {
 protected:
  void SetUp() override {
    ProgramTest::SetUp();
    output_of("generate grid --rows 70 --columns 70 --terminals 400 --output grid.stp");
  }
};

TEST_F(Search, StrongLogsItsCostBoundAndGapUntilTheTimeLimit) {
  const Outcome outcome = run("steiner grid.stp --preset strong --time-limit 2 --json");
  EXPECT_EQ(json_at(outcome.out, "/status"), R"("time-limit")");
  // Without the option the status would be the same, but only after this long.
  EXPECT_LT(std::stod(json_at(outcome.out, "/seconds/total")), kStrongSeconds);
  EXPECT_THAT(outcome.err, ::testing::ContainsRegex("s: cost [0-9]+, bound [0-9]+ .gap [0-9.]+%"));
}

TEST_F(Search, RunsWithoutMetis) {
  const auto cost_under = [&](const std::string& options) {
    return std::stod(json_at(output_of("steiner grid.stp --json " + options), "/cost"));
  };
  EXPECT_LT(cost_under("--no-metis"), cost_under("--preset plain"));
}

}  // namespace
}  // namespace orbweave::cli
