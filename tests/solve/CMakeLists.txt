orbweave_add_tests(solve LIBRARIES test_support SOURCES
  components_test.cpp
  concurrent_test.cpp
  incumbent_test.cpp
  merge_test.cpp
  pinned_test.cpp
  pipeline_test.cpp
  size_limit_test.cpp start_test.cpp
  vertices_test.cpp
  LARGE Statistics.CountEachReductionAndMoveSomewhere Small/Pinned.*/BdstAllPoints
  CONCURRENT Components.* OnAnswer.*)

# It replaces `operator new`, as the sanitizers do.
if(NOT ORBWEAVE_SANITIZE)
  orbweave_add_tests(allocation LIBRARIES test_support SOURCES allocation_test.cpp)
endif()
