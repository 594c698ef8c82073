#include "steiner/demands.hpp"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <span>
#include <string>

#include "kernels/disjoint_sets.hpp"
#include "solve/vertices.hpp"

namespace orbweave::steiner {
namespace {

using solve::check_vertices;
using solve::without_repeats;

Vertex position(std::span<const Vertex> ascending, Vertex v) {
  return static_cast<Vertex>(std::lower_bound(ascending.begin(), ascending.end(), v) -
                             ascending.begin());
}

// A function whose every state starts as a copy of `fresh`.
template <typename State>
ProperFunction copying(std::vector<Vertex> terminals, State fresh) {
  return {std::move(terminals), [fresh = std::move(fresh)] { return fresh; }};
}

// A group is active while it splits a pair. A merge finds the pairs that it closes in the shorter
// of the two lists of partners, so each end of a pair is visited O(log pairs) times.
class SplitPairs {
 public:
  explicit SplitPairs(Vertex terminal_count) : sets_(terminal_count), groups_(terminal_count) {}

  void add_pair(Vertex a, Vertex b) {
    groups_[a].partners.push_back(b);
    groups_[b].partners.push_back(a);
    ++groups_[a].split;
    ++groups_[b].split;
  }

  bool operator()(std::size_t into, std::size_t from) {
    Vertex large = sets_.find(static_cast<Vertex>(into));
    Vertex small = sets_.find(static_cast<Vertex>(from));
    if (groups_[large].partners.size() < groups_[small].partners.size()) std::swap(large, small);
    Group merged = std::move(groups_[large]);
    const Group absorbed = std::move(groups_[small]);
    for (const Vertex partner : absorbed.partners) {
      const Vertex home = sets_.find(partner);
      if (home == large) {
        --merged.split;
      } else if (home != small) {
        ++merged.split;
        merged.partners.push_back(partner);
      }
    }
    sets_.unite(large, small);
    return (groups_[sets_.find(large)] = std::move(merged)).split > 0;
  }

 private:
  struct Group {
    std::vector<Vertex> partners;  // The far ends of its split pairs, and of some since closed.
    std::size_t split = 0;
  };

