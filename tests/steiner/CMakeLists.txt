# Under AddressSanitizer, these tests' own loops take longer than optimising them does.
if(ORBWEAVE_SANITIZE MATCHES address)
  set(ORBWEAVE_TEST_FLAGS -O1)
endif()

orbweave_add_tests(steiner LIBRARIES test_support SOURCES
  algorithms_test.cpp
  demands_test.cpp
  forest_test.cpp
  mst_prune_test.cpp
  solve_test.cpp
  solver_test.cpp
  bound/ascend_and_prune_test.cpp
  bound/bound_forest_test.cpp
  bound/root_near_hub_test.cpp
  construct/branch_rules_test.cpp
  construct/branch_spiders_test.cpp
  construct/guha_khuller_test.cpp
  construct/kept_trees_test.cpp
  construct/mehlhorn_test.cpp
  construct/spider_rounds_test.cpp
  construct/spider_search_test.cpp
  construct/unit_stars_test.cpp
  exact/dreyfus_wagner_test.cpp
  exact/exact_solver_test.cpp
  exact/exact_test.cpp
  exact/forest_solver_test.cpp
  exact/split_test.cpp
  reduce/core_test.cpp
  reduce/dynamic_graph_test.cpp
  reduce/reductions_test.cpp
  reduce/strong_reductions_test.cpp
  reduce/window_test.cpp
  search/improve_forest_test.cpp
  search/improve_test.cpp
  search/induced_forest_test.cpp
  search/key_paths_test.cpp
  search/local_search_test.cpp
  search/region_sweep_test.cpp
  search/set_cover_likeness_test.cpp
  search/spanned_tree_test.cpp
  search/swap_annealing_test.cpp
  LARGE */EachAlgorithm.SolvesOrRefusesALongPathAndAWideStar/*
        Improve.SolvesALongPathAWideStarAndFreeGrids
        ImproveForest.ALargeTreeGetsTheTeamAndTheSameAnswer)
