// An answer from a file, held against the input: for `verify`, and for `--start`.
#pragma once

#include <filesystem>
#include <span>
#include <string>

#include "cli/problem.hpp"

namespace orbweave::cli {

struct EarlierAnswer {
  Input input;  ///< Under the answer's parameters, where the request has none of its own.
  Answer answer;
};

/// `file` is the name of `opened`.
[[nodiscard]] EarlierAnswer read_earlier_answer(const AnswerFile& opened,
                                                const std::filesystem::path& file,
                                                AnswerShape shape, Instance instance,
                                                const InputRequest& request,
                                                const InputRules& rules);

/// Completes an answer in the plain PACE format, and checks it with all that it states. Throws
/// InputError if one of `given_options`, or a recorded parameter, is another problem's.
[[nodiscard]] Verdict verify_earlier_answer(const Problem& problem, EarlierAnswer& earlier,
                                            std::span<const std::string> given_options = {});

}  // namespace orbweave::cli
