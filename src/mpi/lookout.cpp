#include "mpi/lookout.hpp"

#include <fmt/format.h>

#include <string_view>

namespace orbweave::mpi {
namespace {

/// How many seconds a wait may last, at a patience of 1.
struct Wait {
  double usual;
  double when_due;

  [[nodiscard]] double limit(bool is_due) const { return is_due ? when_due : usual; }
};

constexpr Wait kForARank = {30, 5};
/// The first rank alone can save the answer, so to give up on it costs more.
constexpr Wait kForTheFirstRank = {60, 20};
constexpr Wait kForTheFirstRankToWrite = {120, 120};
constexpr Wait kForTheStart = {120, 5};
constexpr Wait kForAStop = {60, 60};
constexpr Wait kForTheEnd = {30, 10};
/// After a failure, for the solver to stop and for its answer to be written.
constexpr double kSecondsToSave = 30;

Wait wait_for_a_sign(int rank, Stage stage) {
  if (rank != 0) return kForARank;
  return stage == Stage::kParted ? kForTheFirstRankToWrite : kForTheFirstRank;
}

struct StageEnd {
  Wait wait;
  std::string_view verb;  ///< What all ranks have done by then.
};

std::optional<StageEnd> end_of(Stage stage) {
  switch (stage) {
    case Stage::kStarting:
      return {{kForTheStart, "started"}};
    case Stage::kWorking:
      return {{kForAStop, "stopped"}};
    case Stage::kFinishing:
      return {{kForTheEnd, "ended"}};
    case Stage::kParted:
      break;
  }
  return std::nullopt;
}

}  // namespace

void Lookout::set_patience(double factor) {
  const std::scoped_lock lock(mutex_);
  patience_ = factor;
}

void Lookout::enter(Stage stage) {
  const std::scoped_lock lock(mutex_);
  stage_ = stage;
  seconds_in_stage_ = 0;
}

void Lookout::finish(cli::ExitCode earned) {
  const std::scoped_lock lock(mutex_);
  stage_ = Stage::kFinishing;
  seconds_in_stage_ = 0;
  earned_ = earned;
}

Stage Lookout::stage() const {
  const std::scoped_lock lock(mutex_);
  return stage_;
}

void Lookout::watch(int rank) {
  const std::scoped_lock lock(mutex_);
  silences_[rank] = 0;
}

void Lookout::hear(int rank) {
  const std::scoped_lock lock(mutex_);
  if (const auto silence = silences_.find(rank); silence != silences_.end()) silence->second = 0;
}

void Lookout::release(int rank) {
  const std::scoped_lock lock(mutex_);
  silences_.erase(rank);
}

bool Lookout::watches_any() const {
  const std::scoped_lock lock(mutex_);
  return !silences_.empty();
}

void Lookout::pass(double seconds, bool is_due) {
  const std::scoped_lock lock(mutex_);
  if (failure_) seconds_since_failure_ += seconds;
  const auto is_over = [&](const Wait& wait, double waited) {
    return waited > patience_ * wait.limit(is_due);
  };

  for (auto watched = silences_.begin(); watched != silences_.end();) {
    auto& [rank, silence] = *watched;
    silence += seconds;
    if (is_over(wait_for_a_sign(rank, stage_), silence)) {
      fail(cli::ExitCode::kLimit,
           fmt::format("rank {} is lost: it has not answered for {:.0f} s", rank, silence));
      watched = silences_.erase(watched);
    } else {
      ++watched;
    }
  }

  if (is_due || stage_ != Stage::kWorking) seconds_in_stage_ += seconds;
  if (const auto end = end_of(stage_); end && is_over(end->wait, seconds_in_stage_)) {
    fail(cli::ExitCode::kLimit,
         fmt::format("the ranks have not all {} after {:.0f} s", end->verb, seconds_in_stage_));
  }
}

void Lookout::record(const cli::Failure& failure) {
  const std::scoped_lock lock(mutex_);
  fail(failure.code(), failure.what());
}

void Lookout::fail(cli::ExitCode code, const std::string& message) {
  if (!failure_) failure_.emplace(stage_ == Stage::kFinishing ? earned_ : code, message);
}

std::optional<cli::Failure> Lookout::failure() const {
  const std::scoped_lock lock(mutex_);
  return failure_;
}

void Lookout::check() const {
  const std::scoped_lock lock(mutex_);
  if (failure_) throw cli::Failure(*failure_);
}

bool Lookout::gives_up() const {
  const std::scoped_lock lock(mutex_);
  return failure_ && (stage_ == Stage::kStarting || stage_ == Stage::kFinishing ||
                      seconds_since_failure_ > patience_ * kSecondsToSave);
}

}  // namespace orbweave::mpi
