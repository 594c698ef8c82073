#include "cli/saved_answer.hpp"

#include <fmt/format.h>

#include <utility>

#include "cli/input.hpp"
#include "cli/mapped_files.hpp"
#include "cli/summary.hpp"
#include "io/bytes/input_bytes.hpp"
#include "io/text/wording.hpp"
#include "job/demands.hpp"
#include "job/files.hpp"

namespace orbweave::cli {
namespace {

/// The options of all problems, since only the answer says which problem it is for.
std::vector<Argument> problem_options(job::InputRequest& request) {
  std::vector<std::string_view> names;
  for (const io::Parameter& parameter : io::parameter_table()) {
    if (!parameter.is_common) names.push_back(parameter.name);
  }
  return parameter_options(request, names);
}

Argument problem_name_option(std::string_view& target) {
  std::vector<std::pair<std::string_view, std::string_view>> names;
  for (const job::Problem& problem : job::problems())
    names.emplace_back(problem.name, problem.name);
  return {"--problem", choice(target, names), "The problem that the answer must be for"};
}

/// The problem that the answer or the option names. Null if neither does.
const job::Problem* named_problem(const Answer& outline, const SavedAnswerRequest& request) {
  const std::string file = io::input_name(request.answer);
  const std::string_view name = outline.problem.empty() ? request.problem : outline.problem;
  if (name.empty()) return nullptr;
  if (!request.problem.empty() && request.problem != name) {
    throw InputError(fmt::format("{}: the answer is for {}, not {}", file, name, request.problem));
  }
  if (const job::Problem* const problem = job::find_problem(name)) return problem;
  throw InputError(fmt::format("{}: this version cannot verify the problem '{}'", file, name));
}

/// An answer in the plain PACE 2018 format is a tree or a forest, and the input decides for which
/// problem.
const job::Problem& implied_problem(const job::Input& input, const SavedAnswerRequest& request) {
  if (demands_of(input)) return *job::find_problem("forest");
  if (!input.instance.prizes.empty()) return *job::find_problem("pcst");
  if (!input.instance.groups.members.empty()) return *job::find_problem("group");
  if (!input.instance.terminals.empty()) return *job::find_problem("steiner");
  throw InputError(
      fmt::format("{}: it names no problem, and the graph has no terminals; give --problem, "
                  "--terminals or the demands of a forest",
                  io::input_name(request.answer)));
}

}  // namespace

std::vector<std::filesystem::path> SavedAnswerRequest::files() const {
  std::vector<std::filesystem::path> files = input.files();
  files.push_back(answer);
  return files;
}

std::vector<Argument> saved_answer_arguments(SavedAnswerRequest& request) {
  std::vector<Argument> arguments = {problem_name_option(request.problem)};
  append(arguments, problem_options(request.input));
  append(arguments, graph_arguments(request.input));
  append(arguments, {{.name = "ANSWER",
                      .value = file_name(request.answer),
                      .help = "A JSON or PACE answer",
                      .required = true}});
  append(arguments, parameter_options(request.input, {"components"}));
  return arguments;
}

CheckedAnswer check_saved_answer(const SavedAnswerRequest& request, Supervisor& supervisor) {
  job::check_inputs(request.files());
  const AnswerFile answer_file(request.answer);
  const job::Problem* const named = named_problem(answer_file.outline(), request);
  job::InputRules rules =
      named ? named->rules : job::InputRules{.takes_prizes = true, .takes_groups = true};
  // Pairs may decide the problem, or show that the answer is for another. But to pcst, TP lines
  // must mean what they did in the solve.
  rules.takes_pairs = named == nullptr || !rules.takes_prizes;
  job::EarlierAnswer earlier = read_earlier_answer(
      answer_file, request.answer, named ? named->shape : AnswerShape::kForest,
      read_graph(request.input, rules, supervisor, answer_file.outline().parameters), request.input,
      rules, notes_to(supervisor.console()));
  const job::Problem& problem = named ? *named : implied_problem(earlier.input, request);

  supervisor.console().set_progress("verifying");
  const Verdict verdict = verify_earlier_answer(problem, earlier, request.input.threads);
  check_mapped_files();
  if (verdict.ok()) return {std::move(earlier), &problem};
  // Of the answers that name their problem, only JSON says how it was run.
  const bool lacks_record =
      !earlier.answer.problem.empty() && earlier.answer.result.algorithm.empty();
  throw WrongAnswerError(fmt::format("{}: {}{}", io::input_name(request.answer), verdict.fault,
                                     lacks_record
                                         ? "; if the run took side files or weights that the "
                                           "answer does not record, give them again"
                                         : ""));
}

std::string describe_checked(const CheckedAnswer& checked) {
  const job::Input& input = checked.input;
  const job::Problem& problem = *checked.problem;
  const Result& result = checked.answer.result;
  return describe_question(input) + parameter_rows(input, &io::Parameter::in_verification) +
         row("answer", fmt::format("{}, valid for {}", problem.describe(result), problem.name)) +
         describe_left_out(input.instance.labels, result.left_out) + describe_amounts(result) +
         row("cost", io::format_weight(result.cost));
}

}  // namespace orbweave::cli
