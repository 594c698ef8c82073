#include "bound/dual_ascent.hpp"

#include <cmath>
#include <utility>

#include "kernels/prefetch.hpp"
#include "runtime/assert.hpp"

namespace orbweave::bound {

DualAscent::Scale::Scale(Weight ceiling) : ceiling_(ceiling) {
  const int exponent = 58 - std::ilogb(ceiling);
  factors_ = {std::ldexp(1.0, exponent / 2), std::ldexp(1.0, exponent - exponent / 2)};
}

Weight DualAscent::Scale::to_weight(Units units) const noexcept {
  units = std::min(units, ceiling());
  auto rounded = static_cast<Weight>(units);
  if (static_cast<Units>(rounded) > units) rounded = std::nextafter(rounded, 0.0);
  return rounded / factors_[0] / factors_[1];
}

DualAscent::DualAscent(Arcs arcs, Vertex root, std::span<const Vertex> terminals, Weight ceiling)
    : arcs_(arcs),
      root_(root),
      scale_(ceiling),
      reduced_(arcs.tails.size() + arcs.more_tails.size()),
      labels_(arcs.offsets.size() - 1) {
  wake(terminals);
}

void DualAscent::wake(std::span<const Vertex> terminals) {
  active_.clear();
  for (Label& label : labels_) label.owner = kNoVertex;
  labels_[root_].owner = root_;
  for (const Vertex terminal : terminals) {
    labels_[terminal].owner = terminal;
    if (terminal != root_) active_.push(0, terminal);
  }
}

bool DualAscent::ascend(Steps steps, WorkBudget& budget) {
  const Steps start = budget.spent();
  while (!active_.empty() && bound_ < scale_.ceiling()) {
    if (budget.spent() - start >= steps || budget.stopped()) return false;
    const Vertex terminal = active_.pop().item;
    const auto [price, met] = grow(terminal, budget);
    ORBWEAVE_ASSERT(price >= 0, "a price only rises");
    bound_ += price;
    if (met != kNoVertex) {
      const Vertex owner = active_owner(met);
      for (Vertex v = met; v != kNoVertex; v = labels_[v].next) labels_[v].owner = owner;
    }
    const std::size_t size = charge(price);
    if (met == kNoVertex)
      active_.push(static_cast<double>(size) + budget.random().fraction(), terminal);
  }
  ORBWEAVE_HEAVY_ASSERT(std::ranges::none_of(reduced_, [](Units cost) { return cost < 0; }),
                        "the prices charge no arc more than it costs");
  budget.count(runtime::Counter::kDualAscents);
  return true;
}

Vertex DualAscent::active_owner(Vertex v) {
  while (labels_[v].owner != v) v = labels_[v].owner = labels_[labels_[v].owner].owner;
  return v;
}

DualAscent::Growth DualAscent::grow(Vertex terminal, WorkBudget& budget) {
  constexpr std::size_t kGrowthDivisor = 4;
  Growth nearest{.price = scale_.ceiling(), .met = kNoVertex};
  labels_[terminal].distance = 0;
  labels_[terminal].next = kNoVertex;
  touched_.push_back(terminal);
  level_.assign(1, terminal);
  heap_.clear();

  Units price = 0;
  std::size_t volume = 0;
  std::size_t most_volume = 0;
  while (price < nearest.price) {
    while (!level_.empty() && price < nearest.price) {
      const Vertex v = level_.back();
      level_.pop_back();
      inside_.push_back(v);
      volume += arcs_.offsets[v + 1] - arcs_.offsets[v];
      scan(v, terminal, nearest);
    }
    if (price == 0) most_volume = volume + volume / kGrowthDivisor;
    while (!heap_.empty() && heap_.top().key != labels_[heap_.top().item].distance) heap_.pop();
    if (heap_.empty() || heap_.top().key >= nearest.price) break;
    price = heap_.top().key;
    if (volume >= most_volume) nearest = {.price = price, .met = kNoVertex};
    level_.push_back(heap_.pop().item);
  }
  budget.spend(2 * volume + 4 * inside_.size());
  return nearest;
}

void DualAscent::scan(Vertex head, Vertex terminal, Growth& nearest) {
  const Units behind = labels_[head].distance;
  ArcIndex arc = arcs_.offsets[head];
  for (const Vertex tail : arcs_.row(head)) {
    const Units distance = behind + reduced_[arc++];
    if (distance >= nearest.price) continue;
    Label& label = labels_[tail];
    if (distance >= label.distance) continue;
    if (label.distance == kFar) touched_.push_back(tail);
    label.distance = distance;
    label.next = head;
    if (label.owner != kNoVertex && active_owner(tail) != terminal) {
      nearest = {.price = distance, .met = tail};
    } else if (distance == behind) {
      level_.push_back(tail);
    } else {
      kernels::prefetch(&arcs_.offsets[tail]);
      heap_.push(distance, tail);
    }
  }
}

// An arc enters the growing set from the time that its head is inside until its tail is. Returns
// how many arcs enter it now, and clears the distances.
std::size_t DualAscent::charge(Units price) {
  std::size_t entering = 0;
  for (const Vertex head : inside_) {
    const Units since = labels_[head].distance;
    if (price == 0) break;
    ArcIndex arc = arcs_.offsets[head];
    for (const Vertex tail : arcs_.row(head)) {
      const Units until = labels_[tail].distance;
      reduced_[arc++] -= std::max<Units>(0, std::min(until, price) - since);
      entering += std::size_t{until >= price};
    }
  }
  for (const Vertex v : touched_) labels_[v].distance = kFar;
  touched_.clear();
  inside_.clear();
  return entering;
}

}  // namespace orbweave::bound
