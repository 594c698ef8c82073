cmake_minimum_required(VERSION 3.22)  # For TEST_FILTER.

if(NOT ORBWEAVE_BUILD_PROGRAM OR NOT ORBWEAVE_WITH_LEMON)
  message(FATAL_ERROR "The tests need ORBWEAVE_BUILD_PROGRAM and ORBWEAVE_WITH_LEMON")
endif()
find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising the tests' own code takes longer than it saves.
set(ORBWEAVE_TEST_FLAGS -O0 CACHE STRING "Compiler flags for the tests' own code")

# The compilers have no common macro for this.
if(ORBWEAVE_SANITIZE)
  add_compile_definitions(ORBWEAVE_SANITIZED)
endif()

# orbweave_add_tests(NAME SOURCES ... [LIBRARIES ...] [LARGE ...] [CONCURRENT ...])
#
# One test program for a folder of the source tree. A test has at most one CTest label:
#   large       an extreme shape or a big instance, which tests the stack and the time;
#   concurrent  it runs threads, and is small enough for ThreadSanitizer.
# It gets one if its suite's name starts with that word, or if it is listed as a GoogleTest filter.
function(orbweave_add_tests name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES;LARGE;CONCURRENT" ${ARGN})
  add_executable(${name}_tests ${ARG_SOURCES})
  orbweave_target_defaults(${name}_tests)
  # GoogleTest's headers take longer to compile than most tests do.
  if(NOT DEFINED CMAKE_UNITY_BUILD OR CMAKE_UNITY_BUILD)
    set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  endif()
  target_compile_options(${name}_tests PRIVATE ${ORBWEAVE_TEST_FLAGS})
  target_link_libraries(${name}_tests PRIVATE orbweave::orbweave GTest::gmock GTest::gtest_main
                        ${ARG_LIBRARIES})
  target_compile_definitions(${name}_tests PRIVATE ORBWEAVE_STORED="${PROJECT_SOURCE_DIR}/tests/stored")

  string(JOIN : large Large* ${ARG_LARGE})
  string(JOIN : concurrent Concurrent* ${ARG_CONCURRENT})
  set(listing ${name}_tests TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST NO_PRETTY_VALUES)
  gtest_discover_tests(${listing} TEST_FILTER "*-${large}:${concurrent}")
  gtest_discover_tests(${listing} TEST_FILTER "${concurrent}-${large}" PROPERTIES LABELS concurrent)
  gtest_discover_tests(${listing} TEST_FILTER "${large}" PROPERTIES LABELS large)
endfunction()

foreach(folder support kernels runtime graph generate verify solve bound search steiner
               prize group domination spanning shallow c io job cli bench slurm)
  add_subdirectory(${folder})
endforeach()
if(ORBWEAVE_WITH_MPI)
  add_subdirectory(mpi)
endif()
