// How an algorithm for small instances refuses a large one: at once, with its estimate, and with
// the name of an algorithm that fits.
#pragma once

#include <string_view>

#include "runtime/context.hpp"

namespace orbweave::solve {

/// The caller's memory limit, or else the system's.
[[nodiscard]] double byte_limit(const runtime::Context& context);

struct SizeLimit {
  std::string_view algorithm;
  const runtime::Context& context;
  std::string_view alternative = "spider-rounds";  ///< It fits any size. May be empty.

  /// Throws LimitError if the estimate, which may be infinite, is above `most_steps`. A caller
  /// who has set a time limit is refused nothing that could ever end.
  void refuse_past(double estimated_steps, double most_steps) const;

  /// Whether `byte_limit` admits that many bytes.
  [[nodiscard]] bool fits_in_memory(double bytes) const;
  /// The same for `auto`, whose answer then depends on the limit. The statistics say so.
  [[nodiscard]] bool may_choose(double bytes) const;
  /// Throws LimitError if it does not.
  void refuse_past_memory(double estimated_bytes) const;
};

}  // namespace orbweave::solve
