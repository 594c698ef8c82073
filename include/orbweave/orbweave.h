/* The solver library for C99 and later. The C++ headers define the problems and the options.
 *
 * No exception leaves a function, and any number of threads may call at once. A struct of zeros
 * holds the defaults. Later releases may add members at the end of one, so start it with `= {0}`
 * or with designated initialisers. Vertices are numbered from 0. */
#ifndef ORBWEAVE_ORBWEAVE_H
#define ORBWEAVE_ORBWEAVE_H

/* NOLINTBEGIN: C has its own headers and names. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** "major.minor.patch". */
const char* orbweave_version(void);

/* ---- Errors ---- */

typedef enum orbweave_code {
  ORBWEAVE_OK = 0,
  ORBWEAVE_INTERNAL_ERROR = 1,
  ORBWEAVE_BAD_INPUT = 2,
  ORBWEAVE_INFEASIBLE = 3,
  ORBWEAVE_LIMIT = 4, /**< Past a limit, or stopped before there was an answer. */
  ORBWEAVE_OUT_OF_MEMORY = 5
} orbweave_code;

/** A function that returns a code fills this in, unless it is given NULL. */
typedef struct orbweave_error {
  char message[512]; /**< One line, or empty after success. */
} orbweave_error;

/* ---- Graphs ---- */

/** Row v is the arcs `offsets[v]` to `offsets[v + 1]`, with strictly ascending heads and no loop.
 *  Each edge stands in the rows of both its ends, with the same weight. */
typedef struct orbweave_csr {
  uint32_t vertex_count;
  const uint64_t* offsets;      /**< One for each vertex, and one more. */
  const uint32_t* heads;        /**< One for each arc. */
  const double* edge_weights;   /**< One for each arc, or NULL for ones. */
  const double* vertex_weights; /**< One for each vertex, or NULL for none. */
} orbweave_csr;

typedef struct orbweave_edge {
  uint32_t u;
  uint32_t v;
  double weight;
} orbweave_edge;

/** Immutable. A function that makes one sets `*graph`, to NULL if it fails. Its `threads` are as in
 *  the options. */
typedef struct orbweave_graph orbweave_graph;

/** Checks the arrays and uses them in place. They must outlive the graph, unchanged. */
orbweave_code orbweave_graph_borrow(const orbweave_csr* csr, int threads, orbweave_graph** graph,
                                    orbweave_error* error);

/** Copies an edge list, without its loops and with the cheapest of parallel edges.
 *  `vertex_weights` may be NULL. */
orbweave_code orbweave_graph_from_edges(uint32_t vertex_count, const orbweave_edge* edges,
                                        size_t edge_count, const double* vertex_weights,
                                        int threads, orbweave_graph** graph, orbweave_error* error);

/** Copies x and y of each point, for the complete graph of their exact or rounded distances. Only
 *  spanning and shallow trees take it. `vertex_weights` may be NULL. */
orbweave_code orbweave_graph_from_points(uint32_t point_count, const double* xy,
                                         const double* vertex_weights, bool round_distances,
                                         orbweave_graph** graph, orbweave_error* error);

/** Joins those of a point set that are at most `radius` apart, by edges that weigh their distances.
 *  Every problem takes the new graph, and it does not need `points`. */
orbweave_code orbweave_graph_unit_disk(const orbweave_graph* points, double radius, int threads,
                                       orbweave_graph** graph, orbweave_error* error);

/** Like each `_free` here, it takes NULL. */
void orbweave_graph_free(orbweave_graph* graph);

/* ---- Results ---- */

typedef struct orbweave_vertices {
  const uint32_t* items;
  size_t count;
} orbweave_vertices;

/** The answer is feasible under each. */
typedef enum orbweave_status {
  ORBWEAVE_OPTIMAL = 0,
  ORBWEAVE_FEASIBLE = 1,
  ORBWEAVE_TIME_LIMIT = 2,
  ORBWEAVE_INTERRUPTED = 3,
  ORBWEAVE_MEMORY_LIMIT = 4
} orbweave_status;

/** All the time that a solve spent on one kind of work. */
typedef struct orbweave_phase {
  const char* name;
  double seconds;
  double cpu_seconds;
  double predicted_seconds; /**< Its part of the prediction, or 0 if there is none. */
} orbweave_phase;

/** What a solve would take on so many cores. It is not a measurement: it ignores memory bandwidth
 *  and NUMA, so the speed-up that it implies is an upper limit. */
typedef struct orbweave_prediction {
  int cores;           /**< 0 if none were simulated. */
  double work_seconds; /**< The CPU time of all tasks together, which is measured. */
  double seconds;
} orbweave_prediction;

/** How often a reduction or a move was made. */
typedef struct orbweave_counter {
  const char* name;
  uint64_t count;
} orbweave_counter;

