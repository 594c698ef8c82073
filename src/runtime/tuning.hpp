// Every threshold that selects a strategy, and every work budget. The public functions use the
// defaults. A test lowers a threshold to reach the strategy for large graphs on a small one.
//
// A graph's size is its number of items: vertices and arcs. Work is counted in steps, of about one
// arc each. Nothing here depends on the machine or the thread count, so neither do answers.
#pragma once

#include <cstddef>
#include <cstdint>

#include "orbweave/types.hpp"

namespace orbweave::runtime {

using Steps = std::uint64_t;
/// More than any run spends. It still leaves room to add.
inline constexpr Steps kNoLimit = Steps{1} << 62;

/// How much work the search loop spends on a problem, in steps for each item.
struct Pace {
  Steps total;       ///< Under Preset::kDefault.
  Steps first_task;  ///< The quota of a task, which doubles with each round...
  Steps most_task;   ///< ...up to this.
};

struct Tuning {
  /// A smaller component has too little work for a team, so such components run side by side.
  std::size_t least_size_of_big_component = std::size_t{1} << 17;

  /// Which constructions `auto` takes, and how much they may do.
  struct Construct {
    /// Up to here a near-linear construction takes milliseconds, so `auto` can afford a serial
    /// one, or a second one, for its factor.
    std::size_t most_edges_of_small_graph = 200'000;
    /// A graph has hubs if this share of its arcs is at vertices of a higher degree than that.
    double least_share_at_hubs = 0.03;
    Vertex most_degree_of_mesh = 64;
    /// A shallow tree with fewer is often quite unlike the loose one, and so is not built on it.
    std::size_t least_terminals_for_batch_graft = 100;
    /// A serial greedy is quadratic on some graphs, so `auto` gives it up past this work.
    Steps greedy_steps = 2'000'000;
    Steps greedy_steps_per_item = 16;
    double most_steps_of_quick_exact = 5e8;
    double most_steps_of_quick_treestar = 25e6;
    double most_steps_of_quick_recursion = 5e8;
    /// A recursion that `auto` runs for its factor gets so much memory, and of a limited time.
    double recursion_bytes = 16e6;
    double recursion_bytes_per_item = 64;
    double recursion_share_of_time = 0.2;
    double steps_of_grafts = 3e7;
    double most_steps_to_rank_roots = 2e8;
    /// Beyond this, faulting a table in takes longer than computing the rows that are used.
    double most_bytes_of_stored_hop_table = 1 << 30;
    std::uint64_t most_bytes_of_memo = std::uint64_t{1} << 28;
  } construct;

  /// The part of a graph to which nearby terminals confine an optimal tree or forest.
  struct Windows {
    std::size_t least_size_of_graph = std::size_t{1} << 15;
    /// The search is serial. It gives up after so many steps, and a share of the graph's size: the
    /// first share until it has joined the terminals, and the second in all.
    Steps steps = 16'384;
    double share_until_joined = 1.0 / 128;
    double share = 1.0 / 8;
    /// It does not begin unless the first limit leaves so many for each terminal.
    Steps least_steps_per_terminal = 64;
  } windows;

  /// An algorithm that is asked for by name, and has no time limit, refuses an instance whose
  /// estimate is above its limit.
  struct Limits {
    double branch_spider_steps = 1e11;
    double bramble_spider_steps = 1e12;
    double recursion_steps = 1e12;
  } limits;

  /// What is discarded before a recursion that is asked for by name: see shallow/reduce/.
  struct Narrowing {
    double least_steps_of_recursion = 2e9;  ///< A quicker one gets the whole instance.
    double most_layered_size = 3e7;
    Steps steps = 3'000'000'000;
    double share_of_time = 0.4;
    double least_share_deleted = 0.1;  ///< Of the arcs, for another ascent to run.
  } narrowing;

  /// How a step of the search that has the whole team is split into tasks.
  struct Sharing {
    /// A smaller step takes about a millisecond, and its serial method takes less work.
    std::size_t least_items = std::size_t{1} << 15;
    std::size_t items_per_task = 2048;
    std::size_t most_tasks = 512;
  } sharing;

