// Reading and writing instances. Link to `orbweave::io`.
//
// A file may be plain, or compressed with gzip, bzip2, xz or zstd; "-" is standard input or
// output. A file that cannot be read or written throws InputError, which gives the file, the line
// and the cause. One that passes a limit of docs/formats.md, or fills the disk, throws LimitError.
#pragma once

#include <cstdint>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/instance.hpp"

namespace orbweave {

enum class Format : std::uint8_t {
  kAuto,  ///< Told by the content, with the extension as a hint.
  kStp,   ///< SteinLib and PACE 2018.
  kMetis,
  kDimacs,  ///< And the later PACE formats.
  kMatrixMarket,
  kEdgeList,
  kPoints,  ///< `x y` on each line.
  kTsplib,  ///< Points under EUC_2D, and otherwise a complete graph.
  kOwg,     ///< Orbweave's binary file, which holds all of an Instance and is used in place.
  // These are read, and not written.
  kGraphml,
  kGml,
  kOrLibrary,  ///< Steiner problems in graphs or in the plane.
  kSif,        ///< Cytoscape's: a source, a relation and targets on each line.
  kMatrix,     ///< A square table of weights, in which 0 is no edge.
};

/// Turns an edge's value, of which more is better, into a cost.
enum class WeightTransform : std::uint8_t {
  kNone,
  kOneMinus,  ///< 1 - x, for x from 0 to 1.
  kNegLog,    ///< -ln x, for x above 0 and at most 1.
  kInverse,   ///< 1 / x, for x above 0.
};

struct ReadOptions {
  int threads = 0;  ///< As in Options.
  /// Reads STP's `TP u v` into `Instance::pairs`. Otherwise such a line is refused, because
  /// `TP v prize` of a prize-collecting problem looks the same.
  bool accept_pairs = false;
  Format format = Format::kAuto;
  /// Gives every edge the weight 1, so that the file's values need not be valid weights.
  bool ignore_edge_values = false;
  /// Reads point sets: see `Instance::distance`. Otherwise one is refused, because it would pass
  /// for a graph with no edges.
  bool accept_points = false;
  /// The bytes that unpacked text, and the graph, may each take. Unset, it is `usable_memory()`.
  std::optional<std::uint64_t> memory_limit;
  /// The columns of an edge table: its two ends, and its weight if it has one. Each is a heading,
  /// or a number from 1. In GraphML and GML, the ends are "source" and "target", or twice the
  /// attribute that names the nodes, and the third is an attribute of the edges. For points they
  /// are x, y and a weight.
  std::vector<std::string> columns;
  /// Applies before the cheapest of parallel edges is chosen.
  WeightTransform weight_transform = WeightTransform::kNone;
  /// Leaves out the rows of a side file that name a vertex which the graph lacks, with a note.
  bool skip_unknown = false;
  /// Chooses one of several instances in a file, from 1.
  std::optional<std::uint64_t> instance;
  /// For a caller that replaces the vertex weights. GraphML and GML then give none, so that their
  /// nodes' `weight` or `cost` may hold anything.
  bool ignore_vertex_weights = false;
  /// Reads the graph's file into memory, for a caller that cannot keep others from writing to it.
  /// Otherwise a plain file is mapped, and must not change during the call; an OWG file not until
  /// the graph and its copies are gone.
  bool copy_file = false;
  // Each of these reads the member of Instance that it names. Otherwise a file that has it is
  // refused, because it would pass for another problem.
  /// With `accept_pairs` too, STP's TP lines are pairs unless the file shows a sign of prizes.
  bool accept_prizes = false;
  bool accept_signed_weights = false;
  bool accept_groups = false;
};

/// Reads a graph in any `Format`. A file that could mean two things is an error. Integer labels are
/// numbered in ascending order, and text labels in the order in which they first appear.
[[nodiscard]] Instance read(const std::filesystem::path& file, const ReadOptions& options = {});

/// Reads one label on each line. The result is distinct, in ascending order.
[[nodiscard]] std::vector<Vertex> read_terminals(const std::filesystem::path& file,
                                                 const Labels& labels);

/// Reads two labels on each line, in the file's order.
[[nodiscard]] std::vector<VertexPair> read_pairs(const std::filesystem::path& file,
                                                 const Labels& labels);

/// Each reads one label on each line, in the file's order and with its repeats. They differ in the
/// column that they take from a table.
[[nodiscard]] std::vector<Vertex> read_sources(const std::filesystem::path& file,
                                               const Labels& labels);
[[nodiscard]] std::vector<Vertex> read_sinks(const std::filesystem::path& file,
                                             const Labels& labels);

/// Reads `label weight` on each line, and returns `weights` with those entries replaced.
[[nodiscard]] std::vector<Weight> read_vertex_weights(const std::filesystem::path& file,
                                                      const Labels& labels,
                                                      std::vector<Weight> weights);

// The same under `ReadOptions::skip_unknown`. Each adds to `notes` what it left out, a line each.
[[nodiscard]] std::vector<Vertex> read_terminals(const std::filesystem::path& file,
                                                 const Labels& labels, const ReadOptions& options,
                                                 std::vector<std::string>& notes);
[[nodiscard]] std::vector<VertexPair> read_pairs(const std::filesystem::path& file,
                                                 const Labels& labels, const ReadOptions& options,
                                                 std::vector<std::string>& notes);
[[nodiscard]] std::vector<Vertex> read_sources(const std::filesystem::path& file,
                                               const Labels& labels, const ReadOptions& options,
                                               std::vector<std::string>& notes);
[[nodiscard]] std::vector<Vertex> read_sinks(const std::filesystem::path& file,
                                             const Labels& labels, const ReadOptions& options,
                                             std::vector<std::string>& notes);
[[nodiscard]] std::vector<Weight> read_vertex_weights(const std::filesystem::path& file,
                                                      const Labels& labels,
                                                      std::vector<Weight> weights,
                                                      const ReadOptions& options,
                                                      std::vector<std::string>& notes);

/// Reads `label x y` on each line, for `Instance::coordinates`. Every vertex must have a line.
[[nodiscard]] std::vector<Point> read_coordinates(const std::filesystem::path& file,
                                                  const Labels& labels, const ReadOptions& options,
                                                  std::vector<std::string>& notes);

/// Reads `label prize` on each line. The result has one for each vertex, and 0 for one with no
/// line.
[[nodiscard]] std::vector<Weight> read_prizes(const std::filesystem::path& file,
                                              const Labels& labels, const ReadOptions& options,
                                              std::vector<std::string>& notes);

/// Like `read_vertex_weights`, for weights of either sign, of which more is better.
[[nodiscard]] std::vector<Weight> read_signed_weights(const std::filesystem::path& file,
                                                      const Labels& labels,
                                                      std::vector<Weight> weights,
                                                      const ReadOptions& options,
                                                      std::vector<std::string>& notes);

/// Reads `label group` on each line. The groups come in the order in which they first appear.
[[nodiscard]] VertexGroups read_groups(const std::filesystem::path& file, const Labels& labels,
                                       const ReadOptions& options, std::vector<std::string>& notes);

/// The format that the extension of `file` stands for, or else `Format::kAuto`.
[[nodiscard]] Format format_to_write(const std::filesystem::path& file);

/// Writes the instance, compressed if the name ends in .gz, .bz2, .xz or .zst. A file appears whole
/// or not at all. Returns what the format cannot hold, a line each.
std::vector<std::string> write(const std::filesystem::path& file, const Instance& instance,
                               Format format = Format::kAuto);

}  // namespace orbweave
