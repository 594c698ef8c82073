#include "kernels/depth_first.hpp"

#include "kernels/rows.hpp"

namespace orbweave::kernels {

DepthFirstTree depth_first_tree(const Csr& graph, Vertex root, OnWork on_work) {
  struct Visit {
    const Vertex* next;  // What is left of its row.
    Vertex left;
    Vertex position;
  };
  const std::size_t vertex_count = graph.offsets.size() - 1;
  DepthFirstTree tree;
  tree.order.reserve(vertex_count);
  tree.parents.reserve(vertex_count);
  std::vector<bool> reached(vertex_count);
  std::vector<Visit> path;
  const auto reach = [&](Vertex v, Vertex parent) {
    on_work(degree(graph, v));
    reached[v] = true;
    path.push_back({graph.heads.data() + graph.offsets[v], degree(graph, v),
                    static_cast<Vertex>(tree.order.size())});
    tree.order.push_back(v);
    tree.parents.push_back(parent);
  };
  for (reach(root, 0); !path.empty();) {
    Visit& visit = path.back();
    while (visit.left > 0 && reached[*visit.next]) ++visit.next, --visit.left;
    if (visit.left > 0) {
      reach(*visit.next, visit.position);
    } else {
      path.pop_back();
    }
  }
  return tree;
}

}  // namespace orbweave::kernels
