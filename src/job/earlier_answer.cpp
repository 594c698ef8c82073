#include "job/earlier_answer.hpp"

#include <fmt/format.h>

#include <system_error>
#include <utility>

#include "io/answer/views.hpp"
#include "io/bytes/input_bytes.hpp"
#include "io/text/wording.hpp"
#include "job/files.hpp"
#include "job/fixed_cost.hpp"
#include "job/left_out.hpp"
#include "kernels/plane.hpp"

namespace orbweave::job {
namespace {

namespace fs = std::filesystem;

/// Another problem's parameter would be ignored, and the answer then pass for more than it is.
void check_parameters_apply(const Problem& problem, const Parameters& parameters) {
  for (const io::Parameter& parameter : io::parameter_table()) {
    if (!parameter.is_set(parameters) || problem.takes(parameter)) continue;
    throw InputError(
        fmt::format("{} does not apply to an answer for {}", parameter.option, problem.name));
  }
}

/// Finds a side file that an answer names: where it was then, or else in the graph's folder, as the
/// inputs may have moved together.
fs::path locate(const io::Parameter& parameter, const fs::path& recorded, const fs::path& answer,
                const fs::path& graph) {
  const bool was_piped = is_standard_stream(recorded);
  if (!was_piped) {
    std::error_code ignored;
    for (const fs::path& file : {recorded, graph.parent_path() / recorded.filename()}) {
      if (fs::is_regular_file(file, ignored)) return file;
    }
  }
  throw InputError(fmt::format(
      "{}: its {} came from {}; give them with {}", io::input_name(answer),
      std::get<io::kind::FileName>(parameter.kind).content,
      was_piped ? "a pipe" : recorded.string() + ", which is no longer there", parameter.option));
}

void prepare_for_verifier(const Problem& problem, EarlierAnswer& earlier) {
  auto& [input, answer] = earlier;
  check_parameters_apply(problem, input.parameters);
  // Plain PACE lists edges alone, which leaves a tree of one vertex unsaid.
  if (answer.problem.empty() && problem.name == "steiner" && answer.result.vertices.empty()) {
    answer.result.vertices = input.instance.terminals;
  }
}

void weigh_edges(const Instance& instance, std::vector<Edge>& edges) {
  if (instance.distance) {
    const kernels::Plane plane(instance.coordinates, *instance.distance);
    for (Edge& edge : edges) edge.weight = plane.distance(edge.u, edge.v);
  } else {
    for (Edge& edge : edges) edge.weight = instance.graph.edge_weight(edge.u, edge.v).value();
  }
}

}  // namespace

EarlierAnswer read_earlier_answer(const AnswerFile& opened, const fs::path& file, AnswerShape shape,
                                  Instance instance, const InputRequest& request,
                                  const InputRules& rules, const Note& note) {
  Answer answer = opened.read(instance.labels, shape);
  for (const io::Parameter& parameter : io::parameter_table()) {
    const auto* const name = std::get_if<io::kind::FileName>(&parameter.kind);
    if (name == nullptr || request.gives(parameter.name)) continue;
    if (auto& side_file = answer.parameters.*name->member)
      side_file = locate(parameter, *side_file, file, request.graph);
  }
  Input input = apply_parameters(std::move(instance), request, rules, note, answer.parameters);
  return {std::move(input), std::move(answer)};
}

Parameters for_the_record(Parameters parameters) {
  for (const io::Parameter& parameter : io::parameter_table()) {
    const auto* const name = std::get_if<io::kind::FileName>(&parameter.kind);
    if (name == nullptr) continue;
    if (auto& file = parameters.*name->member)
      file = fs::is_regular_file(*file) ? fs::canonical(*file) : "-";
  }
  return parameters;
}

Verdict verify_earlier_answer(const Problem& problem, EarlierAnswer& earlier, int threads) {
  prepare_for_verifier(problem, earlier);
  auto& [input, answer] = earlier;
  Result& result = answer.result;
  if (Verdict verdict = verify_with_fixed_cost(problem, input, result, threads); !verdict.ok())
    return verdict;

  if (const std::size_t leaves = leaf_count(result);
      answer.stated_leaves.value_or(leaves) != leaves) {
    return {fmt::format("the answer has {}, but states {}", io::count_of(leaves, "leaf", "leaves"),
                        *answer.stated_leaves)};
  }
  result.left_out = left_out_by(problem, input, result);
  if (const std::size_t count = result.left_out.size();
      answer.stated_left_out.value_or(count) != count) {
    return {fmt::format("the answer leaves out {}, but states {}", io::count_required(count),
                        *answer.stated_left_out)};
  }
  return {};
}

Verdict verify_as_start(const Problem& problem, EarlierAnswer& earlier, int threads) {
  prepare_for_verifier(problem, earlier);
  const Input& input = earlier.input;
  Result& result = earlier.answer.result;
  result = {.vertices = std::move(result.vertices),
            .edges = std::move(result.edges),
            .inner_vertices = std::move(result.inner_vertices),
            .walks = std::move(result.walks)};
  return problem.verify(input, result,
                        {.components = input.parameters.components,
                         .name = namer(input.instance),
                         .check_claims = false,
                         .threads = threads});
}

void complete_for_writing(const Problem& problem, EarlierAnswer& earlier) {
  auto& [input, answer] = earlier;
  answer.problem = problem.name;
  answer.parameters = for_the_record(input.parameters);
  weigh_edges(input.instance, answer.result.edges);
}

}  // namespace orbweave::job
