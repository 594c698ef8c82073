target_sources(io_tests PRIVATE
  answer_test.cpp
  in_blocks_test.cpp
  runs_test.cpp
  views_test.cpp)
