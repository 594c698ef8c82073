// The outer loop of Kortsarz and Peleg's algorithms: from each root, cover the terminals by
// repeated calls, and keep the cheapest tree.
//
// Roots are tasks, in the order of a lower bound. One whose bound is above a finished tree is
// dropped. It could not have won, so the answer does not depend on who finishes first.
#pragma once

#include "kernels/function_ref.hpp"
#include "shallow/construct/terminal_paths.hpp"
#include "shallow/problem.hpp"

namespace orbweave::shallow {

/// A cutoff that prunes calls is raised by this factor, so that no rounding drops a winner.
inline constexpr Weight kAboveRounding = 1 + 0x1p-40;

/// A tree from the root that covers some of the terminals. It may spread its work over the team.
using TopCall = kernels::FunctionRef<Tree(const Root&, const TerminalSet&, const kernels::Team&)>;

/// Has the `factor` only if it is not stopped. Throws LimitError if it is, with no tree yet.
[[nodiscard]] Construction best_of_roots(const Problem& problem, const TerminalPaths& paths,
                                         std::optional<double> factor, TopCall call);

/// SP from the best root, for a factor of the number of terminals; or of 1, at height 1.
[[nodiscard]] Construction shortest_paths(const Problem& problem);
[[nodiscard]] double shortest_paths_steps(const Problem& problem);

}  // namespace orbweave::shallow
