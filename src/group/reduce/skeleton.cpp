#include "group/reduce/skeleton.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "kernels/rows.hpp"
#include "steiner/construct/diagram.hpp"

namespace orbweave::group {
namespace {

// An edge between two cells, with the length of the path from member to member over it.
struct CellLink {
  std::uint64_t cells;
  Weight length;
  Vertex u;
  Vertex v;
};

}  // namespace

std::vector<Vertex> skeleton_of(const Instance& instance, runtime::Context& context) {
  const kernels::Team& team = context.team;
  const GraphView& graph = instance.graph();
  const steiner::SteinerView view = instance.view();
  const std::vector<Vertex> members = instance.members(team);
  const kernels::Voronoi diagram =
      steiner::grown_diagram({graph, members, context}, graph.csr(), members);
  std::vector<CellLink> links =
      kernels::collect_rows<CellLink>(team, graph.csr().offsets, [&](Vertex u, auto& out) {
        view.for_each_arc(u, [&](Vertex v, Weight edge) {
          const kernels::Label& from = diagram[u];
          const kernels::Label& to = diagram[v];
          if (from.site >= to.site) return;
          out.push_back({std::uint64_t{from.site} << 32 | to.site,
                         from.distance() + edge + to.distance(), u, v});
        });
      });
  kernels::sort(team, std::span(links), [](const CellLink& a, const CellLink& b) {
    return std::tie(a.cells, a.length) < std::tie(b.cells, b.length);
  });

  // A path ends where it meets another, since some task follows that one to its member.
  kernels::Flags is_kept = kernels::flags_of(team, graph.vertex_count(), members);
  kernels::for_indices(team, links.size(), [&](std::size_t index) {
    if (index > 0 && links[index - 1].cells == links[index].cells) return;
    for (const Vertex end : {links[index].u, links[index].v}) {
      for (Vertex v = end; kernels::load_relaxed(is_kept[v]) == 0; v = diagram[v].parent)
        kernels::store_relaxed(is_kept[v], 1);
    }
  });
  return kernels::flagged(team, is_kept);
}

}  // namespace orbweave::group