/** The best answer and the best bound at one moment of a solve. */
typedef struct orbweave_trace_point {
  double seconds;
  double cost;
  double lower_bound;
} orbweave_trace_point;

/** It owns all that it points to, and needs no graph. */
typedef struct orbweave_result {
  const char* algorithm;
  orbweave_status status;
  double cost;
  double lower_bound;
  double guarantee; /**< The factor that is proven for this run, or 0 for none. */
  int threads;
  orbweave_vertices vertices;
  const orbweave_edge* edges;
  size_t edge_count;
  orbweave_vertices inner_vertices; /**< Of a spanning tree. */
  const orbweave_vertices* walks;   /**< A tourist's, one for each component. */
  size_t walk_count;
  uint32_t diameter; /**< Of a shallow tree, as its centre is. */
  orbweave_vertices centre;

  /* The statistics, as in statistics.hpp. */
  double construction_cost;
  double seconds_to_best;
  double cpu_seconds;
  uint64_t peak_bytes;
  const orbweave_phase* phases;
  size_t phase_count;
  const orbweave_counter* counters; /**< In the order of their names. */
  size_t counter_count;
  const orbweave_trace_point* trace;
  size_t trace_count;
  orbweave_prediction simulated;

  /** The required vertices that solving the largest component alone did not connect. */
  orbweave_vertices left_out;
  int threads_at_once; /**< The most of `threads` that could run at one time. */

  /* Of a prize-collecting answer: the prizes of its vertices, and what its edges and vertices
   * weigh. */
  double collected;
  double spent;
  /* Of a subgraph of maximum weight: the sum of its weights, and a sum that none exceeds. */
  double weight;
  double upper_bound;
} orbweave_result;

/** Only for a result that a solver gave. */
void orbweave_result_free(orbweave_result* result);

/* ---- Options ---- */

/** Stops the solves that it is given to, which return their best answers so far. */
typedef struct orbweave_stop orbweave_stop;

/** NULL if there is no memory. */
orbweave_stop* orbweave_stop_new(void);
/** For good, and from any thread, but not from a signal handler. */
void orbweave_stop_request(orbweave_stop* stop);
void orbweave_stop_free(orbweave_stop* stop);

typedef struct orbweave_progress {
  const char* phase; /**< Valid during the call. */
  double fraction;   /**< Of that phase, from 0 to 1. */
  bool has_cost;     /**< Whether a search is running, and the next two are set. */
  double cost;
  double lower_bound;
} orbweave_progress;

typedef enum orbweave_preset {
  ORBWEAVE_PRESET_DEFAULT = 0,
  ORBWEAVE_PRESET_PLAIN = 1,
  ORBWEAVE_PRESET_STRONG = 2
} orbweave_preset;

typedef enum orbweave_components {
  ORBWEAVE_COMPONENTS_ONE = 0,
  ORBWEAVE_COMPONENTS_EACH = 1,
  ORBWEAVE_COMPONENTS_LARGEST = 2
} orbweave_components;

/** As in options.hpp. 0 or NULL leaves a member to its default. */
typedef struct orbweave_options {
  const char* algorithm;
  int preset;     /**< An `orbweave_preset`. */
  int components; /**< An `orbweave_components`. */
  int threads;
  bool pin;
  bool no_metis;
  uint64_t seed;
  double epsilon;
  double time_limit;     /**< In seconds. */
  uint64_t memory_limit; /**< In bytes. */
  const char* steiner_algorithm;
  const orbweave_result* start; /**< An earlier answer to go on from. Only its lists are read. */
  const orbweave_stop* stop;
  /** Called now and then on the solver's caller's thread. Returning false stops the solve. */
  bool (*on_progress)(const orbweave_progress* progress, void* user_data);
  void* user_data;
  int simulated_cores; /**< Solves on the calling thread, and predicts the time on so many. */
} orbweave_options;

/* ---- Problems. Each takes NULL for `options`, and sets `*result`, to NULL if it fails. ---- */

orbweave_code orbweave_steiner_tree(const orbweave_graph* graph, const uint32_t* terminals,
                                    size_t terminal_count, const orbweave_options* options,
                                    orbweave_result** result, orbweave_error* error);

/** `ends` has two vertices for each pair. */
orbweave_code orbweave_forest_of_pairs(const orbweave_graph* graph, const uint32_t* ends,
                                       size_t pair_count, const orbweave_options* options,
                                       orbweave_result** result, orbweave_error* error);
/** There are `count` of each. */
orbweave_code orbweave_forest_of_sources_and_sinks(const orbweave_graph* graph,
                                                   const uint32_t* sources, const uint32_t* sinks,
                                                   size_t count, const orbweave_options* options,
                                                   orbweave_result** result, orbweave_error* error);
