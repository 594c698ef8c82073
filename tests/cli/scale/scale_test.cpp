#include "cli/scale/study.hpp"
#include "cli/scale/subjects.hpp"
#include "cli/summary.hpp"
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
  EXPECT_NEAR(karp_flatt_fraction(4, 16).value(), 0.2, 1e-12);
  study.by_threads.resize(1);
  EXPECT_EQ(study.serial_fraction(), std::nullopt);
}

TEST_F(Scale, MeasuresEverySubjectAndMarksItsPredictions) {
  EXPECT_THAT(output_of("scale --vertices 400 --threads 2 --repetitions 1 --output s.csv"),
              ::testing::AllOf(HasSubstr("predicted: 64"), HasSubstr(kLimitsOfPrediction)));
  const std::string table = bytes_of(folder / "s.csv");
  for (const Subject& subject : subjects()) {
    const std::string row = "predicted,[0-9]+,[0-9]+,64,[^\n]*best case";
    EXPECT_THAT(table, ::testing::ContainsRegex('\n' + std::string(subject.name) +
                                                ",[a-z-]+,threads," + row));
  }
  EXPECT_THAT(table, HasSubstr("spider-rounds,power-law,sizes,measured,50,"));
  EXPECT_THAT(bytes_of(folder / "s.svg"),
              ::testing::AllOf(HasSubstr("not a measurement"), HasSubstr(kLimitsOfPrediction)));
}

TEST_F(Scale, PredictsOnAMachineOfOneThread) {
  output_of("scale --algorithm hop-table,pieces --graph grid --vertices 400 --threads 1");
  EXPECT_THAT(bytes_of(folder / "scale.csv"),
              HasSubstr("pieces,grid,threads,predicted,400,760,16,"));
  EXPECT_TRUE(fails_with(run("scale --algorithm quick"), 2, "not 'quick'"));
}

TEST_F(Scale, TakesACommandWithItsGraphAndItsOptions) {
  for (const std::string words :
       {"--threads 2 --simulate-cores 128 --output own cds hubs.stp --components largest",
        "--threads 2 -- cds hubs.stp --components largest --simulate-cores 128 --output own"}) {
    std::filesystem::remove(folder / "own.csv");
    EXPECT_THAT(output_of("scale --repetitions 1 " + words), HasSubstr("predicted: 128"));
    EXPECT_THAT(bytes_of(folder / "own.csv"),
                ::testing::AllOf(HasSubstr("\ncds,hubs.stp,threads,measured,6,8,2,"),
                                 HasSubstr("\ncds,hubs.stp,threads,predicted,6,8,128,")));
  }
  EXPECT_TRUE(fails_with(run("scale cds hubs.stp"), 3, "--components"));
}

TEST_F(Scale, TakesAGraphAlone) {
  EXPECT_THAT(output_of("scale hubs.stp --repetitions 1"), HasSubstr("\nsteiner "));
  EXPECT_TRUE(fails_with(run("scale hubs.stp --problem msti"), 3, "--components"));
  EXPECT_TRUE(fails_with(run("scale --problem msti"), 2, "needs a GRAPH"));
  for (const std::string first : {"--problem msti", "other.stp"})
    EXPECT_TRUE(fails_with(run("scale " + first + " cds hubs.stp"), 2, "may come before it"));
}

TEST_F(Scale, RefusesACommandThatItCannotMeasure) {
  EXPECT_TRUE(fails_with(run("scale steiner hubs.stp --preset strong"), 2, "by the clock"));
  EXPECT_TRUE(fails_with(run("scale steiner hubs.stp --time-limit 5"), 2, "by the clock"));
  EXPECT_TRUE(fails_with(run("scale --vertices 9 steiner hubs.stp"), 2, "generated graphs"));
  EXPECT_TRUE(fails_with(run("scale steiner"), 2, "GRAPH"));
  EXPECT_TRUE(fails_with(run("scale --sed 1"), 2, "unexpected argument '--sed'"));
  put("1,2\n", "edges.csv");
  EXPECT_TRUE(fails_with(run("scale msti edges.csv --output edges"), 2, "edges.csv"));
  EXPECT_EQ(bytes_of(folder / "edges.csv"), "1,2\n");
}

}  // namespace
}  // namespace orbweave::cli
