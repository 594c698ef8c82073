orbweave_add_tests(shallow LIBRARIES test_support SOURCES
  breadth_first_test.cpp
  centres_test.cpp
  hop_table_test.cpp
  solve_test.cpp
  construct/batch_graft_test.cpp
  construct/proc1_test.cpp
  construct/st_test.cpp
  exact/exact_solver_test.cpp
  reduce/narrowing_test.cpp
  search/cheap_roots_test.cpp
  search/improve_test.cpp
  LARGE */EachShallow.SolvesOrRefusesALongPathAndAWideStar/*
        Graft.MeetsTheTightestLimitOfALargeGraph)
