#include "io/batch/results.hpp"

#include <sys/file.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>

#include "tests/graph/support.hpp"
#include "tests/support/scratch.hpp"

namespace {

enum class Flock : std::uint8_t { kWorks, kFails, kHoldsOnlyHere };
std::atomic<Flock> flock_of_mount = Flock::kWorks;  // NOLINT(*-non-const-global-variables)

}  // namespace

/// Takes the place of the C library's in this program, to play a cluster's mounts.
extern "C" int flock(int file, int operation) noexcept {  // NOLINT(*-inconsistent-declaration-*)
  if (flock_of_mount == Flock::kWorks) return static_cast<int>(syscall(SYS_flock, file, operation));
  errno = ENOLCK;
  return flock_of_mount == Flock::kFails ? -1 : 0;
}

namespace orbweave::test {
namespace {

using ::testing::HasSubstr;

class Results : public Scratch {
 protected:
  ~Results() override { flock_of_mount = Flock::kWorks; }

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

using ConcurrentResults = Results;

TEST_F(ConcurrentResults, WritersLoseNoRowAndDoEachJobOnceOnAnyMount) {
  constexpr int kJobs = 60;
  for (const Flock mount : {Flock::kWorks, Flock::kFails, Flock::kHoldsOnlyHere}) {
    flock_of_mount = mount;
    const std::filesystem::path file = put("");
    std::atomic<int> done = 0;
    const auto work = [&] {
      io::ResultsFile results(file);
      for (int job = 0; job < kJobs; ++job) {
        const std::string key = std::to_string(job);
        if (results.claim(key) != io::JobClaim::kGranted) continue;
        ++done;
        results.append(io::failed_row({.key = key}, 2, std::string(job * 500, 'x')));
      }
    };
    (void)std::array{std::jthread(work), std::jthread(work), std::jthread(work)};
    EXPECT_EQ(done, kJobs);
    EXPECT_EQ(std::ranges::count(bytes_of(file), '\n'), kJobs);
    const io::ResultsFile results(file);
    for (int job = 0; job < kJobs; ++job) EXPECT_NE(results.find(std::to_string(job)), nullptr);
  }
}

TEST_F(Results, AJobThatIsGivenUpGoesToAnother) {
  io::ResultsFile one(folder / "shared");
  io::ResultsFile other(folder / "shared");
  EXPECT_EQ(one.claim("a-1"), io::JobClaim::kGranted);
  EXPECT_EQ(other.claim("a-1"), io::JobClaim::kHeldElsewhere);
  one.give_up("a-1");
  EXPECT_EQ(other.claim("a-1"), io::JobClaim::kGranted);
  other.append(first);
  EXPECT_EQ(one.claim("a-1"), io::JobClaim::kDone);
}

TEST_F(Results, NeedOneKindOfLock) {
  put("", ".input.lock");  // It leaves no place for a lease.
  io::ResultsFile(put("")).append(first);
  flock_of_mount = Flock::kFails;
  EXPECT_THAT(error_of([&] { io::ResultsFile(folder / "input").append(second); }),
              HasSubstr("rows could be lost"));
  EXPECT_EQ(bytes_of(folder / "input"), first.text);
}

TEST_F(Results, NameTheLeaseThatTheyWaitFor) {
  std::filesystem::create_symlink("elsewhere:1:0", folder / ".shared.lock");
  std::string told;
  const io::ResultsFile results(folder / "shared", [&](std::string_view note) {
    told = note;
    std::filesystem::remove(folder / ".shared.lock");
  });
  EXPECT_THAT(told, HasSubstr(".shared.lock, which lapses"));
}

TEST_F(Results, AWriterNoticesThatTheFileWasEmptied) {
  io::ResultsFile results(put(first.text));
  std::filesystem::resize_file(folder / "input", 0);
  results.append(second);
  EXPECT_EQ(results.find("a-1"), nullptr);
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
