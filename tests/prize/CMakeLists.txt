orbweave_add_tests(prize LIBRARIES test_support SOURCES
  construct/moats_test.cpp
  limits/knapsack_test.cpp
  limits/limited_stages_test.cpp
  limits/proof_test.cpp)
