#include "cli/batch/attempt.hpp"

#include <algorithm>
#include <fstream>
#include <system_error>
#include <utility>

#include "cli/batch/staleness.hpp"
#include "cli/failure.hpp"
#include "cli/mapped_files.hpp"
#include "io/bytes/output_file.hpp"
#include "orbweave/machine.hpp"
#include "runtime/counters.hpp"
#include "runtime/monitor.hpp"

namespace orbweave::cli {
namespace {

/// Whether `auto` would have chosen otherwise with more memory.
bool depends_on_the_limit(const Result& result) {
  const auto counter = static_cast<std::size_t>(runtime::Counter::kSkippedForMemory);
  return result.statistics.counters.contains(std::string(runtime::kCounterNames[counter]));
}

class Attempter {
 public:
  Attempter(const Task& task, const BatchRequest& batch, SharedGraph& graph, const Means& means,
            std::optional<Weight> cost_to_match)
      : task_(task), batch_(batch), graph_(graph), means_(means), request_(task.request) {
    job::InputRequest& input = request_.input;
    if (input.threads == 0 || input.threads > means.threads) input.threads = means.threads;
    input.memory_limit = std::min(input.memory_limit.value_or(means.memory), means.memory);
    request_.checkpoint = checkpoint_of(task, batch);
    request_.cost_to_match = cost_to_match;
    request_.options.process_memory_limit =
        means.supervisor->memory_ceiling(task.request.input.memory_limit);
  }

  Attempt run() {
    try {
      return solve();
    } catch (...) {
      const Failure failure = current_failure();
      if (failure.code() == ExitCode::kLimit && means_.stop_token.stop_requested()) return {};
      return {
          io::failed_row(task_.listed, static_cast<int>(failure.code()), failure.what(), stamps_),
          failure.what(), failure.is_lack_of_memory()};
    }
  }

 private:
  [[nodiscard]] double elapsed() const { return means_.supervisor->elapsed() - start_; }

  [[nodiscard]] bool has_only_a_share() const {
    const std::uint64_t alone = batch_.memory_limit.value_or(usable_memory());
    return means_.memory < std::min(alone, task_.request.input.memory_limit.value_or(alone));
  }

  job::Job load(const job::JobRequest& request) {
    notes_.clear();
    return {*task_.problem,
            request,
            {.elapsed = [this] { return elapsed(); },
             .note = [this](std::string_view note) { notes_.emplace_back(note); },
             .read =
                 [this](const std::filesystem::path& file, const ReadOptions& options) {
                   const auto& output = request_.output;
                   return graph_.read(file, options, output && output->extension() != ".json");
                 },
             .check_graph = check_mapped_files,
             .write_checkpoint = std::bind_front(&Attempter::write_checkpoint, this)}};
  }

  void write_checkpoint(const Instance& instance, const Answer& answer) const {
    io::write_checkpoint(*request_.checkpoint, task_.listed, stamps_, instance, answer,
                         request_.input.threads);
  }

  /// The time that a checkpoint has used must not count for other inputs, even if it fits them.
  [[nodiscard]] bool can_resume() const {
    std::string line;
    if (!request_.checkpoint || !std::getline(std::ifstream(*request_.checkpoint), line))
      return false;
    if (line == "{") return true;  // The first release wrote a plain answer.
    const std::optional<io::RowHead> head = io::head_of(line);
    return head && !StalenessCheck(batch_, stamps_).changed_input(task_, *head);
  }

  job::Job load_or_resume() {
    try {
      if (can_resume()) {
        job::JobRequest resumed = request_;
        resumed.start = request_.checkpoint;
        job::Job job = load(resumed);
        notes_.emplace_back("went on from the answer of an interrupted run");
        has_resumed_ = true;
        return job;
      }
    } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): The job begins anew.
    }
    return load(request_);
  }

  /// Keeps a second try from going on from this one, unless this one went on from an earlier run.
  void forget(Attempt& outcome) const {
    outcome.cost.reset();
    if (std::error_code ignored; request_.checkpoint && !has_resumed_)
      std::filesystem::remove(*request_.checkpoint, ignored);
  }

  void add_stamp(const std::filesystem::path& file, const std::string& stamp) {
    if (!stamp.empty()) stamps_[recorded_name(file, task_, batch_)] = stamp;
  }

  Attempt solve() {
    if (!task_.fault.empty()) throw InputError(task_.fault);
    check_job(*task_.problem, request_);
    const SharedGraph::Stamps& of_graph = graph_.stamps(request_.input.graph);
    for (const std::filesystem::path& file : files_read_by(task_)) {
      add_stamp(file, file == request_.input.graph ? of_graph.whole : io::stamp_of(file));
    }
    const job::Job job = load_or_resume();
    if (const auto& weights = job.input().parameters.node_weights_file;
        weights && !request_.input.parameters.node_weights_file) {
      add_stamp(*weights, io::stamp_of(*weights));  // The start has named it.
    }
    Answer answer = job.solve(task_.problem->solve, means_.stop_token);
    Status& status = answer.result.status;
    // The first try has earned the job its row, and this one's answer may be the better for it.
    if (status == Status::kInterrupted && request_.cost_to_match) status = Status::kMemoryLimit;
    if (status == Status::kInterrupted) {
      job.save_for_later(answer);
      return {};
    }
    job.save(answer);
    // What has gone into a pipe cannot be replaced by a better answer.
    const bool is_final = request_.output && !io::replaced_file(*request_.output);
    Attempt outcome = {.row = io::solved_row(task_.listed, of_graph.of_start, stamps_, notes_,
                                             job.input().instance, answer, !batch_.brief),
                       .lacked_memory = status == Status::kMemoryLimit && !is_final,
                       .cost = answer.result.cost};
    // An answer must not depend on what runs beside its job, so a second try need not match this.
    if (!is_final && has_only_a_share() && depends_on_the_limit(answer.result)) {
      outcome.lacked_memory = true;
      if (status != Status::kMemoryLimit && !request_.cost_to_match) forget(outcome);
    }
    return outcome;
  }

  const Task& task_;
  const BatchRequest& batch_;
  SharedGraph& graph_;
  const Means& means_;
  job::JobRequest request_;
  double start_ = means_.supervisor->elapsed();
  std::vector<std::string> notes_;
  io::Stamps stamps_;
  bool has_resumed_ = false;
};

}  // namespace

std::optional<std::filesystem::path> checkpoint_of(const Task& task, const BatchRequest& batch) {
  if (!runtime::is_open_ended(task.request.options) || !io::replaced_file(batch.output))
    return std::nullopt;
  return batch.output.string() + '.' + task.listed.key + ".json";
}

Attempt attempt(const Task& task, const BatchRequest& batch, SharedGraph& graph, const Means& means,
                const Attempt& earlier) {
  Attempt outcome = Attempter(task, batch, graph, means, earlier.cost).run();
  check_mapped_files();  // A changed graph is no fault of the job, to be recorded as one.
  if (earlier.cost && (!outcome.cost || *outcome.cost > *earlier.cost)) return earlier;
  return outcome;
}

}  // namespace orbweave::cli
