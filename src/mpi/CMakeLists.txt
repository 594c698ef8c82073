add_executable(orbweave_mpi batch.cpp main.cpp packing.cpp strong.cpp world.cpp)
orbweave_target_defaults(orbweave_mpi)
set_target_properties(orbweave_mpi PROPERTIES OUTPUT_NAME orbweave-mpi
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(orbweave_mpi PRIVATE orbweave_commands MPI::MPI_CXX)
