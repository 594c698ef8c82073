orbweave_add_tests(runtime SOURCES cgroup_test.cpp error_test.cpp memory_watch_test.cpp
                   monitor_test.cpp recorder_test.cpp threads_test.cpp tolerance_test.cpp
                   LIBRARIES ${CMAKE_DL_LIBS})

# Runs some of the tests again with variables that a library reads only once.
function(rerun_runtime_tests name filter)
  add_test(NAME runtime.${name} COMMAND runtime_tests --gtest_filter=${filter})
  set_tests_properties(runtime.${name} PROPERTIES ENVIRONMENT "${ARGN}")
endfunction()

if(ORBWEAVE_WITH_HWLOC)
  target_sources(runtime_tests PRIVATE interleave_test.cpp topology_test.cpp)
  set(placement Affinity.*:Interleave.*)
  rerun_runtime_tests(Placement.UnderALargerMachine ${placement}
                      "HWLOC_SYNTHETIC=package:2 [numa] core:64 pu:1")
  rerun_runtime_tests(Placement.UnderASmallerMachine ${placement}
                      HWLOC_XMLFILE=${CMAKE_CURRENT_SOURCE_DIR}/one_core.xml)
endif()

if(ORBWEAVE_BACKEND STREQUAL "openmp")
  set(binding TeamSize.*:PoolBinding.*)
  rerun_runtime_tests(PoolBinding.UnderPlaces ${binding} OMP_PLACES=threads)
  foreach(policy true close spread)
    rerun_runtime_tests(PoolBinding.UnderProcBind/${policy} ${binding} OMP_PROC_BIND=${policy}
                        OMP_PLACES=threads)
  endforeach()
endif()
