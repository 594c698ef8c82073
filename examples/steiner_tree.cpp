// Connects three towns, through the cheaper of two exchanges.
#include <iostream>
#include <orbweave/orbweave.hpp>
#include <vector>

int main() try {
  const std::vector<orbweave::Edge> cables = {{0, 3, 1}, {1, 3, 1}, {2, 3, 1},
                                              {0, 4, 2}, {1, 4, 2}, {2, 4, 2}};
  const std::vector<orbweave::Weight> leases = {0, 0, 0, 9, 4};
  const std::vector<orbweave::Vertex> towns = {0, 1, 2};

  const auto graph = orbweave::Graph::from_edges(5, cables, leases);
  const orbweave::Result tree = orbweave::steiner_tree(graph, towns, {.threads = 2});

  std::cout << "cost " << tree.cost << ", lower bound " << tree.lower_bound << '\n';
  for (const orbweave::Edge& edge : tree.edges) std::cout << edge.u << " - " << edge.v << '\n';
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
