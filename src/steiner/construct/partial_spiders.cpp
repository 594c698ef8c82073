#include "steiner/construct/partial_spiders.hpp"

#include <algorithm>

namespace orbweave::steiner {

bool PartialSpiders::pair_up(const Spider& spider) {
  const kernels::Voronoi& diagram = search_.diagram();
  const bool centre_is_active = search_.is_active(spider.tree);
  const auto leg = std::ranges::find_if(spider.legs, [&](const Leg& other) {
    return search_.is_active(other.tree) != centre_is_active;
  });
  if (leg == spider.legs.end()) return false;

  const Partial partial{search_.unpaid_cost(spider.centre, leg->via), spider.centre, spider.tree,
                        *leg, diagram.tree_of(centre_is_active ? spider.tree : leg->tree)};
  const auto [entry, is_first] =
      waiting_.try_emplace(diagram.tree_of(centre_is_active ? leg->tree : spider.tree), partial);
  if (is_first) return false;

  Partial& other = entry->second;
  const bool other_is_active = search_.is_active(other.active_tree);
  if (other_is_active && diagram.tree_of(other.active_tree) != partial.active_tree &&
      search_.is_due((other.cost + partial.cost) / 2)) {
    contract(other);
    contract(partial);
    waiting_.erase(entry);
    return true;
  }
  if (!other_is_active || partial.cost < other.cost) other = partial;
  return false;
}

void PartialSpiders::contract(Partial partial) {
  search_.contract({.ratio = partial.cost / 2,
                    .centre = partial.centre,
                    .tree = partial.centre_tree,
                    .legs = {&partial.leg, 1}});
}

}  // namespace orbweave::steiner
