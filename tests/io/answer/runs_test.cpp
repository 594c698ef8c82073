#include "io/answer/runs.hpp"

#include <gmock/gmock.h>

#include "orbweave/error.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::io {
namespace {

class Runs : public test::Scratch {
 protected:
  std::vector<io::Run> runs_in(const std::string& text) {
    notes.clear();
    return read_runs(put(text, "r.jsonl"), notes);
  }

  std::string refusal_of(const std::string& text) {
    try {
      runs_in(text);
    } catch (const InputError& error) {
      return without_folder(error.what());
    }
    return "accepted";
  }

  [[nodiscard]] std::string row_with(const std::string& old_text,
                                     const std::string& new_text) const {
    return std::string(row).replace(row.find(old_text), old_text.size(), new_text);
  }

  const std::string row =
      R"({"schema": 1, "job": "k-1", "exit": 0, "inputs": {"é.stp": "9-a"}, "line": 4, )"
      R"("file": "é.stp", "command": "cds", "options": {"seed": "3"}, "best": 7.5, )"
      R"("later": {"cost": [{"file": null}]}, "problem": "cds", "status": "time-limit", )"
      R"("cost": 8, "lower_bound": 6, "seconds": {"read": 9, "solve": 0.5}, "statistics": )"
      R"({"phases": [{"name": "a"}], "trace": [[0.1, 9, 2], [0.5, 8, 6]], "more": {"trace": 1}}, )"
      R"("parameters": {"unheard_of": true}, "edges": [[1, 2], [2, 3]]})"
      "\n";
  std::vector<std::string> notes;
};

TEST_F(Runs, TakeTheirFiguresAndPassOverOtherFields) {
  const io::Run run = runs_in(row).at(0);
  EXPECT_EQ(std::tie(run.key, run.manifest_line, run.file, run.command),
            std::tuple("k-1", 4U, "é.stp", "cds"));
  EXPECT_EQ(run.options, (OptionValues{{"seed", "3"}}));
  EXPECT_EQ(run.inputs.at("é.stp"), "9-a");
  EXPECT_EQ(std::tie(run.best_known, run.status, run.cost, run.lower_bound, run.seconds),
            std::tuple(7.5, Status::kTimeLimit, 8, 6, 0.5));
  ASSERT_EQ(run.trace.size(), 2U);
  EXPECT_EQ(run.trace[0].cost, 9);
  EXPECT_TRUE(notes.empty());
}

TEST_F(Runs, WithAStartHaveTheirParameters) {
  const auto parameters_of = [&](const std::string& option, const std::string& pairs) {
    return runs_in(R"({"parameters": {"node_weight": 2.0, "pairs": )" + pairs + "}, " +
                   R"("schema": 1, "job": "k", "file": "g", "command": "forest", "options": {")" +
                   option + R"(": "1"}, "status": "error", "error": "none"})")
        .at(0)
        .parameters;
  };
  EXPECT_TRUE(parameters_of("seed", "[[1, 2]]").empty());
  EXPECT_EQ(parameters_of("start", "[[1, 2]]").at("node-weight"), "2");
  EXPECT_NE(parameters_of("start", "[[1, 2]]"), parameters_of("start", "[[1, 3]]"));
  EXPECT_EQ(parameters_of("start", std::string(200'000, '[') + std::string(200'000, ']')).size(),
            2);
}

TEST_F(Runs, OfTheFirstReleaseGetATraceOfOnePoint) {
  const std::vector<io::Run> runs = read_runs(ORBWEAVE_STORED "/results-1.jsonl", notes);
  ASSERT_EQ(runs.size(), 2U);
  ASSERT_EQ(runs[0].trace.size(), 1U);
  EXPECT_EQ(runs[0].trace[0].seconds, 0.000206);
  EXPECT_EQ(runs[0].trace[0].cost, 11);
  EXPECT_EQ(runs[1].error, "absent.stp: cannot be read: No such file or directory");
}

TEST_F(Runs, SurviveWindowsAndEmptyLines) {
  const std::string line = row_with("\n", "\r\n");
  EXPECT_EQ(runs_in(line + "\r\n" + line).size(), 2U);
  EXPECT_EQ(runs_in("\xef\xbb\xbf" + line + "\xef\xbb\xbf" + line).size(), 2U);
  EXPECT_EQ(runs_in(row + row_with("\n", "")).size(), 2U);
  EXPECT_TRUE(notes.empty());
}

TEST_F(Runs, LoseOnlyTheLastRowWhereverItIsTorn) {
  for (const std::string first : {"", "\n"}) {  // The second is not read line by line.
    for (std::size_t length = 1; length + 1 < row.size(); ++length) {
      ASSERT_EQ(runs_in(first + row + row.substr(0, length)).size(), 1U) << length;
      ASSERT_THAT(notes, ::testing::ElementsAre(::testing::HasSubstr("unfinished row")));
    }
  }
  for (const std::size_t length : {0U, 40U}) {
    EXPECT_EQ(runs_in(row + row.substr(0, length) + std::string(99, '\0')).size(), 1U);
    EXPECT_THAT(notes, ::testing::ElementsAre(::testing::HasSubstr("r.jsonl, line 2: skipped")));
  }
}

TEST_F(Runs, RefuseAnyOtherLineByItsNumber) {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {row.substr(0, 40) + '\n' + row, "cut short"},
      {row.substr(0, row.size() - 4) + row, "not valid JSON at column"},
      {row_with("\n", std::string(1, '\0')) + row + row, "cut short"},
      {"file,command\n", "no result of a batch"},
      {"[1]\n", "no \"job\""},
      {R"({"file": "a.stp", "command": "cds"})", "no \"job\""},
      {row_with("\"schema\": 1", "\"schema\": 2"), "newer release"},
      {row_with("\"cost\": 8, ", ""), "\"cost\" is missing"},
      {row_with("\"cost\": 8", "\"cost\": -8"), "\"cost\" must be from 0"},
      {row_with("\"cost\": 8", "\"cost\": 8e999"), "too large"},
      {row_with("7.5", "\"7.5\""), "\"best\" must be a number"},
      {row_with("[0.1, 9, 2]", "[0.1, 9]"), "\"trace\" must be"},
      {row_with("[0.1, 9, 2]", "[0.1, 9e99, 2]"), "\"trace\" must be"}};
  for (const auto& [line, cause] : cases) {
    EXPECT_THAT(refusal_of(row + line), ::testing::AllOf(::testing::StartsWith("r.jsonl, line 2: "),
                                                         ::testing::HasSubstr(cause)));
  }
}

}  // namespace
}  // namespace orbweave::io
