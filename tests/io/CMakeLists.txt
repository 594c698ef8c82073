orbweave_add_tests(io LIBRARIES orbweave::io SOURCES
  answer_test.cpp
  detect_test.cpp
  dimacs_test.cpp
  edge_list_layout_test.cpp
  edge_list_names_test.cpp
  edge_list_read_test.cpp
  escape_test.cpp
  input_text_test.cpp
  label_text_test.cpp
  limits_test.cpp
  line_chunks_test.cpp
  line_scanner_test.cpp
  matrix_market_test.cpp
  metis_test.cpp
  output_file_test.cpp
  owg_test.cpp
  points_test.cpp
  read_test.cpp
  side_files_test.cpp
  stp_read_test.cpp
  write/stp_test.cpp
  write/write_test.cpp)
target_compile_definitions(io_tests PRIVATE ORBWEAVE_STORED="${PROJECT_SOURCE_DIR}/tests/stored")
