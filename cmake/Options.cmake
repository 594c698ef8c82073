# Inside another project these are plain variables, which the host may set and its cache never sees.
macro(orbweave_option name type default help)
  if(PROJECT_IS_TOP_LEVEL)
    set(${name} "${default}" CACHE ${type} "${help}")
  elseif(NOT DEFINED ${name})
    set(${name} "${default}")
  endif()
endmacro()

orbweave_option(ORBWEAVE_BACKEND STRING tbb "Thread pool: tbb or openmp")
orbweave_option(ORBWEAVE_WITH_METIS BOOL ON "Cut the search's regions with METIS")
orbweave_option(ORBWEAVE_WITH_HWLOC BOOL ON "Find cores and NUMA nodes with hwloc")
orbweave_option(ORBWEAVE_WITH_LIBARCHIVE BOOL ON "Read and write bzip2, xz and zstd")
orbweave_option(ORBWEAVE_WITH_MPI BOOL ${PROJECT_IS_TOP_LEVEL} "Build orbweave-mpi")

orbweave_option(ORBWEAVE_BUILD_IO BOOL ${PROJECT_IS_TOP_LEVEL} "Build orbweave::io")
orbweave_option(ORBWEAVE_BUILD_PROGRAM BOOL ${ORBWEAVE_BUILD_IO} "Build the program")
orbweave_option(ORBWEAVE_INSTALL BOOL ${PROJECT_IS_TOP_LEVEL} "Add the rules for installing")

orbweave_option(ORBWEAVE_BUILD_TESTS BOOL OFF "Build the tests (needs GoogleTest)")
orbweave_option(ORBWEAVE_BUILD_BENCHMARKS BOOL OFF "Build the benchmarks (needs Google Benchmark)")
orbweave_option(ORBWEAVE_BUILD_FUZZERS BOOL OFF "Build the fuzzers (needs Clang)")
orbweave_option(ORBWEAVE_STRICT BOOL OFF "Treat compiler warnings as errors")
orbweave_option(ORBWEAVE_HEAVY_ASSERTIONS BOOL OFF "Check the invariants that are slow to check")
orbweave_option(ORBWEAVE_SANITIZE STRING "" "Sanitizers to build with, such as address,undefined")

# Each of these stands on the one before.
if(NOT ORBWEAVE_BUILD_IO)
  set(ORBWEAVE_BUILD_PROGRAM OFF)
endif()
if(NOT ORBWEAVE_BUILD_PROGRAM)
  set(ORBWEAVE_WITH_MPI OFF)
endif()

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
