find_package(nlohmann_json REQUIRED)

orbweave_add_tests(cli LIBRARIES nlohmann_json::nlohmann_json SOURCES
  command_line_test.cpp
  components_test.cpp
  convert_test.cpp
  domination_test.cpp
  failure_test.cpp
  forest_test.cpp
  generate_test.cpp
  info_test.cpp
  job_test.cpp
  program.cpp
  search_test.cpp
  shallow_test.cpp
  solve_test.cpp
  spanning_test.cpp
  supervisor_test.cpp
  verify_test.cpp)
add_dependencies(cli_tests orbweave_cli)
target_compile_definitions(cli_tests PRIVATE ORBWEAVE_PROGRAM="$<TARGET_FILE:orbweave_cli>"
                           ORBWEAVE_STORED="${PROJECT_SOURCE_DIR}/tests/stored")
