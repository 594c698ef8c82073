#include "shallow/bound/layered_bound.hpp"

#include <algorithm>
#include <utility>

#include "kernels/groups.hpp"
#include "shallow/tree.hpp"

namespace orbweave::shallow {

bool LayeredBound::fits(const Problem& problem, const Csr& rows) {
  return static_cast<double>(rows.heads.size() + problem.vertex_count()) * (problem.height + 1.0) <=
         problem.context.tuning.levels.most_layered_arcs;
}

// The vertices are level by level, then the roots, and last the source. A terminal's copy on the
// last level is its sink, which its other copies reach for nothing.
LayeredBound::LayeredBound(const Problem& problem, const Csr& rows, std::span<const Root> roots)
    : first_root_((problem.height + 1) * problem.vertex_count()) {
  const Vertex count = problem.vertex_count();
  kernels::Groups ends;
  ends.assign(2 * roots.size(), count,
              [&](Vertex end) { return roots[end / 2].vertices.at(end % 2); });
  for (Vertex v = 0; v < count; ++v) {
    for (const Vertex end : ends[v]) entering_.add_arc(first_root_ + end / 2, 0);
    entering_.end_row();
  }
  for (Vertex copy = count; copy < first_root_; ++copy) {
    const Vertex v = copy % count;
    for (ArcIndex arc = rows.offsets[v]; arc < rows.offsets[v + 1]; ++arc) {
      entering_.add_arc(copy - v - count + rows.heads[arc],
                        rows.edge_weights[arc] + problem.prices[v]);
    }
    if (copy + count >= first_root_ && std::ranges::binary_search(problem.terminals, v)) {
      for (Vertex higher = v; higher < copy; higher += count) entering_.add_arc(higher, 0);
      sinks_.push_back(copy);
    }
    entering_.end_row();
  }
  for (const Root& root : roots) {
    choices_.push_back({cost_of(paid_seed_of(problem, root))});
    entering_.add_arc(first_root_ + static_cast<Vertex>(roots.size()), choices_.back().cost);
    entering_.end_row();
  }
  entering_.end_row();
}

void LayeredBound::start_ascent(Weight best) {
  if (!in_hand_) surcharge_ = best;
  const Vertex root = first_root_ + static_cast<Vertex>(in_hand_.value_or(choices_.size()));
  ascent_.emplace(kernels::kOneThread, bound::DualAscent::Arcs{entering_.offsets, entering_.heads},
                  root, sinks_, best + surcharge_, [&](Vertex head, ArcIndex arc) {
                    return entering_.edge_weights[arc] + (head >= first_root_ ? surcharge_ : 0);
                  });
}

void LayeredBound::take_in_ascent() {
  if (in_hand_) {
    Choice& choice = choices_[*in_hand_];
    choice.bound = std::max(choice.bound, choice.cost + ascent_->bound());
    return;
  }
  const std::span<const bound::DualAscent::Units> left =
      ascent_->reduced_costs().last(choices_.size());
  for (std::size_t index = 0; index < choices_.size(); ++index) {
    choices_[index].bound =
        ascent_->scale().to_weight(ascent_->bound_in_units() + left[index]) - surcharge_;
  }
}

Weight LayeredBound::raise(Weight best, runtime::WorkBudget& budget) {
  const auto least = [&] { return std::ranges::min_element(choices_, {}, &Choice::bound); };
  while (!budget.exhausted() && least()->bound < best) {
    if (!ascent_) {
      if (least()->has_own_ascent) break;
      start_ascent(best);
      budget.spend(entering_.heads.size());
    }
    const bool finished = ascent_->ascend(budget.left() + 1, budget);
    take_in_ascent();
    if (!finished) break;
    ascent_.reset();
    if (in_hand_) choices_[*in_hand_].has_own_ascent = true;
    in_hand_ = least() - choices_.begin();
  }
  return least()->bound;
}

}  // namespace orbweave::shallow
