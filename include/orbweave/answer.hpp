// Writing and reading answers. Link to `orbweave::io`. Files are treated as io.hpp says, and name
// each vertex by its label. docs/cli.md describes the formats.
#pragma once

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "orbweave/error.hpp"
#include "orbweave/instance.hpp"
#include "orbweave/io.hpp"
#include "orbweave/options.hpp"
#include "orbweave/result.hpp"

namespace orbweave {

/// What defines a problem besides the graph's file. An unset member leaves that file's word.
struct Parameters {
  std::optional<std::vector<Vertex>> terminals;  ///< Distinct, in ascending order.
  std::optional<Weight> node_weight;             ///< The weight of every vertex.
  /// The weights of some vertices, which go before `node_weight`.
  std::optional<std::filesystem::path> node_weights_file;

  // The demands of a forest, as in forest.hpp. A problem has one kind of them, or `terminals`.
  std::optional<std::vector<VertexPair>> pairs;
  std::optional<std::vector<Vertex>> sources;  ///< Repeats count.
  std::optional<std::vector<Vertex>> sinks;    ///< Repeats count.
  std::optional<std::vector<Vertex>> odd;      ///< Distinct, in ascending order.

  /// The vertices to dominate, if not all of them. Distinct, in ascending order.
  std::optional<std::vector<Vertex>> targets;
  Components components = Components::kOne;

  // The limit of a shallow tree: the first, or both others.
  std::optional<Hops> diameter;
  std::optional<Vertex> root;
  std::optional<Hops> hops;

  // How the files are read, as in ReadOptions.
  std::optional<Format> format;
  std::optional<std::vector<std::string>> columns;
  std::optional<WeightTransform> weight_transform;
  std::optional<std::uint64_t> instance;
  bool skip_unknown = false;

  /// Turns a point set into its unit-disk graph.
  std::optional<double> radius;

  // For a prize-collecting tree, with `root` and `terminals`: see prizes.hpp.
  std::optional<std::filesystem::path> prizes_file;
  std::optional<std::uint64_t> trees;
  std::optional<Weight> budget;

  std::optional<std::filesystem::path> groups_file;

  friend bool operator==(const Parameters&, const Parameters&) = default;
};

/// Which members of a result make up the answer.
enum class AnswerShape : std::uint8_t {
  kForest,        ///< Vertices and edges.
  kVertexSet,     ///< Vertices alone.
  kSpanningTree,  ///< Vertices, edges and inner vertices.
  kWalks,         ///< Walks, and the vertices and edges on them.
};

/// Wall-clock seconds.
struct Timings {
  double read = 0;   ///< Until the graph is built.
  double solve = 0;  ///< From the graph to the result.
  double total = 0;  ///< From the start until the answer is ready to write.
};

/// A result, with the question that it answers and the run that found it.
struct Answer {
  std::string problem;  ///< Such as "steiner". Empty if the file does not say.
  AnswerShape shape = AnswerShape::kForest;
  Parameters parameters;
  /// Its costs and bounds, in the statistics too, and what it has `spent` include
  /// `Instance::fixed_cost`.
  Result result;
  Preset preset = Preset::kDefault;
  std::uint64_t seed = 0;
  Timings seconds;
  /// What a file gives for `leaf_count(result)`, to be checked against it. Writers ignore it.
  std::optional<std::size_t> stated_leaves;
  /// What a file gives for the size of `result.left_out`, whose vertices it does not list. Writers
  /// take it if that list is empty.
  std::optional<std::size_t> stated_left_out;
};

/// The vertices of a spanning tree that are not inner, so a lone vertex is a leaf.
[[nodiscard]] std::size_t leaf_count(const Result& tree) noexcept;

/// An answer is well formed, but names a vertex that the graph does not have.
class ForeignAnswerError : public InputError {
 public:
  using InputError::InputError;
};

/// The word for a value in answers and on the command line, such as "time-limit" or "strong".
[[nodiscard]] std::string_view to_string(Status status) noexcept;
[[nodiscard]] std::string_view to_string(Preset preset) noexcept;
[[nodiscard]] std::string_view to_string(Components components) noexcept;

/// Throws InputError unless the name of `file` tells `write_answer` a format.
void check_answer_extension(const std::filesystem::path& file);

/// Writes an answer to `instance` in the format that the extension names: .json; .pace, .ost, .sol
/// or .txt for PACE; .csv; .dot or .gv; .svg; .graphml; .geojson. A compressor's extension may
/// follow. Otherwise "-", a device or a pipe gets JSON. GeoJSON throws InputError unless the
/// instance has coordinates.
void write_answer(const std::filesystem::path& file, const Instance& instance,
                  const Answer& answer);
/// The same on `threads`, which is as in Options. The bytes do not depend on it.
void write_answer(const std::filesystem::path& file, const Instance& instance, const Answer& answer,
                  int threads);

/// A JSON or PACE answer, told apart by content. It is read in two steps, because its problem
/// decides how to read the graph, and the graph names its vertices. Both check the form alone.
class AnswerFile {
 public:
  explicit AnswerFile(const std::filesystem::path& file);

  /// The answer without its shape, and without the lists that name vertices.
  [[nodiscard]] const Answer& outline() const noexcept;
  /// What the file does not state keeps its default, and edges have weight 0. The vertices and
  /// inner vertices of a PACE answer follow from its lines.
  [[nodiscard]] Answer read(const Labels& labels, AnswerShape shape) const;

 private:
  struct Content;

  std::shared_ptr<const Content> content_;
};

}  // namespace orbweave
