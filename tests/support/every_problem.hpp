// Each problem behind one signature, for the properties that all of them share.
#pragma once

#include <string>
#include <vector>

#include "orbweave/orbweave.hpp"

namespace orbweave::testing {

struct AnyProblem {
  std::string name;
  Result (*solve)(const Instance&, const Options&);
  Verdict (*verify)(const Instance&, const Result&, const VerifyOptions&);
};

/// Each is feasible on any connected instance with a terminal.
[[nodiscard]] std::vector<AnyProblem> every_problem();

/// Whether the lists and the cost are the same.
[[nodiscard]] bool same_answer(const Result& a, const Result& b);

}  // namespace orbweave::testing