  struct Loop {
    /// About a tenth of a second, which even a small problem may take under the default preset.
    Steps most_extra_steps = 30'000'000;
    Steps extra_steps_per_item = 2000;
    /// A sweep that closes less of the gap than this has stalled.
    double least_share_of_gap = 0.01;
    /// Under Preset::kDefault, the search ends once so many steps have closed less than this share
    /// of the cost, by a cheaper solution or a higher bound.
    Steps patience = 30'000'000;
    double least_gain = 1e-4;
    /// There, a large instance is not searched at all for less than this share of its cost.
    double least_gain_of_large = 5e-4;
    std::size_t pool_capacity = 16;
    /// Of the main search. Under Preset::kStrong, a side search fills a wider team.
    std::size_t most_tasks_in_round = 16;
    /// Past this, one long trajectory gains more than many short ones, and memory allows no more.
    std::size_t most_pooled_size = 2'000'000;
    /// A larger problem has only its regions to keep a team busy, so they stop growing at so many.
    Vertex least_unpooled_regions = 64;
  } loop;

  /// The share of the work that a proof gets under Preset::kStrong: see search/proof_share.hpp.
  struct Proof {
    /// Its steps for each of the search.
    struct Rates {
      double if_search_pays;
      double if_not;
    };
    Rates if_it_pays{1.5, 3};
    Rates if_not{0.15, 0.4};
    /// A proof on one thread gains nothing by a longer task than all the others together.
    double most_rate_of_one_thread = 1.5;
    Steps trial_steps = 300'000'000;  ///< Until then it is taken to pay.
    double least_share_of_gap = 0.1;
  } proof;

  struct Regions {
    /// A graph has regions if balls in it keep this share of their arcs inside.
    double least_share_inside = 0.7;
    /// METIS is serial, and its time grows with the regions. What it buys is even ones, and those
    /// shorten a sweep only while a large machine has few of them for each core.
    Vertex most_regions_for_metis = 160;
  } regions;

  struct Steiner {
    Pace pace{200, 100, 200};
    Pace in_place_pace{130, 65, 200};  ///< Two sweeps, after the dual ascent.
    Pace core_pace{140, 70, 200};      ///< The same in a core.
    /// For one trajectory, which gets a quarter of the total.
    Pace trajectory_pace{1000, 100, 100};
    /// A larger graph is not reduced as a whole...
    std::size_t most_copied_size = 1'500'000;
    /// ...unless its mean degree is so low that the tests by degree take much of it.
    std::size_t most_degree_of_sparse_graph = 3;
    /// For the one dual ascent over all of a large graph.
    Steps ascent_steps_per_item = 60;
    Steps strong_ascent_steps_per_item = 300;
    /// Beyond those that the terminals reach for free, which in a mesh are many.
    double core_vertices_per_tree_vertex = 2;
    double mesh_core_vertices_per_tree_vertex = 0.25;
    std::size_t least_core_vertices = 10'000;
    /// With fewer, the core of a mesh lacks much of a good tree, and has few regions for a team.
    std::size_t least_terminals_for_mesh_core = 1000;
    /// A copy of more of a mesh's vertices costs much memory, and saves little time.
    double most_share_in_mesh_core = 0.4;
    /// Under Preset::kDefault, a larger core or reduced graph has no pool, and each step has the
    /// whole team.
    std::size_t most_pooled_core_size = 50'000;
    std::size_t most_pooled_whole_size = 300'000;
    std::size_t terminals_per_region = 24;
    std::size_t least_region_size = 128;
    std::size_t most_region_size = 1 << 14;  ///< Keeps a region's search in cache.
    double most_bytes_of_exact_table = 64e6;
  } steiner;

  /// The swap annealing of Steiner trees, and the graphs that get it: those like set cover.
  struct Swaps {
    Pace pace{200, 100, 3200};
    /// A shorter task cools too fast to beat the local search.
    Steps least_steps_per_item = 50;
    /// A larger graph would not get through one long task in the time that runs are given.
    std::size_t most_size = 300'000;
    /// Two ways to attach a terminal nearly tie if one costs at most so many times the other.
    double most_ratio_of_near_tie = 1.25;
    double least_share_of_contested_terminals = 0.5;
  } swaps;

