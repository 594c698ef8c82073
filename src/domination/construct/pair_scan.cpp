// A pair yields the white neighbours of its grey vertex, and what its white one adds to them: the
// gain. Both only fall, and a grey vertex never gets a new partner. So each grey vertex waits under
// a bound on its best pair, which is made tighter in three steps as it stays on top: with the gain
// last seen, with the partners' white neighbours, and then exactly.
#include <algorithm>
#include <utility>
#include <vector>

#include "domination/colouring.hpp"
#include "domination/construct/scan.hpp"
#include "kernels/rows.hpp"

namespace orbweave::domination {
namespace {

class PairScan {
 public:
  PairScan(const Problem& problem, Vertex largest_degree)
      : problem_(problem),
        graph_(problem.graph),
        colours_(problem),
        queue_(graph_.vertex_count(), bounded(largest_degree, largest_degree),
               kernels::YieldQueue::kNewest),
        gains_(graph_.vertex_count()),
        adjacent_to_(graph_.vertex_count(), kNoVertex) {}

  std::vector<Vertex> run(Vertex start) && {
    for (scan_vertex(start); colours_.white_count() > 0;) {
      scan_vertex(queue_.top([&](Vertex grey) { return tighten(grey); }));
      if (partner_ != kNoVertex) scan_vertex(partner_);
    }
    return std::move(colours_).take_black();
  }

 private:
  // No yield is above the number of vertices, which also keeps the sum in range.
  [[nodiscard]] Yield bounded(Yield own, Yield gain) const {
    return own + std::min(gain, graph_.vertex_count() - own);
  }

  void scan_vertex(Vertex black) {
    queue_.set(black, 0);
    for (const Vertex grey : colours_.blacken(black)) {
      const Yield own = colours_.white_neighbours(grey);
      if (own == 0) continue;
      gains_[grey] = colours_.white_neighbours(likeliest_partner(grey));
      queue_.set(grey, bounded(own, gains_[grey]));
    }
  }

  [[nodiscard]] Vertex likeliest_partner(Vertex grey) const {
    return std::ranges::max(graph_.neighbours(grey), {},
                            [&](Vertex v) { return colours_.is_white(v) ? colours_.yield(v) : 0; });
  }

  // Where it returns the key of `grey`, that is exact, and `partner_` has it.
  Yield tighten(Vertex grey) {
    const Yield own = colours_.white_neighbours(grey);
    if (own == 0) return 0;
    Yield& gain = gains_[grey];
    if (bounded(own, gain) < queue_.key(grey)) return bounded(own, gain);

    problem_.context.monitor.work_or_throw(graph_.neighbours(grey).size());
    const Vertex likeliest = likeliest_partner(grey);
    gain = std::min(gain, colours_.white_neighbours(likeliest));
    if (bounded(own, gain) < queue_.key(grey)) return bounded(own, gain);

    gain = find_partner(grey, likeliest, gain);
    return own + gain;
  }

  // Returns the highest gain. A pair that gains nothing is left as a single vertex.
  Yield find_partner(Vertex grey, Vertex likeliest, Yield most) {
    for (const Vertex v : graph_.neighbours(grey)) adjacent_to_[v] = grey;
    Yield best = 0;
    partner_ = kNoVertex;
    const auto consider = [&](Vertex v) {
      if (best == most || !colours_.is_white(v) || colours_.white_neighbours(v) <= best) return;
      problem_.context.monitor.work_or_throw(graph_.neighbours(v).size());
      const auto gain =
          static_cast<Yield>(std::ranges::count_if(graph_.neighbours(v), [&](Vertex u) {
            return colours_.is_white(u) && adjacent_to_[u] != grey;
          }));
      if (gain > best) {
        best = gain;
        partner_ = v;
      }
    };
    consider(likeliest);
    for (const Vertex v : graph_.neighbours(grey)) {
      if (v != likeliest) consider(v);
    }
    return best;
  }

  const Problem& problem_;
  GraphView graph_;
  Colouring colours_;
  kernels::YieldQueue queue_;
  kernels::Buffer<Yield> gains_;     // For each grey vertex, a bound on that of its partners.
  std::vector<Vertex> adjacent_to_;  // The last grey neighbour whose partner was looked for.
  Vertex partner_ = kNoVertex;
};

}  // namespace

Construction pair_scan(const Problem& problem) {
  const Vertex start = kernels::vertex_of_largest_degree(problem.context.team, problem.graph.csr());
  const Vertex largest_degree = kernels::degree(problem.graph.csr(), start);
  return {.answer = PairScan(problem, largest_degree).run(start),
          .guarantee = look_ahead_factor(largest_degree)};
}

}  // namespace orbweave::domination
