// Finds a cheap path by which a terminal reaches the root within a deadline, by way of the
// scaffold. A vertex's floor is its fewest hops from the root.
//
// It is Dijkstra's search from the terminal, narrowed to a beam: it settles only a fixed number of
// vertices on each floor, so its work is in proportion to the length of the path, and not to the
// area around it. It goes only where the root can still be reached in time, and the floor below the
// lowest one so far always has room, so it never fails. Of a hub it reads only the few cheapest
// edges.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "kernels/min_heap.hpp"
#include "shallow/construct/scaffold.hpp"

namespace orbweave::shallow {

/// The scratch memory of one thread. It only reads the scaffold.
class ShortcutSearch {
 public:
  ShortcutSearch(const GraphView& graph, const Scaffold& scaffold)
      : graph_(graph), scaffold_(scaffold) {}

  /// The path for `Scaffold::add_shortcut`. The deadline is at least the terminal's floor, and
  /// below its depth.
  [[nodiscard]] std::vector<Vertex> find(Vertex terminal, Hops deadline);

 private:
  struct Label {
    Vertex vertex;
    Hops hops;
    std::uint32_t previous;
  };

  struct Exit {
    Vertex head;
    Weight weight;
  };

  [[nodiscard]] bool settle(Vertex v);
  void scan(std::uint32_t label, Weight cost);
  void relax(const Label& label, Weight cost);
  [[nodiscard]] const std::vector<Exit>& exits_of(Vertex hub);

  GraphView graph_;
  const Scaffold& scaffold_;
  Hops deadline_ = 0;
  Hops first_floor_ = 0;
  double delay_per_floor_ = 0;
  Label best_{};
  Weight best_cost_ = 0;
  std::vector<Label> labels_;
  kernels::MinHeap<Weight> heap_;
  std::vector<std::vector<Vertex>> settled_;  // By floor, from the highest that it may reach.
  std::size_t floors_in_use_ = 0;
  std::map<Vertex, std::vector<Exit>> exits_;  // Of the hubs that it has met.
};

}  // namespace orbweave::shallow
