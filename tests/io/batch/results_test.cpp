#include "io/batch/results.hpp"

#include "tests/graph/support.hpp"
#include "tests/support/scratch.hpp"

namespace orbweave::test {
namespace {

using ::testing::HasSubstr;

class Results : public Scratch {
 protected:
  const io::ResultRow first = io::failed_row({.key = "a-1"}, 2, "no {such} \"file\"");
  const io::ResultRow second =
      io::failed_row({.key = "b-1", .options = {{"seed", "1"}}}, 3, "apart");
};

TEST_F(Results, ACutAtAnyByteIsMended) {
  const std::string whole = first.text + second.text;
  for (std::size_t size = 0; size <= whole.size(); ++size) {
    io::ResultsFile results(put(whole.substr(0, size)));
    EXPECT_EQ(results.find("a-1") != nullptr, size + 1 >= first.text.size()) << size;
    results.append(first);
    results.append(second);
    EXPECT_EQ(bytes_of(folder / "input"), whole) << size;
  }
}

TEST_F(Results, ZerosFromACrashAreCutOff) {
  const io::ResultsFile results(put(first.text + std::string(9, '\0')));
  EXPECT_EQ(bytes_of(folder / "input"), first.text);
}

TEST_F(Results, TwoWritersDoubleNoRow) {
  io::ResultsFile one(folder / "shared");
  io::ResultsFile other(folder / "shared");
  one.append(first);
  other.append(first);
  other.append(second);
  one.append(second);
  EXPECT_EQ(bytes_of(folder / "shared"), first.text + second.text);
}

TEST_F(Results, AWriterFollowsTheFileThatAnotherHasReplaced) {
  io::ResultsFile one(put(first.text));
  io::ResultsFile(folder / "input").drop({"a-1"});
  one.append(second);
  one.append(first);
  EXPECT_EQ(bytes_of(folder / "input"), second.text + first.text);
}

TEST_F(Results, ReadsRowsThatAnotherToolHasRewritten) {
  EXPECT_EQ(io::ResultsFile(put("\n"
                                R"({"exit":3,"job":"a-1","schema":1})"))
                .find("a-1")
                ->exit_code,
            3);
}

TEST_F(Results, LeavesAnyOtherFileAlone) {
  for (const auto& [text, cause] : std::vector<std::pair<std::string, const char*>>{
           {"my notes", "line 1 is no result"},
           {first.text + "{\"cost\": 1}\n", "line 2 is no result"},
           {R"({"schema": 2, "job": "a-1"})"
            "\n",
            "needs a newer release"}}) {
    EXPECT_THAT(error_of([&, text = text] { const io::ResultsFile results(put(text)); }),
                HasSubstr(cause));
    EXPECT_EQ(bytes_of(folder / "input"), text);
  }
}

}  // namespace
}  // namespace orbweave::test
