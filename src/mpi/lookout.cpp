#include "mpi/lookout.hpp"

#include <fmt/format.h>

#include <string_view>

namespace orbweave::mpi {
namespace {

/// How many seconds a wait may last.
struct Patience {
  double usual;
  double when_due;
  std::string_view complaint;  ///< The seconds follow it.

  [[nodiscard]] bool is_over(double seconds, bool is_due) const {
    return seconds > (is_due ? when_due : usual);
  }
  [[nodiscard]] cli::Failure failure(double seconds, std::string_view subject = "") const {
    return {cli::ExitCode::kLimit, fmt::format("{}{} {:.0f} s", subject, complaint, seconds)};
  }
};

constexpr Patience kForASign = {30, 5, " is lost: it has not answered for"};
constexpr Patience kForTheStart = {120, 5, "the ranks have not all started after"};
constexpr Patience kForAStop = {60, 60, "the ranks have not all stopped after"};
constexpr Patience kForTheEnd = {30, 10, "the ranks have not all ended after"};
/// After a failure, for the solver to stop and for its answer to be written.
constexpr double kSecondsToSave = 30;

const Patience* patience_in(Stage stage) {
  switch (stage) {
    case Stage::kStarting:
      return &kForTheStart;
    case Stage::kWorking:
      return &kForAStop;
    case Stage::kFinishing:
      return &kForTheEnd;
    case Stage::kParted:
      break;
  }
  return nullptr;
}

}  // namespace

void Lookout::enter(Stage stage) {
  const std::scoped_lock lock(mutex_);
  stage_ = stage;
  seconds_in_stage_ = 0;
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

  for (auto& [rank, silence] : silences_) {
    silence += seconds;
    if (!failure_ && kForASign.is_over(silence, is_due))
      failure_ = kForASign.failure(silence, fmt::format("rank {}", rank));
  }
  std::erase_if(silences_,
                [&](const auto& entry) { return kForASign.is_over(entry.second, is_due); });

  if (is_due || stage_ != Stage::kWorking) seconds_in_stage_ += seconds;
  const Patience* const patience = patience_in(stage_);
  if (!failure_ && patience != nullptr && patience->is_over(seconds_in_stage_, is_due))
    failure_ = patience->failure(seconds_in_stage_);
}

void Lookout::record(const cli::Failure& failure) {
  const std::scoped_lock lock(mutex_);
  if (!failure_) failure_ = failure;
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
                      seconds_since_failure_ > kSecondsToSave);
}

}  // namespace orbweave::mpi
