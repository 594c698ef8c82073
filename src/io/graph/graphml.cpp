// A `key` declares an attribute, and a `data` element gives its value for one node or edge.
// Attributes go by name and not by key, since NetworkX declares one key for the weights that are
// integers and another for the rest.
#include "io/graph/graphml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "graph/name_table.hpp"
#include "io/graph/attributed_graph.hpp"
#include "io/graph/foreign.hpp"
#include "io/graph/markup_limits.hpp"
#include "io/graph/xml.hpp"

namespace orbweave::io::graphml {
namespace {

/// Such as "n7", which igraph and yEd make up.
bool is_serial(std::string_view id) {
  return id.starts_with('n') && parse_integer(id.substr(1));
}

class GraphmlReader final : public xml::Listener {
 public:
  GraphmlReader(const InputText& input, const ReadOptions& options)
      : input_(input), options_(options), graph_(input, options) {}

  GraphListing read() && {
    xml::parse(input_, *this);
    if (graph_count_ == 0) input_.fail("it holds no graph");
    check_instance_choice(input_.name(), graph_count_, options_);
    return std::move(graph_).finish(has_serial_ids_ || hides_ids_);
  }

  void open(const xml::StartTag& tag) override { path_.push_back(enter(tag)); }

  void hear(std::string_view text) override {
    const Element element = path_.back();
    if (element != Element::kDefault && element != Element::kData && element != Element::kCaption) {
      return;
    }
    if (value_.size() + text.size() > kLongestValue) {
      reject_long_value(input_, value_line_, "a value");
    }
    value_ += text;
  }

  void close() override {
    const Element element = path_.back();
    path_.pop_back();
    if (element == Element::kNode) {
      graph_.add_vertex(item_.id, item_.line_number);
    } else if (element == Element::kEdge) {
      graph_.add_edge(item_.source, item_.target, item_.is_directed, item_.line_number);
    } else if (element == Element::kDefault) {
      set_default(keys_[key_]);
    } else if (element == Element::kData || element == Element::kCaption) {
      set_value(element == Element::kData ? keys_[key_].name : "label");
    }
  }

 private:
  using Owner = AttributedGraph::Owner;

  enum class Element : std::uint8_t {
    kDocument,  ///< What holds the root.
    kRoot,
    kKey,
    kDefault,
    kGraph,
    kNode,
    kEdge,
    kData,
    kDrawing,  ///< Markup inside `data`, such as yEd's shapes.
    kCaption,  ///< The text that yEd draws on a node or an edge.
    kOther,
    kSkipped,  ///< With all that it holds.
  };

  struct Key {
    std::string name;
    bool is_for_nodes;
    bool is_for_edges;
    bool is_flag;
  };

  /// The node or edge that is open.
  struct Item {
    Owner owner = Owner::kVertex;
    std::string id;
    std::string source;
    std::string target;
    bool is_directed = false;
    std::uint64_t line_number = 0;
  };

  Element enter(const xml::StartTag& tag) {
    switch (path_.back()) {
      case Element::kDocument:
        if (tag.name != "graphml") reject_foreign_xml(input_, tag.name);
        return Element::kRoot;
      case Element::kRoot:
        if (tag.name == "key") return enter_key(tag);
        return tag.name == "graph" ? enter_graph(tag) : enter_other(tag);
      case Element::kKey:
        return tag.name == "default" ? start_value(tag, Element::kDefault) : enter_other(tag);
      case Element::kGraph:
        if (tag.name == "key") return enter_key(tag);  // Some scripts declare them this late.
        if (tag.name == "node") return enter_node(tag);
        return tag.name == "edge" ? enter_edge(tag) : enter_other(tag);
      case Element::kNode:
      case Element::kEdge:
        return tag.name == "data" ? enter_data(tag) : enter_other(tag);
      case Element::kOther:
        return enter_other(tag);
      case Element::kData:
      case Element::kDrawing:
        return enter_drawing(tag);
      default:
        return Element::kSkipped;
    }
  }

  Element enter_key(const xml::StartTag& tag) {
    const std::string_view id = tag["id"];
    const std::string_view name = tag["attr.name"];
    const std::string_view domain = tag["for"];
    const bool is_for_all = domain.empty() || domain == "all";
    const Key key{.name = std::string(name.empty() ? id : name),
                  .is_for_nodes = is_for_all || domain == "node",
                  .is_for_edges = is_for_all || domain == "edge",
                  .is_flag = tag["attr.type"] == "boolean"};
    key_ = key_ids_.add(id, graph::NameTable::hash_of(id));
    if (key_ == keys_.size()) keys_.push_back(key);
    // Cytoscape takes the name for the id, so nodes and edges may each declare the same one.
    if (keys_[key_].name != key.name) {
      input_.fail(tag.line_number, fmt::format("a second key has the id {}", quote(id)));
    }
    keys_[key_] = key;
    // Cytoscape and Gephi show their users the labels, and not the ids.
    hides_ids_ |= key.is_for_nodes && (name == "SUID" || id == "label");
    return Element::kKey;
  }

