find_package(GTest REQUIRED)
include(GoogleTest)

# Optimising the tests' own code takes longer than it saves.
set(ORBWEAVE_TEST_FLAGS -O0 CACHE STRING "Compiler flags for the tests' own code")

# One test program for a folder of the source tree.
function(orbweave_add_tests name)
  cmake_parse_arguments(ARG "" "" "SOURCES;LIBRARIES" ${ARGN})
  add_executable(${name}_tests ${ARG_SOURCES})
  orbweave_target_defaults(${name}_tests)
  # GoogleTest's headers take longer to compile than most tests do.
  set_target_properties(${name}_tests PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  target_compile_options(${name}_tests PRIVATE ${ORBWEAVE_TEST_FLAGS})
  target_link_libraries(${name}_tests PRIVATE orbweave::orbweave GTest::gmock GTest::gtest_main
                        ${ARG_LIBRARIES})
  target_compile_definitions(${name}_tests PRIVATE ORBWEAVE_STORED="${PROJECT_SOURCE_DIR}/tests/stored")
  gtest_discover_tests(${name}_tests TEST_PREFIX ${name}. DISCOVERY_MODE PRE_TEST
                       NO_PRETTY_VALUES)
endfunction()

foreach(folder support kernels runtime graph generate verify solve bound search steiner domination spanning shallow c io job cli)
  add_subdirectory(${folder})
endforeach()
if(ORBWEAVE_WITH_MPI)
  add_subdirectory(mpi)
endif()
