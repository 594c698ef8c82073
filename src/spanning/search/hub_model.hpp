// A spanning tree that pays for its inner vertices, as a Steiner tree. Each vertex has a hub, which
// has its weight, and a client, which is a terminal. Hubs are joined as the vertices are. A client
// is joined to its own hub and to its neighbours', at a surcharge of its vertex's weight. So a
// client with two edges pays for being inner, and every tree costs the sum of the weights more.
//
// The Steiner search then adds hubs by vertex insertion, drops them by key-vertex removal, and
// swaps them where that reconnects through another. Its reductions and its dual ascent apply as
// they are.
#pragma once

#include <vector>

#include "graph/build.hpp"
#include "steiner/view.hpp"

namespace orbweave::spanning {

class HubModel {
 public:
  /// Whether it is small enough to reduce as a whole, and its sums of integers stay exact.
  [[nodiscard]] static bool fits(const Csr& rows, const runtime::Tuning& tuning);
  /// `rows` has the vertices' weights.
  HubModel(const Csr& rows, const runtime::Context& context);

  [[nodiscard]] steiner::SteinerView graph() const;
  [[nodiscard]] Weight surcharge() const noexcept { return surcharge_; }

  /// The hubs rise, are connected and dominate.
  [[nodiscard]] search::Solution solution_of(std::vector<Vertex> hubs,
                                             runtime::WorkBudget& budget) const;
  /// Such hubs, whose best tree costs at most what the solution does, less the surcharge.
  [[nodiscard]] std::vector<Vertex> hubs_of(const search::Solution& solution,
                                            runtime::WorkBudget& budget) const;

 private:
  graph::OwnedCsr rows_;
  std::vector<Vertex> clients_;
  std::vector<std::uint8_t> is_client_;
  Weight surcharge_ = 0;
};

}  // namespace orbweave::spanning
