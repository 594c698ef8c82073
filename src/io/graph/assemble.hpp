// The last step of every graph reader: from the edges as the file lists them to an Instance.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "io/graph/records.hpp"
#include "io/text/input_text.hpp"
#include "kernels/buffer.hpp"
#include "orbweave/io.hpp"

namespace orbweave::io {

inline constexpr std::string_view kTookArcsAsEdges = "took the arcs as undirected edges";

inline constexpr std::string_view kTakesOnlyGraphs =
    "this is a point set, and the problem takes only graphs; --radius X makes one of it";

// How a message ends that finds, or suspects, the data of a problem that the caller does not take.
inline constexpr std::string_view kStatesPrizes =
    "states a prize-collecting Steiner problem, which the command pcst solves";
inline constexpr std::string_view kStatesSignedWeights =
    "states a maximum-weight connected subgraph problem, which the command mwcs solves";
inline constexpr std::string_view kStatesGroups =
    "states a group Steiner problem, which the command group solves";

/// Why a caller with these options must not be given the instance. Empty if it may.
[[nodiscard]] std::string reason_to_refuse(const Instance& instance, const ReadOptions& options);

/// For edges that have been counted. Throws LimitError if their graph would not fit.
[[nodiscard]] inline kernels::Buffer<Edge> room_for_edges(const InputText& input,
                                                          std::size_t count) {
  input.check_room(0, count);
  return kernels::Buffer<Edge>(count);
}

/// What a reader found. Nothing in it refers to the text.
struct GraphListing {
  Instance instance;  ///< All but its graph.
  Vertex vertex_count = 0;
  kernels::Buffer<Edge> edges;
  kernels::Buffer<Weight> vertex_weights;  ///< Empty if the file has none.
  bool has_edge_values = false;
  /// A count that is below the number of `edges`, and holds only if repeats explain the rest.
  std::optional<Claim> distinct_edges;
};

/// As in "the edge from 'a' to 'b'", for a message.
[[nodiscard]] std::string describe_edge(std::string_view from, std::string_view to);

/// Throws InputError unless `ReadOptions::instance` chooses one of the `count` instances in the
/// file of that name, or is unset and has no choice to make.
void check_instance_choice(std::string_view file, std::uint64_t count, const ReadOptions& options);

/// The graph has checked itself, but the rest of an Instance may hold anything. Throws InputError.
void check_instance(const Instance& instance);

/// Puts the terminals and the ends of the pairs in order in `terminals`, and the members of each
/// group in order. Throws InputError if the fixed cost takes the weights past their limit.
void complete(Instance& instance);

/// Transforms the weights, builds the graph, completes the instance, and notes what was dropped or
/// merged. Releases the text of `input` first.
Instance assemble(const InputText& input, GraphListing listing, const ReadOptions& options);

}  // namespace orbweave::io
