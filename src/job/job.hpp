// One solve, from the files and options that a user names to a verified answer. A command is one
// job, and so is a row of a manifest. A job prints nothing, and reports failure by throwing.
#pragma once

#include <filesystem>
#include <functional>
#include <optional>
#include <stop_token>
#include <string_view>

#include "job/problem.hpp"

namespace orbweave::job {

inline constexpr std::string_view kOutOfTimeWhileReading =
    "the time limit passed while the input was being read";

/// The library's InfeasibleError, with the vertices under their labels.
class NoAnswerError : public Error {
 public:
  using Error::Error;
};

struct JobRequest {
  InputRequest input;
  Options options;  ///< Its time limit counts from the start of the job.
  std::optional<std::filesystem::path> start;
  std::optional<std::filesystem::path> output;
  /// Where the site keeps each answer on the way, for a later job to start from.
  std::optional<std::filesystem::path> checkpoint;
  bool no_metis = false;
  /// What the answer of an earlier try costs. A costlier one does not replace it in any file.
  std::optional<Weight> cost_to_match;
};

/// Throws InputError for what can be seen to be wrong before any file is read.
void check_job(const Problem& problem, const JobRequest& request);

/// What a job needs of the place where it runs.
struct Site {
  std::function<double()> elapsed;  ///< Seconds since the job began.
  Note note;
  std::function<Instance(const std::filesystem::path&, const ReadOptions&)> read = orbweave::read;
  /// Is called when an answer has been verified. It does not return if the graph, which may be
  /// mapped, has changed.
  std::function<void()> check_graph = [] {};
  /// Writes a JSON answer to the request's checkpoint, if it has one.
  std::function<void(const Instance&, const Answer&)> write_checkpoint = [](auto&&...) {};
};

using Solver = std::function<Result(const Input&, const Options&)>;

class Job {
 public:
  /// Reads the files of a request that has been checked. `problem` must outlive the job.
  Job(const Problem& problem, JobRequest request, Site site);

  [[nodiscard]] const Input& input() const noexcept { return input_; }
  /// The instance to write an answer with: see `placed_instance`.
  [[nodiscard]] const Instance& shown() const noexcept {
    return placed_ ? *placed_ : input_.instance;
  }

  /// Runs `solver`, which is the problem's or stands in for it. Under `strong`, the output file is
  /// refreshed on the way. The final answer is left for `save`. It includes the fixed cost, and so
  /// does the progress. A report that finds no memory is skipped.
  [[nodiscard]] Answer solve(const Solver& solver, std::stop_token stop_token,
                             const std::function<void(const Progress&)>& on_progress = {}) const;

  /// Writes the output file, if there is one.
  void save(const Answer& answer) const;
  /// For an answer that is not final: writes the checkpoint, and the output unless it is a stream.
  void save_for_later(const Answer& answer) const;

 private:
  [[nodiscard]] bool is_worth_saving(const Answer& answer) const;
  void resume(const AnswerFile& file, Instance instance);
  [[nodiscard]] Answer verified(Result result) const;
  [[nodiscard]] Result naming_vertices(const Solver& solver, const Options& options) const;

  const Problem* problem_;
  JobRequest request_;
  Site site_;
  Input input_;
  std::optional<Instance> placed_;  ///< Set if the request has coordinates.
  std::optional<Result> start_;
  double seconds_before_ = 0;  ///< What earlier runs of this job have used of its time limit.
  double seconds_reading_;
};

}  // namespace orbweave::job
