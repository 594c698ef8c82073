// `batch`: each rank runs one job at a time, on a thread of its own. The first rank also hands the
// jobs out, and is alone in writing the results.
#include <algorithm>
#include <chrono>
#include <deque>
#include <future>
#include <map>
#include <memory>

#include "cli/batch/ledger.hpp"
#include "job/files.hpp"
#include "mpi/commands.hpp"
#include "mpi/packing.hpp"

namespace orbweave::mpi {
namespace {

enum Tag : std::uint8_t {
  kRun,     ///< The position of a task.
  kStop,    ///< Interrupt the task in hand.
  kLeave,   ///< There is no more to do.
  kReport,  ///< To the first rank: how the task ended.
};

class Dispatcher {
 public:
  Dispatcher(World& world, std::span<const cli::Task> tasks, cli::Ledger& ledger)
      : world_(world),
        tasks_(tasks),
        ledger_(ledger),
        in_hand_(static_cast<std::size_t>(world.size())) {
    for (const std::size_t task : ledger.open_tasks()) enqueue(task);
    for (int rank = 0; rank < world.size(); ++rank) idle_.push_back(rank);
  }

  void take_report(int rank, const cli::Attempt& attempt) {
    idle_.push_front(rank);
    unless_it_fails([&] { ledger_.record(*in_hand_[static_cast<std::size_t>(rank)], attempt); });
    if (!attempt.row) stop();  // A scheduler's signal need not reach every rank.
  }

  /// Gives the idle ranks what there is to do, and dismisses all once nothing is left.
  void dispatch() {
    if (waiting_.empty() && Clock::now() >= next_claims_) {
      for (const std::size_t task : std::exchange(held_elsewhere_, {})) enqueue(task);
      next_claims_ = Clock::now() + cli::kPauseBetweenClaims;
    }
    while (!idle_.empty() && !waiting_.empty()) unless_it_fails([&] { offer_to(idle_.front()); });
    const bool is_done = idle_.size() == in_hand_.size() && held_elsewhere_.empty();
    if (is_done && !std::exchange(has_dismissed_, true)) tell_all(kLeave);
  }

  void stop() {
    waiting_.clear();
    held_elsewhere_.clear();
    if (!has_dismissed_ && !std::exchange(is_stopping_, true)) tell_all(kStop);
  }

  void close() const {
    if (failure_) std::rethrow_exception(failure_);
    ledger_.close();
  }

 private:
  using Clock = std::chrono::steady_clock;

  void enqueue(std::size_t task) { waiting_[tasks_[task].graph].push_back(task); }

  /// With no way to record results, the ranks should stop.
  void unless_it_fails(kernels::FunctionRef<void()> step) {
    try {
      step();
    } catch (const Error&) {
      failure_ = std::current_exception();
      stop();
    }
  }

  void offer_to(int rank) {
    std::optional<std::size_t>& in_hand = in_hand_[static_cast<std::size_t>(rank)];
    const std::size_t task = take_task_after(in_hand);
    const io::JobClaim claim = ledger_.claim(task);
    if (claim == io::JobClaim::kHeldElsewhere) held_elsewhere_.push_back(task);
    if (claim != io::JobClaim::kGranted) return;
    in_hand = task;
    idle_.pop_front();
    world_.send(rank, kRun, std::to_string(task));
  }

  /// A rank stays with the graph that it has read. Then it takes one that no rank has begun, and
  /// helps with the others last.
  std::size_t take_task_after(std::optional<std::size_t> last) {
    auto queue = last ? waiting_.find(tasks_[*last].graph) : waiting_.end();
    if (queue == waiting_.end()) queue = waiting_.lower_bound(first_fresh_graph_);
    if (queue == waiting_.end()) {
      queue = std::ranges::max_element(waiting_, {},
                                       [](const auto& entry) { return entry.second.size(); });
    }
    first_fresh_graph_ = std::max(first_fresh_graph_, queue->first + 1);
    const std::size_t task = queue->second.front();
    queue->second.pop_front();
    if (queue->second.empty()) waiting_.erase(queue);
    return task;
  }

  void tell_all(Tag tag) {
    for (int rank = 0; rank < world_.size(); ++rank) world_.send(rank, tag, "");
  }

