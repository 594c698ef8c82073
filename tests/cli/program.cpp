#include "tests/cli/program.hpp"

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <nlohmann/json.hpp>
#include <thread>
#include <utility>

namespace orbweave::cli {

testing::AssertionResult fails_with(const Outcome& outcome, int exit_code, std::string_view cause) {
  const std::string& err = outcome.err;
  const bool one_line = err.starts_with("orbweave: ") && err.find('\n') == err.size() - 1;
  if (outcome.exit_code == exit_code && outcome.out.empty() && one_line &&
      err.find(cause) != std::string::npos) {
    return testing::AssertionSuccess();
  }
  return testing::AssertionFailure()
         << "exit code " << outcome.exit_code << "\nstdout: " << outcome.out << "\nstderr: " << err;
}

std::string json_at(const std::string& json, const std::string& pointer) {
  const auto document = nlohmann::json::parse(json);
  const nlohmann::json::json_pointer place(pointer);
  return document.contains(place) ? document.at(place).dump() : "";
}

void wait_until(const std::function<bool()>& holds) {
  constexpr int kMostLooks = 20'000;
  for (int looks = 0; !holds(); ++looks) {
    ASSERT_LT(looks, kMostLooks);
    std::this_thread::sleep_for(std::chrono::milliseconds(5));
  }
}

void ProgramTest::SetUp() {
  put(kTwoHubs, "hubs.stp");
}

void ProgramTest::TearDown() {
  if (process_ != 0) {
    send(SIGKILL);
    waitpid(process_, nullptr, 0);
  }
  end_input();
}

Outcome ProgramTest::run(const std::string& arguments, const std::string& prelude) {
  start(arguments, prelude);
  end_input();
  return wait();
}

std::string ProgramTest::output_of(const std::string& arguments) {
  const Outcome outcome = run(arguments);
  EXPECT_EQ(outcome.exit_code, 0) << arguments << "\n" << outcome.err;
  return outcome.out;
}

void ProgramTest::start(const std::string& arguments, const std::string& prelude) {
  std::string shell = "/bin/sh";
  std::string option = "-c";
  std::string script = "cd '" + folder.string() + "' && exec >.stdout 2>.stderr && " + prelude +
                       " && exec " + program + ' ' + arguments;
  const std::array<char*, 4> words = {shell.data(), option.data(), script.data(), nullptr};

  std::array<int, 2> ends{};
  ASSERT_EQ(pipe2(ends.data(), O_CLOEXEC), 0);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[0], STDIN_FILENO);
  // The tests themselves may run with signals ignored, as under nohup.
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  sigset_t all;
  sigfillset(&all);
  posix_spawnattr_setsigdefault(&attributes, &all);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGDEF);
  EXPECT_EQ(posix_spawn(&process_, shell.c_str(), &actions, &attributes, words.data(), environ), 0);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[0]);
  input_ = ends[1];
}

std::vector<std::string> ProgramTest::lines_of(const std::string& name) const {
  std::vector<std::string> lines;
  std::ifstream file(folder / name);
  for (std::string line; std::getline(file, line);) lines.push_back(line);
  return lines;
}

void ProgramTest::feed(std::string_view text) const {
  ASSERT_EQ(write(input_, text.data(), text.size()), std::ssize(text));
}

void ProgramTest::end_input() {
  if (input_ >= 0) close(std::exchange(input_, -1));
}

void ProgramTest::send(int signal) const {
  ASSERT_GT(process_, 0);
  kill(process_, signal);
}

Outcome ProgramTest::wait_for_stop() {
  wait_until([&] {
    siginfo_t end{};
    waitid(P_PID, static_cast<id_t>(process_), &end, WEXITED | WNOHANG | WNOWAIT);
    return end.si_pid != 0;
  });
  send(SIGKILL);
  return wait();
}

Outcome ProgramTest::wait() {
  int status = 0;
  waitpid(std::exchange(process_, 0), &status, 0);
  end_input();
  return {.exit_code = WIFEXITED(status) ? WEXITSTATUS(status) : -1,
          .out = bytes_of(folder / ".stdout"),
          .err = bytes_of(folder / ".stderr")};
}

}  // namespace orbweave::cli
