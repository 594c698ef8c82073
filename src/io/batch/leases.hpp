// Locks that need nothing of a file system but symbolic links, so that they hold between machines
// where `flock` fails, or holds on one machine only.
//
// A lease is a link whose target names its holder, and which the holder touches every few seconds.
// It lapses at once if the holder was on this machine and has ended, and otherwise once it has gone
// untouched for `kTerm`.
#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdint>
#include <filesystem>
#include <mutex>
#include <set>
#include <string>
#include <thread>

#include "kernels/function_ref.hpp"

namespace orbweave::io {

class Leases {
 public:
  /// NFS may show a file's time a minute late.
  static constexpr std::chrono::seconds kTerm{90};

  enum class Outcome : std::uint8_t {
    kTaken,
    kHeldElsewhere,
    kUnavailable,  ///< No link can be made there.
  };

  explicit Leases(std::chrono::milliseconds between_renewals = std::chrono::seconds(5));
  Leases(const Leases&) = delete;
  Leases& operator=(const Leases&) = delete;
  /// Releases all that it holds.
  ~Leases();

  /// Never waits. A lease that it holds already is taken.
  [[nodiscard]] Outcome try_take(const std::filesystem::path& link);
  /// Does nothing unless it holds that lease.
  void release(const std::filesystem::path& link);

 private:
  [[nodiscard]] bool has_lapsed(const std::filesystem::path& link, const std::string& holder) const;
  void renew(const std::stop_token& is_over, std::chrono::milliseconds pause);

  const std::string machine_;  ///< Processes that share it know each other by their ids.
  const std::string own_name_;

  std::mutex mutex_;
  std::set<std::filesystem::path> held_;
  std::condition_variable_any sleep_;
  std::jthread renewer_;
};

/// Waits until a lease is free, and holds it while it lasts.
class AwaitedLease {
 public:
  /// Calls `on_delay` once, if the wait takes more than a few seconds.
  AwaitedLease(Leases& leases, std::filesystem::path link, kernels::FunctionRef<void()> on_delay);
  AwaitedLease(const AwaitedLease&) = delete;
  AwaitedLease& operator=(const AwaitedLease&) = delete;
  ~AwaitedLease() { leases_.release(link_); }

  [[nodiscard]] bool is_held() const noexcept { return outcome_ == Leases::Outcome::kTaken; }

 private:
  Leases& leases_;
  std::filesystem::path link_;
  Leases::Outcome outcome_;
};

}  // namespace orbweave::io
