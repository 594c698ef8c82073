orbweave_add_tests(spanning LIBRARIES test_support SOURCES
  solve_test.cpp
  bound/balls_test.cpp
  bound/inner_relaxation_test.cpp
  construct/folded_mst_test.cpp
  construct/greedy_facilities_test.cpp
  construct/metric_check_test.cpp
  construct/metric_test.cpp
  construct/star_scan_test.cpp
  construct/treestar_test.cpp
  exact/inner_branching_test.cpp
  exact/tiny_graph_test.cpp
  search/models_test.cpp
  search/relocation_test.cpp
  LARGE */EachSpanner.ProvesALongPathAndAWideStarOrRefusesThem/*
  SpanningProof.ExactSaysSoIfAllEdgesAmongThePointsPassTheMemoryLimit)
