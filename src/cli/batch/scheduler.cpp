#include "cli/batch/scheduler.hpp"

#include <algorithm>
#include <condition_variable>
#include <deque>
#include <memory>
#include <system_error>
#include <thread>

#include "cli/commands.hpp"
#include "io/bytes/archive.hpp"
#include "orbweave/machine.hpp"

namespace orbweave::cli {
namespace {

/// A job of this many bytes has some 300,000 edges. Smaller ones gain little from more threads.
constexpr std::uint64_t kBytesOfABigJob = 48 << 20;

/// A generous guess at the peak of a solve, from the size of its file.
std::uint64_t bytes_to_solve(const std::filesystem::path& graph) {
  constexpr std::uint64_t kPerByteOfText = 10;
  constexpr std::uint64_t kPerByteOfOwg = 4;
  constexpr std::uint64_t kUsualPackingRatio = 4;
  std::error_code failure;
  const std::uint64_t size = std::filesystem::file_size(graph, failure);
  if (failure) return 0;
  return size * (format_to_write(graph) == Format::kOwg ? kPerByteOfOwg : kPerByteOfText) *
         (io::is_packed_name(graph) ? kUsualPackingRatio : 1);
}

/// Whether a job names a few terminals for a Steiner tree. As a rule it then needs only a window of
/// its graph, and gains nothing from a team.
bool is_query(const Task& task) {
  constexpr std::uint64_t kMostBytes = 4096;
  const auto& lists = task.request.input.unresolved;
  const auto terminals = lists.find("terminals");
  if (task.problem == nullptr || task.problem->name != "steiner" || terminals == lists.end())
    return false;
  std::error_code failure;
  return std::filesystem::file_size(terminals->second, failure) <= kMostBytes && !failure;
}

class Scheduler {
 public:
  Scheduler(const BatchRequest& request, std::span<const Task> tasks, Ledger& ledger,
            const Supervisor& supervisor)
      : request_(request),
        tasks_(tasks),
        ledger_(ledger),
        supervisor_(supervisor),
        threads_(request.threads > 0 ? request.threads : usable_threads()),
        free_threads_(threads_),
        memory_(request.memory_limit.value_or(usable_memory())) {
    const std::vector<std::size_t> open = ledger.open_tasks();
    const auto fair_share = static_cast<int>(static_cast<std::size_t>(threads_) /
                                             std::max<std::size_t>(open.size(), 1));
    for (const std::size_t task : open) {
      const bool shares =
          !waiting_.empty() && tasks[waiting_.back().task].graph == tasks[task].graph;
      Ticket ticket = {task, shares ? waiting_.back().graph : std::make_shared<SharedGraph>()};
      const job::JobRequest& job = tasks[task].request;
      ticket.bytes = bytes_to_solve(job.input.graph);
      // The first job on a graph reads it for all.
      const bool is_big = ticket.bytes >= kBytesOfABigJob && !(shares && is_query(tasks[task]));
      ticket.threads = job.input.threads > 0 ? job.input.threads : is_big ? threads_ : fair_share;
      // Jobs that pin their threads would all pick the same cores.
      ticket.threads = job.options.pin ? threads_ : std::clamp(ticket.threads, 1, threads_);
      waiting_.push_back(std::move(ticket));
    }
    share_memory();
  }

  void run(const std::stop_token& stop_token) {
    const std::stop_callback relay(stop_token, [this] { stop_.request_stop(); });
    {
      std::vector<std::jthread> workers(
          std::min(static_cast<std::size_t>(threads_), waiting_.size()));
      for (std::jthread& worker : workers) worker = std::jthread([this] { work(); });
    }
    if (failure_) std::rethrow_exception(failure_);
    // A stop may come between a job's two tries.
    for (const Ticket& ticket : waiting_) {
      if (ticket.first_try.cost) ledger_.record(ticket.task, ticket.first_try);
    }
  }

 private:
  struct Ticket {
    std::size_t task;
    std::shared_ptr<SharedGraph> graph;  ///< It is freed with its last ticket.
    int threads = 1;
    std::uint64_t bytes = 0;  ///< Its part of the memory limit.
    Attempt first_try;        ///< Empty unless the job lacked memory while others ran.
  };

