#include "io/batch/leases.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <random>
#include <system_error>
#include <utility>

#include "io/batch/fingerprint.hpp"

namespace orbweave::io {
namespace {

namespace fs = std::filesystem;

std::string first_line_of(const fs::path& file) {
  std::string line;
  std::getline(std::ifstream(file), line);
  return line;
}

/// Empty if there is no such link.
std::string target_of(const fs::path& link) {
  std::error_code ignored;
  return fs::read_symlink(link, ignored);
}

/// A host name would not do: containers share one, and not their process ids.
std::string name_of_machine() {
  const std::string boot = first_line_of("/proc/sys/kernel/random/boot_id");
  Fingerprint hash;
  hash.add(boot.empty() ? std::to_string(std::random_device()()) : boot);
  hash.add(target_of("/proc/self/ns/pid"));
  return fmt::format("{:016x}:", hash.value());
}

bool has_ended(pid_t process) {
  if (kill(process, 0) != 0) return errno == ESRCH;
  // A process keeps its id until its parent has asked how it ended. The state follows the name.
  const std::string status = first_line_of(fmt::format("/proc/{}/stat", process));
  return std::string_view(status).substr(status.rfind(')') + 1).starts_with(" Z");
}

/// False if the link is not this user's to remove.
bool remove_if_held_by(const fs::path& link, const std::string& holder) {
  return target_of(link) != holder || unlink(link.c_str()) == 0 || errno == ENOENT;
}

}  // namespace

Leases::Leases(std::chrono::milliseconds between_renewals)
    : machine_(name_of_machine()),
      own_name_(fmt::format("{}{}:{:08x}", machine_, getpid(), std::random_device()())),
      renewer_([=, this](const std::stop_token& is_over) { renew(is_over, between_renewals); }) {}

Leases::~Leases() {
  const std::scoped_lock lock(mutex_);
  for (const fs::path& link : held_) remove_if_held_by(link, own_name_);
  held_.clear();
}

Leases::Outcome Leases::try_take(const fs::path& link) {
  while (symlink(own_name_.c_str(), link.c_str()) != 0) {
    if (errno != EEXIST) return Outcome::kUnavailable;
    std::error_code failure;
    const std::string holder = fs::read_symlink(link, failure);
    if (holder == own_name_) break;  // NFS may also say so of a link that it has just made.
    if (failure == std::errc::invalid_argument) return Outcome::kUnavailable;  // It is no link.
    if (failure || !has_lapsed(link, holder)) return Outcome::kHeldElsewhere;
    if (!remove_if_held_by(link, holder)) return Outcome::kUnavailable;
  }
  const std::scoped_lock lock(mutex_);
  held_.insert(link);
  return Outcome::kTaken;
}

void Leases::release(const fs::path& link) {
  const std::scoped_lock lock(mutex_);
  if (held_.erase(link) > 0) remove_if_held_by(link, own_name_);
}

bool Leases::has_lapsed(const fs::path& link, const std::string& holder) const {
  if (holder.starts_with(machine_) && has_ended(std::atoi(holder.c_str() + machine_.size())))
    return true;
  struct stat status{};
  return lstat(link.c_str(), &status) == 0 &&
         status.st_mtim.tv_sec < std::time(nullptr) - kTerm.count();
}

void Leases::renew(const std::stop_token& is_over, std::chrono::milliseconds pause) {
  std::unique_lock lock(mutex_);
  while (!sleep_.wait_for(lock, is_over, pause, [&] { return is_over.stop_requested(); })) {
    for (const fs::path& link : held_)
      utimensat(AT_FDCWD, link.c_str(), nullptr, AT_SYMLINK_NOFOLLOW);
  }
}

AwaitedLease::AwaitedLease(Leases& leases, fs::path link, kernels::FunctionRef<void()> on_delay)
    : leases_(leases), link_(std::move(link)) {
  constexpr std::chrono::microseconds kLongestPause(50'000);
  std::chrono::microseconds pause(200);
  constexpr int kTriesToADelay = 50;  // Some two seconds.
  for (int tries = 1; (outcome_ = leases.try_take(link_)) == Leases::Outcome::kHeldElsewhere;
       ++tries) {
    if (tries == kTriesToADelay) on_delay();
    std::this_thread::sleep_for(pause);
    pause = std::min(2 * pause, kLongestPause);
  }
}

}  // namespace orbweave::io
