#include "cli/scale/study.hpp"
#include "cli/scale/subjects.hpp"
#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using Scale = ProgramTest;
using ::testing::HasSubstr;

TEST_F(Scale, RecoversTheFractionAndTheExponentOfExactTimes) {
  Study study;
  for (const int threads : {1, 2, 4, 6})
    study.by_threads.push_back({0, 0, threads, 3 * (0.2 + 0.8 / threads)});
  study.by_size = {{10, 0, 1, 1}, {40, 0, 1, 8}, {160, 0, 1, 64}};
  EXPECT_NEAR(study.serial_fraction().value(), 0.2, 1e-12);
  EXPECT_NEAR(study.growth_exponent().value(), 1.5, 1e-12);
  EXPECT_DOUBLE_EQ(amdahl_speed_up(0.2, 16), 4);
  study.by_threads.resize(1);
  EXPECT_EQ(study.serial_fraction(), std::nullopt);
}

TEST_F(Scale, MeasuresEverySubjectAndMarksItsPredictions) {
  EXPECT_THAT(output_of("scale --vertices 400 --threads 2 --repetitions 1 --output s.csv"),
              HasSubstr("predicted: 64"));
  const std::string table = bytes_of(folder / "s.csv");
  for (const Subject& subject : subjects()) {
    EXPECT_THAT(table, ::testing::ContainsRegex('\n' + std::string(subject.name) +
                                                ",[a-z-]+,threads,predicted,[0-9]+,[0-9]+,64,"));
  }
  EXPECT_THAT(table, HasSubstr("spider-rounds,power-law,sizes,measured,50,"));
  EXPECT_THAT(bytes_of(folder / "s.svg"), HasSubstr("not a measurement"));
}

TEST_F(Scale, PredictsNothingFromOneThread) {
  output_of("scale --algorithm hop-table,pieces --graph grid --vertices 400 --threads 1");
  EXPECT_THAT(bytes_of(folder / "scale.csv"),
              ::testing::AllOf(HasSubstr("pieces,grid"), ::testing::Not(HasSubstr("predicted"))));
  EXPECT_TRUE(fails_with(run("scale --algorithm quick"), 2, "not 'quick'"));
}

}  // namespace
}  // namespace orbweave::cli
