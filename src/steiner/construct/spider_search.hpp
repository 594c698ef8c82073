// Finds and contracts spiders of low ratio, for the greedy algorithms that are built on them.
//
// Klein and Ravi measure each vertex against each tree. One Voronoi diagram gives the same least
// ratio, rho. In a best spider of three or more legs each leg costs at most rho, so if one ran
// through the cell of another tree, those two trees would be a spider as good; and a best spider of
// two legs is a shortest path, which crosses one boundary between cells. So a centre needs only its
// neighbours' labels, and the diagram only has to reach as far as rho.
//
// The search climbs a geometric grid of levels. A centre waits at the level of a lower bound on its
// ratio, which each new leg lowers in O(1), and is scanned when that level comes. A vertex in a
// tree is never a centre: its best spider is one path, which the next vertex on the path sees too.
// If that one is in a tree as well, the spider is a single edge, and waits as a link.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "kernels/voronoi.hpp"
#include "steiner/construct/activity.hpp"
#include "steiner/construct/kept_trees.hpp"
#include "steiner/construct/residual_graph.hpp"
#include "steiner/problem.hpp"

namespace orbweave::steiner {

using kernels::Leg;

/// A centre with its cheapest leg, which follows its label. The other legs lie in a pool.
struct Spider {
  Weight ratio = kernels::kInfinity;
  Weight base = 0;  ///< The centre's weight, plus the cheapest leg.
  Vertex centre = kNoVertex;
  std::uint32_t tree = 0;  ///< Where the cheapest leg goes.
  std::span<Leg> legs;
};

/// The best spider that `spider` makes with those of its legs for which `stays(leg)`, which may
/// also change the leg. It moves them within their pool.
template <typename Stays>
[[nodiscard]] Spider best_part_of(Spider spider, const Stays& stays) {
  std::size_t kept = 0;
  for (Leg leg : spider.legs) {
    if (stays(leg)) spider.legs[kept++] = leg;
  }
  const auto [ratio, length] = kernels::best_prefix(spider.base, spider.legs.first(kept));
  spider.ratio = ratio;
  spider.legs = spider.legs.first(length);
  return spider;
}

/// An edge between two trees: a spider whose ratio is half its weight.
struct Link {
  Weight weight;
  Vertex u;
  Vertex v;
  std::uint32_t u_tree;
  std::uint32_t v_tree;
};

/// Lets tests check each step of a greedy against the state that it was taken in.
class SpiderTrace {
 public:
  virtual ~SpiderTrace() = default;
  /// The greedy has found `ratio` to be the least among the spiders of `forest`.
  virtual void on_least_ratio(const Subgraph& forest, Weight ratio) = 0;
  virtual void on_contract(Weight ratio, std::size_t tree_count) = 0;
};

class SpiderSearch {
 public:
  /// What has come due in a shard: all its spiders of the current level or less are among these.
  struct Due {
    std::vector<Vertex> centres;  ///< Some stand twice, and some are due no longer.
    std::vector<Link> links;
  };

  /// Merges that the tasks of a fork make side by side, when there are no demands and no trace.
  class Batch {
   public:
    /// Exactly `count` must follow, and close no cycle.
    Batch(SpiderSearch& search, std::size_t count);

    /// Joins two trees by the edge from `u` to `v`, and by the paths from those to them. The edges
    /// are listed by `place`, which is below the count.
    void join(std::size_t place, Vertex u, Vertex v, std::uint32_t u_tree, std::uint32_t v_tree) {
      diagram_.unite(u_tree, v_tree);
      bought_[place] = {u, v};
      ends_[2 * place] = u;
      ends_[2 * place + 1] = v;
    }

   private:
    kernels::Voronoi& diagram_;
    std::span<ResidualGraph::Purchase> bought_;
    std::span<Vertex> ends_;
  };

  SpiderSearch(const Problem& problem, kernels::Levels levels, std::size_t shard_count,
               SpiderTrace* trace);

