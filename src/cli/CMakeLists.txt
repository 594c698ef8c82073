find_package(CLI11 REQUIRED)
find_package(fmt REQUIRED)
find_package(Threads REQUIRED)

# What the programs share.
add_library(orbweave_commands STATIC
            argument.cpp command_line.cpp console.cpp demands.cpp earlier_answer.cpp failure.cpp
            files.cpp input.cpp job.cpp problem.cpp program.cpp solve.cpp summary.cpp supervisor.cpp
            problems/domination.cpp problems/forest.cpp problems/spanning.cpp problems/shallow.cpp
            problems/steiner.cpp)
orbweave_target_defaults(orbweave_commands)
target_link_libraries(orbweave_commands PUBLIC orbweave::io fmt::fmt Threads::Threads
                      PRIVATE CLI11::CLI11)
# Parsing a command line takes no time, and optimising the parser takes long.
set_source_files_properties(command_line.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(orbweave_cli convert.cpp generate.cpp info.cpp main.cpp verify.cpp)
orbweave_target_defaults(orbweave_cli)
set_target_properties(orbweave_cli PROPERTIES OUTPUT_NAME orbweave
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(orbweave_cli PRIVATE orbweave_commands)
