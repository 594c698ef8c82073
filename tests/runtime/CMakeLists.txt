orbweave_add_tests(runtime SOURCES cgroup_test.cpp error_test.cpp memory_watch_test.cpp
                   monitor_test.cpp recorder_test.cpp threads_test.cpp tolerance_test.cpp
                   topology_test.cpp LIBRARIES ${CMAKE_DL_LIBS})

if(ORBWEAVE_BACKEND STREQUAL "openmp")
  add_test(NAME runtime.TeamSize.UnderProcBind COMMAND runtime_tests --gtest_filter=TeamSize.*)
  set_tests_properties(runtime.TeamSize.UnderProcBind PROPERTIES ENVIRONMENT OMP_PROC_BIND=true)
endif()
