#include "bound/moat_growth.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

#include "bound/fixed_point.hpp"
#include "kernels/min_heap.hpp"
#include "kernels/parallel.hpp"
#include "kernels/prefetch.hpp"
#include "runtime/assert.hpp"

namespace orbweave::bound {
namespace {

class MoatGrowth {
 public:
  MoatGrowth(const MoatProblem& problem, runtime::WorkBudget& budget)
      : problem_(problem),
        rows_(problem.rows),
        scale_(problem.ceiling),
        ceiling_(scale_.ceiling()),
        budget_(budget),
        places_(
            kernels::filled(budget.team(), rows_.offsets.size() - 1, Place{0, kNoVertex, false})),
        sites_(problem.terminals.size()),
        clusters_(problem.terminals.size()),
        active_count_(problem.terminals.size()) {
    for (Vertex site = 0; site < sites_.size(); ++site) {
      const Vertex v = problem.terminals[site];
      sites_[site] = {0, site, site};
      places_[v] = {0, site, true};
      clusters_[site].expiry =
          problem.prizes.empty() ? ceiling_ : scale_.to_units(problem.prizes[v]);
    }
    budget.spend(places_.size() / 4 + kPushSteps * sites_.size());
  }

  [[nodiscard]] Moats run(runtime::Steps most_steps) && {
    const runtime::Steps start = budget_.spent();
    const auto goes_on = [&] {
      return !is_complete() && budget_.spent() - start < most_steps && !budget_.stopped();
    };
    for (Vertex site = 0; site < sites_.size() && goes_on(); ++site) open(site);
    while (goes_on()) {
      const auto [due, number] = agenda_.pop();
      if (clusters_[number].due != due) continue;
      if (!pass_time(due)) break;
      clusters_[number].due = kNever;
      handle_next(number);
      schedule(sites_[number].cluster);
      budget_.spend(3 * kPushSteps);
    }
    return {scale_.to_weight(bound_), std::move(edges_), is_complete()};
  }

  [[nodiscard]] static std::size_t bytes_for(const MoatProblem& problem) {
    return problem.rows.offsets.size() * sizeof(Place) + problem.terminals.size() * sizeof(Cluster);
  }

 private:
  static constexpr Units kNever = INT64_MAX;
  static constexpr std::size_t kPushSteps = 8;

  // The cluster of `from` has paid for something. What that is, the item of the heap's entry says:
  // it is one of the two kinds below, or the number of a split, of which it has paid its share.
  struct Event {
    Units at;  // By the cluster's clock.
    Vertex from;
    Vertex to;

    bool operator<(const Event& other) const noexcept { return at < other.at; }
  };
  using Events = kernels::MinHeap<Event>;
  static constexpr std::uint32_t kOwnVertex = UINT32_MAX;      // `to`, which is `from`.
  static constexpr std::uint32_t kWholeEdge = UINT32_MAX - 1;  // To a vertex that was not paid.
  static constexpr Units kVoid = -1;  // For a split, one of whose two events has been taken.

  // A cluster goes by one of its sites, which are positions among the terminals. Its clock runs
  // while it is active.
  struct Cluster {
    Events events;
    Units clock = 0;       // Less the time, while it is active.
    Units expiry = 0;      // When its prizes are used up, by its clock.
    Units due = kNever;    // The time of its entry in the agenda.
    std::size_t size = 1;  // Its sites, and all the events that it has had.
    bool is_active = true;
  };
  // A site keeps the clock that it started with.
  struct Site {
    Units lead;  // Over its cluster's clock.
    Vertex cluster;
    Vertex next;  // The sites of a cluster form a ring.
  };
  struct Place {
    Units paid_at;  // By the clock of its site.
    Vertex site;    // kNoVertex until a cluster has reached it.
    bool is_paid;
  };

  [[nodiscard]] bool is_complete() const { return active_count_ <= problem_.spared; }
  [[nodiscard]] Units clock_of(const Cluster& cluster) const {
    return cluster.clock + (cluster.is_active ? now_ : 0);
  }
  [[nodiscard]] Vertex cluster_of(Vertex v) const { return sites_[places_[v].site].cluster; }
  // What the sets that hold `v` have charged its edges. It is negative while `v` is being paid.
  [[nodiscard]] Units load_of(Vertex v) const {
    const Site& site = sites_[places_[v].site];
    return clock_of(clusters_[site.cluster]) + site.lead - places_[v].paid_at;
  }

