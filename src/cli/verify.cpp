// `verify`: checks an answer file against the input files.
#include <fmt/format.h>

#include <memory>

#include "cli/commands.hpp"
#include "cli/failure.hpp"
#include "cli/saved_answer.hpp"

namespace orbweave::cli {
namespace {

struct VerifyRequest {
  SavedAnswerRequest saved;
  bool json = false;
  bool quiet = false;
};

std::string verdict_as_json(const CheckedAnswer& checked) {
  const Result& result = checked.answer.result;
  return fmt::format(
      R"({{"schema": 1, "valid": true, "problem": "{}", "cost": {}, "left_out": {}}})"
      "\n",
      checked.problem->name, result.cost, result.left_out.size());
}

void run_verify(const VerifyRequest& request, Supervisor& supervisor) {
  Console& console = supervisor.console();
  if (request.quiet) console.silence();
  const auto rejection = [&](const std::exception& fault) {
    if (request.json) console.print("{\"schema\": 1, \"valid\": false}\n");
    return Failure(ExitCode::kFault, fault.what());
  };
  try {
    const CheckedAnswer checked = check_saved_answer(request.saved, supervisor);
    console.print(request.json ? verdict_as_json(checked) : describe_checked(checked));
  } catch (const WrongAnswerError& fault) {
    throw rejection(fault);
  } catch (const ForeignAnswerError& fault) {
    throw rejection(fault);
  }
}

}  // namespace

Command verify_command() {
  const auto request = std::make_shared<VerifyRequest>();
  std::vector<Argument> arguments = saved_answer_arguments(request->saved);
  append(arguments, {json_option(request->json), quiet_option(request->quiet)});
  return {
      .name = "verify",
      .summary = "Check that an answer is feasible and costs what it says",
      .arguments = arguments,
      .action = [request](Supervisor& supervisor) { run_verify(*request, supervisor); },
      .epilogue =
          "A JSON answer records its problem and its parameters. Options override the parameters."};
}

}  // namespace orbweave::cli
