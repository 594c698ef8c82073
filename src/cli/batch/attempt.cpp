#include "cli/batch/attempt.hpp"

#include <malloc.h>

#include <new>
#include <utility>

#include "cli/failure.hpp"
#include "io/bytes/output_file.hpp"

namespace orbweave::cli {
namespace {

class Attempter {
 public:
  Attempter(const Task& task, const BatchRequest& batch, SharedGraph& graph, const Means& means)
      : task_(task), batch_(batch), graph_(graph), means_(means), request_(task.request) {
    job::InputRequest& input = request_.input;
    if (input.threads == 0 || input.threads > means.threads) input.threads = means.threads;
    if (!input.memory_limit) input.memory_limit = batch.memory_limit;
    request_.checkpoint = checkpoint_of(task, batch);
  }

  Attempt run() {
    try {
      return {solve()};
    } catch (...) {
      const Failure failure = current_failure();
      if (failure.code() == ExitCode::kLimit && means_.stop_token.stop_requested()) return {};
      return {io::failed_row(task_.listed, static_cast<int>(failure.code()), failure.what()),
              failure.what(), lacked_memory_ || failure.what() == kOutOfMemory};
    }
  }

 private:
  [[nodiscard]] double elapsed() const { return means_.supervisor->elapsed() - start_; }

  job::Job load(const job::JobRequest& request) {
    notes_.clear();
    return {*task_.problem,
            request,
            {.elapsed = [this] { return elapsed(); },
             .note = [this](std::string_view note) { notes_.emplace_back(note); },
             .read = std::bind_front(&SharedGraph::read, &graph_)}};
  }

  job::Job load_or_resume() {
    if (!request_.checkpoint || !std::filesystem::exists(*request_.checkpoint))
      return load(request_);
    job::JobRequest resumed = request_;
    resumed.start = request_.checkpoint;
    try {
      job::Job job = load(resumed);
      notes_.emplace_back("went on from the answer of an interrupted run");
      return job;
    } catch (const InputError&) {  // The job's files may have changed since.
      return load(request_);
    }
  }

  std::optional<io::ResultRow> solve() {
    if (!task_.fault.empty()) throw InputError(task_.fault);
    check_job(*task_.problem, request_);
    const std::string stamp = io::stamp_of(request_.input.graph);
    const job::Job job = load_or_resume();
    const Answer answer = job.solve(task_.problem->solve, means_.stop_token,
                                    [this](const Progress&) { watch_memory(); });
    if (answer.result.status == Status::kInterrupted) {
      job.save_for_later(answer);
      return std::nullopt;
    }
    job.save(answer);
    return io::solved_row(task_.listed, stamp, notes_, job.input().instance, answer, !batch_.brief);
  }

  void watch_memory() {
    constexpr double kSecondsBetweenLooks = 0.05;
    if (elapsed() < next_look_) return;
    next_look_ = elapsed() + kSecondsBetweenLooks;
    try {
      means_.supervisor->check_memory();
    } catch (const LimitError&) {
      malloc_trim(0);  // What earlier jobs have freed must not count.
      lacked_memory_ = true;
      means_.supervisor->check_memory();
      lacked_memory_ = false;
    }
  }

  const Task& task_;
  const BatchRequest& batch_;
  SharedGraph& graph_;
  const Means& means_;
  job::JobRequest request_;
  double start_ = means_.supervisor->elapsed();
  double next_look_ = 0;
  bool lacked_memory_ = false;
  std::vector<std::string> notes_;
};

}  // namespace

std::optional<std::filesystem::path> checkpoint_of(const Task& task, const BatchRequest& batch) {
  if (task.request.options.preset != Preset::kStrong || !io::replaced_file(batch.output))
    return std::nullopt;
  return batch.output.string() + '.' + task.listed.key + ".json";
}

Attempt attempt(const Task& task, const BatchRequest& batch, SharedGraph& graph,
                const Means& means) {
  return Attempter(task, batch, graph, means).run();
}

}  // namespace orbweave::cli
