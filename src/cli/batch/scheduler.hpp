// Runs a batch in one process: starts the tasks in order, each as soon as its threads and its
// memory are free.
#pragma once

#include <span>
#include <stop_token>

#include "cli/batch/ledger.hpp"

namespace orbweave::cli {

/// Runs the ledger's open tasks and records how they end, until all are done or a stop is
/// requested.
void run_tasks(const BatchRequest& request, std::span<const Task> tasks, Ledger& ledger,
               const Supervisor& supervisor, const std::stop_token& stop_token);

}  // namespace orbweave::cli
