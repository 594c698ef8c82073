target_sources(cli_tests PRIVATE
  command_test.cpp
  experiment_test.cpp
  plot_test.cpp
  tally_test.cpp)