  /// Branch-and-bound, and the exact solver for Steiner trees.
  struct Exact {
    /// Of a round of branch-and-bound.
    std::size_t most_dives = 256;
    Steps node_steps_per_dive = 4;
    /// Under Preset::kDefault, a graph of up to this size gets so much work for a proof.
    std::size_t most_size_by_default = 100'000;
    Steps steps_by_default = 30'000'000;

    /// How far a subproblem is narrowed before it is cut or branched on.
    struct Narrowing {
      double least_share_deleted;  ///< Of the edges, for the tests to run again.
      int idle_ascents;            ///< So many in a row may delete less than that.
      int easings;                 ///< Of the last of those.
      std::uint64_t ascents_per_tree;
      /// The cuts have tailed off when so many rounds have closed less than `tailing_share_of_gap`.
      /// With many ties the bound may stand still for long before it rises.
      std::size_t tailing_rounds;
    };
    Narrowing at_root{0.03, 4, 8, 1, 32};
    Narrowing in_tree{0.2, 1, 0, 8, 8};

    /// With more arcs, or longer cuts, an LP takes minutes. Branching on ascents is quicker then.
    std::size_t most_arcs_of_relaxation = 100'000;
    double most_arcs_per_cut = 600;
    /// The tests run again once the cuts have deleted this share of the edges: while they go on,
    /// and when they are over.
    double share_deleted_to_interrupt_cuts = 0.5;
    double share_deleted_after_cuts = 0.1;
    double tailing_share_of_gap = 0.02;
    /// The nodes get cuts if those at the root have closed this share of the ascents' gap.
    double least_gain_of_cuts = 0.5;

    /// By name, on a mesh with few terminals, the table is tried alone on the whole graph: before
    /// the search, and then once more after it.
    std::size_t most_terminals_of_trial = 16;
    Steps first_trial_steps_per_item = 200;
    Steps second_trial_steps_per_item = 1000;

    bool uses_table = true;
    /// A table is promising if it seems to need at most so many times the work that was spent.
    double promising_multiple = 16;
    /// Its steps for each of the other methods. The first rises as its end comes nearer.
    double rate_of_promising_table = 2;
    double most_rate_of_table = 16;
    double rate_of_other_table = 0.125;
    /// A larger one waits until it is promising.
    std::size_t most_bytes_of_other_table = std::size_t{1} << 26;
  } exact;

  /// Prize-collecting trees. The rest is as for Steiner trees.
  struct Prizes {
    /// Of the local search in the core of a large graph. Later ones gain next to nothing.
    int rounds_in_core = 2;
    /// Of the search tree without cuts, before the one with cuts begins. If the first ends at all,
    /// it ends soon, so the second then gets more steps for each of it.
    Steps trial_steps = 40'000'000;
    double rate_of_cuts = 3;
    /// The root of a larger problem solves its most promising part as a problem of its own.
    std::size_t least_size_for_inner_proof = 20'000;
  } prizes;

  /// The local relaxation of dominating sets and spanning trees: see bound/local/relaxation.hpp.
  struct Relaxation {
    /// Under Preset::kDefault, one turn has the larger of these two, and the extra steps. Prices
    /// have further to travel in a sparse graph, where passes are quick.
    Steps least_passes = 36;
    Steps steps_per_vertex = 180;
    Steps extra_steps = 15'000'000;
    /// Under that preset, a narrower gap is not worth a turn.
    double least_gap = 0.005;
    double most_share_of_time = 0.3;

    /// A link has so many apexes at most, and fewer once the triangles would be more than that.
    std::size_t most_apexes = 32;
    std::size_t most_triangles = 20'000'000;

    /// The cuts begin when doubling the passes closes less than this share of the gap.
    double share_of_gap_before_cuts = 0.08;
    std::size_t most_passes_before_cuts = 4096;
    std::size_t passes_per_round = 96;
    /// The bound has settled when so many rounds, or one doubling, close less than this share.
    std::size_t tailing_rounds = 8;
    double tailing_share_of_gap = 0.03;
    /// The nodes of branch-and-bound get the cuts if those have closed this share of the gap.
    double least_gain_of_cuts = 0.25;
  } relaxation;

