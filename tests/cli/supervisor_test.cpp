// These tests hold the program in its reading phase by keeping its standard input open.
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <string>

#include "tests/cli/program.hpp"

namespace orbweave::cli {
namespace {

using Supervision = ProgramTest;

/// A pseudo-terminal, seen from the user's side.
class Terminal {
 public:
  Terminal() : screen_(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC)) {
    EXPECT_EQ(unlockpt(screen_), 0);
  }
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  Terminal(Terminal&&) = delete;
  Terminal& operator=(Terminal&&) = delete;
  ~Terminal() { close(screen_); }

  [[nodiscard]] std::string device() const {
    std::array<char, 64> name{};
    EXPECT_EQ(ptsname_r(screen_, name.data(), name.size()), 0);
    return name.data();
  }

  /// Reads until `text` appears, or until the program ends.
  [[nodiscard]] std::string read_until(std::string_view text) const {
    std::string shown;
    for (char c = 0; !shown.ends_with(text) && ::read(screen_, &c, 1) == 1;) shown += c;
    return shown;
  }

 private:
  int screen_;
};

TEST_F(Supervision, ASignalWhileReadingEndsTheRun) {
  // More than a pipe holds, so the program has started to read when `feed` returns.
  const std::string blank_lines(std::size_t{1} << 21U, '\n');
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) {
    start("steiner -");
    feed(blank_lines);
    send(signal);
    EXPECT_TRUE(fails_with(wait_for_stop(), 4, "interrupted")) << signal;
  }
}

TEST_F(Supervision, TheTimeLimitCoversReading) {
  start("steiner - --time-limit 0.01");
  EXPECT_TRUE(fails_with(wait_for_stop(), 4, "time limit"));
  EXPECT_TRUE(fails_with(run("steiner hubs.stp --time-limit 1e-9"), 4, "time limit"));
}

TEST_F(Supervision, ALongRunShowsProgressOnATerminalAndErasesIt) {
  const Terminal terminal;
  start("steiner - --json 2>" + terminal.device());
  EXPECT_THAT(terminal.read_until("reading"), testing::EndsWith(" s  reading"));
  feed(kTwoHubs);
  end_input();
  EXPECT_THAT(terminal.read_until("\n"), testing::EndsWith("   \r"));
  EXPECT_EQ(json_at(wait().out, "/cost"), "8");
}

TEST_F(Supervision, ALongRunShowsNoProgressInAFile) {
  start("steiner - --time-limit 1.2");
  EXPECT_TRUE(fails_with(wait_for_stop(), 4, "time limit"));
}

}  // namespace
}  // namespace orbweave::cli
