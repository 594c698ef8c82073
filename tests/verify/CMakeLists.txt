orbweave_add_tests(verify LIBRARIES test_support SOURCES
  audit_test.cpp
  domination_test.cpp
  prizes_test.cpp
  scope_test.cpp
  shallow_test.cpp
  spanning_test.cpp
  steiner_test.cpp)