  // Says whether the bound is still below the ceiling.
  bool pass_time(Units until) {
    const auto gain = static_cast<__int128_t>(until - std::exchange(now_, until)) *
                      (active_count_ - problem_.spared);
    bound_ = static_cast<Units>(std::min<__int128_t>(bound_ + gain, ceiling_));
    return bound_ < ceiling_;
  }

  // Most events come to nothing. They are dropped here, before they cost a turn in the agenda.
  void schedule(Vertex number) {
    Cluster& cluster = clusters_[number];
    Units due = kNever;
    if (cluster.is_active) {
      Events& events = cluster.events;
      while (!events.empty() && is_stale(events.top(), number)) drop(events.pop());
      due = std::min(cluster.expiry, events.empty() ? kNever : events.top().key.at) - cluster.clock;
    }
    if (std::exchange(cluster.due, due) != due && due != kNever) agenda_.push(due, number);
  }

  [[nodiscard]] bool is_stale(const Events::Entry& entry, Vertex own) const {
    if (entry.item >= kWholeEdge) return places_[entry.key.to].is_paid;
    return cluster_of(entry.key.to) == own || splits_[entry.item] == kVoid;
  }

  void drop(const Events::Entry& entry) {
    budget_.spend(kPushSteps);
    if (entry.item < kWholeEdge && std::exchange(splits_[entry.item], kVoid) == kVoid)
      unused_splits_.push_back(entry.item);
  }

  // The event comes once the cluster has paid `amount` more.
  void expect(Vertex number, Units amount, Vertex from, Vertex to, std::uint32_t item) {
    Cluster& cluster = clusters_[number];
    cluster.events.push({clock_of(cluster) + amount, from, to}, item);
    ++cluster.size;
    budget_.spend(kPushSteps);
  }

  // An event that coincides with the expiry goes first, which leaves more edges to choose from.
  void handle_next(Vertex number) {
    Cluster& cluster = clusters_[number];
    const Units clock = clock_of(cluster);
    if (cluster.events.empty() || cluster.events.top().key.at > clock) {
      if (cluster.expiry > clock) return;
      cluster.clock = clock;
      cluster.is_active = false;
      --active_count_;
      return;
    }
    const Events::Entry entry = cluster.events.pop();
    const auto [at, from, to] = entry.key;
    if (is_stale(entry, number)) return drop(entry);
    if (entry.item == kOwnVertex) return pay(to);
    if (entry.item == kWholeEdge) return reach(from, to);
    const Units weight = std::exchange(splits_[entry.item], kVoid);
    // One unit cannot be split.
    if (weight - load_of(from) - load_of(to) <= 1) return unite(from, to);
    split(from, to, weight);
    schedule(cluster_of(to));
  }

  // The cluster of `from` has paid for its edge to `v`, and nobody has paid for `v`.
  void reach(Vertex from, Vertex v) {
    Place& place = places_[v];
    if (place.site == kNoVertex) {
      const Units weight = scale_.to_units(rows_.vertex_weights[v]);
      place = {places_[from].paid_at + load_of(from) + weight, places_[from].site, false};
      edges_.push_back({from, v, 0});
      if (weight == 0) return pay(v);
      kernels::prefetch(&rows_.offsets[v]);
      expect(cluster_of(v), weight, v, v, kOwnVertex);
    } else if (cluster_of(v) != cluster_of(from)) {
      const Units rest = -load_of(v);
      place.paid_at -= rest;
      pay(v, from, rest);
      schedule(cluster_of(v));
    }
  }

  // Calls `meet(u, weight)` for each neighbour that is paid and in another cluster, and expects the
  // edges to those that are not paid.
  template <typename Meet>
  void scan(Vertex v, const Meet& meet) {
    const Vertex own = cluster_of(v);
    const ArcIndex first = rows_.offsets[v];
    const ArcIndex end = rows_.offsets[v + 1];
    for (ArcIndex arc = first; arc < end; ++arc) kernels::prefetch(&places_[rows_.heads[arc]]);
    for (ArcIndex arc = first; arc < end; ++arc) {
      const Vertex u = rows_.heads[arc];
      if (places_[u].site != kNoVertex && cluster_of(u) == own) continue;
      const Units weight = scale_.to_units(rows_.edge_weights[arc]);
      if (places_[u].is_paid) {
        meet(u, weight);
      } else {
        expect(own, weight, v, u, kWholeEdge);
      }
    }
    budget_.spend(end - first);
  }

