// From what an algorithm has computed to what a result may claim.
#pragma once

#include <cmath>
#include <cstddef>
#include <optional>

#include "orbweave/result.hpp"

namespace orbweave::solve {

/// The share by which sums of at most `terms` numbers may be off.
[[nodiscard]] inline double rounding_share(std::size_t terms) {
  return static_cast<double>(terms + 8) * 0x1p-51;
}

/// A lower bound that no rounding has raised. `bound` comes from sums of at most `terms` numbers,
/// and `whole` says that every answer costs a whole number.
[[nodiscard]] inline Weight firm_bound(Weight bound, std::size_t terms, bool whole) {
  const Weight safe = bound * (1 - rounding_share(terms));
  return whole ? std::ceil(safe) : safe;
}

/// Gives a result that has its cost and its guarantee a lower bound and a status.
inline void conclude(Result& result, Weight firm_bound, std::size_t terms, bool whole,
                     std::optional<Status> stop) {
  // A cost that is not whole is a rounded sum, so a bound within rounding of it has met it.
  const Weight met_at = whole ? result.cost : result.cost * (1 - 2 * rounding_share(terms));
  const bool optimal = result.guarantee == 1 || firm_bound >= met_at;
  result.lower_bound = optimal ? result.cost : firm_bound;
  result.status = optimal ? Status::kOptimal : stop.value_or(Status::kFeasible);
}

}  // namespace orbweave::solve
