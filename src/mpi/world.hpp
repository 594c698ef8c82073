// The ranks of a run, which end together however one of them fails.
//
// A launcher does not notice a rank that is stopped, and some go on when one has died. So the first
// rank and each other one send each other a pulse twice a second, from a thread of their own. A
// pulse also passes on a stop, or a failure. After a failure or a long silence the solver is asked
// to stop and each wait throws, so that the first rank can save its answer before it ends them all.
#pragma once

#include <atomic>
#include <cstdint>
#include <limits>
#include <mutex>
#include <optional>
#include <string>
#include <thread>
#include <vector>

#include "cli/supervisor.hpp"
#include "kernels/function_ref.hpp"
#include "mpi/link.hpp"

namespace orbweave::mpi {

/// For the main thread.
class World {
 public:
  explicit World(cli::Supervisor& supervisor) : supervisor_(supervisor) {}

  /// Counts from the start of the run. Past it, as after a signal, waits soon fail.
  void set_time_limit(double seconds) noexcept { time_limit_ = seconds; }
  /// Makes each wait this many times as long.
  void set_patience(double factor) { lookout_.set_patience(factor); }
  /// Starts MPI, runs `body`, and ends MPI. If `body` throws before the ranks have parted, or if a
  /// rank is lost, it ends the processes of all ranks. The members below are for `body`.
  void run(kernels::FunctionRef<void()> body);

  [[nodiscard]] int rank() const noexcept { return seat_.rank; }
  [[nodiscard]] int size() const noexcept { return seat_.size; }
  [[nodiscard]] bool is_first() const noexcept { return rank() == 0; }

  /// This rank's part of the cores that it may use, and of its machine's memory.
  [[nodiscard]] int threads() const noexcept { return seat_.threads; }
  [[nodiscard]] std::uint64_t memory() const noexcept { return seat_.memory; }

  /// Does not wait, so a rank may send to itself.
  void send(int receiver, int tag, std::string bytes);
  [[nodiscard]] std::optional<Message> try_receive();

  // Every rank must call these, in the same order.

  /// The values of all ranks, by rank.
  [[nodiscard]] std::vector<double> gather(double value);
  /// The bytes of `sender`.
  [[nodiscard]] std::string broadcast(int sender, std::string bytes);
  /// Runs `step`. If it throws on any rank, the ranks part: the lowest of those throws its error,
  /// and each other one a Failure that says nothing and counts as success.
  void together(kernels::FunctionRef<void()> step);
  /// Says that no rank waits for this one any more.
  void part() { lookout_.enter(Stage::kParted); }

 private:
  void start();
  [[nodiscard]] cli::ExitCode work(kernels::FunctionRef<void()> body);
  void finish(cli::ExitCode earned);
  [[noreturn]] void end_all_ranks();

  void keep_watch(const std::stop_token& is_over);
  void keep_pulse(const std::stop_token& is_over);
  void send_pulse();
  void take_pulses();
  void tell_peers(int tag, const std::string& bytes = "");

  cli::Supervisor& supervisor_;
  std::atomic<double> time_limit_ = std::numeric_limits<double>::infinity();
  Lookout lookout_;
  Link link_{lookout_};
  Seat seat_;
  std::vector<int> peers_;  ///< The ranks that this one trades pulses with.
  std::mutex ending_;
  std::jthread pulse_;
};

}  // namespace orbweave::mpi
