// The answer as a GraphML graph. A walk's steps are directed edges, in order.
#include "io/answer/formats.hpp"
#include "io/answer/in_blocks.hpp"
#include "io/answer/result_lists.hpp"
#include "io/answer/views.hpp"
#include "io/text/escape.hpp"

namespace orbweave::io {
namespace {

/// An attribute. Vertices and edges both have one named "weight", so the id can differ from that.
struct GraphmlKey {
  std::string_view id;
  std::string_view owner;
  std::string_view type;
  std::string_view name = id;

  void declare(Output& out) const {
    out.print("<key id=\"{}\" for=\"{}\" attr.name=\"{}\" attr.type=\"{}\"/>\n", id, owner, name,
              type);
  }
  void write(Output& out, const auto& value) const {
    out.put("<data key=\"", id, "\">", value, "</data>");
  }
};

namespace graphml_key {
constexpr GraphmlKey kProblem = {"problem", "graph", "string"};
constexpr GraphmlKey kStatus = {"status", "graph", "string"};
constexpr GraphmlKey kLeftOut = {"left_out", "graph", "long"};
constexpr GraphmlKey kCost = {"cost", "graph", "double"};
constexpr GraphmlKey kLowerBound = {"lower_bound", "graph", "double"};
constexpr GraphmlKey kLabel = {"label", "node", "string"};
constexpr GraphmlKey kVertexWeight = {"node_weight", "node", "double", "weight"};
constexpr GraphmlKey kRole = {"role", "node", "string"};
constexpr GraphmlKey kPrize = {"prize", "node", "double"};
constexpr GraphmlKey kGroups = {"groups", "node", "string"};
constexpr GraphmlKey kX = {"x", "node", "double"};
constexpr GraphmlKey kY = {"y", "node", "double"};
constexpr GraphmlKey kEdgeWeight = {"weight", "edge", "double"};
constexpr GraphmlKey kStep = {"step", "edge", "long"};
}  // namespace graphml_key

}  // namespace

void write_graphml(Output& out, const Instance& instance, const Answer& answer,
                   const kernels::Team& team) {
  namespace key = graphml_key;
  const Graph& graph = instance.graph;
  const bool is_placed = has_coordinates(instance);
  const bool is_walk = answer.shape == AnswerShape::kWalks;
  // An edge that is not paid for gets no weight rather than 0, for which Gephi can drop it.
  const bool has_weights = pays_for_edges(graph, answer);
  const bool has_prizes = !instance.prizes.empty();
  const GroupNames groups(instance.groups);
  const auto for_each_amount = [&](const auto& use) {
    for (const auto& [name, member] : kResultAmounts) {
      // The id "weight" is the edges'.
      const std::string amount_id = fmt::format("total_{}", name);
      if (answer.result.*member)
        use(GraphmlKey{amount_id, "graph", "double", name}, *(answer.result.*member));
    }
  };
  const auto id = [&](Vertex v) {
    return xml_attribute(distinct_name(instance.labels.name(v), v));
  };

  out.write(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
      "<graphml xmlns=\"http://graphml.graphdrawing.org/xmlns\">\n");
  for (const GraphmlKey& always : {key::kProblem, key::kStatus, key::kLeftOut, key::kCost,
                                   key::kLowerBound, key::kLabel, key::kVertexWeight, key::kRole}) {
    always.declare(out);
  }
  for_each_amount([&](const GraphmlKey& amount, Weight /*value*/) { amount.declare(out); });
  if (has_prizes) key::kPrize.declare(out);
  if (!groups.empty()) key::kGroups.declare(out);
  if (is_placed) {
    key::kX.declare(out);
    key::kY.declare(out);
  }
  if (has_weights) key::kEdgeWeight.declare(out);
  if (is_walk) key::kStep.declare(out);

  out.print("<graph edgedefault=\"{}\">\n", is_walk ? "directed" : "undirected");
  key::kProblem.write(out, xml_text(answer.problem));
  key::kStatus.write(out, to_string(answer.result.status));
  key::kLeftOut.write(out, left_out_count(answer));
  key::kCost.write(out, answer.result.cost);
  key::kLowerBound.write(out, answer.result.lower_bound);
  for_each_amount([&](const GraphmlKey& amount, Weight value) { amount.write(out, value); });
  out.put('\n');

  const std::vector<VertexRole> roles = roles_in(instance, answer);
  write_in_blocks(out, team, answer.result.vertices, [&](Output& block, Vertex v) {
    block.put("<node id=", id(v), '>');
    key::kLabel.write(block, xml_text(instance.labels.name(v)));
    key::kVertexWeight.write(block, listed_weight(instance, answer, v));
    key::kRole.write(block, role_name(roles[v]));
    if (has_prizes) key::kPrize.write(block, instance.prizes[v]);
    if (!groups.empty()) key::kGroups.write(block, xml_text(groups.of(v)));
    if (is_placed) {
      key::kX.write(block, instance.coordinates[v].x);
      key::kY.write(block, instance.coordinates[v].y);
    }
    block.write("</node>\n");
  });
  const std::vector<Edge> edges = network_edges(graph, answer);
  write_in_blocks(out, team, edges, [&](Output& block, const Edge& edge) {
    block.put("<edge source=", id(edge.u), " target=", id(edge.v), '>');
    if (has_weights) key::kEdgeWeight.write(block, edge.weight);
    if (is_walk) key::kStep.write(block, &edge - edges.data() + 1);
    block.write("</edge>\n");
  });
  out.write("</graph>\n</graphml>\n");
}

}  // namespace orbweave::io
