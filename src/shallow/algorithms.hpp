// The one table of shallow-tree algorithms. Options, help, `auto` and the property tests read it.
#pragma once

#include <vector>

#include "orbweave/options.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

struct Algorithm {
  AlgorithmInfo info;
  /// For each root, and apart from the terminals' paths. Null for one that fits any size.
  double (*steps)(const Problem&) = nullptr;
  double (*bytes)(const Problem&) = [](const Problem&) { return 0.0; };
  Construction (*run)(const Problem&, const Groundwork&);
};

/// Throws InputError unless the options name an algorithm or "auto", with an epsilon that it takes.
void check_algorithm(const Options& options);

/// The algorithm of that name, or for "auto" each that is quick. Throws LimitError if a named one
/// does not fit, and is not worth narrowing for. It looks at the instance, never at the threads.
[[nodiscard]] std::vector<const Algorithm*> choose_algorithms(std::string_view name,
                                                              const Problem& problem);

/// The memory that "auto" may give a recursion.
[[nodiscard]] double bytes_for_auto(const Problem& problem);

/// Whether it is a recursion that would take longer than reduce/narrowing.hpp does.
[[nodiscard]] bool is_worth_narrowing(const Algorithm& row, const Problem& problem);

/// Throws LimitError if its estimate of memory or of time is past the limit.
void refuse_if_too_large(const Algorithm& row, const Problem& problem);

}  // namespace orbweave::shallow
