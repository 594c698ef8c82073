# All commands, for the two programs and for the step that writes the man page.
add_library(orbweave_commands STATIC
            argument.cpp command_line.cpp commands.cpp console.cpp convert.cpp export.cpp
            failure.cpp generate.cpp info.cpp input.cpp job_arguments.cpp mapped_files.cpp
            program.cpp saved_answer.cpp solve.cpp summary.cpp supervisor.cpp verify.cpp
            scale/command.cpp scale/load.cpp scale/meter.cpp scale/plot.cpp scale/report.cpp
            scale/study.cpp scale/subjects.cpp)
add_subdirectory(batch)
add_subdirectory(figures)
add_subdirectory(report)
orbweave_target_defaults(orbweave_commands)
orbweave_precompile_headers(orbweave_commands)
target_link_libraries(orbweave_commands PUBLIC orbweave_job fmt::fmt Threads::Threads
                      PRIVATE CLI11::CLI11)
# Parsing a command line takes no time, and optimising the parser takes long.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0
                            SKIP_PRECOMPILE_HEADERS ON SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(orbweave_cli main.cpp)
orbweave_target_defaults(orbweave_cli)
set_target_properties(orbweave_cli PROPERTIES OUTPUT_NAME orbweave
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(orbweave_cli PRIVATE orbweave_commands)

if(ORBWEAVE_INSTALL)
  add_executable(orbweave_manual manual/completion.cpp manual/main.cpp manual/man_page.cpp)
  orbweave_target_defaults(orbweave_manual)
  target_link_libraries(orbweave_manual PRIVATE orbweave_commands)
  set(manual_files ${PROJECT_BINARY_DIR}/orbweave.1 ${PROJECT_BINARY_DIR}/orbweave.bash)
  add_custom_command(OUTPUT ${manual_files} COMMAND orbweave_manual ${manual_files}
                     DEPENDS orbweave_manual VERBATIM)
  add_custom_target(orbweave_manual_files ALL DEPENDS ${manual_files})
endif()
