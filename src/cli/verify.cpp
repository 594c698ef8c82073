// `verify`: checks an answer file against the input files.
#include <fmt/core.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "cli/commands.hpp"
#include "cli/demands.hpp"
#include "cli/earlier_answer.hpp"
#include "cli/failure.hpp"
#include "cli/files.hpp"
#include "cli/summary.hpp"
#include "orbweave/answer.hpp"

namespace orbweave::cli {
namespace {

namespace fs = std::filesystem;

struct VerifyRequest {
  InputRequest input;
  fs::path answer;
  std::string_view problem;                  ///< Empty unless an option names it.
  std::vector<std::string> problem_options;  ///< The names of those that were given.
  bool json = false;
  bool quiet = false;
};

/// The options of all problems, each once, since only the answer says which problem it is for.
std::vector<Argument> problem_options(VerifyRequest& request) {
  std::vector<Argument> options;
  for (const Problem& problem : problems()) {
    for (Argument& option : problem.options(request.input)) {
      if (std::ranges::count(options, option.name, &Argument::name) > 0) continue;
      option.required = false;
      option.value.store = [&request, name = option.name,
                            store = option.value.store](std::string_view text) {
        request.problem_options.push_back(name);
        store(text);
      };
      options.push_back(std::move(option));
    }
  }
  return options;
}

Argument problem_name_option(std::string_view& target) {
  std::vector<std::pair<std::string_view, std::string_view>> names;
  for (const Problem& problem : problems()) names.emplace_back(problem.name, problem.name);
  return {"--problem", choice(target, names), "The problem that the answer must be for"};
}

std::vector<Argument> verify_arguments(VerifyRequest& request) {
  std::vector<Argument> arguments = {problem_name_option(request.problem)};
  append(arguments, problem_options(request));
  append(arguments, graph_arguments(request.input));
  append(arguments, {{.name = "ANSWER",
                      .value = file_name(request.answer),
                      .help = "A JSON or PACE answer",
                      .required = true},
                     components_option(request.input),

                     json_option(request.json),
                     quiet_option(request.quiet)});
  return arguments;
}

/// The problem that the answer or the option names, if either does.
std::optional<Problem> named_problem(const Answer& outline, const VerifyRequest& request) {
  const std::string file = input_name(request.answer);
  const std::string_view name = outline.problem.empty() ? request.problem : outline.problem;
  if (name.empty()) return std::nullopt;
  if (!request.problem.empty() && request.problem != name) {
    throw InputError(fmt::format("{}: the answer is for {}, not {}", file, name, request.problem));
  }
  for (const Problem& problem : problems()) {
    if (problem.name == name) return problem;
  }
  throw InputError(fmt::format("{}: this version cannot verify the problem '{}'", file, name));
}

/// An answer in the plain PACE 2018 format is a tree or a forest, and the input decides which.
Problem implied_problem(const Input& input, const VerifyRequest& request) {
  if (demands_of(input.instance, input.parameters)) return forest_problem();
  if (!input.instance.terminals.empty()) return steiner_problem();
  throw InputError(
      fmt::format("{}: it names no problem, and the graph has no terminals; give --problem, "
                  "--terminals or the demands of a forest",
                  input_name(request.answer)));
}

/// An answer sets its own parameters, so the user is shown what it was held to.
std::string describe_parameters(const Input& input) {
  const Parameters& parameters = input.parameters;
  std::string rows = describe_question(input);
  if (parameters.terminals) rows += row("terminals", "as given, not the graph's own");
  if (parameters.pairs) rows += row("pairs", "as given, not the graph's own");
  if (parameters.node_weight) rows += row("node weight", format_weight(*parameters.node_weight));
  if (parameters.node_weights_file) {
    rows += row("node weights", input_name(*parameters.node_weights_file));
  }
  return rows;
}

/// Returns the report on a valid answer. A wrong one throws Failure or ForeignAnswerError.
std::string check(const VerifyRequest& request, Supervisor& supervisor) {
  const AnswerFile answer_file(request.answer);
  const std::optional<Problem> named = named_problem(answer_file.outline(), request);
  const InputRules rules = named ? named->rules : InputRules();
  EarlierAnswer earlier = read_earlier_answer(
      answer_file, request.answer, named ? named->shape : AnswerShape::kForest,
      read_graph(request.input, rules, supervisor, answer_file.outline().parameters), request.input,
      rules);
  const auto& [input, answer] = earlier;
  const Problem problem = named ? *named : implied_problem(input, request);
  const Result& result = answer.result;

  supervisor.console().set_progress("verifying");
  if (const Verdict verdict = verify_earlier_answer(problem, earlier, request.problem_options);
      !verdict.ok()) {
    // Of the answers that name their problem, only JSON says how it was run.
    const bool lacks_record = !answer.problem.empty() && result.algorithm.empty();
    throw Failure(ExitCode::kFault,
                  fmt::format("{}: {}{}", input_name(request.answer), verdict.fault,
                              lacks_record ? "; if the run took side files or weights that the "
                                             "answer does not record, give them again"
                                           : ""));
  }
  if (request.json) {
    return fmt::format(R"({{"schema": 1, "valid": true, "problem": "{}", "cost": {}}})"
                       "\n",
                       problem.name, result.cost);
  }
  return describe_parameters(input) +
         row("answer", fmt::format("{}, valid for {}", problem.describe(result), problem.name)) +
         row("cost", format_weight(result.cost));
}

void run_verify(const VerifyRequest& request, Supervisor& supervisor) {
  Console& console = supervisor.console();
  if (request.quiet) console.silence();
  std::vector<fs::path> inputs = request.input.files();
  inputs.push_back(request.answer);
  check_inputs(inputs);

  const auto rejection = [&](const std::exception& fault) {
    if (request.json) console.print("{\"schema\": 1, \"valid\": false}\n");
    return Failure(ExitCode::kFault, fault.what());
  };
  try {
    console.print(check(request, supervisor));
  } catch (const Failure& fault) {
    throw rejection(fault);
  } catch (const ForeignAnswerError& fault) {
    throw rejection(fault);
  }
}

}  // namespace

Command verify_command() {
  const auto request = std::make_shared<VerifyRequest>();
  return {
      .name = "verify",
      .summary = "Check that an answer is feasible and costs what it says",
      .arguments = verify_arguments(*request),
      .action = [request](Supervisor& supervisor) { run_verify(*request, supervisor); },
      .epilogue =
          "A JSON answer records its problem and its parameters. Options override the parameters."};
}

}  // namespace orbweave::cli