  Element enter_graph(const xml::StartTag& tag) {
    if (++graph_count_ != options_.instance.value_or(1)) return Element::kSkipped;
    is_directed_ = tag["edgedefault"] == "directed";
    return Element::kGraph;
  }

  /// Passes over an element that is not read, unless a part of the graph would be lost with it.
  [[nodiscard]] Element enter_other(const xml::StartTag& tag) const {
    static constexpr auto kRefusals = std::to_array<std::pair<std::string_view, std::string_view>>({
        {"graph", "nested graphs are not read; ungroup the nodes, and save again"},
        {"hyperedge", "hyperedges are not read; replace each by edges"},
        {"locator", "a locator is not followed; save the graph in one file"},
        {"node", "the node is not directly in a graph"},
        {"edge", "the edge is not directly in a graph"},
    });
    for (const auto& [name, cause] : kRefusals) {
      if (tag.name == name) input_.fail(tag.line_number, cause);
    }
    return tag.name == "data" ? Element::kSkipped : Element::kOther;
  }

  Element enter_node(const xml::StartTag& tag) {
    item_.owner = Owner::kVertex;
    item_.line_number = tag.line_number;
    item_.id = tag["id"];
    has_serial_ids_ &= is_serial(item_.id);
    set_inline_values(tag);
    return Element::kNode;
  }

  Element enter_edge(const xml::StartTag& tag) {
    const std::string_view directed = tag["directed"];
    item_.owner = Owner::kEdge;
    item_.line_number = tag.line_number;
    item_.source = tag["source"];
    item_.target = tag["target"];
    item_.is_directed = directed.empty() ? is_directed_ : directed == "true" || directed == "1";
    set_inline_values(tag);
    return Element::kEdge;
  }

  /// Scripts write `<edge weight="5">`, though the format asks for a key and data.
  void set_inline_values(const xml::StartTag& tag) {
    static constexpr auto kOwn = std::to_array<std::string_view>(
        {"id", "source", "target", "directed", "sourceport", "targetport"});
    for (const char* const* pair = tag.attributes; *pair != nullptr; pair += 2) {
      const std::string_view name = pair[0];
      if (std::ranges::find(kOwn, name) != kOwn.end() || name.starts_with("xmlns")) continue;
      graph_.set(item_.owner, xml::local_name(name), pair[1], tag.line_number);
    }
  }

  Element enter_data(const xml::StartTag& tag) {
    const std::optional<Vertex> key = key_ids_.find(tag["key"]);
    if (!key) {
      input_.fail(tag.line_number,
                  fmt::format("no key before this line has the id {}", quote(tag["key"])));
    }
    key_ = *key;
    return start_value(tag, Element::kData);
  }

  Element enter_drawing(const xml::StartTag& tag) {
    if (tag.name == "NodeLabel" || tag.name == "EdgeLabel") {
      return start_value(tag, Element::kCaption);
    }
    if (tag.name == "Geometry") {
      for (const char* axis : {"x", "y"}) graph_.set(item_.owner, axis, tag[axis], tag.line_number);
    }
    return Element::kDrawing;
  }

  Element start_value(const xml::StartTag& tag, Element element) {
    value_.clear();
    value_line_ = tag.line_number;
    return element;
  }

  /// A flag that is written as a digit is still no weight.
  [[nodiscard]] std::string_view value_under(const Key& key) const {
    if (key.is_flag && (value_ == "0" || value_ == "1")) return value_ == "1" ? "true" : "false";
    return value_;
  }

  void set_value(std::string_view name) {
    graph_.set(item_.owner, name, value_under(keys_[key_]), value_line_);
    value_.clear();
  }

  void set_default(const Key& key) {
    const std::string_view value = value_under(key);
    if (key.is_for_nodes) graph_.set_default(Owner::kVertex, key.name, value, value_line_);
    if (key.is_for_edges) graph_.set_default(Owner::kEdge, key.name, value, value_line_);
  }

  const InputText& input_;
  const ReadOptions& options_;
  AttributedGraph graph_;
  std::vector<Element> path_ = {Element::kDocument};  ///< The elements that are open.
  graph::NameTable key_ids_;
  std::vector<Key> keys_;
  Item item_;
  Vertex key_ = 0;  ///< That of the `key` or `data` element that is open.
  std::string value_;
  std::uint64_t value_line_ = 0;
  std::uint64_t graph_count_ = 0;
  bool is_directed_ = false;
  bool has_serial_ids_ = true;
  bool hides_ids_ = false;
};

}  // namespace

GraphListing read(const kernels::Team& /*team*/, const InputText& input,
                  const ReadOptions& options) {
  return GraphmlReader(input, options).read();
}

}  // namespace orbweave::io::graphml
