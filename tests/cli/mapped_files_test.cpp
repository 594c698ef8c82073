#include <fcntl.h>

#include <csignal>

#include "io/bytes/descriptor.hpp"
#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using ::testing::HasSubstr;

class MappedFiles : public ProgramTest {
 protected:
  static constexpr const char* kChanged = "grid.owg: the file changed while it was in use";

  void SetUp() override {
    ProgramTest::SetUp();
    output_of("generate grid --rows 30 --columns 30 --terminals 5 --output grid.owg");
    output_of("generate grid --rows 30 --columns 30 --terminals 5 --seed 1 --output other.owg");
  }

  /// Makes the change while the program, which has read the graph, waits for its terminals.
  Outcome run_across(const std::string& arguments, const std::function<void()>& change) {
    start(arguments, "rm -f pipe && mkfifo pipe");
    wait_until([&] { return std::filesystem::is_fifo(folder / "pipe"); });
    {
      const io::Descriptor pipe = io::Descriptor::open(folder / "pipe", O_WRONLY);
      change();
      const auto former = std::signal(SIGPIPE, SIG_IGN);  // It may have seen the change already.
      std::ignore = ::write(pipe.number(), "1\n900\n", 6);
      std::signal(SIGPIPE, former);
    }
    Outcome outcome = wait();
    std::filesystem::remove(folder / "pipe");
    return outcome;
  }

  std::function<void()> overwriting_with(const std::string& bytes) {
    return [=, this] { io::Descriptor::open(folder / "grid.owg", O_WRONLY).write(bytes); };
  }

  static constexpr const char* kSolve = "steiner grid.owg --terminals pipe --output tree.json";
};

TEST_F(MappedFiles, OtherWeightsGiveNoAnswer) {
  EXPECT_TRUE(fails_with(run_across(kSolve, overwriting_with(bytes_of(folder / "other.owg"))), 2,
                         kChanged));
  EXPECT_FALSE(std::filesystem::exists(folder / "tree.json"));
}

TEST_F(MappedFiles, ARunThatNeverLooksItselfIsEnded) {
  start(kSolve, "mkfifo pipe");
  wait_until([&] { return std::filesystem::is_fifo(folder / "pipe"); });
  const io::Descriptor never_written = io::Descriptor::open(folder / "pipe", O_WRONLY);
  overwriting_with(bytes_of(folder / "other.owg"))();
  EXPECT_TRUE(fails_with(wait_for_stop(), 2, kChanged));
}

TEST_F(MappedFiles, ATruncatedFileIsNamed) {
  const auto truncate = [&] { std::filesystem::resize_file(folder / "grid.owg", 0); };
  EXPECT_TRUE(fails_with(run_across(kSolve, truncate), 2, kChanged));
}

TEST_F(MappedFiles, AWriterThatSetsTheTimeBackIsSeen) {
  const auto change = [&] {
    const auto written = std::filesystem::last_write_time(folder / "grid.owg");
    overwriting_with(bytes_of(folder / "other.owg"))();
    std::filesystem::last_write_time(folder / "grid.owg", written);
  };
  EXPECT_TRUE(fails_with(run_across(kSolve, change), 2, kChanged));
}

TEST_F(MappedFiles, ABatchRecordsNoRow) {
  put("file,command,terminals\ngrid.owg,steiner,pipe\n", "jobs.csv");
  EXPECT_TRUE(fails_with(run_across("batch jobs.csv --output out.jsonl",
                                    overwriting_with(bytes_of(folder / "other.owg"))),
                         2, kChanged));
  EXPECT_EQ(bytes_of(folder / "out.jsonl"), "");
}

TEST_F(MappedFiles, OtherCommandsFailToo) {
  put("1\n900\n", "ends.txt");
  output_of("steiner grid.owg --terminals ends.txt --output tree.json");
  const std::string original = bytes_of(folder / "grid.owg");
  for (const std::string command : {"verify grid.owg tree.json", "convert grid.owg grid.stp"}) {
    put(original, "grid.owg");
    const Outcome outcome =
        run_across(command + " --terminals pipe", overwriting_with(bytes_of(folder / "other.owg")));
    EXPECT_TRUE(fails_with(outcome, 2, kChanged)) << command;
  }
  EXPECT_FALSE(std::filesystem::exists(folder / "grid.stp"));
}

TEST_F(MappedFiles, ARenameOrALaterChangeToTextHarmsNothing) {
  const std::string cost = json_at(
      output_of("steiner grid.owg --json --terminals " + put("1\n900\n", "ends.txt").string()),
      "/cost");
  output_of("convert grid.owg grid.stp");
  EXPECT_EQ(json_at(run_across("steiner grid.stp --terminals pipe --json",
                               [&] { std::filesystem::resize_file(folder / "grid.stp", 0); })
                        .out,
                    "/cost"),
            cost);
  const auto replace = [&] { std::filesystem::rename(folder / "other.owg", folder / "grid.owg"); };
  EXPECT_EQ(run_across(kSolve, replace).exit_code, 0);
  EXPECT_EQ(json_at(bytes_of(folder / "tree.json"), "/cost"), cost);
}

TEST_F(MappedFiles, AnotherCrashTakesItsCourse) {
  const Outcome outcome = run_across(kSolve, [&] { send(SIGABRT); });
  EXPECT_EQ(outcome.exit_code, -1);
  EXPECT_THAT(outcome.err, ::testing::Not(HasSubstr("grid.owg")));
}

}  // namespace
}  // namespace orbweave::cli
