#include "bound/waiting_terminals.hpp"

#include <utility>

#include "kernels/parallel.hpp"

namespace orbweave::bound {

void WaitingTerminals::start(const kernels::Team& team, AscentState& state,
                             std::span<const Vertex> terminals, Vertex root) {
  const std::size_t count = state.arcs.vertex_count();
  kernels::PageVector<Vertex>& owners = state.owners;
  owners.resize(state.has_prizes ? state.first_token() + terminals.size() : count);
  kernels::for_indices(team, owners.size(), [&](std::size_t v) {
    owners[v] = v < count ? kNoVertex : static_cast<Vertex>(v);
  });
  kernels::for_indices(team, terminals.size(), [&](std::size_t index) {
    owners[terminals[index]] =
        state.has_prizes ? state.first_token() + static_cast<Vertex>(index) : terminals[index];
  });
  if (root != kNoVertex) owners[root] = root;
  if (!state.has_prizes) return;
  links_ = kernels::filled(team, count, Links{});
  holders_.assign(terminals.begin(), terminals.end());
}

void WaitingTerminals::stop_behind(AscentState& state, Vertex terminal, Vertex owner) {
  state.owners[state.token_of(terminal)] = owner;
  if (owner < state.first_token()) return;
  Links& parent = links_[holders_[owner - state.first_token()]];
  links_[terminal].next_sibling = std::exchange(parent.first_child, terminal);
}

void WaitingTerminals::give_up(AscentState& state, Vertex terminal, std::vector<Vertex>& woken) {
  state.owners[state.token_of(terminal)] = state.nobody();
  for (released_.assign(1, terminal); !released_.empty();) {
    const Vertex next = released_.back();
    released_.pop_back();
    if (state.reduced[state.prize_slot(next)] == 0) {
      list_children(next, released_);
    } else {
      wake(state, next);
      woken.push_back(next);
    }
  }
}

void WaitingTerminals::list_children(Vertex terminal, std::vector<Vertex>& children) const {
  for (Vertex v = links_[terminal].first_child; v != kNoVertex; v = links_[v].next_sibling)
    children.push_back(v);
}

// Threads have shortened the chains of owners in any order, so it is not known which still pass
// through the old token. With a new one, all of them end at nobody.
void WaitingTerminals::wake(AscentState& state, Vertex terminal) {
  const auto token = static_cast<Vertex>(state.owners.size());
  state.owners.push_back(token);
  holders_.push_back(terminal);
  below_.assign(1, terminal);
  for (std::size_t next = 0; next < below_.size(); ++next) {
    state.owners[below_[next]] = token;
    list_children(below_[next], below_);
  }
}

}  // namespace orbweave::bound
