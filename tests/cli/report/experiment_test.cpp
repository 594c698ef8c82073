#include "io/answer/parameters.hpp"
#include "tests/cli/report/made_up.hpp"

namespace orbweave::cli::report {
namespace {

using ReportGroups = MadeUpRuns;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

template <typename Labelled>
std::vector<std::string> labels_of(const std::vector<Labelled>& all) {
  std::vector<std::string> labels;
  labels.reserve(all.size());
  for (const Labelled& one : all) labels.push_back(one.label);
  return labels;
}

TEST_F(ReportGroups, EveryParameterMakesAnInstanceOfItsOwn) {
  solved("a", {}, 1);
  solved("a", {}, 1).command = "cds";
  for (const io::Parameter& parameter : io::parameter_table())
    solved("a", {{std::string(parameter.option.substr(2)), "1"}}, 1);
  EXPECT_EQ(gathered().instances.size(), runs.size());
  EXPECT_THAT(labels_of(gathered().configurations), ElementsAre("defaults"));
}

TEST_F(ReportGroups, SeedsOutputsAndSpellingsMakeNothingNew) {
  solved("a", {{"time-limit", "2.5"}, {"pin", "true"}, {"terminals", "t"}}, 1);
  solved("./a",
         {{"time-limit", "2,50"},
          {"pin", "Yes"},
          {"terminals", "./t"},
          {"no-metis", "FALSE"},
          {"seed", "2"},
          {"output", "a.svg"},
          {"coordinates", "xy"},
          {"stats", "true"}},
         1);
  EXPECT_THAT(labels_of(gathered().instances), ElementsAre("a"));
  EXPECT_THAT(labels_of(gathered().configurations), ElementsAre("pin time-limit=2.5"));
}

TEST_F(ReportGroups, LabelsHoldWhatDiffers) {
  solved("set/b10", {{"node-weight", "1"}, {"threads", "2"}, {"preset", "strong"}}, 1);
  solved("set/b2", {{"node-weight", "1"}, {"threads", "2"}}, 1).manifest_line = 9;
  solved("set/b2", {{"node-weight", "1"}, {"threads", "2"}, {"diameter", "4"}}, 1).manifest_line =
      9;
  const Experiment experiment = gathered();
  EXPECT_THAT(labels_of(experiment.instances), ElementsAre("b2", "b2 diameter=4", "b10"));
  EXPECT_THAT(labels_of(experiment.configurations), ElementsAre("preset=strong", "defaults"));
  EXPECT_EQ(experiment.in_common, "steiner, files from set/, node-weight=1, threads=2");
}

TEST_F(ReportGroups, StartsAreNamedOnlyIfAnInstanceHasTwo) {
  solved("a", {{"start", "a.json"}}, 1);
  solved("b", {{"start", "b.json"}}, 1);
  EXPECT_THAT(labels_of(gathered().configurations), ElementsAre("start"));
  solved("b", {{"start", "c.json"}}, 1);
  EXPECT_EQ(gathered().configurations.size(), 3U);
}

TEST_F(ReportGroups, AJobCountsOnceByItsLastAnswer) {
  failed("a", {}).key = "k";
  solved("a", {}, 5).key = "k";
  solved("a", {}, 7).key = "k";
  failed("a", {}).key = "k";
  const Cell cell = gathered().instances.at(0).cells.at(0);
  EXPECT_EQ(cell.run_count(), 1U);
  EXPECT_EQ(cell.solved.at(0).cost, 7);
  EXPECT_THAT(notes, ElementsAre(HasSubstr("3 repeated rows (2 failed)")));
}

TEST_F(ReportGroups, ComparedSourcesAreConfigurations) {
  solved("a", plain, 5);
  const Experiment experiment = gather({{"new", runs}, {"old", runs}}, true, notes);
  EXPECT_THAT(labels_of(experiment.configurations), ElementsAre("results=new", "results=old"));
  EXPECT_TRUE(notes.empty());
}

TEST_F(ReportGroups, OtherContentUnderOneNameIsAnotherInstance) {
  const io::OptionValues weighted = {{"node-weights", "w"}};
  solved("a", {}, 5).stamp = "1";
  solved("a", {}, 6).stamp = "2";
  runs.back().key = runs.front().key;
  solved("b", weighted, 5).inputs = {{"b", "1"}, {"./w", "1"}};
  solved("b", weighted, 6).inputs = {{"b", "1"}, {"./w", "2"}};
  // Rows with fewer stamps, or with other starts, are of the same instance.
  failed("c", {});
  solved("c", {}, 5).inputs = {{"c", "1"}, {"start.json", "1"}};
  solved("c", {}, 6).inputs = {{"c", "1"}, {"start.json", "2"}};
  EXPECT_THAT(labels_of(gathered().instances),
              ElementsAre("a version=1", "a version=2", "b node-weights=w version=1",
                          "b node-weights=w version=2", "c"));
  EXPECT_THAT(notes, ElementsAre(HasSubstr("the files of a and 1 more differed")));
}

TEST_F(ReportGroups, TheOrderOfTheRowsChangesNothing) {
  for (int seed = 0; seed < 12; ++seed)
    solved(seed % 2 == 0 ? "a" : "b", seed % 3 == 0 ? plain : strong, 0.1 * (seed % 5));
  const std::string before = written(write_csv) + written(write_plot);
  std::ranges::reverse(runs);
  EXPECT_EQ(written(write_csv) + written(write_plot), before);
}

}  // namespace
}  // namespace orbweave::cli::report
