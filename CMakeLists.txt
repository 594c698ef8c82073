cmake_minimum_required(VERSION 3.21)
project(orbweave VERSION 0.1.0 LANGUAGES CXX
        DESCRIPTION "Network design with weighted vertices")

include(cmake/Options.cmake)
include(cmake/Dependencies.cmake)
include(cmake/TargetDefaults.cmake)

add_library(orbweave STATIC)
add_library(orbweave::orbweave ALIAS orbweave)
orbweave_target_defaults(orbweave)
orbweave_precompile_headers(orbweave)
target_include_directories(orbweave PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
list(TRANSFORM orbweave_solver_libraries PREPEND orbweave:: OUTPUT_VARIABLE orbweave_solver_imports)
target_link_libraries(orbweave PRIVATE Threads::Threads ${orbweave_solver_imports})

add_subdirectory(kernels)
foreach(folder runtime graph generate verify solve bound search steiner prize group domination
               spanning shallow c)
  add_subdirectory(src/${folder})
endforeach()

if(ORBWEAVE_BUILD_IO)
  add_subdirectory(src/io)
  add_subdirectory(src/job)
endif()
if(ORBWEAVE_BUILD_PROGRAM)
  add_subdirectory(src/cli)
endif()
if(ORBWEAVE_WITH_MPI)
  add_subdirectory(src/mpi)
endif()

# Builds all that `cmake --install` lays down, and no tests.
add_custom_target(orbweave_product)
if(ORBWEAVE_INSTALL)
  include(cmake/Install.cmake)
endif()

if(ORBWEAVE_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
if(ORBWEAVE_BUILD_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(ORBWEAVE_BUILD_FUZZERS)
  add_subdirectory(fuzz)
endif()
