#include "cli/report/profile.hpp"
#include "tests/cli/report/made_up.hpp"

namespace orbweave::cli::report {
namespace {

using ReportPlots = MadeUpRuns;
using ::testing::ElementsAre;
using ::testing::FieldsAre;
using ::testing::HasSubstr;

TEST_F(ReportPlots, AProfileCountsWhatFailedOrIsMissingAsUnsolved) {
  solved("a", plain, 15);
  solved("a", strong, 10).seconds = 3;
  solved("b", plain, 100);
  failed("b", plain);
  solved("c", plain, 1);
  solved("c", strong, 0);
  failed("d", strong);
  const std::vector<Profile> costs = profiles_of(gathered(), Measure::kCost);
  EXPECT_THAT(costs[0], ElementsAre(FieldsAre(0, 0.125), FieldsAre(0.5, 0.375)));
  EXPECT_THAT(costs[1], ElementsAre(FieldsAre(0, 0.5)));
  EXPECT_THAT(profiles_of(gathered(), Measure::kSeconds)[1],
              ElementsAre(FieldsAre(0, 0.25), FieldsAre(2, 0.5)));
  EXPECT_THAT(written(write_plot), HasSubstr(">preset=plain (1 failed, 1 not run)<"));
}

TEST_F(ReportPlots, DegenerateFiguresHaveFinitePlaces) {
  const auto is_finite = ::testing::AllOf(::testing::Not(::testing::ContainsRegex("nan|inf")),
                                          ::testing::EndsWith("</svg>\n"));
  failed("a", plain);
  EXPECT_THAT(written(write_plot), is_finite);
  for (const Weight cost : {0.0, 0.0, 1e-300, 1e30}) {
    solved("a", strong, cost).seconds = cost;
    EXPECT_THAT(written(write_plot), is_finite) << cost;
  }
}

TEST_F(ReportPlots, TextIsEscaped) {
  solved("<a>&\xff", {{"algorithm", "</text>\x01"}}, 1);
  EXPECT_THAT(written(write_plot), ::testing::AllOf(HasSubstr(">&lt;a&gt;&amp;?<"),
                                                    HasSubstr(">algorithm=&lt;/text&gt;?<")));
}

TEST_F(ReportPlots, CostsGetAnAxisOfTheirOwnIfTheBoundsAreFarBelow) {
  solved("a", plain, 100);
  EXPECT_THAT(written(write_plot), HasSubstr(">cost and bound<"));
  solved("a", strong, 99);
  EXPECT_THAT(written(write_plot), ::testing::AllOf(HasSubstr(">cost<"), HasSubstr(">99.4<")));
}

TEST_F(ReportPlots, ALargeExperimentSaysWhatIsLeftOut) {
  for (int file = 1; file <= 40; ++file) {
    for (int threads = 1; threads <= 13; ++threads)
      solved("g" + std::to_string(file), {{"threads", std::to_string(threads)}}, 100 - threads);
  }
  const std::string picture = written(write_plot);
  for (const std::string part : {"the best 12", "12 of the 40", ">g1<", ">g40<", ">threads=13<"})
    EXPECT_THAT(picture, HasSubstr(part));
  EXPECT_THAT(picture, ::testing::Not(HasSubstr(">threads=1<")));
  EXPECT_LT(std::stod(picture.substr(picture.find("height=\"") + 8)), 1600);
}

}  // namespace
}  // namespace orbweave::cli::report
