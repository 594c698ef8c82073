target_sources(cli_tests PRIVATE
  batch_test.cpp
  scheduler_test.cpp)