  /// Each job gets as much of the memory as it has of the threads that can be busy, or its guess
  /// if that is more. The parts of the jobs in hand never add up to more than the limit.
  void share_memory() {
    std::uint64_t busy = 0;
    for (const Ticket& ticket : waiting_) busy += static_cast<std::uint64_t>(ticket.threads);
    busy = std::min(busy, static_cast<std::uint64_t>(threads_));
    for (Ticket& ticket : waiting_) {
      const auto threads = static_cast<std::uint64_t>(ticket.threads);
      const std::uint64_t share = threads == busy ? memory_ : memory_ / busy * threads;
      ticket.bytes = std::clamp(ticket.bytes, share, memory_);
    }
  }

  [[nodiscard]] bool fits(const Ticket& ticket) const {
    return free_threads_ == threads_ ||
           (ticket.threads <= free_threads_ && ticket.bytes <= memory_ - taken_bytes_);
  }

  void work() {
    std::unique_lock lock(mutex_);
    try {
      while (true) {
        changed_.wait(lock, stop_.get_token(),
                      [&] { return waiting_.empty() || fits(waiting_.front()); });
        if (stop_.stop_requested() || (waiting_.empty() && held_elsewhere_.empty())) return;
        waiting_.empty() ? wait_for_others(lock) : run_first(lock);
      }
    } catch (...) {  // With no way to record results, the others should stop too.
      if (!lock.owns_lock()) lock.lock();
      if (!failure_) failure_ = std::current_exception();
      lock.unlock();
      stop_.request_stop();
    }
  }

  /// The batch that holds a job may be killed, so only a row shows that the job is done.
  void wait_for_others(std::unique_lock<std::mutex>& lock) {
    changed_.wait_for(lock, stop_.get_token(), kPauseBetweenClaims,
                      [&] { return !waiting_.empty(); });
    if (waiting_.empty()) waiting_.swap(held_elsewhere_);
  }

  void run_first(std::unique_lock<std::mutex>& lock) {
    Ticket ticket = std::move(waiting_.front());
    waiting_.pop_front();
    changed_.notify_all();
    const io::JobClaim claim = ledger_.claim(ticket.task);
    if (claim == io::JobClaim::kHeldElsewhere) {
      ticket.graph = std::make_shared<SharedGraph>();  // It must not keep the old one in memory.
      return held_elsewhere_.push_back(std::move(ticket));
    }
    if (claim == io::JobClaim::kDone) return;

    free_threads_ -= ticket.threads;
    taken_bytes_ += ticket.bytes;
    lock.unlock();
    Attempt outcome =
        attempt(tasks_[ticket.task], request_, *ticket.graph,
                {ticket.threads, ticket.bytes, stop_.get_token(), &supervisor_}, ticket.first_try);
    lock.lock();
    free_threads_ += ticket.threads;
    taken_bytes_ -= ticket.bytes;
    changed_.notify_all();
    if (outcome.lacked_memory && ticket.threads < threads_) {  // It may fit when it is alone.
      ticket.threads = threads_;
      ticket.bytes = memory_;
      ticket.first_try = std::move(outcome);
      waiting_.push_front(std::move(ticket));
    } else {
      ledger_.record(ticket.task, outcome);
    }
  }

  const BatchRequest& request_;
  std::span<const Task> tasks_;
  Ledger& ledger_;
  const Supervisor& supervisor_;
  std::stop_source stop_;
  const int threads_;

  std::mutex mutex_;  ///< Guards the ledger and all below.
  std::condition_variable_any changed_;
  std::deque<Ticket> waiting_;
  std::deque<Ticket> held_elsewhere_;  ///< By another batch on the same file of results.
  int free_threads_;
  std::uint64_t memory_;
  std::uint64_t taken_bytes_ = 0;
  std::exception_ptr failure_;
};

void run_batch(const BatchRequest& request, Supervisor& supervisor) {
  const std::vector<Task> tasks = start_batch(request, supervisor);
  Ledger ledger(request, tasks, supervisor.console());
  run_tasks(request, tasks, ledger, supervisor, supervisor.cooperate());
  ledger.close();
}

}  // namespace

void run_tasks(const BatchRequest& request, std::span<const Task> tasks, Ledger& ledger,
               const Supervisor& supervisor, const std::stop_token& stop_token) {
  Scheduler(request, tasks, ledger, supervisor).run(stop_token);
}

Command batch_command() {
  return batch_command("Run a manifest's jobs, small ones side by side, and skip the finished",
                       run_batch);
}

}  // namespace orbweave::cli
