#include "job/job.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <new>
#include <stdexcept>
#include <utility>

#include "io/answer/formats.hpp"
#include "io/bytes/input_bytes.hpp"
#include "io/bytes/output_file.hpp"
#include "job/demands.hpp"
#include "job/earlier_answer.hpp"
#include "job/files.hpp"
#include "job/fixed_cost.hpp"
#include "runtime/memory.hpp"

namespace orbweave::job {
namespace {

/// The solver's share of a limit on the whole job. Verifying and writing take no longer than
/// reading did, so that much is held back, though never more than a small part of what is left.
double time_for_solver(double limit, double spent_reading) {
  constexpr double kMostHeldBack = 0.1;
  const double left = std::max(limit - spent_reading, 0.0);
  return left - std::min(spent_reading, kMostHeldBack * left);
}

}  // namespace

void check_job(const Problem& problem, const JobRequest& request) {
  if (!request.start) problem.check_request(request.input);  // A start may record the rest.
  check_requested_demands(request.input);
  if (!problem.rules.signs_given_weights) refuse_negative_weight(request.input.parameters);
  std::vector<std::filesystem::path> inputs = request.input.files();
  if (request.output) {
    // It may be the start, which is replaced only by an answer that costs no more.
    check_output(*request.output, inputs);
    check_answer_extension(*request.output);
  }
  if (request.start) inputs.push_back(*request.start);
  check_inputs(inputs);
}

Job::Job(const Problem& problem, JobRequest request, Site site)
    : problem_(&problem), request_(std::move(request)), site_(std::move(site)) {
  std::optional<AnswerFile> start;
  if (request_.start) start.emplace(*request_.start);
  if (start && !start->outline().problem.empty() && start->outline().problem != problem.name) {
    throw InputError(fmt::format("{}: the answer is for {}, not {}",
                                 io::input_name(*request_.start), start->outline().problem,
                                 problem.name));
  }

  const InputRequest& wanted = request_.input;
  const Parameters recorded = start ? start->outline().parameters : Parameters();
  Instance instance = site_.read(wanted.graph, read_options(wanted, problem.rules, recorded));
  take_graph(instance, wanted, problem.rules, site_.note);
  if (start) {
    resume(*start, std::move(instance));
  } else {
    input_ = apply_parameters(std::move(instance), wanted, problem.rules, site_.note);
  }
  if (wanted.coordinates) placed_ = placed_instance(input_, wanted, site_.note);
  if (request_.output) io::check_can_write(*request_.output, shown());
  seconds_reading_ = site_.elapsed();
}

void Job::resume(const AnswerFile& file, Instance instance) {
  EarlierAnswer earlier =
      read_earlier_answer(file, *request_.start, problem_->shape, std::move(instance),
                          request_.input, problem_->rules, site_.note);
  const std::string name = io::input_name(*request_.start);
  const int threads = request_.input.threads;
  // The time that a checkpoint has used counts only if it is still an answer to the same job.
  const bool is_checkpoint = request_.start == request_.checkpoint;
  const Verdict as_stated = verify_earlier_answer(*problem_, earlier, threads);
  if (!as_stated.ok()) {
    const Verdict verdict =
        is_checkpoint ? as_stated : verify_as_start(*problem_, earlier, threads);
    if (!verdict.ok()) {
      throw InputError(
          fmt::format("{}: the run cannot start from this answer: {}", name, verdict.fault));
    }
    site_.note(
        fmt::format("{}: {}; it is still feasible, and is priced anew", name, as_stated.fault));
  }
  if (is_checkpoint) seconds_before_ = earlier.answer.seconds.total;
  input_ = std::move(earlier.input);
  start_ = std::move(earlier.answer.result);
}

Answer Job::solve(const Solver& solver, std::stop_token stop_token,
                  const std::function<void(const Progress&)>& on_progress) const {
  Options options = request_.options;
  options.components = input_.parameters.components;
  options.threads = request_.input.threads;
  options.memory_limit = request_.input.memory_limit;
  options.use_metis = !request_.no_metis;
  options.start = start_ ? &*start_ : nullptr;
  options.stop_token = std::move(stop_token);
  if (on_progress) {
    options.on_progress = [&](Progress progress) {
      add_fixed_cost(progress, input_.instance.fixed_cost);
      runtime::skip_if_out_of_memory([&] { on_progress(progress); });
    };
  }
  if (options.time_limit)
    options.time_limit = time_for_solver(*options.time_limit - seconds_before_, site_.elapsed());
  if (options.time_limit == 0 && !start_) throw LimitError(std::string(kOutOfTimeWhileReading));

  bool has_warned = false;
  if (request_.checkpoint || (request_.output && io::replaced_file(*request_.output))) {
    options.on_answer = [&](const Result& result) {
      // There may be room again by the end, and to throw from here would lose the answer.
      const auto warn = [&](std::string_view cause) {
        if (std::exchange(has_warned, true)) return;
        runtime::skip_if_out_of_memory(
            [&] { site_.note(fmt::format("{}; the search goes on", cause)); });
      };
      try {
        save_for_later(verified(result));
      } catch (const Error& error) {
        warn(error.what());
      } catch (const std::bad_alloc&) {
        warn("there is no memory to save an answer on the way");
      }
    };
  }
  return verified(naming_vertices(solver, options));
}

Result Job::naming_vertices(const Solver& solver, const Options& options) const {
  try {
    return solver(input_, options);
  } catch (const DisconnectedError& error) {
    const char* const remedy =
        input_.parameters.root
            ? "; keep to the root's component with --components largest"
            : "; solve them all with --components each, or one with --components largest";
    throw NoAnswerError(error.describe(namer(input_.instance)) + remedy);
  } catch (const NotMetricError& error) {
    throw InputError(error.describe(namer(input_.instance)));
  } catch (const InfeasibleError& error) {
    throw NoAnswerError(error.describe(namer(input_.instance)));
  }
}

Answer Job::verified(Result result) const {
  add_fixed_cost(result, input_.instance.fixed_cost);
  Answer answer = {.problem = std::string(problem_->name),
                   .shape = problem_->shape,
                   .parameters = for_the_record(input_.parameters),
                   .result = std::move(result),
                   .preset = request_.options.preset,
                   .seed = request_.options.seed,
                   .seconds = {.read = seconds_reading_,
                               .solve = seconds_before_ + site_.elapsed() - seconds_reading_}};
  if (const Verdict verdict =
          verify_with_fixed_cost(*problem_, input_, answer.result, request_.input.threads);
      !verdict.ok()) {
    throw std::logic_error("the answer is wrong: " + verdict.fault);
  }
  site_.check_graph();
  answer.seconds.total = seconds_before_ + site_.elapsed();
  return answer;
}

bool Job::is_worth_saving(const Answer& answer) const {
  return !request_.cost_to_match || answer.result.cost <= *request_.cost_to_match;
}

void Job::save_for_later(const Answer& answer) const {
  if (!is_worth_saving(answer)) return;
  if (request_.checkpoint) site_.write_checkpoint(input_.instance, answer);
  if (request_.output && io::replaced_file(*request_.output)) save(answer);
}

void Job::save(const Answer& answer) const {
  if (request_.output && is_worth_saving(answer))
    write_answer(*request_.output, shown(), answer, request_.input.threads);
}

}  // namespace orbweave::job
