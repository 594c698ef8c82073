// From the files and options that a user names to the instance that they describe.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "cli/argument.hpp"
#include "cli/supervisor.hpp"
#include "orbweave/answer.hpp"
#include "orbweave/instance.hpp"
#include "orbweave/io.hpp"

namespace orbweave::cli {

enum class EdgeValues : std::uint8_t {
  kRead,
  kIgnored,  ///< So they need not be valid weights.
  kReadUnlessVerticesWeighted,
};

/// What a problem takes from the graph's file.
struct InputRules {
  EdgeValues edge_values = EdgeValues::kRead;
  /// For the vertices that a file of weights leaves out, if the graph has no weights of its own.
  Weight default_vertex_weight = 0;
  /// Whether it keeps the terminals, the pairs and the fixed cost that a Steiner presolve paid.
  bool takes_steiner_data = true;
  bool takes_points = false;
};

/// What the command line says about the input.
struct InputRequest {
  std::filesystem::path graph;
  Format format = Format::kAuto;
  int threads = 0;
  std::optional<std::uint64_t> memory_limit;
  std::optional<Components> components;
  std::optional<std::filesystem::path> targets_file;
  std::optional<std::filesystem::path> terminals_file;
  std::optional<std::filesystem::path> node_weights_file;
  std::optional<Weight> node_weight;
  std::optional<std::filesystem::path> pairs_file;
  std::optional<std::filesystem::path> sources_file;
  std::optional<std::filesystem::path> sinks_file;
  std::optional<std::filesystem::path> odd_file;
  bool takes_demands = false;  ///< Whether the command has the four options above.
  std::optional<Hops> diameter;
  std::optional<std::string> root;  ///< A label.
  std::optional<Hops> hops;

  /// All the files named above.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;
};

/// An instance with its parameters applied.
struct Input {
  Instance instance;
  Parameters parameters;
};

[[nodiscard]] Value format_name(Format& target);

/// GRAPH, its format, the options for vertex weights, and those for threads and memory.
[[nodiscard]] std::vector<Argument> graph_arguments(InputRequest& request);
[[nodiscard]] Argument terminals_option(InputRequest& request);
[[nodiscard]] Argument components_option(InputRequest& request);

/// How to read the graph's file. `recorded` is as in `apply_parameters`.
[[nodiscard]] ReadOptions read_options(const InputRequest& request, const InputRules& rules,
                                       const Parameters& recorded = {});
/// Drops what the problem does not take from the file, and shows the reader's notes.
void take_graph(Instance& instance, const InputRequest& request, const InputRules& rules,
                const std::function<void(std::string_view)>& note);
/// Both of the above, for a command that solves nothing.
[[nodiscard]] Instance read_graph(const InputRequest& request, const InputRules& rules,
                                  Supervisor& supervisor, const Parameters& recorded = {});

/// Reads the side files and applies the request. `recorded` fills in what it leaves unsaid.
[[nodiscard]] Input apply_parameters(Instance instance, const InputRequest& request,
                                     const InputRules& rules, Parameters recorded = {});

/// The graph, with the fixed cost added to a vertex that the answer must hold. Taking it off the
/// stated cost instead would not undo the rounding of the sum.
[[nodiscard]] Graph with_fixed_cost(const Instance& instance, Vertex carrier);

[[nodiscard]] VertexNamer namer(const Instance& instance);
[[nodiscard]] VerifyOptions verify_options(const Input& input);

}  // namespace orbweave::cli
