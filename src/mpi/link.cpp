#include "mpi/link.hpp"

#include <mpi.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <limits>
#include <list>
#include <mutex>
#include <thread>
#include <utility>
#include <vector>

#include "kernels/affinity.hpp"
#include "orbweave/error.hpp"
#include "orbweave/machine.hpp"
#include "runtime/threads.hpp"

namespace orbweave::mpi {
namespace {

/// No call of MPI should keep another thread waiting this long.
constexpr std::chrono::milliseconds kLongestTurn(500);

void expect_success(int status) {
  if (status == MPI_SUCCESS) return;
  std::array<char, MPI_MAX_ERROR_STRING> text{};
  int length = 0;
  MPI_Error_string(status, text.data(), &length);
  throw cli::Failure(cli::ExitCode::kLimit, std::string("MPI has failed: ") + text.data());
}

/// Bytes that MPI reads or writes until the request is complete.
struct Transfer {
  explicit Transfer(std::string contents) : bytes(std::move(contents)) {
    if (bytes.size() > std::numeric_limits<int>::max())
      throw LimitError("an answer of over 2 GiB cannot pass between ranks");
  }

  [[nodiscard]] int count() const { return static_cast<int>(bytes.size()); }

  bool is_complete() {
    int complete = 0;
    expect_success(MPI_Test(&request, &complete, MPI_STATUS_IGNORE));
    return complete != 0;
  }

  std::string bytes;
  MPI_Request request = MPI_REQUEST_NULL;
};

// A launcher may give each rank cores of its own, or give several ranks the same ones.
void share_machine(Seat& seat) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int neighbours = 1;
  MPI_Comm_size(machine, &neighbours);
  const auto own = kernels::AffinityMask::of_thread();
  std::vector masks(static_cast<std::size_t>(neighbours), own);
  MPI_Allgather(&own, sizeof own, MPI_BYTE, masks.data(), sizeof own, MPI_BYTE, machine);
  MPI_Comm_free(&machine);

  const auto sharers = static_cast<std::size_t>(
      std::ranges::count_if(masks, [&](const auto& mask) { return mask.overlaps(own); }));
  seat.threads = static_cast<int>(runtime::Allotment::own().team_size(sharers));
  seat.memory = usable_memory() / masks.size();
}

}  // namespace

void nap() {
  std::this_thread::sleep_for(std::chrono::microseconds(500));
}

struct Link::State {
  using Turn = std::unique_lock<std::timed_mutex>;

  /// Another thread may be stuck in MPI, so this wait too ends at a failure.
  [[nodiscard]] Turn take_turn() {
    Turn turn(mutex, std::defer_lock);
    while (!turn.try_lock_for(kLongestTurn)) lookout.check();
    return turn;
  }

  /// Waits for the latest transfer of the inbox, and returns its bytes.
  std::string await_latest(Turn turn) {
    const auto transfer = std::prev(inbox.end());
    while (!transfer->is_complete()) {
      turn.unlock();
      lookout.check();
      nap();
      turn = take_turn();
    }
    std::string bytes = std::move(transfer->bytes);
    inbox.erase(transfer);
    return bytes;
  }

  [[nodiscard]] MPI_Comm communicator(Channel channel) const {
    return channel == Channel::kWork ? MPI_COMM_WORLD : pulses;
  }

  const Lookout& lookout;
  std::timed_mutex mutex;  ///< Guards MPI and all below.
  bool is_running = false;
  MPI_Comm pulses = MPI_COMM_NULL;
  std::list<Transfer> outbox;
  std::list<Transfer> inbox;  ///< One whose wait has failed stays, since MPI may still write to it.
};

Link::Link(const Lookout& lookout) : state_(new State{.lookout = lookout}) {}

Link::~Link() = default;

Seat Link::start() {
  const State::Turn turn = state_->take_turn();
  int thread_support = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &thread_support);
  state_->is_running = true;
  if (thread_support < MPI_THREAD_SERIALIZED)
    throw InputError("this MPI cannot be called from two threads in turn");
  Seat seat;
  MPI_Comm_rank(MPI_COMM_WORLD, &seat.rank);
  MPI_Comm_size(MPI_COMM_WORLD, &seat.size);
  MPI_Comm_dup(MPI_COMM_WORLD, &state_->pulses);
  share_machine(seat);
  // MPI has ended the run at any error so far. From here on that could lose an answer.
  for (const Channel channel : {Channel::kWork, Channel::kPulse})
    MPI_Comm_set_errhandler(state_->communicator(channel), MPI_ERRORS_RETURN);
  return seat;
}

void Link::send(Channel channel, int receiver, int tag, std::string bytes) {
  const State::Turn turn = state_->take_turn();
  Transfer& transfer = state_->outbox.emplace_back(std::move(bytes));
  expect_success(MPI_Isend(transfer.bytes.data(), transfer.count(), MPI_BYTE, receiver, tag,
                           state_->communicator(channel), &transfer.request));
}

std::optional<Message> Link::try_receive(Channel channel) {
  State::Turn turn = state_->take_turn();
  state_->outbox.remove_if([](Transfer& transfer) { return transfer.is_complete(); });
  int has_message = 0;
  MPI_Status status;
  expect_success(MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, state_->communicator(channel),
                            &has_message, &status));
  if (has_message == 0) return std::nullopt;
  int count = 0;
  MPI_Get_count(&status, MPI_BYTE, &count);
  Transfer& transfer =
      state_->inbox.emplace_back(std::string(static_cast<std::size_t>(count), '\0'));
  expect_success(MPI_Irecv(transfer.bytes.data(), count, MPI_BYTE, status.MPI_SOURCE,
                           status.MPI_TAG, state_->communicator(channel), &transfer.request));
  return Message{status.MPI_SOURCE, status.MPI_TAG, state_->await_latest(std::move(turn))};
}

std::string Link::gather(std::string bytes, int part_size) {
  State::Turn turn = state_->take_turn();
  Transfer& transfer = state_->inbox.emplace_back(std::move(bytes));
  expect_success(MPI_Iallgather(MPI_IN_PLACE, part_size, MPI_BYTE, transfer.bytes.data(), part_size,
                                MPI_BYTE, MPI_COMM_WORLD, &transfer.request));
  return state_->await_latest(std::move(turn));
}

std::string Link::broadcast(int sender, std::string bytes) {
  State::Turn turn = state_->take_turn();
  Transfer& transfer = state_->inbox.emplace_back(std::move(bytes));
  expect_success(MPI_Ibcast(transfer.bytes.data(), transfer.count(), MPI_BYTE, sender,
                            MPI_COMM_WORLD, &transfer.request));
  return state_->await_latest(std::move(turn));
}

void Link::finish() {
  const State::Turn turn = state_->take_turn();
  for (Transfer& transfer : state_->outbox) {
    while (!transfer.is_complete()) nap();
  }
  MPI_Comm_free(&state_->pulses);
  MPI_Finalize();
  state_->is_running = false;
}

void Link::abort(cli::ExitCode code) {
  const State::Turn turn(state_->mutex, kLongestTurn);
  if (turn && state_->is_running) MPI_Abort(MPI_COMM_WORLD, static_cast<int>(code));
}

}  // namespace orbweave::mpi
