// What GraphML and GML both hold: vertices with ids, edges between ids, and named attributes on
// each.
//
// Which attribute is the weight is known only at the end, since OSMnx types them all as strings. So
// the numbers of each are kept, with the items that have them. That is one pass, and less memory
// than their text, however the attributes are spread.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "graph/name_table.hpp"
#include "io/graph/assemble.hpp"

namespace orbweave::io {

/// The values that the vertices, or the edges, have under one name.
class AttributeColumn {
 public:
  explicit AttributeColumn(bool keeps_text) : keeps_text_(keeps_text) {}

  /// Items come in ascending order.
  void set(std::size_t item, std::string_view text, std::uint64_t line_number);
  void set_default(std::string_view text, std::uint64_t line_number);

  /// Whether most values are numbers. A slip must not make a column of weights pass for text.
  [[nodiscard]] bool is_numeric() const;
  /// As `Attribute::is_flag`.
  [[nodiscard]] bool is_flag() const { return has_zero_ && has_only_bits_; }
  /// Whether some item has a value of its own.
  [[nodiscard]] bool is_given() const { return value_count_ > 0; }

  /// Whether each value that was set is a weight or the negative of one, and some is negative.
  [[nodiscard]] bool holds_signed_weights() const { return has_negative_ && !has_other_flaw_; }

  /// Throws InputError unless each value that was set is a weight. `what` names one in a message.
  void check_weights(const InputText& input, std::string_view what) const;
  /// Calls `use(item, number)` for each of `count` items, up to the first that has no finite
  /// number. Returns that item, if there is one.
  std::optional<std::size_t> for_each_number(
      std::size_t count, kernels::FunctionRef<void(std::size_t, double)> use) const;
  /// The distinct values in order, or null if there are none or they were not kept.
  [[nodiscard]] const graph::NameTable* texts() const { return texts_ ? &*texts_ : nullptr; }

 private:
  struct Number {
    std::size_t item;
    double value;
  };
  /// A value that is no weight, or the second that one item has.
  struct Flaw {
    std::string text;
    std::uint64_t line_number;
    bool is_repeat;
  };

  /// The number, if it is finite. Records a flaw unless it is a weight.
  std::optional<double> examine(std::string_view text, std::uint64_t line_number);

  std::vector<Number> numbers_;
  std::optional<double> default_number_;
  std::optional<Flaw> first_flaw_;
  std::optional<graph::NameTable> texts_;
  std::size_t value_count_ = 0;
  std::size_t next_item_ = 0;
  bool keeps_text_;
  bool has_zero_ = false;
  bool has_negative_ = false;
  bool has_other_flaw_ = false;  ///< Than a sign.
  bool has_only_bits_ = true;
};

class AttributedGraph {
 public:
  enum class Owner : std::uint8_t { kVertex, kEdge };

  /// `input` must outlive this. Throws InputError if `options.columns` names no ends.
  AttributedGraph(const InputText& input, const ReadOptions& options);

  /// Gives a value to the vertex or edge that is added next. A blank value is none.
  void set(Owner owner, std::string_view name, std::string_view value, std::uint64_t line_number);
  /// The same for all that have no value of their own.
  void set_default(Owner owner, std::string_view name, std::string_view value,
                   std::uint64_t line_number);

  void add_vertex(std::string_view id, std::uint64_t line_number);
  /// The vertices may be added later.
  void add_edge(std::string_view source, std::string_view target, bool is_directed,
                std::uint64_t line_number);

  /// `prefers_labels` says that the ids mean nothing to the user, so that the attribute `label` or
  /// `name` should name the vertices if it can.
  [[nodiscard]] GraphListing finish(bool prefers_labels) &&;

 private:
  struct Attributes {
    graph::NameTable names;
    std::vector<AttributeColumn> columns;
  };

  AttributeColumn& column(Owner owner, std::string_view name, std::uint64_t line_number);
  Vertex number_of(std::string_view id);

  void check_ids() const;
  std::optional<Vertex> choose_edge_weight(std::vector<std::string>& notes) const;
  void list_edges(GraphListing& listing);
  /// The first attribute of the vertices whose name fits.
  [[nodiscard]] std::optional<Vertex> find_attribute(
      kernels::FunctionRef<bool(std::string_view)> fits) const;
  [[nodiscard]] std::optional<Vertex> attribute_called(std::string_view word,
                                                       std::string_view or_else) const;
  void weigh_vertices(GraphListing& listing);
  void place_vertices(Instance& instance);
  /// Null unless each vertex has a text of its own under that attribute.
  [[nodiscard]] const graph::NameTable* labels_under(std::optional<Vertex> index) const;
  std::vector<std::string> name_vertices(bool prefers_labels, std::vector<std::string>& notes);
  void note_unused(std::vector<std::string>& notes) const;

  const InputText& input_;
  ReadOptions options_;       ///< With no `columns` if those chose the names alone.
  std::string chosen_names_;  ///< The attribute that `--columns` gives for both ends, if any.
  Attributes of_vertices_;
  Attributes of_edges_;
  std::vector<bool> is_used_;  ///< For each attribute of the vertices.
  graph::NameTable ids_;
  std::vector<Vertex> vertex_of_id_;  ///< `kNoVertex` while only edges have named it.
  std::vector<Edge> edges_;           ///< Between the numbers of ids.
  Vertex vertex_count_ = 0;
  bool has_arcs_ = false;
};

}  // namespace orbweave::io
