target_sources(cli_tests PRIVATE
  axis_test.cpp
  sheet_test.cpp
  text_table_test.cpp)
