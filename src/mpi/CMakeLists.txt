# The parts that need no MPI, so that tests can call them.
add_library(orbweave_mpi_parts STATIC history.cpp lookout.cpp packing.cpp)
orbweave_target_defaults(orbweave_mpi_parts)
target_link_libraries(orbweave_mpi_parts PUBLIC orbweave_commands)

add_executable(orbweave_mpi batch.cpp link.cpp main.cpp strong.cpp world.cpp)
orbweave_target_defaults(orbweave_mpi)
set_target_properties(orbweave_mpi PROPERTIES OUTPUT_NAME orbweave-mpi
                      RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(orbweave_mpi PRIVATE orbweave_mpi_parts MPI::MPI_CXX)
# In a unity build too, only this file sees MPI's header.
set_source_files_properties(link.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
