// From the files and parameters that a user names to the instance that they describe.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "io/answer/parameters.hpp"
#include "kernels/function_ref.hpp"
#include "orbweave/instance.hpp"
#include "orbweave/io.hpp"

namespace orbweave::job {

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
  bool takes_pairs = false;  ///< If not, a problem that keeps Steiner data refuses TP lines.
  bool takes_points = false;
  // A problem refuses a file that has any of these, unless it takes them.
  bool takes_prizes = false;
  bool takes_signed_weights = false;
  bool takes_groups = false;
  /// Whether the vertex weights that options give are signed, even if the graph's own are not.
  bool signs_given_weights = false;
};

/// For a command that solves nothing. Signed weights that options give state a problem of their
/// own, and so take the place of the terminals.
[[nodiscard]] constexpr InputRules taking_everything(EdgeValues edge_values,
                                                     bool signs_given_weights) {
  return {.edge_values = edge_values,
          .takes_steiner_data = !signs_given_weights,
          .takes_pairs = true,
          .takes_points = true,
          .takes_prizes = true,
          .takes_signed_weights = true,
          .takes_groups = true,
          .signs_given_weights = signs_given_weights};
}

/// Is given what a reader changed, assumed or left out, a line at a time.
using Note = std::function<void(std::string_view)>;

using VertexTest = kernels::FunctionRef<bool(Vertex)>;

/// What a user says about the input.
struct InputRequest {
  std::filesystem::path graph;
  Format format = Format::kAuto;
  int threads = 0;
  std::optional<std::uint64_t> memory_limit;
  Parameters parameters;  ///< Those that are given by value.
  /// Those that have a value only once the graph is read: the side file of a list, or the label of
  /// a vertex. The keys are the names in `io::parameter_table()`.
  std::map<std::string_view, std::string> unresolved;
  /// Where the files that show an answer place the vertices. It is no part of the problem.
  std::optional<std::filesystem::path> coordinates;

  /// Whether the parameter of that name is given in either way.
  [[nodiscard]] bool gives(std::string_view name) const;
  /// The graph and all side files.
  [[nodiscard]] std::vector<std::filesystem::path> files() const;
};

/// An instance with its parameters applied.
struct Input {
  Instance instance;
  Parameters parameters;
};

/// Throws InputError for a `node_weight` below 0.
void refuse_negative_weight(const Parameters& parameters);

/// How to read the graph's file and the side files. `recorded` is as in `apply_parameters`.
[[nodiscard]] ReadOptions read_options(const InputRequest& request, const InputRules& rules,
                                       const Parameters& recorded = {});
/// Drops what the problem does not take from the file, and passes on the reader's notes.
void take_graph(Instance& instance, const InputRequest& request, const InputRules& rules,
                const Note& note);

/// Reads the side files and applies the request. `recorded` fills in what it leaves unsaid.
[[nodiscard]] Input apply_parameters(Instance instance, const InputRequest& request,
                                     const InputRules& rules, const Note& note,
                                     Parameters recorded = {});

/// The instance for `write_answer`, with the request's coordinates in place of its own. A point set
/// then has other distances, so nothing may be solved or verified on it.
[[nodiscard]] Instance placed_instance(const Input& input, const InputRequest& request,
                                       const Note& note);

/// Its signed weights, or else those that its graph was given. Empty if it has neither.
[[nodiscard]] std::span<const Weight> vertex_weights_of(const Instance& instance);

[[nodiscard]] VertexNamer namer(const Instance& instance);

}  // namespace orbweave::job
