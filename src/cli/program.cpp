#include "cli/program.hpp"

#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <exception>

#include "cli/failure.hpp"
#include "cli/mapped_files.hpp"
#include "runtime/threads.hpp"

namespace orbweave::cli {
namespace {

/// A thread pool starts threads from its own threads, where no caller can catch a failure.
[[noreturn]] void end_after_uncaught_exception() {
  static std::atomic_flag is_ending;
  while (is_ending.test_and_set()) pause();
  check_mapped_files();
  if (!std::current_exception()) std::abort();
  ExitCode code = ExitCode::kLimit;
  try {
    const Failure failure = current_failure();
    code = failure.code();
    Console().error(failure.what());
  } catch (const std::bad_alloc&) {
    std::fputs("orbweave: out of memory\n", stderr);
  }
  std::_Exit(static_cast<int>(code));
}

}  // namespace

int run_program(kernels::FunctionRef<void(Supervisor&)> body) {
  std::set_terminate(end_after_uncaught_exception);
  // A closed pipe and a file-size limit then fail the write, which is reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  Console console;
  try {
    runtime::unbind_main_thread();  // Before any thread starts, and inherits the mask.
    Supervisor supervisor(console);
    body(supervisor);
    return static_cast<int>(ExitCode::kSuccess);
  } catch (...) {
    const Failure failure = current_failure();
    if (*failure.what() != '\0') console.error(failure.what());
    return static_cast<int>(failure.code());
  }
}

}  // namespace orbweave::cli
