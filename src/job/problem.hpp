// What a front end needs to know about a problem. Loading, running, verifying and reporting are
// shared, so a new problem is a row in problems.cpp.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "job/input.hpp"
#include "orbweave/answer.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave::job {

struct AlgorithmList {
  std::string_view heading = "Algorithms";  ///< In the help.
  std::vector<AlgorithmInfo> rows;
};

/// An option that picks the algorithm for one step of a solver. Unlike a parameter, it does not
/// change which answers are feasible.
struct StepAlgorithm {
  std::string_view option;
  std::string Options::* member;
  std::vector<AlgorithmInfo> rows;
  std::string_view help;
};

struct Problem {
  std::string_view name;  ///< Of its command, and in its answers.
  std::string_view summary;
  InputRules rules;
  AnswerShape shape = AnswerShape::kForest;  ///< Chooses its result lists.
  /// The rows of `io::parameter_table()` that it takes, besides the common ones.
  std::vector<std::string_view> parameters;
  /// Throws InputError for parameters that do not go together, before any file is read.
  void (*check_request)(const InputRequest&) = [](const InputRequest&) {};
  std::vector<AlgorithmList> algorithms;
  std::vector<StepAlgorithm> step_algorithms;
  /// This and the next ignore the instance's fixed cost, which is left to fixed_cost.hpp.
  Result (*solve)(const Input&, const Options&);
  Verdict (*verify)(const Input&, const Result&, const VerifyOptions&);
  /// The vertices that an answer must serve, if only the demands that lie inside some components
  /// count. They are distinct, in ascending order. Null for a problem to which a disconnected graph
  /// is ordinary, and which so has no `--components`.
  std::vector<Vertex> (*required)(const Input&, VertexTest is_inside) = nullptr;
  /// A valid result in a few words, such as "7 vertices, 6 edges".
  std::string (*describe)(const Result&);

  [[nodiscard]] bool takes(const io::Parameter& parameter) const;
};

/// All problems, in the order of the help.
[[nodiscard]] std::span<const Problem> problems();
/// Null if there is none of that name.
[[nodiscard]] const Problem* find_problem(std::string_view name);

}  // namespace orbweave::job
