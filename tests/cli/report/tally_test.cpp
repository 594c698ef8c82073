#include "cli/report/tally.hpp"

#include "tests/cli/report/made_up.hpp"

namespace orbweave::cli::report {
namespace {

class ReportTables : public MadeUpRuns {
 protected:
  void add_two_instances() {
    for (const Weight cost : {12, 10, 14}) solved("a", plain, cost).seconds = cost;
    failed("a", plain).best_known = 8;
    io::Run& proof = solved("a", strong, 8);
    proof.status = Status::kOptimal;
    proof.lower_bound = 8;
    solved("b,\"c\"", plain, 4).status = Status::kTimeLimit;
  }

  std::string flags_for(Weight best, Weight cost, Weight bound) {
    runs.clear();
    solved("a", {}, cost).best_known = best;
    runs.back().lower_bound = bound;
    const Question instance = gathered().instances.at(0);
    return flags_of(instance, instance.cells.at(0));
  }
};

TEST_F(ReportTables, CsvHasEachFigure) {
  add_two_instances();
  EXPECT_EQ(
      written(write_csv),
      "instance,configuration,file,command,parameters,options,runs,failed,best_cost,mean_cost,"
      "worst_cost,spread,best_known,best_known_from,best_gap_percent,mean_gap_percent,"
      "lower_bound,proven_gap_percent,proofs,stopped,mean_seconds,flags,errors\n"
      R"(a,preset=plain,a,steiner,,preset=plain,4,1,10,12,14,2,8,manifest,25,50,7,50,0,0,12,,"no luck"
a,preset=strong,a,steiner,,preset=strong,1,0,8,8,8,,8,manifest,0,0,8,0,1,0,1,,
"b,""c""",preset=plain,"b,""c""",steiner,,preset=plain,1,0,4,4,4,,4,results,0,0,2,50,0,1,1,,
)");
}

TEST_F(ReportTables, CsvKeepsEveryDigit) {
  for (int seed = 0; seed < 3; ++seed) solved("a", {}, 0.1 + 0.2);
  EXPECT_THAT(written(write_csv), ::testing::HasSubstr(",0.30000000000000004,0.30000000000000004,"
                                                       "0.30000000000000004,0,"));
}

TEST_F(ReportTables, TextShowsFailuresAndMissingCells) {
  add_two_instances();
  EXPECT_EQ(written(write_text), R"(All runs: steiner

instance  configuration  runs  failed  best  mean  spread  known      gap  bound  proven gap  proofs  seconds
a         preset=plain      4       1    10  12.0     2.0      8   50.00%      7      50.00%       0  12.0000
a         preset=strong     1       0     8   8.0       -      8    0.00%      8       0.00%       1   1.0000
b,"c"     preset=plain      1       0     4   4.0       -      4*   0.00%      2      50.00%       0   1.0000

The gap is from the mean to the best known cost: the manifest's, or with * the least in these results.
The proven gap is from each run's cost down to its lower bound.

failed on  configuration  error
a          preset=plain   no luck

configuration  solved  not run  wins  runs  failed     gap  proven gap  proofs  seconds
preset=plain      2/2        0     1     5       1  25.00%      50.00%       0   6.5000
preset=strong     1/2        1     1     1       0   0.00%       0.00%       1   1.0000

The configurations solved different instances, and each has the means of its own. Compare them with care.
)");
}

TEST_F(ReportTables, FlagWhatContradictsTheBestKnownCost) {
  EXPECT_EQ(flags_for(10, 10, 10), "");
  EXPECT_EQ(flags_for(10, 9, 5), "cost-below-best");
  EXPECT_EQ(flags_for(10, 12, 11), "bound-above-best");
  EXPECT_EQ(flags_for(0, 2, 1), "bound-above-best");
  EXPECT_EQ(flags_for(1e15, 1e15 - 1, 0), "cost-below-best");
  // The best may have been rounded, but 10.5 is taken at its word.
  EXPECT_EQ(flags_for(7.759, 7.7594, 7.7594), "");
  EXPECT_EQ(flags_for(7.759, 7.7584, 0), "cost-below-best");
  EXPECT_EQ(flags_for(10.5, 10.46, 0), "cost-below-best");
  EXPECT_EQ(flags_for(3, 3 - 1e-15, 0), "");
}

TEST_F(ReportTables, FlagRowsThatContradictEachOther) {
  solved("a", plain, 4).best_known = 4;
  solved("a", strong, 10).best_known = 3;
  const Question instance = gathered().instances.at(0);
  EXPECT_EQ(instance.best_known(), 3);
  EXPECT_EQ(flags_of(instance, instance.cells.at(1)),
            "bound-above-best bound-above-cost bests-differ");
}

TEST_F(ReportTables, OnlyACostOfZeroIsNearZero) {
  solved("a", plain, 0);
  solved("a", strong, 2);
  const std::vector<Total> totals = totals_of(gathered());
  EXPECT_EQ(std::tie(totals[0].mean_gap, totals[0].proven_gap), std::tuple(0, 0));
  EXPECT_EQ(totals[1].mean_gap, std::numeric_limits<double>::infinity());
}

}  // namespace
}  // namespace orbweave::cli::report
