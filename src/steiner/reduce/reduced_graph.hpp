// A reduced graph is a smaller Steiner problem, made from a larger one by deleting and contracting
// edges. It remembers how to lift its trees to vertices of the larger problem. An edge may stand
// for a path, and a terminal for all that was contracted into it. Each step runs on
// the team of its work budget.
//
// A site that is no terminal may have a prize in place of a weight, which a tree pays if it leaves
// the site out. Such a site too may stand for several vertices, and there need be no terminal.
#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "graph/owned_csr.hpp"
#include "steiner/reduce/fate.hpp"
#include "steiner/view.hpp"

namespace orbweave::steiner {

class SpannedTree;

class ReducedGraph {
  // A set of the larger problem's vertices: a position in `bundles_`.
  using Bundle = std::uint32_t;
  static constexpr Bundle kEmpty = kNoVertex;

 public:
  struct Site {
    Site() = default;
    Site(Vertex vertex, Weight its_weight, bool is_terminal, Weight its_prize = 0)
        : origin(vertex),
          absorbed(kEmpty),
          weight(its_weight),
          prize(its_prize),
          terminal(is_terminal) {}

    Vertex origin;  ///< In the larger problem, or kNoVertex for one that only stands for others.
    Bundle absorbed;
    Weight weight;
    Weight prize;
    bool terminal;
  };

  /// The origins must ascend. Of parallel edges the cheapest stays.
  ReducedGraph(const kernels::Team& team, kernels::PageVector<Site> sites,
               std::span<const Edge> edges);
  /// The subgraph that some vertices induce. They ascend, and include the terminals.
  /// `prizes` are empty, or by vertex. Those outside the subgraph are left to the caller.
  static ReducedGraph induced(const SteinerView& whole, std::span<const Vertex> vertices,
                              WorkBudget& budget, std::span<const Weight> prizes = {});
  static ReducedGraph copy_of(const SteinerView& whole, WorkBudget& budget,
                              std::span<const Weight> prizes = {});

  /// Valid until the reduced graph changes.
  [[nodiscard]] SteinerView graph() const;
  /// What a tree pays for that which was contracted, besides its cost here.
  [[nodiscard]] Weight fixed_cost() const noexcept { return fixed_cost_; }
  [[nodiscard]] std::size_t edge_count() const noexcept { return links_.size(); }
  [[nodiscard]] NumberedEdges edges() const noexcept { return {edge_of_, links_.size()}; }
  [[nodiscard]] const Site& site(Vertex v) const noexcept { return sites_[v]; }
  /// About what it has allocated.
  [[nodiscard]] std::size_t bytes() const noexcept;

  /// Makes a site a terminal, or gives up its prize. `graph` shows that after the next `shrink`.
  void require(Vertex v) noexcept;
  void forgo(Vertex v) noexcept { fixed_cost_ += std::exchange(sites_[v].prize, 0); }

  /// Carries out a fate for each edge. An edge that is contracted must have a terminal, or weigh no
  /// more than the prize at either end. It then peels off the other vertices of degree one, and
  /// bypasses those of degree two. A leaf whose prize pays for its edge passes the rest on.
  void shrink(std::vector<Fate> fates, WorkBudget& budget);

  /// The terminals, and those of `vertices` that are still here. `vertices` belong to the larger
  /// problem, and ascend.
  [[nodiscard]] std::vector<Vertex> project(std::span<const Vertex> vertices) const;
  /// A solution in the larger problem's vertices, with the fixed cost. It is not spanned anew
  /// there, which could only make it cheaper.
  [[nodiscard]] Solution lift(const Solution& solution, WorkBudget& budget) const;
  /// The larger problem's vertices for a tree of this one, in ascending order.
  [[nodiscard]] std::vector<Vertex> lift(const SpannedTree& tree, const kernels::Team& team) const;

 private:
  struct Bundled {
    Vertex vertex;  // It may be kNoVertex.
    Bundle before;
    Bundle after;
  };

  struct Link {
    Edge edge;
    Bundle inner;
  };

  class Shrinking;

  void build_rows(const kernels::Team& team, std::span<const Link> links);
  void keep_cheapest_links(const kernels::Team& team, std::span<const Link> links);
  void unpack(Bundle bundle, std::vector<Vertex>& vertices) const;

  kernels::PageVector<Site> sites_;
  kernels::PageVector<Link> links_;
  kernels::PageVector<Bundled> bundles_;
  std::vector<Vertex> fixed_;
  Weight fixed_cost_ = 0;

  graph::OwnedCsr rows_;
  kernels::PageVector<EdgeId> edge_of_;
  std::vector<Vertex> terminals_;
  kernels::PageVector<std::uint8_t> terminal_flags_;
};

}  // namespace orbweave::steiner
