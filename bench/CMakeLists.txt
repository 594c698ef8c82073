find_package(benchmark REQUIRED)

add_executable(orbweave_bench baseline.cpp domination_bench.cpp harness.cpp main.cpp prize_bench.cpp
               query_bench.cpp
               read_bench.cpp relaxation_bench.cpp scaling_bench.cpp shallow_bench.cpp shapes.cpp
               shapes_bench.cpp spanning_bench.cpp steiner_bench.cpp)
orbweave_target_defaults(orbweave_bench)
target_link_libraries(orbweave_bench PRIVATE orbweave::orbweave orbweave::io benchmark::benchmark)
set_target_properties(orbweave_bench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
