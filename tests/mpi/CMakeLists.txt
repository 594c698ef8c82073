orbweave_add_tests(mpi LIBRARIES program_support orbweave_mpi_parts
                   SOURCES history_test.cpp lookout_test.cpp ranks_test.cpp)
add_dependencies(mpi_tests orbweave_mpi)
target_compile_definitions(mpi_tests PRIVATE ORBWEAVE_MPIRUN="${MPIEXEC_EXECUTABLE}"
                           ORBWEAVE_MPI_PROGRAM="$<TARGET_FILE:orbweave_mpi>")
