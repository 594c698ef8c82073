#include "domination/search/offline_connectivity.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>
#include <vector>

#include "kernels/graph_view.hpp"
#include "kernels/undoable_sets.hpp"

namespace orbweave::domination {
namespace {

class OfflineConnectivity {
 public:
  OfflineConnectivity(const Csr& rows, Vertex vertex_count, runtime::Monitor& monitor,
                      kernels::FunctionRef<bool(Vertex)> may_drop)
      : rows_(rows),
        monitor_(monitor),
        may_drop_(may_drop),
        states_(vertex_count, kPresent),
        components_(vertex_count),
        left_(vertex_count) {}

  void run() && {
    std::fill_n(states_.begin(), rows_.vertex_count(), kAbsent);
    decide(0, rows_.vertex_count());
  }

 private:
  using Range = std::pair<Vertex, Vertex>;
  enum State : std::uint8_t { kAbsent, kPresent, kDropped };  // Present in `components_`, that is.

  // All candidates but these are present or dropped. The depth is the logarithm of their number.
  // NOLINTNEXTLINE(misc-no-recursion)
  void decide(Vertex begin, Vertex end) {
    if (left_ - (end - begin) == components_.union_count() + 1 &&
        all_hang_on_the_rest(begin, end)) {
      for (Vertex candidate = begin; candidate < end; ++candidate) {
        if (!may_drop_(candidate)) continue;
        states_[candidate] = kDropped;
        --left_;
      }
      return;
    }
    constexpr Vertex kLeastPolled = 4096;
    if (end - begin == 1 || (end - begin >= kLeastPolled && monitor_.poll())) return;
    const Vertex middle = begin + (end - begin) / 2;
    for (const auto& [decided, other] : {std::pair(Range{begin, middle}, Range{middle, end}),
                                         std::pair(Range{middle, end}, Range{begin, middle})}) {
      const std::size_t unions = components_.union_count();
      for (Vertex candidate = other.first; candidate < other.second; ++candidate) insert(candidate);
      decide(decided.first, decided.second);
      components_.undo_to(unions);
      std::replace(states_.begin() + other.first, states_.begin() + other.second, kPresent,
                   kAbsent);
    }
  }

  // If the rest is connected too, then any of them may go.
  [[nodiscard]] bool all_hang_on_the_rest(Vertex begin, Vertex end) const {
    const auto is_present = [&](Vertex v) { return states_[v] == kPresent; };
    for (Vertex candidate = begin; candidate < end; ++candidate) {
      if (std::ranges::none_of(rows_.neighbours(candidate), is_present)) return false;
    }
    return true;
  }

  void insert(Vertex candidate) {
    if (states_[candidate] == kDropped) return;
    states_[candidate] = kPresent;
    for (const Vertex other : rows_.neighbours(candidate)) {
      if (states_[other] == kPresent) components_.unite(other, candidate);
    }
  }

  GraphView rows_;
  runtime::Monitor& monitor_;
  kernels::FunctionRef<bool(Vertex)> may_drop_;
  std::vector<State> states_;
  kernels::UndoableSets components_;
  std::size_t left_;  // How many vertices are not dropped.
};

}  // namespace

void drop_while_connected(const Csr& rows, Vertex vertex_count, runtime::Monitor& monitor,
                          kernels::FunctionRef<bool(Vertex)> may_drop) {
  OfflineConnectivity(rows, vertex_count, monitor, may_drop).run();
}

}  // namespace orbweave::domination
