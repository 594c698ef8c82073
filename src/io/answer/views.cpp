#include "io/answer/views.hpp"

#include <algorithm>
#include <array>
#include <cstddef>
#include <iterator>
#include "io/text/wording.hpp"

namespace orbweave::io {
namespace {

struct RoleWords {
  std::string_view name;
  std::string_view phrase;
  std::string_view if_passed_over = {};
};

/// In the order of VertexRole.
constexpr auto kRoleWords = std::to_array<RoleWords>({
    {"root", "root"},
    {"terminal", "terminal"},
    {"prize", "vertex with a prize", "prize left out"},
    {"positive", "vertex of positive weight", "positive weight left out"},
    {"group", "member of a group", "member left out"},
    {"centre", "centre of the tree"},
    {"target", "target"},
    {"inner", "inner vertex"},
    {"start", "start of a walk"},
    {"steiner", "Steiner vertex"},
    {"connector", "vertex of weight 0 or less"},
    {"leaf", "leaf"},
    {"visited", "visited vertex"},
    {"member", "member of the answer"},
});

}  // namespace

std::vector<Edge> listed_edges(const Graph& graph, const Answer& answer) {
  if (answer.shape != AnswerShape::kWalks) return answer.result.edges;
  std::vector<Edge> steps;
  for (const std::vector<Vertex>& walk : answer.result.walks) {
    for (std::size_t index = 1; index < walk.size(); ++index) {
      const Vertex from = walk[index - 1];
      const Vertex to = walk[index];
      steps.push_back({from, to, graph.edge_weight(from, to).value_or(0)});
    }
  }
  return steps;
}

bool pays_for_edges(const Graph& graph, const Answer& answer) {
  if (answer.shape == AnswerShape::kWalks) return !graph.has_vertex_weights();
  return answer.shape != AnswerShape::kVertexSet && answer.problem != "max-leaf";
}

std::vector<Vertex> lone_vertices(const Graph& graph, const Result& result) {
  std::vector<bool> has_edge(graph.vertex_count());
  for (const Edge& edge : result.edges) has_edge[edge.u] = has_edge[edge.v] = true;
  std::vector<Vertex> lone;
  std::ranges::copy_if(result.vertices, std::back_inserter(lone),
                       [&](Vertex v) { return !has_edge[v]; });
  return lone;
}

Weight listed_weight(const Instance& instance, const Answer& answer, Vertex v) {
  if (!instance.signed_weights.empty()) return instance.signed_weights[v];
  const Graph& graph = instance.graph;
  return graph.has_vertex_weights() || pays_for_edges(graph, answer) ? graph.vertex_weight(v) : 1;
}

std::size_t left_out_count(const Answer& answer) {
  const std::vector<Vertex>& listed = answer.result.left_out;
  return listed.empty() ? answer.stated_left_out.value_or(0) : listed.size();
}

std::string count_required(std::size_t count) {
  return count_of(count, "required vertex", "required vertices");
}

std::vector<Edge> drawn_edges(const Graph& graph, const Answer& answer) {
  if (answer.shape != AnswerShape::kVertexSet) return answer.result.edges;
  std::vector<bool> chosen(graph.vertex_count());
  for (const Vertex v : answer.result.vertices) chosen[v] = true;
  std::vector<Edge> induced;
  for (const Vertex u : answer.result.vertices) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v && chosen[v]) induced.push_back({u, v, 0});
    }
  }
  return induced;
}

std::vector<Edge> network_edges(const Graph& graph, const Answer& answer) {
  return answer.shape == AnswerShape::kWalks ? listed_edges(graph, answer)
                                             : drawn_edges(graph, answer);
}

bool has_coordinates(const Instance& instance) {
  return instance.coordinates.size() == instance.graph.vertex_count();
}

std::string_view role_name(VertexRole role) {
  return kRoleWords.at(static_cast<std::size_t>(role)).name;
}

std::string_view role_phrase(VertexRole role) {
  return kRoleWords.at(static_cast<std::size_t>(role)).phrase;
}

std::vector<VertexRole> roles_in(const Instance& instance, const Answer& answer) {
  const Result& result = answer.result;
  std::vector<VertexRole> roles(instance.graph.vertex_count(), VertexRole::kMember);
  const auto cast = [&roles](const std::vector<Vertex>& vertices, VertexRole role) {
    for (const Vertex v : vertices) roles.at(v) = role;
  };
  const auto cast_positive = [&roles](const std::vector<Weight>& values, VertexRole role) {
    for (std::size_t v = 0; v < values.size(); ++v) {
      if (values[v] > 0) roles.at(v) = role;
    }
  };
  switch (answer.shape) {
    case AnswerShape::kForest:
      if (!instance.terminals.empty() || !instance.prizes.empty() ||
          !instance.groups.members.empty()) {
        cast(result.vertices, VertexRole::kSteiner);
        cast_positive(instance.prizes, VertexRole::kPrize);
        for (const std::vector<Vertex>& group : instance.groups.members)
          cast(group, VertexRole::kGroup);
        cast(instance.terminals, VertexRole::kTerminal);
      } else if (!answer.parameters.root) {
        cast(result.centre, VertexRole::kCentre);
      }
      if (const auto root = answer.parameters.root ? answer.parameters.root : instance.root)
        cast({*root}, VertexRole::kRoot);
      break;
    case AnswerShape::kVertexSet:
      if (!instance.signed_weights.empty()) cast(result.vertices, VertexRole::kConnector);
      cast_positive(instance.signed_weights, VertexRole::kPositive);
      if (answer.parameters.targets) cast(*answer.parameters.targets, VertexRole::kTarget);
      break;
    case AnswerShape::kSpanningTree:
      cast(result.vertices, VertexRole::kLeaf);
      cast(result.inner_vertices, VertexRole::kInner);
      break;
    case AnswerShape::kWalks:
      cast(result.vertices, VertexRole::kVisited);
      for (const std::vector<Vertex>& walk : result.walks) {
        if (!walk.empty()) roles[walk.front()] = VertexRole::kStart;
      }
      break;
  }
  return roles;
}

std::string_view phrase_if_passed_over(VertexRole role) {
  return kRoleWords.at(static_cast<std::size_t>(role)).if_passed_over;
}

GroupNames::GroupNames(const VertexGroups& groups) {
  for (Vertex group = 0; group < groups.members.size(); ++group) {
    const std::string name = groups.name(group);
    for (const Vertex v : groups.members[group]) {
      std::string& names = names_[v];
      names.append(names.empty() ? "" : ", ").append(name);
    }
  }
}

std::string_view GroupNames::of(Vertex v) const {
  const auto found = names_.find(v);
  return found == names_.end() ? std::string_view() : found->second;
}

}  // namespace orbweave::io