  World& world_;
  std::span<const cli::Task> tasks_;
  cli::Ledger& ledger_;
  std::map<std::size_t, std::deque<std::size_t>> waiting_;  ///< By graph.
  std::vector<std::optional<std::size_t>> in_hand_;         ///< Each rank's latest task.
  std::size_t first_fresh_graph_ = 0;
  std::vector<std::size_t> held_elsewhere_;  ///< By another batch on the same file of results.
  Clock::time_point next_claims_;
  std::deque<int> idle_;
  bool has_dismissed_ = false;
  bool is_stopping_ = false;
  std::exception_ptr failure_;
};

class Worker {
 public:
  Worker(const cli::BatchRequest& request, const cli::Supervisor& supervisor)
      : request_(request), supervisor_(supervisor) {}
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;
  ~Worker() { stop(); }

  void start(const cli::Task& task) {
    if (!graph_ || graph_number_ != task.graph) graph_ = std::make_unique<cli::SharedGraph>();
    graph_number_ = task.graph;
    running_ = std::async(std::launch::async, [this, &task] {
      return cli::attempt(
          task, request_, *graph_,
          {request_.threads, request_.memory_limit.value(), stop_.get_token(), &supervisor_});
    });
  }

  void stop() { stop_.request_stop(); }

  /// How the task ended, once.
  std::optional<cli::Attempt> poll() {
    if (!running_.valid() ||
        running_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) {
      return std::nullopt;
    }
    return running_.get();
  }

 private:
  const cli::BatchRequest& request_;
  const cli::Supervisor& supervisor_;
  std::stop_source stop_;
  std::unique_ptr<cli::SharedGraph> graph_;
  std::size_t graph_number_ = 0;
  std::future<cli::Attempt> running_;
};

/// Only the first rank has a dispatcher.
void serve(World& world, std::span<const cli::Task> tasks, Worker& worker,
           std::optional<Dispatcher>& dispatcher, const std::stop_token& signal) {
  while (true) {
    if (signal.stop_requested()) worker.stop();
    if (signal.stop_requested() && dispatcher) dispatcher->stop();
    if (dispatcher) dispatcher->dispatch();
    if (std::optional<cli::Attempt> attempt = worker.poll())
      world.send(0, kReport, pack(std::move(*attempt)));
    const std::optional<Message> message = world.try_receive();
    if (!message) {
      nap();
    } else if (message->tag == kRun) {
      worker.start(tasks[std::stoul(message->bytes)]);
    } else if (message->tag == kStop) {
      worker.stop();
    } else if (message->tag == kReport) {
      dispatcher->take_report(message->sender, unpack_attempt(message->bytes));
    } else {
      return;
    }
  }
}

void check_same_tasks(World& world, std::span<const cli::Task> tasks) {
  std::string keys;
  for (const cli::Task& task : tasks) keys += task.listed.key;
  const bool is_same = world.broadcast(0, keys) == keys;
  world.together([&] {
    if (!is_same) throw InputError("the ranks do not all see the same manifest");
  });
}

void run_batch(World& world, cli::BatchRequest request, cli::Supervisor& supervisor) {
  if (request.threads == 0) request.threads = world.threads();
  if (!request.memory_limit) request.memory_limit = world.memory();
  std::vector<cli::Task> tasks;
  std::optional<cli::Ledger> ledger;
  world.together([&] {
    if (job::is_standard_stream(request.manifest))
      throw InputError("each rank reads the manifest, so it must be a file");
    tasks = cli::start_batch(request, supervisor);
    if (world.is_first()) ledger.emplace(request, tasks, supervisor.console());
  });
  check_same_tasks(world, tasks);

  std::optional<Dispatcher> dispatcher;
  if (ledger) dispatcher.emplace(world, tasks, *ledger);
  Worker worker(request, supervisor);
  serve(world, tasks, worker, dispatcher, supervisor.cooperate());
  world.part();
  if (dispatcher) dispatcher->close();
}

}  // namespace

cli::Command batch_command(World& world) {
  return cli::batch_command("Hand a manifest's jobs to the ranks as they come free",
                            std::bind_front(run_batch, std::ref(world)));
}

}  // namespace orbweave::mpi
