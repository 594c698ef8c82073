// The caller's graph with each vertex's weight and prize set against each other. An answer pays the
// smaller of the two whether it holds the vertex or not, so only their difference is left.
#pragma once

#include <span>
#include <vector>

#include "kernels/buffer.hpp"
#include "kernels/team.hpp"
#include "prize/view.hpp"

namespace orbweave::prize {

class NettedGraph {
 public:
  /// It shares the edges of `rows`. The required vertices are distinct. Each prize is multiplied by
  /// `prize_factor` first.
  NettedGraph(const kernels::Team& team, const Csr& rows, std::span<const Weight> prizes,
              std::span<const Vertex> required, double prize_factor = 1);

  [[nodiscard]] PrizeView view() const {
    return {{rows_.offsets, rows_.heads, rows_.edge_weights, weights_}, prizes_, terminals_};
  }
  /// What every answer pays besides its cost in the view.
  [[nodiscard]] Weight fixed_cost() const noexcept { return fixed_cost_; }

 private:
  Csr rows_;
  kernels::PageVector<Weight> weights_;
  kernels::PageVector<Weight> prizes_;
  std::vector<Vertex> terminals_;
  Weight fixed_cost_;
};

}  // namespace orbweave::prize