  // The earlier of two terminals splits the edge between them.
  void open(Vertex site) {
    const Vertex v = problem_.terminals[site];
    scan(v, [&](Vertex u, Units weight) {
      if (places_[u].site > site) split(v, u, weight);
    });
    schedule(site);
  }

  // Takes `v` into its cluster. Its edge to `heir` weighs `rest` more.
  void pay(Vertex v, Vertex heir = kNoVertex, Units rest = 0) {
    places_[v].is_paid = true;
    scan(v, [&](Vertex u, Units weight) {
      split(v, u, weight + (u == heir ? rest : 0));
      schedule(cluster_of(u));
    });
  }

  // A cluster that is inactive gets no share, and so asks for one as soon as it is active again.
  void split(Vertex u, Vertex v, Units weight) {
    const Vertex a = cluster_of(u);
    const Vertex b = cluster_of(v);
    const Units slack = weight - load_of(u) - load_of(v);
    ORBWEAVE_ASSERT(slack >= 0, "the moats charge no edge more than it weighs");
    Units share_of_a = slack / 2;
    if (clusters_[a].is_active != clusters_[b].is_active)
      share_of_a = clusters_[a].is_active ? slack : 0;
    if (unused_splits_.empty()) {
      unused_splits_.push_back(static_cast<std::uint32_t>(splits_.size()));
      splits_.emplace_back();
    }
    const std::uint32_t number = unused_splits_.back();
    unused_splits_.pop_back();
    splits_[number] = weight;
    expect(a, share_of_a, u, v, number);
    expect(b, slack - share_of_a, v, u, number);
  }

  // The smaller cluster moves, so an event or a site moves O(log m) times.
  void unite(Vertex u, Vertex v) {
    edges_.push_back({u, v, 0});
    Vertex into = cluster_of(u);
    Vertex from = cluster_of(v);
    if (clusters_[into].size < clusters_[from].size) std::swap(into, from);
    Cluster& large = clusters_[into];
    Cluster small = std::exchange(clusters_[from], {});
    const Units clock = clock_of(large);
    const Units lead = clock_of(small) - clock;
    for (Vertex site = from; sites_[site].cluster == from; site = sites_[site].next) {
      sites_[site].cluster = into;
      sites_[site].lead += lead;
    }
    std::swap(sites_[into].next, sites_[from].next);
    while (!small.events.empty()) {
      Events::Entry entry = small.events.pop();
      if (is_stale(entry, into)) {
        drop(entry);
      } else {
        entry.key.at -= lead;
        large.events.push(entry.key, entry.item);
        budget_.spend(kPushSteps);
      }
    }
    large.size += small.size;
    // The bound reaches the ceiling before prizes as large as that are used up.
    large.expiry = std::min(large.expiry + (small.expiry - clock_of(small)), clock + ceiling_);
    active_count_ -= std::size_t{large.is_active} + std::size_t{small.is_active};
    large.is_active = !problem_.merge || problem_.merge(into, from);
    active_count_ += std::size_t{large.is_active};
    large.clock = clock - (large.is_active ? now_ : 0);
  }

  const MoatProblem& problem_;
  Csr rows_;
  FixedPoint scale_;
  Units ceiling_;
  runtime::WorkBudget& budget_;
  kernels::PageVector<Place> places_;
  kernels::PageVector<Site> sites_;
  std::vector<Cluster> clusters_;
  kernels::PageVector<Units> splits_;  // What the edge of each weighs.
  std::vector<std::uint32_t> unused_splits_;
  kernels::MinHeap<Units> agenda_;  // The active clusters, by the time of their next events.
  std::vector<Edge> edges_;
  std::size_t active_count_;
  Units now_ = 0;
  Units bound_ = 0;
};

}  // namespace

Moats grow_moats(const MoatProblem& problem, runtime::Steps most_steps,
                 runtime::WorkBudget& budget) {
  budget.expect_allocation(MoatGrowth::bytes_for(problem));
  return MoatGrowth(problem, budget).run(most_steps);
}

}  // namespace orbweave::bound
