// The answers of several components as one.
#pragma once

#include <span>

#include "orbweave/result.hpp"

namespace orbweave::solve {

/// The answer for no component at all, which `append` starts from.
[[nodiscard]] inline Result empty_answer() {
  return {.status = Status::kOptimal, .guarantee = 1};
}

/// Replaces each vertex v of the answer with `numbers[v]`. If they ascend, all that is in order
/// stays so.
void renumber(Result& answer, std::span<const Vertex> numbers);

/// Adds the answer of other components to `total`, whose `algorithm` and `threads` stay as they
/// are. Lists are put end to end, which may leave the vertices out of order.
void append(Result& total, Result part);

}  // namespace orbweave::solve
