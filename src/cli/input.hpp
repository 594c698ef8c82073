// The arguments that name a command's input, and reading it for a command that solves nothing.
#pragma once

#include <string_view>
#include <vector>

#include "cli/argument.hpp"
#include "cli/supervisor.hpp"
#include "job/input.hpp"

namespace orbweave::cli {

/// Passes notes to the console.
[[nodiscard]] job::Note notes_to(Console& console);

// These store their values in `request`.

/// The options of the rows of `io::parameter_table()` that have these names.
[[nodiscard]] std::vector<Argument> parameter_options(job::InputRequest& request,
                                                      const std::vector<std::string_view>& names);
/// Those that say how to read the graph's file and the side files.
[[nodiscard]] std::vector<Argument> reading_options(job::InputRequest& request);
/// GRAPH, how to read it, the options for vertex weights, and those for threads and memory.
[[nodiscard]] std::vector<Argument> graph_arguments(job::InputRequest& request);
[[nodiscard]] Argument coordinates_option(job::InputRequest& request);
/// For `InputRules::signs_given_weights`, where no problem decides that.
[[nodiscard]] Argument signed_option(bool& target);

/// Reads the graph as `job::read_options` says, and passes it through `job::take_graph`.
[[nodiscard]] Instance read_graph(const job::InputRequest& request, const job::InputRules& rules,
                                  Supervisor& supervisor, const Parameters& recorded = {});

}  // namespace orbweave::cli
