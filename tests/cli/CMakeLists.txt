add_library(program_support STATIC program.cpp)
orbweave_target_defaults(program_support)
target_compile_options(program_support PRIVATE ${ORBWEAVE_TEST_FLAGS})
target_link_libraries(program_support PRIVATE GTest::gmock nlohmann_json::nlohmann_json)
target_compile_definitions(program_support PUBLIC ORBWEAVE_PROGRAM="$<TARGET_FILE:orbweave_cli>")
add_dependencies(program_support orbweave_cli)

orbweave_add_tests(cli LIBRARIES program_support orbweave_commands SOURCES
  command_line_test.cpp
  components_test.cpp
  convert_test.cpp
  domination_test.cpp
  export_test.cpp
  failure_test.cpp
  forest_test.cpp
  generate_test.cpp
  info_test.cpp
  input_test.cpp
  job_test.cpp
  mapped_files_test.cpp
  memory_test.cpp
  prediction_test.cpp
  prizes_test.cpp
  scale/load_test.cpp
  scale/scale_test.cpp
  search_test.cpp
  shallow_test.cpp
  solve_test.cpp
  spanning_test.cpp
  summary_test.cpp
  supervisor_test.cpp
  verify_test.cpp)
if(NOT ORBWEAVE_SANITIZE)
  add_library(early_thread MODULE early_thread.cpp)
  orbweave_target_defaults(early_thread)
  target_link_libraries(early_thread PRIVATE Threads::Threads)
  target_compile_definitions(cli_tests PRIVATE ORBWEAVE_EARLY_THREAD="$<TARGET_FILE:early_thread>")
  add_dependencies(cli_tests early_thread)
endif()
add_subdirectory(batch)
add_subdirectory(figures)
add_subdirectory(report)
