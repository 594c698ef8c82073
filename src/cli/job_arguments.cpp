#include "cli/job_arguments.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "cli/input.hpp"
#include "runtime/threads.hpp"

namespace orbweave::cli {
namespace {

Value preset_name(Preset& target) {
  constexpr std::array kPresets = {Preset::kPlain, Preset::kDefault, Preset::kStrong};
  std::vector<std::pair<std::string_view, Preset>> choices;
  choices.reserve(kPresets.size());
  for (const Preset preset : kPresets) choices.emplace_back(to_string(preset), preset);
  return choice(target, choices);
}

/// "auto", or a name from the lists.
Value algorithm_name(const std::vector<job::AlgorithmList>& lists, std::string& target) {
  std::vector<std::string> names = {"auto"};
  for (const job::AlgorithmList& list : lists) {
    for (const AlgorithmInfo& algorithm : list.rows) {
      if (std::ranges::count(names, algorithm.name) == 0) names.emplace_back(algorithm.name);
    }
  }
  return one_of(names, [names, &target](std::size_t index) { target = names[index]; });
}

}  // namespace

Value core_count(int& target) {
  return {"N", [&target](std::string_view text) {
            target = static_cast<int>(parse_unsigned(text, runtime::kMaxThreads));
            if (target == 0) throw InputError("must be 1 or more");
          }};
}

std::vector<Argument> job_arguments(const job::Problem& problem, SolveRequest& request) {
  job::JobRequest& job = request.job;
  Options& options = job.options;
  std::vector<Argument> arguments = parameter_options(job.input, problem.parameters);
  append(arguments, graph_arguments(job.input));
  if (problem.takes(io::parameter_named("components")))
    append(arguments, parameter_options(job.input, {"components"}));
  append(arguments,
         {
             {"--algorithm", algorithm_name(problem.algorithms, options.algorithm),
              "One of the algorithms below (default: auto)"},
             {"--preset", preset_name(options.preset),
              "plain (the construction alone), default, or strong (searches for 10 s or to the "
              "limit)"},
             {"--time-limit", positive_number(options.time_limit, "SECONDS"),
              "Stop with the best answer so far; counts the whole run"},
             {"--epsilon", non_negative_number(options.epsilon, "E"),
              "The slack of an algorithm whose factor has one"},
             {"--seed", unsigned_integer(options.seed), "Seeds random choices (default: 0)"},
             {"--pin", flag(options.pin), "Bind each thread to a core"},
             {"--simulate-cores", core_count(options.simulated_cores),
              "Solve on one thread, and predict the time on so many cores"},
             {"--no-metis", flag(job.no_metis), "Cut the search's regions without METIS"},
             {"--start", file_name(job.start), "Go on improving this JSON or PACE answer"},
             answer_output_option(job.output),
             coordinates_option(job.input),
         });
  for (const job::StepAlgorithm& step : problem.step_algorithms) {
    arguments.push_back({std::string(step.option),
                         algorithm_name({{.rows = step.rows}}, options.*step.member),
                         std::string(step.help)});
  }
  append(arguments, {{"--stats", flag(request.stats),
                      "Print where the time went, and what each step achieved"},
                     json_option(request.json),
                     quiet_option(request.quiet)});
  return arguments;
}

}  // namespace orbweave::cli
