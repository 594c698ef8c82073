#include "bound/turn.hpp"

#include "kernels/parallel.hpp"

namespace orbweave::bound {
namespace {

// A set's volume is the number of arcs into its vertices.
std::size_t growth_of(std::size_t volume, Stride stride) {
  constexpr std::size_t kSmall = 32;
  if (stride == Stride::kEven) return volume / 4;
  return std::max({std::size_t{1}, volume / 8, (volume - std::min(volume, kSmall)) / 2});
}

}  // namespace

Turn TurnTaker::take(AscentState& state, Vertex terminal, std::vector<Charge>& charged,
                     std::vector<Vertex>& path, std::size_t most_arcs) {
  numbers_.clear();
  members_.clear();
  offer_count_ = 0;
  heap_.clear();
  scanned_ = 0;
  met_ = kNoVertex;
  volume_ = 0;
  token_ = state.token_of(terminal);
  payers_.clear();
  funds_ = state.has_prizes ? 0 : state.ceiling;
  entry_price_ = state.ceiling;
  admit(state, terminal, {0, kNoVertex});
  bool is_scanned = scan_members(state, most_arcs);

  Turn turn;
  const std::size_t most_volume = volume_ + growth_of(volume_, stride_);
  for (std::size_t queued = 0; is_scanned && met_ == kNoVertex;) {
    queue_offers(state, queued);
    queued = offer_count_;
    while (!heap_.empty() && numbers_.number_of(offers_[heap_.top().item].tail) != kNoVertex) {
      heap_.pop();
    }
    const Units limit = std::min(funds_, entry_price_);
    const Units price = heap_.empty() ? limit : std::min(heap_.top().key, limit);
    turn.price = price;
    if (price == limit) {
      if (price == state.ceiling) break;
      turn.is_spent = price < entry_price_;
      if (!turn.is_spent) turn.met = state.entered();
      break;
    }
    const Offer nearest = offers_[heap_.pop().item];
    admit(state, nearest.tail, {price, nearest.head});
    if (volume_ >= most_volume) break;
    is_scanned = scan_members(state, most_arcs);
  }

  turn.steps = 2 * volume_ + 4 * members_.size();
  if (turn.price > 0) turn.entering = list_charges(state, turn.price, charged);
  const std::size_t unread = is_scanned ? 0 : state.arcs.row(numbers_.vertex_at(scanned_)).size();
  turn.next_steps = turn.steps + 2 * unread;
  if (!is_scanned) turn.entering = std::max(turn.entering, offer_count_) + unread;
  if (met_ == kNoVertex) return turn;
  turn.met = met_;
  for (Vertex member = members_.back().next; member != 0; member = members_[member].next) {
    const Vertex v = numbers_.vertex_at(member);
    if (kernels::load_relaxed(state.owners[v]) == kNoVertex) path.push_back(v);
  }
  return turn;
}

void TurnTaker::list_sets(Units price, VertexSets& sets) const {
  constexpr Vertex kLeastGrowth = 32;  // One part in so many.
  Vertex listed = 0;
  for (Vertex size = 1; size <= members_.size() && members_[size - 1].distance < price; ++size) {
    if (size < members_.size() && members_[size].distance == members_[size - 1].distance) continue;
    if (size <= listed + listed / kLeastGrowth) continue;
    for (listed = 0; listed < size; ++listed) sets.add_member(numbers_.vertex_at(listed));
    sets.end_set();
  }
}

void TurnTaker::admit(AscentState& state, Vertex v, Member member) {
  if (!numbers_.insert(v)) return;
  members_.push_back(member);
  state.prefetch_row(v);
  if (kernels::load_relaxed(state.owners[v]) == kNoVertex) return;
  const Vertex owner = state.active_owner(v);
  if (owner != token_ && owner != state.nobody()) {
    met_ = owner;
  } else if (state.has_prizes) {
    admit_payer(state, v, owner == token_);
  }
}

void TurnTaker::admit_payer(const AscentState& state, Vertex v, bool is_own) {
  const Units prize = is_own ? state.reduced[state.prize_slot(v)] : 0;
  const Units entry = state.reduced[state.entry_slot(v)];
  if (prize == 0 && entry == kNoEntry) return;
  payers_.push_back({numbers_.size() - 1, funds_, std::min(funds_ + prize, state.ceiling)});
  funds_ = payers_.back().until;
  entry_price_ = std::min(entry_price_, members_.back().distance + entry);
}

// Takes in all that reaches the new members for free. That needs no heap, and is most of a turn.
// Says false if it has stopped short.
bool TurnTaker::scan_members(AscentState& state, std::size_t most_arcs) {
  for (; scanned_ < members_.size() && met_ == kNoVertex; ++scanned_) {
    const Vertex head = numbers_.vertex_at(scanned_);
    const Member free{members_[scanned_].distance, scanned_};
    const std::span<const Vertex> tails = state.arcs.row(head);
    if (volume_ + tails.size() > most_arcs) return false;
    volume_ += tails.size();
    if (offers_.size() < offer_count_ + tails.size())
      offers_.resize(2 * (offer_count_ + tails.size()));
    if (free_tails_.size() < tails.size()) free_tails_.resize(tails.size());
    Offer* offer = offers_.data() + offer_count_;
    Vertex* free_end = free_tails_.data();
    for (ArcIndex arc = state.arcs.offsets[head]; const Vertex tail : tails) {
      const bool is_free = state.reduced[arc] == 0;
      *offer = {arc++, tail, free.next};
      *free_end = tail;
      offer += is_free ? 0 : 1;
      free_end += is_free ? 1 : 0;
    }
    offer_count_ = static_cast<std::size_t>(offer - offers_.data());
    for (const Vertex* tail = free_tails_.data(); tail < free_end && met_ == kNoVertex; ++tail) {
      admit(state, *tail, free);
    }
  }
  return true;
}

// Drops the offers from `first` on whose tails have come in by now, and queues the others.
void TurnTaker::queue_offers(const AscentState& state, std::size_t first) {
  std::size_t kept = first;
  for (const Offer offer : std::span(offers_).subspan(first, offer_count_ - first)) {
    offers_[kept] = offer;
    kept += std::size_t{numbers_.number_of(offer.tail) == kNoVertex};
  }
  offer_count_ = kept;
  for (std::size_t index = first; index < kept; ++index) {
    const Offer& offer = offers_[index];
    heap_.push(members_[offer.head].distance + state.reduced[offer.arc],
               static_cast<std::uint32_t>(index));
  }
}

// Returns how many arcs enter the set at that price.
std::size_t TurnTaker::list_charges(const AscentState& state, Units price,
                                    std::vector<Charge>& charged) const {
  auto payer = payers_.begin();
  const auto list_payers_before = [&](Vertex member) {
    for (; payer != payers_.end() && payer->member < member; ++payer) {
      const Vertex v = numbers_.vertex_at(payer->member);
      const Units since = members_[payer->member].distance;
      if (state.entry_count > 0 && since < price)
        charged.push_back({state.entry_slot(v), since, price, v});
      if (payer->since < std::min(payer->until, price))
        charged.push_back({state.prize_slot(v), payer->since, payer->until, v});
    }
  };
  std::size_t entering = 0;
  for (const auto& [arc, tail, head] : std::span(offers_).first(offer_count_)) {
    list_payers_before(head);
    const Vertex number = numbers_.number_of(tail);
    const Units until = number == kNoVertex ? price : members_[number].distance;
    entering += std::size_t{until == price};
    const Units since = members_[head].distance;
    if (since < until) charged.push_back({arc, since, until, numbers_.vertex_at(head)});
  }
  list_payers_before(kNoVertex);
  return entering;
}

}  // namespace orbweave::bound
