#include "steiner/construct/reservations.hpp"

#include <algorithm>

#include "kernels/parallel.hpp"
#include "kernels/shared_roots.hpp"

namespace orbweave::steiner {
namespace {

constexpr std::size_t kLeastPerPart = 32;
// One thread decides this many in the time that the two forks of a pass take.
constexpr std::size_t kMostDecidedInOrder = 256;

}  // namespace

Reservations::Reservations(const Problem& problem, SpiderSearch& search)
    : team_(problem.context.team),
      search_(search),
      slots_(kernels::tabulate<Slot>(
          team_, problem.terminals.size(),
          [](std::size_t tree) { return Slot{UINT64_MAX, static_cast<Tree>(tree)}; })),
      parts_(team_.size()) {}

void Reservations::contract(std::span<const DueSpider> order, std::size_t quota) {
  order_ = order;
  decide_all(/*takes_spiders=*/true);
  const std::size_t end = end_of_quota(quota);
  carry_out(end);
  if (end == order.size()) return;

  // The links beyond the quota were judged as if the spiders among them had been taken.
  order_ = order.subspan(end);
  decide_all(/*takes_spiders=*/false);
  carry_out(order_.size());
}

template <typename Visit>
void Reservations::for_trees(const Pending& pending, const Visit& visit) const {
  visit(pending.tree);
  if (!pending.is_wide) return visit(pending.via_tree);
  for (const Leg& leg : order_[pending.position].spider->legs) visit(leg.tree);
}

void Reservations::decide_all(bool takes_spiders) {
  part_count_ = std::clamp<std::size_t>(order_.size() / kLeastPerPart, 1, parts_.size());
  const std::span<Part> parts = std::span(parts_).first(part_count_);
  merges_.clear();
  merges_.resize(order_.size());

  --pass_;
  team_.for_each(parts.size(), [&](std::size_t part) {
    enlist(part, takes_spiders);
    reserve(parts[part]);
  });
  for (std::size_t before = SIZE_MAX;;) {
    std::size_t left = 0;
    for (const Part& part : parts) left += part.pending.size();
    if (left <= kMostDecidedInOrder || left > before - before / 8) break;
    before = left;
    team_.for_each(parts.size(), [&](std::size_t part) { decide_holders(parts[part]); });
    --pass_;
    team_.for_each(parts.size(), [&](std::size_t part) { reserve(parts[part]); });
  }
  for (Part& part : parts) {
    for (Pending& pending : part.pending) {
      if (update_roots(pending)) decide(part, pending, pending.tree);
    }
  }
}

void Reservations::enlist(std::size_t part, bool takes_spiders) {
  Part& own = parts_[part];
  own.pending.clear();
  own.hung.clear();
  own.charged = 0;
  const kernels::Voronoi& diagram = search_.diagram();
  for (std::size_t position = start_of(part), end = start_of(part + 1); position < end;
       ++position) {
    merges_[position] = 0;
    const DueSpider& candidate = order_[position];
    Pending pending{static_cast<std::uint32_t>(position), candidate.tree, candidate.via_tree,
                    candidate.is_wide};
    if (!takes_spiders) {
      if (candidate.spider != nullptr) continue;
      pending.tree = diagram.tree_of(pending.tree);
      pending.via_tree = diagram.tree_of(pending.via_tree);
    }
    kernels::prefetch(candidate.spider);
    own.pending.push_back(pending);
  }
}

// Returns whether the candidate still reaches two trees.
bool Reservations::update_roots(Pending& pending) {
  const auto root_of = [this](Tree tree) {
    return kernels::find_root([this](Tree own) -> Tree& { return slots_[own].parent; }, tree);
  };
  pending.tree = root_of(pending.tree);
  if (!pending.is_wide) {
    pending.via_tree = root_of(pending.via_tree);
    return pending.via_tree != pending.tree;
  }
  bool reaches_two = false;
  for (Leg& leg : order_[pending.position].spider->legs) {
    leg.tree = root_of(leg.tree);
    reaches_two |= leg.tree != pending.tree;
  }
  return reaches_two;
}

void Reservations::reserve(Part& part) {
  std::size_t kept = 0;
  kernels::for_each_prefetched(
      part.pending,
      [&](const Pending& pending) {
        kernels::prefetch(&slots_[pending.tree]);
        kernels::prefetch(&slots_[pending.via_tree]);
        if (pending.is_wide) kernels::prefetch(order_[pending.position].spider->legs.data());
      },
      [&](Pending pending) {
        if (!update_roots(pending)) return;
        for_trees(pending,
                  [&](Tree tree) { kernels::write_min(slots_[tree].holder, ticket(pending)); });
        part.pending[kept++] = pending;
      });
  part.pending.resize(kept);
}

void Reservations::decide_holders(Part& part) {
  std::size_t kept = 0;
  for (const Pending pending : part.pending) {
    Tree lost = kNoVertex;
    bool lost_two = false;
    for_trees(pending, [&](Tree tree) {
      if (slots_[tree].holder == ticket(pending)) return;
      lost_two |= lost != kNoVertex && lost != tree;
      lost = tree;
    });
    if (lost_two) {
      part.pending[kept++] = pending;
    } else {
      decide(part, pending, lost != kNoVertex ? lost : pending.tree);
    }
  }
  part.pending.resize(kept);
}

// No earlier candidate waits for any of its trees but `anchor`, on which it hangs the others.
void Reservations::decide(Part& part, const Pending& pending, Tree anchor) {
  if (pending.is_wide) {
    Spider& spider = *order_[pending.position].spider;
    spider.tree = pending.tree;
    spider = best_part_of(spider, [&](const Leg& leg) { return leg.tree != spider.tree; });
    if (!search_.is_due(spider.ratio)) return;
    bool keeps_anchor = false;
    for_trees(pending, [&](Tree tree) { keeps_anchor |= tree == anchor; });
    if (!keeps_anchor) anchor = pending.tree;
  }
  for_trees(pending, [&](Tree tree) {
    if (tree == anchor) return;
    slots_[tree].parent = anchor;
    part.hung.push_back(tree);
    ++merges_[pending.position];
  });
  part.charged += charge_of(pending.position);
}

// The position after the spider that uses up the quota, or the end of the order.
std::size_t Reservations::end_of_quota(std::size_t quota) const {
  std::size_t part = 0;
  for (; part < part_count_ && parts_[part].charged < quota; ++part) quota -= parts_[part].charged;
  std::size_t position = start_of(part);
  for (; position < order_.size() && quota > 0; ++position)
    quota -= std::min(quota, charge_of(position));
  return position;
}

// Makes the merges of the candidates before `end`, and clears the scratch forest.
void Reservations::carry_out(std::size_t end) {
  std::vector<std::size_t> starts(part_count_ + 1);
  for (std::size_t part = 0; part < part_count_; ++part) {
    std::size_t count = parts_[part].hung.size();
    if (start_of(part + 1) > end) {
      count = 0;
      for (std::size_t position = start_of(part); position < end; ++position)
        count += merges_[position];
    }
    starts[part + 1] = starts[part] + count;
  }
  SpiderSearch::Batch batch(search_, starts.back());
  team_.for_each(part_count_, [&](std::size_t part) {
    for (const Tree tree : parts_[part].hung) slots_[tree].parent = tree;
    std::size_t place = starts[part];
    for (std::size_t position = start_of(part); place < starts[part + 1]; ++position) {
      if (merges_[position] == 0) continue;
      const DueSpider& taken = order_[position];
      if (!taken.is_wide) {
        batch.join(place++, taken.centre, taken.via, taken.tree, taken.via_tree);
        continue;
      }
      for (const Leg& leg : taken.spider->legs)
        batch.join(place++, taken.centre, leg.via, taken.spider->tree, leg.tree);
    }
  });
}

}  // namespace orbweave::steiner
