#include "cli/mapped_files.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>
#include <map>
#include <memory>
#include <mutex>
#include <tuple>

#include "cli/failure.hpp"
#include "io/graph/read.hpp"
#include "io/text/escape.hpp"

namespace orbweave::cli {
namespace {

/// Unlike a mutex, it may be taken in a signal handler. A thread that crashes while it holds the
/// lock gets it again.
class SignalSafeLock {
 public:
  void lock() noexcept {
    constexpr timespec kPause = {.tv_sec = 0, .tv_nsec = 100'000};
    const pthread_t self = pthread_self();
    for (pthread_t holder{}; !holder_.compare_exchange_strong(holder, self); holder = {}) {
      if (holder == self) return;
      nanosleep(&kPause, nullptr);
    }
  }
  void unlock() noexcept { holder_ = pthread_t{}; }

 private:
  std::atomic<pthread_t> holder_;
};

constexpr std::array kCrashSignals = {SIGBUS, SIGSEGV, SIGFPE, SIGILL, SIGABRT};

struct Guard {
  SignalSafeLock lock;
  std::map<const io::FileWatch*, std::string> names;  ///< Fit for a terminal.
  std::array<struct sigaction, NSIG> former_actions{};
};

Guard& guard() {
  static Guard& only = *new Guard;  // Other threads may use it while the process exits.
  return only;
}

/// The caller holds the lock, so that only one thread speaks.
[[noreturn]] void end_for(std::string_view name, std::string_view cause) noexcept {
  const std::string_view over_the_bar = isatty(STDERR_FILENO) != 0 ? "\r\x1b[K" : "";
  for (const std::string_view part : std::initializer_list<std::string_view>{
           over_the_bar, "orbweave: ", name, ": ", cause, "\n"}) {
    std::ignore = ::write(STDERR_FILENO, part.data(), part.size());
  }
  std::_Exit(static_cast<int>(ExitCode::kBadInput));
}

void check_files(const void* unreadable_address) noexcept {
  const std::scoped_lock lock(guard().lock);
  for (const auto& [file, name] : guard().names) {
    if (file->has_changed()) end_for(name, io::FileWatch::kHasChanged);
    if (file->covers(unreadable_address)) end_for(name, "cannot be read any more");
  }
}

/// If no file is to blame, the crash takes its course.
void on_crash(int signal, siginfo_t* details, void* /*context*/) {
  // METIS puts the handler of SIGABRT back as one that gets no details.
  const bool is_fault = signal != SIGABRT && details->si_code > 0;
  check_files(is_fault && signal == SIGBUS ? details->si_addr : nullptr);
  sigaction(signal, &guard().former_actions[static_cast<std::size_t>(signal)], nullptr);
  if (!is_fault) std::raise(signal);  // A fault repeats itself.
}

void handle_crashes() {
  struct sigaction action{};
  action.sa_sigaction = on_crash;
  action.sa_flags = SA_SIGINFO;
  for (const int signal : kCrashSignals)
    sigaction(signal, &action, &guard().former_actions[static_cast<std::size_t>(signal)]);
}

/// The last check also covers a run that garbage has sent into some other error.
void release_watch(const io::FileWatch* file) {
  const std::unique_ptr<const io::FileWatch> owned(file);
  const std::scoped_lock lock(guard().lock);
  const auto entry = guard().names.extract(file);
  if (entry && file->has_changed()) end_for(entry.mapped(), io::FileWatch::kHasChanged);
}

std::shared_ptr<io::FileWatch> keep_watch(std::unique_ptr<io::FileWatch> file) {
  static std::once_flag handlers;
  std::call_once(handlers, handle_crashes);
  std::shared_ptr<io::FileWatch> kept(file.release(), release_watch);
  const std::scoped_lock lock(guard().lock);
  guard().names.emplace(kept.get(), io::printable(kept->name()));
  return kept;
}

}  // namespace

Instance read_guarded(const std::filesystem::path& file, const ReadOptions& options) {
  return io::read_instance(file, options, keep_watch);
}

void check_mapped_files() noexcept {
  check_files(nullptr);
}

}  // namespace orbweave::cli
