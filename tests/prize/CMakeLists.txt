orbweave_add_tests(prize LIBRARIES test_support SOURCES
  construct/moats_test.cpp)
