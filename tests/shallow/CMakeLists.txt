orbweave_add_tests(shallow LIBRARIES test_support SOURCES
  centres_test.cpp
  hop_table_test.cpp
  solve_test.cpp
  bound/layered_bound_test.cpp
  construct/proc1_test.cpp
  construct/st_test.cpp
  LARGE */EachShallow.SolvesOrRefusesALongPathAndAWideStar/*
        Graft.MeetsTheTightestLimitOfALargeGraph)