  kernels::DisjointSets sets_;
  std::vector<Group> groups_;  // Kept up for the terminal that stands for each set.
};

ProperFunction lower(const Pairs& demands, Vertex vertex_count) {
  std::vector<Vertex> ends;
  for (const auto& [u, v] : demands.pairs) {
    check_vertices(vertex_count, {{u, v}}, "paired terminal");
    if (u != v) ends.insert(ends.end(), {u, v});
  }
  std::vector<Vertex> terminals = without_repeats(ends);
  SplitPairs state(static_cast<Vertex>(terminals.size()));
  for (std::size_t end = 0; end < ends.size(); end += 2) {
    state.add_pair(position(terminals, ends[end]), position(terminals, ends[end + 1]));
  }
  return copying(std::move(terminals), std::move(state));
}

ProperFunction lower(const SourcesAndSinks& demands, Vertex vertex_count) {
  check_vertices(vertex_count, demands.sources, "source");
  check_vertices(vertex_count, demands.sinks, "sink");
  std::vector<std::int64_t> surplus_at(vertex_count);
  for (const Vertex source : demands.sources) ++surplus_at[source];
  for (const Vertex sink : demands.sinks) --surplus_at[sink];

  std::vector<Vertex> terminals;
  std::vector<std::int64_t> surplus;
  for (Vertex v = 0; v < vertex_count; ++v) {
    if (surplus_at[v] == 0) continue;
    terminals.push_back(v);
    surplus.push_back(surplus_at[v]);
  }
  return copying(std::move(terminals),
                 [surplus = std::move(surplus)](std::size_t into, std::size_t from) mutable {
                   return (surplus[into] += surplus[from]) != 0;
                 });
}

ProperFunction lower(const OddVertices& demands, Vertex vertex_count) {
  check_vertices(vertex_count, demands.vertices, "odd vertex");
  std::vector<Vertex> terminals = without_repeats(demands.vertices);
  std::vector<bool> odd(terminals.size(), true);
  return copying(std::move(terminals),
                 [odd = std::move(odd)](std::size_t into, std::size_t from) mutable -> bool {
                   return odd[into] = odd[into] != odd[from];
                 });
}

// The function on `terminals`, of which the i-th is group `own_number[i]` to `own`.
ProperFunction renumbered(const ProperFunction& own, std::vector<Vertex> terminals,
                          std::vector<std::size_t> own_number) {
  return {std::move(terminals), [start = own.start, own_number = std::move(own_number)] {
            ProperFunction::Merge merge = start ? start() : nullptr;
            if (!merge) throw InputError("the proper function's `start` gives no way to merge");
            return [merge = std::move(merge), own_number](std::size_t into, std::size_t from) {
              return merge(own_number[into], own_number[from]);
            };
          }};
}

// The caller's function, with its groups numbered in the ascending order of its terminals.
ProperFunction lower(const ProperFunction& own, Vertex vertex_count) {
  check_vertices(vertex_count, own.terminals, "terminal");
  std::vector<Vertex> terminals = own.terminals;
  std::sort(terminals.begin(), terminals.end());
  if (const auto twice = std::adjacent_find(terminals.begin(), terminals.end());
      twice != terminals.end()) {
    throw InputError("the proper function lists the terminal " + std::to_string(*twice) + " twice");
  }
  std::vector<std::size_t> own_number(terminals.size());
  for (std::size_t number = 0; number < terminals.size(); ++number) {
    own_number[position(terminals, own.terminals[number])] = number;
  }
  return renumbered(own, std::move(terminals), std::move(own_number));
}

std::vector<Vertex> named(const Pairs& demands) {
  std::vector<Vertex> ends;
  for (const auto& [u, v] : demands.pairs) ends.insert(ends.end(), {u, v});
  return ends;
}

std::vector<Vertex> named(const SourcesAndSinks& demands) {
  std::vector<Vertex> both = demands.sources;
  both.insert(both.end(), demands.sinks.begin(), demands.sinks.end());
  return both;
}

std::vector<Vertex> named(const OddVertices& demands) {
  return demands.vertices;
}

std::vector<Vertex> named(const ProperFunction& own) {
  return own.terminals;
}

Pairs restricted(Pairs demands, VertexTest is_inside) {
  std::erase_if(demands.pairs, [&](const auto& pair) {
    return !is_inside(pair.first) || !is_inside(pair.second);
  });
  return demands;
}

SourcesAndSinks restricted(SourcesAndSinks demands, VertexTest is_inside) {
  std::erase_if(demands.sources, std::not_fn(is_inside));
  std::erase_if(demands.sinks, std::not_fn(is_inside));
  return demands;
}

OddVertices restricted(OddVertices demands, VertexTest is_inside) {
  std::erase_if(demands.vertices, std::not_fn(is_inside));
  return demands;
}

ProperFunction restricted(const ProperFunction& own, VertexTest is_inside) {
  std::vector<Vertex> terminals;
  std::vector<std::size_t> own_number;
  for (std::size_t number = 0; number < own.terminals.size(); ++number) {
    if (!is_inside(own.terminals[number])) continue;
    terminals.push_back(own.terminals[number]);
    own_number.push_back(number);
  }
  return renumbered(own, std::move(terminals), std::move(own_number));
}

}  // namespace

ProperFunction to_proper_function(const Demands& demands, Vertex vertex_count) {
  return std::visit([&](const auto& kind) { return lower(kind, vertex_count); }, demands);
}

std::vector<Vertex> named_vertices(const Demands& demands) {
  return std::visit([](const auto& kind) { return named(kind); }, demands);
}

Demands demands_inside(const Demands& demands, VertexTest is_inside) {
  return std::visit([&](const auto& kind) -> Demands { return restricted(kind, is_inside); },
                    demands);
}

Demands renumbered(Demands demands, kernels::FunctionRef<Vertex(Vertex)> number_of) {
  const auto renumber = [&](std::vector<Vertex>& vertices) {
    for (Vertex& v : vertices) v = number_of(v);
  };
  if (auto* const pairs = std::get_if<Pairs>(&demands)) {
    for (auto& [u, v] : pairs->pairs) std::tie(u, v) = std::pair(number_of(u), number_of(v));
  } else if (auto* const flow = std::get_if<SourcesAndSinks>(&demands)) {
    renumber(flow->sources);
    renumber(flow->sinks);
  } else if (auto* const odd = std::get_if<OddVertices>(&demands)) {
    renumber(odd->vertices);
  } else {
    renumber(std::get<ProperFunction>(demands).terminals);
  }
  return demands;
}

}  // namespace orbweave::steiner
