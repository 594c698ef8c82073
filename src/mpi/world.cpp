// MPI's default handler ends the run on an error, so no call's status needs a check.
#include "mpi/world.hpp"

#include <mpi.h>
#include <sched.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <exception>
#include <limits>
#include <list>
#include <thread>
#include <utility>

#include "cli/failure.hpp"
#include "orbweave/error.hpp"
#include "orbweave/machine.hpp"

namespace orbweave::mpi {
namespace {

bool is_complete(MPI_Request& request) {
  int complete = 0;
  MPI_Test(&request, &complete, MPI_STATUS_IGNORE);
  return complete != 0;
}

void await(MPI_Request& request) {
  while (!is_complete(request)) nap();
}

int byte_count(const std::string& bytes) {
  if (bytes.size() > std::numeric_limits<int>::max()) {
    throw LimitError("an answer of over 2 GiB cannot pass between ranks");
  }
  return static_cast<int>(bytes.size());
}

}  // namespace

void nap() {
  std::this_thread::sleep_for(std::chrono::microseconds(500));
}

struct World::Outbox {
  struct Sending {
    std::string bytes;
    MPI_Request request = MPI_REQUEST_NULL;
  };

  void drop_the_sent() {
    pending.remove_if([](Sending& sending) { return is_complete(sending.request); });
  }

  std::list<Sending> pending;
};

World::World() : outbox_(std::make_unique<Outbox>()) {
  int thread_support = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_FUNNELED, &thread_support);
  if (thread_support < MPI_THREAD_FUNNELED) throw Error("this MPI allows no threads beside it");
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  // Without the right plugin, srun starts processes that each take themselves for the only rank.
  const char* const tasks = std::getenv("SLURM_STEP_NUM_TASKS");
  if (size_ == 1 && tasks != nullptr && std::atoi(tasks) > 1 &&
      std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) {
    throw InputError("the ranks do not find each other; try srun --mpi=pmix, or mpirun");
  }
  share_machine();
}

World::~World() {
  if (!has_parted_) return;
  for (Outbox::Sending& sending : outbox_->pending) await(sending.request);
  MPI_Finalize();
}

// A launcher may give each rank cores of its own, or give several ranks the same ones.
void World::share_machine() {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  int neighbours = 1;
  MPI_Comm_size(machine, &neighbours);
  cpu_set_t own{};
  sched_getaffinity(0, sizeof own, &own);
  std::vector<cpu_set_t> masks(static_cast<std::size_t>(neighbours));
  MPI_Allgather(&own, sizeof own, MPI_BYTE, masks.data(), sizeof own, MPI_BYTE, machine);
  MPI_Comm_free(&machine);

  const auto sharers = static_cast<int>(std::ranges::count_if(masks, [&](cpu_set_t mask) {
    CPU_AND(&mask, &mask, &own);
    return CPU_COUNT(&mask) > 0;
  }));
  threads_ = std::max(1, usable_threads() / std::max(1, sharers));
  memory_ = usable_memory() / masks.size();
}

void World::send(int receiver, int tag, std::string bytes) {
  const int count = byte_count(bytes);
  Outbox::Sending& sending = outbox_->pending.emplace_back();
  sending.bytes = std::move(bytes);
  MPI_Isend(sending.bytes.data(), count, MPI_BYTE, receiver, tag, MPI_COMM_WORLD, &sending.request);
}

std::optional<Message> World::try_receive() {
  outbox_->drop_the_sent();
  int has_message = 0;
  MPI_Status status;
  MPI_Iprobe(MPI_ANY_SOURCE, MPI_ANY_TAG, MPI_COMM_WORLD, &has_message, &status);
  if (has_message == 0) return std::nullopt;
  int count = 0;
  MPI_Get_count(&status, MPI_BYTE, &count);
  Message message = {status.MPI_SOURCE, status.MPI_TAG,
                     std::string(static_cast<std::size_t>(count), '\0')};
  MPI_Recv(message.bytes.data(), count, MPI_BYTE, message.sender, message.tag, MPI_COMM_WORLD,
           MPI_STATUS_IGNORE);
  return message;
}

std::vector<double> World::gather(double value) const {
  std::vector<double> values(static_cast<std::size_t>(size_));
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Iallgather(&value, 1, MPI_DOUBLE, values.data(), 1, MPI_DOUBLE, MPI_COMM_WORLD, &request);
  await(request);
  return values;
}

std::string World::broadcast(int sender, std::string bytes) const {
  const int count = static_cast<int>(gather(byte_count(bytes))[static_cast<std::size_t>(sender)]);
  bytes.resize(static_cast<std::size_t>(count));
  MPI_Bcast(bytes.data(), count, MPI_BYTE, sender, MPI_COMM_WORLD);  // All ranks are here by now.
  return bytes;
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
  if (first - has_failed.begin() == rank_) std::rethrow_exception(failure);
  // A launcher kills all ranks once one has failed, perhaps before the message is out.
  throw cli::Failure(cli::ExitCode::kSuccess, "");
}

}  // namespace orbweave::mpi
