target_sources(io_tests PRIVATE
  leases_test.cpp
  manifest_test.cpp
  results_test.cpp
  sweep_test.cpp)
