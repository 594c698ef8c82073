// From what a solve has found to what its result may claim.
#pragma once

#include <optional>

#include "orbweave/result.hpp"
#include "runtime/tolerance.hpp"

namespace orbweave::solve {

/// Turns a cost or a bound in a solver's own units into one in the caller's.
struct CostScale {
  Weight fixed = 0;  ///< What every answer pays, and the solver leaves out.
  Weight unit = 1;   ///< 0 where the solver's costs say nothing of the caller's.

  [[nodiscard]] Weight operator()(Weight own) const noexcept { return unit * (fixed + own); }
};

/// The cost and the bound are in the solver's units. They are compared there, because a large fixed
/// cost would drown their difference in rounding.
struct Claims {
  Weight cost;
  Weight bound;
  std::optional<double> guarantee;
  runtime::Tolerance tolerance;
  CostScale scale;
};

/// Gives a result that has its cost a lower bound, a guarantee and a status.
inline void state_claims(Result& result, const Claims& claims, std::optional<Status> stop) {
  const Weight bound = claims.tolerance.tighten(claims.bound, claims.cost);
  const Weight reported = claims.tolerance.reportable(claims.scale(bound));
  const bool optimal = claims.guarantee == 1 || bound == claims.cost || reported >= result.cost;
  result.guarantee = claims.guarantee;
  result.lower_bound = optimal ? result.cost : reported;
  result.status = optimal ? Status::kOptimal : stop.value_or(Status::kFeasible);
}

}  // namespace orbweave::solve
