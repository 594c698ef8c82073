orbweave_add_tests(prize LIBRARIES test_support SOURCES
  pruning_test.cpp
  solve_test.cpp
  bound/ascent_test.cpp
  construct/moats_test.cpp
  exact/prover_test.cpp
  limits/construct_test.cpp
  limits/knapsack_test.cpp
  limits/limited_stages_test.cpp
  limits/proof_test.cpp
  reduce/reduced_problem_test.cpp
  search/descent_test.cpp)
