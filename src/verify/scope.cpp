#include "verify/scope.hpp"

#include <algorithm>
#include <cstddef>

namespace orbweave::verify {

Scope::Scope(const Graph& graph, std::optional<std::span<const Vertex>> required,
             Components components) {
  if (components == Components::kOne) return;
  std::vector<bool> is_required(graph.vertex_count(), !required);
  for (const Vertex v : required.value_or(std::span<const Vertex>())) is_required[v] = true;

  part_.assign(graph.vertex_count(), kNoVertex);
  std::vector<bool> in_question(graph.vertex_count());  // By lowest vertex.
  Vertex largest = kNoVertex;
  std::size_t largest_size = 0;
  std::vector<Vertex> members;
  for (Vertex lowest = 0; lowest < graph.vertex_count(); ++lowest) {
    if (part_[lowest] != kNoVertex) continue;
    part_[lowest] = lowest;
    members = {lowest};
    for (std::size_t next = 0; next < members.size(); ++next) {
      for (const Vertex v : graph.neighbours(members[next])) {
        if (part_[v] != kNoVertex) continue;
        part_[v] = lowest;
        members.push_back(v);
      }
    }
    in_question[lowest] = std::ranges::any_of(members, [&](Vertex v) { return is_required[v]; });
    if (in_question[lowest] && members.size() > largest_size) {
      largest = lowest;
      largest_size = members.size();
    }
  }

  for (Vertex& part : part_) {
    const bool counts = components == Components::kEach ? in_question[part] : part == largest;
    if (!counts) part = kNoVertex;
  }
}

}  // namespace orbweave::verify
