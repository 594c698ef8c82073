// Runs the built program as a user would: from a shell, on files in a folder of the test's own.
#pragma once

#include <gmock/gmock.h>
#include <gtest/gtest.h>
#include <sys/types.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "tests/support/scratch.hpp"

namespace orbweave::cli {

/// Terminals 1, 2 and 3 are joined by the hub 4 for 3 + 5, by the hub 5 for 6 + 4, or by the edges
/// between them for 40. Vertex 6 stands alone.
inline constexpr std::string_view kTwoHubs = R"(SECTION Graph
Nodes 6
Edges 8
E 1 4 1
E 2 4 1
E 3 4 1
E 1 5 2
E 2 5 2
E 3 5 2
E 1 2 20
E 2 3 20
END
SECTION Terminals
T 1
T 2
T 3
END
SECTION NodeWeights
NW 0
NW 0
NW 0
NW 5
NW 4
NW 9
END
)";

/// Its repeated edge and its loop make the reader leave notes.
inline constexpr std::string_view kUntidy =
    "SECTION Graph\nNodes 2\nEdges 3\nE 1 2 4\nE 2 1 3\nE 2 2 1\nEND\n"
    "SECTION Terminals\nT 1\nT 2\nEND\n";

struct Outcome {
  int exit_code;  ///< -1 if a signal killed the program.
  std::string out;
  std::string err;
};

/// Whether the program failed with that code, printing nothing but one line that holds `cause`.
testing::AssertionResult fails_with(const Outcome& outcome, int exit_code, std::string_view cause);

/// The value at a JSON pointer such as "/seconds/read", as compact JSON. Empty if it is missing.
std::string json_at(const std::string& json, const std::string& pointer);

/// Returns once `holds` does, or fails the test after minutes.
void wait_until(const std::function<bool()>& holds);

/// The folder starts with kTwoHubs in hubs.stp.
class ProgramTest : public test::Scratch {
 protected:
  void SetUp() override;
  void TearDown() override;

  /// `arguments` may hold redirections. `prelude` is a shell command that runs first.
  [[nodiscard]] Outcome run(const std::string& arguments, const std::string& prelude = ":");
  /// Returns standard output, and fails the test unless the program succeeds.
  std::string output_of(const std::string& arguments);

  // The steps of `run`, for a test that acts while the program runs.

  void start(const std::string& arguments, const std::string& prelude = ":");
  /// Writes to the program's standard input, waiting while the pipe is full.
  void feed(std::string_view text) const;
  void end_input();
  void send(int signal) const;
  [[nodiscard]] Outcome wait();
  /// For a program that has been told to stop: if it goes on, the test fails and it is killed.
  [[nodiscard]] Outcome wait_for_stop();

  /// The lines of a file in the folder.
  [[nodiscard]] std::vector<std::string> lines_of(const std::string& name) const;

  std::string program = "'" ORBWEAVE_PROGRAM "'";  ///< As the shell reads it.

 private:
  pid_t process_ = 0;
  int input_ = -1;
};

}  // namespace orbweave::cli
