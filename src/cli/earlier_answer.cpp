#include "cli/earlier_answer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <system_error>
#include <utility>

#include "cli/files.hpp"
#include "cli/summary.hpp"

namespace orbweave::cli {
namespace {

namespace fs = std::filesystem;

/// Another problem's option would be ignored, and the answer then pass for more than it is.
void check_options_apply(const Problem& problem, std::span<const std::string> given_options,
                         const Parameters& parameters) {
  InputRequest unused;
  const std::vector<Argument> own = problem.options(unused);
  const auto check = [&](std::string_view name) {
    if (std::ranges::count(own, name, &Argument::name) > 0) return;
    throw InputError(fmt::format("{} does not apply to an answer for {}", name, problem.name));
  };
  for (const std::string& name : given_options) check(name);
  // The answer may have recorded one too.
  if (parameters.terminals) check("--terminals");
  if (parameters.targets) check("--dominate");
  if (parameters.pairs) check("--pairs");
  if (parameters.sources || parameters.sinks) check("--sources");
  if (parameters.odd) check("--odd");
  if (parameters.diameter) check("--diameter");
  if (parameters.root || parameters.hops) check("--hops");
}

/// Finds a side file that an answer names: where it was then, or else beside the graph, as the
/// inputs may have moved together.
fs::path locate_node_weights(const fs::path& recorded, const fs::path& answer,
                             const fs::path& graph) {
  const bool was_piped = is_standard_stream(recorded);
  if (!was_piped) {
    std::error_code ignored;
    for (const fs::path& file : {recorded, graph.parent_path() / recorded.filename()}) {
      if (fs::is_regular_file(file, ignored)) return file;
    }
  }
  throw InputError(fmt::format(
      "{}: its vertex weights came from {}; give them with --node-weights", input_name(answer),
      was_piped ? "a pipe" : recorded.string() + ", which is no longer there"));
}

}  // namespace

EarlierAnswer read_earlier_answer(const AnswerFile& opened, const fs::path& file, AnswerShape shape,
                                  Instance instance, const InputRequest& request,
                                  const InputRules& rules) {
  Answer answer = opened.read(instance.labels, shape);
  if (auto& weights = answer.parameters.node_weights_file; weights && !request.node_weights_file) {
    weights = locate_node_weights(*weights, file, request.graph);
  }
  Input input = apply_parameters(std::move(instance), request, rules, answer.parameters);
  return {std::move(input), std::move(answer)};
}

Verdict verify_earlier_answer(const Problem& problem, EarlierAnswer& earlier,
                              std::span<const std::string> given_options) {
  auto& [input, answer] = earlier;
  check_options_apply(problem, given_options, input.parameters);
  // Plain PACE lists edges alone, which leaves a tree of one vertex unsaid.
  if (answer.problem.empty() && problem.name == "steiner" && answer.result.vertices.empty()) {
    answer.result.vertices = input.instance.terminals;
  }

  Verdict verdict = problem.verify(input, answer.result);
  const std::size_t leaves = leaf_count(answer.result);
  if (verdict.ok() && answer.stated_leaves.value_or(leaves) != leaves) {
    verdict.fault = fmt::format("the answer has {}, but states {}",
                                count_of(leaves, "leaf", "leaves"), *answer.stated_leaves);
  }
  return verdict;
}

}  // namespace orbweave::cli
