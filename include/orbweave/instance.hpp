// A graph together with what its file or generator says about it.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "orbweave/graph.hpp"
#include "orbweave/points.hpp"

namespace orbweave {

/// The names that the input gives its vertices. A copy shares them, and is cheap.
class Labels {
 public:
  Labels() = default;
  /// Vertex v is named by the integer v + 1.
  static Labels from_one(Vertex count);
  /// Vertex v is named by `numbers[v]`. Throws InputError unless they ascend strictly.
  static Labels from_integers(std::vector<std::uint64_t> numbers);
  /// Vertex v is named by `names[v]`. Throws InputError unless they are distinct.
  static Labels from_text(const std::vector<std::string>& names);

  [[nodiscard]] Vertex size() const noexcept { return count_; }
  [[nodiscard]] std::string name(Vertex v) const;
  [[nodiscard]] std::optional<Vertex> find(std::string_view name) const;
  /// Whether every name is a signed or unsigned 64-bit integer, with no plus sign and no leading
  /// zero, so that it reads back the same from a JSON number.
  [[nodiscard]] bool all_integers() const noexcept { return all_integers_; }

 private:
  struct Text;

  // With neither list, the names run from 1 to `count_`.
  std::shared_ptr<const std::vector<std::uint64_t>> numbers_;
  std::shared_ptr<const Text> text_;
  Vertex count_ = 0;
  bool all_integers_ = true;
};

using VertexPair = std::pair<Vertex, Vertex>;

/// Sets of vertices, which may overlap.
struct VertexGroups {
  std::vector<std::vector<Vertex>> members;  ///< Each is distinct, in ascending order.
  Labels labels;                             ///< One for each group, or none to number them from 1.

  [[nodiscard]] std::string name(Vertex group) const {
    return labels.size() == 0 ? std::to_string(group + 1) : labels.name(group);
  }
};

/// A file holds at most one of pairs, prizes, signed weights and groups.
struct Instance {
  Graph graph;
  std::vector<Vertex> terminals;  ///< Distinct, in ascending order.
  Labels labels;
  std::vector<Point> coordinates;  ///< One for each vertex, or empty.
  Weight fixed_cost = 0;           ///< What an earlier presolve paid. Every answer costs it too.
  std::vector<std::string> notes;  ///< What the reader changed or assumed, a line each.
  /// What a forest must connect, in the input's order. If there are any, `terminals` are their
  /// ends.
  std::vector<VertexPair> pairs;
  /// Set for a point set, whose `graph` holds the vertex weights and no edges. Otherwise the
  /// coordinates are only for drawing.
  std::optional<Distance> distance;
  /// For a prize-collecting tree, which must hold the `terminals` too. One for each vertex, or
  /// empty.
  std::vector<Weight> prizes;
  std::optional<Vertex> root;  ///< It goes with `prizes`.
  /// For a subgraph of maximum weight, in place of the graph's vertex weights. One for each vertex,
  /// or empty.
  std::vector<Weight> signed_weights;
  /// For a group Steiner tree, which must hold the `terminals` too.
  VertexGroups groups;

  /// Refers to this instance, which must have a `distance`.
  [[nodiscard]] PointSet point_set() const {
    return {coordinates, graph.csr().vertex_weights, distance.value()};
  }
};

}  // namespace orbweave
