// Klein and Ravi's greedy for many cores. A round brings the labels up to date and scans the due
// centres, both in parallel. Then it contracts, in order of ratio, the spiders that are still due:
// in one loop, or with the same outcome on many threads, as reservations.hpp says.
//
// The search leaves a level only when it has no spider left. So some round has had a least ratio
// rho in the current level, each due spider has a ratio of at most (1 + epsilon) rho, and
// rho <= optimum / trees holds from that round on, since trees only get fewer. With that slack,
// Klein and Ravi's proof gives a factor of 2 (1 + epsilon) ln k.
#pragma once

#include "steiner/problem.hpp"

namespace orbweave::steiner {

class SpiderTrace;

[[nodiscard]] Construction spider_rounds(const Problem& problem, SpiderTrace* trace = nullptr);

}  // namespace orbweave::steiner
