#include "solve/left_out.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "runtime/assert.hpp"

namespace orbweave::solve {

std::vector<Vertex> dropped(std::span<const Vertex> required, std::span<const Vertex> kept) {
  std::vector<Vertex> rest;
  std::ranges::set_difference(required, kept, std::back_inserter(rest));
  return rest;
}

Result leaving_out(std::vector<Vertex> left_out, const Invocation& call,
                   kernels::FunctionRef<Result(const Invocation&)> job) {
  ORBWEAVE_ASSERT(call.reporter != nullptr,
                  "components are chosen for the caller, who has a reporter");
  const auto amend = [&](Result& answer) { answer.left_out = left_out; };
  AmendingReporter reporter(*call.reporter, amend);
  Result result = job({call.context, call.start, &reporter});
  result.left_out = std::move(left_out);
  return result;
}

}  // namespace orbweave::solve