orbweave_code orbweave_forest_of_odd_vertices(const orbweave_graph* graph, const uint32_t* vertices,
                                              size_t count, const orbweave_options* options,
                                              orbweave_result** result, orbweave_error* error);

/** What a prize-collecting answer must meet, as in prizes.hpp. */
typedef struct orbweave_prize_constraints {
  bool has_root;
  uint32_t root;
  orbweave_vertices terminals;
  uint32_t trees; /**< The most trees, or 0 for one. */
  bool has_budget;
  double budget;
} orbweave_prize_constraints;

/** `prizes` has one for each vertex. `constraints` may be NULL. */
orbweave_code orbweave_prize_collecting_tree(const orbweave_graph* graph, const double* prizes,
                                             const orbweave_prize_constraints* constraints,
                                             const orbweave_options* options,
                                             orbweave_result** result, orbweave_error* error);
/** `weights` has one for each vertex, of any sign. */
orbweave_code orbweave_max_weight_subgraph(const orbweave_graph* graph, const double* weights,
                                           const orbweave_options* options,
                                           orbweave_result** result, orbweave_error* error);
orbweave_code orbweave_group_steiner_tree(const orbweave_graph* graph,
                                          const orbweave_vertices* groups, size_t group_count,
                                          const orbweave_options* options, orbweave_result** result,
                                          orbweave_error* error);

orbweave_code orbweave_connected_dominating_set(const orbweave_graph* graph,
                                                const orbweave_options* options,
                                                orbweave_result** result, orbweave_error* error);
orbweave_code orbweave_dominate_subset(const orbweave_graph* graph, const uint32_t* targets,
                                       size_t target_count, const orbweave_options* options,
                                       orbweave_result** result, orbweave_error* error);
orbweave_code orbweave_max_leaf_tree(const orbweave_graph* graph, const orbweave_options* options,
                                     orbweave_result** result, orbweave_error* error);
orbweave_code orbweave_tourist_walk(const orbweave_graph* graph, const orbweave_options* options,
                                    orbweave_result** result, orbweave_error* error);
orbweave_code orbweave_connected_vertex_cover(const orbweave_graph* graph,
                                              const orbweave_options* options,
                                              orbweave_result** result, orbweave_error* error);

/** The spanning tree that pays for its inner vertices. */
orbweave_code orbweave_spanning_tree(const orbweave_graph* graph, const orbweave_options* options,
                                     orbweave_result** result, orbweave_error* error);

/** No path has more than `diameter` edges. With no terminals, this and the next span the graph. */
orbweave_code orbweave_shallow_tree(const orbweave_graph* graph, const uint32_t* terminals,
                                    size_t terminal_count, uint32_t diameter,
                                    const orbweave_options* options, orbweave_result** result,
                                    orbweave_error* error);
/** No path from `root` has more than `hops` edges. */
orbweave_code orbweave_rooted_shallow_tree(const orbweave_graph* graph, const uint32_t* terminals,
                                           size_t terminal_count, uint32_t root, uint32_t hops,
                                           const orbweave_options* options,
                                           orbweave_result** result, orbweave_error* error);

/* ---- Many Steiner trees in one graph, as in steiner_solver.hpp ---- */

/** Immutable. It outlives the graph, but not the arrays that the graph has borrowed. */
typedef struct orbweave_steiner_solver orbweave_steiner_solver;

/** Sets `*solver`, to NULL if it fails. */
orbweave_code orbweave_steiner_solver_new(const orbweave_graph* graph, int threads,
                                          orbweave_steiner_solver** solver, orbweave_error* error);
void orbweave_steiner_solver_free(orbweave_steiner_solver* solver);

/** As `orbweave_steiner_tree`. */
orbweave_code orbweave_steiner_solve(const orbweave_steiner_solver* solver,
                                     const uint32_t* terminals, size_t terminal_count,
                                     const orbweave_options* options, orbweave_result** result,
                                     orbweave_error* error);

/** What has come of one solve among many. The caller holds an array of these, so it never grows. */
typedef struct orbweave_outcome {
  orbweave_code code;
  orbweave_result* result; /**< For the caller to free. NULL if the solve has failed. */
  orbweave_error error;
} orbweave_outcome;

/** Solves the sets side by side, and fills in one of `outcomes` for each. A set that fails does not
 *  fail the call. If the call fails, no outcome has a result. */
orbweave_code orbweave_steiner_solve_each(const orbweave_steiner_solver* solver,
                                          const orbweave_vertices* terminal_sets, size_t set_count,
                                          const orbweave_options* options,
                                          orbweave_outcome* outcomes, orbweave_error* error);

#ifdef __cplusplus
}
#endif
/* NOLINTEND */

#endif
