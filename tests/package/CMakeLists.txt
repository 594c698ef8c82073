# A host that has its own threads and settings. run.sh builds it against an installed package, or
# with ORBWEAVE_SOURCE as a subdirectory.
cmake_minimum_required(VERSION 3.21)
project(host LANGUAGES CXX)

if(ORBWEAVE_SOURCE)
  set(flags_before "${CMAKE_CXX_FLAGS};${CMAKE_BUILD_TYPE}")
  add_subdirectory(${ORBWEAVE_SOURCE} orbweave)

  get_directory_property(cached CACHE_VARIABLES)
  list(FILTER cached INCLUDE REGEX "^(ORBWEAVE_|CPACK_|BUILD_TESTING|MPI_|METIS_|HWLOC_)")
  list(FILTER cached EXCLUDE REGEX "^ORBWEAVE_(SOURCE|.*_INCLUDE_DIR|.*_LIBRARY)$")
  get_target_property(options orbweave INTERFACE_COMPILE_OPTIONS)
  get_target_property(definitions orbweave INTERFACE_COMPILE_DEFINITIONS)
  if(cached OR options OR definitions OR TARGET orbweave_io OR TARGET orbweave_cli
     OR NOT flags_before STREQUAL "${CMAKE_CXX_FLAGS};${CMAKE_BUILD_TYPE}")
    message(FATAL_ERROR "Orbweave has leaked into its host: ${cached} ${options} ${definitions}")
  endif()
else()
  find_package(orbweave REQUIRED)
endif()

find_package(TBB REQUIRED)
find_package(OpenMP REQUIRED)
# A shared library shows that the archive is position independent.
add_library(plugin SHARED host.cpp)
target_link_libraries(plugin PRIVATE orbweave::orbweave TBB::tbb OpenMP::OpenMP_CXX)
add_executable(host main.cpp)
target_link_libraries(host PRIVATE plugin)
