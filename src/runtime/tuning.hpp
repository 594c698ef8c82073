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
    double most_steps_of_quick_exact = 5e8;
    double most_steps_of_quick_treestar = 25e6;
    double most_steps_of_quick_recursion = 5e8;
    double steps_of_grafts = 3e7;
    double most_steps_to_rank_roots = 2e8;
    /// Beyond this, faulting a table in takes longer than computing the rows that are used.
    double most_bytes_of_stored_hop_table = 1 << 30;
    std::uint64_t most_bytes_of_memo = std::uint64_t{1} << 28;
  } construct;

  /// An algorithm that is asked for by name refuses an instance whose estimate is above its limit.
  struct Limits {
    double exact_steps = 1e12;  ///< It must admit fewer terminals than a subset has bits.
    double branch_spider_steps = 1e11;
    double bramble_spider_steps = 1e12;  ///< The algorithm relies on its refusing 31 terminals.
    double recursion_steps = 1e12;
  } limits;

  struct Loop {
    /// About a tenth of a second, which even a small problem may take under the default preset.
    Steps most_extra_steps = 30'000'000;
    Steps extra_steps_per_item = 2000;
    /// A sweep that closes less of the gap than this has stalled.
    double least_share_of_gap = 0.01;
    std::size_t pool_capacity = 16;
    std::size_t most_tasks_in_round = 256;
    /// Past this, one long trajectory gains more than many short ones, and memory allows no more.
    std::size_t most_pooled_size = 2'000'000;
  } loop;

  struct Regions {
    /// A graph has regions if balls in it keep this share of their arcs inside.
    double least_share_inside = 0.7;
    /// Past this, METIS would take longer than a time limit can wait.
    Vertex most_cells_for_metis = 1 << 15;
  } regions;

  struct Steiner {
    Pace pace{200, 100, 200};
    /// A larger graph is not reduced as a whole...
    std::size_t most_copied_size = 1'500'000;
    /// ...unless its mean degree is so low that the tests by degree take much of it.
    std::size_t most_degree_of_sparse_graph = 3;
    Steps core_ascent_steps_per_item = 50;
    std::size_t core_vertices_per_tree_vertex = 2;
    std::size_t least_core_vertices = 10'000;
    std::size_t terminals_per_region = 32;
    std::size_t least_region_size = 128;
    std::size_t most_region_size = 1 << 14;  ///< Keeps a region's search in cache.
    double most_bytes_of_exact_table = 64e6;
  } steiner;

  struct Forest {
    /// The trees' subproblems share the graph's size among them, or this much on a small graph.
    std::size_t least_shared_size = 200'000;
    std::size_t most_size_per_tree_vertex = 512;
    /// A larger subproblem gets the search loop and the whole team.
    std::size_t most_serial_size = 30'000;
    Steps serial_steps_per_item = 80;
  } forest;

  struct Domination {
    Pace pace{150, 100, 400};
    /// The cycles that let a vertex leave are long, so regions are as large as the cache allows.
    Vertex least_region_size = 1500;
    Vertex most_region_size = 16'000;
    /// A larger reduced instance is nearly the graph, which has its bound already.
    std::size_t most_bounded_size = 2'000'000;
  } domination;

  /// The annealing of spanning and shallow trees.
  struct Levels {
    Pace spanning_pace{150, 50, 5000};
    Pace shallow_pace{120, 50, 5000};
    Vertex region_size = 8192;
    std::size_t most_roots_for_restarts = 64;
    std::size_t most_arcs_for_restarts = 500'000;
    /// To list the roots takes a search for each 64 terminals, which nothing can stop.
    std::size_t most_terminals_times_arcs = 100'000'000;
    double most_layered_arcs = 1e6;
  } levels;

  /// The edges that a search among points keeps.
  struct Points {
    std::size_t arcs = 500'000;
    std::size_t least_neighbours = 12;
    /// To find all points' neighbours must not take far longer than a shallow tree's construction.
    std::size_t most_searched = 30'000;
    std::size_t more_searched_per_terminal = 64;
  } points;
};

inline constexpr Tuning kDefaultTuning{};

}  // namespace orbweave::runtime