  struct Forest {
    /// Once the released cells come to so many arcs for each item, `spider-rounds` keeps an
    /// inactive tree whose cell is so many times the share of an active one.
    Steps regrowth_per_item = 2;
    std::size_t least_shares_of_kept_cell = 8;

    /// The trees' subproblems share the graph's size among them, or this much on a small graph.
    std::size_t least_shared_size = 200'000;
    std::size_t most_size_per_tree_vertex = 512;
    /// A larger subproblem gets the search loop, and all threads of its pass.
    std::size_t most_serial_size = 30'000;
    Steps serial_steps_per_item = 80;
    /// A forest with a larger subproblem has no pool.
    std::size_t most_pooled_size = 300'000;

    /// The bounds before the search. A small graph spends the spare steps on more of them.
    Steps spare_bound_steps = 5'000'000;
    Steps moat_steps_per_item = 24;
    Steps flow_steps_per_item = 24;
    Steps effort_of_strong = 4;  ///< A factor on those three.
    std::size_t terminals_per_flow_region = 32;
    /// For the distances of pairs.
    Steps ball_steps_per_item = 2;
    Steps least_ball_steps = 4'000'000;
    std::size_t landmarks = 8;
    /// If the added root gives less, pairs get moats too.
    double poor_share_of_cost = 0.6;

    /// The proof. No stop ends a matching, so its size is limited.
    std::size_t first_matched_neighbours = 16;
    std::size_t most_matched_edges = 400'000;
    std::size_t most_matched_edges_by_default = 30'000;
    /// Pairs with more terminals get branch-and-cut, if their moats come to that share of the cost.
    std::size_t most_terminals_always_dealt = 32;
    double least_share_of_moats_for_cuts = 0.8;
    /// A larger graph has no LP.
    std::size_t most_size_of_relaxation = 200'000;
    /// The cuts have tailed off when so many rounds have closed less than that share.
    std::size_t tailing_rounds = 20;
    double tailing_share_of_gap = 0.05;
    /// Of the table's work, for the branching before it.
    double share_before_table = 0.25;
  } forest;

  struct Domination {
    Pace pace{150, 100, 400};
    /// The shares of its total that an instance gets that is too large for a pool.
    double share_for_uniform_sweeps = 0.8;
    double share_for_weighted_sweeps = 0.35;
    double share_for_exchanges = 0.5;
    /// The cycles that let a vertex leave are long, so regions are as large as the cache allows.
    Vertex least_region_size = 1500;
    Vertex most_region_size = 16'000;
    /// With targets and no regions, a denser set has too few paths to be worth rerouting.
    std::size_t least_vertices_per_rerouted_member = 50;
    /// A vertex cover is first annealed on the graph itself if that has more edges than this, and
    /// more than two for each vertex.
    std::size_t least_annealed_edges = 100'000;
    Steps annealing_steps_per_item = 30;
    /// Past this, Preset::kDefault gives the edges no targets if the annealing has sufficed.
    std::size_t most_edge_targets = 1'000'000;
    /// Branch-and-bound would not end on a larger reduced instance, so only `exact` tries.
    std::size_t most_branched_size = 30'000;
  } domination;

  /// A tourist that pays for its steps.
  struct Tourist {
    /// The dominating set is searched too, unless the walk around it is so many times the best.
    double most_lag_of_set = 1.1;
    Steps bound_steps_per_item = 60;
    Steps extra_bound_steps = 5'000'000;
    /// A larger graph has no pool and, unless it is asked for, no proof. Its walk is cut into
    /// stretches, whose one trajectory gets a quarter of the total and of the extra steps.
    std::size_t most_pooled_size = 20'000;
    Pace pace{1000, 500, 16'000};
    Pace stretch_pace{600, 100, 1600};
    Steps extra_stretch_steps = 120'000'000;
    std::size_t least_stretch_steps = 4096;
    /// A proof enumerates if the graph or the best walk has no more vertices than these. In the
    /// first case it does nothing else.
    Vertex most_vertices_without_cuts = 16;
    std::size_t most_enumerated_visits = 16;
  } tourist;

