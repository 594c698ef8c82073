orbweave_add_tests(kernels LIBRARIES test_support SOURCES
  adjacent_sets_test.cpp
  bucket_queue_test.cpp
  buffer_test.cpp
  cells_test.cpp
  cut_vertices_test.cpp
  disjoint_sets_test.cpp
  euclidean_tree_test.cpp
  flat_sets_test.cpp
  groups_test.cpp
  hop_tables_test.cpp
  indexed_heap_test.cpp
  least_keys_test.cpp
  levels_test.cpp
  list_sums_test.cpp
  matching_test.cpp
  merge_runs_test.cpp
  min_heap_test.cpp
  nearest_trees_test.cpp
  parallel_test.cpp
  plane_test.cpp
  random_test.cpp
  ranked_sums_test.cpp
  ratio_queue_test.cpp
  ratio_scan_test.cpp
  rooted_tree_test.cpp
  rows_test.cpp
  shared_sets_test.cpp
  simulation_test.cpp
  spanning_forest_test.cpp
  team_test.cpp
  undoable_sets_test.cpp
  vertex_numbers_test.cpp
  voronoi_test.cpp
  yield_queue_test.cpp
  CONCURRENT Parallel.* SpanningForest.* Voronoi.*)

# A build seldom takes the standard library's threads, so every build tests them. The file defines
# all that the library's own back end does, which the linker then has no reason to take.
orbweave_add_tests(threads LIBRARIES test_support
                   SOURCES team_test.cpp ${PROJECT_SOURCE_DIR}/kernels/team_threads.cpp
                   CONCURRENT *TeamOfSize.*)