  [[nodiscard]] const kernels::Voronoi& diagram() const noexcept { return diagram_; }
  /// How many trees are active.
  [[nodiscard]] std::size_t tree_count() const noexcept { return activity_.count(); }
  /// Whether the tree that `site` now belongs to is active, or is kept as if it were.
  [[nodiscard]] bool is_active(std::uint32_t site) const noexcept {
    return activity_.takes_part(diagram_.tree_of(site));
  }
  [[nodiscard]] bool is_due(Weight ratio) const noexcept {
    return diagram_.levels().of(ratio) <= diagram_.level();
  }
  [[nodiscard]] Due& due(std::size_t shard) noexcept { return shards_[shard].due; }

  /// Lets it keep the inactive trees that `kept_trees.hpp` picks. Each round of contractions must
  /// then be followed by one `repair`.
  void keep_large_trees() { kept_.emplace(problem_); }

  /// Goes up to the next level at which anything happens, once no spider is due. Throws
  /// InfeasibleError if there is none.
  void climb();
  /// Takes the contracted spiders into their trees, releases the inactive ones, and brings the
  /// labels up to date.
  void repair();

  /// The best spider at a centre. Its legs are appended to `pool`, and last until that grows.
  [[nodiscard]] Spider scan(Vertex centre, std::vector<Leg>& pool) const;
  /// Scans the due centres of a shard, and appends their due spiders, whose legs replace `pool`.
  /// The other centres go back to wait. Shards may do this side by side.
  void scan_due(std::size_t shard, std::vector<Spider>& spiders, std::vector<Leg>& pool);
  /// Records the ratio that a scan found. If it is not due, the centre goes back to wait.
  void set_ratio(std::size_t shard, Vertex centre, Weight ratio);

  /// What is left of a spider or link after the contractions since it was found.
  [[nodiscard]] Spider refresh(Spider spider) const;
  [[nodiscard]] bool joins_two_trees(const Link& link) const noexcept {
    return diagram_.tree_of(link.u_tree) != diagram_.tree_of(link.v_tree) &&
           is_active(link.u_tree) && is_active(link.v_tree);
  }

  /// What the edge between two vertices, and their paths to their trees, would still add to the
  /// contractions so far.
  [[nodiscard]] Weight unpaid_cost(Vertex u, Vertex v);

  /// Merges the trees at once. The labels are out of date until `repair`.
  void contract(const Spider& spider);
  void contract(const Link& link);

  /// Notes that no spider has a ratio below `ratio` now. The optimum falls apart into spiders that
  /// cover all the trees, so it pays at least that much for each.
  void note_least_ratio(Weight ratio);

  [[nodiscard]] Construction finish(double guarantee);

 private:
  friend class kernels::Voronoi;

  struct alignas(64) Shard {
    kernels::BucketQueue<Vertex> centres;  // By the level of their bounds.
    kernels::BucketQueue<Link> links;
    Due due;
  };

  void on_open(std::size_t shard);
  void on_leg(std::size_t shard, const kernels::Offer& offer, kernels::Label& label,
              bool same_tree);
  void on_link(std::size_t shard, const kernels::Offer& offer);
  void on_work(std::size_t arcs) { problem_.context.monitor.work_or_throw(arcs); }

  void merge(std::uint32_t a, std::uint32_t b);
  void prefetch_trees_around(Vertex centre) const;
  void free_bought_edges();
  [[nodiscard]] std::vector<Vertex> cells_of_retired();
  void release_retired();
  void advance(kernels::Level level);
  [[nodiscard]] Subgraph forest() const;

  const Problem& problem_;
  SpiderTrace* trace_;
  Activity activity_;
  // The forest is these, and the edge from each paid vertex to its parent.
  ResidualGraph residual_;
  kernels::Voronoi diagram_;
  std::vector<Shard> shards_;
  std::vector<Vertex> unpaid_ends_;
  // Under demands, the sites of each tree form a cycle under this.
  std::vector<std::uint32_t> next_site_;
  std::optional<KeptTrees> kept_;
  Weight bound_ = 0;
};

}  // namespace orbweave::steiner
