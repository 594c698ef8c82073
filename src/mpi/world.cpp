#include "mpi/world.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <exception>
#include <functional>
#include <utility>

#include "cli/failure.hpp"
#include "orbweave/error.hpp"
#include "runtime/memory.hpp"

namespace orbweave::mpi {
namespace {

constexpr std::chrono::duration<double> kTick(0.02);
constexpr int kTicksPerPulse = 25;
/// A launcher drops the output that it has not yet passed on when it ends the ranks.
constexpr std::chrono::milliseconds kTimeToPassOutputOn(300);
constexpr unsigned kSecondsToAbort = 10;

enum PulseTag : std::uint8_t {
  kAlive,
  kStopping,
  kFailed,    ///< To the first rank: a byte for the exit code, and then the message.
  kFarewell,  ///< No pulse follows.
};

/// Without the right plugin, srun starts processes that each take themselves for the only rank.
void check_launch(int size) {
  const char* const tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  if (size == 1 && tasks != nullptr && std::atoi(tasks) > 1 &&
      std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) {
    throw InputError("the ranks do not find each other; try srun --mpi=pmix, or mpirun");
  }
}

}  // namespace

void World::run(kernels::FunctionRef<void()> body) {
  // It calls MPI only to abort, so it still acts when the other threads are stuck there.
  const std::jthread watch(std::bind_front(&World::keep_watch, this));
  cli::ExitCode code = cli::ExitCode::kSuccess;
  try {
    start();
    code = work(body);
    finish(code);
  } catch (...) {
    lookout_.record(cli::current_failure());
    // The first rank hears of it by the next pulse, and may have an answer to save.
    while (!is_first() && lookout_.watches_any()) std::this_thread::sleep_for(kTick);
    end_all_ranks();
  }
  if (code != cli::ExitCode::kSuccess) throw cli::Failure(code, "");
}

void World::start() {
  seat_ = link_.start();
  for (int peer = 0; peer < size(); ++peer) {
    if (is_first() != (peer == 0)) peers_.push_back(peer);
  }
  for (const int peer : peers_) lookout_.watch(peer);
  lookout_.enter(Stage::kWorking);
  pulse_ = std::jthread(std::bind_front(&World::keep_pulse, this));
}

// An error that no rank's wait depends on is reported here, and MPI then ends in the usual way.
cli::ExitCode World::work(kernels::FunctionRef<void()> body) {
  try {
    check_launch(size());
    body();
    return cli::ExitCode::kSuccess;
  } catch (...) {
    // Once one rank has failed, the launcher signals the others, which must not report that too.
    supervisor_.cooperate();
    if (lookout_.failure() || (size() > 1 && lookout_.stage() != Stage::kParted)) throw;
    const cli::Failure failure = cli::current_failure();
    if (*failure.what() != '\0') supervisor_.console().error(failure.what());
    return failure.code();
  }
}

// The first rank says farewell last. So no rank enters MPI's end, which has a limit, while another
// is still writing, and no pulse is left on its way.
void World::finish(cli::ExitCode earned) {
  const auto hear_peers_out = [this] {
    while (lookout_.watches_any()) {
      lookout_.check();
      take_pulses();
      nap();
    }
    lookout_.check();
  };
  part();
  if (is_first()) hear_peers_out();
  pulse_ = {};
  tell_peers(kFarewell);
  hear_peers_out();
  lookout_.finish(earned);
  link_.finish();
}

void World::end_all_ranks() {
  const std::scoped_lock only_one_thread(ending_);
  alarm(kSecondsToAbort);  // It ends the process if even the steps below get stuck.
  const cli::Failure failure = *lookout_.failure();
  runtime::skip_if_out_of_memory([&] { supervisor_.console().error(failure.what()); });
  std::this_thread::sleep_for(kTimeToPassOutputOn);
  link_.abort(failure.code());
  std::_Exit(static_cast<int>(failure.code()));
}

void World::keep_watch(const std::stop_token& is_over) {
  while (!is_over.stop_requested()) {
    std::this_thread::sleep_for(kTick);
    const bool is_due = supervisor_.stop_requested() || supervisor_.elapsed() > time_limit_;
    runtime::skip_if_out_of_memory([&] { lookout_.pass(kTick.count(), is_due); });
    if (!lookout_.failure()) continue;
    const bool may_have_an_answer = supervisor_.request_stop();
    if (!may_have_an_answer || lookout_.gives_up()) end_all_ranks();
  }
}

void World::keep_pulse(const std::stop_token& is_over) {
  for (int tick = 0; !is_over.stop_requested(); tick = (tick + 1) % kTicksPerPulse) {
    try {
      runtime::skip_if_out_of_memory([&] {
        if (tick == 0) send_pulse();
        take_pulses();
      });
    } catch (...) {
      lookout_.record(cli::current_failure());
    }
    std::this_thread::sleep_for(kTick);
  }
}

void World::send_pulse() {
  if (const std::optional<cli::Failure> failure = lookout_.failure(); failure && !is_first()) {
    tell_peers(kFailed, static_cast<char>(failure->code()) + std::string(failure->what()));
  } else {
    tell_peers(supervisor_.stop_requested() ? kStopping : kAlive);
  }
}

// With many ranks pulses may never cease to come, and this rank must get to send its own.
void World::take_pulses() {
  for (std::size_t taken = 0; taken < peers_.size(); ++taken) {
    const std::optional<Message> pulse = link_.try_receive(Channel::kPulse);
    if (!pulse) return;
    lookout_.hear(pulse->sender);
    if (pulse->tag == kStopping) {
      supervisor_.request_stop();  // A scheduler's signal need not reach every rank.
    } else if (pulse->tag == kFailed) {
      lookout_.record({static_cast<cli::ExitCode>(pulse->bytes.front()),
                       fmt::format("rank {}: {}", pulse->sender, pulse->bytes.substr(1))});
    } else if (pulse->tag == kFarewell) {
      lookout_.release(pulse->sender);
    }
  }
}

void World::tell_peers(int tag, const std::string& bytes) {
  for (const int peer : peers_) link_.send(Channel::kPulse, peer, tag, bytes);
}

void World::send(int receiver, int tag, std::string bytes) {
  link_.send(Channel::kWork, receiver, tag, std::move(bytes));
}

std::optional<Message> World::try_receive() {
  std::optional<Message> message = link_.try_receive(Channel::kWork);
  if (!message) lookout_.check();  // What has arrived may be a row, which is worth keeping.
  return message;
}

std::vector<double> World::gather(double value) {
  std::vector<double> values(static_cast<std::size_t>(size()), value);
  std::string bytes(values.size() * sizeof value, '\0');
  std::memcpy(bytes.data(), values.data(), bytes.size());
  bytes = link_.gather(std::move(bytes), sizeof value);
  std::memcpy(values.data(), bytes.data(), bytes.size());
  return values;
}

std::string World::broadcast(int sender, std::string bytes) {
  const std::vector<double> sizes = gather(static_cast<double>(bytes.size()));
  bytes.resize(static_cast<std::size_t>(sizes[static_cast<std::size_t>(sender)]));
  return link_.broadcast(sender, std::move(bytes));
}

void World::together(kernels::FunctionRef<void()> step) {
  std::exception_ptr failure;
  try {
    step();
  } catch (...) {
    failure = std::current_exception();
  }
  const std::vector<double> has_failed = gather(failure ? 1 : 0);
  const auto first = std::ranges::find(has_failed, 1);
  if (first == has_failed.end()) return;
  part();
  if (first - has_failed.begin() == rank()) std::rethrow_exception(failure);
  // A launcher kills all ranks once one has failed, perhaps before the message is out.
  throw cli::Failure(cli::ExitCode::kSuccess, "");
}

}  // namespace orbweave::mpi
