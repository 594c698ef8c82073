#include "domination/search/exchange_planner.hpp"

#include <algorithm>
#include <bit>

namespace orbweave::domination {

bool ExchangePlanner::plan(Vertex member, Weight slack, kernels::Random& random,
                           Exchange& exchange) {
  if (!set_.contains(member)) return false;
  exchange.dropped.push_back(member);
  room_ = view_.weight(member) + slack;
  if (!dominate_private_targets(member, random, exchange) || !support_orphans(member, exchange))
    return false;
  drop_spare_members(exchange);
  return room_ >= 0;
}

// Most rows are read twice, and the way to one misses the cache.
void ExchangePlanner::charge_row(Vertex v) {
  constexpr std::size_t kStepsPerRow = 16;
  steps_ += kStepsPerRow + 2 * std::min(view_.neighbours(v).size(), kLongestExchangedRow);
}

// Of a hub's row it reads only the start, which may miss a choice but breaks nothing.
std::span<const Vertex> ExchangePlanner::read_row(Vertex v) {
  charge_row(v);
  const std::span<const Vertex> row = view_.neighbours(v);
  return row.first(std::min(row.size(), kLongestExchangedRow));
}

bool ExchangePlanner::dominate_private_targets(Vertex member, kernels::Random& random,
                                               Exchange& exchange) {
  ShortList<Vertex> targets;
  if (set_.is_private(member)) targets.push_back(member);
  for (const Vertex v : read_row(member)) {
    if (!set_.is_private(v)) continue;
    if (targets.size() == kMostPrivateTargets) return false;
    kernels::prefetch(&view_.rows.offsets[v]);
    targets.push_back(v);
  }
  gather_offers(targets, random);
  for (unsigned left = (1U << targets.size()) - 1; left != 0;) {
    const auto best = std::ranges::min_element(offers_, {}, [&](const Offer& offer) {
      const int count = std::popcount(offer.targets & left);
      return count == 0 ? Survey::kNotOffered : offer.price / static_cast<float>(count);
    });
    if (best == offers_.end() || (best->targets & left) == 0) return false;
    // It may overdraw by a mean member, in the hope that one becomes spare.
    if (view_.weight(best->vertex) > room_ + survey_.unit) return false;
    if (const Vertex support = support_for(best->vertex, exchange); support != kNoVertex) {
      add({best->vertex, support}, exchange);
      left &= ~best->targets;
    }
    best->targets = 0;
  }
  return true;
}

void ExchangePlanner::gather_offers(const ShortList<Vertex>& targets, kernels::Random& random) {
  offers_.clear();
  for (const Vertex v : targets) kernels::prefetch(view_.neighbours(v).data());
  for (std::size_t index = 0; index < targets.size(); ++index) {
    const auto offer = [&](Vertex v) { offers_.push_back({v, 1U << index, survey_.prices[v]}); };
    offer(targets[index]);
    std::ranges::for_each(read_row(targets[index]), offer);
  }
  std::erase_if(offers_, [](const Offer& offer) { return offer.price == Survey::kNotOffered; });
  std::ranges::sort(offers_, {}, &Offer::vertex);
  std::size_t count = 0;
  for (const Offer& offer : offers_) {
    if (count > 0 && offers_[count - 1].vertex == offer.vertex) {
      offers_[count - 1].targets |= offer.targets;
    } else {
      offers_[count++] = offer;
    }
  }
  offers_.resize(count);

  // A price has credit for these targets too, which the greedy is about to count. The noise keeps
  // the rounds from trying the same exchange again.
  constexpr double kNoise = 0.5;
  for (Offer& offer : offers_) {
    for (unsigned rest = offer.targets; rest != 0; rest &= rest - 1)
      offer.price += survey_.burdens[targets[static_cast<std::size_t>(std::countr_zero(rest))]];
    offer.price += static_cast<float>(kNoise * random.fraction());
  }
}

// kNoVertex if it cannot be added.
Vertex ExchangePlanner::support_for(Vertex candidate, const Exchange& exchange) {
  if (set_.contains(candidate) || exchange.added.is_full()) return kNoVertex;
  charge_row(candidate);
  return set_.lowest_neighbour(candidate, exchange);
}

void ExchangePlanner::add(Exchange::Addition addition, Exchange& exchange) {
  exchange.added.push_back(addition);
  room_ -= view_.weight(addition.vertex);
}

bool ExchangePlanner::support_orphans(Vertex member, Exchange& exchange) {
  while (true) {
    const Vertex orphan = set_.find_orphan(member, exchange);
    if (orphan == kNoVertex) return true;
    Exchange::Addition best{kNoVertex, kNoVertex};
    Weight most = room_;
    for (const Vertex v : read_row(orphan)) {
      if (survey_.prices[v] == Survey::kNotOffered || view_.weight(v) > most) continue;
      const Exchange::Addition addition{v, support_for(v, exchange)};
      if (addition.support == kNoVertex || !set_.would_support(addition, orphan)) continue;
      best = addition;
      most = view_.weight(v);
    }
    if (best.vertex == kNoVertex) return false;
    add(best, exchange);
  }
}

void ExchangePlanner::drop_spare_members(Exchange& exchange) {
  reliefs_.clear();
  for (const Exchange::Addition& addition : exchange.added) {
    view_.for_around(addition.vertex, [&](Vertex v) {
      if (!set_.is_private(v) || set_.owner_of(v) == exchange.dropped[0]) return;
      const auto known = std::ranges::find(reliefs_, set_.owner_of(v), &Relief::member);
      if (known == reliefs_.end()) {
        reliefs_.push_back({set_.owner_of(v), 1, survey_.burdens[v]});
      } else {
        ++known->targets;
      }
    });
  }
  for (const auto [member, targets, burden] : reliefs_) {
    if (exchange.dropped.is_full()) return;
    // The burden tells how many private targets it had. The half allows for rounding.
    const bool may_be_spare =
        burden * survey_.unit * (targets + 0.5) * (targets + 0.5) >= view_.weight(member);
    if (!may_be_spare || !is_exchangeable(view_, set_, member)) continue;
    charge_row(member);
    exchange.dropped.push_back(member);
    if (set_.can_also_drop(member, exchange)) {
      room_ += view_.weight(member);
    } else {
      exchange.dropped.pop_back();
    }
  }
}

}  // namespace orbweave::domination