  /// The annealing of spanning and shallow trees.
  struct Levels {
    Pace spanning_pace{150, 50, 5000};
    /// Where the local relaxation leaves a large spanning tree a gap between these, dual ascent
    /// does worse. It wins where weights span many orders of magnitude, or hubs reach most
    /// vertices.
    double least_gap_without_ascent = 0.01;
    double most_gap_without_ascent = 0.05;
    /// For the proof of spanning/exact/tiny_graph.hpp, which comes before any search.
    Steps steps_for_tiny_graph = 1'000'000;
    /// Under Preset::kDefault, a large spanning tree with so narrow a gap is searched only if that
    /// share of the annealing has paid.
    double most_gap_with_trial = 0.01;
    double share_of_trial = 0.125;
    Pace shallow_pace{120, 50, 10'000};
    /// From here on, or past `loop.most_pooled_size`, one trajectory at a time has the whole team.
    Vertex least_vertices_for_batches = 25'000;
    /// The first also takes so many required vertices, since a small tree gains more by restarts.
    Vertex least_required_for_batches = 1000;
    /// How long that is under Preset::kDefault: for a spanning tree by its vertices, and for any
    /// other by its vertices and by the graph's items.
    Steps steps_per_spanned_vertex = 150;
    Steps steps_per_tree_vertex = 400;
    Steps steps_per_item = 28;
    std::size_t most_roots_for_restarts = 64;
    std::size_t most_arcs_for_restarts = 500'000;
    /// To list the roots takes a search for each 64 terminals, which nothing can stop.
    std::size_t most_terminals_times_arcs = 100'000'000;
  } levels;

  /// The scores by which a shallow tree's root is moved: see shallow/search/cheap_roots.hpp.
  struct Centres {
    /// Each of the two budgets has a fixed part, and one for each item of the graph.
    double steps = 3e7;
    double steps_per_item = 16;
    double bytes = 3e7;
    double bytes_per_item = 64;
    double effort_of_strong = 16;  ///< A factor on the steps.
    std::size_t least_sample = 16;
    std::size_t most_roots = 8;
    /// No root is sought for a tree that costs at most so many times one without the limit.
    double least_cost_of_limit = 1.02;
    /// Once no tree is known to meet the limit, so many may go to finding the smallest that works.
    double steps_for_smallest_limit = 3e7;
  } centres;

  /// The exact solver for shallow trees. Sizes are those of the layered graph.
  struct Layers {
    /// Up to here it runs beside the search.
    double most_size_by_default = 1.5e6;
    double most_size_under_strong = 6e6;
    /// Up to here it gets the share of a proof under Preset::kStrong, and beyond that of a bound.
    double most_size_of_likely_proof = 3e5;
    /// Under Preset::kStrong, so many points are all joined, which the solver needs.
    Vertex most_points_under_strong = 1200;
    double least_folded_size = 1e5;
    std::size_t least_width = 12;       ///< Of the arcs into a copy, so many are never folded.
    double least_share_deleted = 0.35;  ///< Of the arcs, for a node to run another ascent.
    int easings = 3;
    std::size_t most_arcs_of_relaxation = 20'000;
    /// The cuts have tailed off when so many rounds have closed less than that share.
    std::size_t tailing_rounds = 4;
    double tailing_share_of_gap = 0.05;
    /// Of the search tree without cuts, before the one with cuts begins; and then of that.
    Steps trial_steps = 300'000'000;
    double rate_of_leader = 3;         ///< Its steps for each of the other tree.
    double share_of_annealing = 0.25;  ///< Of each turn.
  } layers;

  struct Points {
    /// Up to here `auto` runs the serial greedies of spanning trees.
    Vertex most_of_small_set = 5000;
    /// With more terminals, each graft has the whole team.
    std::size_t most_terminals_of_serial_graft = 50'000;
    /// The edges that a search keeps: see graph/near_edges.hpp.
    std::size_t arcs = 500'000;
    std::size_t least_neighbours = 12;
    std::size_t neighbours_in_tier = 3;
    /// The relocation of inner vertices ends with a round that gains less than this share.
    double least_gain_of_relocation = 5e-4;
  } points;
};

inline constexpr Tuning kDefaultTuning{};

}  // namespace orbweave::runtime
