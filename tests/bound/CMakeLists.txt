orbweave_add_tests(bound LIBRARIES test_support SOURCES
  dual_ascent_test.cpp)
