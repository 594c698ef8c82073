orbweave_add_tests(group LIBRARIES test_support SOURCES
  instance_test.cpp
  pendant_graph_test.cpp
  solve_test.cpp
  stages_test.cpp)
