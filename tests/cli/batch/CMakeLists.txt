target_sources(cli_tests PRIVATE
  batch_test.cpp
  plan_test.cpp
  scheduler_test.cpp
  staleness_test.cpp)
