// What the vertices cost, and the weights that the algorithms get. Uniform weights reach them as
// ones, since a count is exact, and a small set is the useful answer even where all cost nothing.
#pragma once

#include <optional>
#include <span>

#include "kernels/buffer.hpp"
#include "kernels/graph_view.hpp"
#include "kernels/team.hpp"
#include "runtime/tolerance.hpp"

namespace orbweave::domination {

class Prices {
 public:
  /// The graph must have a vertex. It and the team must outlive this.
  Prices(const GraphView& graph, const kernels::Team& team);

  [[nodiscard]] bool uniform() const noexcept { return each_.has_value(); }
  /// For costs under `weights()`.
  [[nodiscard]] runtime::Tolerance tolerance() const noexcept {
    return {integral_, weights_.size()};
  }
  /// What 1 under `weights()` costs.
  [[nodiscard]] Weight unit() const noexcept { return each_.value_or(1); }
  [[nodiscard]] std::span<const Weight> weights() const noexcept { return weights_; }

  /// Under `weights()`.
  [[nodiscard]] Weight weight_of(std::span<const Vertex> vertices) const;

 private:
  const kernels::Team& team_;
  std::span<const Weight> weights_;
  std::optional<Weight> each_;
  bool integral_;
  kernels::Buffer<Weight> ones_;
};

}  // namespace orbweave::domination
