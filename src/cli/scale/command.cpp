// `scale`: times solves on this machine over threads and sizes, and predicts them on more cores. It
// takes the parallel algorithms on generated instances, or the user's own command.
#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <ranges>

#include "cli/commands.hpp"
#include "cli/failure.hpp"
#include "cli/input.hpp"
#include "cli/scale/meter.hpp"
#include "cli/scale/report.hpp"
#include "cli/scale/subjects.hpp"
#include "cli/solve.hpp"
#include "io/text/wording.hpp"
#include "kernels/distinct.hpp"
#include "orbweave/machine.hpp"

namespace orbweave::cli {
namespace {

struct ScaleRequest {
  // For generated instances.
  std::vector<Subject> chosen;  ///< Empty for all.
  std::optional<Family> family;
  std::optional<Vertex> vertices;
  // For the user's own. The threads, the pinning and the simulated cores in it hold for both.
  std::filesystem::path graph;  // Of `scale GRAPH`. A command that follows has its own.
  const job::Problem* problem = nullptr;
  SolveRequest solve;

  int repetitions = 5;
  std::filesystem::path output = "scale";
};

std::string_view family_name(Family family) {
  return family == Family::kGrid ? "grid" : "power-law";
}

Value subject_list(std::vector<Subject>& target) {
  std::vector<std::string> names;
  for (const Subject& subject : subjects()) names.emplace_back(subject.name);
  Value one = one_of(names, [&target](std::size_t index) { target.push_back(subjects()[index]); });
  return {"NAMES",
          [store = one.store](std::string_view text) {
            for (const auto name : std::views::split(text, ',')) store({name.begin(), name.end()});
          },
          names};
}

Meter meter_for(const ScaleRequest& request, Supervisor& supervisor) {
  const job::JobRequest& job = request.solve.job;
  Meter meter{.most_threads = job.input.threads > 0 ? job.input.threads : usable_threads(),
              .simulated_cores = {16, 64},
              .repetitions = request.repetitions,
              .pin = job.options.pin,
              .stop = supervisor.cooperate()};
  if (job.options.simulated_cores > 0) meter.simulated_cores.push_back(job.options.simulated_cores);
  kernels::keep_distinct(meter.simulated_cores);
  return meter;
}

Study study_subject(const ScaleRequest& request, const Meter& meter, const Subject& subject) {
  const Family family = request.family.value_or(Family::kPowerLaw);
  Study study = {
      .algorithm = std::string(subject.name),
      .input = std::string(subject.kind == Subject::kPoints ? "points" : family_name(family))};
  const std::vector<Vertex> sizes = subject.sizes(request.vertices.value_or(kReferenceVertices));
  for (const Vertex size : sizes) {
    const Instance instance = subject.instance(family, size);
    const Trial trial = trial_on(instance, subject.options(), [&](const Options& options) {
      return subject.solve(instance, options);
    });
    size == sizes.back() ? meter.measure_threads(trial, study) : meter.measure_size(trial, study);
  }
  return study;
}

void scale_subjects(const ScaleRequest& request, Supervisor& supervisor) {
  Console& console = supervisor.console();
  ScaleReport report(request.output, {}, console);
  const Meter meter = meter_for(request, supervisor);
  report.begin(meter);
  for (const Subject& subject : request.chosen.empty() ? subjects() : std::span(request.chosen)) {
    std::optional<Study> study;
    try {
      study = study_subject(request, meter, subject);
    } catch (const Error& error) {  // Past a limit, or this build lacks a library for it.
      if (meter.stop.stop_requested()) {
        throw LimitError(fmt::format(
            "interrupted after {}", io::count_of(report.study_count(), "algorithm", "algorithms")));
      }
      console.note(fmt::format("{} is left out: {}", subject.name, error.what()));
      continue;
    }
    report.add(std::move(*study));
  }
  if (report.study_count() == 0) throw LimitError("no algorithm could be measured");
  report.end();
}

void check_own_command(const ScaleRequest& request) {
  if (!request.chosen.empty() || request.family || request.vertices) {
    throw InputError(
        "--graph, --vertices and a list of algorithms are for generated graphs; to choose the "
        "algorithm for your own, write 'scale COMMAND GRAPH --algorithm NAME'");
  }
  const Options& options = request.solve.job.options;
  if (options.time_limit || options.preset == Preset::kStrong) {
    throw InputError(
        "a run with --time-limit or --preset strong ends by the clock, so it has no speed-up to "
        "measure");
  }
}

void scale_own_command(const ScaleRequest& request, const job::Problem& problem,
                       Supervisor& supervisor) {
  check_own_command(request);
  const job::InputRequest& wanted = request.solve.job.input;
  ScaleReport report(request.output, wanted.files(), supervisor.console());
  const job::Job job = load_job(problem, request.solve, supervisor);
  const Meter meter = meter_for(request, supervisor);
  Study study = {.algorithm = std::string(problem.name), .input = wanted.graph.filename().string()};

  // It stands in for the solver, so the job sets the options up, and verifies the last answer.
  const auto measure = [&](const job::Input& input, const Options& given) {
    Result last;
    const auto solve = [&](const Options& options) {
      last = problem.solve(input, options);
      if (last.status == Status::kMemoryLimit)
        throw LimitError("a run reached the memory limit, so its time means nothing");
      return figures_of(last);
    };
    meter.measure_threads(trial_on(input.instance, given, solve), study);
    return last;
  };
  std::ignore = solve_job(job, measure, supervisor);
  report.begin(meter);
  report.add(std::move(study));
  report.end();
}

void run_scale(const ScaleRequest& request, const job::Problem* problem, Supervisor& supervisor) {
  if (request.solve.quiet) supervisor.console().silence();
  if (request.repetitions == 0) throw InputError("--repetitions must be 1 or more");
  if (const job::InputRequest& input = request.solve.job.input; input.graph.empty()) {
    if (problem != nullptr) throw InputError("--problem needs a GRAPH");
    if (input.format != Format::kAuto || input.parameters != Parameters())
      throw InputError("an option that says how to read a file needs a GRAPH");
    return scale_subjects(request, supervisor);
  }
  scale_own_command(request, problem != nullptr ? *problem : *job::find_problem("steiner"),
                    supervisor);
}

/// They may stand before the user's command, or among its options.
std::vector<Argument> measuring_options(ScaleRequest& request) {
  job::JobRequest& job = request.solve.job;
  return {{"--threads", unsigned_integer(job.input.threads),
           "The most threads (default: one for each core)"},
          {"--simulate-cores", core_count(job.options.simulated_cores),
           "Predict for so many cores, besides 16 and 64"},
          {"--repetitions", unsigned_integer(request.repetitions),
           "Runs for each figure, of which the fastest counts (default: 5)"},
          {"--pin", flag(job.options.pin), "Bind each thread to a core"},
          {"--output", file_name(request.output), "Write FILE.csv and FILE.svg (default: scale)"},
          quiet_option(request.solve.quiet)};
}

Command own_command(const job::Problem& problem, const std::shared_ptr<ScaleRequest>& request) {
  const std::vector<Argument> measuring = measuring_options(*request);
  std::vector<Argument> arguments = job_arguments(problem, request->solve);
  std::erase_if(arguments, [&](const Argument& argument) {
    return argument.name == "--json" || argument.name == "--stats" ||
           argument.name == "--coordinates" ||
           std::ranges::count(measuring, argument.name, &Argument::name) > 0;
  });
  append(arguments, measuring);
  return {
      .name = std::string(problem.name),
      .summary = fmt::format("Measure '{}' on your own graph", problem.name),
      .arguments = std::move(arguments),
      .action = [&problem, request](Supervisor& supervisor) {
        if (request->problem != nullptr || !request->graph.empty()) {
          throw InputError(fmt::format(
              "'{}' names the command and its graph, so no --problem or GRAPH may come before it",
              problem.name));
        }
        run_scale(*request, &problem, supervisor);
      }};
}

std::vector<Argument> scale_arguments(ScaleRequest& request) {
  std::vector<std::pair<std::string_view, const job::Problem*>> problems;
  for (const job::Problem& problem : job::problems()) problems.emplace_back(problem.name, &problem);
  std::vector<Argument> arguments = {
      {"GRAPH", file_name(request.graph), "Your own graph, in place of generated ones"},
      {"--problem", choice(request.problem, problems), "The command for GRAPH (default: steiner)"},
      {"--algorithm", subject_list(request.chosen),
       "Some of those below, parted by commas (default: all)"},
      {"--graph",
       choice<Family>(request.family, {{family_name(Family::kPowerLaw), Family::kPowerLaw},
                                       {family_name(Family::kGrid), Family::kGrid}}),
       "power-law (the default) or grid"},
      {"--vertices", unsigned_integer(request.vertices),
       "The largest size (default: 1000000); slower algorithms get less"}};
  append(arguments, reading_options(request.solve.job.input));
  append(arguments, measuring_options(request));
  return arguments;
}

}  // namespace

Command scale_command() {
  const auto request = std::make_shared<ScaleRequest>();
  Command command = {
      .name = "scale",
      .summary = "Measure how solves scale on this machine, and predict them on more cores",
      .arguments = scale_arguments(*request),
      .action =
          [request](Supervisor& supervisor) {
            request->solve.job.input.graph = request->graph;
            run_scale(*request, request->problem, supervisor);
          },
      .epilogue =
          "To measure a command of your own, put 'scale' before it:\n"
          "  orbweave scale cds roads.graph --node-weight 1\n\n"
          "Algorithms; a search is the default preset of its problem:"};
  for (std::size_t index = 0; index < subjects().size(); ++index)
    command.epilogue += fmt::format("{}{}", index % 5 == 0 ? "\n  " : " ", subjects()[index].name);
  command.followers = [request] {
    std::vector<Command> all;
    for (const job::Problem& problem : job::problems())
      all.push_back(own_command(problem, request));
    return all;
  };
  return command;
}

}  // namespace orbweave::cli
