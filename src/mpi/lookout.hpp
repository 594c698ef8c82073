// Decides when a rank has waited long enough. It knows neither MPI nor a clock.
#pragma once

#include <cstdint>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "cli/failure.hpp"

namespace orbweave::mpi {

enum class Stage : std::uint8_t {
  kStarting,   ///< In MPI's start, which cannot be interrupted.
  kWorking,    ///< Ranks may wait for each other.
  kParted,     ///< Each rank concludes by itself, for as long as that takes.
  kFinishing,  ///< In MPI's end, which cannot be interrupted.
};

/// A run is due once it is past its time limit or has been told to stop, and waits are then much
/// shorter. Any thread may call any member.
class Lookout {
 public:
  /// Makes each wait this many times as long.
  void set_patience(double factor);

  void enter(Stage stage);
  /// Enters kFinishing. All is written by then, so a failure keeps the code that the run has
  /// earned.
  void finish(cli::ExitCode earned);
  [[nodiscard]] Stage stage() const;

  /// From here on, a long silence of `rank` fails the run.
  void watch(int rank);
  void hear(int rank);
  void release(int rank);
  /// A rank that is lost is no longer watched.
  [[nodiscard]] bool watches_any() const;

  /// Lets time go by. The caller counts its own naps and not the clock's seconds, so a run that
  /// was suspended as a whole finds no rank silent when it goes on.
  void pass(double seconds, bool is_due);

  /// Only the first failure is kept, since the later ones follow from it.
  void record(const cli::Failure& failure);
  [[nodiscard]] std::optional<cli::Failure> failure() const;
  /// Throws the failure, if there is one.
  void check() const;
  /// Whether the run has failed, and the main thread cannot end it or has had its time to do so.
  [[nodiscard]] bool gives_up() const;

 private:
  void fail(cli::ExitCode code, const std::string& message);

  mutable std::mutex mutex_;
  double patience_ = 1;
  Stage stage_ = Stage::kStarting;
  cli::ExitCode earned_ = cli::ExitCode::kSuccess;  ///< Known in kFinishing.
  double seconds_in_stage_ = 0;     ///< Of kWorking, only those in which the run was due.
  std::map<int, double> silences_;  ///< In seconds, by rank.
  std::optional<cli::Failure> failure_;
  double seconds_since_failure_ = 0;
};

}  // namespace orbweave::mpi
